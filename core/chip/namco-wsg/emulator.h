/*
 * Namco's waveform generators: three or eight phase accumulators that read waves of 32 four-bit
 * steps. The models differ in where their registers lie. A clock is a sample, at 96 kHz. A channel
 * runs from -120 to 105.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_WSG_STEPS = 32, KILN_WSG_WAVES = 8, KILN_WSG_MAX_CHANNELS = 8 };

typedef enum {
    KILN_WSG_FREQUENCY,
    KILN_WSG_WAVE,
    KILN_WSG_LEFT, /* or the only volume */
    KILN_WSG_RIGHT,
    KILN_WSG_REAR_LEFT,
    KILN_WSG_REAR_RIGHT,
    KILN_WSG_NOISE,
    KILN_WSG_SETTINGS,
} KilnWsgSetting;

/* Some bits of one of a channel's settings, and where they are kept. */
typedef struct {
    KilnWsgSetting setting;
    uint8_t from, width;
    uint8_t address, shift; /* for the first channel */
    bool first_only;
} KilnWsgField;

typedef struct {
    uint8_t channels, stride;
    bool stereo;
    /* Waves have two steps a byte, the high nibble first. Only the C30 has them in RAM. */
    uint16_t registers, waves;
    KilnWsgField fields[9]; /* ends at a width of 0 */
} KilnWsgModel;

enum { KILN_WSG_PAC_MAN, KILN_WSG_C15, KILN_WSG_C30, KILN_WSG_POLE_POSITION, KILN_WSG_MODELS };

extern const KilnWsgModel kiln_wsg_models[KILN_WSG_MODELS];

/* Counted from the model's `registers`. */
static inline uint32_t kiln_wsg_address(const KilnWsgModel *model, const KilnWsgField *field,
                                        uint32_t channel)
{
    return (field->address + model->stride * channel) % 64;
}

typedef struct {
    KilnStepCore core;
    const KilnWsgModel *model;
    KilnOscillator noises[KILN_WSG_MAX_CHANNELS];
} KilnWsg;

extern const KilnStepEmulator kiln_wsg_emulator;

void kiln_wsg_reset(KilnWsg *wsg, const KilnWsgModel *model);
