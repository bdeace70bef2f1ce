/* Presets for the chips that play wavetables and samples. */
#include "core/library/preset-rows.h"

/* clang-format off */
#define SINE { 100 }
#define SAW { 100, 50, 33, 25, 20, 17, 14, 12, 11, 10, 9, 8 }
#define SQUARE { 100, 0, 33, 0, 20, 0, 14, 0, 11, 0, 9 }
#define ORGAN { 100, 80, 55, 45, 0, 30, 0, 25 }
#define BELL { 100, 0, 0, 55, 0, 0, 30, 0, 0, 22 }
#define NASAL { 60, 70, 80, 65, 45, 25, 10 }
#define VOICE { 100, 45, 75, 60, 12, 5, 4, 14, 18, 6 }

static const KilnPreset rows[] = {
    { KILN_TYPE_PC_ENGINE, N_("Saw lead"), STARTER, WAVE("0"), .waves = { SAW },
      VOLUME("31 30 30 29") },
    { KILN_TYPE_PC_ENGINE, N_("Round bass"), STARTER, WAVE("0"), .waves = { { 100, 40, 15 } },
      VOLUME("31 31 30 30 29 29 28") },
    { KILN_TYPE_PC_ENGINE, N_("Glass bell"), STARTER, WAVE("0"), .waves = { BELL },
      VOLUME("31 30 29 29 28 28 27 27 26 26 25 25 24 24 23 23 22 21 20 19 18 16 14 10 0") },
    { KILN_TYPE_PC_ENGINE, N_("Morphing pad"), .waves = { SINE, SAW }, .morph_speed = 8,
      VOLUME("20 22 24 25 26 27 28 29") },
    { KILN_TYPE_PC_ENGINE, N_("Noise snare"), WAVE("0"), .waves = { SQUARE }, DUTY("1"),
      VOLUME("31 30 28 26 24 22 19 16 12 0") },
    { KILN_TYPE_SCC, N_("Brass lead"), STARTER, WAVE("0"), .waves = { { 100, 80, 62, 48, 33, 20, 12,
      6 } }, HELD },
    { KILN_TYPE_SCC, N_("Hollow bass"), STARTER, WAVE("0"), .waves = { { 100, 0, 45, 0, 18 } },
      HELD },
    { KILN_TYPE_SCC, N_("Bright pluck"), STARTER, WAVE("1 1 0"), .waves = { { 100, 30, 20, 10 },
      NASAL }, PLUCKED },
    { KILN_TYPE_SCC, N_("Drawbar organ"), WAVE("0"), .waves = { ORGAN }, VOLUME("15 13") },
    { KILN_TYPE_SCC, N_("Choir pad"), WAVE("0"), .waves = { VOICE }, SWELLING, VIBRATO },
    { KILN_TYPE_SCC, N_("Closing filter"), .waves = { SAW, SINE }, .morph_speed = 24, RINGING },
    { KILN_TYPE_N163, N_("Reed lead"), STARTER, .waves = { NASAL }, HELD },
    { KILN_TYPE_N163, N_("Soft piano"), STARTER, .waves = { { 100, 35, 20, 12, 4 } }, RINGING },
    { KILN_TYPE_N163, N_("Echoing bell"), .waves = { BELL }, ECHOING },
    { KILN_TYPE_FDS, N_("Warm lead"), STARTER, WAVE("0"), .waves = { { 100, 45, 28, 14, 8 } },
      VOLUME("32 30 28 27 26") },
    { KILN_TYPE_FDS, N_("Wobbling bell"), STARTER, WAVE("0"), .waves = { BELL },
      .modulation_speed = 14, .modulation_depth = 3,
      VOLUME("32 29 26 24 22 20 18 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0") },
    { KILN_TYPE_FDS, N_("Growling bass"), WAVE("0"), .waves = { SINE }, .modulation_speed = 150,
      .modulation_depth = 24 },
    { KILN_TYPE_WONDERSWAN, N_("Square lead"), STARTER, WAVE("0"), .waves = { SQUARE }, HELD },
    { KILN_TYPE_WONDERSWAN, N_("Saw pluck"), STARTER, WAVE("0"), .waves = { SAW }, PLUCKED },
    { KILN_TYPE_VIRTUAL_BOY, N_("Vowel lead"), STARTER, WAVE("0"), .waves = { VOICE }, HELD },
    { KILN_TYPE_VIRTUAL_BOY, N_("Glass bell"), STARTER, WAVE("0"), .waves = { BELL }, RINGING },
    { KILN_TYPE_NAMCO_WSG, N_("Arcade organ"), STARTER, WAVE("0"), .waves = { ORGAN }, HELD },
    { KILN_TYPE_NAMCO_WSG, N_("Bubble"), STARTER, WAVE("0"), .waves = { SINE }, HIT,
      ARPEGGIO("-12 -7 -3 0 3 5 7 9 10 11 12") },

    /* A drum: from and to which pitch, how long its tone and its noise last, and the noise's share. */
    { KILN_TYPE_SAMPLE, N_("Saw lead"), STARTER, .waves = { SAW } },
    { KILN_TYPE_SAMPLE, N_("Round bass"), STARTER, .waves = { { 100, 40, 15 } } },
    { KILN_TYPE_SAMPLE, N_("Kick"), STARTER, .drum = { 190, 48, 85, 4, 12 } },
    { KILN_TYPE_SAMPLE, N_("Snare"), STARTER, .drum = { 290, 175, 35, 55, 60 } },
    { KILN_TYPE_SAMPLE, N_("Closed hi-hat"), STARTER, .drum = { 0, 0, 0, 16, 100, true } },
    { KILN_TYPE_SAMPLE, N_("Open hi-hat"), .drum = { 0, 0, 0, 110, 100, true } },
    { KILN_TYPE_SAMPLE, N_("Tom"), .drum = { 210, 115, 110, 8, 10 } },
    { KILN_TYPE_SAMPLE, N_("Rim shot"), .drum = { 1300, 820, 9, 4, 35, true } },
    { KILN_TYPE_SAMPLE, N_("Deep kick"), .drum = { 120, 38, 220, 3, 5 } },
};
/* clang-format on */

const KilnPresets kiln_wave_presets = KILN_TABLE(rows);
