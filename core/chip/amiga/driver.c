#include "core/chip/amiga/emulator.h"

enum { FIRST_SAMPLE = KILN_PAULA_SILENCE + 2, DMA_STOP_CLOCKS = 6144 };
enum { SET_FILTER = 0x10, ATTACH_TO_VOLUME, ATTACH_TO_PERIOD, SET_WAVE };

static void write_word(KilnDevice *device, uint32_t address, uint32_t word)
{
    kiln_sample_write_wide(device, address, 2, word);
}

static void write_range(const KilnVoice *voice, uint32_t start, uint32_t size)
{
    const uint32_t base = KILN_PAULA_FIRST_VOICE + voice->index * KILN_PAULA_VOICE_SIZE;

    start = size < 2 ? KILN_PAULA_SILENCE : start;
    write_word(voice->device, base + KILN_PAULA_LOCATION, start >> 16);
    write_word(voice->device, base + KILN_PAULA_LOCATION + 2, start);
    write_word(voice->device, base + KILN_PAULA_LENGTH, MAX(size / 2, 1U));
}

/* True if there is something to play. */
static bool write_start(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t skipped = place ? kiln_sample_offset(voice, place) & ~1U : 0;

    if (channel->plays_wave)
        write_range(voice, voice->index * KILN_PAULA_WAVE_ROOM,
                    (uint32_t)kiln_sample_wave(voice)->width);
    else if (place)
        write_range(voice, place->start + skipped, place->size - skipped);
    return channel->plays_wave || place;
}

/* All voices stop and start together. Once one has started, it is told where to go on. */
static void finish(KilnDevice *device)
{
    KilnPaula *state = device->state;
    const KilnSampleChannel *channels = state->shared.channels;
    uint32_t stopping = state->restarts, starting = 0;

    for (uint32_t i = 0; i < KILN_PAULA_VOICES; i++)
        stopping |= (uint32_t)(channels[i].starts || channels[i].stops) << i;
    if (stopping) {
        write_word(device, KILN_PAULA_DMA, stopping);
        kiln_device_wait(device, DMA_STOP_CLOCKS);
    }
    for (uint32_t i = 0; i < KILN_PAULA_VOICES; i++) {
        if (channels[i].retuned)
            write_word(device,
                       KILN_PAULA_FIRST_VOICE + i * KILN_PAULA_VOICE_SIZE + KILN_PAULA_PERIOD,
                       (uint32_t)channels[i].pitch);
        if (channels[i].remixed || channels[i].starts)
            write_word(device,
                       KILN_PAULA_FIRST_VOICE + i * KILN_PAULA_VOICE_SIZE + KILN_PAULA_LEVEL,
                       (uint32_t)channels[i].level);
        if (stopping >> i & 1 && device->voices[i].active)
            starting |= (uint32_t)write_start(&device->voices[i], &channels[i]) << i;
    }
    if (starting)
        write_word(device, KILN_PAULA_DMA, KILN_PAULA_SETS | starting);
    for (uint32_t i = 0; i < KILN_PAULA_VOICES; i++) {
        const KilnSamplePlace *place = kiln_sample_place(&device->voices[i]);

        if (starting >> i & 1 && place)
            write_range(&device->voices[i], place->start + place->loop_start,
                        place->loop_end - place->loop_start);
    }
    state->restarts = 0;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnPaula *state = voice->device->state;
    const uint32_t bit = (code == ATTACH_TO_PERIOD ? KILN_PAULA_ATTACH_PERIOD : 1U) << voice->index;

    if (code == SET_FILTER) {
        write_word(voice->device, KILN_PAULA_LED, value != 0);
    } else if (code != SET_WAVE) {
        write_word(voice->device, KILN_PAULA_ATTACH, (value ? KILN_PAULA_SETS : 0) | bit);
    } else if (kiln_sample_channel(voice)->plays_wave) {
        kiln_sample_choose_wave(voice, value);
        state->restarts |= (uint8_t)bit;
    }
}

static void cut(KilnDevice *device, uint32_t index)
{
    KilnPaula *state = device->state;

    state->dma &= ~(1U << index);
    state->voices[index].held = 0;
}

static void begin(KilnDevice *device)
{
    write_word(device, KILN_PAULA_DMA, KILN_PAULA_SETS | KILN_PAULA_DMA_MASTER);
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    layout->size = 1U << CLAMP(((const KilnAmigaOptions *)options)->memory_bits, 18, 21);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_SAMPLE,
    .codec = KILN_CODEC_8_BIT,
    .first = FIRST_SAMPLE,
    .alignment = 2,
    .max_size = 2 * 0xFFFF,
    .ends_at_loop = true,
    .loop_start_unit = 2,
    .loop_end_unit = 2,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5 };
static const KilnChoice clock_names[] = { { 0, "3.58 MHz (NTSC)" },
                                          { 1, "3.55 MHz (PAL)" },
                                          { 0 } };
static const KilnChoice models[] = { { 0, "Amiga 500" }, { 1, "Amiga 1200" }, { 0 } };
static const KilnChoice memories[] = {
    { 18, "256 KiB" }, { 19, "512 KiB" }, { 20, "1 MiB" }, { 21, "2 MiB" }, { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnAmigaOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnAmigaOptions),
    { "chipType", N_("Model"), KILN_FIELD(KilnAmigaOptions, model), .max = 1, .choices = models },
    { "stereoSep", N_("Stereo separation"), KILN_FIELD(KilnAmigaOptions, separation), .max = 127 },
    { "chipMem", N_("Memory"), KILN_FIELD(KilnAmigaOptions, memory_bits), 18, 21, 21,
      .choices = memories },
    { "bypassLimits", N_("No limit to the pitch"), KILN_FIELD(KilnAmigaOptions, unlimited),
      .max = 1 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnAmigaOptions, KilnPaula, clocks, plan), .effect = effect,
      .mix = kiln_paula_mix },
    .setup = { .divider = 1, .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_ARPEGGIO_BEATS_SLIDES |
                   KILN_ONCE_KEPT_LEVEL, .max_volume = KILN_PAULA_MAX_VOLUME, .raw_bits = 12 },
        .type = KILN_TYPE_SAMPLE,
        .quirks = KILN_OFFSET_WAITS | KILN_OFFSET_STAYS,
        .scale = KILN_SCALE_PERIOD,
        .constant = 16,
        .max_pitch = 4095,
    },
    .waves = offsetof(KilnPaula, waves),
    .wave_top = 255,
    .begin = begin,
    .finish = finish,
    .decode = kiln_paula_decode,
    .cut = cut,
    .run = kiln_paula_run,
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_FILTER, N_("Filter"), N_("on")),
    KILN_LATE_EFFECT(ATTACH_TO_VOLUME, N_("Modulate the next channel’s volume"), N_("on")),
    KILN_LATE_EFFECT(ATTACH_TO_PERIOD, N_("Modulate the next channel’s period"), N_("on")),
    KILN_LATE_EFFECT(SET_WAVE, N_("Wave"), N_("wavetable")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(
    KILN_PAULA_VOICES, KILN_TYPE_SAMPLE, KILN_PAULA_MAX_VOLUME) };

const KilnChipInfo kiln_chip_amiga = {
    0x81,
    "Amiga",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "The pulse-width modulation by which Paula sets a volume, and its interrupts.",
};
