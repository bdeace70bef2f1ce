#include "core/chip/sample/chip.h"

#include "core/chip/voice/stream.h"
#include "core/instrument/type.h"

enum { CLOSE = 32 }; /* clocks */

static const KilnSampleDriver *class_of(const KilnDevice *device)
{
    return (const KilnSampleDriver *)device->driver;
}

KilnWave *kiln_sample_wave(const KilnVoice *voice)
{
    return (KilnWave *)((char *)voice->device->state + class_of(voice->device)->waves) +
           voice->index;
}

KilnDeviceSetup kiln_sample_setup(const KilnDevice *device)
{
    KilnDeviceSetup setup = class_of(device)->setup;

    kiln_pcm_prepare();
    setup.gain /= 32768;
    if (class_of(device)->configure)
        class_of(device)->configure(device, &setup);
    return setup;
}

void kiln_sample_reset(KilnDevice *device)
{
    const KilnSampleDriver *class = class_of(device);
    KilnSampleState *state = device->state;

    state->traits = class->traits;
    if (state->traits.quirks & KILN_ONCE_NO_MACROS &&
        kiln_device_compat(device)->disable_sample_macro)
        state->traits.voice.quirks |= KILN_NO_MACROS;
    for (uint32_t i = 0; i < device->channel_count; i++) {
        kiln_sample_channel_init(&state->channels[i], &device->voices[i], &state->traits);
        if (class->waves)
            kiln_wave_init(kiln_sample_wave(&device->voices[i]), 32, class->wave_top);
    }
    if (class->begin)
        class->begin(device);
}

bool kiln_sample_start(KilnVoice *voice, bool moves)
{
    const KilnSampleDriver *class = class_of(voice->device);
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    KilnSampleState *state = voice->device->state;
    KilnSampleChannel *channel = &state->channels[voice->index];
    /* The X1-010's own sound is a wave of a fixed width. */
    const bool native =
        kiln_instrument_type(state->traits.type)->sampling == KILN_SAMPLING_OR_SYNTH;

    channel->plays_wave = class->waves && (native ? instrument->type != KILN_TYPE_SAMPLE &&
                                                        !instrument->sampling.use_sample
                                                  : instrument->sampling.use_wave);
    if (channel->plays_wave)
        kiln_wave_start(
            kiln_sample_wave(voice), voice->device->score->song, &instrument->wave_synth,
            native ? kiln_sample_wave(voice)->width : instrument->sampling.wave_length + 1,
            voice->instrument_changed);

    const bool starts =
        kiln_sample_channel_start(channel, voice, &state->traits, moves, state->bank);

    if (class->note)
        class->note(voice, channel);
    return starts;
}

void kiln_sample_set_bank(KilnVoice *voice, uint8_t bank)
{
    kiln_sample_state(voice->device)->bank = kiln_bank_within(voice->device, bank);
}

void kiln_sample_choose_wave(KilnVoice *voice, uint8_t number)
{
    if (kiln_sample_channel(voice)->plays_wave)
        kiln_wave_choose(kiln_sample_wave(voice), voice->device->score->song, number);
}

void kiln_sample_tick(KilnDevice *device)
{
    const KilnSampleDriver *class = class_of(device);
    KilnSampleState *state = device->state;

    for (uint32_t i = 0; i < device->channel_count; i++) {
        KilnVoice *voice = &device->voices[i];
        KilnSampleChannel *channel = &state->channels[i];
        int32_t number = 0;

        kiln_sample_channel_tick(channel, voice, &state->traits);
        if (channel->plays_wave && kiln_voice_take(voice, KILN_MACRO_WAVE, &number))
            kiln_wave_step(kiln_sample_wave(voice), device->score->song, number);
        channel->reshaped =
            channel->plays_wave && voice->active && kiln_wave_tick(kiln_sample_wave(voice));
        if (class->play)
            class->play(voice, channel);
    }
    if (class->finish)
        class->finish(device);
}

void kiln_sample_update(KilnDevice *device, const KilnScore *before)
{
    const KilnSong *song = device->score->song;

    if (class_of(device)->waves && before->song->wavetables != song->wavetables)
        for (uint32_t i = 0; i < device->channel_count; i++)
            kiln_wave_reload(kiln_sample_wave(&device->voices[i]), song);
    for (uint32_t i = 0; i < device->channel_count; i++) {
        KilnSampleState *state = device->state;

        if (!kiln_sample_channel_update(&state->channels[i], device, before))
            continue;
        state->voices[i].reader.playing = false;
        if (class_of(device)->cut)
            class_of(device)->cut(device, i);
    }
}

