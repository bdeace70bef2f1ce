/* One channel of Funktracker's mixer: a sample without interpolation, an echo, and two gains. */
#pragma once

#include "core/dsp/mixer.h"
#include "core/song/funktracker/module.h"

/* The echo's delay counts units of 256 frames at 22050 Hz, and its memory is 16 of them long. */
#define KILN_FNK_ECHO_UNIT(rate) (256 * (rate) / 22050)
enum { KILN_FNK_ECHO_UNITS = 16 };

typedef struct {
    uint32_t index;
    int32_t memory[KILN_FNK_ECHO_UNITS * KILN_FNK_ECHO_UNIT(KILN_MAX_RATE)];
} KilnFnkEcho;

typedef struct {
    bool playing;
    uint8_t sample;
    double position;
    int32_t rate; /* in hertz */
    uint8_t volume, balance;
    uint8_t echo_delay, echo_feedback, echo_level;
} KilnFnkVoice;

/* What a sample's frame counts for in the output, with both gains and the master volume at 1. */
float kiln_fnk_mix_level(const KilnSong *song);

void kiln_fnk_echo_clear(KilnFnkEcho *echo, uint32_t rate);
/* Adds a block to the mixer. `echo` may be NULL. */
void kiln_fnk_voice_mix(KilnFnkVoice *voice, KilnFnkEcho *echo, const KilnSong *song, float level,
                        KilnMixer *mixer, uint32_t frames);
/* Moves on as if `frames` had been mixed at `rate`. */
void kiln_fnk_voice_skip(KilnFnkVoice *voice, const KilnSong *song, uint32_t rate, uint32_t frames);
/* The rate that is heard. Each pass of a loop takes whole frames, so a short one plays flat. */
double kiln_fnk_voice_heard_rate(const KilnFnkVoice *voice, const KilnSong *song, uint32_t rate);
