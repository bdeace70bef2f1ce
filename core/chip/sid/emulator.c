#include "core/chip/sid/emulator.h"
#include "core/dsp/bits.h"
#include "core/dsp/hold.h"

enum { SAMPLE_CLOCKS = KILN_SID_SAMPLE_CYCLES / KILN_SID_CLOCK_CYCLES, PIECE = KILN_SID_PIECE };
enum { THIRD_VOICE = 4, THIRD_VOICE_OFF = 0x80, SID2_FILTERED = 0x80, WARM_UP_CYCLES = 60000 };

/* A voice's level times its envelope's gain spans this much. */
static const float VOICE_SPAN = 256.0F * (KILN_SID_STEPS << KILN_SID_LEVEL_BITS);
/* What the board's low pass at 16 kHz moves by in a sample. */
static const float SMOOTHING = 0.545F;
static const float SID2_VOICE_SWING = 0.3636F;

void kiln_sid_reset(KilnSid *sid, KilnSidModel model, bool sid2)
{
    *sid = (KilnSid){ .amplifiers = kiln_sid_amplifiers(model) };
    kiln_sid_oscillators_reset(&sid->oscillators, model, sid2);
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        sid->envelopes[i] = (KilnSidEnvelope){
            .prompt = true, .stage = KILN_SID_RELEASE, .divisor = 1, .asleep = true
        };
}

static void set_envelope(KilnSidEnvelope *envelope, uint32_t pair, uint8_t value)
{
    envelope->settings[2 * pair] = value >> 4;
    envelope->settings[2 * pair + 1] = value & 15;
}

void kiln_sid_use_quirks(KilnSid *sid, uint8_t attack_decay, uint8_t sustain_release)
{
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        sid->envelopes[i].prompt = sid->envelopes[i].asleep = false;
        set_envelope(&sid->envelopes[i], 0, attack_decay);
        set_envelope(&sid->envelopes[i], 1, sustain_release);
    }
    kiln_sid_envelope_run(&sid->envelopes[2], WARM_UP_CYCLES);
    sid->envelopes[2].time = 0;
}

static uint64_t cycle_at(const KilnSid *sid, uint32_t time)
{
    return sid->origin + (uint64_t)time * KILN_SID_CLOCK_CYCLES;
}

/* Adds a voice to `sum`, with its envelope. */
static KILN_VECTORISED void add_voice(KilnSid *sid, uint32_t index, const float *restrict levels,
                                      float *restrict sum, uint32_t count)
{
    const bool sid2 = sid->oscillators.sid2;
    const uint32_t volume =
        sid->registers[index * KILN_SID_VOICE_REGISTERS + KILN_SID_WIDTH + 1] >> 4;
    const float centre = (float)kiln_sid_oscillators_centre(&sid->oscillators);
    const float scale = (sid2 ? SID2_VOICE_SWING : sid->amplifiers->voice_swing) / VOICE_SPAN;
    KilnSidEnvelope *envelope = &sid->envelopes[index];

    for (uint32_t i = 0; i < count;) {
        kiln_sid_envelope_run(envelope, cycle_at(sid, sid->time + i * SAMPLE_CLOCKS));

        const uint32_t calm = kiln_sid_envelope_calm(envelope) / KILN_SID_SAMPLE_CYCLES;
        const uint32_t end = MIN(i + 1 + calm, count);
        const float gain =
            scale *
            sid->oscillators.waves->gains[sid2 ? envelope->level * volume / 15 : envelope->level];

        for (; i + KILN_LANES <= end; i += KILN_LANES)
            *(KilnFloats *)&sum[i] += (*(const KilnFloats *)&levels[i] - centre) * gain;
        for (; i < end; i++)
            sum[i] += (levels[i] - centre) * gain;
    }
}

