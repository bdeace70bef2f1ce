#include "core/chip/sid3/driver.h"

#include "core/chip/sid3/emulator.h"
#include "core/chip/sid3/settings.h"
#include "core/chip/step/driver.h"
#include "core/chip/voice/stream.h"
#include "core/chip/voice/wave.h"

enum { CHANNELS = KILN_SID3_CHANNELS, WAVE = KILN_SID3_WAVE_CHANNEL };
enum { WAVE_REGISTERS = WAVE * KILN_SID3_CHANNEL_REGISTERS };
enum { RESETS = KILN_SID3_RESET_PHASE | KILN_SID3_RESET_NOISE | KILN_SID3_RESET_ENVELOPE };

typedef struct {
    KilnSid3Chip chip;
    KilnSid3Settings settings[CHANNELS];
    KilnWave wave;
    KilnStream stream;
    bool sampling, table_waits;
} State;

static const KilnVoiceTraits traits = {
    KILN_HAS_RELEASE | KILN_LEGATO_ADDS_ARPEGGIO | KILN_WIDE_PITCH_MACRO |
        KILN_IGNORES_SAME_VOLUME | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LINEAR,
    255,
    .raw_bits = 24,
};

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = KILN_SID3_CYCLES, .gain = 1.0F / 32768, .stereo = true };
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_sid3_reset(&state->chip, (float)device->clock);
    kiln_wave_init(&state->wave, KILN_SID3_TABLE_STEPS, UINT8_MAX);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits, kiln_frequency_scale(device->clock, 1 << 25));
        kiln_sid3_settings_reset(&state->settings[i]);
    }
}

static void start_wave_channel(KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    const KilnSong *song = voice->device->score->song;
    State *state = voice->device->state;

    state->sampling = instrument->sampling.use_sample;
    voice->transposition = 0;
    kiln_stream_start(&state->stream, voice->device,
                      state->sampling ? kiln_voice_choose_sample(voice) : -1, 0);
    state->settings[WAVE].registers[KILN_SID3_WAVE] =
        state->sampling || !instrument->sid3.use_wavetable;
    if (state->sampling || !voice->instrument_changed)
        return;
    kiln_wave_choose(&state->wave, song, MAX(state->wave.number, 0));
    kiln_wave_start(&state->wave, song, &instrument->wave_synth, KILN_SID3_TABLE_STEPS, true);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    kiln_sid3_settings_start(&((State *)voice->device->state)->settings[voice->index], voice);
    if (voice->index == WAVE)
        start_wave_channel(voice);
    return true;
}

static void put_flags(const KilnVoice *voice, uint8_t *flags)
{
    const uint32_t address = voice->index * KILN_SID3_CHANNEL_REGISTERS + KILN_SID3_FLAGS;

    if (*flags & RESETS)
        kiln_device_forget(voice->device, address);
    kiln_device_set(voice->device, address, *flags);
    *flags &= (uint8_t)~RESETS;
    if (voice->events & KILN_KEYED_ON) {
        kiln_device_set(voice->device, address, *flags & ~KILN_SID3_GATE);
        *flags |= KILN_SID3_GATE;
    }
    if (voice->events & KILN_KEYED_OFF)
        *flags &= (uint8_t)~KILN_SID3_GATE;
    kiln_device_set(voice->device, address, *flags);
}

static void put_table(KilnDevice *device)
{
    State *state = device->state;

    for (int32_t step = 0; step < KILN_SID3_TABLE_STEPS; step++)
        kiln_device_write_word(device, WAVE_REGISTERS + KILN_SID3_WIDTH,
                               state->wave.levels[step] << 8 | step);
    state->table_waits = false;
}

