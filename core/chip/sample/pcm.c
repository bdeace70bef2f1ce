#include "core/chip/sample/pcm.h"

#include "core/dsp/hold.h"
#include "core/dsp/sinc.h"

#include <glib.h>
#include <math.h>

enum { ONE = KILN_PCM_ONE, HISTORY = KILN_PCM_HISTORY, PIECE = KILN_PCM_PIECE, PHASES = 256 };

/* Up to this many frames a clock are all read. Beyond it, only those that are heard. */
enum { DENSE = 8, SPAN = DENSE * KILN_PCM_ROOM + 2 * HISTORY };

typedef float Quad __attribute__((vector_size(16), aligned(4), may_alias));

/* Weights for the last four frames, and for all eight. */
static float gaussian[PHASES][4], cubic[PHASES][4], sinc[PHASES][HISTORY];

/* The SNES's "Gaussian" is a sinc under a Blackman window, `distance` 256ths from its middle. */
static double bell(double distance)
{
    const double turn = 2 * G_PI * distance / 1023;

    return sin(G_PI * distance * 1.28 / 1024) / distance *
           (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
}

static double catmull_rom(double distance)
{
    return distance < 1 ? 1 + distance * distance * (1.5 * distance - 2.5)
                        : 2 + distance * (distance * (2.5 - 0.5 * distance) - 4);
}

void kiln_pcm_prepare(void)
{
    static gsize ready;

    kiln_reader_prepare();
    if (!g_once_init_enter(&ready))
        return;
    kiln_sinc_table(sinc[0], PHASES, HISTORY, 0.5);
    for (size_t phase = 0; phase < PHASES; phase++) {
        double weights[4], sum = 0;

        for (size_t tap = 0; tap < 4; tap++) {
            const double distance = (double)tap - 1 - ((double)phase + 0.5) / PHASES;

            sum += weights[tap] = bell(PHASES * distance);
            cubic[phase][tap] = (float)catmull_rom(fabs(distance));
        }
        for (size_t tap = 0; tap < 4; tap++)
            gaussian[phase][tap] = (float)(weights[tap] / sum);
    }
    g_once_init_leave(&ready, 1);
}

void kiln_pcm_start(KilnPcmVoice *voice, KilnReader reader)
{
    voice->reader = reader;
    voice->fraction = ONE;
    memset(voice->history, 0, sizeof voice->history);
    kiln_reader_start(&voice->reader);
}

/* Reads the whole frames of `distance`, of which only the last few are kept. */
static void catch_up(KilnPcmVoice *voice, KilnRom rom, uint64_t distance)
{
    uint64_t count = distance / ONE;

    voice->fraction = distance % ONE;
    if (count > HISTORY && voice->reader.format != KILN_FRAMES_BRR) {
        kiln_reader_skip(&voice->reader, count - HISTORY);
        count = HISTORY;
    }
    while (count > 0) {
        const uint32_t taken = (uint32_t)MIN(count, PIECE);
        float frames[HISTORY + PIECE];

        memcpy(frames, voice->history, sizeof voice->history);
        kiln_reader_read(&voice->reader, rom, frames + HISTORY, taken);
        memcpy(voice->history, frames + taken, sizeof voice->history);
        count -= taken;
    }
}

/* The terms whose sum is the level at a position. */
KILN_VECTOR_INLINE Quad weigh(const float *frames, uint32_t at, KilnPcmMode mode)
{
    const Quad *history = (const Quad *)&frames[at / ONE];
    const uint32_t phase = at / (ONE / PHASES) % PHASES;

    if (mode == KILN_PCM_SINC)
        return history[0] * *(const Quad *)sinc[phase] +
               history[1] * *(const Quad *)&sinc[phase][4];
    return history[1] * *(const Quad *)(mode == KILN_PCM_CUBIC ? cubic : gaussian)[phase];
}

KILN_VECTOR_INLINE Quad sum_pairs(Quad a, Quad b)
{
    return __builtin_shufflevector(a, b, 0, 2, 4, 6) + __builtin_shufflevector(a, b, 1, 3, 5, 7);
}

/* `frames` begin with the history. Works in fours, and so may look three steps too far. */
KILN_VECTOR_INLINE void interpolate_by(const float *frames, uint32_t at, uint32_t step,
                                       KilnPcmMode mode, float *levels, uint32_t count)
{
    const float *last = frames + HISTORY - 1;

    for (uint32_t i = 0; i < count; i += 4, at += 4 * step) {
        const uint32_t a = at, b = a + step, c = b + step, d = c + step;
        Quad level;

        if (mode > KILN_PCM_LINEAR) {
            level = sum_pairs(sum_pairs(weigh(frames, a, mode), weigh(frames, b, mode)),
                              sum_pairs(weigh(frames, c, mode), weigh(frames, d, mode)));
        } else {
            level = (Quad){ last[a / ONE], last[b / ONE], last[c / ONE], last[d / ONE] };
        }
        if (mode == KILN_PCM_LINEAR) {
            const float *second = last - 1;
            const Quad before = { second[a / ONE], second[b / ONE], second[c / ONE],
                                  second[d / ONE] };
            const Quad share = { (uint16_t)a, (uint16_t)b, (uint16_t)c, (uint16_t)d };

            level = before + (level - before) * (share * (1.0F / ONE));
        }
        *(Quad *)&levels[i] = level;
    }
}

/* A loop of its own for each of the usual modes. */
KILN_VECTORISED static void interpolate(const float *frames, uint32_t at, uint32_t step,
                                        KilnPcmMode mode, float *levels, uint32_t count)
{
    if (mode == KILN_PCM_HELD)
        interpolate_by(frames, at, step, KILN_PCM_HELD, levels, count);
    else if (mode == KILN_PCM_LINEAR)
        interpolate_by(frames, at, step, KILN_PCM_LINEAR, levels, count);
    else if (mode == KILN_PCM_GAUSSIAN)
        interpolate_by(frames, at, step, KILN_PCM_GAUSSIAN, levels, count);
    else
        interpolate_by(frames, at, step, mode, levels, count);
}

static uint32_t render_sparsely(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, float *levels,
                                uint32_t count)
{
    uint32_t done = 0;

    for (; done < count && voice->reader.playing; done++) {
        interpolate(voice->history, voice->fraction, 0, mode, levels + done, 1);
        catch_up(voice, rom, (uint64_t)voice->fraction + voice->step);
    }
    return done;
}

static uint32_t render_densely(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, float *levels,
                               uint32_t count)
{
    const uint32_t first = voice->fraction, step = voice->step;
    const uint32_t wanted = (first + count * step) / ONE;
    float frames[SPAN];

    memcpy(frames, voice->history, sizeof voice->history);

    const uint32_t read = kiln_reader_read(&voice->reader, rom, frames + HISTORY, wanted);

    memset(frames + HISTORY + wanted, 0, sizeof(float[3 * DENSE]));
    interpolate(frames, first, step, mode, levels, count);
    memcpy(voice->history, frames + wanted, sizeof voice->history);
    voice->fraction = (first + count * step) % ONE;
    return read < wanted ? ((read + 1) * ONE - first + step - 1) / step : count;
}

static bool restart(KilnPcmVoice *voice)
{
    KilnReader *reader = &voice->reader;

    if (reader->playing || reader->repeat != KILN_RESTART || reader->loop_start >= reader->loop_end)
        return false;
    reader->position = reader->loop_start;
    reader->end = reader->loop_end;
    kiln_pcm_start(voice, *reader);
    return true;
}

uint32_t kiln_pcm_render(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, float *levels,
                         uint32_t count)
{
    uint32_t done = 0;

    for (bool going = voice->reader.playing; going && done < count; going = restart(voice)) {
        catch_up(voice, rom, voice->fraction);
        if (voice->reader.playing)
            done += (voice->step > DENSE * ONE ? render_sparsely : render_densely)(
                voice, rom, mode, levels + done, count - done);
    }
    kiln_pcm_fill(levels, done, count - done + KILN_LANES, 0);
    return done;
}

void kiln_pcm_skip(KilnPcmVoice *voice, uint32_t count)
{
    const uint64_t distance = voice->fraction + (uint64_t)count * voice->step;

    kiln_reader_skip(&voice->reader, distance / ONE);
    voice->fraction = distance % ONE;
}

void kiln_pcm_clear(KilnPcmSums *sums, uint32_t count)
{
    memset(sums->left, 0, (count + KILN_LANES) * sizeof(float));
    memset(sums->right, 0, (count + KILN_LANES) * sizeof(float));
}

KILN_VECTORISED void kiln_pcm_add(KilnPcmSums *sums, const float *levels, float left, float right,
                                  uint32_t count)
{
    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        const KilnFloats level = *(const KilnFloats *)&levels[i];

        *(KilnFloats *)&sums->left[i] += level * left;
        *(KilnFloats *)&sums->right[i] += level * right;
    }
}

