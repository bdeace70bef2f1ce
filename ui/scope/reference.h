/* The window that chooses a recording to hear beside the song. Closing it leaves that on. */
#pragma once

#include "ui/window/window.h"

void kiln_reference_show(KilnWindow *parent);
