/* The commands on a song's list of instruments. Each works on the current one. */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_INSTRUMENT_ACTIONS (kiln_instrument_actions_get_type())
G_DECLARE_FINAL_TYPE(KilnInstrumentActions, kiln_instrument_actions, KILN, INSTRUMENT_ACTIONS,
                     GObject)

/* Adds them to `map`, where they work for as long as the returned object lives. */
KilnInstrumentActions *kiln_instrument_actions_new(KilnSession *session, GtkWindow *window,
                                                   GActionMap *map);
/* A menu of "instruments.add-type" for every type, those that the song's chips use first. */
GMenuModel *kiln_instrument_type_menu_new(const KilnSong *song);
