/*
 * What the drivers of wavetable and pulse chips share. Their state begins with a KilnStepCore, and
 * may have an array of waves and one of software-fed samples, which are looked after here.
 */
#pragma once

#include "core/chip/driver.h"
#include "core/chip/rows.h"
#include "core/chip/step/emulator.h"
#include "core/chip/voice/controls.h"
#include "core/chip/voice/feed.h"

/* An array in the driver's state, with an element for each of a run of voices. */
typedef struct {
    size_t offset;
    uint32_t count, first_voice;
} KilnVoiceArray;

typedef struct {
    KilnDriverClass driver;
    const KilnStepEmulator *emulator;
    KilnDeviceSetup setup; /* for kiln_step_setup() */
    KilnVoiceArray waves, feeds;
    /* Writes the frame that a stream is at, with kiln_device_write_at(). */
    void (*put_frame)(KilnVoice *voice, uint32_t time, const KilnStream *stream);
    /* Optional: a sample has come to its end. */
    void (*ran_out)(KilnVoice *voice, uint32_t time);
} KilnStepClass;

/* Initialisers of a KilnStepClass. The last two name the members `waves` and `feeds`. */
#define KILN_STEP_CLASS(Options, State, clock_list, emulator_, reset_, tick_)                      \
    .driver.options_size = sizeof(Options), .driver.state_size = sizeof(State),                    \
    .driver.clocks = KILN_TABLE(clock_list), .driver.write = kiln_step_write,                      \
    .driver.end_block = kiln_step_end_block, .driver.reset = (reset_), .driver.tick = (tick_),     \
    .emulator = &(emulator_)
#define KILN_STEP_HOOKS(effect_, start_, update_)                                                  \
    .driver.effect = (effect_), .driver.start = (start_), .driver.update = (update_)
#define KILN_STEP_SETUP(...) .driver.setup = kiln_step_setup, .setup = { __VA_ARGS__ }
#define KILN_STEP_WAVES(State)                                                                     \
    .waves = { offsetof(State, waves), G_N_ELEMENTS(((State *)0)->waves) }
#define KILN_STEP_FEEDS(State, first)                                                              \
    .driver.feed = kiln_step_feed, .driver.set_bank = kiln_step_set_bank,                          \
    .feeds = { offsetof(State, feeds), G_N_ELEMENTS(((State *)0)->feeds), first }

/* The options of a chip that has none but its clock. */
typedef struct {
    KilnClockOptions clock;
} KilnPlainOptions;

extern const KilnField kiln_custom_clock_option[1];

/* The NES's clocks, which the chips in its cartridges share. */
extern const double kiln_nes_clocks[3];
extern const KilnChoice kiln_nes_clock_names[4];
extern const KilnField kiln_nes_clock_options[2];

/* Effects that many chips have under these numbers. */
enum { KILN_SET_WAVE = 0x10, KILN_SET_NOISE, KILN_SET_DUTY, KILN_SET_SAMPLE_MODE = 0x17 };

#define KILN_WAVE_EFFECT KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Wave"), N_("wavetable"))
#define KILN_DUTY_EFFECT KILN_CHIP_EFFECT(KILN_SET_DUTY, N_("Duty cycle"), N_("width"))
#define KILN_SAMPLE_MODE_EFFECT                                                                    \
    KILN_CHIP_EFFECT(KILN_SET_SAMPLE_MODE, N_("Notes choose samples from the bank"), N_("on"))

extern const KilnEffect kiln_wave_effects[1];

/* Hooks for the class. */
KilnDeviceSetup kiln_step_setup(const KilnDevice *device);
void kiln_step_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value);
void kiln_step_end_block(KilnDevice *device, uint32_t clocks);
/* Starts the voice's sample if it is to play one, and otherwise its wave. */
bool kiln_step_start(KilnVoice *voice, bool moves);
/* Takes KILN_SET_WAVE and KILN_SET_SAMPLE_MODE. */
void kiln_step_effect(KilnVoice *voice, uint8_t code, uint8_t value);
void kiln_step_update(KilnDevice *device, const KilnScore *before);
void kiln_step_feed(KilnDevice *device, uint32_t time);
void kiln_step_set_bank(KilnVoice *voice, uint8_t bank);

/* For reset(). */
void kiln_step_init_voices(KilnDevice *device, const KilnVoiceTraits *traits, KilnScale scale);
void kiln_step_init_waves(KilnDevice *device, int32_t width, int32_t top);
/* For setup() of a resampled chip: `usual`, unless the clock is too fast for that. */
uint32_t kiln_step_divider(const KilnDevice *device, uint32_t usual);

/*
 * For tables that matter only once they are heard: whether to write one now. While the output is
 * skipping, a change waits in `*waiting`.
 */
static inline bool kiln_table_is_due(const KilnDevice *device, bool changed, bool *waiting)
{
    const bool stale = changed || *waiting;

    *waiting = stale && device->output.skipping;
    return stale && !*waiting;
}

/* Both are NULL for a voice that has none. */
KilnWave *kiln_step_wave(const KilnVoice *voice);
KilnFeed *kiln_step_feed_of(const KilnVoice *voice);
/* Sets two registers, the low byte first. */
void kiln_device_set_word(KilnDevice *device, uint32_t address, int32_t value);
/* The same, even where that changes nothing. */
void kiln_device_write_word(KilnDevice *device, uint32_t address, int32_t value);
/* Sets a wave's steps two to a register, each XORed with `flip`. */
void kiln_device_set_nibbles(KilnDevice *device, uint32_t address, const KilnWave *wave,
                             KilnNibbleOrder order, uint8_t flip);
