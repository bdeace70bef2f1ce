/*
 * Makes slots of a Furnace channel's cells. A cell holds many effects and a slot one command, so
 * the channel keeps what Furnace would be doing beside what Funktracker is, and each slot mends
 * the difference that matters most. The others wait for a later row.
 */
#pragma once

#include "core/export/convert/funktracker/places.h"
#include "core/export/convert/funktracker/sounds.h"
#include "core/export/convert/funktracker/timing.h"

typedef struct {
    uint8_t command, value;
} KilnFnkAction;

typedef struct {
    const KilnSong *song;
    KilnFnkSounds *sounds;
    KilnLossPlaces *places; /* NULL on the first pass, which only collects the sounds */
    uint32_t channel;

    /* In Furnace. */
    KilnFnkSound *sound; /* NULL while the key is up */
    int32_t instrument, legacy_bank;
    bool legato, legacy;
    uint8_t left, right;
    double volume, volume_slide; /* in the chip's steps, and those per tick */
    uint8_t tremolo;
    uint8_t pitch_effect, pitch_value; /* the one that runs, if the value is not 0 */
    uint32_t offset;

    /* In Funktracker. */
    int32_t pitch, heard_volume, balance;
    KilnFnkAction pitch_command, volume_command;
} KilnFnkSlotter;

KilnFnkSlotter kiln_fnk_slotter_new(const KilnSong *song, KilnFnkSounds *sounds,
                                    KilnLossPlaces *places, uint32_t channel);
KilnFnkSlot kiln_fnk_slotter_next(KilnFnkSlotter *slotter, const KilnTimedRow *row);
