/*
 * For a loop that changes one level again and again. A pen notes the changes without a branch or a
 * call, and adds their steps in batches. Its level is one number, of which each side hears a share.
 */
#pragma once

#include "core/dsp/mixer.h"

#include <stddef.h>

enum { KILN_PEN_MARKS = 256 };

typedef struct {
    uint32_t time;
    float change;
} KilnPenMark;

typedef struct {
    const KilnOutput *output;
    KilnLevel *level; /* out of date until the pen is lifted */
    KilnLevel shares;
    float latest;
    KilnPenMark *marks, *next;
} KilnPen;

/* The marks may be in any order. */
void kiln_output_draw(const KilnOutput *output, KilnLevel shares, const KilnPenMark *marks,
                      size_t count);

static inline KilnPen kiln_pen_put_down(const KilnOutput *output, KilnLevel *level,
                                        KilnLevel shares, uint32_t time, float first,
                                        KilnPenMark marks[KILN_PEN_MARKS])
{
    kiln_output_set(output, level, time, first * shares.left, first * shares.right);
    return (KilnPen){ output, level, shares, first, marks, marks };
}

/* A pen that begins at `first` at `time`. It must be lifted before the end of the C block. */
#define KILN_PEN(name, output, level, shares, time, first)                                         \
    KilnPenMark name##_marks[KILN_PEN_MARKS];                                                      \
    KilnPen name = kiln_pen_put_down(output, level, shares, time, first, name##_marks)

/* For a chip with one output, which counts as its left. The pen goes on from where that stands. */
#define KILN_MONO_PEN(name, output, level)                                                         \
    KILN_PEN(name, output, level, ((KilnLevel){ 1, 0 }), 0, (level)->left)

static inline void kiln_pen_lift(KilnPen *pen)
{
    if (pen->next > pen->marks)
        kiln_output_draw(pen->output, pen->shares, pen->marks, (size_t)(pen->next - pen->marks));
    pen->next = pen->marks;
    *pen->level = (KilnLevel){ pen->latest * pen->shares.left, pen->latest * pen->shares.right };
}

static inline void kiln_pen_mark(KilnPen *pen, KilnPenMark mark, bool kept)
{
    *pen->next = mark;
    pen->next += kept;
    if (__builtin_expect(pen->next == pen->marks + KILN_PEN_MARKS, 0))
        kiln_pen_lift(pen);
}

/* For a level that may well be the same as before. */
static inline void kiln_pen_set(KilnPen *pen, uint32_t time, float level)
{
    const float before = pen->latest;

    pen->latest = level;
    kiln_pen_mark(pen, (KilnPenMark){ time, level - before },
                  __builtin_islessgreater(level, before));
}

/* For a known change. These need not come in the order of their times. */
static inline void kiln_pen_move(KilnPen *pen, uint32_t time, float change)
{
    pen->latest += change;
    kiln_pen_mark(pen, (KilnPenMark){ time, change }, true);
}
