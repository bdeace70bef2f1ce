#include "core/play/futurecomposer/output.h"

double kiln_fc_output(KilnStage *stage, const KilnFcMemory *memory)
{
    for (uint32_t address = KILN_FC_REGISTERS; address-- > 0;)
        kiln_device_set(stage->devices[0], address, memory->registers[address]);
    return (double)stage->mixer.rate * KILN_FC_FRAME_CYCLES / KILN_FC_CLOCK;
}
