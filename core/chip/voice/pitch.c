#include "core/chip/voice/pitch.h"

#include <math.h>

enum {
    UNITS = KILN_UNITS_PER_SEMITONE,
    OCTAVE = 12 * UNITS,
    FNUM_MAX = (1 << KILN_FNUM_BITS) - 1,
    LAST_BLOCK = 7,
    REGISTER_LIMIT = 1 << 28, /* far above any chip's, and safe to add to */
};

static int32_t to_register(double value)
{
    return (int32_t)CLAMP(value, -REGISTER_LIMIT, REGISTER_LIMIT);
}

/* For a value from 0 up. It spares every change of pitch a call to round(). */
static int32_t to_nearest_register(double value)
{
    return to_register(value + 0.5);
}

static double exact(const KilnScale *scale, double tuning, int32_t units)
{
    const double frequency = tuning * exp2((units + 3 * UNITS) / (double)OCTAVE);

    return scale->kind == KILN_SCALE_PERIOD ? scale->factor * 16 / frequency
                                            : scale->factor * frequency;
}

/* The pitch, in units, at which the period is `stepped_below`. */
static double stepping_starts(const KilnScale *scale, const KilnSong *song)
{
    return OCTAVE * log2(exact(scale, song->tuning, 0) / scale->stepped_below);
}

static int32_t pack(int32_t block, int32_t fnum)
{
    return block << KILN_FNUM_BITS | CLAMP(fnum, 0, FNUM_MAX);
}

/* Chooses the block that keeps the F-number within the octave from C to C. */
static int32_t to_block(const KilnScale *scale, const KilnSong *song, int32_t value, int32_t note)
{
    if (scale->fixed_block) {
        const int32_t fixed = MIN(scale->fixed_block - 1, LAST_BLOCK);

        return pack(fixed, value >> fixed);
    }

    const double c = exact(scale, CLAMP(song->tuning, 400, 500), 0);
    int32_t low = to_register(c), high = to_register(2 * c);
    int32_t block = CLAMP(note / 12, 0, LAST_BLOCK), fnum = value >> block;

    for (; high > FNUM_MAX; high /= 2)
        low /= 2;
    for (; fnum > 0 && fnum < low && block > 0; block--)
        fnum *= 2;
    for (; fnum > high && block < LAST_BLOCK; block++)
        fnum /= 2;
    return pack(block, fnum);
}

uint32_t kiln_pitch_block(const KilnScale *scale, int32_t value)
{
    const uint32_t excess = (uint32_t)MAX(value, 0) / MAX(scale->fnum_limit, 1U);

    if (scale->fixed_block)
        return MIN(scale->fixed_block - 1U, (uint32_t)LAST_BLOCK);
    return excess ? g_bit_storage(excess) : 0;
}

/* What a step of a slide or of the offset is worth, where pitch is not linear. */
static int32_t step_size(const KilnScale *scale, int32_t base)
{
    return scale->fnum_limit ? 1 << MIN(kiln_pitch_block(scale, base), 10U) : 1;
}

int32_t kiln_pitch_base(const KilnScale *scale, const KilnSong *song, int32_t note)
{
    if (scale->kind == KILN_SCALE_UNITS)
        return note * (int32_t)scale->factor;
    if (song->compat.linear_pitch == KILN_PITCH_LINEAR)
        return note * UNITS;
    if (scale->stepped_below) {
        const int32_t above = note - (int32_t)lround(stepping_starts(scale, song) / UNITS);

        if (above > 0)
            return MAX(scale->stepped_below - above, 0);
    }

    const double value = exact(scale, song->tuning, note * UNITS);

    if (scale->kind == KILN_SCALE_BLOCK)
        return to_block(scale, song, to_register(value), note);
    return scale->kind == KILN_SCALE_PERIOD ? to_nearest_register(value) : to_register(value);
}

static int32_t linear_register(const KilnPitch *pitch, const KilnScale *scale, const KilnSong *song)
{
    const int32_t note = pitch->arpeggio * UNITS + (pitch->fixed ? 0 : pitch->base);
    const int32_t units = note + pitch->offset + pitch->macro;

    if (scale->stepped_below) {
        const int32_t start = (int32_t)lround(stepping_starts(scale, song)) + UNITS / 2;
        const int32_t above = (pitch->fixed ? note : units) - start;

        if (above > 0)
            return MAX((scale->stepped_below * UNITS - above) / UNITS, 0);
    }

    const int32_t value = to_nearest_register(exact(scale, song->tuning, units));

    return scale->kind == KILN_SCALE_BLOCK ? to_block(scale, song, value, units >> 7) : value;
}

/* Partial linearity: the base is a register value, which the offset scales. */
static int32_t bend(const KilnPitch *pitch, bool period, const KilnSong *song, int64_t base,
                    int32_t detune)
{
    const int32_t linear_macro = song->compat.pitch_macro_is_linear ? pitch->macro : 0;
    const int32_t plain_macro = pitch->macro - linear_macro;
    const int32_t units = CLAMP(pitch->offset + linear_macro, -2048, 2047);
    const int64_t ratio = lround(1024 * exp2((period ? -units : units) / (double)OCTAVE));
    const int64_t tuned = MAX(detune < 0 ? 1030 + 63 * detune : 1024 + 64 * detune, 1);

    if (period)
        return to_register((double)(base * ratio) / (double)tuned) - plain_macro;
    return to_register((double)((base * ratio >> 10) * tuned) / 1024) + plain_macro;
}

