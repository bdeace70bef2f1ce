/*
 * A wavetable as a picture to draw in, with the pointer or the keys.
 *
 * Signals: "edited" (const KilnWavetable *), to be committed with a merge key; "stroke" (gboolean
 * begins), around each drag or held key.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_WAVE_VIEW (kiln_wave_view_get_type())
G_DECLARE_FINAL_TYPE(KilnWaveView, kiln_wave_view, KILN, WAVE_VIEW, GtkWidget)

/* Harmonics stand on the floor and count from 1; a wave swings about its middle. */
typedef enum { KILN_VIEW_WAVE, KILN_VIEW_HARMONICS } KilnWaveViewKind;

KilnWaveView *kiln_wave_view_new(KilnSession *session, KilnWaveViewKind kind);
/* `heard`, unless it is NULL, is drawn over it: the wave as a chip makes it. */
void kiln_wave_view_show(KilnWaveView *self, const KilnWavetable *wave, const KilnWavetable *heard);
graphene_point_t kiln_wave_view_locate(KilnWaveView *self, int32_t step, int32_t level);
