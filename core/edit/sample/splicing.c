/* The sample tools that change its length. */
#include "core/edit/sample/tools-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <samplerate.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 4096 };

/* Puts `count` frames of silence in the place of a span, and selects them. */
static bool splice(KilnSampleWork *work, KilnSpan span, uint32_t count)
{
    const uint32_t end = span.from + count, rest = work->count - span.to;
    KilnSample *sample = work->sample;
    const int64_t growth = (int64_t)end - span.to;

    if (!kiln_sample_check_length(work->count + growth, &work->error))
        return false;
    if (growth > 0)
        work->frames = g_renew(int16_t, work->frames, (size_t)end + rest);
    memmove(work->frames + end, work->frames + span.to, rest * sizeof *work->frames);
    memset(work->frames + span.from, 0, count * sizeof *work->frames);
    if (sample->loop_start >= (int64_t)span.to)
        sample->loop_start = (int32_t)(sample->loop_start + growth);
    else
        sample->loop_start = MIN(sample->loop_start, (int32_t)end);
    if (sample->loop_end >= (int64_t)span.to && sample->loop_end > (int64_t)span.from)
        sample->loop_end = (int32_t)(sample->loop_end + growth);
    else
        sample->loop_end = MIN(sample->loop_end, (int32_t)end);
    work->count = end + rest;
    work->span = (KilnSpan){ span.from, end };
    return true;
}

void kiln_work_delete(KilnSampleWork *work)
{
    splice(work, work->span, 0);
}

void kiln_work_trim(KilnSampleWork *work)
{
    const KilnSpan kept = work->span;

    splice(work, (KilnSpan){ kept.to, work->count }, 0);
    splice(work, (KilnSpan){ 0, kept.from }, 0);
}

void kiln_work_insert_silence(KilnSampleWork *work)
{
    splice(work, (KilnSpan){ work->span.from, work->span.from }, (uint32_t)work->settings[0]);
}

void kiln_work_resize(KilnSampleWork *work)
{
    const uint32_t length = (uint32_t)work->settings[0], kept = MIN(length, work->count);

    splice(work, (KilnSpan){ kept, work->count }, length - kept);
    work->span = (KilnSpan){ 0 };
}

void kiln_work_gate(KilnSampleWork *work)
{
    const double threshold = INT16_MAX * pow(10, work->settings[0] / 20.0);
    KilnSpan loud = { 0, work->count };

    while (loud.from < loud.to && abs(work->frames[loud.from]) < threshold)
        loud.from++;
    while (loud.from < loud.to && abs(work->frames[loud.to - 1]) < threshold)
        loud.to--;
    if (loud.from == loud.to) {
        g_set_error_literal(&work->error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("Nothing in the sample is as loud as that"));
        return;
    }
    work->span = loud;
    kiln_work_trim(work);
}

/* Adds the clip to the frames from the span's start, which are first multiplied by `kept`. */
static void lay_clip(KilnSampleWork *work, int32_t kept)
{
    const uint32_t from = work->span.from, to = from + work->clip->frames;
    g_autofree int16_t *clip = kiln_sample_decode(work->clip);

    if (to > work->count && !splice(work, (KilnSpan){ work->count, work->count }, to - work->count))
        return;
    for (uint32_t i = from; i < to; i++)
        work->frames[i] = kiln_work_clip(work->frames[i] * kept + clip[i - from]);
    work->span = (KilnSpan){ from, to };
}

void kiln_work_paste(KilnSampleWork *work)
{
    if (splice(work, work->span, work->clip->frames))
        lay_clip(work, 0);
}

void kiln_work_paste_over(KilnSampleWork *work)
{
    lay_clip(work, 0);
}

void kiln_work_paste_mix(KilnSampleWork *work)
{
    lay_clip(work, 1);
}

typedef struct {
    const KilnSampleWork *work;
    uint32_t next;
    float block[BLOCK];
} Feed;

/* Silence follows the frames, for as long as the filter asks. */
static long feed(void *data, float **frames)
{
    Feed *self = data;

    for (uint32_t i = 0; i < BLOCK; i++, self->next++)
        self->block[i] =
            self->next < self->work->count ? (float)self->work->frames[self->next] / 32768 : 0;
    *frames = self->block;
    return BLOCK;
}

void kiln_work_resample(KilnSampleWork *work)
{
    enum { RATE, METHOD };
    static const int converters[] = { SRC_SINC_MEDIUM_QUALITY, SRC_LINEAR, SRC_ZERO_ORDER_HOLD };
    KilnSample *sample = work->sample;
    const double ratio = (double)work->settings[RATE] / MAX(sample->c4_rate, 1);

    if (!src_is_valid_ratio(ratio))
        g_set_error_literal(&work->error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("The rate can change by a factor of 256 at most"));
    if (work->error || (uint32_t)work->settings[RATE] == sample->c4_rate ||
        !kiln_sample_check_length(llround(work->count * ratio), &work->error))
        return;

    const uint32_t count = (uint32_t)MAX(llround(work->count * ratio), 1);
    int16_t *frames = g_new0(int16_t, count);
    Feed source = { work };
    int failure = 0;
    SRC_STATE *state =
        src_callback_new(feed, converters[work->settings[METHOD]], 1, &failure, &source);

    for (uint32_t done = 0; state && done < count; done += BLOCK) {
        float block[BLOCK];
        const long made = src_callback_read(state, ratio, MIN(BLOCK, count - done), block);

        src_float_to_short_array(block, frames + done, (int)made);
    }
    if (!state)
        g_set_error_literal(&work->error, KILN_ERROR, KILN_ERROR_OUTPUT, src_strerror(failure));
    src_delete(state);
    if (kiln_sample_loops(sample)) {
        sample->loop_start = (int32_t)lround(sample->loop_start * ratio);
        sample->loop_end = (int32_t)lround(sample->loop_end * ratio);
    }
    sample->c4_rate = (uint32_t)work->settings[RATE];
    sample->legacy_rate = (uint32_t)CLAMP(sample->legacy_rate * ratio + 0.5, 1, INT32_MAX);
    g_free(work->frames);
    work->frames = frames;
    work->count = count;
    work->span = (KilnSpan){ 0 };
}
