/* The driver of the AY-3-8910 and the AY8930, as their descriptors see it. */
#pragma once

#include "core/chip/ay/voices.h"

typedef struct {
    KilnClockOptions clock;
    int32_t model; /* KilnAyModel */
    bool half_clock, stereo;
    int32_t crosstalk; /* in 256ths */
} KilnAyOptions;

enum { KILN_ID_AY8930 = 0x9A };

extern const KilnDriverClass kiln_ay_driver;

KilnAyModel kiln_ay_model(const KilnDevice *device);
bool kiln_ay_halves_clock(const KilnDevice *device);
