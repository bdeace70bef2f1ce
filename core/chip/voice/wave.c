#include "core/chip/voice/wave.h"

#include "core/dsp/vector.h"

#include <string.h>

enum { NONE, INVERT, ADD, SUBTRACT, AVERAGE, PHASE, CHORUS };
enum { WIPE = 129, FADE, PING_PONG, OVERLAY, NEGATIVE_OVERLAY, SLIDE, MIX, PHASE_MODULATION };
enum { SAW_STEPS = 32 };

void kiln_wave_init(KilnWave *wave, int32_t width, int32_t top)
{
    *wave = (KilnWave){ .width = width, .top = top, .number = -1 };
}

static const KilnWavetable *table_of(const KilnSong *song, int32_t number)
{
    if (!song->wavetables)
        return NULL;
    return song->wavetables[(uint32_t)number < kiln_count(song->wavetables) ? number : 0];
}

int32_t kiln_wave_length(const KilnSong *song, int32_t number)
{
    const KilnWavetable *table = table_of(song, number);

    return table ? table->length : SAW_STEPS;
}

/* For dividing many numbers below 2^24 by the same one. */
enum { MAX_DIVISOR = 1 << 14 };

static uint64_t reciprocal_of(int32_t divisor)
{
    return (UINT64_C(1) << 39) / (uint32_t)divisor + 1;
}

static int32_t divide(int32_t number, uint64_t reciprocal)
{
    return (int32_t)((uint32_t)number * reciprocal >> 39);
}

void kiln_wave_scale(const KilnSong *song, int32_t number, int32_t width, int32_t top,
                     uint8_t *levels)
{
    const KilnWavetable *table = table_of(song, number);

    if (!table || table->top <= 0) {
        for (int32_t step = 0; step < width; step++)
            levels[step] = table ? 0 : (uint8_t)(step * SAW_STEPS / width * top / (SAW_STEPS - 1));
        return;
    }

    const int32_t length = table->length, highest = table->top;
    const int32_t *source = table->levels;
    const uint64_t by_width = reciprocal_of(MAX(width, 1)), by_highest = reciprocal_of(highest);

    for (int32_t step = 0; step < width; step++) {
        const int32_t level = source[divide(step * length, by_width)];
        const int32_t within = MIN(MAX(level, 0), highest);

        levels[step] = (uint8_t)(highest <= MAX_DIVISOR ? divide(within * top, by_highest)
                                                        : (int64_t)within * top / highest);
    }
}

static void load(KilnWave *wave, const KilnSong *song, size_t which, int32_t number)
{
    kiln_wave_scale(song, number, wave->width, wave->top, wave->waves[which]);
    wave->sources[which] = number;
    wave->changed = true;
}

static void load_first(KilnWave *wave, const KilnSong *song, int32_t number, bool heard_at_once)
{
    load(wave, song, 0, number);
    /* The simplest effects rework the output itself, and have no other way to hear the wave. */
    if (heard_at_once || !wave->synth.enabled || wave->synth.effect <= AVERAGE)
        memcpy(wave->levels, wave->waves[0], sizeof wave->levels);
}

void kiln_wave_choose(KilnWave *wave, const KilnSong *song, int32_t number)
{
    wave->number = number;
    load_first(wave, song, number, false);
}

bool kiln_wave_step(KilnWave *wave, const KilnSong *song, int32_t number)
{
    if (number == wave->number) {
        if (!wave->switched && !wave->changed)
            return false;
        wave->switched = false;
    }
    kiln_wave_choose(wave, song, number);
    return true;
}

void kiln_wave_start(KilnWave *wave, const KilnSong *song, const KilnWaveSynth *synth,
                     int32_t width, bool restart)
{
    const bool resized = width != wave->width;

    wave->width = width;
    if (wave->number < 0 || resized)
        kiln_wave_choose(wave, song, MAX(wave->number, 0));
    wave->switched |= synth->enabled != wave->synth.enabled;
    wave->synth = *synth;
    if (synth->enabled && (restart || !synth->global)) {
        wave->cursor = wave->turn = wave->wait = 0;
        wave->turning_back = false;
        load_first(wave, song, synth->first_wave, true);
        load(wave, song, 1, synth->second_wave);
    }
}

