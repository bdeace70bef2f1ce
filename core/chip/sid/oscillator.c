#include "core/chip/sid/oscillator.h"

#include "core/dsp/vector.h"

#include <glib.h>

enum { CYCLE = 1 << 24, HALF = CYCLE / 2, STEP_BITS = 12, CYCLES = KILN_SID_SAMPLE_CYCLES };
/* The noise moves whenever bit 19 of the phase rises. */
enum { NOISE_BITS = 20, NOISE_MASK = (1 << NOISE_BITS) - 1, NOISE_EDGE = 1 << 19 };
enum { NOISE_FULL = 0x7FFFFF, SID2_NOISE_SEED = 0x7FFFF8 };
/* Where one oscillator disturbs another, each sample is the mean of this many points. */
enum { POINTS = 2 };

/* The shift register's bits that make the output, from its top. SID2's lie two further up. */
static const uint8_t noise_outputs[] = { 20, 18, 14, 11, 9, 5, 2, 0 };
static const uint8_t noise_taps[][2] = { { 22, 17 }, { 15, 7 }, { 4, 2 }, { 5, 4 } };

/* In cycles: how long a charge lasts on lines that nothing drives. */
static const struct {
    uint32_t code, bit, noise;
    uint16_t centre;
} models[] = {
    [KILN_SID_8580] = { 800000, 50000, 1300000, 0x9C0 },
    [KILN_SID_6581] = { 54000, 1400, 65000, 0x380 },
};

static uint32_t source_of(uint32_t index)
{
    return (index + KILN_SID_VOICES - 1) % KILN_SID_VOICES;
}

static uint32_t centre_code(const KilnSidOscillators *bank)
{
    return bank->sid2 ? KILN_SID_STEPS / 2 : models[bank->model].centre;
}

uint32_t kiln_sid_oscillators_centre(const KilnSidOscillators *bank)
{
    return bank->waves->levels[centre_code(bank)];
}

void kiln_sid_oscillators_reset(KilnSidOscillators *bank, KilnSidModel model, bool sid2)
{
    *bank = (KilnSidOscillators){ model, sid2, kiln_sid_waves(model) };
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        bank->voices[i].noise = sid2 ? SID2_NOISE_SEED : NOISE_FULL - 3;
        bank->voices[i].floating = (uint16_t)(sid2 ? 0 : centre_code(bank));
    }
}

static uint32_t noise_code(const KilnSidOscillators *bank, const KilnSidOscillator *voice)
{
    const uint32_t bits = voice->noise >> (bank->sid2 ? 2 : 0);
    uint32_t code = 0;

#pragma GCC unroll 8
    for (size_t i = 0; i < G_N_ELEMENTS(noise_outputs); i++)
        code = code << 1 | (bits >> noise_outputs[i] & 1);
    return code << 4;
}

static void shift_noise(KilnSidOscillator *voice, uint32_t times)
{
    const uint8_t *taps = noise_taps[voice->noise_mode];

    /* As many bits can come in at once as fit below the lower tap. */
    for (uint32_t width; times > 0; times -= width) {
        width = MIN(times, taps[1] + 1U);

        const uint32_t fed =
            (voice->noise >> (taps[0] - taps[1]) ^ voice->noise) >> (taps[1] + 1U - width);

        voice->noise = (voice->noise << width & NOISE_FULL) | (fed & ((1U << width) - 1));
    }
}

static uint32_t noise_edges(uint32_t from, uint32_t distance)
{
    return (((from + NOISE_EDGE) & NOISE_MASK) + distance) >> NOISE_BITS;
}

/* A waveform that shares its lines with the noise pulls the shift register's bits low for good. */
static uint32_t pull_noise(const KilnSidOscillators *bank, KilnSidOscillator *voice, uint32_t code)
{
    uint32_t noise = noise_code(bank, voice);

    if (voice->wave & KILN_SID_PULSE && bank->model == KILN_SID_6581)
        noise = noise < 0xF00 ? 0 : noise & noise << 1 & noise << 2;
    else if (voice->wave & KILN_SID_PULSE)
        noise = noise < 0xFC0 ? noise & noise << 1 : 0xFC0;
    code &= noise;
    for (size_t i = 0; i < G_N_ELEMENTS(noise_outputs) && !(voice->switches & KILN_SID_TEST); i++)
        voice->noise &= ~((~code >> (11 - i) & 1) << noise_outputs[i]);
    return code;
}

