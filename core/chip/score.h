/* A song made ready to play: with everything that the audio thread could not make by itself. */
#pragma once

#include "core/song/song.h"

/* A value: a sample's frames, decoded. */
typedef struct {
    const int16_t *wide;
    const int8_t *narrow; /* dithered if the sample asks for that */
} KilnFrames;

/* A value. */
typedef struct {
    const KilnSong *song;
    const KilnInstrument *blank;     /* stands in for an instrument that is missing */
    const KilnFrames *const *frames; /* of each sample */
    const void *const *memories;     /* for each chip, a list of KilnMemory */
} KilnScore;

/* Shares with `earlier`, which may be NULL, whatever is still true of it. */
const KilnScore *kiln_score_new(const KilnSong *song, const KilnScore *earlier);

static inline const KilnInstrument *kiln_score_instrument(const KilnScore *score, int32_t index)
{
    const KilnInstrument *const *all = score->song->instruments;

    return (uint32_t)index < kiln_count(all) ? all[index] : score->blank;
}

/* Whether two chips, by their numbers in the song, load the sample into the same memories. */
static inline bool kiln_sample_is_present_alike(const KilnSample *sample, uint32_t a, uint32_t b)
{
    for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
        if ((sample->presence[bank] >> a ^ sample->presence[bank] >> b) & 1)
            return false;
    return true;
}

/* NULL if there is none such. */
static inline const KilnSample *kiln_score_sample(const KilnScore *score, int32_t index)
{
    return (uint32_t)index < kiln_count(score->song->samples) ? score->song->samples[index] : NULL;
}
