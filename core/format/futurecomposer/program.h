/* Kiln's 6502 programs, which the build assembles from the .s files beside this one. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    const uint8_t *code; /* as it would be at address 0 */
    size_t size;
    const uint16_t *addresses; /* the offsets of the words that move with it */
    size_t address_count;
} KilnFcProgram;

extern const KilnFcProgram kiln_fc_player, kiln_fc_sap_init;

/* The program, ready to run at `address`. */
GByteArray *kiln_fc_program_at(const KilnFcProgram *program, uint32_t address);
