#include "core/dsp/spectrum.h"

#include <glib.h>
#include <kiss_fftr.h>
#include <math.h>

void kiln_spectrum(const float *frames, size_t count, float *levels)
{
    float *windowed = g_new(float, count);
    kiss_fft_cpx *bands = g_new(kiss_fft_cpx, count / 2 + 1);
    size_t size = 0;

    kiss_fftr_alloc((int)count, 0, NULL, &size);

    void *memory = g_malloc(size);

    /* Blackman's window, which passes 0.42 of a steady tone. */
    for (size_t i = 0; i < count; i++) {
        const float cosine = cosf(2 * (float)G_PI * (float)i / (float)count);

        windowed[i] = frames[i] * (0.34F - 0.5F * cosine + 0.16F * cosine * cosine);
    }
    kiss_fftr(kiss_fftr_alloc((int)count, 0, memory, &size), windowed, bands);
    for (size_t i = 0; i < count / 2; i++)
        levels[i] = hypotf(bands[i].r, bands[i].i) / (0.21F * (float)count);
    g_free(memory);
    g_free(bands);
    g_free(windowed);
}
