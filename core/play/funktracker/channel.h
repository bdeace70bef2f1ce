/*
 * A Funktracker channel. It runs up to three commands at once, one in each of the format's
 * "systems": a pitch command and a volume command, which go on across rows, and a row command.
 */
#pragma once

#include "core/play/funktracker/voice.h"

typedef struct KilnFnkChannel KilnFnkChannel;

/* A running command's share of a tick. False once it has ended. */
typedef bool (*KilnFnkStep)(KilnFnkChannel *channel, const KilnSong *song);

typedef struct {
    KilnFnkStep step; /* NULL while none runs */
    uint8_t value, counter;
    int32_t progress; /* what the command carries from tick to tick */
} KilnFnkRunning;

struct KilnFnkChannel {
    KilnFnkVoice voice; /* its volume and balance are those last latched */
    bool jumped;        /* in this tick, the voice was put somewhere in a sample */

    uint8_t note, sample;
    KilnFnkAttributes attributes; /* but for the volume, which is the one below */
    int32_t period, target_period, target_rate;
    int32_t volume, target_volume; /* without the tremolo */
    uint8_t vibrato_phase, tremolo_phase;

    KilnFnkRunning pitch_command, volume_command;
    KilnFnkStep row_command;
    uint8_t row_wait; /* the row command's low digit */
    KilnFnkSlot delayed;
    uint8_t delay_counter, retrigger_counter, plays;
};

/* channel.c */
void kiln_fnk_channel_reset(KilnFnkChannel *channel);
/* Runs the three commands. */
void kiln_fnk_channel_tick(KilnFnkChannel *channel, const KilnSong *song);
void kiln_fnk_set_period(KilnFnkChannel *channel, int32_t period);
/* Makes a volume, within 0 to 255, and the present balance heard. False if it lay outside. */
bool kiln_fnk_set_volume(KilnFnkChannel *channel, int32_t volume);
/* One step of a slide. False if that has reached the end of the range. */
bool kiln_fnk_slide(KilnFnkChannel *channel, bool up, uint8_t size);
/* Counts up to `limit`, and is true on the call after that. */
bool kiln_fnk_wait(uint8_t *counter, int32_t limit);
/* Starts a slot's command if it is one that runs across rows. `before` ran ahead of the slot. */
bool kiln_fnk_start_running(KilnFnkChannel *channel, KilnFnkSlot slot, KilnFnkRunning before);

/* slot.c */
/* Plays a slot, but for its commands on the whole song. */
void kiln_fnk_play_slot(KilnFnkChannel *channel, const KilnSong *song, KilnFnkSlot slot);