void kiln_sample_start_directly(const KilnVoice *voice)
{
    const KilnSamplePlace *place = kiln_sample_place(voice);
    KilnSampleState *state = voice->device->state;
    KilnReader reader = { KILN_FRAMES_UNSIGNED, .repeat = KILN_ROUND };

    state->from_wave &= ~(1U << voice->index);
    if (state->channels[voice->index].plays_wave) {
        state->from_wave |= 1U << voice->index;
        reader.end = reader.loop_end = kiln_sample_wave(voice)->width;
    } else if (place) {
        reader.format = KILN_FRAMES_SIGNED;
        reader.base = place->start;
        reader.position = (int32_t)kiln_sample_offset(voice, place);
        reader.end = (int32_t)(kiln_place_loops(place) ? place->loop_end : place->frames);
        reader.loop_start = (int32_t)place->loop_start;
        reader.loop_end = (int32_t)place->loop_end;
    }
    kiln_sample_trigger(voice->device, voice->index, reader);
}

void kiln_sample_set(KilnDevice *device, uint32_t address, int32_t stride, uint32_t bytes,
                     uint32_t value)
{
    for (; bytes > 0; bytes--, address += (uint32_t)stride, value >>= 8)
        kiln_device_set(device, address, (uint8_t)value);
}

void kiln_sample_write_wide(KilnDevice *device, uint32_t address, uint32_t bytes, uint32_t value)
{
    while (bytes-- > 0)
        kiln_device_write(device, address++, (uint8_t)(value >> 8 * bytes));
}

uint32_t kiln_sample_get(const KilnDevice *device, uint32_t address, int32_t stride, uint32_t bytes)
{
    uint32_t value = 0;

    for (uint32_t i = 0; i < bytes; i++, address += (uint32_t)stride)
        value |= (uint32_t)kiln_sample_state(device)->registers[address] << 8 * i;
    return value;
}

KilnRom kiln_sample_rom(const KilnDevice *device, uint32_t voice)
{
    const KilnSampleDriver *class = class_of(device);

    if (kiln_sample_state(device)->from_wave >> voice & 1) {
        const KilnWave *waves = (const KilnWave *)((const char *)device->state + class->waves);

        return (KilnRom){ waves[voice].levels, sizeof waves->levels };
    }
    return class->rom ? class->rom(device, voice) : kiln_sample_memory(device, 0);
}

void kiln_sample_trigger(KilnDevice *device, uint32_t voice, KilnReader reader)
{
    KilnSampleState *state = device->state;

    kiln_pcm_start(&state->voices[voice], reader);
    state->voices[voice].next = state->time;
}

static void mix_voices(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    KilnSampleState *state = device->state;

    for (uint32_t i = 0; i < device->channel_count; i++) {
        if (!sums)
            kiln_pcm_skip(&state->voices[i], count);
        else if (state->voices[i].reader.playing)
            kiln_pcm_mix(&state->voices[i], kiln_sample_rom(device, i), class_of(device)->mode,
                         device->output.muted >> i & 1 ? NULL : sums, count);
    }
}

static void run_mixed(KilnDevice *device, uint32_t until)
{
    const KilnSampleDriver *class = class_of(device);
    KilnSampleState *state = device->state;
    const bool skipping = device->output.skipping;

    while (state->time < until) {
        const uint32_t count = MIN(until - state->time, skipping ? until : KILN_PCM_PIECE);
        KilnPcmSums sums;

        if (!skipping)
            kiln_pcm_clear(&sums, count);
        (class->render ? class->render : mix_voices)(device, skipping ? NULL : &sums, count);
        if (!skipping)
            kiln_pcm_output(&sums, state->dropped_bits, &device->output, &state->level, state->time,
                            count);
        state->time += count;
    }
}

static void run(KilnDevice *device, uint32_t until)
{
    const KilnSampleDriver *class = class_of(device);
    KilnSampleState *state = device->state;

    if (until <= state->time)
        return;
    if (class->run)
        class->run(device, state->time, until);
    else if (class->mode != KILN_PCM_TIMED)
        run_mixed(device, until);
    else
        for (uint32_t i = 0; i < device->channel_count; i++)
            kiln_pcm_run(&state->voices[i], kiln_sample_rom(device, i), &device->output,
                         device->output.muted >> i & 1, state->time, until);
    state->time = until;
}

void kiln_sample_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    KilnSampleState *state = device->state;
    uint8_t before = 0;

    /* While nothing is heard, writes that come close together may act together. */
    if (!device->output.skipping || time >= state->time + CLOSE)
        run(device, time);
    if (address < KILN_REGISTERS) {
        before = state->registers[address];
        state->registers[address] = value;
    }
    if (class_of(device)->decode)
        class_of(device)->decode(device, address, value, before);
}

void kiln_sample_end_block(KilnDevice *device, uint32_t clocks)
{
    KilnSampleState *state = device->state;

    run(device, clocks);
    for (uint32_t i = 0; i < device->channel_count; i++)
        state->voices[i].next -= MIN(state->voices[i].next, clocks);
    state->elapsed += clocks;
    state->time = 0;
}

void kiln_sample_vgm_rom(KilnVgmPort *port, uint8_t type)
{
    const KilnDevice *device = port->device;
    const KilnRom rom = kiln_sample_memory(device, 0);
    KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];

    kiln_memory_layouts(device->score->song->chips[device->chip], layouts);
    kiln_vgm_rom(port, type, layouts[0].size, rom.bytes, rom.size);
}
