/* The voice dumps of Yamaha's TX81Z and its four-operator kin, as OPZ instruments. */
#pragma once

#include "core/instrument/instrument.h"

enum { KILN_TX81Z_ADDITIONS = 23 };

/* Starts as zeros. A single voice comes in two messages, and this keeps the first. */
typedef struct {
    uint8_t additions[KILN_TX81Z_ADDITIONS];
} KilnTx81z;

/*
 * Takes what lay between a system exclusive message's F0 and F7, and returns a list of instruments.
 * That is NULL if it holds no voice, with an error if it is a damaged dump.
 */
const KilnInstrument *const *kiln_tx81z_read(KilnTx81z *self, const uint8_t *message, size_t size,
                                             GError **error);
