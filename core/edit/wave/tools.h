/* Changing a wavetable. Each function gives a new value, with the old one's name. */
#pragma once

#include "core/edit/tool.h"
#include "core/song/assets.h"

enum { KILN_MAX_WAVE_TOP = 255 };

typedef enum {
    KILN_WAVE_RESIZE, /* stretches it to other numbers of steps and levels */
    KILN_WAVE_CROP,   /* changes those numbers, and leaves the steps as they are */
    KILN_WAVE_SHIFT,
    KILN_WAVE_SMOOTH,
    KILN_WAVE_AMPLIFY,
    KILN_WAVE_NORMALISE,
    KILN_WAVE_INVERT,
    KILN_WAVE_REVERSE,
    KILN_WAVE_HALVE,  /* the first half fills it */
    KILN_WAVE_DOUBLE, /* it goes round twice */
    KILN_WAVE_RANDOMISE,
    KILN_WAVE_TOOLS,
} KilnWaveToolId;

const KilnTool *kiln_wave_tool(KilnWaveToolId id);
/* The settings to offer first. */
KilnToolSettings kiln_wave_tool_suggest(KilnWaveToolId id, const KilnWavetable *wave);
const KilnWavetable *kiln_wavetable_apply(const KilnWavetable *wave, KilnWaveToolId id,
                                          KilnToolSettings settings, uint32_t seed);

/* A copy to change. */
KilnWavetable *kiln_wavetable_draft(const KilnWavetable *wave);
/* Sets every step on the line between two points. */
void kiln_wavetable_draw(KilnWavetable *draft, int32_t from_step, int32_t from_level,
                         int32_t to_step, int32_t to_level);

/* The levels, parted by spaces; free it. */
char *kiln_wavetable_to_text(const KilnWavetable *wave, bool hexadecimal);
/*
 * As many steps as the text has numbers, and more levels if it needs them. Spaces or commas part
 * the numbers, and "$" or "0x" makes one hexadecimal. NULL, naming the fault, for other text.
 */
const KilnWavetable *kiln_wavetable_parse(const KilnWavetable *wave, const char *text,
                                          bool hexadecimal, GError **error);

/* A looping sample in which C-4 is in tune. */
const KilnSample *kiln_wavetable_to_sample(const KilnWavetable *wave);
/* A span of a sample, or all if that is empty, as one cycle of up to 256 steps. */
const KilnWavetable *kiln_wavetable_from_sample(const KilnSample *sample, KilnSpan span);
