/*
 * What the instrument sounds like on its chip: the level through one note, and the waveform and
 * spectrum at a moment of it. The note is played on another thread, after each edit.
 */
#pragma once

#include "core/play/inspect/portrait.h"
#include "ui/instrument/subject.h"

#define KILN_TYPE_NOTE_SCOPE (kiln_note_scope_get_type())
G_DECLARE_FINAL_TYPE(KilnNoteScope, kiln_note_scope, KILN, NOTE_SCOPE, GtkWidget)

GtkWidget *kiln_scope_card_new(KilnSubject *subject);
/* NULL until it has caught up with the edits. */
const KilnPortrait *kiln_note_scope_get_portrait(KilnNoteScope *self);
