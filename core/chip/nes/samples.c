#include "core/chip/nes/samples.h"

#include "core/chip/nes/emulator.h"

#include <math.h>

enum { BANKS = 16, ALIGNMENT = 64, LENGTH_UNIT = 16 };
enum { FASTEST_FEED = 32000, FASTEST_NEXT_FEED = 48000 };
enum { WITHOUT_DPCM = 0x0F, WITH_DPCM = 0x1F, LOOP = 0x40, RAMP_OVER = 128 };

const KilnMemoryLayout kiln_nes_memory = {
    .name = "DPCM",
    .instrument_type = KILN_TYPE_NES,
    .codec = KILN_CODEC_DPCM,
    .size = BANKS * KILN_NES_BANK_SIZE,
    .bank_size = KILN_NES_BANK_SIZE,
    .alignment = ALIGNMENT,
    .max_size = 255 * LENGTH_UNIT + 1,
    .loop_start_unit = 8 * ALIGNMENT,
    .loop_end_unit = 8 * LENGTH_UNIT,
};

void kiln_nes_samples_reset(KilnNesSamples *samples, KilnVoice *voice, bool delta_coded)
{
    static const KilnVoiceTraits traits = { KILN_NO_MACROS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                            .max_volume = 15, .raw_bits = 4 };

    *samples =
        (KilnNesSamples){ delta_coded, .sample = -1, .rate = -1, .last_rate = 15, .level = -1 };
    kiln_voice_init(voice, &traits, (KilnScale){ KILN_SCALE_FREQUENCY, 1, .ignores_offset = true });
}

static void stop(KilnNesSamples *samples, KilnDevice *device)
{
    samples->sample = -1;
    kiln_stream_start(&samples->stream, device, -1, 0);
    kiln_device_write(device, KILN_NES_STATUS, WITHOUT_DPCM);
}

static void set_mode(KilnNesSamples *samples, KilnDevice *device, bool delta_coded)
{
    samples->delta_coded = delta_coded;
    stop(samples, device);
}

/* An NES instrument takes the rate from its map, or else from the note, modulo 16. */
static void choose_rate(KilnNesSamples *samples, const KilnVoice *voice, bool moves)
{
    const KilnSampleMapEntry *entry = kiln_voice_map_entry(voice);

    if (entry && entry->dpcm_pitch >= 0 && entry->dpcm_pitch < 16)
        samples->last_rate = entry->dpcm_pitch;
    samples->rate = (int8_t)(!entry && moves ? voice->note & 15 : samples->last_rate);
    if (entry)
        samples->level = entry->dpcm_delta;
}

bool kiln_nes_samples_start(KilnNesSamples *samples, KilnVoice *voice, bool moves)
{
    KilnDevice *device = voice->device;
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    const bool own_type =
        instrument->type == KILN_TYPE_NES && !kiln_device_compat(device)->old_dpcm;

    if (own_type && !samples->delta_coded)
        set_mode(samples, device, true);
    samples->pitched = own_type || instrument->type == KILN_TYPE_SAMPLE;
    samples->sample = samples->pitched ? kiln_voice_choose_sample(voice)
                                       : kiln_bank_sample(voice, samples->stream.bank);
    if (own_type) {
        choose_rate(samples, voice, moves);
        voice->transposition = 0;
    }
    samples->offset = kiln_voice_take_sample_offset(voice);
    samples->starts = true;
    voice->events &= ~(uint32_t)KILN_KEYED_OFF;
    return samples->pitched && samples->sample >= 0;
}

static void write_rate(KilnNesSamples *samples, KilnDevice *device)
{
    /* The frames per second from which each next one of the chip's 16 rates is the nearest. */
    static const uint16_t limits[] = {
        4450,  5000,  5400,  5900,  6650,  7450,  8100,  8800,
        10200, 11700, 13300, 15900, 18900, 23500, 29000,
    };
    const KilnSample *sample = kiln_score_sample(device->score, samples->sample);
    int32_t rate = 0;

    while (rate < 15 && samples->frames_per_second >= limits[rate])
        rate++;
    kiln_device_write(device, KILN_NES_DPCM_RATE,
                      (samples->rate >= 0 ? samples->rate : rate) |
                          (sample && kiln_sample_loops(sample) ? LOOP : 0));
}

