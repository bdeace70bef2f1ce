#include "core/dsp/svf.h"

enum { GROUP = 4, FIRST = GROUP, SECOND };

typedef float Group __attribute__((vector_size(16), aligned(4), may_alias));

/* The answer to a charge in the first integrator, or to 1 at the sample `at`. */
static KilnFloats answer(const KilnSvfSettings *settings, float first, size_t at)
{
    KilnSvf filter = { first, 0 };
    KilnFloats lanes = { 0 };

    for (size_t i = 0; i < GROUP; i++)
        lanes[i] = kiln_svf_step(&filter, settings, i == at ? 1 : 0);
    lanes[FIRST] = filter.first;
    lanes[SECOND] = filter.second;
    return lanes;
}

void kiln_svf_plan(KilnSvfBlock *block, KilnSvfSettings settings)
{
    block->settings = settings;
    block->to_first = answer(&settings, 1, GROUP);
    for (size_t at = 0; at < GROUP; at++)
        block->to_excess[at] = answer(&settings, 0, at);
}

/* A level in the input and in the second integrator alike changes nothing, and passes as lows. */
KILN_VECTORISED void kiln_svf_run(KilnSvf *filter, const KilnSvfBlock *block, float *samples,
                                  uint32_t count)
{
    const KilnSvfBlock plan = *block;
    KilnSvf now = *filter;
    size_t at = 0;

    for (; at + GROUP <= count; at += GROUP) {
        const float second = now.second;
        const float *in = &samples[at];
        const KilnFloats sum =
            (plan.to_first * now.first + plan.to_excess[0] * (in[0] + KILN_SVF_FLOOR - second) +
             plan.to_excess[1] * (in[1] - second)) +
            (plan.to_excess[2] * (in[2] - second) + plan.to_excess[3] * (in[3] - second));

        *(Group *)&samples[at] =
            __builtin_shufflevector(sum, sum, 0, 1, 2, 3) + now.second * plan.settings.lows;
        now = (KilnSvf){ sum[FIRST], now.second + sum[SECOND] };
    }
    for (; at < count; at++)
        samples[at] = kiln_svf_step(&now, &plan.settings, samples[at]);
    *filter = now;
}
