/*
 * The sound device of every window, as the settings choose it. A session emits "output-changed"
 * when it has another device, or has lost its own.
 */
#pragma once

#include "ui/session.h"

/* Opens every session's device afresh, which also finds devices that have come or gone. */
void kiln_sessions_reopen_output(void);
