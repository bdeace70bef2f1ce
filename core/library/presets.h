/* The instruments that come with Kiln. */
#pragma once

#include "core/song/song.h"

typedef struct KilnPreset KilnPreset;

size_t kiln_preset_count(void);
const KilnPreset *kiln_preset_at(size_t index);
/* Untranslated. */
const char *kiln_preset_name(const KilnPreset *preset);
uint16_t kiln_preset_type(const KilnPreset *preset);
/* Whether a new song begins with it. The first of each type is a held tone at the key's pitch. */
bool kiln_preset_is_starter(const KilnPreset *preset);

/* A lone instrument, with its wavetables or its sample. */
KilnSong *kiln_preset_make(const KilnPreset *preset);
