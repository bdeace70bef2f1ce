#include "core/chip/nes/others.h"

#include "core/dsp/pen.h"

#include <glib.h>
#include <string.h>

enum { TRIANGLE = KILN_NES_TRIANGLE, NOISE = KILN_NES_NOISE, DPCM = KILN_NES_DPCM };
enum { CONTROL = KILN_NES_CONTROL, SWEEP, LOW, HIGH };
enum { DPCM_LOOP = 0x40, SHORT_NOISE = 0x80, DPCM_LEVELS = 128 };
/* In clocks. The longest quarter frame is the one with a fifth step, on PAL. */
enum { LONGEST_QUARTER = 8313 + 8312, SHORTEST_NOISE = 3, SHORTEST_DPCM = 50 };

/* In clocks, for NTSC and PAL. */
static const uint16_t noise_periods[2][16] = {
    { 4, 8, 16, 32, 64, 96, 128, 160, 202, 254, 380, 508, 762, 1016, 2034, 4068 },
    { 4, 8, 14, 30, 60, 88, 118, 148, 188, 236, 354, 472, 708, 944, 1890, 3778 },
};
static const uint16_t fine_noise_periods[2][32] = {
    { 4,   5,   6,   7,   9,   12,  15,  19,  23,  29,   37,   46,   58,   72,   91,   114,
      142, 178, 222, 278, 348, 435, 544, 681, 851, 1064, 1331, 1664, 2081, 2602, 3253, 4068 },
    { 3,   4,   6,   7,   9,   12,  15,  18,  23,  29,   36,   45,   56,   70,   88,   110,
      137, 171, 213, 266, 332, 414, 517, 644, 804, 1003, 1251, 1560, 1946, 2428, 3028, 3778 },
};
static const uint16_t dpcm_periods[2][16] = {
    { 428, 380, 340, 320, 286, 254, 226, 214, 190, 160, 142, 128, 106, 84, 72, 54 },
    { 398, 354, 316, 298, 276, 236, 210, 198, 176, 148, 132, 118, 98, 78, 66, 50 },
};
/* The triangle, then the 5E01's saw, square and sine. */
static const uint8_t waves[4][32] = {
    { 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5,  4,  3,  2,  1,  0,
      0,  1,  2,  3,  4,  5,  6, 7, 8, 9, 10, 11, 12, 13, 14, 15 },
    { 11, 11, 11, 11, 10, 10, 10, 10, 9, 9, 9, 9, 8, 8, 8, 8,
      7,  7,  7,  7,  6,  6,  6,  6,  5, 5, 5, 5, 4, 4, 4, 4 },
    { 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11,
      4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4,  4 },
    { 8, 9, 10, 12, 13, 14, 14, 15, 15, 15, 14, 14, 13, 12, 10, 9,
      8, 6, 5,  3,  2,  1,  1,  0,  0,  0,  1,  1,  2,  3,  5,  6 },
};

static void rewind_dpcm(KilnNes *nes)
{
    nes->dpcm.address = (uint16_t)(nes->channels[DPCM].registers[LOW] * 64);
    nes->dpcm.remaining = (uint16_t)(nes->channels[DPCM].registers[HIGH] * 16 + 1);
}

static void fetch_dpcm(KilnNes *nes)
{
    if (nes->dpcm.buffered || nes->dpcm.remaining == 0)
        return;

    const size_t at =
        (size_t)nes->bank * KILN_NES_BANK_SIZE + nes->dpcm.address++ % KILN_NES_BANK_SIZE;

    nes->dpcm.buffer = at < nes->memory_size ? nes->memory[at] : 0;
    nes->dpcm.buffered = true;
    if (--nes->dpcm.remaining == 0 && nes->channels[DPCM].registers[CONTROL] & DPCM_LOOP)
        rewind_dpcm(nes);
}

void kiln_nes_enable_dpcm(KilnNes *nes, bool enabled)
{
    if (!enabled)
        nes->dpcm.remaining = 0;
    else if (nes->dpcm.remaining == 0)
        rewind_dpcm(nes);
    fetch_dpcm(nes);
}

static void begin_dpcm_byte(KilnNes *nes)
{
    nes->dpcm.silent = !nes->dpcm.buffered;
    nes->dpcm.bits = nes->dpcm.buffer;
    nes->dpcm.buffered = false;
    fetch_dpcm(nes);
}

/* Up to the end of the byte. Notes each level, and returns how many of `count` bits it has taken.
 */
