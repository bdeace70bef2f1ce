#include "core/chip/nes/emulator.h"

#include "core/dsp/bits.h"
#include "core/dsp/pen.h"

#include <glib.h>

enum { TRIANGLE = KILN_NES_TRIANGLE, NOISE = KILN_NES_NOISE, DPCM = KILN_NES_DPCM };
enum { CONTROL, SWEEP, LOW, HIGH };
enum { CONSTANT_VOLUME = 0x10, HALT = 0x20, TRIANGLE_HALT = 0x80, DPCM_LOOP = 0x40 };
enum { SWEEP_ON = 0x80, SWEEP_UP = 8, SHORT_NOISE = 0x80, MAX_TIMER = 0x7FF, DPCM_LEVELS = 128 };

/* In clocks, for NTSC and PAL. */
static const uint16_t quarter_frames[2][4] = { { 7459, 7456, 7458, 7457 },
                                               { 8315, 8314, 8312, 8313 } };
/* The longer sequence has a step that does nothing before its last. */
static const uint16_t fifth_step[] = { 7452, 8312 };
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
static const uint8_t lengths[32] = {
    10, 254, 20, 2,  40, 4,  80, 6,  160, 8,  60, 10, 14, 12, 26, 14,
    12, 16,  24, 18, 48, 20, 96, 22, 192, 24, 72, 26, 16, 28, 32, 30,
};
/* A bit per eighth of the cycle. */
static const uint8_t duty_cycles[2][4] = { { 0x02, 0x06, 0x1E, 0xF9 }, { 0x02, 0x06, 0x0E, 0x1E } };

void kiln_nes_reset(KilnNes *nes, bool pal, bool is_5e01)
{
    *nes = (KilnNes){ .pal = pal,
                      .is_5e01 = is_5e01,
                      .noise = 1,
                      .dpcm.silent = true,
                      .next_frame = quarter_frames[pal][0] };
    nes->channels[TRIANGLE].step = 7;
}

static uint32_t timer_of(const KilnNesChannel *channel)
{
    return (channel->registers[HIGH] & 7U) << 8 | channel->registers[LOW];
}

static uint32_t volume_of(const KilnNesChannel *channel)
{
    if (channel->length == 0)
        return 0;
    return channel->registers[CONTROL] & CONSTANT_VOLUME ? channel->registers[CONTROL] & 15U
                                                         : channel->decay;
}

/* The first pulse's adder lacks a carry, so it sweeps up by one more. */
static int32_t sweep_target(const KilnNesChannel *channel, uint32_t index)
{
    const int32_t timer = (int32_t)timer_of(channel),
                  change = timer >> (channel->registers[SWEEP] & 7);

    return channel->registers[SWEEP] & SWEEP_UP ? timer - change - (index == 0) : timer + change;
}

static bool out_of_range(const KilnNesChannel *channel, uint32_t index)
{
    return timer_of(channel) < 8 || sweep_target(channel, index) > MAX_TIMER;
}

/* The two networks, in the usual approximation by the sum of their inputs. */
static float mix_pulses(uint32_t sum)
{
    return 0.9552F * (float)sum / (81.28F + (float)sum);
}

static float mix_others(uint32_t sum)
{
    return 1.6367F * (float)sum / (243.29F + (float)sum);
}

static inline void draw(KilnPen *pen, uint32_t time, float level)
{
    kiln_pen_set(pen, time, level, level);
}

static void run_pulses(KilnNes *nes, const KilnOutput *output, uint32_t end)
{
    KilnNesChannel *pulses = nes->channels;
    uint32_t periods[2], volumes[2], cycles[2], edges[2];
    KILN_PEN(pen, output, &nes->pulse_level);

    for (uint32_t i = 0; i < 2; i++) {
        periods[i] = 2 * (timer_of(&pulses[i]) + 1);
        volumes[i] =
            out_of_range(&pulses[i], i) || output->muted >> i & 1 ? 0 : volume_of(&pulses[i]);
        cycles[i] = duty_cycles[nes->is_5e01][pulses[i].registers[CONTROL] >> 6];
        edges[i] =
            pulses[i].next + (kiln_steps_to_edge(cycles[i], pulses[i].step) - 1) * periods[i];
        if (volumes[i] == 0 || output->skipping) {
            pulses[i].step += kiln_timer_skip(&pulses[i].next, periods[i], end);
            edges[i] = end;
        }
    }
    for (uint32_t time = nes->pulse_time;;) {
        const uint32_t i = edges[1] < edges[0];

        draw(&pen, time,
             mix_pulses((cycles[0] >> pulses[0].step % 8 & 1) * volumes[0] +
                        (cycles[1] >> pulses[1].step % 8 & 1) * volumes[1]));
        time = edges[i];
        if (time >= end)
            break;
        pulses[i].step += kiln_steps_to_edge(cycles[i], pulses[i].step);
        pulses[i].next = time + periods[i];
        edges[i] = time + kiln_steps_to_edge(cycles[i], pulses[i].step) * periods[i];
    }
    for (uint32_t i = 0; i < 2; i++)
        pulses[i].step += kiln_timer_skip(&pulses[i].next, periods[i], end);
    kiln_pen_lift(&pen);
    nes->pulse_time = end;
}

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

