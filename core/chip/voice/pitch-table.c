#include "core/chip/voice/pitch-table.h"

#include <math.h>

enum { UNITS = KILN_UNITS_PER_SEMITONE, MOST_HALVINGS = 24 };

static int32_t halve(int32_t value, int32_t times)
{
    return (value + (1 << times >> 1)) >> times;
}

bool kiln_pitch_from_table(const KilnPitch *pitch, const KilnScale *scale, const KilnSong *song,
                           uint32_t bits, int32_t *period)
{
    if (song->rules <= KILN_RULES_STABLE || song->compat.linear_pitch != KILN_PITCH_LINEAR ||
        scale->kind != KILN_SCALE_PERIOD || scale->stepped_below || pitch->raw)
        return false;

    const int32_t units =
        (pitch->fixed ? 0 : pitch->base) + pitch->arpeggio * UNITS + pitch->offset + pitch->macro;
    /* The table ends at the lowest C that the register can hold. */
    const double c0 = scale->factor * 16 / (song->tuning * exp2(3.0 / 12));
    const double octave = ceil(log2(c0 / (ldexp(1, (int)bits) - 0.5))) - 1;
    const double semitones = floor(units / (double)UNITS) - 12 * octave;

    if (!(semitones >= 0 && semitones < 12 * MOST_HALVINGS))
        return false;

    const int32_t halvings = (int32_t)semitones / 12, step = (int32_t)semitones % 12;
    const int32_t here = (int32_t)lround(c0 * exp2(-octave - step / 12.0));
    const int32_t next = (int32_t)lround(c0 * exp2(-octave - (step + 1) / 12.0));

    *period = halve(here, halvings) + (halve(next - here, halvings) * (units & (UNITS - 1)) >> 7);
    return true;
}
