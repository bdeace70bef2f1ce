#include "core/chip/virtual-boy/emulator.h"

#include "core/dsp/bits.h"
#include "core/dsp/pen.h"

#include <glib.h>

enum { SWEPT = KILN_VSU_SWEPT, NOISE = KILN_VSU_NOISE, STEPS = KILN_VSU_STEPS, RANGE = 2048 };
enum { SAMPLE_CLOCKS = 120, SWEEP_CLOCKS = 4800, ENVELOPE_CLOCKS = 16 * SWEEP_CLOCKS };
enum { RISING = 8, SLOW = 0x80 }; /* ENVELOPE, SWEEP */
enum { ENVELOPE_ON = 1, ENVELOPE_WRAPS, MODULATES = 0x10, TABLE_REPEATS = 0x20 }; /* MODE */

static const uint8_t *registers_of(const KilnVsu *vsu, uint32_t index)
{
    return &vsu->core.registers[KILN_VSU_FIRST + KILN_VSU_STRIDE * index];
}

static int32_t written_frequency(const uint8_t *registers)
{
    return (int32_t)kiln_word(&registers[KILN_VSU_FREQUENCY]) % RANGE;
}

static uint64_t period_of(const KilnVsu *vsu, uint32_t index)
{
    return kiln_clocks((uint32_t)(RANGE - vsu->channels[index].frequency) *
                       (index == NOISE ? 10 : 1));
}

static uint64_t sweep_period(const uint8_t *registers)
{
    const uint32_t sweep = registers[KILN_VSU_SWEEP];

    return kiln_clocks((sweep >> 4 & 7) * (sweep & SLOW ? 8 : 1) * SWEEP_CLOCKS);
}

static float gain_of(const KilnVsuChannel *channel, uint32_t balance)
{
    const uint32_t product = channel->playing ? channel->volume * balance : 0;

    return (float)(product ? product / 8 + 1 : 0);
}

/* The output takes the noise only every 120 clocks, which folds the fastest rates down. */
static void sound_noise(KilnVsu *vsu, const KilnSpan *span, const KilnTone *tone)
{
    static const uint8_t taps[] = { 14, 10, 13, 4, 8, 6, 9, 11 };
    const uint32_t tap = taps[registers_of(vsu, NOISE)[KILN_VSU_MODE] >> 4 & 7];
    const KilnShifter shifter = { 0x80 | 1U << tap, 1, true };
    KilnOscillator *noise = &vsu->core.oscillators[NOISE], *latch = noise + 1;
    const bool unheard =
        span->output->skipping || !kiln_span_hears(span, NOISE) || tone->left + tone->right == 0;

    if (unheard || tone->period == 0 || tone->period > kiln_clocks(8 * SAMPLE_CLOCKS)) {
        kiln_play_noise(noise, span, tone, shifter);
        kiln_oscillator_skip(latch, span, kiln_clocks(SAMPLE_CLOCKS));
        latch->state = noise->state & 1;
        return;
    }

    /* In clocks from the start of the span. */
    const uint32_t end = span->to - span->from,
                   period = (uint32_t)(tone->period >> KILN_PERIOD_BITS);
    const uint32_t first_latch = (uint32_t)(latch->wait >> KILN_PERIOD_BITS);
    uint32_t time = (uint32_t)(noise->wait >> KILN_PERIOD_BITS), state = noise->state;
    KILN_PEN(pen, span->output, &noise->level, ((KilnLevel){ tone->left, tone->right }), span->from,
             (float)latch->state);

    if (first_latch < MIN(time, end))
        kiln_pen_set(&pen, span->from + first_latch + 1, (float)(state & 1));
    for (; time < end; time += period) {
        const uint32_t latched =
            first_latch + (time + SAMPLE_CLOCKS - 1 - first_latch) / SAMPLE_CLOCKS * SAMPLE_CLOCKS;

        state = kiln_shift(state, shifter);
        if (latched < MIN(time + period, end))
            kiln_pen_set(&pen, span->from + latched + 1, (float)(state & 1));
    }
    kiln_pen_lift(&pen);
    noise->state = state;
    noise->wait = kiln_clocks(time - end);
    latch->state = pen.latest > 0;
    kiln_oscillator_skip(latch, span, kiln_clocks(SAMPLE_CLOCKS));
}

static void sound(KilnVsu *vsu, const KilnSpan *span)
{
    const uint32_t index = span->channel;
    const uint8_t *registers = registers_of(vsu, index);
    const uint32_t wave = registers[KILN_VSU_WAVE] & 15;
    const float height = index == NOISE ? 63 : wave < NOISE ? 1 : 0;
    const KilnTone tone = {
        vsu->channels[index].playing ? period_of(vsu, index) : 0,
        height * gain_of(&vsu->channels[index], registers[KILN_VSU_BALANCE] >> 4),
        height * gain_of(&vsu->channels[index], registers[KILN_VSU_BALANCE] & 15),
    };

    if (index == NOISE)
        sound_noise(vsu, span, &tone);
    else
        kiln_play_wave(&vsu->core.oscillators[index], span, &tone,
                       &vsu->core.registers[wave % NOISE * STEPS], STEPS);
}

