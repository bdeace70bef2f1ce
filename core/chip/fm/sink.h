/* Where an FM emulator's samples go. It keeps no hold of this, so that its state can be copied. */
#pragma once

#include "core/dsp/resampler.h"

typedef struct {
    const KilnOutput *output;
    KilnResampler *resampler;
} KilnFmSink;

#define KILN_FM_SINK(device) ((KilnFmSink){ &(device)->output, (device)->resampler })
