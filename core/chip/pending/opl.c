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

PENDING_CHIP(ym2413, 0x89, "Yamaha YM2413 (OPLL)", GROUP(N_("FM"), FM, 9, 1, 13, 15, false));

PENDING_CHIP(ym2413_drums, 0xA7, "Yamaha YM2413 (OPLL) with drums",
             GROUP(N_("FM"), FM, 6, 1, 13, 15, false), DRUMS(13, 13, 15));

PENDING_CHIP(vrc7, 0x9D, "Konami VRC7", GROUP(N_("FM"), FM, 6, 1, 13, 15, false));

PENDING_CHIP(ym3526, 0x8F, "Yamaha YM3526 (OPL)", VOICES(9));

PENDING_CHIP(ym3812, 0x90, "Yamaha YM3812 (OPL2)", VOICES(9));

PENDING_CHIP(ymf262, 0x91, "Yamaha YMF262 (OPL3)", VOICES(18));

PENDING_CHIP(ym3526_drums, 0xA2, "Yamaha YM3526 (OPL) with drums", VOICES(6), DRUMS(14, 32, 63));

PENDING_CHIP(ym3812_drums, 0xA3, "Yamaha YM3812 (OPL2) with drums", VOICES(6), DRUMS(14, 32, 63));

PENDING_CHIP(ymf262_drums, 0xA4, "Yamaha YMF262 (OPL3) with drums", VOICES(15), DRUMS(14, 32, 63));

PENDING_CHIP(ymf278b, 0xAE, "Yamaha YMF278B (OPL4)", VOICES(18),
             GROUP(N_("PCM"), SAMPLE, 24, 1, 28, 127, true));

PENDING_CHIP(ymf278b_drums, 0xAF, "Yamaha YMF278B (OPL4) with drums", VOICES(15), DRUMS(14, 32, 63),
             GROUP(N_("PCM"), SAMPLE, 24, 1, 28, 127, true));

PENDING_CHIP(y8950, 0xB2, "Yamaha Y8950", VOICES(9),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(y8950_drums, 0xB3, "Yamaha Y8950 with drums", VOICES(6), DRUMS(14, 32, 63),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(esfm, 0xD1, "ESS ES1xxx series (ESFM)", GROUP(N_("FM"), FM, 18, 1, 55, 63, false));

PENDING_CHIP(ym2151, 0x82, "Yamaha YM2151 (OPM)", GROUP(N_("FM"), FM, 8, 1, 33, 127, false));

PENDING_CHIP(ym2414, 0x98, "Yamaha YM2414 (OPZ)", GROUP(N_("FM"), FM, 8, 1, 19, 127, false));