/* Unheard, only the envelope moves, so the other registers wait. */
static void put_settings(const KilnVoice *voice, KilnSid3Settings *settings)
{
    static const struct {
        uint32_t from, to;
    } runs[] = { { KILN_SID3_FLAGS + 1, KILN_SID3_WIDTH },
                 { KILN_SID3_WIDTH + 2, KILN_SID3_STREAM },
                 { KILN_SID3_STREAM + 2, KILN_SID3_FEEDBACK + 1 } };
    const uint32_t first = voice->index * KILN_SID3_CHANNEL_REGISTERS;
    KilnDevice *device = voice->device;

    if (settings->sustain_set || voice->events & KILN_KEYED_ON)
        kiln_device_forget(device, first + KILN_SID3_SUSTAIN);
    settings->sustain_set = false;
    /* As in Furnace, the wave channel's pulse width lands in its table. */
    if (settings->width_set && (voice->index == WAVE || !device->output.skipping)) {
        if (voice->index == WAVE && ((State *)device->state)->table_waits)
            put_table(device);
        kiln_device_write_word(device, first + KILN_SID3_WIDTH,
                               (int32_t)kiln_word(&settings->registers[KILN_SID3_WIDTH]));
        settings->width_set = false;
    }
    for (size_t i = 0; i < (device->output.skipping ? 1 : G_N_ELEMENTS(runs)); i++)
        kiln_device_set_run(device, first + runs[i].from, settings->registers + runs[i].from,
                            runs[i].to - runs[i].from);
    put_flags(voice, &settings->registers[KILN_SID3_FLAGS]);
}

static void tick_sample(const KilnVoice *voice, KilnStream *stream)
{
    KilnDevice *device = voice->device;

    if (stream->sample && voice->active && kiln_voice_resets_phase(voice))
        kiln_stream_start(stream, device, stream->number, 0);
    if (stream->sample && voice->events & KILN_OFFSET_SET && !(voice->events & KILN_KEYED_ON))
        kiln_stream_start(stream, device, stream->number, voice->sample_offset);
    if (stream->sample && voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_ON))
        kiln_stream_set_rate(stream, device,
                             kiln_voice_sample_rate(voice, stream->sample) * device->clock / 32e6);
}

static void tick(KilnDevice *device)
{
    const KilnVoice *last = &device->voices[WAVE];
    State *state = device->state;
    int32_t number = 0;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        kiln_sid3_settings_tick(&state->settings[i], &device->voices[i]);
        put_settings(&device->voices[i], &state->settings[i]);
    }
    tick_sample(last, &state->stream);

    const bool chosen =
        kiln_sid3_plays_wavetable(last) && kiln_voice_take(last, KILN_MACRO_WAVE, &number);

    if (chosen)
        kiln_wave_choose(&state->wave, device->score->song, number & 255);

    const bool moved = last->active && !state->sampling && kiln_wave_tick(&state->wave);

    if (kiln_table_is_due(device, moved || chosen, &state->table_waits))
        put_table(device);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    if (code == KILN_SID3_SET_WAVE && kiln_sid3_plays_wavetable(voice))
        kiln_wave_choose(&state->wave, voice->device->score->song, value);
    else
        kiln_sid3_settings_effect(&state->settings[voice->index], voice, code, value);
}

static void feed(KilnDevice *device, uint32_t time)
{
    KilnStream *stream = &((State *)device->state)->stream;

    if (device->output.skipping)
        kiln_stream_skip(stream, time);
    for (uint32_t due; (due = kiln_stream_next_time(stream)) < time;
         kiln_stream_advance(stream, 1)) {
        const int32_t level =
            MAX(device->score->frames[stream->number]->wide[stream->position] + INT16_MAX, 0);

        kiln_device_write_at(device, due, WAVE_REGISTERS + KILN_SID3_STREAM, level >> 8);
        kiln_device_write_at(device, due, WAVE_REGISTERS + KILN_SID3_STREAM + 1, level);
    }
}

/* An edit of the instrument is heard in the note that is sounding. */
static void update(KilnDevice *device, const KilnScore *before)
{
    State *state = device->state;

    kiln_stream_update(&state->stream, device);
    kiln_wave_reload(&state->wave, device->score->song);
    for (KilnVoice *voice = device->voices; voice < device->voices + WAVE; voice++)
        if (voice->active && voice->started_with == voice->instrument &&
            KILN_PART_DIFFERS(kiln_score_instrument(before, voice->instrument),
                              kiln_voice_instrument(voice), sid3))
            kiln_sid3_settings_start(&state->settings[voice->index], voice);
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_sid3_write(&((State *)device->state)->chip, &device->output, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    State *state = device->state;

    kiln_sid3_end_block(&state->chip, &device->output, clocks);
    kiln_stream_end_block(&state->stream, clocks);
}

static const double clocks[] = { 1e6 };

const KilnDriverClass kiln_sid3_driver = {
    sizeof(KilnPlainOptions), sizeof(State),  KILN_TABLE(clocks), .setup = setup,
    .reset = reset,           .tick = tick,   .effect = effect,   .write = write,
    .end_block = end_block,   .start = start, .feed = feed,       .update = update,
};
