/*
 * What a MIDI key, controller or program can be bound to: a command, by its detailed action name,
 * or one of a few values, whose names begin with "value:".
 */
#pragma once

#include "ui/window/window.h"

typedef struct {
    const char *name;
    const char *title, *group; /* untranslated; a title may have a mnemonic */
} KilnMidiTarget;

GArray *kiln_midi_targets_list(void);
bool kiln_midi_target_is_value(const char *name);
/* A value follows every move, and a command runs only when `pressed`. */
void kiln_midi_target_run(KilnWindow *window, const char *name, uint8_t value, bool pressed);
