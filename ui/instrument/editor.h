/* The instrument editor: the name, type, settings and macros of the current instrument. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

#define KILN_TYPE_INSTRUMENT_EDITOR (kiln_instrument_editor_get_type())
G_DECLARE_FINAL_TYPE(KilnInstrumentEditor, kiln_instrument_editor, KILN, INSTRUMENT_EDITOR, AdwBin)

GtkWidget *kiln_instrument_editor_new(KilnSession *session);
