/* Presets for the pulse and noise chips. */
#include "core/library/preset-rows.h"

/* clang-format off */
static const KilnPreset rows[] = {
    /* Noise mode 1 is white noise at one of three rates, which leaves square 3 free. */
    { KILN_TYPE_SN76489, N_("Square lead"), STARTER, HELD },
    { KILN_TYPE_SN76489, N_("Square pluck"), STARTER, PLUCKED },
    { KILN_TYPE_SN76489, N_("Noise hat"), STARTER, TICK, DUTY("1"), ARPEGGIO("| @2") },
    { KILN_TYPE_SN76489, N_("Noise snare"), STARTER, HIT, DUTY("1"), ARPEGGIO("@0 | @1") },
    { KILN_TYPE_SN76489, N_("Singing square"), HELD, VIBRATO },
    { KILN_TYPE_SN76489, N_("Echoing square"), ECHOING },
    { KILN_TYPE_SN76489, N_("Major chord"), RINGING, MAJOR },
    { KILN_TYPE_SN76489, N_("Minor chord"), RINGING, MINOR },
    { KILN_TYPE_SN76489, N_("Coin"), RINGING, ARPEGGIO("0 0 0 0 5") },

    { KILN_TYPE_GAME_BOY, N_("Pulse lead"), STARTER, .level = 12, DUTY("1 1 2") },
    { KILN_TYPE_GAME_BOY, N_("Thin pluck"), STARTER, .level = 14, .decay = 2, DUTY("2 1 0") },
    { KILN_TYPE_GAME_BOY, N_("Wave bass"), STARTER, .level = 15, WAVE("0"), .waves = { { 100,
      46 } } },
    { KILN_TYPE_GAME_BOY, N_("Noise hat"), STARTER, .level = 7, .decay = 1, ARPEGGIO("| @66") },
    { KILN_TYPE_GAME_BOY, N_("Noise snare"), STARTER, .level = 14, .decay = 1,
      ARPEGGIO("@46 @52 | @58") },
    { KILN_TYPE_GAME_BOY, N_("Swelling pulse"), .level = 3, .decay = 2, .rises = true, DUTY("1"),
      VIBRATO },
    { KILN_TYPE_GAME_BOY, N_("Shimmering chord"), .level = 12, .decay = 5, MINOR,
      DUTY("| 0 0 0 1 1 1 2 2 2 1 1 1") },
    { KILN_TYPE_GAME_BOY, N_("Wave organ"), .level = 15, WAVE("0"), .waves = { { 100, 70, 0, 50, 0,
      0, 0, 30 } } },
    { KILN_TYPE_GAME_BOY, N_("Kick"), .level = 15, .decay = 1, DUTY("2"),
      ARPEGGIO("@48 @39 @32 @28 @25 | @24") },

    { KILN_TYPE_NES, N_("Pulse lead"), STARTER, HELD, DUTY("1 1 2") },
    { KILN_TYPE_NES, N_("Thin pluck"), STARTER, PLUCKED, DUTY("2 1 0") },
    { KILN_TYPE_NES, N_("Triangle bass"), STARTER, ARPEGGIO("12 0") },
    { KILN_TYPE_NES, N_("Noise hat"), STARTER, TICK, ARPEGGIO("| @14") },
    { KILN_TYPE_NES, N_("Noise snare"), STARTER, HIT, ARPEGGIO("@5 @8 | @11") },
    { KILN_TYPE_NES, N_("Heroic lead"), HELD, DUTY("0 1"), VIBRATO },
    { KILN_TYPE_NES, N_("Soft flute"), SWELLING, DUTY("2"), VIBRATO },
    { KILN_TYPE_NES, N_("Pulse bell"), RINGING, DUTY("2"), ARPEGGIO("24 12 | 0 0 0 12") },
    { KILN_TYPE_NES, N_("Major chord"), PLUCKED, MAJOR, DUTY("1") },
    { KILN_TYPE_NES, N_("Triangle kick"), VOLUME("15 15 15 15 15 0"),
      ARPEGGIO("@55 @46 @39 @34 | @30") },
    { KILN_TYPE_NES, N_("Metallic hat"), HIT, DUTY("1"), ARPEGGIO("| @13") },
    { KILN_TYPE_NES, N_("Laser"), HIT, DUTY("| 0 1"),
      ARPEGGIO("24 20 16 12 9 6 3 0 -3 -6 -9 -12") },

    { KILN_TYPE_VRC6, N_("Sweeping pulse"), STARTER, HELD,
      DUTY("| 7 7 6 6 5 5 4 4 3 3 2 2 1 1 2 2 3 3 4 4 5 5 6 6") },
    { KILN_TYPE_VRC6, N_("Nasal pluck"), STARTER, PLUCKED, DUTY("3 2 1 0") },
    { KILN_TYPE_VRC6_SAW, N_("Saw bass"), STARTER, VOLUME("42 40 37 34 32 30 29 28") },

    /* The wave macro's bit 0 is the tone, bit 1 the noise and bit 2 the envelope. */
    { KILN_TYPE_AY, N_("Square lead"), STARTER, HELD, WAVE("1") },
    { KILN_TYPE_AY, N_("Square pluck"), STARTER, PLUCKED, WAVE("1") },
    { KILN_TYPE_AY, N_("Kick"), STARTER, VOLUME("15 15 14 12 8 0"), WAVE("3 1"),
      ARPEGGIO("@45 @38 @31 @26 | @22") },
    { KILN_TYPE_AY, N_("Noise hat"), STARTER, TICK, WAVE("2"), DUTY("30") },
    { KILN_TYPE_AY, N_("Snare"), STARTER, HIT, WAVE("3 1 3 2"), DUTY("22"),
      ARPEGGIO("@50 @45 | @42") },
    { KILN_TYPE_AY, N_("Buzzer bass"), WAVE("4"), MACRO(EX2, "12"), MACRO(EX3, "1"),
      MACRO(ALGORITHM, "1") },
    { KILN_TYPE_AY, N_("Minor chord"), RINGING, WAVE("1"), MINOR },
    { KILN_TYPE_AY, N_("Chiffing flute"), SWELLING, WAVE("3 1"), DUTY("28"), VIBRATO },
    { KILN_TYPE_AY, N_("Open hi-hat"), PLUCKED, WAVE("2"), DUTY("31") },

    { KILN_TYPE_POKEY, N_("Pure lead"), STARTER, HELD, WAVE("5") },
    { KILN_TYPE_POKEY, N_("Gritty bass"), STARTER, PLUCKED, WAVE("6") },
    { KILN_TYPE_POKEY, N_("Noise snare"), STARTER, HIT, WAVE("4"), ARPEGGIO("@60 | @72") },
    { KILN_TYPE_TIA, N_("Square lead"), STARTER, HELD, WAVE("4") },
    { KILN_TYPE_TIA, N_("Gritty bass"), STARTER, PLUCKED, WAVE("6") },
    { KILN_TYPE_LYNX, N_("Square lead"), STARTER, DUTY("1"), VOLUME("127 118 110 104 98") },
    { KILN_TYPE_VERA, N_("Sweeping pulse"), STARTER, WAVE("0"),
      DUTY("| 63 58 52 46 40 34 28 22 16 22 28 34 40 46 52 58") },
    { KILN_TYPE_VERA, N_("Saw pluck"), STARTER, WAVE("1"),
      VOLUME("63 61 58 55 52 49 46 43 40 36 32 28 24 18 12 0") },
};
/* clang-format on */

const KilnPresets kiln_pulse_presets = KILN_TABLE(rows);
