#include "core/dsp/bands.h"

#include <glib.h>
#include <kissfft/kiss_fftr.h>
#include <math.h>

static const float NOTHING = 1e-7F;

static float magnitude(const kiss_fft_cpx *bins, uint32_t last, uint32_t bin)
{
    return bin <= last ? sqrtf(bins[bin].r * bins[bin].r + bins[bin].i * bins[bin].i) : 0;
}

void kiln_spectrum_bands(const float *levels, uint32_t count, double low, double high, float *bands,
                         uint32_t band_count)
{
    const uint32_t last = count / 2;
    float *windowed = g_new(float, count);
    kiss_fft_cpx *bins = g_new(kiss_fft_cpx, last + 1);
    kiss_fftr_cfg plan = kiss_fftr_alloc((int)count, 0, NULL, NULL);

    /* Hann's window, scaled so that a bin holds its sine's amplitude. */
    for (uint32_t i = 0; i < count; i++)
        windowed[i] =
            levels[i] * (1 - cosf(2 * (float)G_PI * (float)i / (float)count)) / (float)last;
    kiss_fftr(plan, windowed, bins);
    kiss_fftr_free(plan);
    g_free(windowed);
    for (uint32_t band = 0; band < band_count; band++) {
        const double from = count * low * pow(high / low, (double)band / band_count);
        const double to = count * low * pow(high / low, (band + 1.0) / band_count);
        const uint32_t below = (uint32_t)from;
        const float share = (float)(from - below);
        /* A low band is narrower than a bin, and lies on the slope between two. */
        float peak =
            magnitude(bins, last, below) * (1 - share) + magnitude(bins, last, below + 1) * share;

        for (uint32_t bin = below + 1; bin < to; bin++)
            peak = fmaxf(peak, magnitude(bins, last, bin));
        bands[band] = 20 * log10f(fmaxf(peak, NOTHING));
    }
    g_free(bins);
}
