/*
 * What the widgets of one window share: the document, the cursor, the entry settings and the
 * sound. Widgets talk to the session and never to each other.
 *
 * Signals:
 *   "song-changed" (const KilnSong *old_song, const KilnSong *new_song); the cursor and the
 *       current instrument are already valid for the new song
 *   "cursor-moved", "mutes-changed"
 *   "playhead-moved": once a frame while playing, and once on stopping
 *   "keys-changed": the previewed notes
 *   "message" (const char *text): something to tell the user in passing
 * Properties: "octave", "step", "instrument" (int); "edit-mode", "follow", "playing" (boolean).
 */
#pragma once

#include "core/audio/audio.h"
#include "core/edit/document.h"

#include <gtk/gtk.h>

enum { KILN_LOWEST_OCTAVE = -5, KILN_HIGHEST_OCTAVE = 7, KILN_LONGEST_STEP = 64 };

#define KILN_TYPE_SESSION (kiln_session_get_type())
G_DECLARE_FINAL_TYPE(KilnSession, kiln_session, KILN, SESSION, GObject)

/* `clock` is the widget whose frames pace the playhead. */
KilnSession *kiln_session_new(KilnDocument *document, GtkWidget *clock);
/*
 * Calls `update(object)` now, and at each of the signals, which are parted by spaces, for as long
 * as the object lives.
 */
void kiln_session_watch(KilnSession *self, const char *signal_names, GCallback update,
                        gpointer object);
/* Gives up the sound device for good, which also completes a recording. */
void kiln_session_close(KilnSession *self);
KilnDocument *kiln_session_get_document(KilnSession *self);
const KilnSong *kiln_session_get_song(KilnSession *self);

/* Commits an edit, taking over `song`. See KilnStep for `name` and `merge_key`. */
void kiln_session_commit(KilnSession *self, const KilnSong *song, const char *name,
                         const void *merge_key);
/* The same for an edit that also moves the cursor. */
void kiln_session_commit_and_move(KilnSession *self, const KilnSong *song, const char *name,
                                  const void *merge_key, KilnCursor after);
/* Ends a run of merging edits: call it when a drag ends or a field loses the focus. */
void kiln_session_seal(KilnSession *self);
/* Each also goes to where the step happened. False if there was none. */
bool kiln_session_undo(KilnSession *self);
bool kiln_session_redo(KilnSession *self);
void kiln_session_tell(KilnSession *self, const char *text);

/* While following playback the cursor's row is the playhead's, and moving it elsewhere seeks. */
KilnCursor kiln_session_get_cursor(KilnSession *self);
void kiln_session_set_cursor(KilnSession *self, KilnCursor cursor);

int32_t kiln_session_get_octave(KilnSession *self);
int32_t kiln_session_get_step(KilnSession *self);
bool kiln_session_get_edit_mode(KilnSession *self);
bool kiln_session_get_follow(KilnSession *self);
/* The current instrument, or -1 in a song without any. */
int32_t kiln_session_get_instrument(KilnSession *self);
void kiln_session_set_instrument(KilnSession *self, int32_t instrument);

/* Starts at a row of the grid, in the cursor's subsong. */
void kiln_session_play(KilnSession *self, uint32_t row);
void kiln_session_stop(KilnSession *self);
/* Stops the song and silences every key. */
void kiln_session_panic(KilnSession *self);
const KilnAudio *kiln_session_get_audio(KilnSession *self);
const KilnAudioStatus *kiln_session_get_playhead(KilnSession *self);
bool kiln_session_is_muted(KilnSession *self, uint32_t channel);
void kiln_session_toggle_mute(KilnSession *self, uint32_t channel);
/* Mutes all the others or, if they are muted already, none. */
void kiln_session_toggle_solo(KilnSession *self, uint32_t channel);

/* Previews the current instrument. A note sounds until every key that holds it is up. */
void kiln_session_key_down(KilnSession *self, uint8_t note);
void kiln_session_key_up(KilnSession *self, uint8_t note);
bool kiln_session_is_key_down(KilnSession *self, uint8_t note);
