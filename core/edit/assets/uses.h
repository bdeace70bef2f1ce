/*
 * Where a song names its instruments, wavetables and samples by number. `numbers` holds an int32_t
 * for each old number: the new one, or KILN_EMPTY for an asset that is gone. A number past its end
 * stays as it is.
 */
#pragma once

#include "core/song/song.h"

/* A use of a wavetable that is gone becomes one of the first, since an instrument must name one. */
void kiln_renumber_instrument(KilnInstrument *instrument, KilnAssetKind kind,
                              const GArray *numbers);
/* Rewrites every instrument, and every pattern of every subsong. */
void kiln_renumber_uses(KilnSong *draft, KilnAssetKind kind, const GArray *numbers);
void kiln_renumber_filing(KilnSong *draft, KilnAssetKind kind, const GArray *numbers);

/* The first instrument from `from` on that names a wavetable or sample, or -1. */
int32_t kiln_find_asset_user(const KilnSong *song, KilnAssetKind kind, uint32_t asset,
                             uint32_t from);
