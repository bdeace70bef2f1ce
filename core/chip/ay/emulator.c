#include "core/chip/ay/emulator.h"

#include "core/dsp/pen.h"

#include <glib.h>

enum { NOISE = KILN_AY_NOISE_TIMER, ENVELOPE = KILN_AY_ENVELOPE_TIMER };
enum { HOLD = 1, ALTERNATE = 2, ATTACK = 4, CONTINUE = 8 };

/*
 * Each output is a resistor that the level chooses, against a fixed network. These ohms were fitted
 * for MAME: the AY's to Matthew Westcott's measurements, the YM2149's to its data sheet.
 */
static const float ay_ohms[16] = {
    15950, 15350, 15090, 14760, 14275, 13620, 12890, 11370,
    10600, 8590,  7190,  5985,  4820,  3945,  3017,  2345,
};
static const float ym_ohms[32] = {
    103350, 73770, 52657, 37586, 32125, 27458, 24269, 21451, 18447, 15864, 14009,
    12371,  10506, 8922,  7787,  6796,  5689,  4763,  4095,  3521,  2909,  2403,
    2043,   1737,  1397,  1123,  925,   762,   578,   438,   332,   251,
};
/* The conductance of that network, with a load of 1 kΩ. */
static const float AY_NETWORK = 1e-3F + 1 / 800e3F + 1 / 8e6F;
static const float YM_NETWORK = 1e-3F + 1 / 630.0F + 1 / 801.0F;
/* Sunsoft's three outputs share one network, which compresses their sum. */
static const float SUNSOFT_KNEE = 2.39F, SUNSOFT_TOP = 5.27F;

static bool has_32_steps(KilnAyModel model)
{
    return model != KILN_AY_8910 && model != KILN_AY_8914;
}

static float voltage(KilnAyModel model, uint32_t step)
{
    const float conductance = 1 / (has_32_steps(model) ? ym_ohms[step] : ay_ohms[step / 2]);

    if (model == KILN_AY_SUNSOFT)
        return conductance;
    return conductance / (conductance + (has_32_steps(model) ? YM_NETWORK : AY_NETWORK));
}

/* A counter that is already past its new period has fired, and keeps what is left over. */
static void set_period(KilnAy *ay, uint32_t timer, uint32_t period, uint32_t unit)
{
    const bool due = ay->timers[timer].period > 0 && ay->timers[timer].next == ay->time;
    const uint32_t elapsed = due ? 0 : ay->time + ay->timers[timer].period - ay->timers[timer].next;

    period = MAX(period, 1U) * unit;
    if (period == ay->timers[timer].period)
        return;
    ay->timers[timer].period = period;
    ay->timers[timer].next = ay->time + period - elapsed % period;
    ay->timers[timer].count += due + (timer == ENVELOPE ? elapsed >= period : elapsed / period);
}

static void update_periods(KilnAy *ay)
{
    const uint8_t *registers = ay->registers;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++)
        set_period(ay, i, (registers[2 * i + 1] & 15U) << 8 | registers[2 * i], 1);
    set_period(ay, NOISE, registers[KILN_AY_NOISE] & 31, 2);
    set_period(ay, ENVELOPE,
               (uint32_t)registers[KILN_AY_ENVELOPE_HIGH] << 8 | registers[KILN_AY_ENVELOPE_LOW],
               has_32_steps(ay->model) ? 1 : 2);
}

void kiln_ay_outputs_init(KilnAyOutputs *outputs, KilnAyModel model, float crosstalk)
{
    *outputs = (KilnAyOutputs){ .pan = { { 1, crosstalk }, { 1, 1 }, { crosstalk, 1 } } };
    for (uint32_t step = 1; step < 32; step++)
        outputs->levels[step] =
            (voltage(model, step) - voltage(model, 0)) / (voltage(model, 31) - voltage(model, 0));
}

void kiln_ay_reset(KilnAy *ay, KilnAyModel model, float crosstalk)
{
    *ay = (KilnAy){ model, .noise = 1 };
    kiln_ay_outputs_init(&ay->outputs, model, crosstalk);
    update_periods(ay);
}

bool kiln_ay_envelope_rests(uint8_t shape, uint32_t position)
{
    return position >= 32 && (shape & (CONTINUE | HOLD)) != CONTINUE;
}

uint32_t kiln_ay_envelope_step(uint8_t shape, uint32_t position)
{
    const bool attack = shape & ATTACK, alternate = shape & ALTERNATE;

    if (kiln_ay_envelope_rests(shape, position))
        return shape & CONTINUE && attack != alternate ? 31 : 0;
    return (attack != (alternate && position & 32) ? position : ~position) & 31;
}

static uint32_t envelope_position(const KilnAy *ay)
{
    return ay->timers[ENVELOPE].count * (has_32_steps(ay->model) ? 1 : 2);
}

/* How far a channel's envelope is shifted down, or -1 if its amplitude is fixed. */
static int32_t envelope_shift(const KilnAy *ay, uint32_t channel)
{
    const int32_t mode = ay->registers[KILN_AY_AMPLITUDE + channel] >> 4;

    if (ay->model == KILN_AY_8914)
        return mode & 3 ? 3 - (mode & 3) : -1;
    return mode & 1 ? 0 : -1;
}

