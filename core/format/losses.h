/*
 * A loss is a difference that reading the output back would show, so that is how writers find
 * theirs: nothing that a format cannot hold goes unreported because nobody thought of it.
 */
#pragma once

#include "core/song/song.h"

/* Adds a sentence to `losses`, which may be NULL, unless that is its last already. */
void kiln_losses_add(GPtrArray *losses, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds "`what`: 03, 1F" with the numbers that are marked, unless none is. */
void kiln_losses_add_numbers(GPtrArray *losses, const char *what, const bool *marked, size_t count);
/* The song in what a writer has made. Fails if Kiln could not open that again. */
const KilnSong *kiln_read_back(const GByteArray *written, GError **error);
/* Lists what `stored` has lost of `wanted`. View state and derived values do not count. */
void kiln_losses_compare(const KilnSong *wanted, const KilnSong *stored, GPtrArray *losses);
