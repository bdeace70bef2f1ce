/* The dialog that drops what a song of any dialect does not need. */
#pragma once

#include "ui/window/window.h"

void kiln_clean_up_show(KilnWindow *parent);