static uint32_t mix_logically(const KilnSidOscillator *voice, const uint32_t parts[4])
{
    uint32_t code = voice->mix == KILN_SID_AND ? KILN_SID_TOP : 0;

    for (uint32_t i = 0; i < 4; i++)
        if (voice->wave >> i & 1)
            code = voice->mix == KILN_SID_AND  ? code & parts[i]
                   : voice->mix == KILN_SID_OR ? code | parts[i]
                                               : code ^ parts[i];
    return code;
}

static uint32_t code_at(const KilnSidOscillators *bank, KilnSidOscillator *voice, uint32_t phase,
                        uint32_t source)
{
    const uint32_t wave = voice->wave % KILN_SID_NOISE, step = phase >> STEP_BITS;
    const uint32_t ring =
        voice->switches & KILN_SID_RING ? (bank->sid2 ? source : ~source) & HALF : 0;
    const uint32_t folded = (phase ^ ring) >> STEP_BITS;
    const uint32_t pulse =
        step >= voice->width || voice->switches & KILN_SID_TEST ? KILN_SID_TOP : 0;

    if (!voice->wave)
        return voice->floating;
    if (voice->mix != KILN_SID_COUPLED)
        return mix_logically(voice, (uint32_t[]){ bank->waves->codes[KILN_SID_TRIANGLE][folded],
                                                  step, pulse, noise_code(bank, voice) });
    if (!wave)
        return noise_code(bank, voice);

    const uint32_t code = bank->waves->codes[wave][wave & KILN_SID_SAW ? step : folded] &
                          (wave & KILN_SID_PULSE ? pulse : KILN_SID_TOP);

    return voice->wave == wave ? code : bank->sid2 ? 0 : pull_noise(bank, voice, code);
}

void kiln_sid_oscillators_control(KilnSidOscillators *bank, uint32_t index, uint8_t value)
{
    KilnSidOscillator *voice = &bank->voices[index];
    const bool test_changes = (voice->switches ^ value) & KILN_SID_TEST;

    if (voice->wave && !(value >> 4) && !bank->sid2) {
        voice->floating =
            (uint16_t)code_at(bank, voice, voice->phase, bank->voices[source_of(index)].phase);
        voice->until_fade = models[bank->model].code / CYCLES;
    }
    voice->wave = value >> 4;
    voice->switches = value & 15;
    if (test_changes && value & KILN_SID_TEST) {
        voice->phase = 0;
        voice->until_fill = models[bank->model].noise / CYCLES;
    } else if (test_changes) {
        voice->noise = bank->sid2 ? SID2_NOISE_SEED
                                  : (voice->noise << 1 & NOISE_FULL) | (~voice->noise >> 17 & 1);
    }
}

void kiln_sid_oscillators_set_noise(KilnSidOscillators *bank, uint32_t index, uint8_t mode)
{
    if (bank->voices[index].noise_mode != mode)
        bank->voices[index].noise = SID2_NOISE_SEED;
    bank->voices[index].noise_mode = mode;
}

/* On the 6581 a saw that shares its lines pulls the phase's own top bit low. */
static uint32_t cycle_of(const KilnSidOscillators *bank, const KilnSidOscillator *voice)
{
    return bank->model == KILN_SID_6581 && voice->wave & KILN_SID_SAW && voice->wave != KILN_SID_SAW
               ? HALF
               : CYCLE;
}

static uint32_t speed_of(const KilnSidOscillator *voice)
{
    return voice->switches & KILN_SID_TEST ? 0 : voice->frequency;
}

/* What time does to the lines that nothing drives. */
static void leak(const KilnSidOscillators *bank, KilnSidOscillator *voice, uint32_t count)
{
    if (voice->switches & KILN_SID_TEST) {
        voice->until_fill -= MIN(count, voice->until_fill);
        voice->noise = voice->until_fill > 0 ? voice->noise : NOISE_FULL;
    }
    while (!voice->wave && voice->until_fade > 0 && count >= voice->until_fade) {
        count -= voice->until_fade;
        voice->floating &= voice->floating >> 1;
        voice->until_fade = voice->floating ? models[bank->model].bit / CYCLES : 0;
    }
    voice->until_fade -= MIN(count, voice->until_fade);
}

