/* A macro along time: where its steps fall, and the curve of an ADSR or LFO with its handles. */
#pragma once

#include "core/instrument/macro-info.h"

/* The tick on which a step begins, and the step that a tick falls in, however long the macro is. */
uint32_t kiln_macro_step_tick(const KilnMacro *macro, uint32_t step);
uint32_t kiln_macro_step_at(const KilnMacro *macro, double tick);
/* The ticks that a picture of it needs: a sequence and one step more, or every handle. */
uint32_t kiln_macro_extent(const KilnMacro *macro);

enum { KILN_MAX_HANDLES = 6, KILN_KEY_UP_HANDLE = 4 };

typedef struct {
    const char *label; /* untranslated */
    double tick, value;
    /* The keys of the settings that it changes along each axis, or NULL. */
    const char *time_key, *value_key;
} KilnMacroHandle;

/* Returns how many it has: none for a sequence. */
uint32_t kiln_macro_handles(const KilnMacro *macro, KilnMacroHandle handles[KILN_MAX_HANDLES]);
/* Gives a macro that is not shared yet the settings that bring a handle nearest to a point. */
void kiln_macro_move_handle(KilnMacro *macro, const KilnMacroInfo *info, uint32_t handle,
                            double tick, double value);
/* Changes the setting of one axis by `amount`, in the sense that moves the handle right or up. */
void kiln_macro_nudge_handle(KilnMacro *macro, const KilnMacroInfo *info, uint32_t handle,
                             bool along_time, int32_t amount);

/* What the player makes of it on each of `count` ticks. An ADSR's key comes up at its handle. */
void kiln_macro_trace(const KilnMacro *macro, int32_t *values, uint32_t count);
/* The tick of that trace at which a note is, `ticks` after it began, with its run's `position`. */
double kiln_macro_trace_tick(const KilnMacro *macro, uint32_t ticks, bool released,
                             int32_t position);

/* The runner's own measures of a run's `position`, in macro-run.c. */
int32_t kiln_macro_full_level(const KilnMacro *macro);
int32_t kiln_macro_sustain_level(const KilnMacro *macro);
int32_t kiln_macro_lfo_cycle(const KilnMacro *macro);
