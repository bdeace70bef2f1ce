/*
 * For a loop that sets one level again and again. A pen does what kiln_output_set() does, but notes
 * the levels without a branch or a call, and adds their steps in batches.
 */
#pragma once

#include "core/dsp/mixer.h"

enum { KILN_PEN_MARKS = 64 };

typedef struct {
    const KilnOutput *output;
    KilnLevel *level; /* as of the last batch */
    KilnLevel latest;
    uint32_t count;
    struct KilnPenMark {
        uint32_t time;
        KilnLevel level;
    } * marks;
} KilnPen;

/* A pen that lasts until the end of the C block. It must be lifted before that. */
#define KILN_PEN(name, output, level)                                                              \
    struct KilnPenMark name##_marks[KILN_PEN_MARKS];                                               \
    KilnPen name = { (output), (level), *(level), 0, name##_marks }

void kiln_output_follow(const KilnOutput *output, KilnLevel *level, const struct KilnPenMark *marks,
                        uint32_t count);

static inline void kiln_pen_lift(KilnPen *pen)
{
    if (pen->count > 0)
        kiln_output_follow(pen->output, pen->level, pen->marks, pen->count);
    pen->count = 0;
}

static inline void kiln_pen_set(KilnPen *pen, uint32_t time, float left, float right)
{
    const KilnLevel level = { left, right };

    pen->marks[pen->count] = (struct KilnPenMark){ time, level };
    pen->count += (uint32_t)(__builtin_islessgreater(left, pen->latest.left) |
                             __builtin_islessgreater(right, pen->latest.right));
    pen->latest = level;
    if (__builtin_expect(pen->count == KILN_PEN_MARKS, 0))
        kiln_pen_lift(pen);
}