static void pass(const KilnSidOscillators *bank, KilnSidOscillator *voice, uint32_t count)
{
    voice->phase = (voice->phase + speed_of(voice) * CYCLES * count) & (cycle_of(bank, voice) - 1);
    leak(bank, voice, count);
}

void kiln_sid_oscillators_skip(KilnSidOscillators *bank, uint32_t count)
{
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        pass(bank, &bank->voices[i], count);
}

/* The area under a waveform from phase 0, which is nothing before the pulse rises at `rise`. */
static inline int64_t area(const uint32_t *sums, uint32_t rise, uint32_t phase)
{
    const uint32_t at = MAX(phase, rise), step = at >> STEP_BITS;

    return ((int64_t)sums[step] << STEP_BITS) +
           (sums[step + 1] - sums[step]) * (at & ((1 << STEP_BITS) - 1));
}

static void render_wave(const KilnSidOscillators *bank, const KilnSidOscillator *voice,
                        float *levels, uint32_t count)
{
    const uint32_t *sums = bank->waves->sums[voice->wave];
    const uint32_t cycle = cycle_of(bank, voice), stride = voice->frequency * CYCLES;
    const uint32_t rise =
        voice->wave & KILN_SID_PULSE ? MIN(voice->width << STEP_BITS, cycle - 1) : 0;
    const int64_t whole = area(sums, rise, cycle - 1) - area(sums, rise, 0);
    const float scale = 1 / (float)stride;
    uint32_t phase = voice->phase & (cycle - 1);
    int64_t before = area(sums, rise, phase);

    for (uint32_t i = 0; i < count; i++) {
        phase += stride;
        if (G_UNLIKELY(phase >= cycle)) {
            phase -= cycle;
            before -= whole + sums[cycle >> STEP_BITS] - sums[(cycle >> STEP_BITS) - 1];
        }

        const int64_t after = area(sums, rise, phase);

        levels[i] = (float)(after - before) * scale;
        before = after;
    }
}

/* A pulse alone has one level, so its mean is that times the share of the sample that is high. */
static KILN_VECTORISED void render_pulse(const KilnSidOscillators *bank,
                                         const KilnSidOscillator *voice, float *levels,
                                         uint32_t count)
{
    const int32_t stride = (int32_t)voice->frequency * CYCLES,
                  rise = (int32_t)voice->width << STEP_BITS;
    const float scale = (float)bank->waves->levels[KILN_SID_TOP] / (float)stride;
    KilnInts phase = (int32_t)voice->phase + (KilnInts){ 0, 1, 2, 3, 4, 5, 6, 7 } * stride;

    for (uint32_t i = 0; i < count; i += KILN_LANES, phase += KILN_LANES * stride) {
        const KilnInts from = (phase & (CYCLE - 1)) - rise,
                       to = ((phase + stride) & (CYCLE - 1)) - rise;
        const KilnInts high = (to & ~kiln_negative(to)) - (from & ~kiln_negative(from)) +
                              (kiln_negative(to - from) & (CYCLE - rise));

        *(KilnFloats *)&levels[i] = kiln_to_floats(high) * scale;
    }
}

static void render_noise(const KilnSidOscillators *bank, KilnSidOscillator *voice, float *levels,
                         uint32_t count)
{
    const uint32_t stride = voice->frequency * CYCLES;
    const float scale = 1 / (float)stride;
    uint32_t since_edge = (voice->phase + NOISE_EDGE) & NOISE_MASK;
    float level = bank->waves->levels[noise_code(bank, voice)];

    for (uint32_t i = 0; i < count; i++) {
        levels[i] = level;
        since_edge += stride;
        if (since_edge >> NOISE_BITS) {
            since_edge -= 1 << NOISE_BITS;
            shift_noise(voice, 1);
            level = bank->waves->levels[noise_code(bank, voice)];
            levels[i] += (level - levels[i]) * (float)since_edge * scale;
        }
    }
}

typedef uint32_t Trace[KILN_SID_PIECE * POINTS + KILN_LANES];

