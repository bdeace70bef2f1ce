#include "core/play/registers.h"

#include <string.h>

void kiln_registers_note(KilnRegisters *registers, uint16_t address, uint8_t value)
{
    const uint32_t column = address % KILN_REGISTER_COLUMNS, first = address - column;
    uint32_t low = 0;

    for (uint32_t high = registers->count; low < high;) {
        const uint32_t middle = (low + high) / 2;

        if (registers->rows[middle].address < first)
            low = middle + 1;
        else
            high = middle;
    }

    KilnRegisterRow *row = &registers->rows[low];

    if (low == registers->count || row->address != first) {
        if (registers->count == KILN_REGISTER_ROWS)
            return;
        memmove(row + 1, row, (registers->count++ - low) * sizeof *row);
        *row = (KilnRegisterRow){ (uint16_t)first };
    }
    row->written |= (uint16_t)(1U << column);
    row->values[column] = value;
}
