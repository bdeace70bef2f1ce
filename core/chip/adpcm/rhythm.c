#include "core/chip/adpcm/rhythm.h"

#include "core/dsp/codecs.h"
#include "core/dsp/noise.h"

#include <glib.h>
#include <math.h>
#include <stdatomic.h>

const uint16_t kiln_rhythm_starts[] = { 0, 0x1C0, 0x440, 0x1B80, 0x1D00, 0x1F80, KILN_RHYTHM_SIZE };

static const double FAST_RATE = 8e6 / 432;

/* Each drum is a falling sine and a band of noise. `fall` is the halvings over its length. */
typedef struct {
    struct {
        double from, to, level, fall;
    } tone;
    struct {
        double centre, width, level, fall;
    } noise;
} Drum;

static const Drum drums[KILN_RHYTHM_DRUMS] = {
    { { 140, 45, 0.75, 2.6 }, { 3000, 3000, 0.08, 12 } },   /* kick */
    { { 215, 185, 0.48, 5 }, { 3100, 1100, 0.18, 2.2 } },   /* snare */
    { { 3620, 3620, 0.05, 3 }, { 6800, 2600, 0.13, 3.8 } }, /* cymbal */
    { { 0, 0, 0, 0 }, { 8200, 900, 0.33, 2.8 } },           /* hi-hat */
    { { 190, 130, 0.52, 2.9 }, { 2400, 3000, 0.16, 12 } },  /* tom */
    { { 560, 540, 0.45, 7 }, { 1400, 1300, 0.3, 3.4 } },    /* rim shot */
};

static _Atomic(const uint8_t *) user_dump;

static void synthesize(uint32_t index, uint8_t *bytes)
{
    const Drum *drum = &drums[index];
    const uint32_t frames =
        2U * (uint32_t)(kiln_rhythm_starts[index + 1] - kiln_rhythm_starts[index]);
    const double rate = index < KILN_RHYTHM_FIRST_SLOW ? FAST_RATE : FAST_RATE / 2;
    /* A resonator, fed so that its output has a deviation of 1. */
    const double radius = exp(-G_PI * drum->noise.width / rate), back = radius * radius;
    const double turn = 2 * radius * cos(2 * G_PI * drum->noise.centre / rate);
    const double drive = sqrt(3 * (1 - back) * (1 + back - turn * turn / (1 + back)));
    double phase = 0, ring[2] = { 0 };
    uint32_t seed = index;
    int16_t pcm[2 * KILN_RHYTHM_SIZE];

    for (uint32_t i = 0; i < frames; i++) {
        const double along = (double)i / frames;
        const double white = kiln_noise_next(&seed) / 2147483648.0 - 1;
        const double noise = drive * white + turn * ring[0] - back * ring[1];
        const double level = sin(phase) * drum->tone.level * exp2(-drum->tone.fall * along) +
                             noise * drum->noise.level * exp2(-drum->noise.fall * along);

        ring[1] = ring[0];
        ring[0] = noise;
        phase += 2 * G_PI / rate *
                 (drum->tone.to + (drum->tone.from - drum->tone.to) * exp2(-4 * along));
        /* It fades out over its last sixteenth. */
        pcm[i] = (int16_t)(INT16_MAX * CLAMP(level, -0.85, 0.85) * fmin(16 * (1 - along), 1));
    }
    kiln_encode_adpcm_a(pcm, frames, bytes + kiln_rhythm_starts[index]);
}

const uint8_t *kiln_rhythm_bytes(void)
{
    static uint8_t stand_ins[KILN_RHYTHM_SIZE];
    static gsize ready;
    const uint8_t *dump = atomic_load(&user_dump);

    if (g_once_init_enter(&ready)) {
        for (uint32_t i = 0; i < KILN_RHYTHM_DRUMS; i++)
            synthesize(i, stand_ins);
        g_once_init_leave(&ready, 1);
    }
    return dump ? dump : stand_ins;
}

void kiln_rhythm_use(const uint8_t *dump)
{
    atomic_store(&user_dump, dump);
}
