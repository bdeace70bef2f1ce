/*
 * The SID's envelope. Time counts the chip's cycles.
 *
 * One 15-bit counter times every stage. It restarts only on meeting the stage's period exactly, so
 * a change to a shorter period can send it all the way round: the famous delay of up to 33 ms. The
 * level wraps too, and never rises to a higher sustain level.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Also the order of the four nibbles in the registers. */
typedef enum {
    KILN_SID_ATTACK,
    KILN_SID_DECAY,
    KILN_SID_SUSTAIN,
    KILN_SID_RELEASE,
    KILN_SID_ENVELOPE_SETTINGS,
} KilnSidStage;

typedef struct {
    uint64_t time;
    bool prompt; /* the counter cannot miss its period, and the level does not wrap */
    uint8_t settings[KILN_SID_ENVELOPE_SETTINGS];
    KilnSidStage stage; /* sustain is a decay that has arrived */
    uint32_t count;
    bool due;               /* the counter has just met its period */
    uint8_t ticks, divisor; /* falling steps come ever more slowly */
    uint8_t level;
    bool asleep; /* it has fallen to zero */
} KilnSidEnvelope;

void kiln_sid_envelope_run(KilnSidEnvelope *envelope, uint64_t until);
void kiln_sid_envelope_gate(KilnSidEnvelope *envelope, bool open);
/* For how many cycles the level is sure to stay as it is. */
uint32_t kiln_sid_envelope_calm(const KilnSidEnvelope *envelope);
