/* Yamaha's four-operator FM chips. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(neo_geo_cd, 0x09, "Neo Geo CD", GROUP(N_("FM"), FM, 4, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true));

PENDING_CHIP(neo_geo_cd_ext, 0x49, "Neo Geo CD Extended Channel 2",
             GROUP(N_("FM"), FM, 1, 1, 1, 127, false),
             GROUP(N_("FM 2 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 3, 1, 127, false), GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true));

PENDING_CHIP(ym2151, 0x82, "Yamaha YM2151 (OPM)", GROUP(N_("FM"), FM, 8, 1, 33, 127, false));

PENDING_CHIP(ym2414, 0x98, "Yamaha YM2414 (OPZ)", GROUP(N_("FM"), FM, 8, 1, 19, 127, false));

PENDING_CHIP(ym2203, 0x8D, "Yamaha YM2203 (OPN)", GROUP(N_("FM"), FM, 3, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false));

PENDING_CHIP(ym2203_ext, 0xB6, "Yamaha YM2203 (OPN) Extended Channel 3",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false));

PENDING_CHIP(ym2203_csm, 0xC3, "Yamaha YM2203 (OPN) CSM", GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false));

PENDING_CHIP(ym2608, 0x8E, "Yamaha YM2608 (OPNA)", GROUP(N_("FM"), FM, 6, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("Kick"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Snare"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Cymbal"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Hi-hat"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Tom"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Rim shot"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2608_ext, 0xB7, "Yamaha YM2608 (OPNA) Extended Channel 3",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 3, 4, 1, 127, false), GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("Kick"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Snare"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Cymbal"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Hi-hat"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Tom"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("Rim shot"), NOISE, 1, 0, 37, 31, false),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(
    ym2608_csm, 0xC4, "Yamaha YM2608 (OPNA) CSM", GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
    GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false), GROUP(N_("FM"), FM, 3, 4, 1, 127, false),
    GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false), GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
    GROUP(N_("Kick"), NOISE, 1, 0, 37, 31, false), GROUP(N_("Snare"), NOISE, 1, 0, 37, 31, false),
    GROUP(N_("Cymbal"), NOISE, 1, 0, 37, 31, false),
    GROUP(N_("Hi-hat"), NOISE, 1, 0, 37, 31, false), GROUP(N_("Tom"), NOISE, 1, 0, 37, 31, false),
    GROUP(N_("Rim shot"), NOISE, 1, 0, 37, 31, false),
    GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610, 0xA5, "Yamaha YM2610 (OPNB)", GROUP(N_("FM"), FM, 4, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610_ext, 0xA6, "Yamaha YM2610 (OPNB) Extended Channel 2",
             GROUP(N_("FM"), FM, 1, 1, 1, 127, false),
             GROUP(N_("FM 2 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 3, 1, 127, false), GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610_csm, 0xC2, "Yamaha YM2610 (OPNB) CSM", GROUP(N_("FM"), FM, 1, 1, 1, 127, false),
             GROUP(N_("FM 2 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 3, 1, 127, false),
             GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610b, 0x9E, "Yamaha YM2610B (OPNB2)", GROUP(N_("FM"), FM, 6, 1, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610b_ext, 0xDE, "Yamaha YM2610B (OPNB2) Extended Channel 3",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 3, 4, 1, 127, false), GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));

PENDING_CHIP(ym2610b_csm, 0xC5, "Yamaha YM2610B (OPNB2) CSM",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 3, 4, 1, 127, false),
             GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false),
             GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, false),
             GROUP(N_("ADPCM-A"), SAMPLE, 6, 1, 37, 31, true),
             GROUP(N_("ADPCM-B"), SAMPLE, 1, 0, 38, 255, true));
