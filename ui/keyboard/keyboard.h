/* The computer keyboard as a piano, in whichever panel has the focus. */
#pragma once

#include "ui/session.h"

/* Also gives Space and Return to the window's transport before a button can take them. */
void kiln_keyboard_attach(GtkWindow *window, KilnSession *session);
/* Writes the note if the window's focus is in the pattern and edit mode is on. */
bool kiln_keyboard_enter_note(GtkWindow *window, KilnSession *session, uint8_t note);
