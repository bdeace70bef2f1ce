/*
 * A whole sample chip from the shared parts: a channel and an engine voice for each of its
 * channels. What is left to a chip's own file is its register map, in both directions:
 *
 *   channel ─► play() ─► register writes ─► decode() ─► engine voice
 */
#pragma once

#include "core/chip/rows.h"
#include "core/chip/sample/channel.h"
#include "core/chip/sample/pcm.h"
#include "core/chip/vgm.h"
#include "core/chip/voice/wave.h"

enum { KILN_SAMPLE_VOICES = 32 };

/* The first member of a chip's state. */
typedef struct {
    KilnSampleTraits traits; /* the class's, which `begin` may change */
    KilnSampleChannel channels[KILN_SAMPLE_VOICES];
    uint8_t bank; /* of twelve samples */

    uint8_t registers[KILN_REGISTERS]; /* as they have reached the emulator */
    KilnPcmVoice voices[KILN_SAMPLE_VOICES];
    uint32_t from_wave;    /* a bit for each voice that reads its channel's wave, and not memory */
    uint32_t dropped_bits; /* by a DAC of fewer than 16 */
    uint32_t time;         /* to which it has run, in this block */
    uint64_t elapsed;      /* before this block */
    KilnLevel level;
} KilnSampleState;

typedef struct {
    KilnDriverClass base; /* begins with KILN_SAMPLE_DRIVER() */
    KilnDeviceSetup setup;
    KilnPcmMode mode;
    KilnSampleTraits traits;
    /* For chips that play wavetables: where the state has a KilnWave for each channel. */
    size_t waves;
    uint8_t wave_top;

    /* All are optional. This writes what has changed in a channel. */
    void (*play)(KilnVoice *voice, KilnSampleChannel *channel);
    void (*configure)(const KilnDevice *device, KilnDeviceSetup *setup);
    void (*begin)(KilnDevice *device); /* after a reset */
    void (*note)(KilnVoice *voice, KilnSampleChannel *channel);
    void (*finish)(KilnDevice *device); /* after every channel's `play` */

    /* Acts on a write. An address below KILN_REGISTERS has its value in `registers` by then. */
    void (*decode)(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
    /* What a voice reads, if that is not the first memory. */
    KilnRom (*rom)(const KilnDevice *device, uint32_t voice);
    /* In place of mixing the voices. While skipping, it has no sums and any `count`. */
    void (*render)(KilnDevice *device, KilnPcmSums *sums, uint32_t count);
    /* Ends a voice's sound at once, if it does not come from the engine's voice. */
    void (*cut)(KilnDevice *device, uint32_t voice);
    /* In place of all that the engine does. */
    void (*run)(KilnDevice *device, uint32_t from, uint32_t until);
} KilnSampleDriver;

KilnDeviceSetup kiln_sample_setup(const KilnDevice *device);
void kiln_sample_reset(KilnDevice *device);
bool kiln_sample_start(KilnVoice *voice, bool moves);
void kiln_sample_set_bank(KilnVoice *voice, uint8_t bank);
void kiln_sample_tick(KilnDevice *device);
void kiln_sample_update(KilnDevice *device, const KilnScore *before);
void kiln_sample_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value);
void kiln_sample_end_block(KilnDevice *device, uint32_t clocks);

#define KILN_SAMPLE_DRIVER(Options, State, clocks, plan)                                           \
    sizeof(Options), sizeof(State), KILN_TABLE(clocks),                                            \
        .setup = kiln_sample_setup, .reset = kiln_sample_reset, .start = kiln_sample_start,        \
        .set_bank = kiln_sample_set_bank, .tick = kiln_sample_tick, .update = kiln_sample_update,  \
        .write = kiln_sample_write, .end_block = kiln_sample_end_block, .memory = &(plan)

#define KILN_SAMPLE_CHANNELS(count, type, volume)                                                  \
    {                                                                                              \
        N_("Channel"), KILN_CHANNEL_SAMPLE, count, 1, type, volume, .takes_samples = true          \
    }

/* For chips whose only options are those of the clock. */
typedef struct {
    KilnClockOptions clock;
} KilnSampleOptions;

static inline KilnSampleState *kiln_sample_state(const KilnDevice *device)
{
    return device->state;
}

static inline KilnSampleChannel *kiln_sample_channel(const KilnVoice *voice)
{
    return &kiln_sample_state(voice->device)->channels[voice->index];
}

/* For drivers. Where the first memory holds the channel's sample, or NULL. */
static inline const KilnSamplePlace *kiln_sample_place(const KilnVoice *voice)
{
    return kiln_device_place(voice->device, 0, kiln_sample_channel(voice)->sample);
}

/* The frame at which the channel starts, within the sample. */
static inline uint32_t kiln_sample_offset(const KilnVoice *voice, const KilnSamplePlace *place)
{
    return MIN(kiln_sample_channel(voice)->offset, place->frames);
}

KilnWave *kiln_sample_wave(const KilnVoice *voice);
/* The effect that chooses a wavetable. */
void kiln_sample_choose_wave(KilnVoice *voice, uint8_t number);
/* For chips without registers: starts the engine's voice on the channel's 8-bit sample or wave. */
void kiln_sample_start_directly(const KilnVoice *voice);

/* A number in several registers: its lowest byte at `address`, and each next `stride` further. */
void kiln_sample_set(KilnDevice *device, uint32_t address, int32_t stride, uint32_t bytes,
                     uint32_t value);
/* Writes a wide register whether or not it changes, with its highest byte first. */
void kiln_sample_write_wide(KilnDevice *device, uint32_t address, uint32_t bytes, uint32_t value);
/* For emulators. */
uint32_t kiln_sample_get(const KilnDevice *device, uint32_t address, int32_t stride,
                         uint32_t bytes);
KilnRom kiln_sample_rom(const KilnDevice *device, uint32_t voice);
void kiln_sample_trigger(KilnDevice *device, uint32_t voice, KilnReader reader);

/* For VGM files: the first memory as a ROM block. */
void kiln_sample_vgm_rom(KilnVgmPort *port, uint8_t type);
