#include "core/dsp/period.h"

#include "core/dsp/vector.h"

#include <glib.h>

/* A lag fits if it leaves less than this share of the usual difference. */
static const float CLEAR = 0.15F;
static const float QUIET_POWER = 1e-7F;

KILN_VECTORISED static float difference(const float *levels, uint32_t count, uint32_t lag)
{
    KilnFloats sums = { 0 };
    float sum = 0;

    for (uint32_t i = 0; i + KILN_LANES <= count; i += KILN_LANES) {
        const KilnFloats gap =
            *(const KilnFloats *)&levels[i] - *(const KilnFloats *)&levels[i + lag];

        sums += gap * gap;
    }
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        sum += sums[lane];
    return sum;
}

/* Goes down from `lag` to the nearest least difference, and finds it between whole lags. */
static double settle(const float *levels, uint32_t half, uint32_t lag)
{
    while (lag + 2 < half && difference(levels, half, lag + 1) < difference(levels, half, lag))
        lag++;
    while (lag > 1 && difference(levels, half, lag - 1) < difference(levels, half, lag))
        lag--;

    const double before = difference(levels, half, lag - 1), at = difference(levels, half, lag),
                 after = difference(levels, half, lag + 1), curve = before + after - 2 * at;

    return lag + (curve > 0 ? CLAMP((before - after) / (2 * curve), -1, 1) : 0);
}

/* The method is YIN (de Cheveigné and Kawahara, 2002). */
double kiln_find_period(const float *levels, uint32_t count)
{
    const uint32_t half = count / 2;
    float total = 0;

    for (uint32_t lag = 1; lag + 1 < half; lag++) {
        const float here = difference(levels, half, lag);

        total += here;
        if (here * (float)lag >= CLEAR * total || total < QUIET_POWER * (float)(half * lag))
            continue;

        /* Many periods on end measure one more finely. */
        double period = settle(levels, half, lag);

        for (uint32_t times = 4; period * times + 2 < half; times *= 4)
            period = settle(levels, half, (uint32_t)(period * times)) / times;
        return period;
    }
    return 0;
}

/* The running sum of a wave around its mean is lowest at one rising edge of each period. */
uint32_t kiln_find_view(const float *levels, uint32_t count, uint32_t width)
{
    float mean = 0, sum = 0, lowest = G_MAXFLOAT;
    uint32_t best = 0;

    for (uint32_t i = 0; i < count; i++)
        mean += levels[i] / (float)count;
    for (uint32_t start = 0; start + width <= count && width > 1; start++) {
        const float before = levels[start + width / 2 - 1] - mean;

        sum += before;
        if (before < 0 && levels[start + width / 2] >= mean && sum < lowest) {
            lowest = sum;
            best = start;
        }
    }
    return best;
}
