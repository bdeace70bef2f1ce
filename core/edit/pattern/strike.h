/* What a struck key writes: its note, what is latched to it, its velocity, chords and layers. */
#pragma once

#include "core/song/grid.h"

/*
 * A cell's volume, wherever the dialect keeps it: Funktracker has a command for it, and Future
 * Composer nothing, so that its maximum is 0.
 */
uint8_t kiln_volume_maximum(const KilnSong *song, uint32_t channel);
int32_t kiln_cell_volume(const KilnSong *song, const KilnCell *cell);
/* False if the cell has no room for it. */
bool kiln_cell_set_volume(const KilnSong *song, KilnCell *cell, int32_t volume);
/* The volume that is as loud as a velocity, which is in proportion to the level. */
int32_t kiln_velocity_volume(const KilnSong *song, uint32_t channel, uint8_t velocity);

enum { KILN_MAX_LAYERS = 8 };

/* KILN_EMPTY for a number leaves its column as it is. */
typedef struct {
    uint8_t note;
    int16_t instrument, volume, code, value;
    uint8_t velocity; /* takes the place of the volume, unless it is 0 */
} KilnStrike;

const KilnSong *kiln_edit_strike(const KilnSong *song, KilnCursor spot, KilnStrike strike,
                                 GError **error);

/* The channels that the notes being held were written to. */
typedef struct {
    bool taken[KILN_MAX_CHANNELS];
} KilnChord;

/*
 * The channel for a chord's next note: the first that is free from the cursor's on, round the song.
 * It is the cursor's, or one like it, or one that the instrument is made for. KILN_EMPTY if there
 * is none.
 */
int32_t kiln_chord_channel(const KilnSong *song, KilnCursor cursor, const KilnChord *chord,
                           int32_t instrument);
