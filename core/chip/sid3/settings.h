/*
 * What a SID3 channel should have in its registers, as its instrument, macros and effects have left
 * it. The driver writes what has changed at the end of a tick.
 */
#pragma once

#include "core/chip/driver.h"
#include "core/chip/sid3/registers.h"

/* Those that are not simply a row of the table in settings.c. */
enum {
    KILN_SID3_SET_CUTOFF = 0x10, /* sixteen codes for each filter */
    KILN_SID3_SET_WIDTH = 0x50,
    KILN_SID3_SET_WAVE = 0x60,
    KILN_SID3_SET_MODULATION = 0x62,
    KILN_SID3_RESET_WIDTH,
    KILN_SID3_SET_TAPS = 0x6D, /* four bytes, from the lowest */
    KILN_SID3_SET_ONE_BIT = 0x75,
    KILN_SID3_SET_FILTER_MODE = 0xA0,
    KILN_SID3_CONNECT_FILTER,
    KILN_SID3_SET_FILTER_INPUTS,
    KILN_SID3_SWITCH_FILTER,
    KILN_SID3_SLIDE_WIDTH,            /* up, then down */
    KILN_SID3_SLIDE_CUTOFF = 0xA6,    /* the same for each filter */
    KILN_SID3_RESET_LATER = 0xAE,     /* phase, noise, envelope */
    KILN_SID3_SCALE_WITH_NOTE = 0xB1, /* cutoff, resonance */
};

enum { KILN_SID3_RESETS = 3 };

typedef struct {
    uint8_t registers[KILN_SID3_CHANNEL_REGISTERS];
    /* Registers whose write does something even if it changes nothing. */
    bool sustain_set, width_set;
    int32_t width_slide, cutoff_slides[KILN_SID3_FILTERS];
    KilnKeyScaling scalings[KILN_SID3_FILTERS][2];
    uint32_t until_reset[KILN_SID3_RESETS]; /* in ticks, with this one; or 0 */
    bool separate_noise;
    KilnPitch noise_pitch; /* its arpeggio and macro */
} KilnSid3Settings;

void kiln_sid3_settings_reset(KilnSid3Settings *settings);
/* At a note, before the voice has started it. */
void kiln_sid3_settings_start(KilnSid3Settings *settings, KilnVoice *voice);
/* The waveform's effect and macro are the driver's on the wave channel. */
void kiln_sid3_settings_effect(KilnSid3Settings *settings, KilnVoice *voice, uint8_t code,
                               uint8_t value);
void kiln_sid3_settings_tick(KilnSid3Settings *settings, KilnVoice *voice);

static inline bool kiln_sid3_plays_wavetable(const KilnVoice *voice)
{
    return voice->index == KILN_SID3_WAVE_CHANNEL &&
           kiln_voice_instrument(voice)->sid3.use_wavetable;
}
