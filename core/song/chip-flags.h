/* A chip's options, which a song keeps as "key=value" lines so that unknown ones survive. */
#pragma once

#include "core/song/song.h"

bool kiln_chip_has_flag(const KilnChip *chip, const char *key);
/* The flag as a number, with "true" as 1; `fallback` if it is absent or no number. */
int32_t kiln_chip_get_flag(const KilnChip *chip, const char *key, int32_t fallback);
double kiln_chip_get_number(const KilnChip *chip, const char *key, double fallback);
/* Replaces the flag or adds it. */
void kiln_chip_set_flag(KilnChip *chip, const char *key, int32_t value);
void kiln_chip_set_switch(KilnChip *chip, const char *key, bool on);

/* Fills the record that `options` describes, with defaults for the flags that are absent. */
void kiln_chip_read_options(const KilnChip *chip, KilnFields options, void *record);
