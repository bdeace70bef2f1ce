/* The sample tools that change frames where they lie. */
#include "core/edit/sample/tools-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <math.h>
#include <stdlib.h>

/* Multiplies the span by a gain that runs from `first` to `last`. */
static void ramp(KilnSampleWork *work, double first, double last)
{
    const KilnSpan span = work->span;
    const double slope = (last - first) / MAX(span.to - span.from - 1, 1);

    for (uint32_t i = span.from; i < span.to; i++)
        work->frames[i] = kiln_work_clip(work->frames[i] * (first + slope * (i - span.from)));
}

void kiln_work_silence(KilnSampleWork *work)
{
    ramp(work, 0, 0);
}

void kiln_work_amplify(KilnSampleWork *work)
{
    ramp(work, work->settings[0] / 100.0, work->settings[0] / 100.0);
}

void kiln_work_normalise(KilnSampleWork *work)
{
    int32_t peak = 0;

    for (uint32_t i = work->span.from; i < work->span.to; i++)
        peak = MAX(peak, abs(work->frames[i]));
    if (peak > 0 && peak < INT16_MAX)
        ramp(work, (double)INT16_MAX / peak, (double)INT16_MAX / peak);
}

void kiln_work_fade_in(KilnSampleWork *work)
{
    ramp(work, 0, 1);
}

void kiln_work_fade_out(KilnSampleWork *work)
{
    ramp(work, 1, 0);
}

void kiln_work_invert(KilnSampleWork *work)
{
    ramp(work, -1, -1);
}

void kiln_work_reverse(KilnSampleWork *work)
{
    for (uint32_t left = work->span.from, right = work->span.to - 1; left < right;
         left++, right--) {
        const int16_t frame = work->frames[left];

        work->frames[left] = work->frames[right];
        work->frames[right] = frame;
    }
}

void kiln_work_swap_sign(KilnSampleWork *work)
{
    for (uint32_t i = work->span.from; i < work->span.to; i++)
        work->frames[i] = (int16_t)(work->frames[i] ^ INT16_MIN);
}

void kiln_work_centre(KilnSampleWork *work)
{
    int64_t sum = 0;

    for (uint32_t i = work->span.from; i < work->span.to; i++)
        sum += work->frames[i];

    const double mean = (double)sum / (work->span.to - work->span.from);

    for (uint32_t i = work->span.from; i < work->span.to; i++)
        work->frames[i] = kiln_work_clip(work->frames[i] - mean);
}

/* A state-variable filter of two trapezoidal integrators, which stays stable while it sweeps. */
void kiln_work_filter(KilnSampleWork *work)
{
    enum { KIND, FIRST, LAST, RESONANCE, RETUNE = 16 };
    const int32_t *settings = work->settings;
    const KilnSpan span = work->span;
    const double damping = M_SQRT2 * (1 - settings[RESONANCE] / 103.0);
    const double sweep = (double)settings[LAST] / settings[FIRST];
    double gain = 0, band_state = 0, low_state = 0;

    for (uint32_t i = span.from; i < span.to; i++) {
        if ((i - span.from) % RETUNE == 0) {
            const double along = (double)(i - span.from) / (span.to - span.from);
            const double cutoff = settings[FIRST] * pow(sweep, along);

            gain = tan(M_PI * fmin(cutoff / MAX(work->sample->c4_rate, 1), 0.49));
        }

        const double high = (work->frames[i] - (damping + gain) * band_state - low_state) /
                            (1 + gain * (gain + damping));
        const double band = band_state + gain * high, low = low_state + gain * band;
        const double outputs[] = { low, damping * band, high };

        band_state = band + gain * high;
        low_state = low + gain * band;
        work->frames[i] = kiln_work_clip(outputs[settings[KIND]]);
    }
}

/* The loop's end fades into what leads up to its start, which moves on if too little does. */
void kiln_work_crossfade(KilnSampleWork *work)
{
    enum { LENGTH, EQUAL_POWER };
    KilnSample *sample = work->sample;

    if (!kiln_sample_loops(sample) || sample->loop_end - sample->loop_start < 2) {
        g_set_error_literal(&work->error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("The sample has no loop to crossfade"));
        return;
    }

    const int32_t length = MIN(MIN(work->settings[LENGTH], sample->loop_end / 2),
                               sample->loop_end - sample->loop_start);

    sample->loop_start = MAX(sample->loop_start, length);

    const int16_t *lead = work->frames + sample->loop_start - length;
    int16_t *tail = work->frames + sample->loop_end - length;

    for (int32_t i = 0; i < length; i++) {
        const double along = (i + 1.0) / length;
        const double in = work->settings[EQUAL_POWER] ? sqrt(along) : along;
        const double out = work->settings[EQUAL_POWER] ? sqrt(1 - along) : 1 - along;

        tail[i] = kiln_work_clip(tail[i] * out + lead[i] * in);
    }
}
