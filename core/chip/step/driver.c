#include "core/chip/step/driver.h"

#include <math.h>

const KilnField kiln_custom_clock_option[] = { KILN_CUSTOM_CLOCK(KilnPlainOptions) };

const double kiln_nes_clocks[] = { KILN_NTSC / 2, KILN_PAL * 3 / 8, KILN_PAL * 2 / 5 };

const KilnChoice kiln_nes_clock_names[] = {
    { 0, "1.79 MHz (NTSC)" },
    { 1, "1.66 MHz (PAL)" },
    { 2, "1.77 MHz (Dendy)" },
    { 0 },
};

const KilnField kiln_nes_clock_options[] = {
    KILN_CLOCK_CHOICE(KilnPlainOptions, kiln_nes_clock_names),
    KILN_CUSTOM_CLOCK(KilnPlainOptions),
};

const KilnEffect kiln_wave_effects[] = { KILN_WAVE_EFFECT };

static const KilnStepClass *class_of(const KilnDevice *device)
{
    return (const KilnStepClass *)device->driver;
}

static void *element_of(const KilnVoice *voice, const KilnVoiceArray *array, size_t size)
{
    const uint32_t index = voice->index - array->first_voice;

    return index < array->count ? (char *)voice->device->state + array->offset + index * size
                                : NULL;
}

KilnWave *kiln_step_wave(const KilnVoice *voice)
{
    return element_of(voice, &class_of(voice->device)->waves, sizeof(KilnWave));
}

KilnFeed *kiln_step_feed_of(const KilnVoice *voice)
{
    return element_of(voice, &class_of(voice->device)->feeds, sizeof(KilnFeed));
}

static uint32_t wave_count(const KilnDevice *device)
{
    return MIN(class_of(device)->waves.count, device->voice_count);
}

static KilnFeed *feeds_of(const KilnDevice *device)
{
    return (KilnFeed *)(void *)((char *)device->state + class_of(device)->feeds.offset);
}

KilnDeviceSetup kiln_step_setup(const KilnDevice *device)
{
    return class_of(device)->setup;
}

uint32_t kiln_step_divider(const KilnDevice *device, uint32_t usual)
{
    return MAX(usual, (uint32_t)ceil(device->clock / KILN_RESAMPLER_MAX_RATE));
}

void kiln_step_init_voices(KilnDevice *device, const KilnVoiceTraits *traits, KilnScale scale)
{
    for (uint32_t i = 0; i < device->voice_count; i++)
        kiln_voice_init(&device->voices[i], traits, scale);
}

void kiln_step_init_waves(KilnDevice *device, int32_t width, int32_t top)
{
    for (uint32_t i = 0; i < wave_count(device); i++)
        kiln_wave_init(kiln_step_wave(&device->voices[i]), width, top);
}

static void catch_up(KilnDevice *device, uint32_t channels, uint32_t time)
{
    const KilnStepEmulator *emulator = class_of(device)->emulator;
    KilnStepCore *core = device->state;
    KilnSpan span = { &device->output, .to = time };

    for (uint32_t side = 0; device->resampler && side < 2; side++)
        span.samples[side] = kiln_resampler_input(device->resampler, side);
    for (channels &= (1U << emulator->channels) - 1; channels; channels &= channels - 1) {
        span.channel = (uint32_t)__builtin_ctz(channels);
        span.from = core->times[span.channel];
        if (span.from < time) {
            emulator->play(core, &span);
            core->times[span.channel] = time;
        }
    }
}

void kiln_step_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    const KilnStepEmulator *emulator = class_of(device)->emulator;
    KilnStepCore *core = device->state;

    address %= KILN_STEP_REGISTERS;
    if (time > 0 && (!device->output.skipping || emulator->times_writes))
        catch_up(device,
                 emulator->concerns ? emulator->concerns(core, address) : KILN_EVERY_CHANNEL, time);

    const uint8_t before = core->registers[address];

    core->registers[address] = value;
    if (emulator->written)
        emulator->written(core, address, value, before);
}

void kiln_step_end_block(KilnDevice *device, uint32_t clocks)
{
    KilnStepCore *core = device->state;

    catch_up(device, KILN_EVERY_CHANNEL, clocks);
    memset(core->times, 0, sizeof core->times);
    for (uint32_t i = 0; i < class_of(device)->feeds.count; i++)
        kiln_stream_end_block(&feeds_of(device)[i].stream, clocks);
}

