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

inline bool kiln_ay_envelope_rests(uint8_t shape, uint32_t position)
{
    return position >= 32 && (shape & (CONTINUE | HOLD)) != CONTINUE;
}

inline uint32_t kiln_ay_envelope_step(uint8_t shape, uint32_t position)
{
    const bool attack = shape & ATTACK, alternate = shape & ALTERNATE;

    if (kiln_ay_envelope_rests(shape, position))
        return shape & CONTINUE && attack != alternate ? 31 : 0;
    return (attack != (alternate && position & 32) ? position : ~position) & 31;
}

static uint32_t envelope_position(const KilnAy *ay, uint32_t count)
{
    return count * (has_32_steps(ay->model) ? 1 : 2);
}

/* How far a channel's envelope is shifted down, or -1 if its amplitude is fixed. */
static int32_t envelope_shift(const KilnAy *ay, uint32_t channel)
{
    const int32_t mode = ay->registers[KILN_AY_AMPLITUDE + channel] >> 4;

    if (ay->model == KILN_AY_8914)
        return mode & 3 ? 3 - (mode & 3) : -1;
    return mode & 1 ? 0 : -1;
}

/* How a channel sounds until the next write. */
typedef struct {
    uint32_t timers; /* a bit for each generator that it follows */
    int32_t shift;   /* of the envelope, if that is among them */
    float height;    /* otherwise, while its tone and the noise let it through */
    float share;     /* of that: a half for a tone that is too high to hear */
} Voicing;

static inline float height_at(const KilnAy *ay, uint32_t step)
{
    return ay->outputs.levels[step] - ay->outputs.levels[1];
}

static inline float envelope_height(const KilnAy *ay, uint32_t count, int32_t shift)
{
    return height_at(
        ay,
        kiln_ay_envelope_step(ay->registers[KILN_AY_SHAPE], envelope_position(ay, count)) >> shift);
}

static Voicing voicing_of(const KilnAy *ay, const KilnOutput *output, uint32_t channel)
{
    const uint32_t on = ~(uint32_t)ay->registers[KILN_AY_MIXER] >> channel;
    const uint32_t count = ay->timers[ENVELOPE].count;
    const int32_t shift = envelope_shift(ay, channel);
    const bool steady = on & 1 && kiln_output_is_ultrasonic(output, 2 * ay->timers[channel].period);
    const bool ramps = shift >= 0 && !kiln_ay_envelope_rests(ay->registers[KILN_AY_SHAPE],
                                                             envelope_position(ay, count));
    const float height =
        shift < 0 ? height_at(ay, (ay->registers[KILN_AY_AMPLITUDE + channel] & 15U) * 2 + 1)
                  : envelope_height(ay, count, shift);

    if (height == 0 && !ramps)
        return (Voicing){ 0 };
    return (Voicing){
        (uint32_t)(on & 1 && !steady) << channel | (on >> KILN_AY_CHANNELS & 1) << NOISE |
            (uint32_t)ramps << ENVELOPE,
        shift,
        height,
        output->muted >> channel & 1 ? 0
        : steady                     ? 0.5F
                                     : 1,
    };
}

/* Fires a timer if it is due. Which ones are is too irregular to branch on. */
static inline uint32_t fire(KilnAyCounter *timer, uint32_t time)
{
    const uint32_t due = timer->next == time;

    timer->next += -due & timer->period;
    timer->count += due;
    return due;
}

/* A copy to run ahead with. One that nothing follows stands still, with its gate open. */
static inline KilnAyCounter copy_of(const KilnAy *ay, uint32_t timer, uint32_t followed)
{
    return followed >> timer & 1 ? ay->timers[timer] : (KilnAyCounter){ 0, UINT32_MAX, 1 };
}

static KilnLevel pan_of(const KilnAy *ay, uint32_t channel)
{
    return (KilnLevel){ ay->outputs.pan[channel][0], ay->outputs.pan[channel][1] };
}

