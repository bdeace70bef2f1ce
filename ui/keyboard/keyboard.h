/* The computer keyboard as a piano, in whichever panel has the focus. */
#pragma once

#include "ui/session.h"

/* Also gives Space and Return to the window's transport before a button can take them. */
void kiln_keyboard_attach(GtkWindow *window, KilnSession *session);
