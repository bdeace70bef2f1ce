/*
 * Accessible names for the controls that were given none. GTK 4.8 reads out a widget's type where
 * later versions take a name from the tooltip or the text within, so Kiln does that itself.
 */
#pragma once

/* From now on, each control gets a name when it is first shown. Call once. */
void kiln_name_controls(void);