void kiln_wave_reload(KilnWave *wave, const KilnSong *song)
{
    if (wave->number < 0)
        return;
    load_first(wave, song, wave->sources[0], false);
    load(wave, song, 1, wave->sources[1]);
}

/* All effects but phase modulation weigh two runs of levels. */
typedef struct {
    const uint8_t *x, *y;
    int32_t x_weight, y_weight, bias; /* in 512ths */
    bool wraps_above, wraps_below;    /* at the top level, not one above it */
} Blend;

enum { WHOLE = 512 };

/* From the cursor on. `ahead` is where the second run begins, for the effects that shift it. */
KILN_VECTOR_INLINE Blend blend_of(const KilnWave *wave, int32_t ahead)
{
    const int32_t at = wave->cursor, turn = wave->turn, p = wave->synth.parameters[0];
    const uint8_t *a = wave->waves[0], *b = wave->waves[1], *own = wave->levels + at;

    switch (wave->synth.effect) {
    case INVERT:
        return (Blend){ own, own, -WHOLE, 0, wave->top * WHOLE };
    case ADD:
        return (Blend){ own, own, WHOLE, 0, MIN(p, wave->top) * WHOLE, .wraps_above = true };
    case SUBTRACT:
        return (Blend){ own, own, WHOLE, 0, MIN(p, wave->top) * -WHOLE, .wraps_below = true };
    case OVERLAY:
        return (Blend){ own, b + at, WHOLE, WHOLE, .wraps_above = true };
    case NEGATIVE_OVERLAY:
        return (Blend){ own, b + at, WHOLE, -WHOLE, .wraps_below = true };
    case AVERAGE:
        return (Blend){ own, wave->levels + ahead, WHOLE - 2 * p, 2 * p, WHOLE / 2 };
    case PHASE:
        return (Blend){ own, a + ahead, 0, WHOLE };
    case CHORUS:
        return (Blend){ a + at, a + ahead, WHOLE / 2, WHOLE / 2 };
    case MIX:
        return (Blend){ a + at, b + ahead, WHOLE / 2, WHOLE / 2 };
    case WIPE:
        return (Blend){ own, (turn % 2 ? a : b) + at, 0, WHOLE };
    case FADE:
        return (Blend){ a + at, b + at, WHOLE - turn, turn };
    case PING_PONG:
        return (Blend){ a + at, b + at, WHOLE - 2 * turn, 2 * turn };
    case SLIDE:
        return (Blend){ own, ((at + turn) / wave->width % 2 ? b : a) + ahead, 0, WHOLE };
    default:
        return (Blend){ own, own, WHOLE };
    }
}

KILN_VECTOR_INLINE KilnInts widen(const uint8_t *at)
{
    return (KilnInts){ at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7] };
}

KILN_VECTOR_INLINE KilnInts blend_at(const Blend *blend, int32_t top, size_t at)
{
    KilnInts levels = (widen(blend->x + at) * blend->x_weight +
                       widen(blend->y + at) * blend->y_weight + blend->bias) >>
                      9;

    levels += (kiln_negative(levels) & (blend->wraps_below ? top : 0)) -
              (kiln_negative(top - 1 - levels) & (blend->wraps_above ? top : 0));
    levels &= ~kiln_negative(levels);
    return top + ((levels - top) & kiln_negative(levels - top));
}

