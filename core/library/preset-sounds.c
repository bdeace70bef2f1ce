/* The wavetables and samples of presets, which are computed and not stored. */
#include "core/library/preset-rows.h"

#include <math.h>

enum { CYCLE = 64, CYCLES = 4, DRUM_RATE = 22050, LOUDEST = 28000, BLOCK = 16 };

static const double middle_c = 261.6256;

/* From -1 to 1. */
static void sum_sines(const int8_t *harmonics, double *levels, uint32_t length)
{
    double peak = 0;

    for (uint32_t i = 0; i < length; i++) {
        levels[i] = 0;
        for (int32_t n = 0; n < KILN_PRESET_HARMONICS; n++)
            levels[i] += harmonics[n] * sin(2 * G_PI * (n + 1) * (i + 0.5) / length);
        peak = fmax(peak, fabs(levels[i]));
    }
    for (uint32_t i = 0; i < length; i++)
        levels[i] /= peak;
}

const KilnWavetable *kiln_preset_wavetable(const int8_t *harmonics, uint16_t length, int32_t top)
{
    KilnWavetable *wave = kiln_wavetable_new(length, top);
    double levels[KILN_MAX_WAVE_STEPS];

    sum_sines(harmonics, levels, length);
    for (uint16_t i = 0; i < length; i++)
        wave->levels[i] = (int32_t)lround((levels[i] + 1) * top / 2);
    return wave;
}

static int16_t *allocate(KilnSample *sample, uint32_t frames, uint32_t rate)
{
    int16_t *levels = kiln_value_new(frames * sizeof *levels, 0);

    sample->data = (const uint8_t *)levels;
    sample->frames = frames;
    sample->c4_rate = sample->legacy_rate = rate;
    return levels;
}

static void make_tone(KilnSample *sample, const int8_t *harmonics)
{
    int16_t *frames = allocate(sample, CYCLE * CYCLES, (uint32_t)lround(CYCLE * middle_c));
    double levels[CYCLE];

    sum_sines(harmonics, levels, CYCLE);
    for (uint32_t i = 0; i < sample->frames; i++)
        frames[i] = (int16_t)lround(levels[i % CYCLE] * LOUDEST);
    sample->loop_start = 0;
    sample->loop_end = (int32_t)sample->frames;
}

static void make_drum(KilnSample *sample, const KilnPresetDrum *drum)
{
    const uint32_t length = 5U * MAX(drum->tone_time, drum->noise_time) * DRUM_RATE / 1000;
    int16_t *frames = allocate(sample, length / BLOCK * BLOCK, DRUM_RATE);
    g_autoptr(GRand) dice = g_rand_new_with_seed(drum->noise_time);
    const double share = drum->noise_percent / 100.0;
    double phase = 0, before = 0;

    for (uint32_t i = 0; i < sample->frames; i++) {
        const double time = 1000.0 * i / DRUM_RATE, white = g_rand_double_range(dice, -1, 1);
        const double noise = drum->bright ? (white - before) / 2 : white;
        const double tone_left = exp(-time / MAX(drum->tone_time, 1));

        phase +=
            (drum->to_hertz + (drum->from_hertz - drum->to_hertz) * pow(tone_left, 4)) / DRUM_RATE;
        frames[i] = (int16_t)lround(LOUDEST * ((1 - share) * tone_left * sin(2 * G_PI * phase) +
                                               share * noise * exp(-time / drum->noise_time)));
        before = white;
    }
}

const KilnSample *kiln_preset_sample(const KilnPreset *preset)
{
    KilnSample *sample = kiln_sample_new();

    kiln_text_set(&sample->name, _(preset->name));
    if (preset->drum.noise_time)
        make_drum(sample, &preset->drum);
    else
        make_tone(sample, preset->waves[0]);
    return sample;
}
