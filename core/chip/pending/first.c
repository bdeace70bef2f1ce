/* The Mega Drive, Game Boy, NES and AY-3-8910 chips. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(sn76489, 0x03, "TI SN76489", GROUP(N_("Square"), PULSE, 3, 1, 0, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 0, 15, false));

PENDING_CHIP(game_boy, 0x04, "Game Boy", GROUP(N_("Pulse"), PULSE, 2, 1, 2, 15, false),
             GROUP(N_("Wave"), WAVE, 1, 0, 2, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 2, 15, false));

PENDING_CHIP(nes, 0x06, "NES (Ricoh 2A03)", GROUP(N_("Pulse"), PULSE, 2, 1, 34, 15, false),
             GROUP(N_("Triangle"), WAVE, 1, 0, 34, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 34, 15, false),
             GROUP(N_("DPCM"), SAMPLE, 1, 0, 34, 15, true));

PENDING_CHIP(ay8910, 0x80, "AY-3-8910", GROUP(N_("PSG"), PULSE, 3, 1, 6, 15, true));

PENDING_CHIP(ym2612, 0x83, "Yamaha YM2612 (OPN2)", GROUP(N_("FM"), FM, 5, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 1, 6, 1, 127, true));

PENDING_CHIP(ym2612_ext, 0xA0, "Yamaha YM2612 (OPN2) Extended Channel 3",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 4, 1, 127, false), GROUP(N_("FM"), FM, 1, 6, 1, 127, true));

PENDING_CHIP(ym2612_dual_ext, 0xBD, "Yamaha YM2612 (OPN2) Extended Channel 3 with DualPCM and CSM",
             GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 4, 1, 127, false),
             GROUP(N_("FM 6/PCM"), SAMPLE, 1, 1, 1, 127, true),
             GROUP(N_("PCM"), SAMPLE, 1, 2, 4, 127, true),
             GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false));

PENDING_CHIP(ym2612_dual, 0xBE, "Yamaha YM2612 (OPN2) with DualPCM",
             GROUP(N_("FM"), FM, 5, 1, 1, 127, false),
             GROUP(N_("FM 6/PCM"), SAMPLE, 1, 1, 1, 127, true),
             GROUP(N_("PCM"), SAMPLE, 1, 2, 4, 127, true));

PENDING_CHIP(ym2612_csm, 0xC1, "Yamaha YM2612 (OPN2) CSM", GROUP(N_("FM"), FM, 2, 1, 1, 127, false),
             GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, 1, 127, false),
             GROUP(N_("FM"), FM, 2, 4, 1, 127, false), GROUP(N_("FM"), FM, 1, 6, 1, 127, true),
             GROUP(N_("CSM timer"), NOISE, 1, 0, 1, 127, false));
