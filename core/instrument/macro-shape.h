/* Changing a macro that is not shared yet. Loop and release points stay on their steps. */
#pragma once

#include "core/catalog/field.h"
#include "core/instrument/macro-info.h"

/* A copy to change; an empty sequence for NULL. */
KilnMacro *kiln_macro_draft(const KilnMacro *macro);

/* New steps repeat the last one, or are `first` if there was none. */
void kiln_macro_set_length(KilnMacro *macro, uint32_t length, int32_t first);
/* Repeats the step at `index`, unless the macro is full. */
void kiln_macro_insert_step(KilnMacro *macro, uint32_t index);
void kiln_macro_remove_step(KilnMacro *macro, uint32_t index);

/* A step's number and a height on the graph: a value, semitones, or the number of a bit. */
typedef struct {
    int32_t step, level;
} KilnMacroPoint;

/*
 * Sets every step from one point to the other, and lengthens the macro to reach them. `on` says
 * whether bits are set or cleared, and whether arpeggio steps are fixed.
 */
void kiln_macro_draw(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroPoint from,
                     KilnMacroPoint to, bool on);

/* Starts afresh as that kind. An ADSR and an LFO keep each other's parameters. */
void kiln_macro_set_kind(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroKind kind);

/* The rows of a macro's settings, whose record is the KilnMacro. */
KilnFields kiln_macro_settings(void);
bool kiln_macro_setting_applies(const KilnField *setting, const KilnMacro *macro,
                                const KilnMacroInfo *info);
/* The row with the name and range that it has in this macro. */
KilnField kiln_macro_setting_resolve(const KilnField *setting, const KilnMacro *macro,
                                     const KilnMacroInfo *info);
/* Clamps the value, and makes the other changes that follow from it. */
void kiln_macro_change_setting(KilnMacro *macro, const KilnMacroInfo *info,
                               const KilnField *setting, int32_t value);
