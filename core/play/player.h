/*
 * Plays one subsong. A player has no global state, and gives the same frames however many are
 * asked for at a time. Only making and freeing one allocates, so the rest suits the audio thread.
 * Chips that Kiln cannot play stay silent here; see kiln_song_unplayable_chips().
 */
#pragma once

#include "core/chip/score.h"
#include "core/song/grid.h"

typedef struct KilnPlayer KilnPlayer;

typedef enum {
    KILN_PLAYING,
    KILN_AT_LOOP, /* a pass is over; see kiln_player_loop() */
    KILN_STOPPED, /* for good, by an effect */
} KilnPlayState;

typedef struct {
    uint32_t row;       /* of the grid */
    float row_fraction; /* how much of it has passed */
    double seconds;
} KilnPlayPosition;

/* What a channel's note is played with. */
typedef struct {
    int32_t instrument; /* or -1 */
    float volume;       /* from 0 to 1, as the song sets it */
} KilnTouch;

/* At the first row. `rate` lies between KILN_MIN_RATE and KILN_MAX_RATE. */
KilnPlayer *kiln_player_new(const KilnScore *score, uint32_t subsong, uint32_t rate);
void kiln_player_free(KilnPlayer *player);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnPlayer, kiln_player_free)

/* Keeps the last value of every register, from the next seek on, for snapshots. */
void kiln_player_log_registers(KilnPlayer *player);
/* Goes to a row of the grid by running the song up to there in silence. */
void kiln_player_seek(KilnPlayer *player, uint32_t row);
/* Fills in left and right pairs, and returns fewer than `count` only when the state has changed. */
uint32_t kiln_player_render(KilnPlayer *player, float *frames, uint32_t count);
/*
 * The same without a copy: lends up to `*count` frames until the next call, and sets it to how
 * many. That is 0 only when the state has changed.
 */
float *kiln_player_lend(KilnPlayer *player, uint32_t *count);
KilnPlayState kiln_player_state(const KilnPlayer *player);
/* Begins the next pass. Some songs do that by a seek; see kiln_player_loop_needs_seek(). */
void kiln_player_loop(KilnPlayer *player);
/* If the song's loop resets the chips and leads past the first row, *row is where it leads. */
bool kiln_player_loop_needs_seek(const KilnSong *song, uint32_t subsong, uint32_t *row);
/*
 * From now on a pass is over as soon as the song would leave these rows, and the next begins at the
 * first of them, in whatever state the chips are then.
 */
void kiln_player_set_range(KilnPlayer *player, uint32_t first, uint32_t last);
/* Ends the song here, but lets its notes sound on for good. */
void kiln_player_hold(KilnPlayer *player);
/* The frames before the next tick begins. */
uint32_t kiln_player_tick_left(const KilnPlayer *player);
/* Whether the next frame begins a row; if so, *accent is that row's. */
bool kiln_player_row_begins(const KilnPlayer *player, KilnAccent *accent);
/* The row that will play next. */
uint32_t kiln_player_next_row(const KilnPlayer *player);
/* How long the first pass lasts. Leaves the player at the first row. */
double kiln_player_measure(KilnPlayer *player);

/*
 * Plays a tick unheard and sets `line` to what it did; see docs/cli.md. False, with no tick played,
 * when the state has changed. Not for the audio thread.
 */
bool kiln_player_trace(KilnPlayer *player, GString *line);

/* Whether a player of one song can go on with the other. */
bool kiln_player_can_switch(const KilnSong *from, const KilnSong *to);
/* Takes over the reference to `score`, and gives back the one to the score before. */
const KilnScore *kiln_player_switch(KilnPlayer *player, const KilnScore *score);
void kiln_player_set_muted(KilnPlayer *player, uint32_t channel, bool muted);

const KilnScore *kiln_player_score(const KilnPlayer *player);
uint32_t kiln_player_subsong(const KilnPlayer *player);
KilnTouch kiln_player_touch(const KilnPlayer *player, uint32_t channel);

/* At the next frame to be rendered. */
KilnPlayPosition kiln_player_position(const KilnPlayer *player);
/* The note that each channel holds, as in a cell, or KILN_NOTE_OFF. */
void kiln_player_notes(const KilnPlayer *player, uint8_t notes[KILN_MAX_CHANNELS]);
