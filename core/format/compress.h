/* zlib streams. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Inflates only the start, for probing. Returns the bytes filled: 0 if this is no zlib stream. */
size_t kiln_inflate_start(const uint8_t *data, size_t size, uint8_t *start, size_t room);
/* Fails if the result would pass `limit` bytes. Whatever follows the stream is ignored. */
GBytes *kiln_inflate(const uint8_t *data, size_t size, size_t limit, GError **error);
GBytes *kiln_deflate(const uint8_t *data, size_t size);
