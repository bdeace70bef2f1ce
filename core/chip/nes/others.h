/* For the NES's emulator: the triangle, the noise and the samples, which share one network. */
#pragma once

#include "core/chip/nes/emulator.h"

static inline uint32_t kiln_nes_timer(const KilnNesChannel *channel)
{
    return (channel->registers[KILN_NES_HIGH] & 7U) << 8 | channel->registers[KILN_NES_LOW];
}

static inline uint32_t kiln_nes_volume(const KilnNesChannel *channel)
{
    enum { CONSTANT_VOLUME = 0x10 };

    if (channel->length == 0)
        return 0;
    return channel->registers[KILN_NES_CONTROL] & CONSTANT_VOLUME
               ? channel->registers[KILN_NES_CONTROL] & 15U
               : channel->decay;
}

void kiln_nes_enable_dpcm(KilnNes *nes, bool enabled);
/* Unless the output is skipping, `end` must not lie beyond the next quarter frame. */
void kiln_nes_run_others(KilnNes *nes, const KilnOutput *output, uint32_t end);
