/*
 * The driver of the SID and of SID2. It repeats writes that change nothing: the time that they take
 * on the bus decides which notes the envelope delays, and songs are written around that.
 */
#pragma once

#include "core/chip/driver.h"
#include "core/chip/sid/emulator.h"
#include "core/chip/voice/stream.h"

enum {
    KILN_ID_SID_8580 = 0x07,
    KILN_ID_SID_6581 = 0x47,
    KILN_ID_SID_PCM = 0xE2,
    KILN_ID_SID2 = 0xF0
};

typedef struct {
    KilnClockOptions clock;
    bool latest_note_wins;
    int32_t reset_ticks, reset_envelope[KILN_SID_ENVELOPE_SETTINGS];
    bool settings_wait_for_note, coarse_macros, cutoff_only_at_steps; /* as in old songs */
} KilnSidOptions;

extern const KilnDriverClass kiln_sid_driver;

/* The rest is for the driver's own files. */
typedef struct {
    int32_t cutoff, slide;
    uint8_t resonance, mode; /* the mode's fourth bit switches the third voice off */
} KilnSidFilterSettings;

typedef struct {
    uint8_t wave, switches, envelope[KILN_SID_ENVELOPE_SETTINGS];
    uint8_t noise_mode, mix, level; /* SID2's */
    int32_t frequency, width, width_slide;
    bool filtered;
    bool notes_reset_filter, notes_reset_width, keeps_envelope;
    int32_t until_reset; /* in ticks */
} KilnSidChannel;

typedef struct {
    KilnSid chip;
    bool sid2;
    KilnSidChannel channels[KILN_SID_VOICES];
    KilnSidFilterSettings filters[KILN_SID_VOICES];
    uint8_t order[KILN_SID_VOICES]; /* in which the voices tick */
    uint8_t volume;
    int32_t reset_ticks;

    KilnStream stream; /* a sample, which plays through the volume */
    uint8_t sample_level;
    uint32_t next_frame;
} KilnSidState;

static inline KilnSidState *kiln_sid_state(const KilnVoice *voice)
{
    return voice->device->state;
}

static inline KilnSidChannel *kiln_sid_channel(const KilnVoice *voice)
{
    return &kiln_sid_state(voice)->channels[voice->index];
}

static inline KilnSidFilterSettings *kiln_sid_filter(const KilnVoice *voice)
{
    return &kiln_sid_state(voice)->filters[kiln_sid_state(voice)->sid2 ? voice->index : 0];
}

/* writes.c: from the settings to the registers. */
void kiln_sid_put(const KilnVoice *voice, uint32_t address, int32_t value);
/* With the gate closed unless `gated`, and the `extra` switches on. */
void kiln_sid_put_control(const KilnVoice *voice, bool gated, uint8_t extra);
void kiln_sid_put_envelope(const KilnVoice *voice, KilnSidStage setting);
void kiln_sid_put_width(const KilnVoice *voice, int32_t width);
void kiln_sid_put_frequency(const KilnVoice *voice);
void kiln_sid_put_filter(const KilnVoice *voice);
void kiln_sid_put_cutoff(const KilnVoice *voice, int32_t cutoff);
void kiln_sid_put_modes(KilnDevice *device);
void kiln_sid_reset_phase(const KilnVoice *voice);
int32_t kiln_sid_volume_register(const KilnDevice *device);
/* Writes the volumes that the song has set so far in this tick. */
void kiln_sid_catch_up_volumes(KilnDevice *device);

/* effects.c */
void kiln_sid_effect(KilnVoice *voice, uint8_t code, uint8_t value);
