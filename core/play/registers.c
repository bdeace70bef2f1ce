#include "core/play/registers.h"

#include <string.h>

uint8_t kiln_registers_find_row(KilnRegisters *registers, uint16_t first)
{
    uint8_t index = 0;

    for (uint32_t end = registers->count; index < end;) {
        const uint32_t middle = (index + end) / 2;

        if (registers->rows[middle].address < first)
            index = (uint8_t)(middle + 1);
        else
            end = middle;
    }

    KilnRegisterRow *row = &registers->rows[index];

    if (index < registers->count && row->address == first)
        return index;
    if (registers->count == KILN_REGISTER_ROWS)
        return KILN_REGISTER_ROWS;
    memmove(row + 1, row, (registers->count++ - index) * sizeof *row);
    *row = (KilnRegisterRow){ first };
    return index;
}
