#include "core/chip/sid/filter.h"

#include "core/chip/sid/oscillator.h"

#include <math.h>

/* Half a sample in seconds. Frequencies here are those at a clock of 1 MHz. */
static const float HALF_SAMPLE = KILN_SID_SAMPLE_CYCLES * 0.5e-6F;

static float weight(const KilnSidFilter *filter, uint32_t output)
{
    return filter->mode & output ? 1 : 0;
}

/* True if the settings are not those of the filter's block, which must then be planned. */
static bool has_changed(KilnSidFilter *filter)
{
    const uint32_t before = filter->planned;

    filter->planned =
        1U << 31 | (uint32_t)(filter->cutoff << 16 | filter->resonance << 8 | filter->mode);
    return filter->planned != before;
}

static void plan(KilnSidFilter *filter, float hertz, float damping)
{
    kiln_svf_plan(&filter->block, kiln_svf_settings(4 * (float)G_PI * hertz * HALF_SAMPLE, damping,
                                                    -weight(filter, KILN_SID_LOW_PASS),
                                                    weight(filter, KILN_SID_BAND_PASS),
                                                    -weight(filter, KILN_SID_HIGH_PASS)));
}

/* The cutoff is proportional to its register, and the damping halves in eight steps. */
void kiln_sid_filter_8580(KilnSidFilter *filter, float *samples, uint32_t count)
{
    if (has_changed(filter))
        plan(filter, 7.06F * fmaxf(filter->cutoff, 0.5F),
             1.4F * exp2f(-(float)filter->resonance / 8));
    kiln_svf_run(&filter->linear, &filter->block, samples, count);
}

void kiln_sid_filter_sid2(KilnSidFilter *filter, float *samples, uint32_t count)
{
    /* In hundreds of hertz, for every 256 of the register. */
    static const float corners[] = {
        0, 8, 16, 25, 33, 41, 48, 56, 65, 75, 84, 92, 98, 105, 110, 117, 125,
    };
    const float *corner = &corners[filter->cutoff >> 8];
    const float hertz =
        100 * (corner[0] + (corner[1] - corner[0]) * (float)(filter->cutoff & 255) / 256);

    /* Its integrators each lag by a cycle, which takes from the damping. */
    if (has_changed(filter))
        plan(filter, hertz,
             1 / (0.707F + 2.5F * (float)filter->resonance / 255) - 2e-6F * (float)G_PI * hertz);
    kiln_svf_run(&filter->linear, &filter->block, samples, count);
}

/*
 * A 6581 integrator is fed through two transistors: a long, weak one that is always on, and a wide
 * one whose gate lies between the cutoff's voltage and the signal's own. That is what makes the
 * cutoff move with the signal. Returns their conductance, as the integrator's pace.
 */
static inline float pace_of(float headroom, float bias, float input, float inside)
{
    const float per_volt = HALF_SAMPLE * 10e-6F / 470e-12F, wide = 9, weak = 1.0F / 115;
    const float threshold = 1.31F, knee = 0.012F, tiny = 1e-6F;
    const float gate =
        headroom - threshold - __builtin_sqrtf(bias + (headroom - input) * (headroom - input) / 2);
    const float near = MAX(gate - inside, 0.0F), far = MAX(gate - input, 0.0F);
    const float conducting = (fabsf(near - far) + tiny * near) / (fabsf(input - inside) + tiny);

    return per_volt * (wide * (near + far + knee) * conducting +
                       weak * MAX(2 * headroom - input - inside, 0.0F));
}

void kiln_sid_filter_6581(KilnSidFilter *filter, float *samples, uint32_t count, uint32_t inputs)
{
    const KilnSidAmplifiers *stages = kiln_sid_amplifiers(KILN_SID_6581);
    const float headroom = stages->headroom, share = 1 / (float)(inputs + 2);
    /* The cutoff's converter runs from 3.72 V to 1.09 V under the headroom. */
    const float under =
        3.72F - 2.63F / 2048 * (float)kiln_sid_convert(KILN_SID_6581, 11, filter->cutoff);
    const float bias = under * under / 2;
    const float lows = weight(filter, KILN_SID_LOW_PASS),
                bands = weight(filter, KILN_SID_BAND_PASS),
                highs = weight(filter, KILN_SID_HIGH_PASS);
    KilnSidVoltages now = filter->voltages;

    for (uint32_t i = 0; i < count; i++) {
        const float gain = kiln_sid_curve(stages->summer[inputs], now.summed * share) * share;
        const float damping = kiln_sid_curve(stages->resonance[filter->resonance], now.band);
        float paces[2], kept[2], outputs[2];

        for (size_t j = 0; j < 2; j++) {
            const float leak = kiln_sid_curve(stages->leak, now.held[j]);

            paces[j] = pace_of(headroom, bias, j ? now.band : now.high, now.held[j] * leak);
            kept[j] = 1 / (1 + paces[j] * leak);
            outputs[j] = 1 - leak;
        }

        const float first = outputs[0] * kept[0], second = outputs[1] * kept[1];
        const float feedback = (damping + second * paces[1]) * first;

        now.summed =
            (samples[i] + KILN_SVF_FLOOR - second * now.charges[1] + feedback * now.charges[0]) /
            (1 + gain * feedback * paces[0]);
        now.high = -gain * now.summed;
        now.held[0] = (now.charges[0] + paces[0] * now.high) * kept[0];
        now.band = -outputs[0] * now.held[0];
        now.held[1] = (now.charges[1] + paces[1] * now.band) * kept[1];
        for (size_t j = 0; j < 2; j++)
            now.charges[j] = 2 * now.held[j] - now.charges[j];
        samples[i] = highs * now.high + bands * now.band - lows * outputs[1] * now.held[1];
    }
    filter->voltages = now;
}