/* These two redraw `count` levels from the cursor on, and say whether any changed. */
KILN_VECTOR_INLINE bool blend_levels(KilnWave *wave, int32_t ahead, int32_t count)
{
    typedef uint8_t Bytes __attribute__((vector_size(sizeof(KilnInts))));
    enum { LOW = G_BYTE_ORDER == G_LITTLE_ENDIAN ? 0 : 3 };
    const Blend blend = blend_of(wave, ahead);
    const int32_t top = wave->top;
    uint8_t *levels = wave->levels + wave->cursor;
    KilnInts changes = { 0 };

    for (int32_t at = 0; at < count; at += KILN_LANES) {
        const KilnInts wanted = kiln_negative((KilnInts){ 0, 1, 2, 3, 4, 5, 6, 7 } + (at - count));
        const KilnInts old = widen(levels + at);
        const KilnInts change = (blend_at(&blend, top, (size_t)at) ^ old) & wanted;
        const Bytes wide = (Bytes)(old ^ change);
        const __auto_type narrow = __builtin_shufflevector(
            wide, wide, LOW, LOW + 4, LOW + 8, LOW + 12, LOW + 16, LOW + 20, LOW + 24, LOW + 28);

        memcpy(levels + at, &narrow, KILN_LANES);
        changes |= change;
    }
    return kiln_any(changes);
}

static bool modulate_levels(KilnWave *wave, int32_t count)
{
    const int32_t width = wave->width, end = wave->cursor + count;
    const int32_t depth = MAX(wave->synth.parameters[1] - wave->turn, 0) * width;
    const uint64_t by_range = reciprocal_of(64 * (wave->top + 1)), by_width = reciprocal_of(width);
    bool changed = false;

    for (int32_t at = wave->cursor; at < end; at++) {
        const int32_t from = at + divide(wave->waves[1][at] * depth, by_range);
        const uint8_t level = wave->waves[0][from - divide(from, by_width) * width];

        changed |= level != wave->levels[at];
        wave->levels[at] = level;
    }
    return changed;
}

static void turn_round(KilnWave *wave)
{
    const int32_t p = wave->synth.parameters[0];
    const uint8_t effect = wave->synth.effect;

    if (effect == FADE) {
        wave->turn = MIN(wave->turn + p + 1, 512);
    } else if (effect == PING_PONG) {
        const int32_t turn = wave->turn + (wave->turning_back ? -(p + 1) : p + 1);

        wave->turn = CLAMP(turn, 0, 256);
        wave->turning_back ^= wave->turn % 256 == 0;
    } else if (effect == PHASE_MODULATION) {
        wave->turn = MIN(wave->turn + p, wave->synth.parameters[1]);
    } else {
        wave->turn = (wave->turn + (effect == CHORUS || effect == MIX ? p : 1)) % (2 * wave->width);
    }
}

/* Whether it goes by the two waves alone, and not by what the levels were. */
static bool draws_anew(uint8_t effect)
{
    return (effect >= PHASE && effect <= CHORUS) || (effect >= WIPE && effect <= PING_PONG) ||
           (effect >= SLIDE && effect <= PHASE_MODULATION);
}

/* Says whether any level changed. */
static KILN_VECTORISED bool synthesize(KilnWave *wave)
{
    bool changed = false;

    for (int32_t left = wave->synth.speed + 1, count; left > 0; left -= count) {
        const int32_t shifted = wave->cursor + (wave->synth.effect == AVERAGE ? 1 : wave->turn);
        const int32_t ahead = shifted < wave->width ? shifted : shifted % wave->width;

        /* Up to where either run wraps. A wave that was shortened may end before the cursor. */
        count = CLAMP(wave->width - MAX(wave->cursor, ahead), 1, left);
        /* A fast one comes round again within the tick, and draws over these. */
        if (!changed || left - count < wave->width || !draws_anew(wave->synth.effect))
            changed |= wave->synth.effect == PHASE_MODULATION ? modulate_levels(wave, count)
                                                              : blend_levels(wave, ahead, count);
        wave->cursor += count;
        if (wave->cursor >= wave->width) {
            wave->cursor = 0;
            turn_round(wave);
        }
    }
    return changed;
}

bool kiln_wave_tick(KilnWave *wave)
{
    const bool changed = wave->changed;

    wave->changed = false;
    if (!wave->synth.enabled || --wave->wait > 0)
        return changed;
    wave->wait = wave->synth.rate_divider;
    return synthesize(wave) || changed;
}
