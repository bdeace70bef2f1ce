/* The drivers of the OPL family, as their descriptors see them. */
#pragma once

#include "core/chip/opl/voices.h"

typedef struct {
    KilnClockOptions clock;
    bool centres_silence; /* OPL3 */
    int32_t model;        /* OPL3: 1 for the YMF289B */
    bool doubles_pitch;   /* Y8950: of samples, as in old songs */
    int32_t memory;       /* OPL4 */
} KilnOplOptions;

/* All tell their variants with drums apart by the channels. */
extern const KilnDriverClass kiln_opl_driver, kiln_opl2_driver, kiln_opl3_driver;
extern const KilnDriverClass kiln_y8950_driver, kiln_ymu759_driver, kiln_opl4_driver;

extern const double kiln_opl_clocks[6];

/* For a chip that takes `divider` clocks for a sample. */
KilnDeviceSetup kiln_opl_setup(double divider, bool stereo);
