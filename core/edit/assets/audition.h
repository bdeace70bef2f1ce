/* Small songs whose instrument 0 plays nothing but one wavetable or sample, for the preview. */
#pragma once

#include "core/catalog/wave-chips.h"
#include "core/song/song.h"

/* The chip has the settings that it has in `song`, if it is there. */
const KilnSong *kiln_audition_wave(const KilnSong *song, const KilnWavetable *wave,
                                   const KilnWaveChip *chip);

/* Something that plays samples. */
typedef struct {
    uint16_t chip, channel;
    uint16_t instrument_type;
    uint8_t codec; /* in which it plays the sample */
    bool in_song;
} KilnSamplePlayer;

/* An array of them: one that plays the sample as it is, those of the song, and well-known others.
 */
GArray *kiln_sample_players(const KilnSong *song, const KilnSample *sample);
/* A Funktracker song plays it by its own rules, with the attributes of sample `index`. */
const KilnSong *kiln_audition_sample(const KilnSong *song, uint32_t index, const KilnSample *sample,
                                     const KilnSamplePlayer *player);
