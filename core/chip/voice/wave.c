#include "core/chip/voice/wave.h"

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

    for (int32_t step = 0; step < width; step++) {
        const int32_t level = table->levels[length == width ? step : step * length / width];
        const int32_t within = CLAMP(level, 0, highest);

        levels[step] = (uint8_t)(highest == top ? within : (int64_t)within * top / highest);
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
    /* The simplest effects rework the output itself; the others draw it anew from the waves. */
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

/* Sums wrap at the top level, not one above it. */
static inline int32_t add_wrapping(int32_t level, int32_t amount, int32_t top)
{
    return level + amount >= top ? level + amount - top : level + amount;
}

static inline int32_t subtract_wrapping(int32_t level, int32_t amount, int32_t top)
{
    return level < amount ? level - amount + top : level - amount;
}

/* What stays the same while the cursor goes once along the wave. */
typedef struct {
    int32_t width, top, turn, p, q;
    int32_t shift, rounds; /* the turn's remainder and quotient by the width */
    const uint8_t *a, *b, *levels;
} Pass;

static inline int32_t next_level(const Pass *pass, uint8_t effect, int32_t at)
{
    const int32_t width = pass->width, top = pass->top, turn = pass->turn, p = pass->p;
    const bool wrapped = at + pass->shift >= width;
    const int32_t level = pass->levels[at], turned = at + pass->shift - (wrapped ? width : 0);
    const uint8_t *a = pass->a, *b = pass->b;

    switch (effect) {
    case INVERT:
        return top - level;
    case ADD:
        return add_wrapping(level, MIN(p, top), top);
    case SUBTRACT:
        return subtract_wrapping(level, MIN(p, top), top);
    case OVERLAY:
        return add_wrapping(level, b[at], top);
    case NEGATIVE_OVERLAY:
        return subtract_wrapping(level, b[at], top);
    case AVERAGE:
        return (level * (256 - p) + pass->levels[at + 1 < width ? at + 1 : 0] * p + 128) >> 8;
    case PHASE:
        return a[turned];
    case CHORUS:
        return (a[at] + a[turned]) / 2;
    case MIX:
        return (a[at] + b[turned]) / 2;
    case WIPE:
        return (turn % 2 ? a : b)[at];
    case FADE:
        return a[at] + ((b[at] - a[at]) * turn >> 9);
    case PING_PONG:
        return a[at] + ((b[at] - a[at]) * turn >> 8);
    case SLIDE:
        return ((pass->rounds + wrapped) % 2 ? b : a)[turned];
    case PHASE_MODULATION:
        return a[(at + b[at] * MAX(pass->q - turn, 0) * width / (64 * (top + 1))) % width];
    default:
        return level;
    }
}

/* Moves the cursor to `end`. Says whether a level changed on the way. */
static bool redraw(KilnWave *wave, int32_t end)
{
    const uint8_t effect = wave->synth.effect;
    const Pass pass = {
        wave->width,
        wave->top,
        wave->turn,
        wave->synth.parameters[0],
        wave->synth.parameters[1],
        wave->turn % wave->width,
        wave->turn / wave->width,
        wave->waves[0],
        wave->waves[1],
        wave->levels,
    };
    int32_t changes = 0;

    for (int32_t at = wave->cursor; at < end; at++) {
        const int32_t wanted = next_level(&pass, effect, at), level = CLAMP(wanted, 0, pass.top);

        changes |= level ^ wave->levels[at];
        wave->levels[at] = (uint8_t)level;
    }
    wave->cursor = end;
    return changes != 0;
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

bool kiln_wave_tick(KilnWave *wave)
{
    bool changed = wave->changed;

    wave->changed = false;
    if (!wave->synth.enabled || --wave->wait > 0)
        return changed;
    wave->wait = wave->synth.rate_divider;
    for (int32_t left = wave->synth.speed + 1, count; left > 0; left -= count) {
        /* The wave may have become shorter than where the cursor is. */
        count = CLAMP(wave->width - wave->cursor, 1, left);
        changed |= redraw(wave, wave->cursor + count);
        if (wave->cursor >= wave->width) {
            wave->cursor = 0;
            turn_round(wave);
        }
    }
    return changed;
}
