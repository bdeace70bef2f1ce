#include "core/chip/vera/emulator.h"

#include "core/dsp/vector.h"

#include <glib.h>
#include <math.h>

enum { PULSE, SAW, TRIANGLE, NOISE };
enum { PHASE_MASK = 0x1FFFF, PIECE = 256, NOISE_LENGTH = 65535 };

/*
 * One register serves all voices, and shifts once for each. These are its levels, with as much of
 * the next round as a piece can reach.
 */
static uint8_t noise_levels[NOISE_LENGTH + KILN_VERA_VOICES * PIECE];

void kiln_vera_reset(KilnVera *vera, KilnVeraVersion version)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        for (uint32_t i = 0, state = 1; i < sizeof noise_levels; i++) {
            state = kiln_shift(state, (KilnShifter){ 0x8016 });
            noise_levels[i] = state >> 1 & 63;
        }
        g_once_init_leave(&ready, 1);
    }
    vera->version = version;
    /* Half a decibel a step. The fine table begins with a straight line. */
    for (int32_t i = 1; i < 64; i++) {
        const double share = exp2((i - 63) / 12.0);

        if (version == KILN_VERA_FIRST)
            vera->volumes[i] = 8 * (int32_t)(63 * share);
        else
            vera->volumes[i] = i < 4 ? 4 * i : (int32_t)(511 * share);
    }
}

/* A new level is taken when the phase comes round or, at first, also halfway. */
static void make_noise(KilnVera *vera, uint32_t index, uint32_t frequency, int32_t *levels,
                       uint32_t count)
{
    /* The phase is moved up to where coming round is a carry. */
    const uint32_t spare_bits = vera->version >= KILN_VERA_SLOWER_NOISE ? 15 : 16;
    const uint32_t stride = frequency << spare_bits;
    const uint8_t *passing = &noise_levels[vera->noise_position + index];
    uint32_t phase = vera->phases[index] << spare_bits;
    int32_t level = vera->noises[index];

#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const int32_t offered = passing[KILN_VERA_VOICES * i];

        phase += stride;
        levels[i] = level =
            __builtin_expect_with_probability(phase < stride, 1, 0.5) ? offered : level;
    }
    vera->noises[index] = (uint8_t)level;
}

/* `setting` is a pulse's width, and the bits that are flipped in the others. */
KILN_VECTOR_INLINE void add_shape(float *sum, uint32_t count, KilnInts phases, int32_t frequency,
                                  float volume, uint32_t waveform, int32_t setting)
{
    for (size_t i = 0; i < count; i += KILN_LANES, phases += KILN_LANES * frequency) {
        const KilnInts coarse = (phases & PHASE_MASK) >> 10;
        KilnInts levels = ~kiln_negative(setting - coarse) & 63;

        if (waveform == SAW)
            levels = coarse >> 1 ^ setting;
        else if (waveform == TRIANGLE)
            levels = ((coarse ^ -(coarse >> 6)) & 63) ^ setting;
        *(KilnFloats *)&sum[i] += kiln_to_floats(levels - 32) * volume;
    }
}

/* Adds a piece of one voice, eight samples at a time. */
KILN_VECTORISED static void add_voice(KilnVera *vera, uint32_t index,
                                      float sums[KILN_PLACES][PIECE], uint32_t count)
{
    const uint8_t *registers = &vera->core.registers[KILN_VERA_STRIDE * index];
    const int32_t frequency = (int32_t)kiln_word(registers),
                  width = registers[KILN_VERA_SHAPE] & 63;
    const int32_t flip = vera->version >= KILN_VERA_WIDTH_SHAPES_ALL ? width ^ 63 : 0;
    const uint32_t waveform = registers[KILN_VERA_SHAPE] >> 6, level = registers[KILN_VERA_LEVEL];
    const float volume = (float)vera->volumes[level & 63];
    float *sum = sums[!(level & KILN_VERA_RIGHT) ? KILN_LEFT
                      : level & KILN_VERA_LEFT   ? KILN_CENTRE
                                                 : KILN_RIGHT];
    KilnInts phases =
        (KilnInts){ 1, 2, 3, 4, 5, 6, 7, 8 } * frequency + (int32_t)vera->phases[index];
    int32_t noise[PIECE + KILN_LANES];

    if (waveform == NOISE) {
        memset(&noise[count], 0, KILN_LANES * sizeof *noise);
        make_noise(vera, index, (uint32_t)frequency, noise, count);
    }
    if (!(level & (KILN_VERA_LEFT | KILN_VERA_RIGHT)))
        return;
    /* A loop for each, so that none has to ask. */
    if (waveform == PULSE)
        add_shape(sum, count, phases, frequency, volume, PULSE, width);
    else if (waveform == SAW)
        add_shape(sum, count, phases, frequency, volume, SAW, flip);
    else if (waveform == TRIANGLE)
        add_shape(sum, count, phases, frequency, volume, TRIANGLE, flip);
    for (uint32_t i = 0; waveform == NOISE && i < count; i += KILN_LANES)
        *(KilnFloats *)&sum[i] += kiln_to_floats(*(KilnInts *)&noise[i] - 32) * volume;
}

