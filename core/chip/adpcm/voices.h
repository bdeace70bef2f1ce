/*
 * The ADPCM side of an FM chip's driver. The chip hands on `start` for these voices, keeps `bank`
 * for the effect that chooses one, and ticks them.
 */
#pragma once

#include "core/chip/adpcm/unit.h"
#include "core/chip/sample/memory.h"

typedef struct {
    KilnVoice *voice;
    int32_t sample; /* or -1 */
    int32_t level, macro_top;
    uint8_t sides;
    bool banked; /* the note chose the sample, which plays at its own rate and runs no macros */
} KilnAdpcmChannel;

/* How a chip has wired its ADPCM-B unit. */
typedef struct {
    uint16_t address;      /* of the unit's first register */
    uint8_t memory;        /* which of the chip's layouts */
    uint8_t address_shift; /* as in KilnAdpcmB */
    uint8_t memory_kind;   /* the low bits of KILN_ADPCM_B_OUTPUT */
    bool stereo;
    double rate;                          /* the unit's clocks in a second, for tuning */
    int32_t (*adjust_rate)(int32_t rate); /* optional: changes the register's value */
} KilnAdpcmBWiring;

typedef struct {
    KilnAdpcmBWiring wiring;
    KilnAdpcmChannel channel;
    uint8_t bank;
} KilnAdpcmBVoice;

void kiln_adpcm_b_voice_reset(KilnAdpcmBVoice *part, KilnVoice *voice, KilnAdpcmBWiring wiring);
/* Returns what the driver's `start` should. */
bool kiln_adpcm_b_voice_start(KilnAdpcmBVoice *part, bool moves);
void kiln_adpcm_b_voice_tick(KilnAdpcmBVoice *part);
/* For a new score: a sample that has moved in memory starts again if it loops, or else ends. */
void kiln_adpcm_b_voice_update(KilnAdpcmBVoice *part, const KilnScore *before);

typedef struct {
    uint16_t address; /* of the unit's first register */
    bool rhythm;      /* otherwise it plays from the chip's first layout */
    KilnAdpcmChannel channels[KILN_ADPCM_A_CHANNELS];
    int32_t total_level;
    uint8_t bank;
} KilnAdpcmAVoices;

void kiln_adpcm_a_voices_reset(KilnAdpcmAVoices *part, KilnVoice *first, uint16_t address,
                               bool rhythm);
bool kiln_adpcm_a_voices_start(KilnAdpcmAVoices *part, const KilnVoice *voice, bool moves);
void kiln_adpcm_a_voices_tick(KilnAdpcmAVoices *part);
void kiln_adpcm_a_voices_update(KilnAdpcmAVoices *part, const KilnScore *before);

void kiln_adpcm_store(const KilnMemoryLayout *layout, const KilnScore *score,
                      const KilnMemory *memory, uint8_t *bytes);

/* The members of a KilnMemoryLayout that every such memory has. */
#define KILN_ADPCM_A_LAYOUT                                                                        \
    .instrument_type = KILN_TYPE_ADPCM_A, .codec = KILN_CODEC_ADPCM_A, .alignment = 256,           \
    .looping = KILN_LOOPS_NEVER, .store_all = kiln_adpcm_store
#define KILN_ADPCM_B_LAYOUT                                                                        \
    .instrument_type = KILN_TYPE_ADPCM_B, .codec = KILN_CODEC_ADPCM_B, .alignment = 256,           \
    .looping = KILN_LOOPS_WHOLE, .store_all = kiln_adpcm_store
