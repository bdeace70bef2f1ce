/* An instrument apart from its song, and the samples and wavetables that go with it. */
#pragma once

#include "core/song/song.h"

/* Gives the new number for one that an instrument names, which is not negative. */
typedef int32_t KilnFurRenumber(int32_t number, void *data);

/* Passes every use of a sample, or of a wavetable, through `renumber`. */
void kiln_fur_renumber(KilnInstrument *instrument, KilnAssetKind kind, KilnFurRenumber *renumber,
                       void *data);

/* What a file of one asset takes from a song: the first. Lists the rest. */
const KilnSong *kiln_fur_first_instrument(const KilnSong *song, GPtrArray *losses, GError **error);
const KilnSong *kiln_fur_first_wavetable(const KilnSong *song, GPtrArray *losses, GError **error);
const KilnSong *kiln_fur_first_sample(const KilnSong *song, GPtrArray *losses, GError **error);
