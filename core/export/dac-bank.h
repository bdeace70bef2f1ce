/* Finds the samples in what a song sends to a DAC, so that a register log holds each only once. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Fills `bank`, and returns where in it each of the levels lies; free that. */
uint32_t *kiln_dac_bank_fill(GByteArray *bank, const uint8_t *levels, uint32_t count);
