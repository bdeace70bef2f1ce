#include "core/chip/beeper/zx-engines.h"
#include "core/chip/step/driver.h"

enum { PULSES = KILN_ZX_PULSE_VOICES, PCM = KILN_ZX_QUADTONE_VOICES, PLAY_DRUM = 0x17 };
/* A drum has a frame every 16 clocks. QuadTone waits a multiple of 13 cycles between frames. */
enum { DRUM_CLOCKS = 16, DRUM_FRAMES = 2048, PCM_CYCLES = 13, PCM_FRAMES = 1 << 18 };

typedef struct {
    KilnClockOptions clock;
    bool smooth;
} Options;

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5 };
static const KilnChoice clock_names[] = { { 0, "3.58 MHz (NTSC)" },
                                          { 1, "3.55 MHz (PAL)" },
                                          { 0 } };

/* The last is QuadTone's alone. */
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "noHiss", N_("No whine from channels taking turns"), KILN_FIELD(Options, smooth), .max = 1 },
};

typedef struct {
    KilnZx zx;
    int32_t widths[PULSES];
    KilnFeed feeds[1];
} State;

enum {
    QUIRKS = KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL |
             KILN_WIDE_PITCH_MACRO
};

static void reset_pulses(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { QUIRKS, KILN_VOLUME_LINEAR, 1, .raw_bits = 16 };
    State *state = device->state;

    kiln_step_init_voices(device, &traits, kiln_frequency_scale(device->clock, PULSES << 13));
    state->feeds->longest = DRUM_FRAMES;
    for (uint32_t i = 0; i < PULSES; i++)
        state->widths[i] = 64;
}

static void reset_quadtone(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { QUIRKS, KILN_VOLUME_LINEAR, 2, .raw_bits = 16 };
    static const KilnVoiceTraits pcm = { QUIRKS | KILN_NO_MACROS, .max_volume = 2, .raw_bits = 8 };
    State *state = device->state;

    kiln_step_init_voices(device, &traits, kiln_frequency_scale(device->clock, 320 << 11));
    device->voices[PCM].traits = &pcm;
    *state->feeds = (KilnFeed){ .only = true, .longest = PCM_FRAMES };
    state->zx.sample_channel = PCM;
    state->zx.smooth = ((const Options *)device->options)->smooth;
    for (uint32_t i = 0; i < PCM; i++)
        state->widths[i] = 127;
}

static void put_voices(KilnDevice *device, uint32_t count, int32_t highest, int32_t flip)
{
    State *state = device->state;

    for (uint32_t i = 0; i < count; i++) {
        KilnVoice *voice = &device->voices[i];
        const int32_t top = voice->traits->max_volume;
        const uint32_t first = KILN_ZX_STRIDE * i;

        kiln_voice_multiply_level(voice, top, top);
        kiln_voice_take(voice, KILN_MACRO_DUTY, &state->widths[i]);
        if (voice->events & KILN_MOVED)
            kiln_device_set_word(device, first + KILN_ZX_FREQUENCY,
                                 voice->active ? kiln_voice_limited(voice, 0, 0, highest) : 0);
        kiln_device_set(device, first + KILN_ZX_WIDTH, state->widths[i] ^ flip);
        kiln_device_set(device, first + KILN_ZX_VOLUME, kiln_voice_heard_level(voice));
    }
    if (!state->feeds->stream.sample && state->zx.core.registers[KILN_ZX_SAMPLE])
        kiln_device_write(device, KILN_ZX_SAMPLE, 0);
}

static void tick_pulses(KilnDevice *device)
{
    put_voices(device, PULSES, UINT16_MAX, 0);
}

static void tick_quadtone(KilnDevice *device)
{
    KilnVoice *voice = &device->voices[PCM];
    KilnFeed *feed = kiln_step_feed_of(voice);

    if (kiln_feed_tick(feed, voice))
        kiln_stream_set_rate(&feed->stream, device,
                             device->clock / PCM_CYCLES / kiln_voice_limited(voice, 0, 3, 258));
    put_voices(device, PCM, 1 << 15, 0xFF);
}

static bool start_quadtone(KilnVoice *voice, bool moves)
{
    const KilnSong *song = voice->device->score->song;
    const bool started = kiln_step_start(voice, moves);

    if (voice->index == PCM)
        voice->scale = kiln_period_scale(
            voice->device->clock,
            16 * PCM_CYCLES *
                kiln_pitch_sample_ratio(song, kiln_step_feed_of(voice)->stream.sample));
    return started;
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    const int32_t bits = KILN_ZX_SAMPLE_ON | (kiln_stream_frame(stream) > 0);

    if (bits != ((KilnStepCore *)voice->device->state)->registers[KILN_ZX_SAMPLE])
        kiln_device_write_at(voice->device, time, KILN_ZX_SAMPLE, bits);
}

static void ran_out(KilnVoice *voice, uint32_t time)
{
    kiln_device_write_at(voice->device, time, KILN_ZX_SAMPLE, 0);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnDevice *device = voice->device;
    State *state = device->state;

    if (code == PLAY_DRUM) {
        state->zx.sample_channel = voice->index;
        kiln_feed_play(state->feeds, device, value, device->clock_rate / DRUM_CLOCKS);
    } else {
        state->widths[voice->index] = value;
    }
}

#define SHARED                                                                                     \
    .driver.effect = effect, .driver.update = kiln_step_update, .put_frame = put_frame,            \
    .ran_out = ran_out

static const KilnStepClass pulse_class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_zx_pulse_emulator, reset_pulses, tick_pulses),
    KILN_STEP_SETUP(.divider = 4, .gain = 0.5F),
    KILN_STEP_FEEDS(State, 0),
    SHARED,
};

static const KilnStepClass quadtone_class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_zx_quadtone_emulator, reset_quadtone,
                    tick_quadtone),
    KILN_STEP_SETUP(.divider = 40, .gain = 1),
    KILN_STEP_FEEDS(State, PCM),
    SHARED,
    .driver.start = start_quadtone,
};

/* QuadTone has only the first. */
static const KilnEffect effects[] = {
    KILN_DUTY_EFFECT,
    KILN_CHIP_EFFECT(PLAY_DRUM, N_("Play a drum"), N_("sample")),
};

static const KilnChannelGroup pulse_channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, PULSES, 1, KILN_TYPE_BEEPER, 1 },
};

static const KilnChannelGroup quadtone_channels[] = {
    { N_("Channel"), KILN_CHANNEL_PULSE, 4, 1, KILN_TYPE_POKEMON_MINI, 2,
      .effects = { effects, 1 } },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 2, true },
};

const KilnChipInfo kiln_chip_zx_beeper = {
    0x9F,
    "ZX Spectrum Beeper",
    KILN_TABLE(pulse_channels),
    KILN_TABLE(effects),
    { options, 2 },
    &pulse_class.driver,
    "The few microseconds by which the program's loop delays each pulse.",
};

const KilnChipInfo kiln_chip_zx_quadtone = {
    0xCA,
    "ZX Spectrum Beeper (QuadTone Engine)",
    KILN_TABLE(quadtone_channels),
    .options = KILN_TABLE(options),
    &quadtone_class.driver,
};
