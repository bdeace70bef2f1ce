/*
 * A sequence as text: "15 12 | 8 / 4". A bar stands before the step to loop to and a slash before
 * the release step. In an arpeggio, "@48" is a fixed note.
 */
#pragma once

#include "core/instrument/macro-info.h"

/* Free it. */
char *kiln_macro_to_text(const KilnMacro *macro, const KilnMacroInfo *info);
/*
 * Replaces the steps and points of `macro`, or leaves it alone and names the fault. A number must
 * be in range, unless the macro holds it already.
 */
bool kiln_macro_parse(KilnMacro *macro, const KilnMacroInfo *info, const char *text,
                      GError **error);
