/* A window with what was last written to each register of the song's chips. */
#pragma once

#include "ui/window/window.h"

void kiln_registers_show(KilnWindow *parent);
