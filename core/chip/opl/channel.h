/* For voices.c: where in the chip each voice lies, and how its part is written there. */
#pragma once

#include "core/chip/opl/fields.h"
#include "core/chip/opl/voices.h"

enum { PAIRED_VOICES = 12, FNUM_BITS = 10, NO_DRUM = KILN_OPL_DRUMS };

extern const KilnFmPartClass kiln_opl_part;

/* Writes what has changed, but for the pitch and the key. */
void kiln_opl_part_write(KilnFmPart *part);

static inline uint32_t melodic_count(const KilnOplVoices *opl)
{
    const uint32_t channels = opl->chip.core.channel_count;

    return opl->rhythm & KILN_OPL_RHYTHM_ON ? channels - 3 : MIN(opl->count, channels);
}

/* Those beyond are drums that have been switched off. */
static inline uint32_t playing_count(const KilnOplVoices *opl)
{
    return opl->rhythm & KILN_OPL_RHYTHM_ON ? opl->count : melodic_count(opl);
}

static inline uint32_t drum_of(const KilnOplVoices *opl, uint32_t index)
{
    return MIN(index - melodic_count(opl), (uint32_t)NO_DRUM);
}

/* Every drum but the kick is a single operator. */
static inline bool is_single(const KilnOplVoices *opl, uint32_t index)
{
    return drum_of(opl, index) > 0 && drum_of(opl, index) < NO_DRUM;
}

/* Songs list the OPL3's six pairs first, then its last three channels, then those of the drums. */
static inline uint32_t opl3_channel(uint32_t index)
{
    enum { FIRST_DRUM = 15, BANK = KILN_OPL_BANK };

    if (index < PAIRED_VOICES)
        return index / 6 * BANK + index % 6 / 2 + index % 2 * 3;
    return index < FIRST_DRUM ? index + 3 : index - BANK;
}

static inline uint32_t channel_of(const KilnOplVoices *opl, uint32_t index)
{
    if (drum_of(opl, index) < NO_DRUM)
        return kiln_opl_drum_channel(drum_of(opl, index));
    return opl->chip.generation == 3 ? opl3_channel(index) : index;
}

/* Whether its operators have gone to the voice before it. */
static inline bool is_lent(const KilnOplVoices *opl, uint32_t index)
{
    return index >= playing_count(opl) || (index % 2 && opl->pairs >> index / 2 & 1);
}