static void begin_dpcm_byte(KilnNes *nes)
{
    nes->dpcm.silent = !nes->dpcm.buffered;
    nes->dpcm.bits = nes->dpcm.buffer;
    nes->dpcm.buffered = false;
    fetch_dpcm(nes);
}

static inline void step_dpcm(KilnNes *nes)
{
    const uint32_t level = nes->dpcm.level + 4 * (nes->dpcm.bits & 1U) - 2;

    if (!nes->dpcm.silent && level < DPCM_LEVELS)
        nes->dpcm.level = (uint8_t)level;
    nes->dpcm.bits >>= 1;
    if (++nes->dpcm.bit_count % 8 == 0)
        begin_dpcm_byte(nes);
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
            step_dpcm(nes);
            bits--;
        }
    }
}

static uint32_t shifted_noise(uint32_t noise, uint32_t tap)
{
    return noise >> 1 | ((noise ^ noise >> tap) & 1) << 14;
}

static uint32_t height_of(uint32_t shape, uint32_t step)
{
    enum { TRIANGLE_SHAPE, SAW, SQUARE };
    static const uint8_t half_sine[16] = { 8,  9,  10, 12, 13, 14, 14, 15,
                                           15, 15, 14, 14, 13, 12, 10, 9 };

    if (shape == TRIANGLE_SHAPE)
        return (step & 16 ? step : ~step) & 15;
    if (shape == SAW)
        return 11 - step / 4;
    if (shape == SQUARE)
        return step < 16 ? 11 : 4;
    return step <= 16 ? half_sine[step % 16] : 15U - half_sine[step % 16];
}

static void run_others(KilnNes *nes, const KilnOutput *output, uint32_t end)
{
    KilnNesChannel *triangle = &nes->channels[TRIANGLE], *noise = &nes->channels[NOISE],
                   *dpcm = &nes->channels[DPCM];
    const uint32_t triangle_period = timer_of(triangle) + 1, noise_volume = volume_of(noise);
    const uint32_t noise_period = nes->is_5e01
                                      ? fine_noise_periods[nes->pal][noise->registers[LOW] & 31]
                                      : noise_periods[nes->pal][noise->registers[LOW] & 15];
    const uint32_t shape = nes->is_5e01 ? triangle->registers[SWEEP] & 3 : 0;
    const uint32_t dpcm_period = dpcm_periods[nes->pal][dpcm->registers[CONTROL] & 15];

    const bool moving = triangle->length > 0 && triangle->decay > 0;

    /* Until it first moves, the triangle gives nothing. */
    nes->triangle_started |= moving;

    const uint32_t heard = ~output->muted & ~((uint32_t)!nes->triangle_started << TRIANGLE);

    /* The two shortest periods are far above hearing, and leave the triangle at its middle. */
    if (moving && triangle_period <= 2)
        triangle->step = 8;
    if (!moving || triangle_period <= 2 || output->skipping)
        kiln_timer_skip(&triangle->next, triangle_period, end);
    if (noise_volume == 0 || output->skipping)
        kiln_timer_skip(&noise->next, noise_period, end);
    if (nes->dpcm.silent && !nes->dpcm.buffered)
        nes->dpcm.bit_count += (uint8_t)kiln_timer_skip(&dpcm->next, dpcm_period, end);
    else if (output->skipping)
        skip_dpcm(nes, kiln_timer_skip(&dpcm->next, dpcm_period, end));

    const uint32_t tap = noise->registers[LOW] & SHORT_NOISE ? 6 : 1;
    const uint32_t noise_height = (heard >> NOISE & 1) * 2 * noise_volume;
    uint32_t bits = nes->noise, shift_at = noise->next;
    KILN_PEN(pen, output, &nes->other_level);

    for (uint32_t time = nes->other_time; time < end;) {
        const uint32_t sum = (heard >> TRIANGLE & 1) * 3 * height_of(shape, triangle->step % 32) +
                             (heard >> DPCM & 1) * nes->dpcm.level;
        const float levels[] = { mix_others(sum + noise_height), mix_others(sum) };

        draw(&pen, time, levels[bits & 1]);
        time = MIN(MIN(triangle->next, dpcm->next), end);
        for (; shift_at < time; shift_at += noise_period) {
            bits = shifted_noise(bits, tap);
            draw(&pen, shift_at, levels[bits & 1]);
        }
        if (time == end)
            break;
        if (time == shift_at) {
            bits = shifted_noise(bits, tap);
            shift_at += noise_period;
        }
        if (time == triangle->next) {
            triangle->step++;
            triangle->next += triangle_period;
        }
        if (time == dpcm->next) {
            step_dpcm(nes);
            dpcm->next += dpcm_period;
        }
    }
    kiln_pen_lift(&pen);
    nes->noise = (uint16_t)bits;
    noise->next = shift_at;
    nes->other_time = end;
}

