/*
 * Edits of a song's and a subsong's settings. Like every editing function, each leaves `song` as
 * it is and returns a new one. Numbers are brought into the range that the song can hold.
 */
#pragma once

#include "core/song/song.h"

enum {
    KILN_MIN_TICK_RATE = 1,
    KILN_MAX_TICK_RATE = 999,
    KILN_MAX_SPEED = 255,
    KILN_MAX_VIRTUAL_TEMPO = 255,
    KILN_MIN_TUNING = 220,
    KILN_MAX_TUNING = 880,
};

/* A system that is named by hand no longer follows the chips. */
const KilnSong *kiln_edit_text(const KilnSong *song, KilnSongText which, const char *text);
const KilnSong *kiln_edit_tuning(const KilnSong *song, float hertz);
/* `option` is a row of the chip's options. */
const KilnSong *kiln_edit_chip_option(const KilnSong *song, uint32_t chip, const KilnField *option,
                                      int32_t value);

const KilnSong *kiln_edit_subsong_name(const KilnSong *song, uint32_t subsong, const char *name);
const KilnSong *kiln_edit_tick_rate(const KilnSong *song, uint32_t subsong, float hertz);
const KilnSong *kiln_edit_groove(const KilnSong *song, uint32_t subsong, const KilnGroove *groove);
const KilnSong *kiln_edit_virtual_tempo(const KilnSong *song, uint32_t subsong, uint32_t numerator,
                                        uint32_t denominator);
/* Rows past a shorter length are kept, and come back when it grows again. */
const KilnSong *kiln_edit_pattern_length(const KilnSong *song, uint32_t subsong, uint32_t rows);
const KilnSong *kiln_edit_highlights(const KilnSong *song, uint32_t subsong, uint32_t beat_rows,
                                     uint32_t bar_rows);
/* Effects in a column that goes are kept, unheard, and come back with the column. */
const KilnSong *kiln_edit_effect_columns(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                         uint32_t count);

KilnGroove kiln_groove_clamp(const KilnGroove *groove);
/* Speeds as text: "6", or "6 5 4" for a groove. Free it. */
char *kiln_groove_to_text(const KilnGroove *groove);
bool kiln_groove_parse(const char *text, KilnGroove *groove, GError **error);
