/* After a SID3 channel's oscillator: an envelope, and four filters that feed each other. */
#pragma once

#include "core/chip/sid3/registers.h"
#include "core/dsp/svf.h"
#include "core/instrument/features.h"

/* Each sample stands for this many of the chip's cycles. */
enum { KILN_SID3_CYCLES = 8 };

typedef enum {
    KILN_SID3_ASLEEP,
    KILN_SID3_ATTACKING,
    KILN_SID3_DECAYING,
    KILN_SID3_SUSTAINING,
    KILN_SID3_RELEASING,
} KilnSid3Stage;

/* An attack is linear. The other stages move evenly along an exponential curve. */
typedef struct {
    KilnSid3Stage stage;
    int32_t position, speed; /* `speed` is for each cycle */
    float gain;              /* with the volume */
} KilnSid3Envelope;

/* These take the channel's registers, and the chip's clock in hertz. */
void kiln_sid3_envelope_write(KilnSid3Envelope *envelope, const uint8_t *registers, float clock,
                              uint32_t address, uint8_t before);
void kiln_sid3_envelope_pass(KilnSid3Envelope *envelope, const uint8_t *registers, float clock,
                             uint32_t cycles);

typedef struct {
    KilnSvfSettings settings;
    KilnSvf state;
    float drive, volume, output;
    uint8_t mode, inputs;
} KilnSid3FilterStage;

typedef struct {
    KilnSid3FilterStage stages[KILN_SID3_FILTERS];
    uint8_t enabled; /* a bit for each */
} KilnSid3Filters;

void kiln_sid3_filters_decode(KilnSid3Filters *filters, const uint8_t *registers, float clock,
                              uint32_t index);
float kiln_sid3_filters_step(KilnSid3Filters *filters, float input);
