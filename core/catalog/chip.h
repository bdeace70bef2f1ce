/* Chip descriptors: what the whole program may know of a chip. Its code is known to play/ alone. */
#pragma once

#include "core/catalog/effect.h"
#include "core/catalog/field.h"

typedef enum {
    KILN_CHANNEL_PULSE,
    KILN_CHANNEL_NOISE,
    KILN_CHANNEL_WAVE,
    KILN_CHANNEL_FM,
    KILN_CHANNEL_OPERATOR,
    KILN_CHANNEL_SAMPLE,
} KilnChannelKind;

/* A run of like channels. With several, each name gets a number: "FM 1", "FM 2". */
typedef struct {
    const char *name; /* untranslated */
    KilnChannelKind kind;
    uint8_t count;
    uint8_t first_number;    /* 0 for a single channel whose name has no number */
    uint8_t instrument_type; /* the type made for it */
    uint8_t max_volume;
    bool takes_samples;  /* plain sample instruments (type 4) play on it too */
    KilnEffects effects; /* besides the chip's */
} KilnChannelGroup;

typedef struct {
    const KilnChannelGroup *rows;
    size_t count;
} KilnChannelGroups;

typedef struct KilnDriverClass KilnDriverClass;
typedef struct KilnVgmChip KilnVgmChip;

typedef struct {
    uint16_t id; /* as in Furnace files */
    const char *name;
    KilnChannelGroups channels;
    KilnEffects effects; /* on all of its channels */
    KilnFields options;
    const KilnDriverClass *driver; /* NULL if Kiln cannot play the chip yet */
    const char *not_emulated;      /* for docs/chips.md: a sentence in English, or NULL */
    const KilnVgmChip *vgm;        /* NULL if VGM files cannot hold it */
} KilnChipInfo;

/* The id of what stands for a chip in a dialect whose sequencer mixes its own sound. */
enum { KILN_MIXER_ID = 0xFF00 };

static inline bool kiln_chip_info_is_playable(const KilnChipInfo *chip)
{
    return chip->driver || chip->id == KILN_MIXER_ID;
}

/* Every chip, in the order of their ids. Defined by the list in core/chip. */
size_t kiln_chip_info_count(void);
const KilnChipInfo *kiln_chip_info_at(size_t index);

const KilnChipInfo *kiln_chip_info_find(uint16_t id);
uint32_t kiln_chip_info_channel_count(const KilnChipInfo *chip);
/* The last group goes on past the nominal count, for chips whose count a song can choose. */
const KilnChannelGroup *kiln_chip_info_group(const KilnChipInfo *chip, uint32_t channel);
/* Translated; free it. */
char *kiln_chip_info_channel_name(const KilnChipInfo *chip, uint32_t channel);
/* The chip's own meaning for an effect number on a channel, or NULL. */
const KilnEffect *kiln_chip_info_effect(const KilnChipInfo *chip, uint32_t channel, uint8_t code);