bool kiln_step_start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    KilnFeed *feed = kiln_step_feed_of(voice);
    KilnWave *wave = kiln_step_wave(voice);

    if (feed && kiln_feed_takes_note(feed, voice))
        return kiln_feed_start(feed, voice);
    if (wave)
        kiln_voice_start_wave(voice, wave, wave->width);
    return true;
}

void kiln_step_effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnFeed *feed = kiln_step_feed_of(voice);
    KilnWave *wave = kiln_step_wave(voice);

    if (code == KILN_SET_WAVE && wave)
        kiln_wave_choose(wave, voice->device->score->song, value);
    else if (code == KILN_SET_SAMPLE_MODE && feed)
        kiln_feed_set_mode(feed, voice, value);
}

void kiln_step_update(KilnDevice *device, const KilnScore *before)
{
    const KilnSong *song = device->score->song;

    for (uint32_t i = 0; i < wave_count(device); i++) {
        KilnVoice *voice = &device->voices[i];
        KilnWave *wave = kiln_step_wave(voice);
        const KilnInstrument *old = kiln_score_instrument(before, voice->instrument);

        if (voice->active && KILN_PART_DIFFERS(old, kiln_voice_instrument(voice), wave_synth))
            kiln_voice_start_wave(voice, wave, wave->width);
        if (before->song->wavetables != song->wavetables)
            kiln_wave_reload(wave, song);
    }
    for (uint32_t i = 0; i < class_of(device)->feeds.count; i++)
        kiln_stream_update(&feeds_of(device)[i].stream, device);
}

/* The feed whose frame is due first, if that is before `time`; otherwise `count`. */
static uint32_t first_due(const KilnFeed *feeds, uint32_t count, uint32_t time)
{
    uint32_t first = count;

    for (uint32_t i = 0; i < count; i++) {
        if (kiln_stream_next_time(&feeds[i].stream) < time) {
            time = kiln_stream_next_time(&feeds[i].stream);
            first = i;
        }
    }
    return first;
}

void kiln_step_feed(KilnDevice *device, uint32_t time)
{
    const KilnStepClass *class = class_of(device);
    const uint32_t count = class->feeds.count;
    KilnFeed *feeds = feeds_of(device);

    for (uint32_t i; (i = first_due(feeds, count, time)) < count;) {
        KilnVoice *voice = &device->voices[class->feeds.first_voice + i];
        const uint32_t due = kiln_stream_next_time(&feeds[i].stream);

        if (device->output.skipping) {
            kiln_feed_skip(&feeds[i], time);
        } else {
            class->put_frame(voice, due, &feeds[i].stream);
            kiln_feed_advance(&feeds[i], 1);
        }
        if (!feeds[i].stream.sample && class->ran_out)
            class->ran_out(voice, due);
    }
}

void kiln_step_set_bank(KilnVoice *voice, uint8_t bank)
{
    for (uint32_t i = 0; i < class_of(voice->device)->feeds.count; i++)
        kiln_stream_set_bank(&feeds_of(voice->device)[i].stream, voice->device, bank);
}

void kiln_device_set_word(KilnDevice *device, uint32_t address, int32_t value)
{
    kiln_device_set(device, address, value);
    kiln_device_set(device, address + 1, value >> 8);
}

void kiln_device_write_word(KilnDevice *device, uint32_t address, int32_t value)
{
    kiln_device_write(device, address, value);
    kiln_device_write(device, address + 1, value >> 8);
}

void kiln_device_set_nibbles(KilnDevice *device, uint32_t address, const KilnWave *wave,
                             KilnNibbleOrder order, uint8_t flip)
{
    const uint32_t count = ((uint32_t)wave->width + 1) / 2;
    uint8_t bytes[KILN_MAX_WAVE_STEPS / 2];

    for (size_t i = 0; i < count; i++)
        bytes[i] = (uint8_t)((wave->levels[2 * i] ^ flip) << order |
                             (wave->levels[2 * i + 1] ^ flip) << (4 - order));
    kiln_device_set_run(device, address, bytes, count);
}
