/* The last value written to each register of a chip, in rows of sixteen addresses. */
#pragma once

#include <stdint.h>

enum { KILN_REGISTER_COLUMNS = 16, KILN_REGISTER_ROWS = 160 };

typedef struct {
    uint16_t address; /* of its first */
    uint16_t written; /* a bit for each */
    uint8_t values[KILN_REGISTER_COLUMNS];
} KilnRegisterRow;

/* Starts as zeros. Rows are in the order of their addresses; those past the limit are left out. */
typedef struct {
    uint32_t count;
    KilnRegisterRow rows[KILN_REGISTER_ROWS];
    /* For each row of addresses, where in `rows` it last was, or KILN_REGISTER_ROWS if left out. */
    uint8_t places[(UINT16_MAX + 1) / KILN_REGISTER_COLUMNS];
} KilnRegisters;

/* For kiln_registers_note(): the place of the row that begins at `first`, added if it is new. */
uint8_t kiln_registers_find_row(KilnRegisters *registers, uint16_t first);

/* A start in mid-song brings millions of writes, so this is inline. */
static inline void kiln_registers_note(KilnRegisters *registers, uint16_t address, uint8_t value)
{
    const uint16_t column = address % KILN_REGISTER_COLUMNS, first = address - column;
    uint8_t *place = &registers->places[address / KILN_REGISTER_COLUMNS];

    if (*place < KILN_REGISTER_ROWS &&
        (*place >= registers->count || registers->rows[*place].address != first))
        *place = kiln_registers_find_row(registers, first);
    if (*place < KILN_REGISTER_ROWS) {
        registers->rows[*place].written |= (uint16_t)(1U << column);
        registers->rows[*place].values[column] = value;
    }
}