int32_t kiln_pitch_register(const KilnPitch *pitch, const KilnScale *scale, const KilnSong *song,
                            int32_t detune)
{
    const bool period = scale->kind == KILN_SCALE_PERIOD, block = scale->kind == KILN_SCALE_BLOCK;
    const int32_t offset = scale->ignores_offset ? 0 : pitch->offset * MAX(scale->offset_step, 1);
    int32_t value = block ? pitch->base & FNUM_MAX : pitch->base;

    if (pitch->raw)
        return pitch->base + pitch->macro;
    if (scale->kind == KILN_SCALE_UNITS)
        return (pitch->fixed ? 0 : pitch->base) + pitch->arpeggio * (int32_t)scale->factor +
               offset + pitch->macro;
    if (song->compat.linear_pitch == KILN_PITCH_LINEAR)
        return linear_register(pitch, scale, song);
    if (song->compat.linear_pitch == KILN_PITCH_PARTIAL)
        value = bend(pitch, period, song, value, detune);
    else
        value += (period ? -1 : 1) * (offset * step_size(scale, pitch->base) + pitch->macro);
    if (!block)
        return value;

    const int32_t octave = pitch->base >> KILN_FNUM_BITS & LAST_BLOCK;

    /* An F-number that overflows goes to the last block at once. */
    return value > FNUM_MAX ? pack(LAST_BLOCK, value >> (LAST_BLOCK - octave))
                            : pack(octave, value);
}

static int32_t approach(int32_t from, int32_t to, int32_t speed)
{
    return to > from ? MIN(from + speed, to) : MAX(from - speed, to);
}

/* A slide of an F-number, which changes block at each C. Old songs lose a tick there. */
static bool slide_blocks(KilnPitch *pitch, const KilnScale *scale, const KilnSong *song,
                         int32_t target, int32_t speed)
{
    const int32_t low = to_register(exact(scale, song->tuning, 0));
    const int32_t high = to_register(exact(scale, song->tuning, OCTAVE));

    if (pitch->next_block) {
        int32_t resumed = pitch->next_block;

        if (song->compat.old_octave_boundary) {
            const int32_t fnum = pitch->base & FNUM_MAX;

            resumed = pack(resumed >> KILN_FNUM_BITS, resumed > pitch->base ? fnum / 2 : fnum * 2);
            speed *= 2;
        }
        pitch->next_block = 0;
        pitch->base = approach(resumed, target, speed);
        return pitch->base == target;
    }

    const int32_t moved = approach(pitch->base, target, speed);
    const int32_t block = moved >> KILN_FNUM_BITS, fnum = moved & FNUM_MAX;
    const bool up = fnum > high && block < LAST_BLOCK, down = fnum < low && block > 0;

    if ((up || down) && song->compat.fb_porta_pause) {
        pitch->next_block = up ? pack(block + 1, low) : pack(block - 1, high - 1);
        return false;
    }
    pitch->base = up ? pack(block + 1, fnum / 2) : down ? pack(block - 1, fnum * 2) : moved;
    return moved == target;
}

static bool slide_fnums(KilnPitch *pitch, const KilnScale *scale, int32_t target, int32_t speed)
{
    const int32_t size = step_size(scale, pitch->base);
    const int32_t moved = approach(pitch->base, target, speed * size);

    pitch->next_block =
        scale->pauses_between_blocks && !pitch->next_block && step_size(scale, moved) != size;
    if (!pitch->next_block)
        pitch->base = moved;
    return pitch->base == target;
}

bool kiln_pitch_slide_raw(KilnPitch *pitch, int32_t value, int32_t speed)
{
    pitch->base = approach(pitch->base, value, speed);
    return pitch->base == value;
}

bool kiln_pitch_slide(KilnPitch *pitch, const KilnScale *scale, const KilnSong *song, int32_t note,
                      int32_t speed)
{
    const int32_t target = kiln_pitch_base(scale, song, note);

    speed *= MAX(scale->slide_factor, 1);
    if (song->compat.linear_pitch == KILN_PITCH_LINEAR)
        speed *= song->compat.pitch_slide_speed;
    else if (scale->fnum_limit)
        return slide_fnums(pitch, scale, target, speed);
    else if (scale->kind == KILN_SCALE_BLOCK)
        return slide_blocks(pitch, scale, song, target, speed);
    else
        speed *= MAX(scale->slide_step, 1);
    pitch->base = approach(pitch->base, target, speed);
    return pitch->base == target;
}

double kiln_pitch_sample_ratio(const KilnSong *song, const KilnSample *sample)
{
    if (!sample || sample->c4_rate == 0)
        return 1;
    return sample->c4_rate / (song->compat.old_center_rate ? 8363.0 : 8372.0);
}
