/* The part of a driver that plays an AY's three channels: in that chip, or in an FM chip's SSG. */
#pragma once

#include "core/chip/ay/emulator.h"
#include "core/chip/driver.h"
#include "core/chip/voice/stream.h"

typedef enum {
    KILN_AY_SET_DUTY = 0x12, /* AY8930 */
    KILN_AY_SET_MODE = 0x20,
    KILN_AY_SET_NOISE,
    KILN_AY_SET_ENVELOPE,
    KILN_AY_SET_ENVELOPE_LOW,
    KILN_AY_SET_ENVELOPE_HIGH,
    KILN_AY_SLIDE_ENVELOPE_UP,
    KILN_AY_SLIDE_ENVELOPE_DOWN,
    KILN_AY_SET_NOISE_AND, /* AY8930 */
    KILN_AY_SET_NOISE_OR,  /* AY8930 */
    KILN_AY_TUNE_ENVELOPE,
    KILN_AY_DETUNE_TIMER = 0x2C, /* on the AY8930 it tunes the noise instead */
    KILN_AY_WRITE_PORT_A = 0x2E,
    KILN_AY_WRITE_PORT_B,
} KilnAyEffect;

/* Every model's but the AY8930's. */
enum { KILN_AY_EFFECTS = 11 };
extern const KilnEffect kiln_ay_effects[KILN_AY_EFFECTS];

typedef struct {
    int32_t numerator, denominator;
} KilnAyRatio;

/* What a timer interrupt does, as the macro ex6 gives it. */
enum { KILN_AY_TIMER_OFF, KILN_AY_TIMER_CHOPS, KILN_AY_TIMER_RESTARTS_ENVELOPE };

/* The interrupt with which Atari ST musicians chop the volume or restart the envelope. */
typedef struct {
    bool wanted, running; /* it starts only with a note */
    bool high;
    int32_t kind, offset, low_level;
    KilnAyRatio ratio; /* of its pitch to the note's */
    int32_t period;    /* in the AY's clocks */
    int64_t last; /* when it fired, in 1/36 of the device's clocks; below 0 before this block */
} KilnAyTimer;

typedef struct {
    int32_t mode, period, fixed_period;
    int32_t amplitude;
    KilnAyRatio envelope; /* of its pitch to the note's, or zeros */
    KilnAyTimer timer;
    bool sampling; /* samples play through the amplitude */
    KilnStream stream;

    /* The AY8930's. */
    uint8_t duty, noise_tuning;
    bool duty_waits;
} KilnAyChannel;

typedef struct {
    int32_t shape, period;
    int32_t slide, slide_eighths;
    bool tuned; /* something has set the period in this tick */
} KilnAyEnvelope;

typedef struct {
    KilnDevice *device;
    KilnVoice *voices; /* the first of the three */
    KilnAyModel model;
    uint32_t half_clocks; /* of the AY, in one of the device's clocks: a divisor of 36 */
    KilnAyChannel channels[KILN_AY_CHANNELS];
    KilnAyEnvelope envelopes[KILN_AY_CHANNELS]; /* only the AY8930 has more than the first */
    uint8_t output_ports, bank;
    uint8_t sample_levels[256];
} KilnAyVoices;

void kiln_ay_voices_reset(KilnAyVoices *ay, KilnVoice *first, KilnAyModel model,
                          uint32_t half_clocks);
/* Returns what the driver's `start` should. */
bool kiln_ay_voices_start(KilnAyVoices *ay, KilnVoice *voice);
void kiln_ay_voices_effect(KilnAyVoices *ay, KilnVoice *voice, uint8_t code, uint8_t value);
void kiln_ay_voices_tick(KilnAyVoices *ay);

/* feed.c: the writes of samples and timers, between ticks. */
void kiln_ay_voices_feed(KilnAyVoices *ay, uint32_t time);
void kiln_ay_voices_update(KilnAyVoices *ay);
void kiln_ay_voices_end_block(KilnAyVoices *ay, uint32_t clocks);

/* For feed.c: the value for a channel's amplitude register. */
int32_t kiln_ay_voices_amplitude(const KilnAyVoices *ay, uint32_t index, int32_t amplitude);
