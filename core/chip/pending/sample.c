/* Sample players. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(amiga, 0x81, "Amiga", GROUP(N_("Channel"), SAMPLE, 4, 1, 4, 64, true));

PENDING_CHIP(snes, 0x87, "SNES", GROUP(N_("Channel"), SAMPLE, 8, 1, 29, 127, false));

PENDING_CHIP(multipcm, 0x92, "MultiPCM", GROUP(N_("Channel"), SAMPLE, 28, 1, 28, 127, true));

PENDING_CHIP(rf5c68, 0x95, "Ricoh RF5C68", GROUP(N_("Channel"), SAMPLE, 8, 1, 42, 255, true));

PENDING_CHIP(segapcm, 0x9B, "SegaPCM", GROUP(N_("Channel"), SAMPLE, 16, 1, 39, 127, true));

PENDING_CHIP(segapcm_5, 0xA9, "SegaPCM (compatible 5-channel mode)",
             GROUP(N_("Channel"), SAMPLE, 5, 1, 39, 127, true));

PENDING_CHIP(msm6295, 0xAA, "OKI MSM6295", GROUP(N_("Channel"), SAMPLE, 4, 1, 36, 8, true));

PENDING_CHIP(msm6258, 0xAB, "OKI MSM6258", GROUP(N_("Channel"), SAMPLE, 1, 1, 35, 8, true));

PENDING_CHIP(es5506, 0xB1, "Ensoniq ES5506", GROUP(N_("Channel"), SAMPLE, 32, 1, 27, 255, true));

PENDING_CHIP(ymz280b, 0xB8, "Yamaha YMZ280B (PCMD8)",
             GROUP(N_("Channel"), SAMPLE, 8, 1, 41, 255, true));

PENDING_CHIP(pcm_dac, 0xC0, "Generic PCM DAC", GROUP(N_("Channel"), SAMPLE, 1, 1, 4, 255, true));

PENDING_CHIP(k007232, 0xC6, "Konami K007232", GROUP(N_("Channel"), SAMPLE, 2, 1, 45, 15, true));

PENDING_CHIP(ga20, 0xC7, "Irem GA20", GROUP(N_("Channel"), SAMPLE, 4, 1, 46, 255, true));

PENDING_CHIP(k053260, 0xCC, "Konami K053260", GROUP(N_("Channel"), SAMPLE, 4, 1, 50, 127, true));

PENDING_CHIP(c140, 0xCE, "Namco C140", GROUP(N_("Channel"), SAMPLE, 24, 1, 53, 255, true));

PENDING_CHIP(c219, 0xCF, "Namco C219", GROUP(N_("Channel"), SAMPLE, 16, 1, 54, 255, true));

PENDING_CHIP(gba_dma, 0xD7, "Game Boy Advance DMA Sound",
             GROUP(N_("Channel"), SAMPLE, 2, 1, 60, 2, true));

PENDING_CHIP(gba_minmod, 0xD8, "Game Boy Advance MinMod",
             GROUP(N_("Channel"), SAMPLE, 16, 1, 61, 255, true));

PENDING_CHIP(nds, 0xD6, "Nintendo DS", GROUP(N_("Channel"), SAMPLE, 8, 1, 59, 127, true),
             GROUP(N_("Channel"), PULSE, 6, 9, 59, 127, true),
             GROUP(N_("Channel"), NOISE, 2, 15, 59, 127, true));

PENDING_CHIP(qsound, 0xE0, "Capcom QSound", GROUP(N_("PCM"), SAMPLE, 16, 1, 40, 255, true),
             GROUP(N_("ADPCM"), NOISE, 3, 1, 40, 255, true));
