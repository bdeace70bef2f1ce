#include "core/song/peaks.h"

#include "core/song/sample-pcm.h"

enum { GROUP = 16 };

static const KilnPeak nothing = { INT16_MAX, INT16_MIN };

/* Level 0 is the frames themselves. */
static inline KilnPeak widened(KilnPeak peak, const KilnPeaks *peaks, uint32_t level,
                               uint32_t index)
{
    const KilnPeak other = level ? peaks->levels[level - 1][index]
                                 : (KilnPeak){ peaks->frames[index], peaks->frames[index] };

    return (KilnPeak){ MIN(peak.low, other.low), MAX(peak.high, other.high) };
}

const KilnPeaks *kiln_peaks_new(const KilnSample *sample)
{
    KilnPeaks *peaks = KILN_NEW(KilnPeaks, count);
    uint32_t count = peaks->count = sample->frames;

    peaks->frames = kiln_sample_frames(sample);
    for (uint32_t level = 0; level < KILN_PEAK_LEVELS; level++) {
        count /= GROUP;

        KilnPeak *summary = kiln_value_new(count * sizeof *summary, 0);

        for (uint32_t group = 0; group < count; group++) {
            KilnPeak peak = nothing;

            for (uint32_t i = 0; i < GROUP; i++)
                peak = widened(peak, peaks, level, group * GROUP + i);
            summary[group] = peak;
        }
        peaks->levels[level] = summary;
    }
    return peaks;
}

KilnPeak kiln_peaks_between(const KilnPeaks *peaks, uint32_t from, uint32_t to)
{
    KilnPeak peak = nothing;

    to = MIN(to, peaks->count);
    for (uint32_t level = 0; from < to; level++, from /= GROUP, to /= GROUP) {
        while (from < to && (from % GROUP || level == KILN_PEAK_LEVELS))
            peak = widened(peak, peaks, level, from++);
        while (from < to && to % GROUP)
            peak = widened(peak, peaks, level, --to);
    }
    return peak;
}

static bool rises_at(const KilnPeaks *peaks, int64_t frame)
{
    return frame > 0 && frame < peaks->count && peaks->frames[frame - 1] < 0 &&
           peaks->frames[frame] >= 0;
}

uint32_t kiln_peaks_zero_crossing(const KilnPeaks *peaks, uint32_t frame, uint32_t reach)
{
    for (int64_t distance = 0; distance <= reach; distance++) {
        if (rises_at(peaks, frame - distance))
            return (uint32_t)(frame - distance);
        if (rises_at(peaks, frame + distance))
            return (uint32_t)(frame + distance);
    }
    return frame;
}
