/*
 * The µPD1771C of the Super Cassette Vision: a small processor whose program takes packets through
 * one port, and plays either one wave, or a noise and three squares. The waves and noises are in
 * its ROM; those here are stand-ins. A clock is four of the chip's. Full scale is 32768.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_UPD_MAIN = 3, KILN_UPD_CHANNELS, KILN_UPD_PORT = 0, KILN_UPD_STEPS = 32 };
/* A packet's first byte, and what follows it. The last two are of the three squares. */
enum { KILN_UPD_SILENCE, KILN_UPD_NOISE, KILN_UPD_WAVE };
enum {
    KILN_UPD_TIMBRE = 1, /* above five bits that say where the wave loops from */
    KILN_UPD_PERIOD,
    KILN_UPD_VOLUME,
    KILN_UPD_PERIODS,
    KILN_UPD_VOLUMES = 7,
    KILN_UPD_LONGEST_PACKET = 10,
};

static inline uint32_t kiln_upd_packet_length(uint8_t kind)
{
    return kind == KILN_UPD_NOISE ? KILN_UPD_LONGEST_PACKET : kind == KILN_UPD_WAVE ? 4 : 1;
}

typedef struct {
    KilnStepCore core;
    uint8_t packet[KILN_UPD_LONGEST_PACKET], arriving[KILN_UPD_LONGEST_PACKET], count;
} KilnUpd;

extern const KilnStepEmulator kiln_upd_emulator;

/* Makes the stand-ins. Call it off the audio thread first. */
void kiln_upd_prepare(void);
