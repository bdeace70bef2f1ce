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
} KilnRegisters;

void kiln_registers_note(KilnRegisters *registers, uint16_t address, uint8_t value);
