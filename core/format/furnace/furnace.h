/* The formats of Furnace's files. */
#pragma once

#include "core/format/format.h"

extern const KilnFormat kiln_format_fur, kiln_format_fur_next, kiln_format_fur_early;
extern const KilnFormat kiln_format_fins, kiln_format_fui_old, kiln_format_fuw;

/* Reads a song, compressed or not. Its version decides which of the three formats it has. */
bool kiln_fur_read_song(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
bool kiln_fur_probe_song(const uint8_t *data, size_t size);