/* A synced oscillator restarts when its source's top bit rises. */
static inline void trace_synced(const KilnSidOscillators *bank, uint32_t index, Trace *phases,
                                uint32_t point, uint32_t end)
{
    const uint32_t speed = speed_of(&bank->voices[index]),
                   mask = cycle_of(bank, &bank->voices[index]) - 1;
    const uint32_t source_speed = speed_of(&bank->voices[source_of(index)]);
    const uint32_t *source = phases[source_of(index)];

    for (uint32_t phase = phases[index][point]; point < end; point++) {
        const uint32_t to = source[point] + source_speed * CYCLES / POINTS;

        phase = ~source[point] & to & HALF ? (to - HALF) / MAX(source_speed, 1U) * speed
                                           : phase + speed * CYCLES / POINTS;
        phases[index][point + 1] = phase & mask;
    }
}

/* Every phase at every point. */
static KILN_VECTORISED void trace(const KilnSidOscillators *bank, Trace *phases, uint32_t count)
{
    uint32_t free = KILN_SID_VOICES; /* one that is not synced */

    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        const uint32_t stride = speed_of(&bank->voices[i]) * CYCLES / POINTS;
        const uint32_t mask = cycle_of(bank, &bank->voices[i]) - 1;
        KilnWords phase = bank->voices[i].phase + (KilnWords){ 0, 1, 2, 3, 4, 5, 6, 7 } * stride;

        for (uint32_t point = 0; point <= count * POINTS; point += KILN_LANES) {
            *(KilnWords *)&phases[i][point] = phase & mask;
            phase += KILN_LANES * stride;
        }
        free = bank->voices[i].switches & KILN_SID_SYNC ? free : i;
    }

    /* Each follows the one before it, and where that goes all the way round they take turns. */
    const uint32_t turn = free < KILN_SID_VOICES ? count * POINTS : 1;

    for (uint32_t point = 0; point < count * POINTS; point += turn)
        for (uint32_t i = free; i < free + KILN_SID_VOICES; i++)
            if (bank->voices[i % KILN_SID_VOICES].switches & KILN_SID_SYNC)
                trace_synced(bank, i % KILN_SID_VOICES, phases, point, point + turn);
}

/* What code_at() gives for a running waveform that is coupled and has no noise, at every point. */
static KILN_VECTORISED void look_up_points(const KilnSidOscillators *bank, KilnSidOscillator *voice,
                                           const uint32_t *own, const uint32_t *source,
                                           float *levels, uint32_t count)
{
    const uint16_t *codes = bank->waves->codes[voice->wave], *heights = bank->waves->levels;
    const int32_t rings =
        voice->switches & KILN_SID_RING && !(voice->wave & KILN_SID_SAW) ? HALF : 0;
    const int32_t flip = bank->sid2 ? 0 : HALF, stride = (int32_t)speed_of(voice) * CYCLES / POINTS;
    const int32_t rise = voice->wave & KILN_SID_PULSE ? (int32_t)voice->width << STEP_BITS : 0;
    KilnInts edges = { 0 }, left = (int32_t)count * POINTS - (KilnInts){ 0, 1, 2, 3, 4, 5, 6, 7 };
    Trace steps;

    for (size_t i = 0; i < count; i += KILN_LANES / POINTS, left -= KILN_LANES) {
        const size_t point = POINTS * i;
        const KilnInts phase = *(const KilnInts *)&own[point];
        const KilnInts folded = phase ^ ((*(const KilnInts *)&source[point] ^ flip) & rings);

        *(KilnInts *)&steps[point] = kiln_select(
            kiln_negative(phase - rise), (KilnInts){ 0 } + KILN_SID_STEPS, folded >> STEP_BITS);
        edges +=
            (((phase + NOISE_EDGE) & NOISE_MASK) + stride) >> NOISE_BITS & kiln_negative(-left);
    }
    for (size_t i = 0; i < count; i++)
        levels[i] =
            (float)(heights[codes[steps[POINTS * i]]] + heights[codes[steps[POINTS * i + 1]]]) /
            POINTS;
    for (size_t lane = 1; lane < KILN_LANES; lane++)
        edges[0] += edges[lane];
    shift_noise(voice, (uint32_t)edges[0]);
}

