/* What a song's chips were in older formats. */
#pragma once

#include "core/format/furnace/blocks.h"

/* Appends a chip to the song and returns it; fails if it is unknown or the song is full. */
KilnChip *kiln_fur_add_chip(KilnReader *in, KilnSong *song, uint16_t id);
/* Appends the chip or chips that an id of INFO stands for, with the levels of its byte fields. */
void kiln_fur_add_old_chip(KilnReader *in, KilnSong *song, uint8_t id, int8_t volume, int8_t pan);
/* The byte fields that give a chip its levels. */
int8_t kiln_fur_old_volume(uint32_t version, const KilnChip *chip);
int8_t kiln_fur_old_pan(const KilnChip *chip);

/* Before format 119 a chip's flags were the bits of one word. */
void kiln_fur_set_flag_word(KilnChip *chip, uint32_t word);
uint32_t kiln_fur_flag_word(const KilnChip *chip);

/* Gives the chips the flags and volumes that keep them sounding in format `to` as in `from`. */
void kiln_fur_upgrade_chips(KilnSong *song, uint32_t from, uint32_t to);
/* Early songs used the SN76489's and the OPN's instrument types for the NES and the OPM too. */
void kiln_fur_upgrade_instrument_types(KilnSong *song, uint32_t from);