static uint32_t shift_dpcm(KilnNes *nes, uint32_t count, uint8_t *restrict levels)
{
    const uint32_t taken = MIN(count, 8U - nes->dpcm.bit_count % 8);
    uint32_t level = nes->dpcm.level, bits = nes->dpcm.bits;
    const uint32_t limit = nes->dpcm.silent ? 0 : DPCM_LEVELS;

    for (uint32_t i = 0; i < taken; i++, bits >>= 1) {
        const uint32_t change = 4 * (bits & 1) - 2;

        level += change & -(uint32_t)(level + change < limit);
        levels[i] = (uint8_t)level;
    }
    nes->dpcm.level = (uint8_t)level;
    nes->dpcm.bits = (uint8_t)bits;
    nes->dpcm.bit_count += (uint8_t)taken;
    if (nes->dpcm.bit_count % 8 == 0)
        begin_dpcm_byte(nes);
    return taken;
}

/* A byte at a time, where that cannot take the level to either end. */
static void skip_dpcm(KilnNes *nes, uint32_t bits)
{
    while (bits > 0) {
        if (bits >= 8 && nes->dpcm.bit_count % 8 == 0 && !nes->dpcm.silent &&
            nes->dpcm.level >= 16 && nes->dpcm.level < DPCM_LEVELS - 16) {
            nes->dpcm.level =
                (uint8_t)(nes->dpcm.level + 4 * __builtin_popcount(nes->dpcm.bits) - 16);
            begin_dpcm_byte(nes);
            bits -= 8;
        } else {
            bits -= shift_dpcm(nes, bits, (uint8_t[8]){ 0 });
        }
    }
}

/* When a channel steps within a stretch of time. All zero for one that stands still. */
typedef struct {
    uint32_t first, period, count;
    uint32_t reciprocal; /* of the period, in 2^-32 */
} Steps;

/* Moves the channel's timer past `end`. */
static Steps take_steps(KilnNesChannel *channel, uint32_t period, uint32_t end, bool wanted)
{
    const uint32_t first = channel->next, count = kiln_timer_skip(&channel->next, period, end);

    return count > 0 && wanted ? (Steps){ first, period, count, UINT32_MAX / period + 1 }
                               : (Steps){ 0 };
}

static inline uint32_t steps_before(Steps steps, uint32_t time)
{
    const int32_t distance = (int32_t)(time + steps.period - 1 - steps.first);

    return (uint32_t)((uint64_t)(uint32_t)MAX(distance, 0) * steps.reciprocal >> 32);
}

/* What the triangle, the noise and the samples give their network, up to the next quarter frame. */
typedef struct {
    Steps triangle, noise, dpcm;
    const uint8_t *wave;
    uint32_t wave_step, wave_gain, noise_height;
} Inputs;

/* A level or a bit for the start, and one for each step. The noise's register follows its bits. */
typedef struct {
    uint8_t dpcm[LONGEST_QUARTER / SHORTEST_DPCM + 2];
    uint8_t noise[LONGEST_QUARTER / SHORTEST_NOISE / 8 + 2 * sizeof(uint64_t)];
} Tracks;

static inline uint32_t triangle_after(const Inputs *inputs, uint32_t steps)
{
    return inputs->wave[(inputs->wave_step + steps) % 32] * inputs->wave_gain;
}

/* The noise is heard while its bit is 0. */
static inline uint32_t noise_after(const Inputs *inputs, const Tracks *tracks, uint32_t steps)
{
    return (~(uint32_t)tracks->noise[steps / 8] >> steps % 8 & 1) * inputs->noise_height;
}

/* At least 57 of the noise's bits. */
static inline uint64_t noise_from(const Tracks *tracks, uint32_t step)
{
    uint64_t word;

    memcpy(&word, &tracks->noise[step / 8], sizeof word);
    return GUINT64_FROM_LE(word) >> step % 8;
}

/* No bit that comes in reaches a tap within eight shifts, so those can be made at once. */
static void shift_noise(KilnNes *nes, Tracks *tracks, uint32_t count)
{
    const uint32_t tap = nes->channels[NOISE].registers[LOW] & SHORT_NOISE ? 6 : 1;
    uint32_t bits = nes->noise;

    for (uint32_t at = 0; at < count / 8 + sizeof(uint64_t); at++) {
        tracks->noise[at] = (uint8_t)bits;
        bits = bits >> 8 | ((bits ^ bits >> tap) & 0xFF) << 7;
    }
    nes->noise = noise_from(tracks, count) & 0x7FFF;
}

/*
 * The size of a step depends on the other two channels. Putting all steps in order would take
 * branches that no processor can foresee, so each channel looks up where the others stand. Within a
 * clock the samples step first and the noise last.
 */
