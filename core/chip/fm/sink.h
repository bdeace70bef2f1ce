/* Where an FM emulator's samples go. It keeps no hold of this, so that its state can be copied. */
#pragma once

#include "core/dsp/resampler.h"

typedef struct {
    const KilnOutput *output;
    KilnResampler *resampler;
} KilnFmSink;

#define KILN_FM_SINK(device) ((KilnFmSink){ &(device)->output, (device)->resampler })

/* Defines write() and end_block() for a driver whose state begins with its emulator. */
#define KILN_FM_EMULATOR(write_to, end_block_of)                                                   \
    static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)          \
    {                                                                                              \
        write_to(device->state, KILN_FM_SINK(device), time, address, value);                       \
    }                                                                                              \
                                                                                                   \
    static void end_block(KilnDevice *device, uint32_t length)                                     \
    {                                                                                              \
        end_block_of(device->state, KILN_FM_SINK(device), length);                                 \
    }
