/* Pulse and noise generators. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(tia, 0x84, "Atari TIA", GROUP(N_("Channel"), WAVE, 2, 1, 8, 15, false));

PENDING_CHIP(vic20, 0x85, "Commodore VIC-20", GROUP(N_("Low"), PULSE, 1, 0, 10, 15, false),
             GROUP(N_("Middle"), PULSE, 1, 0, 10, 15, false),
             GROUP(N_("High"), PULSE, 1, 0, 10, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 10, 15, false));

PENDING_CHIP(pet, 0x86, "Commodore PET", GROUP(N_("Wave"), PULSE, 1, 0, 11, 1, false));

PENDING_CHIP(vrc6, 0x88, "Konami VRC6", GROUP(N_("Pulse"), PULSE, 2, 1, 12, 15, true),
             GROUP(N_("Saw"), WAVE, 1, 0, 26, 63, false));

PENDING_CHIP(mmc5, 0x8B, "MMC5", GROUP(N_("Pulse"), PULSE, 2, 1, 34, 15, false),
             GROUP(N_("PCM"), SAMPLE, 1, 0, 4, 15, true));

PENDING_CHIP(pc_speaker, 0x93, "PC Speaker", GROUP(N_("Square"), PULSE, 1, 0, 21, 1, false));

PENDING_CHIP(saa1099, 0x97, "Philips SAA1099", GROUP(N_("PSG"), PULSE, 6, 1, 9, 15, false));

PENDING_CHIP(pokemon_mini, 0x99, "Pokémon Mini", GROUP(N_("Pulse"), PULSE, 1, 0, 47, 2, false));

PENDING_CHIP(zx_beeper, 0x9F, "ZX Spectrum Beeper", GROUP(N_("Channel"), WAVE, 6, 1, 21, 1, false));

PENDING_CHIP(lynx, 0xA8, "Atari Lynx", GROUP(N_("Channel"), WAVE, 4, 1, 23, 127, true));

PENDING_CHIP(vera, 0xAC, "VERA", GROUP(N_("Channel"), PULSE, 16, 1, 24, 63, false),
             GROUP(N_("PCM"), SAMPLE, 1, 0, 4, 15, true));

PENDING_CHIP(t6w28, 0xBF, "T6W28", GROUP(N_("Square"), PULSE, 3, 1, 44, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 44, 15, false));

PENDING_CHIP(zx_quadtone, 0xCA, "ZX Spectrum Beeper (QuadTone Engine)",
             GROUP(N_("Channel"), PULSE, 4, 1, 47, 2, false),
             GROUP(N_("PCM"), SAMPLE, 1, 0, 4, 2, true));

PENDING_CHIP(pv1000, 0xCB, "Casio PV-1000", GROUP(N_("Square"), PULSE, 3, 1, 49, 1, false));

PENDING_CHIP(ted, 0xCD, "MOS Technology TED", GROUP(N_("Channel"), PULSE, 2, 1, 52, 8, false));

PENDING_CHIP(dave, 0xD5, "Dave", GROUP(N_("Channel"), WAVE, 3, 1, 58, 63, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 58, 63, false),
             GROUP(N_("Left DAC"), SAMPLE, 1, 0, 4, 63, true),
             GROUP(N_("Right DAC"), SAMPLE, 1, 0, 4, 63, true));

PENDING_CHIP(supervision, 0xE3, "Watara Supervision",
             GROUP(N_("Pulse"), PULSE, 2, 1, 64, 15, false),
             GROUP(N_("PCM"), SAMPLE, 1, 0, 64, 15, true),
             GROUP(N_("Noise"), NOISE, 1, 0, 64, 15, false));

PENDING_CHIP(upd1771c, 0xE5, "NEC μPD1771C-017", GROUP(N_("Square"), PULSE, 3, 1, 65, 31, false),
             GROUP(N_("Wave/noise"), NOISE, 1, 0, 65, 31, false));

PENDING_CHIP(5e01, 0xF1, "5E01", GROUP(N_("Pulse"), PULSE, 2, 1, 34, 15, false),
             GROUP(N_("Wave"), WAVE, 1, 0, 34, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 34, 15, false),
             GROUP(N_("DPCM"), SAMPLE, 1, 0, 34, 15, true));

PENDING_CHIP(pong, 0xFC, "Pong", GROUP(N_("Square"), PULSE, 1, 0, 21, 1, false));

PENDING_CHIP(dummy, 0xFD, "Dummy System", GROUP(N_("Channel"), NOISE, 8, 1, 0, 15, false));
