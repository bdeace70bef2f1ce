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

enum { KILN_OPL4_SET_FM_MIX = 0x1E, KILN_OPL4_SET_PCM_MIX };
enum { KILN_OPL4_RAM = 1 << 21 }; /* its address */

/* All tell their variants with drums apart by the channels. */
extern const KilnDriverClass kiln_opl_driver, kiln_opl2_driver, kiln_opl3_driver;
extern const KilnDriverClass kiln_y8950_driver, kiln_ymu759_driver, kiln_opl4_driver;

extern const double kiln_opl_clocks[6];

/* For a chip that takes `divider` clocks for a sample. */
KilnDeviceSetup kiln_opl_setup(double divider, bool stereo);
/* The FM's share of a driver, whose state begins with KilnOplVoices. */
void kiln_opl_driver_mute(KilnDevice *device);
void kiln_opl_driver_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value);
void kiln_opl_driver_end_block(KilnDevice *device, uint32_t length);

/* The start of every such driver's class. */
#define KILN_OPL_DRIVER(State, clocks)                                                             \
    sizeof(KilnOplOptions), sizeof(State), KILN_TABLE(clocks), .legato = kiln_opl_voices_legato,   \
                                                               .mute = kiln_opl_driver_mute