static void clock_envelope(KilnNesChannel *channel)
{
    if (channel->restart || channel->decay_wait-- == 0) {
        channel->decay_wait = channel->registers[CONTROL] & 15;
        if (channel->restart || channel->decay > 0 || channel->registers[CONTROL] & HALT)
            channel->decay = channel->restart ? 15 : (channel->decay - 1) & 15;
    }
    channel->restart = false;
}

static void clock_linear_counter(KilnNesChannel *triangle)
{
    if (triangle->restart)
        triangle->decay = triangle->registers[CONTROL] & 0x7F;
    else if (triangle->decay > 0)
        triangle->decay--;
    triangle->restart &= (triangle->registers[CONTROL] & TRIANGLE_HALT) != 0;
}

static void clock_sweep(KilnNesChannel *channel, uint32_t index)
{
    const uint8_t sweep = channel->registers[SWEEP];

    if (channel->sweep_wait == 0 && sweep & SWEEP_ON && sweep & 7 &&
        !out_of_range(channel, index)) {
        const int32_t target = sweep_target(channel, index);

        channel->registers[LOW] = (uint8_t)target;
        channel->registers[HIGH] = (uint8_t)(target >> 8);
    }
    if (channel->sweep_restart || channel->sweep_wait-- == 0)
        channel->sweep_wait = sweep >> 4 & 7;
    channel->sweep_restart = false;
}

static void clock_quarter_frame(KilnNes *nes, bool half)
{
    for (uint32_t index = 0; index < DPCM; index++) {
        KilnNesChannel *channel = &nes->channels[index];

        if (index == TRIANGLE)
            clock_linear_counter(channel);
        else
            clock_envelope(channel);
        if (half && channel->length > 0 &&
            !(channel->registers[CONTROL] & (index == TRIANGLE ? TRIANGLE_HALT : HALT)))
            channel->length--;
        if (half && index < TRIANGLE)
            clock_sweep(channel, index);
    }
}

/* A level written to the DAC, as software does thousands of times a second, leaves the pulses be.
 */
static void run(KilnNes *nes, const KilnOutput *output, uint32_t end, bool with_pulses)
{
    while (nes->next_frame <= end) {
        if (!output->skipping) {
            run_pulses(nes, output, nes->next_frame);
            run_others(nes, output, nes->next_frame);
        }
        nes->frame = (nes->frame + 1) % 4;
        clock_quarter_frame(nes, nes->frame % 2 == 0);
        nes->next_frame += quarter_frames[nes->pal][nes->frame];
        if (nes->five_steps && nes->frame == 3)
            nes->next_frame += fifth_step[nes->pal];
    }
    if (with_pulses && nes->pulse_time < end)
        run_pulses(nes, output, end);
    if (nes->other_time < end)
        run_others(nes, output, end);
}

static void write_channel(KilnNes *nes, uint32_t index, uint32_t number, uint8_t value)
{
    KilnNesChannel *channel = &nes->channels[index];

    channel->registers[number] = value;
    channel->sweep_restart |= number == SWEEP;
    if (number != HIGH)
        return;
    channel->restart = true;
    if (nes->enabled >> index & 1)
        channel->length = lengths[value >> 3];
    if (index < TRIANGLE)
        channel->step = 0;
}

static void write_status(KilnNes *nes, uint8_t value)
{
    nes->enabled = value;
    for (uint32_t index = 0; index < DPCM; index++)
        if (!(value >> index & 1))
            nes->channels[index].length = 0;
    if (!(value >> DPCM & 1))
        nes->dpcm.remaining = 0;
    else if (nes->dpcm.remaining == 0)
        rewind_dpcm(nes);
    fetch_dpcm(nes);
}

void kiln_nes_write(KilnNes *nes, const KilnOutput *output, uint32_t time, uint16_t address,
                    uint8_t value)
{
    run(nes, output, time, address != KILN_NES_DPCM_LEVEL);
    if (address == KILN_NES_DPCM_LEVEL) {
        nes->dpcm.level = value & 0x7F;
    } else if (address < 4 * KILN_NES_CHANNELS) {
        write_channel(nes, address / 4, address % 4, value);
    } else if (address == KILN_NES_STATUS) {
        write_status(nes, value);
    } else if (address == KILN_NES_BANK) {
        nes->bank = value;
    } else if (address == KILN_NES_FRAME_COUNTER) {
        nes->five_steps = value & 0x80;
        nes->frame = 0;
        nes->next_frame = time + quarter_frames[nes->pal][0];
        if (nes->five_steps)
            clock_quarter_frame(nes, true);
    }
}

void kiln_nes_end_block(KilnNes *nes, const KilnOutput *output, uint32_t clocks)
{
    run(nes, output, clocks, true);
    for (uint32_t index = 0; index < KILN_NES_CHANNELS; index++)
        nes->channels[index].next -= clocks;
    nes->next_frame -= clocks;
    nes->pulse_time = nes->other_time = 0;
}
