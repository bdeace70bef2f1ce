#include "core/chip/step/driver.h"
#include "core/chip/sample/memory.h"
#include "core/chip/supervision/emulator.h"

enum { DMA = KILN_SV_DMA, NOISE = KILN_SV_NOISE, CHANNELS = KILN_SV_CHANNELS, WINDOW = 0x8000 };

typedef struct {
    KilnClockOptions clock;
    bool long_noise_first, pulses_apart;
} Options;

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "swapDuty", N_("The long noise is mode 0"), KILN_FIELD(Options, long_noise_first), .max = 1,
      .initial = 1 },
    { "sqStereo", N_("The pulses are on opposite sides"), KILN_FIELD(Options, pulses_apart),
      .max = 1 },
};

typedef struct {
    KilnSupervision chip;
    int32_t duties[CHANNELS];
    uint8_t sides[CHANNELS];
    int32_t sample;
    uint32_t bank;
    bool tied; /* the noise has been moved by legato since its note */
} State;

static void store_sample(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    uint32_t count = 0;
    g_autofree int16_t *frames = kiln_memory_frames(sample, place, &count);

    for (uint32_t i = 0; i + 1 < count && i / 2 < place->room; i += 2)
        room[i / 2] = (uint8_t)((frames[i] + 32768) >> 12 << 4 | (frames[i + 1] + 32768) >> 12);
}

static const KilnMemoryLayout layouts[] = { {
    .instrument_type = KILN_TYPE_SUPERVISION,
    .codec = KILN_CODEC_4_BIT,
    .size = 4 * KILN_SV_BANK_SIZE,
    .bank_size = KILN_SV_BANK_SIZE,
    .alignment = 2 * KILN_SV_LENGTH_UNIT,
    .max_size = 255 * KILN_SV_LENGTH_UNIT,
    .looping = KILN_LOOPS_NEVER,
    .store = store_sample,
} };

static const KilnMemoryPlan plan = { KILN_TABLE(layouts) };

static void update(KilnDevice *device, G_GNUC_UNUSED const KilnScore *before)
{
    KilnSupervision *chip = device->state;

    chip->memory = kiln_device_memory(device, 0)->bytes;
    chip->memory_size = kiln_device_memory(device, 0)->used;
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LINEAR,
        .max_volume = 15,
        .raw_bits = 11,
    };
    State *state = device->state;

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 16));
    state->chip.pulses_apart = ((const Options *)device->options)->pulses_apart;
    memset(state->sides, KILN_BOTH_SIDES, sizeof state->sides);
    update(device, NULL);
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    const bool sampled = instrument->type == KILN_TYPE_SAMPLE || instrument->sampling.use_sample;

    if (voice->index == DMA)
        ((State *)voice->device->state)->sample = sampled ? kiln_voice_choose_sample(voice) : -1;
    ((State *)voice->device->state)->tied &= voice->index != NOISE || !moves;
    return true;
}

static void legato(KilnVoice *voice)
{
    ((State *)voice->device->state)->tied |= voice->index == NOISE;
}

/* Notes count through the rates. After a legato, as in Furnace, the voice's base stands for one. */
static int32_t noise_rate(const KilnVoice *voice)
{
    const KilnPitch *pitch = &voice->pitch;
    const int32_t note =
        ((const State *)voice->device->state)->tied ? pitch->base : voice->heard_note;

    return pitch->raw ? kiln_voice_register(voice)
                      : ~((pitch->fixed ? 0 : note) + pitch->arpeggio + pitch->macro);
}

static void tick_pulse(const KilnVoice *voice, int32_t duty)
{
    const uint32_t first = KILN_SV_PULSES + KILN_SV_PULSE_STRIDE * voice->index;

    if (voice->events & KILN_PITCH_CHANGED)
        kiln_device_set_word(voice->device, first, kiln_voice_limited(voice, 0, 1, 2047));
    kiln_device_set(voice->device, first + KILN_SV_PULSE_CONTROL,
                    voice->active ? KILN_SV_PULSE_ON | (duty & 3) << 4 | (voice->level & 15) : 0);
}

static void tick_noise(const KilnVoice *voice, int32_t duty, uint8_t sides)
{
    KilnDevice *device = voice->device;
    const int32_t rate = noise_rate(voice);
    const int32_t length = (duty ^ ((const Options *)device->options)->long_noise_first) & 1;

    if (voice->events & KILN_MOVED)
        kiln_device_forget(device, KILN_SV_NOISE_CONTROL);
    /* Writing it starts the divider again, so rates below the tick rate stand still. */
    if (voice->active)
        kiln_device_write(device, KILN_SV_NOISE_RATE, (rate & 15) << 4 | (voice->level & 15));
    kiln_device_set(device, KILN_SV_NOISE_CONTROL,
                    voice->active ? KILN_SV_NOISE_ON | sides << KILN_SV_SIDES_SHIFT | length : 0);
}

/* The chip has four rates, which the notes count through. It has no volume but off. */
static void tick_sample(KilnVoice *voice, State *state)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_device_place(device, 0, state->sample);
    const bool starts = voice->active && place && voice->events & (KILN_KEYED_ON | KILN_OFFSET_SET);
    const uint32_t skipped = starts ? kiln_voice_take_sample_offset(voice) / 2 : 0;
    const uint32_t units =
        starts && skipped < place->size ? (place->size - skipped) / KILN_SV_LENGTH_UNIT : 0;
    const int32_t rate = ~(voice->note + voice->transposition + voice->pitch.macro) & 3;

    if (units > 0) {
        state->bank = place->start / KILN_SV_BANK_SIZE;
        kiln_device_set_word(device, KILN_SV_DMA_ADDRESS,
                             (int32_t)(WINDOW + (place->start + skipped) % KILN_SV_BANK_SIZE));
        kiln_device_set(device, KILN_SV_DMA_LENGTH, (int32_t)units);
    }
    if (voice->active)
        kiln_device_set(device, KILN_SV_DMA_CONTROL,
                        (int32_t)state->bank << 4 |
                            (voice->level ? state->sides[DMA] << KILN_SV_SIDES_SHIFT : 0) | rate);
    if (starts || voice->events & KILN_KEYED_OFF)
        kiln_device_write(device, KILN_SV_DMA_START, units > 0 ? KILN_SV_GO : 0);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        kiln_voice_take(&device->voices[i], KILN_MACRO_DUTY, &state->duties[i]);
        kiln_voice_take_sides(&device->voices[i], &state->sides[i]);
        if (i < DMA)
            tick_pulse(&device->voices[i], state->duties[i]);
    }
    tick_sample(&device->voices[DMA], state);
    tick_noise(&device->voices[NOISE], state->duties[NOISE], state->sides[NOISE]);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    ((State *)voice->device->state)->duties[voice->index] = value;
}

static const double clocks[] = { 4e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_supervision_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, update),
    KILN_STEP_SETUP(.divider = 64, .gain = 768.0F / 32768, .stereo = true),
    .driver.legato = legato,
    .driver.memory = &plan,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_DUTY, N_("Duty cycle, or short noise"), N_("mode")),
};

static const KilnChannelGroup channels[] = {
    { N_("Pulse"), KILN_CHANNEL_PULSE, 2, 1, KILN_TYPE_SUPERVISION, 15 },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SUPERVISION, 15, true },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_SUPERVISION, 15 },
};

const KilnChipInfo kiln_chip_supervision = {
    0xE3,
    "Watara Supervision",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The length counters, and the lowest bit of the pulses' periods.",
};