KILN_VECTORISED static void add_centre(float *own, const float *centre, uint32_t count)
{
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnFloats *)&own[i] += *(const KilnFloats *)&centre[i];
}

static void advance(KilnVera *vera, uint32_t count)
{
    for (uint32_t i = 0; i < KILN_VERA_VOICES; i++) {
        const uint8_t *registers = &vera->core.registers[KILN_VERA_STRIDE * i];
        const bool held =
            vera->version > KILN_VERA_FIRST && registers[KILN_VERA_LEVEL] < KILN_VERA_LEFT;

        vera->phases[i] = held ? 0 : (vera->phases[i] + count * kiln_word(registers)) & PHASE_MASK;
    }
    vera->noise_position =
        (vera->noise_position + count % NOISE_LENGTH * KILN_VERA_VOICES) % NOISE_LENGTH;
}

static void play_voices(KilnVera *vera, const KilnSpan *span)
{
    if (span->output->skipping)
        advance(vera, span->to - span->from);
    for (uint32_t time = span->from; time < span->to && !span->output->skipping; time += PIECE) {
        const uint32_t count = MIN(span->to - time, (uint32_t)PIECE);
        _Alignas(KILN_MIXER_ALIGNMENT) float sums[KILN_PLACES][PIECE] = { { 0 } };

        for (uint32_t i = 0; i < KILN_VERA_VOICES; i++)
            if (vera->core.registers[KILN_VERA_STRIDE * i + KILN_VERA_LEVEL] & 63 &&
                kiln_span_hears(span, i))
                add_voice(vera, i, sums, count);
        for (uint32_t side = 0; side < 2; side++) {
            add_centre(sums[side], sums[KILN_CENTRE], count);
            memcpy(span->samples[side] + time, sums[side], count * sizeof(float));
        }
        advance(vera, count);
    }
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const uint8_t volumes[16] = { 0, 1, 2, 3, 4, 5, 6, 8, 11, 14, 18, 23, 30, 38, 49, 64 };
    KilnVera *vera = (KilnVera *)core;
    const float gain = kiln_span_hears(span, KILN_VERA_PCM)
                           ? (float)volumes[core->registers[KILN_VERA_PCM_CONTROL] & 15] / 8
                           : 0;

    if (span->channel == 0)
        play_voices(vera, span);
    else
        kiln_output_set(span->output, &core->oscillators->level, span->from,
                        gain * (float)vera->frame[0], gain * (float)vera->frame[1]);
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    KilnVera *vera = (KilnVera *)core;
    const uint8_t control = core->registers[KILN_VERA_PCM_CONTROL];
    const uint32_t size = control & KILN_VERA_PCM_WIDE ? 2 : 1;
    const uint32_t second = control & KILN_VERA_PCM_STEREO ? size : 0;

    if (address == KILN_VERA_PCM_CONTROL && value & KILN_VERA_PCM_RESET)
        vera->frame[0] = vera->frame[1] = vera->byte_count = 0;
    if (address != KILN_VERA_PCM_DATA)
        return;
    vera->bytes[vera->byte_count++] = value;
    if (vera->byte_count < size + second)
        return;
    vera->byte_count = 0;
    for (uint32_t side = 0; side < 2; side++) {
        const uint8_t *bytes = &vera->bytes[side * second];

        vera->frame[side] = (int16_t)(size == 2 ? kiln_word(bytes) : (uint32_t)bytes[0] << 8);
    }
}

static uint32_t concerns(G_GNUC_UNUSED const KilnStepCore *core, uint32_t address)
{
    return address < KILN_VERA_PCM_CONTROL ? 1 : 2;
}

const KilnStepEmulator kiln_vera_emulator = { 2, play, written, concerns };
