/* Sample players. */
#include "core/chip/pending/pending.h"

#define VOICES(count, type, volume, samples)                                                       \
    GROUP(N_("Channel"), SAMPLE, count, 1, type, volume, samples)

PENDING_CHIP(amiga, 0x81, "Amiga", VOICES(4, 4, 64, true));

PENDING_CHIP(snes, 0x87, "SNES", VOICES(8, 29, 127, false));

PENDING_CHIP(multipcm, 0x92, "MultiPCM", VOICES(28, 28, 127, true));

PENDING_CHIP(rf5c68, 0x95, "Ricoh RF5C68", VOICES(8, 42, 255, true));

PENDING_CHIP(segapcm, 0x9B, "SegaPCM", VOICES(16, 39, 127, true));

PENDING_CHIP(segapcm_5, 0xA9, "SegaPCM (compatible 5-channel mode)", VOICES(5, 39, 127, true));

PENDING_CHIP(msm6295, 0xAA, "OKI MSM6295", VOICES(4, 36, 8, true));

PENDING_CHIP(msm6258, 0xAB, "OKI MSM6258", VOICES(1, 35, 8, true));

PENDING_CHIP(es5506, 0xB1, "Ensoniq ES5506", VOICES(32, 27, 255, true));

PENDING_CHIP(ymz280b, 0xB8, "Yamaha YMZ280B (PCMD8)", VOICES(8, 41, 255, true));

PENDING_CHIP(k007232, 0xC6, "Konami K007232", VOICES(2, 45, 15, true));

PENDING_CHIP(ga20, 0xC7, "Irem GA20", VOICES(4, 46, 255, true));

PENDING_CHIP(k053260, 0xCC, "Konami K053260", VOICES(4, 50, 127, true));

PENDING_CHIP(c140, 0xCE, "Namco C140", VOICES(24, 53, 255, true));

PENDING_CHIP(c219, 0xCF, "Namco C219", VOICES(16, 54, 255, true));

PENDING_CHIP(gba_dma, 0xD7, "Game Boy Advance DMA Sound", VOICES(2, 60, 2, true));

PENDING_CHIP(gba_minmod, 0xD8, "Game Boy Advance MinMod", VOICES(16, 61, 255, true));

PENDING_CHIP(nds, 0xD6, "Nintendo DS", VOICES(8, 59, 127, true),
             GROUP(N_("Channel"), PULSE, 6, 9, 59, 127, true),
             GROUP(N_("Channel"), NOISE, 2, 15, 59, 127, true));

PENDING_CHIP(qsound, 0xE0, "Capcom QSound", GROUP(N_("PCM"), SAMPLE, 16, 1, 40, 255, true),
             GROUP(N_("ADPCM"), NOISE, 3, 1, 40, 255, true));

PENDING_CHIP(x1_010, 0xB0, "Seta/Allumer X1-010", VOICES(16, 25, 15, true));
