#include "core/dsp/bands.h"

#include "core/dsp/spectrum.h"

#include <glib.h>
#include <math.h>

static const float NOTHING = 1e-7F;

void kiln_spectrum_bands(const float *levels, uint32_t count, double low, double high, float *bands,
                         uint32_t band_count)
{
    const uint32_t end = count / 2;
    float *bins = g_new0(float, end + 2);

    kiln_spectrum(levels, count, bins);
    for (uint32_t band = 0; band < band_count; band++) {
        const double from = fmin(count * low * pow(high / low, (double)band / band_count), end);
        const double to = fmin(count * low * pow(high / low, (band + 1.0) / band_count), end);
        const uint32_t below = (uint32_t)from;
        const float share = (float)(from - below);
        /* A low band is narrower than a bin, and lies on the slope between two. */
        float peak = bins[below] * (1 - share) + bins[below + 1] * share;

        for (uint32_t bin = below + 1; bin < to; bin++)
            peak = fmaxf(peak, bins[bin]);
        bands[band] = 20 * log10f(fmaxf(peak, NOTHING));
    }
    g_free(bins);
}