/* What a channel gives to each side while its tone and the noise let it through. */
static inline KilnLevel height_of(const KilnAy *ay, uint32_t channel, uint32_t steady)
{
    const int32_t shift = envelope_shift(ay, channel);
    const uint32_t step =
        shift < 0
            ? (ay->registers[KILN_AY_AMPLITUDE + channel] & 15U) * 2 + 1
            : kiln_ay_envelope_step(ay->registers[KILN_AY_SHAPE], envelope_position(ay)) >> shift;
    const float high = ay->outputs.levels[step] - ay->outputs.levels[1];
    const float level = steady >> channel & 1 ? high / 2 : high;

    return (KilnLevel){ level * ay->outputs.pan[channel][0], level * ay->outputs.pan[channel][1] };
}

/* Fires a timer if it is due. Which ones are is too irregular to branch on. */
static inline uint32_t fire(KilnAy *ay, uint32_t timer, uint32_t time)
{
    const uint32_t due = ay->timers[timer].next == time;

    ay->timers[timer].next += -due & ay->timers[timer].period;
    ay->timers[timer].count += due;
    return due;
}

static void play(KilnAy *ay, const KilnOutput *output, uint32_t end, uint32_t steady)
{
    const uint32_t off = ay->registers[KILN_AY_MIXER], heard = ~output->muted;
    KilnLevel heights[KILN_AY_CHANNELS][2] = { 0 }; /* when shut, and when open */
    uint32_t noise = ay->noise;
    KILN_PEN(pen, output, &ay->level);

    for (uint32_t time = ay->time, next; time < end; time = next) {
        const bool stale = fire(ay, ENVELOPE, time) || time == ay->time;
        const uint32_t shifted = noise >> 1 | ((noise ^ noise >> 3) & 1) << 16;
        KilnLevel sum = { 0 };

        noise ^= -fire(ay, NOISE, time) & (noise ^ shifted);
        next = MIN(MIN(ay->timers[NOISE].next, ay->timers[ENVELOPE].next), end);
        for (uint32_t i = 0; stale && i < KILN_AY_CHANNELS; i++)
            if (time == ay->time || envelope_shift(ay, i) >= 0)
                heights[i][1] = height_of(ay, i, steady);
#pragma GCC unroll 3
        for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
            fire(ay, i, time);
            next = MIN(next, ay->timers[i].next);

            const uint32_t open = (ay->timers[i].count | (off | steady) >> i) &
                                  (noise | off >> (i + 3)) & heard >> i & 1;

            sum.left += heights[i][open].left;
            sum.right += heights[i][open].right;
        }
        if (ay->model == KILN_AY_SUNSOFT)
            sum.left = sum.right = SUNSOFT_TOP * sum.left / (SUNSOFT_KNEE + sum.left);
        kiln_pen_set(&pen, time, sum.left, sum.right);
    }
    kiln_pen_lift(&pen);
    ay->noise = noise;
}

/* A bit for each generator that can be heard; *steady gets the tones that are too high for that. */
static uint32_t audible_timers(const KilnAy *ay, const KilnOutput *output, uint32_t *steady)
{
    const uint32_t on = ~(uint32_t)ay->registers[KILN_AY_MIXER];
    uint32_t timers = 0;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        const bool enveloped = envelope_shift(ay, i) >= 0;

        if (!enveloped && !(ay->registers[KILN_AY_AMPLITUDE + i] & 15))
            continue;
        if (kiln_output_is_ultrasonic(output, 2 * ay->timers[i].period))
            *steady |= on & 1U << i;
        timers |= (on & ~*steady & 1U << i) | (on >> (i + 3) & 1) << NOISE;
        timers |= (uint32_t)(enveloped && !kiln_ay_envelope_rests(ay->registers[KILN_AY_SHAPE],
                                                                  envelope_position(ay)))
                  << ENVELOPE;
    }
    return output->skipping ? 0 : timers;
}

static void run(KilnAy *ay, const KilnOutput *output, uint32_t end)
{
    if (end <= ay->time)
        return;

    update_periods(ay);

    uint32_t steady = 0;
    const uint32_t audible = audible_timers(ay, output, &steady);

    for (uint32_t i = 0; i < KILN_AY_TIMERS; i++)
        if (!(audible >> i & 1))
            ay->timers[i].count += kiln_timer_skip(&ay->timers[i].next, ay->timers[i].period, end);
    play(ay, output, end, steady);
    /* Only its place within two ramps matters after the first. */
    if (ay->timers[ENVELOPE].count >= 128)
        ay->timers[ENVELOPE].count = 64 + ay->timers[ENVELOPE].count % 64;
    ay->time = end;
}

void kiln_ay_write(KilnAy *ay, const KilnOutput *output, uint32_t time, uint16_t address,
                   uint8_t value)
{
    run(ay, output, time);
    ay->registers[address] = value;
    if (address == KILN_AY_SHAPE) {
        update_periods(ay);
        ay->timers[ENVELOPE].count = 0;
    }
}

void kiln_ay_end_block(KilnAy *ay, const KilnOutput *output, uint32_t clocks)
{
    run(ay, output, clocks);
    for (uint32_t i = 0; i < KILN_AY_TIMERS; i++)
        ay->timers[i].next -= clocks;
    ay->time = 0;
}
