/*
 * A device is one chip of a song at work: its voices, its driver and its emulator.
 *
 *   voices ─► driver ─► register writes ─► emulator ─► output
 *
 * Writes wait in a queue and reach the emulator one after another, as they would over a bus. Time
 * counts the emulator's clocks from the start of the block. Once made, a device never allocates.
 */
#pragma once

#include "core/chip/score.h"
#include "core/chip/voice/voice.h"
#include "core/dsp/resampler.h"

/* The colour subcarriers, from which most home machines derive their clocks. */
#define KILN_NTSC (315e6 / 88)
#define KILN_PAL 4433618.75

/* Every chip's options record begins with these. */
typedef struct {
    int32_t choice, custom;
} KilnClockOptions;

#define KILN_CLOCK_CHOICE(Options, list)                                                           \
    {                                                                                              \
        "clockSel", N_("Clock"), KILN_FIELD(Options, clock.choice), .max = G_N_ELEMENTS(list) - 2, \
                                                                    .choices = (list)              \
    }
#define KILN_CUSTOM_CLOCK(Options)                                                                 \
    {                                                                                              \
        "customClock", N_("Custom clock in Hz (0 for none)"), KILN_FIELD(Options, clock.custom),   \
            .max = KILN_MAX_CLOCK                                                                  \
    }

enum { KILN_MIN_CLOCK = 100000, KILN_MAX_CLOCK = 40000000 };

/* What a driver tells of its chip once it has seen the options. */
typedef struct {
    double divider;      /* of the chip's clock, to give the emulator's */
    double write_clocks; /* how long a write keeps the bus busy */
    float gain;          /* from the emulator's levels to full scale */
    bool stereo;
    bool resampled;        /* the emulator fills the device's resampler */
    uint32_t extra_voices; /* beyond one per channel */
    /* For a chip with as many channels as the song says: what each adds to the driver's state. */
    size_t channel_state_size;
} KilnDeviceSetup;

struct KilnDriverClass {
    size_t options_size, state_size;
    struct {
        const double *hertz;
        size_t count;
    } clocks; /* by the option "clockSel" */

    KilnDeviceSetup (*setup)(const KilnDevice *device);
    /* The state is zero. Sets up every voice and the emulator. */
    void (*reset)(KilnDevice *device);
    /* After the voices have ticked: turns their events and macro steps into writes. */
    void (*tick)(KilnDevice *device);
    /* One of the effects in the chip's descriptor. */
    void (*effect)(KilnVoice *voice, uint8_t code, uint8_t value);

    /* The emulator takes a write, if the chip has registers, and ends a block of `clocks`. */
    void (*write)(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value);
    void (*end_block)(KilnDevice *device, uint32_t clocks);

    /* The rest are optional. */
    void (*select)(KilnVoice *voice);
    /* Before a note starts, at voice->note; `moves` unless it is a restart. False refuses it. */
    bool (*start)(KilnVoice *voice, bool moves);
    void (*legato)(KilnVoice *voice);
    /* For the SIDs, which prepare for notes: one will start in this many ticks. */
    void (*foresee)(KilnVoice *voice, uint32_t ticks);
    void (*set_bank)(KilnVoice *voice, uint8_t bank);
    /* Makes the writes that fall between ticks, such as samples, up to `time`. */
    void (*feed)(KilnDevice *device, uint32_t time);
    /* The device has a new score. Voices whose instrument was edited have `instrument_changed`. */
    void (*update)(KilnDevice *device, const KilnScore *before);
    /* After a block that is heard, for a chip that filters its own frames. */
    void (*mix)(KilnDevice *device, uint32_t frames);
    /* Sets output.muted, where the emulator's channels are not the song's. */
    void (*mute)(KilnDevice *device);
    /* How the chip holds samples: see core/chip/sample/memory.h. */
    const struct KilnMemoryPlan *memory;
};

enum { KILN_REGISTERS = 768, KILN_WRITE_QUEUE = 2048 };

typedef struct {
    uint32_t time; /* in 1/256 clock */
    uint16_t address;
    uint8_t value;
} KilnWrite;

/* A write as it reaches the emulator. */
typedef struct {
    uint64_t frame; /* of those that have been heard since the device was made */
    uint16_t address;
    uint8_t value;
    bool fed; /* between ticks, and not through the queue */
} KilnHeardWrite;

typedef struct {
    void (*hear)(void *data, const KilnDevice *device, KilnHeardWrite write);
    void *data;
} KilnListener;

struct KilnDevice {
    const KilnChipInfo *info;
    const KilnDriverClass *driver;
    const KilnScore *score; /* its owner's */
    uint32_t chip;          /* in the song */
    void *options, *state;  /* the driver's own records */
    KilnDeviceSetup setup;
    double clock, clock_rate; /* the chip's and the emulator's, in hertz */

    double tick_rate;
    int32_t detune;                /* song-wide */
    bool muted[KILN_MAX_CHANNELS]; /* by voice */
    uint32_t channel_count, voice_count;
    KilnVoice *voices;
    uint8_t routes[KILN_MAX_CHANNELS]; /* the voice that each channel plays */

    KilnOutput output;
    KilnResampler *resampler;
    const KilnListener *listener; /* or NULL */
    uint64_t frames_heard;
    int16_t registers[KILN_REGISTERS]; /* as last set, or -1 */
    KilnWrite queue[KILN_WRITE_QUEUE];
    uint32_t queued, bus_free; /* the time of the next write */
};

/* The chip must have a driver. */
KilnDevice *kiln_device_new(const KilnScore *score, uint32_t chip, KilnMixer *mixer);
void kiln_device_free(KilnDevice *device);
void kiln_device_reset(KilnDevice *device);
/* For a score whose chips are the same but for their levels. The old one must still be alive. */
void kiln_device_set_score(KilnDevice *device, const KilnScore *score);
void kiln_device_set_muted(KilnDevice *device, uint32_t channel, bool muted);
void kiln_device_tick(KilnDevice *device);
/* How many of the queued writes a block of `frames` would send. */
uint32_t kiln_device_writes_due(const KilnDevice *device, uint32_t frames);
/* Adds a block to the mixer. While output.skipping, it may be of any length and adds nothing. */
void kiln_device_run(KilnDevice *device, uint32_t frames);

static inline KilnVoice *kiln_device_voice(KilnDevice *device, uint32_t channel)
{
    return &device->voices[device->routes[channel]];
}

static inline const KilnCompat *kiln_device_compat(const KilnDevice *device)
{
    return &device->score->song->compat;
}

/* For drivers. A write always goes out; a setting only if it differs from the last setting. */
void kiln_device_write(KilnDevice *device, uint32_t address, int32_t value);
bool kiln_device_set(KilnDevice *device, uint32_t address, int32_t value);
/* The same for many registers in a row, of which few have changed. */
void kiln_device_set_run(KilnDevice *device, uint32_t address, const uint8_t *values,
                         uint32_t count);
/* Makes the next setting of a register go out. */
void kiln_device_forget(KilnDevice *device, uint32_t address);
/* Holds later writes back. */
void kiln_device_wait(KilnDevice *device, uint32_t clocks);
/* A write from feed(), which does not queue. */
void kiln_device_write_at(KilnDevice *device, uint32_t time, uint32_t address, int32_t value);
