/*
 * Draws a sample and its loop.
 *
 * Signal: "picked" (int frame), for each frame that the pointer presses on or is dragged to.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_WAVEFORM (kiln_waveform_get_type())
G_DECLARE_FINAL_TYPE(KilnWaveform, kiln_waveform, KILN, WAVEFORM, GtkWidget)

/* Each drag begins a new undo step in the session. */
KilnWaveform *kiln_waveform_new(KilnSession *session);
void kiln_waveform_show(KilnWaveform *self, const KilnSample *sample);