static void write_range(KilnDevice *device, uint32_t start, uint32_t size)
{
    kiln_device_write(device, KILN_NES_DPCM_ADDRESS, (int32_t)(start / ALIGNMENT));
    kiln_device_write(device, KILN_NES_DPCM_LENGTH, (int32_t)MIN(size / LENGTH_UNIT, 255U));
}

static void start_delta_coded(KilnNesSamples *samples, KilnDevice *device, const KilnSample *sample)
{
    const KilnSamplePlace *place = kiln_device_place(device, 0, samples->sample);

    kiln_device_write(device, KILN_NES_STATUS, WITHOUT_DPCM);
    if (!place)
        return;

    const uint32_t start = place->start, skipped = MIN(samples->offset / 8, place->size);

    write_rate(samples, device);
    if (samples->level >= 0)
        kiln_device_write(device, KILN_NES_DPCM_LEVEL, samples->level);
    samples->level = -1;
    kiln_device_set(device, KILN_NES_BANK, (int32_t)(start / KILN_NES_BANK_SIZE));
    write_range(device, start + skipped, place->size - skipped);
    kiln_device_write(device, KILN_NES_STATUS, WITH_DPCM);
    /* The chip reads the range again each time it comes round. */
    if (samples->pitched && kiln_sample_loops(sample))
        write_range(device, start + (uint32_t)sample->loop_start / 8,
                    (uint32_t)(sample->loop_end - sample->loop_start) / 8);
}

void kiln_nes_samples_effect(KilnNesSamples *samples, KilnDevice *device, uint8_t code,
                             uint8_t value)
{
    if (code == KILN_NES_SAMPLE_MODE) {
        set_mode(samples, device, value);
    } else if (samples->delta_coded) {
        samples->rate = (int8_t)(value & 15);
        write_rate(samples, device);
    }
}

/* Newer songs may pass the usual limit, but only within an octave whose C lies below it. */
static double pitched_rate(const KilnVoice *voice, const KilnSample *sample)
{
    enum { OCTAVE = 12 * KILN_UNITS_PER_SEMITONE };
    const KilnSong *song = voice->device->score->song;
    const double rate = voice->pitch.raw ? FASTEST_FEED : kiln_voice_sample_rate(voice, sample);
    const int32_t above_c = song->compat.linear_pitch == KILN_PITCH_LINEAR
                                ? MAX(voice->pitch.base + voice->pitch.offset, 0) % OCTAVE
                                : 0;
    const bool passes =
        song->rules == KILN_RULES_NEWEST && rate / exp2(above_c / (double)OCTAVE) <= FASTEST_FEED;

    return MIN(rate, passes ? FASTEST_NEXT_FEED : FASTEST_FEED);
}

void kiln_nes_samples_tick(KilnNesSamples *samples, KilnVoice *voice)
{
    KilnDevice *device = voice->device;

    if (voice->events & KILN_KEYED_OFF)
        stop(samples, device);
    if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits && voice->active) {
        samples->offset = voice->sample_offset;
        samples->starts = true;
    }

    const KilnSample *sample = kiln_score_sample(device->score, samples->sample);
    const bool moved = samples->pitched && voice->events & KILN_PITCH_CHANGED;

    if (sample && (moved || samples->starts)) {
        samples->frames_per_second =
            samples->pitched ? pitched_rate(voice, sample) : sample->legacy_rate;
        if (voice->pitch.raw)
            samples->rate = (int8_t)voice->pitch.base;
        kiln_stream_set_rate(&samples->stream, device, samples->frames_per_second);
    }
    if (samples->starts && !samples->delta_coded)
        kiln_stream_start(&samples->stream, device, samples->sample, samples->offset);
    else if (samples->starts && sample)
        start_delta_coded(samples, device, sample);
    else if (moved && samples->delta_coded)
        write_rate(samples, device);
    samples->starts = false;
    samples->rate = -1;
}

void kiln_nes_samples_feed(KilnNesSamples *samples, KilnDevice *device, uint32_t time)
{
    KilnStream *stream = &samples->stream;

    if (device->output.skipping)
        kiln_stream_skip(stream, time);
    for (uint32_t due; (due = kiln_stream_next_time(stream)) < time;
         kiln_stream_advance(stream, 1)) {
        const int32_t level = (kiln_stream_frame(stream) + 128) / 2;

        samples->ramp = samples->ramp < level ? (uint8_t)(samples->ramp + 8) : RAMP_OVER;
        kiln_device_write_at(device, due, KILN_NES_DPCM_LEVEL, MIN(level, samples->ramp));
    }
}