static void mix_sid2(KilnSid *sid, float levels[][PIECE], uint32_t heard, float *samples,
                     uint32_t count)
{
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        const bool filtered =
            sid->registers[KILN_SID_CUTOFF + i * KILN_SID2_FILTER_REGISTERS] & SID2_FILTERED;
        float voice[PIECE] = { 0 };

        if (heard >> i & 1)
            add_voice(sid, i, levels[i], voice, count);
        if (filtered)
            kiln_sid_filter_sid2(&sid->filters[i], voice, count);
        for (uint32_t j = 0; j < count; j++)
            samples[j] += voice[j];
    }
}

static uint32_t count_bits(uint32_t bits)
{
    return (uint32_t)__builtin_popcount(bits);
}

/* The external input is routed like a fourth voice, and loads its stage though it is silent. */
static KILN_VECTORISED void mix_sid(KilnSid *sid, float levels[][PIECE], uint32_t heard,
                                    float *samples, uint32_t count)
{
    const KilnSidAmplifiers *stages = sid->amplifiers;
    const uint32_t master = sid->registers[KILN_SID_VOLUME];
    const uint32_t routed = sid->registers[KILN_SID_RESONANCE] & 15U;
    const uint32_t direct = 15 & ~routed & ~(master & THIRD_VOICE_OFF ? THIRD_VOICE : 0U);
    const uint32_t inputs = count_bits(direct) + count_bits(sid->filters[0].mode);
    const float share = 1 / (float)MAX(inputs, 1U), scale = 2 / stages->span;
    float filtered[PIECE];

    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        *(KilnFloats *)&samples[i] =
            stages->voice_offset * (float)count_bits(direct & 7) + (KilnFloats){ 0 };
        *(KilnFloats *)&filtered[i] =
            stages->voice_offset * (float)count_bits(routed & 7) + (KilnFloats){ 0 };
    }
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        if ((heard & (routed | direct)) >> i & 1)
            add_voice(sid, i, levels[i], routed >> i & 1 ? filtered : samples, count);
    if (sid->oscillators.model == KILN_SID_6581)
        kiln_sid_filter_6581(sid->filters, filtered, count, count_bits(routed));
    else
        kiln_sid_filter_8580(sid->filters, filtered, count);
    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        const KilnFloats mean = (*(KilnFloats *)&samples[i] + *(KilnFloats *)&filtered[i]) * share;

        *(KilnFloats *)&samples[i] = -mean * kiln_sid_curve_lanes(stages->mixer[inputs], mean);
    }
    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        KilnFloats *mixed = (KilnFloats *)&samples[i];

        *mixed *= -scale * kiln_sid_curve_lanes(stages->volume[master & 15], *mixed);
    }
}

/* Two samples at a time, of which the second need not wait for the first. */
static void smooth(KilnSid *sid, float samples[PIECE], uint32_t count)
{
    const float kept = 1 - SMOOTHING;
    float smoothed = sid->smoothed;

    for (uint32_t i = 0; i < count; i += 2) {
        /* The offset keeps silence out of the denormal numbers. */
        const float first = samples[i] * SMOOTHING + 1e-12F, second = samples[i + 1] * SMOOTHING;

        samples[i] = smoothed * kept + first;
        samples[i + 1] = smoothed = smoothed * (kept * kept) + (first * kept + second);
    }
    sid->smoothed = samples[count - 1];
}

static void render(KilnSid *sid, const KilnOutput *output, uint32_t count)
{
    float levels[KILN_SID_VOICES][PIECE], samples[PIECE] = { 0 };
    uint32_t heard = 0;

    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        heard |= (uint32_t)!sid->envelopes[i].asleep << i;
    heard &= ~output->muted;
    kiln_sid_oscillators_render(&sid->oscillators, levels, count, heard);
    if (sid->oscillators.sid2)
        mix_sid2(sid, levels, heard, samples, count);
    else
        mix_sid(sid, levels, heard, samples, count);
    /* The voltage at which the chip rests makes no click. */
    if (!sid->started)
        sid->smoothed = sid->level.left = samples[0];
    sid->started = true;
    if (!sid->oscillators.sid2)
        smooth(sid, samples, count);
    kiln_output_hold(output, &sid->level, sid->time, SAMPLE_CLOCKS, samples, samples,
                     (KilnLevel){ 1, 0 }, count);
}

