/* Changing the steps of a sequence that is not shared yet. Fixed arpeggio steps stay fixed. */
#pragma once

#include "core/edit/tool.h"
#include "core/instrument/macro-info.h"

typedef enum {
    KILN_MACRO_SHIFT,
    KILN_MACRO_SCALE,
    KILN_MACRO_SMOOTH,
    KILN_MACRO_INTERPOLATE, /* a line from the first step to the last */
    KILN_MACRO_REVERSE,
    KILN_MACRO_INVERT,
    KILN_MACRO_RANDOMISE,
    KILN_MACRO_DELETE,
    KILN_MACRO_TOOLS,
} KilnMacroToolId;

const KilnTool *kiln_macro_tool(KilnMacroToolId id);
/* Works on the span, or on all if that is empty, and returns the steps that came of it. */
KilnSpan kiln_macro_apply(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroToolId id,
                          KilnSpan span, KilnToolSettings settings, uint32_t seed);

/* The span, or all if it is empty, in the text form; free it. */
char *kiln_macro_copy(const KilnMacro *macro, const KilnMacroInfo *info, KilnSpan span);
/*
 * Puts the steps of the text in the place of *span, and sets that to them. Values are brought into
 * range, so steps can go from one kind of macro to another. On failure nothing changes.
 */
bool kiln_macro_paste(KilnMacro *macro, const KilnMacroInfo *info, KilnSpan *span, const char *text,
                      GError **error);
