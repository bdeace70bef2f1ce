/*
 * The instrument being edited, as the editor's widgets see it.
 *
 * Signal: "changed", when the instrument, its number or the song's samples or wavetables are
 * different. It waits while the subject is asleep, so a hidden editor costs nothing.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_SUBJECT (kiln_subject_get_type())
G_DECLARE_FINAL_TYPE(KilnSubject, kiln_subject, KILN, SUBJECT, GObject)

/* It starts asleep. */
KilnSubject *kiln_subject_new(KilnSession *session);
void kiln_subject_set_awake(KilnSubject *self, bool awake);
/* Calls `update` with `widget` after each change, for as long as the widget lives. */
void kiln_subject_watch(KilnSubject *self, gpointer widget, GCallback update);

KilnSession *kiln_subject_get_session(KilnSubject *self);
/* -1 in a song without instruments. */
int32_t kiln_subject_get_index(KilnSubject *self);
/* Never NULL: a blank one stands in when there is none. */
const KilnInstrument *kiln_subject_get_instrument(KilnSubject *self);
/* A number that changes with the instrument's number and with the samples and wavetables. */
uint32_t kiln_subject_get_setting(KilnSubject *self);

/* What an editing function takes. `song` is NULL if the instrument shown is not the current one. */
typedef struct {
    const KilnSong *song;
    uint32_t index;
} KilnTarget;

KilnTarget kiln_subject_get_target(KilnSubject *self);
/* Commits `song`; `label`, translated, names what changed. */
void kiln_subject_commit(KilnSubject *self, const KilnSong *song, const char *label,
                         const void *merge_key);