static void draw_others(KilnNes *nes, const KilnOutput *output, Inputs in, const Tracks *tracks)
{
    enum { WORD = 56 };
    const float *mixed = nes->others_mixed;
    KILN_PEN(pen, output, &nes->other_level, ((KilnLevel){ 1, 0 }), nes->other_time,
             mixed[tracks->dpcm[0] + triangle_after(&in, 0) + noise_after(&in, tracks, 0)]);

    for (uint32_t i = 0, time = in.dpcm.first; i < in.dpcm.count; i++, time += in.dpcm.period) {
        const float *curve = &mixed[triangle_after(&in, steps_before(in.triangle, time)) +
                                    noise_after(&in, tracks, steps_before(in.noise, time))];

        kiln_pen_move(&pen, time, curve[tracks->dpcm[i + 1]] - curve[tracks->dpcm[i]]);
    }
    for (uint32_t i = 0, time = in.triangle.first; i < in.triangle.count;
         i++, time += in.triangle.period) {
        const float *curve = &mixed[tracks->dpcm[steps_before(in.dpcm, time + 1)] +
                                    noise_after(&in, tracks, steps_before(in.noise, time))];

        kiln_pen_move(&pen, time,
                      curve[triangle_after(&in, i + 1)] - curve[triangle_after(&in, i)]);
    }
    for (uint32_t done = 0; done < in.noise.count; done += WORD) {
        const uint64_t bits = noise_from(tracks, done);
        const uint64_t within = (UINT64_C(1) << MIN(in.noise.count - done, (uint32_t)WORD)) - 1;
        uint32_t height = bits & 1 ? 0 : in.noise_height;

        for (uint64_t edges = (bits ^ bits >> 1) & within; edges; edges &= edges - 1) {
            const uint32_t time =
                in.noise.first + (done + (uint32_t)__builtin_ctzll(edges)) * in.noise.period;
            const float *curve = &mixed[tracks->dpcm[steps_before(in.dpcm, time + 1)] +
                                        triangle_after(&in, steps_before(in.triangle, time + 1))];

            kiln_pen_move(&pen, time, curve[height ^ in.noise_height] - curve[height]);
            height ^= in.noise_height;
        }
    }
    kiln_pen_lift(&pen);
}

static Steps run_dpcm(KilnNes *nes, const KilnOutput *output, uint32_t end, Tracks *tracks)
{
    KilnNesChannel *dpcm = &nes->channels[DPCM];
    const bool muted = output->muted >> DPCM & 1;
    const bool idle = nes->dpcm.silent && !nes->dpcm.buffered;
    const Steps steps =
        take_steps(dpcm, dpcm_periods[nes->pal][dpcm->registers[CONTROL] & 15], end, true);

    if (idle)
        nes->dpcm.bit_count += (uint8_t)steps.count;
    else if (output->skipping || muted)
        skip_dpcm(nes, steps.count);
    tracks->dpcm[0] = muted ? 0 : nes->dpcm.level;
    if (idle || output->skipping || muted)
        return (Steps){ 0 };
    for (uint32_t done = 0; done < steps.count;)
        done += shift_dpcm(nes, steps.count - done, &tracks->dpcm[1 + done]);
    return steps;
}

void kiln_nes_run_others(KilnNes *nes, const KilnOutput *output, uint32_t end)
{
    KilnNesChannel *triangle = &nes->channels[TRIANGLE], *noise = &nes->channels[NOISE];
    const uint32_t triangle_period = kiln_nes_timer(triangle) + 1,
                   noise_volume = kiln_nes_volume(noise);
    const uint32_t noise_period = nes->is_5e01
                                      ? fine_noise_periods[nes->pal][noise->registers[LOW] & 31]
                                      : noise_periods[nes->pal][noise->registers[LOW] & 15];
    const bool moving = triangle->length > 0 && triangle->decay > 0;
    Tracks tracks;

    /* Until it first moves, the triangle gives nothing. */
    nes->triangle_started |= moving;
    /* The two shortest periods are far above hearing, and leave the triangle at its middle. */
    if (moving && triangle_period <= 2)
        triangle->step = 8;

    const Inputs inputs = {
        take_steps(triangle, triangle_period, end,
                   moving && triangle_period > 2 && !output->skipping),
        take_steps(noise, noise_period, end, noise_volume > 0 && !output->skipping),
        run_dpcm(nes, output, end, &tracks),
        waves[nes->is_5e01 ? triangle->registers[SWEEP] & 3 : 0],
        triangle->step,
        nes->triangle_started && !(output->muted >> TRIANGLE & 1) ? 3 : 0,
        output->muted >> NOISE & 1 ? 0 : 2 * noise_volume,
    };

    tracks.noise[0] = (uint8_t)nes->noise;
    if (inputs.noise.count > 0)
        shift_noise(nes, &tracks, inputs.noise.count);
    draw_others(nes, output, inputs, &tracks);
    triangle->step += inputs.triangle.count;
    nes->other_time = end;
}
