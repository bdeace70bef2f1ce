/* Every picture of the settings page. */
#pragma once

#include "ui/instrument/pictures/scene.h"
#include "ui/widgets/glyph.h"

/* envelopes.c */
extern const KilnPainter kiln_fm_envelope_painter, kiln_sid_envelope_painter;
extern const KilnPainter kiln_snes_envelope_painter, kiln_multipcm_envelope_painter;
extern const KilnPainter kiln_es5506_ramps_painter;
/* sequences.c */
extern const KilnPainter kiln_game_boy_envelope_painter, kiln_sequence_painter;
/* algorithms.c */
extern const KilnPainter kiln_algorithm_painter, kiln_algorithm_choices_painter;
extern const KilnPainter kiln_opll_voices_painter;
/* filters.c */
extern const KilnPainter kiln_sid_filter_painter, kiln_sid3_filter_painter;
extern const KilnPainter kiln_es5506_filter_painter;
/* routing.c */
extern const KilnPainter kiln_sid3_routing_painter;
/* waves.c */
extern const KilnPainter kiln_pulse_width_painter, kiln_wave_memory_painter;
extern const KilnPainter kiln_modulation_table_painter, kiln_octave_painter;
extern const KilnPainter kiln_multipcm_lfo_painter;

/* shapes.c: the drawings for a field's values on that type, or NULL. */
KilnShape kiln_shape_of(const KilnField *field, uint16_t type);
