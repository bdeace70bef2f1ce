#include "core/dsp/sinc.h"

#include <math.h>

/* `position` runs from -1 to 1. */
static double blackman(double position)
{
    const double cosine = cos(M_PI * position);

    return 0.34 + cosine * (0.5 + 0.16 * cosine);
}

void kiln_sinc_table(float *table, size_t phases, size_t taps, double cutoff)
{
    const double half = (double)taps / 2;

    for (size_t phase = 0; phase < phases; phase++, table += taps) {
        const double centre = half - 1 + ((double)phase + 0.5) / (double)phases;
        float sum = 0;

        for (size_t tap = 0; tap < taps; tap++) {
            const double distance = (double)tap - centre;

            table[tap] =
                (float)(sin(2 * M_PI * cutoff * distance) / distance * blackman(distance / half));
            sum += table[tap];
        }
        for (size_t tap = 0; tap < taps; tap++)
            table[tap] /= sum;
    }
}
