/* A Furnace song's compatibility flags, as fields of its KilnCompat. */
#pragma once

#include "core/song/song.h"

/* Keys are Furnace's. A row with a heading begins a group. */
KilnFields kiln_compat_fields(void);
/* The row as it is in the song's format. False if that does not store it. */
bool kiln_compat_field_for(const KilnSong *song, const KilnField *field, KilnField *resolved);

/* Any value that is on counts as 1. */
int32_t kiln_compat_get(const KilnSong *song, const KilnField *field);
const KilnSong *kiln_edit_compat(const KilnSong *song, const KilnField *field, int32_t value);
/* Gives every flag the value that it has in a new song. */
const KilnSong *kiln_edit_reset_compat(const KilnSong *song);
