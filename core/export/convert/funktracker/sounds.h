/*
 * The samples that a Furnace song needs in Funktracker. A first pass through its notes collects
 * them; then they are made; and a second pass finds them again.
 */
#pragma once

#include "core/export/convert/funktracker/recorder.h"
#include "core/song/funktracker/module.h"

typedef struct KilnFnkSound KilnFnkSound;

struct KilnFnkSound {
    /* What sets it apart. */
    const KilnChannelGroup *group; /* the chip voice to record it on; NULL for a sample */
    int32_t instrument, sample;    /* either may be KILN_EMPTY */
    bool legacy;                   /* a sample without an instrument, at its fixed rate */
    const KilnFnkSound *continued; /* or NULL. An empty sample, which moves that sound's pitch. */

    /* From the first pass. */
    KilnRecordedNote first;
    uint32_t notes[KILN_NOTES], levels[UINT8_MAX + 1], balances[UINT8_MAX + 1]; /* how often */

    /* Once made. */
    int32_t number; /* of its record, or KILN_EMPTY if there was none left */
    int32_t shift;  /* a note less this is a slot's pitch */
    double gain;    /* from a channel's level to a slot's volume */
    KilnFnkAttributes attributes;
};

typedef struct KilnFnkSounds KilnFnkSounds;

KilnFnkSounds *kiln_fnk_sounds_new(const KilnSong *song);
void kiln_fnk_sounds_free(KilnFnkSounds *sounds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnFnkSounds, kiln_fnk_sounds_free)

/*
 * The sound of a note, or NULL if it has none. *note becomes the one that is heard. `legacy_bank`
 * is KILN_EMPTY unless an effect has switched the channel to samples without instruments.
 */
KilnFnkSound *kiln_fnk_sounds_find(KilnFnkSounds *sounds, uint32_t channel, int32_t instrument,
                                   int32_t legacy_bank, uint8_t *note);
KilnFnkSound *kiln_fnk_sounds_continue(KilnFnkSounds *sounds, const KilnFnkSound *sound);
/* What a channel's volume does to its level, from 0 to 1. */
double kiln_fnk_sounds_level(KilnFnkSounds *sounds, const KilnFnkSound *sound, uint32_t channel,
                             uint8_t volume);
/* Gives the draft its depth and its instruments. */
void kiln_fnk_sounds_make(KilnFnkSounds *sounds, KilnSong *draft, GPtrArray *losses);
