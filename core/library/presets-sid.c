/* Presets for the SID. */
#include "core/library/preset-rows.h"

/* clang-format off */
#define ADSR(a, d, s, r) .attack = (a), .decay = (d), .sustain = (s), .release = (r)
#define PULSE(width) .pulse = true, .duty = (width), .reset_duty = true
#define LOW_PASS(at, peak) .cutoff = (at), .resonance = (peak), .to_filter = true, \
    .init_filter = true, .low_pass = true, .absolute_cutoff = true
#define CUTOFF(text) MACRO(ALGORITHM, text)
#define SWEEP DUTY("| -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 -24 " \
                   "24 24 24 24 24 24 24 24 24 24 24 24 24 24 24 24")

static const KilnPreset rows[] = {
    /* The wave macro's bits are the triangle, the saw, the pulse and the noise. */
    { KILN_TYPE_C64, N_("Sweeping pulse"), STARTER, .c64 = { PULSE(1400), ADSR(0, 8, 11, 6) },
      SWEEP },
    { KILN_TYPE_C64, N_("Filtered bass"), STARTER, .c64 = { .saw = true, ADSR(0, 9, 9, 3),
      LOW_PASS(900, 11) }, CUTOFF("1100 900 720 580 470 390 330 290 260") },
    { KILN_TYPE_C64, N_("Minor chord"), STARTER, .c64 = { PULSE(900), ADSR(0, 9, 5, 8) }, MINOR,
      SWEEP },
    { KILN_TYPE_C64, N_("Kick"), STARTER, .c64 = { PULSE(2048), ADSR(0, 7, 0, 7) }, WAVE("8 4 4 1"),
      ARPEGGIO("@72 @42 @34 @28 @24 | @21") },
    { KILN_TYPE_C64, N_("Snare"), STARTER, .c64 = { PULSE(2048), ADSR(0, 8, 0, 8) },
      WAVE("8 4 4 8"), ARPEGGIO("@76 @46 @42 | @72") },
    { KILN_TYPE_C64, N_("Closed hi-hat"), STARTER, .c64 = { .noise = true, ADSR(0, 3, 0, 3) },
      ARPEGGIO("| @90") },
    { KILN_TYPE_C64, N_("Major chord"), .c64 = { PULSE(900), ADSR(0, 9, 5, 8) }, MAJOR, SWEEP },
    { KILN_TYPE_C64, N_("Saw lead"), .c64 = { .saw = true, ADSR(1, 6, 12, 7) }, VIBRATO },
    { KILN_TYPE_C64, N_("Soft flute"), .c64 = { .triangle = true, ADSR(5, 6, 13, 8) }, VIBRATO },
    { KILN_TYPE_C64, N_("Pulse bass"), .c64 = { PULSE(600), ADSR(0, 8, 8, 2) }, ARPEGGIO("12 0"),
      SWEEP },
    { KILN_TYPE_C64, N_("Squelching bass"), .c64 = { PULSE(2048), ADSR(0, 9, 7, 2), LOW_PASS(400,
      15) }, CUTOFF("300 700 1100 950 780 620 490 390 310 250 210") },
    { KILN_TYPE_C64, N_("Slow strings"), .c64 = { .saw = true, ADSR(9, 8, 12, 10), LOW_PASS(1200,
      3) }, VIBRATO },
    { KILN_TYPE_C64, N_("Harpsichord"), .c64 = { PULSE(350), ADSR(0, 9, 0, 9) },
      ARPEGGIO("12 12 0") },
    { KILN_TYPE_C64, N_("Triangle bell"), .c64 = { .triangle = true, ADSR(0, 10, 0, 10) },
      ARPEGGIO("31 | 12 12 24") },
    { KILN_TYPE_C64, N_("Reed organ"), .c64 = { .triangle = true, PULSE(1500), ADSR(1, 0, 15,
      3) } },
    { KILN_TYPE_C64, N_("Tom"), .c64 = { .triangle = true, ADSR(0, 8, 0, 8) }, WAVE("8 1"),
      ARPEGGIO("30 6 3 1 0 -1 -2 -3 -4 -5") },
    { KILN_TYPE_C64, N_("Wind"), .c64 = { .noise = true, ADSR(10, 8, 12, 11), LOW_PASS(600, 13) },
      CUTOFF("| 400 450 520 600 690 780 850 890 850 780 690 600 520 450") },
};
/* clang-format on */

const KilnPresets kiln_sid_presets = KILN_TABLE(rows);
