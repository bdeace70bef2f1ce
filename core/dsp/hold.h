/* Many steps at once, for chips whose level changes at a steady rate. */
#pragma once

#include "core/dsp/mixer.h"

/* Sets `count` levels in turn, `period` clocks apart: each side's frames times its gain. */
void kiln_output_hold(const KilnOutput *output, KilnLevel *level, uint32_t time, uint32_t period,
                      const float *lefts, const float *rights, KilnLevel gains, uint32_t count);