KILN_VECTORISED void kiln_pcm_multiply(float *levels, const float *gains, uint32_t count)
{
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnFloats *)&levels[i] *= *(const KilnFloats *)&gains[i];
}

void kiln_pcm_mix(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, KilnPcmSums *sums,
                  uint32_t count)
{
    float levels[KILN_PCM_ROOM];

    if (!voice->reader.playing)
        return;
    if (!sums || (voice->left == 0 && voice->right == 0)) {
        if (voice->reader.repeat == KILN_RESTART)
            kiln_pcm_render(voice, rom, mode, levels, count);
        else
            catch_up(voice, rom, voice->fraction + (uint64_t)count * voice->step);
        return;
    }
    kiln_pcm_render(voice, rom, mode, levels, count);
    kiln_pcm_add(sums, levels, voice->left, voice->right, count);
}

KILN_VECTORISED void kiln_pcm_output(KilnPcmSums *sums, uint32_t dropped_bits,
                                     const KilnOutput *output, KilnLevel *level, uint32_t time,
                                     uint32_t count)
{
    const int32_t kept = -(1 << dropped_bits);

    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        KilnFloats *left = (KilnFloats *)&sums->left[i], *right = (KilnFloats *)&sums->right[i];

        *left = kiln_to_floats(kiln_pcm_clip(*left) & kept);
        *right = kiln_to_floats(kiln_pcm_clip(*right) & kept);
    }
    kiln_output_hold(output, level, time, 1, sums->left, sums->right, (KilnLevel){ 1, 1 }, count);
}

void kiln_pcm_run(KilnPcmVoice *voice, KilnRom rom, const KilnOutput *output, bool muted,
                  uint32_t from, uint32_t until)
{
    const float left = muted ? 0 : voice->left, right = muted ? 0 : voice->right;
    const uint32_t period = MAX(voice->period, 1U);
    float *held = &voice->history[HISTORY - 1];
    uint32_t time = voice->next;

    if (!voice->reader.playing)
        *held = 0;
    kiln_output_set(output, &voice->level, from, *held * left, *held * right);
    if (!voice->reader.playing)
        return;

    uint32_t count = kiln_timer_skip(&voice->next, period, until);

    if (output->skipping)
        kiln_reader_skip(&voice->reader, count);
    while (count > 0 && voice->reader.playing && !output->skipping) {
        const uint32_t taken = MIN(count, (uint32_t)PIECE);
        float frames[PIECE];

        kiln_reader_read(&voice->reader, rom, frames, taken);
        if (left != 0 || right != 0)
            kiln_output_hold(output, &voice->level, time, period, frames, frames,
                             (KilnLevel){ left, right }, taken);
        time += taken * period;
        *held = frames[taken - 1];
        count -= taken;
    }
}
