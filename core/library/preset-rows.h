/* How presets are written down. Private to this folder. */
#pragma once

#include "core/base/i18n.h"
#include "core/library/presets.h"

enum { KILN_PRESET_HARMONICS = 12, KILN_PRESET_WAVES = 2 };

/* In the order in which they are numbered. `detune` counts from 0. */
typedef struct {
    uint8_t mult, tl, ar, dr, sl, d2r, rr, rs;
    int8_t detune;
    uint8_t wave;
    bool vibrato, fades; /* on the OPL: it does not hold its sustain level */
} KilnPresetOperator;

/* A sine that falls in pitch, and noise. Times are milliseconds to fade to a third. */
typedef struct {
    uint16_t from_hertz, to_hertz, tone_time, noise_time;
    uint8_t noise_percent;
    bool bright; /* the noise has no bass */
} KilnPresetDrum;

struct KilnPreset {
    KilnInstrumentTypeId type;
    const char *name;
    const char *macros[KILN_COMMON_MACROS]; /* in their text form */
    bool starter;

    uint8_t algorithm, feedback, opll_voice;
    KilnPresetOperator operators[KILN_OPERATORS];
    uint8_t level, decay; /* the Game Boy's own envelope */
    bool rises;
    KilnC64 c64;
    uint16_t modulation_speed, modulation_depth;

    /* The sines of each wavetable, or of a sample's one cycle, in percent. */
    int8_t waves[KILN_PRESET_WAVES][KILN_PRESET_HARMONICS];
    uint8_t morph_speed; /* from the first wave to the second, in 512ths a tick; 0 for none */
    KilnPresetDrum drum;
};

typedef struct {
    const KilnPreset *rows;
    size_t count;
} KilnPresets;

extern const KilnPresets kiln_fm_presets, kiln_pulse_presets, kiln_sid_presets, kiln_wave_presets;

const KilnWavetable *kiln_preset_wavetable(const int8_t *harmonics, uint16_t length, int32_t top);
const KilnSample *kiln_preset_sample(const KilnPreset *preset);

#define VOLUME(text) .macros[KILN_MACRO_VOLUME] = (text)
#define ARPEGGIO(text) .macros[KILN_MACRO_ARPEGGIO] = (text)
#define DUTY(text) .macros[KILN_MACRO_DUTY] = (text)
#define WAVE(text) .macros[KILN_MACRO_WAVE] = (text)
#define PITCH(text) .macros[KILN_MACRO_PITCH] = (text)
#define MACRO(code, text) .macros[KILN_MACRO_##code] = (text)
#define STARTER .starter = true

/* Shapes that several families share. Volumes run to 15. */
#define HELD VOLUME("15 14 13 13 12 12 12 11")
#define PLUCKED VOLUME("15 14 12 11 10 9 9 8 7 7 6 5 5 4 4 3 3 2 2 1 1 0")
#define RINGING                                                                                    \
    VOLUME("15 14 13 12 12 11 11 11 10 10 10 9 9 9 9 8 8 8 8 7 7 7 7 6 6 6 6 5 5 5 5 4 4 4 4 3 3 " \
           "3 3 2 2 2 2 1 1 1 0")
#define ECHOING VOLUME("15 13 11 9 6 3 10 9 7 6 4 2 6 5 4 3 2 1 3 3 2 1 1 0")
#define SWELLING VOLUME("4 5 6 7 8 9 10 10 11 11 12 12 / 12 10 8 7 6 5 4 3 2 1 0")
#define TICK VOLUME("13 9 5 2 0")
#define HIT VOLUME("15 14 12 10 8 7 5 4 3 2 1 0")
#define VIBRATO PITCH("0 0 0 0 0 0 0 0 0 0 0 0 0 0 | 0 12 20 12 0 -12 -20 -12")
#define MAJOR ARPEGGIO("| 0 0 4 4 7 7")
#define MINOR ARPEGGIO("| 0 0 3 3 7 7")
