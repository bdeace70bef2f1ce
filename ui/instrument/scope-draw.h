/* Drawing the portrait of a note. */
#pragma once

#include "core/play/inspect/portrait.h"
#include "ui/instrument/pictures/sketch.h"

typedef struct {
    KilnArea waveform, spectrum, level;
} KilnScopePanes;

KilnScopePanes kiln_scope_panes(double width, double height);
/* The frame to show when none has been chosen: where the note is loudest, after its first click. */
int32_t kiln_portrait_best_moment(const KilnPortrait *portrait);
/* `portrait` is NULL until there is one. */
void kiln_scope_draw(KilnSketch sketch, KilnScopePanes panes, const KilnPortrait *portrait,
                     int32_t moment);
