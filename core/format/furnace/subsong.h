/* SONG and SNG2 blocks, and the parts of them that INFO scatters for its first subsong. */
#pragma once

#include "core/format/furnace/header.h"

void kiln_fur_read_groove(KilnReader *in, uint32_t version, KilnGroove *groove);
void kiln_fur_write_groove(GByteArray *out, uint32_t version, const KilnGroove *groove);
void kiln_fur_read_timing(KilnReader *in, uint32_t version, KilnSubsong *subsong);
void kiln_fur_write_timing(GByteArray *out, uint32_t version, const KilnSubsong *subsong);
void kiln_fur_read_tempo(KilnReader *in, uint32_t version, KilnSubsong *subsong);
void kiln_fur_write_tempo(GByteArray *out, const KilnSubsong *subsong);
void kiln_fur_read_title(KilnReader *in, KilnSubsong *subsong);
void kiln_fur_write_title(GByteArray *out, const KilnSubsong *subsong);
/* Gives the subsong its tracks, with their orders. */
void kiln_fur_read_tracks(KilnReader *in, uint32_t version, uint32_t count, KilnSubsong *subsong);
void kiln_fur_write_tracks(GByteArray *out, uint32_t version, const KilnSubsong *subsong);

KilnSubsong *kiln_fur_read_subsong(KilnReader *in, uint32_t version, uint32_t channel_count);
void kiln_fur_write_subsong(GByteArray *out, uint32_t version, const KilnSubsong *subsong);
