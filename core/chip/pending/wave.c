/* Wavetable chips. */
#include "core/chip/pending/pending.h"

#define VOICES(count, type, volume, samples)                                                       \
    GROUP(N_("Channel"), WAVE, count, 1, type, volume, samples)

PENDING_CHIP(pc_engine, 0x05, "PC Engine/TurboGrafx-16", VOICES(6, 5, 31, true));

PENDING_CHIP(fds, 0x8A, "Famicom Disk System (chip)", GROUP(N_("FDS"), WAVE, 1, 0, 15, 32, false));

PENDING_CHIP(namco163, 0x8C, "Namco 163", VOICES(8, 17, 15, false));

PENDING_CHIP(wonderswan, 0x96, "WonderSwan", GROUP(N_("Wave"), WAVE, 1, 0, 22, 15, false),
             GROUP(N_("Wave/PCM"), SAMPLE, 1, 0, 22, 15, true),
             GROUP(N_("Wave/sweep"), WAVE, 1, 0, 22, 15, false),
             GROUP(N_("Wave/noise"), NOISE, 1, 0, 22, 15, false));

PENDING_CHIP(virtual_boy, 0x9C, "Virtual Boy", VOICES(5, 16, 15, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 16, 15, false));

PENDING_CHIP(scc, 0xA1, "Konami SCC", VOICES(5, 18, 15, false));

PENDING_CHIP(scc_plus, 0xB4, "Konami SCC+", VOICES(5, 18, 15, false));

PENDING_CHIP(bubble_system, 0xAD, "Konami Bubble System WSG", VOICES(2, 18, 15, false));

PENDING_CHIP(namco_wsg, 0xB9, "Namco WSG", VOICES(3, 31, 15, false));

PENDING_CHIP(namco_c15, 0xBA, "Namco C15 WSG", VOICES(8, 31, 15, false));

PENDING_CHIP(namco_c30, 0xBB, "Namco C30 WSG", VOICES(8, 31, 15, false));

PENDING_CHIP(pole_position, 0xE4, "Namco Pole Position WSG", VOICES(8, 31, 15, false));

PENDING_CHIP(sm8521, 0xC8, "Sharp SM8521", VOICES(2, 48, 31, false),
             GROUP(N_("Noise"), NOISE, 1, 0, 48, 31, false));
