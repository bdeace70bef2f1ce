/* The SID family and other synthesizers with filters. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(sid3, 0xF5, "SID3", GROUP(N_("Channel"), NOISE, 6, 1, 66, 255, false),
             GROUP(N_("Wave"), WAVE, 1, 0, 66, 255, false));

PENDING_CHIP(sound_unit, 0xB5, "Sound Unit", GROUP(N_("Channel"), NOISE, 8, 1, 30, 127, true));

PENDING_CHIP(bifurcator, 0xD9, "Bifurcator", GROUP(N_("Channel"), NOISE, 4, 1, 62, 255, false));

PENDING_CHIP(klattsch, 0xE7, "klattsch", GROUP(N_("Channel"), NOISE, 1, 1, 67, 255, false));

PENDING_CHIP(powernoise, 0xD4, "PowerNoise", GROUP(N_("Noise"), NOISE, 3, 1, 56, 15, false),
             GROUP(N_("Slope"), WAVE, 1, 0, 57, 15, false));

PENDING_CHIP(msm5232, 0xBC, "OKI MSM5232", GROUP(N_("Channel"), PULSE, 8, 1, 43, 127, false));
