/* What the parts of the session share. */
#pragma once

#include "ui/session.h"

/* The settings are plain numbers, so that one table describes and stores them. */
typedef enum {
    OCTAVE = 1,
    STEP,
    INSTRUMENT,
    WAVE,
    SAMPLE,
    EDIT_MODE,
    FOLLOW,
    METRONOME,
    MONO,
    REPEAT,
    PLAYING,
    PROPERTIES
} Property;

typedef enum {
    SONG_CHANGED,
    CURSOR_MOVED,
    MUTES_CHANGED,
    PLAYHEAD_MOVED,
    PREVIEW_MOVED,
    PANIC,
    OUTPUT_CHANGED,
    KEYS_CHANGED,
    NOTE,
    MESSAGE,
    SIGNALS,
} Signal;

struct _KilnSession {
    GObject parent;

    KilnDocument *document;
    KilnAudio *audio; /* NULL once closed */
    GtkWidget *clock; /* weak */
    guint tick, timer, output_timer;

    int32_t values[PROPERTIES];
    KilnCursor cursor;
    KilnAudioStatus playhead;
    bool muted[KILN_MAX_CHANNELS];

    struct {
        uint8_t holders; /* how many keys hold it */
        uint8_t played;  /* how many of those were signalled */
        uint32_t age;    /* a count of presses */
        KilnNoteEvent event;
    } notes[KILN_NOTES];
    uint32_t presses;
    KilnPreviewStatus preview;
    guint preview_tick;
    bool has_guest;
    bool told_inaudible;
};

/* session.c */
void kiln_session_emit(KilnSession *self, Signal signal);
void kiln_session_set_value(KilnSession *self, Property property, int32_t value);
/* Moves it to a spot that exists, and leaves playback alone. */
void kiln_session_move_cursor(KilnSession *self, KilnCursor cursor);
bool kiln_session_is_following(const KilnSession *self);

void kiln_session_emit_note(KilnSession *self, const KilnNoteEvent *event);

/* session-keys.c */
void kiln_session_choose_preview(KilnSession *self, int32_t instrument);
void kiln_session_release_keys(KilnSession *self);
void kiln_session_stop_watching_keys(KilnSession *self);

/* session-output.c */
void kiln_session_open_output(KilnSession *self);
void kiln_session_close_output(KilnSession *self);

/* session-sound.c */
/* Unmutes the channels that are no longer the same ones, and says if there were any. */
bool kiln_session_drop_mutes(KilnSession *self, const KilnSong *old_song, const KilnSong *new_song);
void kiln_session_stop_polling(KilnSession *self);
