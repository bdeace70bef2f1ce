/* Shorthand for the field tables, and the features that they define. Private to this folder. */
#pragma once

#include "core/base/i18n.h"
#include "core/instrument/feature-table.h"

#define BITS(byte, shift, width) .stored = { byte, shift, width, 0 }
#define BITS_SINCE(version, byte, shift, width) .stored = { byte, shift, width, version }
#define BYTES(byte, count) BITS(byte, 0, 8 * (count))
#define SLICE(shift, width) .slice = { shift, width }
#define BIT(shift) SLICE(shift, 1), .max = 1
#define NO_CONTROL .control = KILN_CONTROL_NONE
#define CHOICES(...) .choices = ((const KilnChoice[]){ __VA_ARGS__, { 0 } })
#define VARIANTS(...) .variants = ((const KilnVariant[]){ __VA_ARGS__, { 0 } })
#define EACH(...) .initials = ((const int32_t[]){ __VA_ARGS__ })

#define SINGLE(table, member)                                                                      \
    "settings", KILN_PART_SINGLE, KILN_TABLE(table), .offset = offsetof(KilnInstrument, member),   \
                                                     .capacity = 1
#define SERIES(key, kind, table, array)                                                            \
    key, kind, KILN_TABLE(table), .offset = offsetof(KilnInstrument, array),                       \
                                  .stride = sizeof(((KilnInstrument *)0)->array[0]),               \
                                  .capacity = G_N_ELEMENTS(((KilnInstrument *)0)->array)
/* The field of a record that is a bare number. */
#define WHOLE(field_type) .offset = 0, .type = (field_type)

extern const KilnFeature kiln_feature_fm, kiln_feature_drums, kiln_feature_esfm;
extern const KilnFeature kiln_feature_c64, kiln_feature_sid2, kiln_feature_sid3;
extern const KilnFeature kiln_feature_game_boy, kiln_feature_sound_unit;
extern const KilnFeature kiln_feature_sampling, kiln_feature_dpcm_map, kiln_feature_x1;
extern const KilnFeature kiln_feature_snes, kiln_feature_multipcm, kiln_feature_es5506;
extern const KilnFeature kiln_feature_n163, kiln_feature_modulation, kiln_feature_wave_synth;
extern const KilnFeature kiln_feature_powernoise, kiln_feature_klattsch;
