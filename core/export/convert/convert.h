/*
 * Conversion between dialects. Each has one way to Furnace and one back, and any other pair goes
 * through Furnace. Whatever is not carried over is added to `losses`, which may be NULL, as a
 * translated sentence that says where it is.
 */
#pragma once

#include "core/format/format.h"

/* A new song, or NULL with an error if nothing worth having would be left. */
typedef const KilnSong *(*KilnConversion)(const KilnSong *song, GPtrArray *losses, GError **error);

/* The result is a valid song. One that is in that dialect already comes back as it is. */
const KilnSong *kiln_convert(const KilnSong *song, KilnDialectId dialect, GPtrArray *losses,
                             GError **error);
/* Writes any song in any format, converting it first where that takes another dialect. */
GBytes *kiln_convert_and_write(const KilnSong *song, const KilnFormat *format, GPtrArray *losses,
                               GError **error);
