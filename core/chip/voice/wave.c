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

    for (int32_t step = 0; step < width; step++) {
        int64_t level = 0;

        if (!table)
            level = step * SAW_STEPS / width * top / (SAW_STEPS - 1);
        else if (table->top > 0)
            level = (int64_t)table->levels[step * table->length / width] * top / table->top;
        levels[step] = (uint8_t)CLAMP(level, 0, top);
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
static int32_t add_wrapping(const KilnWave *wave, int32_t level, int32_t amount, bool subtract)
{
    if (subtract)
        return level < amount ? level - amount + wave->top : level - amount;
    return level + amount >= wave->top ? level + amount - wave->top : level + amount;
}

static int32_t next_level(const KilnWave *wave)
{
    const int32_t at = wave->cursor, turn = wave->turn, width = wave->width;
    const int32_t p = wave->synth.parameters[0], q = wave->synth.parameters[1];
    const int32_t level = wave->levels[at], turned = (at + turn) % width;
    const uint8_t *a = wave->waves[0], *b = wave->waves[1], effect = wave->synth.effect;

    switch (effect) {
    case INVERT:
        return wave->top - level;
    case ADD:
    case SUBTRACT:
        return add_wrapping(wave, level, MIN(p, wave->top), effect == SUBTRACT);
    case OVERLAY:
    case NEGATIVE_OVERLAY:
        return add_wrapping(wave, level, b[at], effect == NEGATIVE_OVERLAY);
    case AVERAGE:
        return (level * (256 - p) + wave->levels[(at + 1) % width] * p + 128) >> 8;
    case PHASE:
        return a[turned];
    case CHORUS:
    case MIX:
        return (a[at] + (effect == MIX ? b : a)[turned]) / 2;
    case WIPE:
        return (turn % 2 ? a : b)[at];
    case FADE:
    case PING_PONG:
        return a[at] + ((b[at] - a[at]) * turn >> (effect == FADE ? 9 : 8));
    case SLIDE:
        return ((at + turn) / width % 2 ? b : a)[turned];
    case PHASE_MODULATION:
        return a[(at + b[at] * MAX(q - turn, 0) * width / (64 * (wave->top + 1))) % width];
    default:
        return level;
    }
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
    for (int32_t done = 0; done <= wave->synth.speed; done++) {
        const int32_t wanted = next_level(wave);
        const uint8_t level = (uint8_t)CLAMP(wanted, 0, wave->top);

        changed |= level != wave->levels[wave->cursor];
        wave->levels[wave->cursor] = level;
        if (++wave->cursor >= wave->width) {
            wave->cursor = 0;
            turn_round(wave);
        }
    }
    return changed;
}
