/* Yamaha's four-operator FM chips. */
#include "core/chip/pending/pending.h"

#define VOICES(count, first) GROUP(N_("FM"), FM, count, first, 1, 127, false)
#define OPERATORS(name) GROUP(name, OPERATOR, 4, 1, 1, 127, false)
#define CSM GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false)
#define PSG GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false)
#define ADPCM_A GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true)
#define ADPCM_B GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true)
#define DRUM(name) GROUP(name, NOISE, 1, 0, 37, 31, false)
#define RHYTHM                                                                                     \
    DRUM(N_("Kick")), DRUM(N_("Snare")), DRUM(N_("Cymbal")), DRUM(N_("Hi-hat")), DRUM(N_("Tom")),  \
        DRUM(N_("Rim shot"))

PENDING_CHIP(neo_geo_cd, 0x09, "Neo Geo CD", VOICES(4, 1), PSG, ADPCM_A);

PENDING_CHIP(neo_geo_cd_ext, 0x49, "Neo Geo CD Extended Channel 2", VOICES(1, 1),
             OPERATORS(N_("FM 2 OP")), VOICES(2, 3), PSG, ADPCM_A);

PENDING_CHIP(ym2203, 0x8D, "Yamaha YM2203 (OPN)", VOICES(3, 1), PSG);

PENDING_CHIP(ym2203_ext, 0xB6, "Yamaha YM2203 (OPN) Extended Channel 3", VOICES(2, 1),
             OPERATORS(N_("FM 3 OP")), PSG);

PENDING_CHIP(ym2203_csm, 0xC3, "Yamaha YM2203 (OPN) CSM", VOICES(2, 1), OPERATORS(N_("FM 3 OP")),
             CSM, PSG);

PENDING_CHIP(ym2608, 0x8E, "Yamaha YM2608 (OPNA)", VOICES(6, 1), PSG, RHYTHM, ADPCM_B);

PENDING_CHIP(ym2608_ext, 0xB7, "Yamaha YM2608 (OPNA) Extended Channel 3", VOICES(2, 1),
             OPERATORS(N_("FM 3 OP")), VOICES(3, 4), PSG, RHYTHM, ADPCM_B);

PENDING_CHIP(ym2608_csm, 0xC4, "Yamaha YM2608 (OPNA) CSM", VOICES(2, 1), OPERATORS(N_("FM 3 OP")),
             VOICES(3, 4), CSM, PSG, RHYTHM, ADPCM_B);

PENDING_CHIP(ym2610, 0xA5, "Yamaha YM2610 (OPNB)", VOICES(4, 1), PSG, ADPCM_A, ADPCM_B);

PENDING_CHIP(ym2610_ext, 0xA6, "Yamaha YM2610 (OPNB) Extended Channel 2", VOICES(1, 1),
             OPERATORS(N_("FM 2 OP")), VOICES(2, 3), PSG, ADPCM_A, ADPCM_B);

PENDING_CHIP(ym2610_csm, 0xC2, "Yamaha YM2610 (OPNB) CSM", VOICES(1, 1), OPERATORS(N_("FM 2 OP")),
             VOICES(2, 3), CSM, PSG, ADPCM_A, ADPCM_B);

PENDING_CHIP(ym2610b, 0x9E, "Yamaha YM2610B (OPNB2)", VOICES(6, 1), PSG, ADPCM_A, ADPCM_B);

PENDING_CHIP(ym2610b_ext, 0xDE, "Yamaha YM2610B (OPNB2) Extended Channel 3", VOICES(2, 1),
             OPERATORS(N_("FM 3 OP")), VOICES(3, 4), PSG, ADPCM_A, ADPCM_B);

PENDING_CHIP(ym2610b_csm, 0xC5, "Yamaha YM2610B (OPNB2) CSM", VOICES(2, 1),
             OPERATORS(N_("FM 3 OP")), VOICES(3, 4), CSM, PSG, ADPCM_A, ADPCM_B);
