#include "core/chip/beeper/zx-engines.h"

#include "core/dsp/pen.h"

#include <glib.h>

static void put_level(KilnZx *zx, const KilnSpan *span, uint32_t time, float level)
{
    kiln_output_set(span->output, &zx->core.oscillators->level, time, level, 0);
}

/* True if the voices have nothing to do. */
static bool play_sample(KilnZx *zx, const KilnSpan *span)
{
    const uint8_t sample = zx->core.registers[KILN_ZX_SAMPLE];
    const bool playing = sample & KILN_ZX_SAMPLE_ON && kiln_span_hears(span, zx->sample_channel);

    if (playing)
        put_level(zx, span, span->from, sample & KILN_ZX_SAMPLE_HIGH);
    return playing || span->output->skipping;
}

static void play_pulses(KilnStepCore *core, const KilnSpan *span)
{
    /* More than this is a speaker that stays high, however the voices go on. */
    enum { LONGEST_QUEUE = UINT16_MAX };
    KilnZx *zx = (KilnZx *)core;
    uint32_t running = 0, due = 0;
    KilnSpan rest = *span;

    if (play_sample(zx, span))
        return;
    for (uint32_t i = 0; i < KILN_ZX_PULSE_VOICES; i++) {
        const uint32_t frequency = kiln_word(&core->registers[KILN_ZX_STRIDE * i]);

        kiln_oscillator_retune(&core->oscillators[i],
                               kiln_clocks_at(KILN_ZX_PULSE_VOICES << 16, frequency));
        running |= (frequency ? 1U : 0U) << i;
    }
    do {
        const uint32_t from = rest.from;

        for (uint32_t i = 0; i < KILN_ZX_PULSE_VOICES; i++) {
            const uint8_t *own = &core->registers[KILN_ZX_STRIDE * i];

            if (!(due >> i & 1))
                continue;
            core->oscillators[i].wait += core->oscillators[i].period;
            if (own[KILN_ZX_VOLUME] && kiln_span_hears(span, i))
                zx->queued = MIN(zx->queued + own[KILN_ZX_WIDTH], (uint32_t)LONGEST_QUEUE);
        }
        put_level(zx, span, from, zx->queued ? 1 : 0);
        due = kiln_oscillators_advance(core->oscillators, running, &rest);
        if (zx->queued < rest.from - from)
            put_level(zx, span, from + zx->queued, 0);
        zx->queued -= MIN(zx->queued, rest.from - from);
    } while (due);
}

/* At full volume a voice has both its clocks. At half it has one, and its pulse is inverted. */
static bool take_turn(KilnZx *zx, const KilnSpan *span)
{
    const uint32_t voice = zx->turn / 2U % KILN_ZX_QUADTONE_VOICES;
    const uint8_t *own = &zx->core.registers[KILN_ZX_STRIDE * voice];
    uint32_t *phase = &zx->core.oscillators[voice].state;
    const bool second = zx->turn++ % 2;

    *phase += second ? 0 : kiln_word(own);

    const bool late = (uint8_t)(*phase >> 8) >= own[KILN_ZX_WIDTH];

    if (!kiln_span_hears(span, voice) || own[KILN_ZX_VOLUME] == 0)
        return false;
    return own[KILN_ZX_VOLUME] > 1 ? late : second && !late;
}

static void play_quadtone(KilnStepCore *core, const KilnSpan *span)
{
    KilnZx *zx = (KilnZx *)core;

    if (play_sample(zx, span))
        return;

    KILN_MONO_PEN(pen, span->output, &core->oscillators->level);

    for (uint32_t time = span->from; time < span->to; time++) {
        zx->history = (uint8_t)(zx->history << 1 | take_turn(zx, span));
        kiln_pen_set(&pen, time,
                     zx->smooth ? (float)__builtin_popcount(zx->history) / 8
                                : (float)(zx->history & 1));
    }
    kiln_pen_lift(&pen);
}

const KilnStepEmulator kiln_zx_pulse_emulator = { 1, play_pulses };
const KilnStepEmulator kiln_zx_quadtone_emulator = { 1, play_quadtone };
