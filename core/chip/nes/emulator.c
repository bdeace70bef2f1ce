#include "core/chip/nes/others.h"
#include "core/dsp/pen.h"

#include <glib.h>

enum { TRIANGLE = KILN_NES_TRIANGLE, DPCM = KILN_NES_DPCM };
enum { CONTROL, SWEEP, LOW, HIGH };
enum { HALT = 0x20, TRIANGLE_HALT = 0x80 };
enum { SWEEP_ON = 0x80, SWEEP_UP = 8, MAX_TIMER = 0x7FF };
/* In clocks, for NTSC and PAL. */
static const uint16_t quarter_frames[2][4] = { { 7459, 7456, 7458, 7457 },
                                               { 8315, 8314, 8312, 8313 } };
/* The longer sequence has a step that does nothing before its last. */
static const uint16_t fifth_step[] = { 7452, 8312 };
static const uint8_t lengths[32] = {
    10, 254, 20, 2,  40, 4,  80, 6,  160, 8,  60, 10, 14, 12, 26, 14,
    12, 16,  24, 18, 48, 20, 96, 22, 192, 24, 72, 26, 16, 28, 32, 30,
};
/* A bit per eighth of the cycle. */
static const uint8_t duty_cycles[2][4] = { { 0x02, 0x06, 0x1E, 0xF9 }, { 0x02, 0x06, 0x0E, 0x1E } };
/* The first pulse's adder lacks a carry, so it sweeps up by one more. */
static int32_t sweep_target(const KilnNesChannel *channel, uint32_t index)
{
    const int32_t timer = (int32_t)kiln_nes_timer(channel),
                  change = timer >> (channel->registers[SWEEP] & 7);

    return channel->registers[SWEEP] & SWEEP_UP ? timer - change - (index == 0) : timer + change;
}

static bool out_of_range(const KilnNesChannel *channel, uint32_t index)
{
    return kiln_nes_timer(channel) < 8 || sweep_target(channel, index) > MAX_TIMER;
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

void kiln_nes_reset(KilnNes *nes, bool pal, bool is_5e01)
{
    *nes = (KilnNes){ .pal = pal,
                      .is_5e01 = is_5e01,
                      .noise = 1,
                      .dpcm.silent = true,
                      .next_frame = quarter_frames[pal][0] };
    nes->channels[TRIANGLE].step = 7;
    for (uint32_t sum = 0; sum < KILN_NES_OTHER_SUMS; sum++)
        nes->others_mixed[sum] = mix_others(sum);
}

/* For a cycle of eight bits, the lowest first: how many steps from `step` on it takes to change. */
static inline uint32_t steps_to_edge(uint32_t cycle, uint32_t step)
{
    const uint32_t ahead = cycle * 0x101 >> step % 8;

    return (uint32_t)__builtin_ctz((ahead & 1 ? ~ahead : ahead) | 0x100);
}

static void run_pulses(KilnNes *nes, const KilnOutput *output, uint32_t end)
{
    KilnNesChannel *pulses = nes->channels;
    uint32_t periods[2], volumes[2], cycles[2], edges[2];

    for (uint32_t i = 0; i < 2; i++) {
        periods[i] = 2 * (kiln_nes_timer(&pulses[i]) + 1);
        volumes[i] =
            out_of_range(&pulses[i], i) || output->muted >> i & 1 ? 0 : kiln_nes_volume(&pulses[i]);
        cycles[i] = duty_cycles[nes->is_5e01][pulses[i].registers[CONTROL] >> 6];
        edges[i] = pulses[i].next + (steps_to_edge(cycles[i], pulses[i].step) - 1) * periods[i];
        if (volumes[i] == 0 || output->skipping) {
            pulses[i].step += kiln_timer_skip(&pulses[i].next, periods[i], end);
            edges[i] = end;
        }
    }

    KILN_MONO_PEN(pen, output, &nes->pulse_level);

    for (uint32_t time = nes->pulse_time;;) {
        const uint32_t i = edges[1] < edges[0];

        kiln_pen_set(&pen, time,
                     mix_pulses((cycles[0] >> pulses[0].step % 8 & 1) * volumes[0] +
                                (cycles[1] >> pulses[1].step % 8 & 1) * volumes[1]));
        time = edges[i];
        if (time >= end)
            break;
        pulses[i].step += steps_to_edge(cycles[i], pulses[i].step);
        pulses[i].next = time + periods[i];
        edges[i] = time + steps_to_edge(cycles[i], pulses[i].step) * periods[i];
    }
    for (uint32_t i = 0; i < 2; i++)
        pulses[i].step += kiln_timer_skip(&pulses[i].next, periods[i], end);
    kiln_pen_lift(&pen);
    nes->pulse_time = end;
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

/* Software may write the DAC thousands of times a second, which need not disturb the pulses. */
static void run(KilnNes *nes, const KilnOutput *output, uint32_t end, bool with_pulses)
{
    while (nes->next_frame <= end) {
        if (!output->skipping) {
            run_pulses(nes, output, nes->next_frame);
            kiln_nes_run_others(nes, output, nes->next_frame);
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
        kiln_nes_run_others(nes, output, end);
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
    kiln_nes_enable_dpcm(nes, value >> DPCM & 1);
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
