/* The list of a song's instruments, in which the current one is chosen. */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_INSTRUMENT_LIST (kiln_instrument_list_get_type())
G_DECLARE_FINAL_TYPE(KilnInstrumentList, kiln_instrument_list, KILN, INSTRUMENT_LIST, GtkBox)

/* Gives the window the actions named "instruments.*". */
GtkWidget *kiln_instrument_list_new(KilnSession *session, GtkWindow *window);