static void render_points(KilnSidOscillators *bank, uint32_t index, Trace *phases, float *levels,
                          uint32_t count)
{
    KilnSidOscillator *voice = &bank->voices[index];
    const uint32_t *own = phases[index], *source = phases[source_of(index)];
    const uint32_t stride = speed_of(voice) * CYCLES / POINTS;
    const bool reseeds = bank->sid2 && voice->switches & KILN_SID_SYNC;

    voice->phase = own[count * POINTS];
    if (stride && voice->wave && voice->wave < KILN_SID_NOISE && voice->mix == KILN_SID_COUPLED &&
        !reseeds) {
        look_up_points(bank, voice, own, source, levels, count);
        return;
    }
    /* A noise that has been pulled to nothing holds down whatever shares its lines. */
    if (stride && voice->wave >= KILN_SID_NOISE && voice->mix == KILN_SID_COUPLED &&
        voice->noise == 0 && !reseeds) {
        for (uint32_t i = 0; i < count; i++)
            levels[i] = bank->waves->levels[0];
        return;
    }

    const bool follows_phase = voice->wave % KILN_SID_NOISE;
    uint32_t level = 0, noise = UINT32_MAX, floating = 0; /* the level is that of those two */

    for (uint32_t i = 0; i < count; i++) {
        uint32_t sum = 0;

        for (uint32_t point = i * POINTS; point < (i + 1) * POINTS; point++) {
            if (follows_phase || voice->noise != noise || voice->floating != floating) {
                noise = voice->noise;
                floating = voice->floating;
                level = bank->waves->levels[code_at(bank, voice, own[point], source[point])];
            }
            sum += level;
            shift_noise(voice, noise_edges(own[point], stride));
            if (reseeds && ~source[point] & source[point + 1] & HALF)
                voice->noise = SID2_NOISE_SEED;
        }
        levels[i] = (float)sum / POINTS;
        if (!stride || !voice->wave)
            leak(bank, voice, 1);
    }
}

static bool is_plain(const KilnSidOscillator *voice)
{
    const bool rings = voice->switches & KILN_SID_RING && voice->wave & KILN_SID_TRIANGLE;
    const bool mixed = voice->wave & (voice->wave - 1);

    return !rings && !(voice->switches & KILN_SID_SYNC) && voice->wave <= KILN_SID_NOISE &&
           !(mixed && voice->mix != KILN_SID_COUPLED);
}

/* For an oscillator that stands still, or has no waveform. */
static void render_still(const KilnSidOscillators *bank, KilnSidOscillator *voice, float *levels,
                         uint32_t count)
{
    for (uint32_t done = 0; done < count;) {
        const uint32_t change = !voice->wave                      ? voice->until_fade
                                : voice->switches & KILN_SID_TEST ? voice->until_fill
                                                                  : 0;
        const uint32_t length = change ? MIN(change, count - done) : count - done;
        const float level = bank->waves->levels[code_at(bank, voice, voice->phase, 0)];

        for (uint32_t i = 0; i < length; i++)
            levels[done++] = level;
        pass(bank, voice, length);
    }
}

void kiln_sid_oscillators_render(KilnSidOscillators *bank, float levels[][KILN_SID_PIECE],
                                 uint32_t count, uint32_t wanted)
{
    Trace phases[KILN_SID_VOICES];

    if (!is_plain(&bank->voices[0]) || !is_plain(&bank->voices[1]) || !is_plain(&bank->voices[2]))
        trace(bank, phases, count);
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++) {
        KilnSidOscillator *voice = &bank->voices[i];
        const bool heard = wanted >> i & 1;

        if (!is_plain(voice)) {
            render_points(bank, i, phases, levels[i], count);
            continue;
        }
        if (heard && speed_of(voice) && voice->wave == KILN_SID_NOISE)
            render_noise(bank, voice, levels[i], count);
        else
            shift_noise(voice, noise_edges(voice->phase, speed_of(voice) * CYCLES * count));
        if (heard && (!speed_of(voice) || !voice->wave)) {
            render_still(bank, voice, levels[i], count);
            continue;
        }
        if (heard && voice->wave == KILN_SID_PULSE)
            render_pulse(bank, voice, levels[i], count);
        else if (heard && voice->wave != KILN_SID_NOISE)
            render_wave(bank, voice, levels[i], count);
        pass(bank, voice, count);
    }
}