static void step_envelope(KilnVsuChannel *channel, const uint8_t *registers)
{
    const int32_t volume = channel->volume + (registers[KILN_VSU_ENVELOPE] & RISING ? 1 : -1);

    if (channel->envelope_wait-- > 0)
        return;
    channel->envelope_wait = registers[KILN_VSU_ENVELOPE] & 7;
    if (registers[KILN_VSU_MODE] & ENVELOPE_WRAPS || (volume >= 0 && volume <= 15))
        channel->volume = volume & 15;
}

static void step_sweep(KilnVsu *vsu, const uint8_t *registers)
{
    KilnVsuChannel *channel = &vsu->channels[SWEPT];
    uint32_t *position = &vsu->sweep_timer.state;
    const int32_t change = channel->frequency >> (registers[KILN_VSU_SWEEP] & 7);

    if (!(registers[KILN_VSU_MODE] & MODULATES)) {
        const int32_t next =
            channel->frequency + (registers[KILN_VSU_SWEEP] & RISING ? change : -change);

        channel->playing &= next < RANGE;
        channel->frequency = next < RANGE ? next : channel->frequency;
    } else if (*position < STEPS || registers[KILN_VSU_MODE] & TABLE_REPEATS) {
        const int32_t offset =
            kiln_sign_extend(vsu->core.registers[KILN_VSU_TABLE + *position % STEPS], 8);

        channel->frequency = (written_frequency(registers) + offset) & (RANGE - 1);
        *position = *position % STEPS + 1;
    }
}

static uint64_t clocks_through(const KilnOscillator *timer, bool running)
{
    return running ? kiln_oscillator_clocks_through(timer) : UINT32_MAX;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnVsu *vsu = (KilnVsu *)core;
    KilnVsuChannel *channel = &vsu->channels[span->channel];
    const uint8_t *registers = registers_of(vsu, span->channel);
    const bool enveloped = registers[KILN_VSU_MODE] & ENVELOPE_ON;
    const bool swept = span->channel == SWEPT && registers[KILN_VSU_MODE] & KILN_VSU_SWEEP_ON &&
                       sweep_period(registers) > 0;

    for (KilnSpan rest = *span; rest.from < rest.to;) {
        const KilnSpan piece =
            kiln_span_take(&rest, MIN(clocks_through(&channel->envelope_timer, enveloped),
                                      clocks_through(&vsu->sweep_timer, swept)));

        sound(vsu, &piece);
        if (kiln_oscillator_skip(&channel->envelope_timer, &piece, kiln_clocks(ENVELOPE_CLOCKS)) &&
            enveloped)
            step_envelope(channel, registers);
        if (swept && kiln_oscillator_skip(&vsu->sweep_timer, &piece, sweep_period(registers)))
            step_sweep(vsu, registers);
    }
}

static void restart(KilnVsu *vsu, uint32_t index)
{
    const uint8_t *registers = registers_of(vsu, index);
    KilnVsuChannel *channel = &vsu->channels[index];

    channel->frequency = written_frequency(registers);
    channel->envelope_wait = registers[KILN_VSU_ENVELOPE] & 7;
    channel->envelope_timer.wait = kiln_clocks(ENVELOPE_CLOCKS - 1);
    vsu->core.oscillators[index].wait = period_of(vsu, index);
    vsu->core.oscillators[index].state = index == NOISE;
    if (index == SWEPT)
        vsu->sweep_timer = (KilnOscillator){ sweep_period(registers) };
}

static void write_channel(KilnVsu *vsu, uint32_t index, uint32_t number, uint8_t value)
{
    KilnVsuChannel *channel = &vsu->channels[index];

    if (number == KILN_VSU_PLAY) {
        channel->playing = value & KILN_VSU_ON;
        if (channel->playing)
            restart(vsu, index);
    } else if (number == KILN_VSU_FREQUENCY) {
        channel->frequency = (channel->frequency & 0x700) | value;
    } else if (number == KILN_VSU_FREQUENCY + 1) {
        channel->frequency = (channel->frequency & 0xFF) | (value & 7) << 8;
    } else if (number == KILN_VSU_ENVELOPE) {
        channel->volume = value >> 4;
    } else if (number == KILN_VSU_MODE && index == NOISE) {
        vsu->core.oscillators[NOISE].state = 1;
    }
}

static uint32_t channel_at(uint32_t address)
{
    return (address - KILN_VSU_FIRST) / KILN_VSU_STRIDE;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    KilnVsu *vsu = (KilnVsu *)core;

    if (address < KILN_VSU_TABLE)
        core->registers[address] = value & 63;
    else if (channel_at(address) < KILN_VSU_CHANNELS)
        write_channel(vsu, channel_at(address), address % KILN_VSU_STRIDE, value);
    else if (address == KILN_VSU_STOP && value & 1)
        for (uint32_t i = 0; i < KILN_VSU_CHANNELS; i++)
            vsu->channels[i].playing = false;
}

static uint32_t concerns(const KilnStepCore *core, uint32_t address)
{
    uint32_t playing = 0;

    if (channel_at(address) < KILN_VSU_CHANNELS)
        return 1U << channel_at(address);
    for (uint32_t i = 0; i < KILN_VSU_CHANNELS; i++)
        playing |= (uint32_t)((const KilnVsu *)core)->channels[i].playing << i;
    return playing;
}

const KilnStepEmulator kiln_vsu_emulator = { KILN_VSU_CHANNELS, play, written, concerns };
