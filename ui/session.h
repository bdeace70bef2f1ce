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
 *   "note" (const KilnNoteEvent *event): from the computer keyboard, the piano and MIDI alike
 *   "preview-moved": once a frame while a previewed note sounds, and once when the last has ended
 *   "panic": everything has been silenced, and no key counts as held any more
 *   "message" (const char *text): something to tell the user in passing
 * Properties: "octave", "step", "instrument" (int); "edit-mode", "follow", "metronome",
 * "mono", "repeat-pattern", "playing" (boolean).
 */
#pragma once

#include "core/audio/audio.h"
#include "core/edit/document.h"

#include <gtk/gtk.h>

enum { KILN_LOWEST_OCTAVE = -5, KILN_HIGHEST_OCTAVE = 7, KILN_LONGEST_STEP = 64 };

typedef enum {
    KILN_FROM_KEYBOARD,
    KILN_FROM_PIANO,
    KILN_FROM_GLISSANDO, /* the pointer slid onto the piano's key, so it is not meant for writing */
    KILN_FROM_MIDI,
} KilnNoteSource;

/* Every pitch that goes down comes up again, be it through a panic or the loss of a device. */
typedef struct {
    KilnNoteSource source;
    uint8_t note;     /* as in a cell: the keyboard also sends KILN_NOTE_OFF and its like */
    uint8_t velocity; /* up to KILN_FULL_VELOCITY, in proportion to the level; 0 on coming up */
    bool sensed;      /* the velocity is the player's, and worth writing down */
    bool has_channel; /* it is meant for `channel`, and not for the cursor's */
    uint32_t channel;
} KilnNoteEvent;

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
/* Repeats the rows from `first` to `last`, until playback stops or is sent elsewhere. */
void kiln_session_play_range(KilnSession *self, uint32_t first, uint32_t last);
/* Stops, plays one row and lets its notes ring out. "playing" stays off and the cursor put. */
void kiln_session_play_row(KilnSession *self, uint32_t row);
void kiln_session_stop(KilnSession *self);
/* Stops the song and silences every key. */
void kiln_session_panic(KilnSession *self);
/* NULL once the session is closed. */
KilnAudio *kiln_session_get_audio(KilnSession *self);
const KilnAudioStatus *kiln_session_get_playhead(KilnSession *self);
bool kiln_session_is_muted(KilnSession *self, uint32_t channel);
void kiln_session_toggle_mute(KilnSession *self, uint32_t channel);
/* Mutes all the others or, if they are muted already, none. */
void kiln_session_toggle_solo(KilnSession *self, uint32_t channel);

/* Plays a note that the user plays, and emits "note". */
void kiln_session_send_note(KilnSession *self, KilnNoteEvent event);
void kiln_session_bend(KilnSession *self, float semitones);
/*
 * Makes keys play an instrument of any song in place of the current one, until `song` is NULL or
 * another instrument becomes current. Call it again at each edit: held notes sound on.
 */
void kiln_session_set_guest(KilnSession *self, const KilnSong *song, int32_t instrument);
bool kiln_session_has_guest(KilnSession *self);
/* Where the newest previewed note is in its macros. */
const KilnPreviewStatus *kiln_session_get_preview_status(KilnSession *self);

/* Only previews the current instrument. A note sounds until every key that holds it is up. */
void kiln_session_key_down(KilnSession *self, uint8_t note);
void kiln_session_key_up(KilnSession *self, uint8_t note);
bool kiln_session_is_key_down(KilnSession *self, uint8_t note);