/* A channel that follows at most its own tone. */
static void play_square(KilnAy *ay, const KilnOutput *output, uint32_t end, uint32_t channel,
                        Voicing voicing)
{
    KilnAyCounter tone = copy_of(ay, channel, voicing.timers);
    const float height = voicing.height * voicing.share;
    KILN_PEN(pen, output, &ay->levels[channel], pan_of(ay, channel), ay->time,
             tone.count & 1 ? height : 0);

    for (float change = tone.count & 1 ? -height : height; tone.next < end; change = -change) {
        kiln_pen_move(&pen, tone.next, change);
        tone.next += tone.period;
    }
    kiln_pen_lift(&pen);
}

/* One channel, or Sunsoft's three. Returns what becomes of the noise's register. */
static inline __attribute__((always_inline)) uint32_t play(KilnAy *ay, const KilnOutput *output,
                                                           uint32_t end, uint32_t first,
                                                           uint32_t count, const Voicing *voicings)
{
    KilnAyCounter tones[KILN_AY_CHANNELS];
    uint32_t followed = 0, bits = ay->noise;

    for (uint32_t i = 0; i < count; i++) {
        tones[i] = copy_of(ay, first + i, voicings[i].timers);
        followed |= voicings[i].timers;
    }

    KilnAyCounter noise = copy_of(ay, NOISE, followed), envelope = copy_of(ay, ENVELOPE, followed);
    /* Channel A has all of its level on the left, and the others on the right. */
    const KilnLevel *before = &ay->levels[first];
    KILN_PEN(pen, output, &ay->levels[first], pan_of(ay, first), ay->time,
             first == 0 ? before->left : before->right);

    for (uint32_t time = ay->time, next; time < end; time = next) {
        float sum = 0;

        if (followed >> NOISE & 1)
            bits ^= -fire(&noise, time) & (bits ^ (bits >> 1 | ((bits ^ bits >> 3) & 1) << 16));
        fire(&envelope, time);
        next = MIN(MIN(noise.next, envelope.next), end);
#pragma GCC unroll 3
        for (uint32_t i = 0; i < count; i++) {
            const Voicing *voicing = &voicings[i];
            const float height = voicing->timers >> ENVELOPE & 1
                                     ? envelope_height(ay, envelope.count, voicing->shift)
                                     : voicing->height;

            fire(&tones[i], time);
            next = MIN(next, tones[i].next);
            sum += height * voicing->share *
                   (float)(int32_t)(tones[i].count & (bits | ~voicing->timers >> NOISE) & 1);
        }
        kiln_pen_set(&pen, time, count > 1 ? SUNSOFT_TOP * sum / (SUNSOFT_KNEE + sum) : sum);
    }
    kiln_pen_lift(&pen);
    return bits;
}

static void render(KilnAy *ay, const KilnOutput *output, uint32_t end)
{
    Voicing voicings[KILN_AY_CHANNELS];
    uint32_t noise = ay->noise;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        voicings[i] = voicing_of(ay, output, i);
        voicings[i].timers &= output->skipping ? 0 : UINT32_MAX;
    }
    if (ay->model == KILN_AY_SUNSOFT) {
        ay->noise = play(ay, output, end, 0, KILN_AY_CHANNELS, voicings);
        return;
    }
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        if (voicings[i].timers >> NOISE == 0) {
            play_square(ay, output, end, i, voicings[i]);
            continue;
        }

        const uint32_t shifted = play(ay, output, end, i, 1, &voicings[i]);

        noise = voicings[i].timers >> NOISE & 1 ? shifted : noise;
    }
    ay->noise = noise;
}

static void run(KilnAy *ay, const KilnOutput *output, uint32_t end)
{
    if (end <= ay->time)
        return;
    update_periods(ay);
    render(ay, output, end);
    for (KilnAyCounter *timer = ay->timers; timer < ay->timers + KILN_AY_TIMERS; timer++)
        timer->count += kiln_timer_skip(&timer->next, timer->period, end);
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
