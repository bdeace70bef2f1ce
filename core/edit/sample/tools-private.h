/* What the files of the sample tools share. */
#pragma once

#include "core/edit/sample/tools.h"

/* A sample on the workbench. */
typedef struct {
    KilnSample *sample; /* a draft, for its loop and rate; its data is out of date */
    int16_t *frames;
    uint32_t count;
    KilnSpan span;
    const int32_t *settings;
    const KilnSample *clip;
    GError *error;
} KilnSampleWork;

/* shaping.c: these keep the length, and get a span that is not empty. */
void kiln_work_silence(KilnSampleWork *work);
void kiln_work_amplify(KilnSampleWork *work);
void kiln_work_normalise(KilnSampleWork *work);
void kiln_work_fade_in(KilnSampleWork *work);
void kiln_work_fade_out(KilnSampleWork *work);
void kiln_work_reverse(KilnSampleWork *work);
void kiln_work_invert(KilnSampleWork *work);
void kiln_work_swap_sign(KilnSampleWork *work);
void kiln_work_centre(KilnSampleWork *work);
void kiln_work_filter(KilnSampleWork *work);
void kiln_work_crossfade(KilnSampleWork *work);

/* splicing.c: the loop stays on its frames. */
void kiln_work_delete(KilnSampleWork *work);
void kiln_work_trim(KilnSampleWork *work);
void kiln_work_paste(KilnSampleWork *work);
void kiln_work_paste_over(KilnSampleWork *work);
void kiln_work_paste_mix(KilnSampleWork *work);
void kiln_work_insert_silence(KilnSampleWork *work);
void kiln_work_resize(KilnSampleWork *work);
void kiln_work_gate(KilnSampleWork *work);
void kiln_work_resample(KilnSampleWork *work);

static inline int16_t kiln_work_clip(double level)
{
    return (int16_t)(level < 0 ? MAX(level - 0.5, INT16_MIN) : MIN(level + 0.5, INT16_MAX));
}
