/* What the two halves of the session share. */
#pragma once

#include "ui/session.h"

/* The settings are plain numbers, so that one table describes and stores them. */
typedef enum { OCTAVE = 1, STEP, INSTRUMENT, EDIT_MODE, FOLLOW, PLAYING, PROPERTIES } Property;

typedef enum {
    SONG_CHANGED,
    CURSOR_MOVED,
    MUTES_CHANGED,
    PLAYHEAD_MOVED,
    KEYS_CHANGED,
    MESSAGE,
    SIGNALS,
} Signal;

struct _KilnSession {
    GObject parent;

    KilnDocument *document;
    KilnAudio *audio; /* NULL once closed */
    GtkWidget *clock; /* weak */
    guint tick, timer;

    int32_t values[PROPERTIES];
    KilnCursor cursor;
    KilnAudioStatus playhead;
    bool muted[KILN_MAX_CHANNELS];
    uint8_t holders[KILN_NOTES]; /* how many keys hold each note */
    bool audible;                /* the current instrument can be previewed */
    bool told_inaudible;
};

/* session.c */
void kiln_session_emit(KilnSession *self, Signal signal);
void kiln_session_set_value(KilnSession *self, Property property, int32_t value);
/* Moves it to a spot that exists, and leaves playback alone. */
void kiln_session_move_cursor(KilnSession *self, KilnCursor cursor);
bool kiln_session_is_following(const KilnSession *self);

/* session-sound.c */
void kiln_session_choose_preview(KilnSession *self, int32_t instrument);
void kiln_session_stop_polling(KilnSession *self);
