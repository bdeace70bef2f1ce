/*
 * Up to 18 channels of two operators over the shared engine, as the OPL and the OPLL have them.
 * A clock is one sample. A carrier's levels reach 4084 on the OPL, and 255 on the OPLL.
 *
 * The channels lie in three rows of lanes. One in the second row can carry on from the one before
 * it in the first, to make four operators; the third row has the channels that can be drums.
 */
#pragma once

#include "core/chip/fm/sink.h"
#include "core/chip/opl/slot.h"

enum { KILN_OPL_CHANNELS = 18, KILN_OPL_BANK = 9, KILN_OPL_ROWS = 3 };
enum { KILN_OPL_KICK_CHANNEL = 6, KILN_OPL_SNARE_CHANNEL, KILN_OPL_TOM_CHANNEL };
/* The output's mutes go by channel, but for the two drums that have none to themselves. */
enum { KILN_OPL_CYMBAL_MUTE = KILN_OPL_CHANNELS, KILN_OPL_HAT_MUTE };

/* The rhythm register, which has the keys of the five drums from the kick down. */
enum { KILN_OPL_RHYTHM_ON = 0x20, KILN_OPL_KICK_KEY = 0x10, KILN_OPL_DRUMS = 5 };

typedef struct {
    uint8_t feedback;
    bool paired;   /* with the channel three below, whose mute it follows */
    bool chained;  /* the first operator is modulated by that channel */
    bool linked;   /* the second is by the first */
    bool heard[2]; /* each operator */
    bool left, right;
    bool keyed;
} KilnOplWiring;

typedef struct {
    KilnFmFeedback feedback;
    KilnWords chained, linked; /* masks over a phase */
    KilnInts left, right;
} KilnOplRow;

typedef struct {
    KilnFmEngine engines[2];
    KilnOplRow rows[KILN_OPL_ROWS];
    KilnOplSlot slots[KILN_OPL_CHANNELS][2];
    KilnOplWiring wirings[KILN_OPL_CHANNELS];
    uint32_t channel_count;
    uint8_t rhythm;
    int32_t dac_gap; /* OPLL: how much further from zero each channel's negative levels lie */
    KilnOplLfo lfo;
    uint32_t hat_noise, snare_noise;
    uint32_t muted; /* as the rows have it */
    uint32_t time;
} KilnOplCore;

/* `family` is KILN_FM_OPL or KILN_FM_OPLL, and there are 9 or 18 channels. */
void kiln_opl_core_reset(KilnOplCore *core, KilnFmFamily family, uint32_t channel_count);
void kiln_opl_core_set_slot(KilnOplCore *core, uint32_t channel, uint32_t op,
                            const KilnOplSlot *slot);
/* Call it for the three drum channels whenever `rhythm` changes, which overrides their wiring. */
void kiln_opl_core_wire(KilnOplCore *core, uint32_t channel, KilnOplWiring wiring);
void kiln_opl_core_run(KilnOplCore *core, KilnFmSink sink, uint32_t end);
void kiln_opl_core_end_block(KilnOplCore *core, KilnFmSink sink, uint32_t clocks);

static inline bool kiln_opl_core_is_drum(const KilnOplCore *core, uint32_t channel)
{
    return core->rhythm & KILN_OPL_RHYTHM_ON && channel >= KILN_OPL_KICK_CHANNEL &&
           channel < KILN_OPL_BANK;
}