static void run(KilnSid *sid, const KilnOutput *output, uint32_t end)
{
    while (sid->time < end) {
        uint32_t count = (end - sid->time + SAMPLE_CLOCKS - 1) / SAMPLE_CLOCKS;

        if (output->skipping) {
            kiln_sid_oscillators_skip(&sid->oscillators, count);
            sid->started = false;
        } else {
            count = MIN(count, (uint32_t)PIECE);
            render(sid, output, count);
        }
        sid->time += count * SAMPLE_CLOCKS;
    }
}

static void write_voice(KilnSid *sid, uint32_t time, uint32_t address, uint8_t value)
{
    const uint32_t index = address / KILN_SID_VOICE_REGISTERS,
                   part = address % KILN_SID_VOICE_REGISTERS;
    KilnSidEnvelope *envelope = &sid->envelopes[index];

    kiln_sid_envelope_run(envelope, cycle_at(sid, time));
    if (part == KILN_SID_CONTROL) {
        kiln_sid_oscillators_control(&sid->oscillators, index, value);
        kiln_sid_envelope_gate(envelope, value & KILN_SID_GATE);
    } else if (part >= KILN_SID_ENVELOPE) {
        const bool sustains = envelope->stage == KILN_SID_DECAY && !envelope->asleep &&
                              envelope->level == envelope->settings[KILN_SID_SUSTAIN] * 17;

        set_envelope(envelope, part - KILN_SID_ENVELOPE, value);
        if (sustains && sid->oscillators.sid2)
            envelope->level = (uint8_t)(envelope->settings[KILN_SID_SUSTAIN] * 17);
    }
}

static void decode_sid2(KilnSid *sid, uint32_t index)
{
    const uint8_t *own = &sid->registers[KILN_SID_CUTOFF + index * KILN_SID2_FILTER_REGISTERS];
    const uint32_t noises = sid->registers[KILN_SID2_NOISE_MODES];
    const uint32_t mixes = sid->registers[KILN_SID2_MIX_MODES];
    KilnSidOscillator *voice = &sid->oscillators.voices[index];

    voice->frequency |= ((noises >> 6 | mixes >> 6 << 2) >> index & 1) << 16;
    voice->mix = mixes >> 2 * index & 3;
    kiln_sid_oscillators_set_noise(&sid->oscillators, index, noises >> 2 * index & 3);
    sid->filters[index].cutoff = (uint16_t)(own[1] << 4 | (own[0] & 15));
    sid->filters[index].mode = own[0] >> 4 & 7;
    sid->filters[index].resonance = own[2];
}

void kiln_sid_write(KilnSid *sid, const KilnOutput *output, uint32_t time, uint16_t address,
                    uint8_t value)
{
    const uint8_t *registers = sid->registers;

    if (address >= KILN_SID_REGISTERS)
        return;
    run(sid, output, time);
    sid->registers[address] = value;
    if (address < KILN_SID_CUTOFF)
        write_voice(sid, time, address, value);
    sid->filters[0].cutoff =
        (uint16_t)(registers[KILN_SID_CUTOFF + 1] << 3 | (registers[KILN_SID_CUTOFF] & 7));
    sid->filters[0].resonance = registers[KILN_SID_RESONANCE] >> 4;
    sid->filters[0].mode = registers[KILN_SID_VOLUME] >> 4 & 7;
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        const uint8_t *own = &registers[i * KILN_SID_VOICE_REGISTERS];

        sid->oscillators.voices[i].frequency = kiln_word_at(own + KILN_SID_FREQUENCY);
        sid->oscillators.voices[i].width = kiln_word_at(own + KILN_SID_WIDTH) & KILN_SID_TOP;
        if (sid->oscillators.sid2)
            decode_sid2(sid, i);
    }
}

void kiln_sid_end_block(KilnSid *sid, const KilnOutput *output, uint32_t clocks)
{
    run(sid, output, clocks);
    sid->origin = cycle_at(sid, clocks);
    sid->time -= clocks;
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        kiln_sid_envelope_run(&sid->envelopes[i], sid->origin);
}
