/*
 * Writes the notes that are played into the pattern: a step at a time, or where playback is.
 * A session has one recorder, which also keeps the latch and the layers.
 */
#pragma once

#include "core/edit/pattern/strike.h"
#include "ui/session.h"

typedef struct {
    int16_t instrument, semitones;
} KilnLayer;

/* What is written with each note. KILN_EMPTY leaves a column as it is. */
typedef struct {
    bool follows_instrument; /* the current one takes the place of `instrument` */
    int16_t instrument, volume, code, value;
    uint32_t layer_count; /* besides the note itself */
    KilnLayer layers[KILN_MAX_LAYERS - 1];
} KilnLatch;

KilnLatch *kiln_session_latch(KilnSession *session);
void kiln_latch_remove_layer(KilnLatch *latch, uint32_t index);
/* Adds a layer of that instrument, or removes it, and says which. */
void kiln_toggle_layer(KilnSession *session, int32_t instrument);

/* Every key that comes up is to be passed on, whether or not its going down was. */
void kiln_record(KilnSession *session, const KilnNoteEvent *event);

/* A button whose popover edits the latch and the layers. */
GtkWidget *kiln_latch_button_new(KilnSession *session);
