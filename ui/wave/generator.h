/*
 * Controls that make a wavetable from shapes, harmonics or FM as they are moved.
 *
 * Signals: "edited" (const KilnWavetable *), to be committed with a merge key; "stroke" as in a
 * KilnWaveView.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_WAVE_GENERATOR (kiln_wave_generator_get_type())
G_DECLARE_FINAL_TYPE(KilnWaveGenerator, kiln_wave_generator, KILN, WAVE_GENERATOR, GtkBox)

KilnWaveGenerator *kiln_wave_generator_new(KilnSession *session);
/* The wave whose name and size it keeps. The harmonics shown become those of this one. */
void kiln_wave_generator_show(KilnWaveGenerator *self, const KilnWavetable *wave);
/* With the settings as they are. */
void kiln_wave_generator_run(KilnWaveGenerator *self);
