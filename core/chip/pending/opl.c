/* The OPL and OPLL families of FM chips, and their kin. */
#include "core/chip/pending/pending.h"

#define VOICES(count) GROUP(N_("FM"), FM, count, 1, 14, 63, false)
#define DRUMS(kick_type, type, volume)                                                             \
    GROUP(N_("Kick"), NOISE, 1, 0, kick_type, volume, false),                                      \
        GROUP(N_("Snare"), NOISE, 1, 0, type, volume, false),                                      \
        GROUP(N_("Tom"), NOISE, 1, 0, type, volume, false),                                        \
        GROUP(N_("Cymbal"), NOISE, 1, 0, type, volume, false),                                     \
        GROUP(N_("Hi-hat"), NOISE, 1, 0, type, volume, false)

PENDING_CHIP(ymu759, 0x01, "Yamaha YMU759 (MA-2)", GROUP(N_("FM"), FM, 16, 1, 14, 127, false),
             GROUP(N_("PCM"), SAMPLE, 1, 0, 4, 127, true));

PENDING_CHIP(ymf278b, 0xAE, "Yamaha YMF278B (OPL4)", VOICES(18),
             GROUP(N_("PCM"), SAMPLE, 24, 1, 28, 127, true));

PENDING_CHIP(ymf278b_drums, 0xAF, "Yamaha YMF278B (OPL4) with drums", VOICES(15), DRUMS(14, 32, 63),
             GROUP(N_("PCM"), SAMPLE, 24, 1, 28, 127, true));

PENDING_CHIP(y8950, 0xB2, "Yamaha Y8950", VOICES(9),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(y8950_drums, 0xB3, "Yamaha Y8950 with drums", VOICES(6), DRUMS(14, 32, 63),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));
