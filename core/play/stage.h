/* What a sequencer plays on: a score, a device for each of its chips, and their mixer. */
#pragma once

#include "core/chip/driver.h"

typedef struct {
    KilnMixer mixer;
    const KilnScore *score;              /* its owner's */
    KilnDevice *devices[KILN_MAX_CHIPS]; /* NULL for a chip that Kiln cannot play */
    uint32_t chip_count;
    bool skipping; /* time passes unheard */
} KilnStage;

void kiln_stage_init(KilnStage *stage, const KilnScore *score, uint32_t rate);
void kiln_stage_clear(KilnStage *stage);
void kiln_stage_reset(KilnStage *stage);
/* The old score must still be alive. */
void kiln_stage_set_score(KilnStage *stage, const KilnScore *score);
void kiln_stage_set_skipping(KilnStage *stage, bool skipping);
/* Ticks every device's voices and driver. */
void kiln_stage_tick(KilnStage *stage, double tick_rate, int32_t detune);
void kiln_stage_run(KilnStage *stage, uint32_t frames);
/* Appends the register writes that the next `frames` will send, each as "chip:address=value". */
void kiln_stage_trace(const KilnStage *stage, uint32_t frames, GString *line);
