/* The window that shows how the cursor's subsong uses its patterns, and tidies them. */
#pragma once

#include "ui/session.h"

void kiln_pattern_manager_show(GtkWindow *parent, KilnSession *session);
