#include "tests/support/song.h"

#include <string.h>

KilnSong *test_song_new(uint16_t chip_id)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(chip_id)));
    kiln_list_append(&song->subsongs, kiln_subsong_new(kiln_song_channel_count(song)));
    return song;
}

KilnInstrument *test_song_add_instrument(KilnSong *song, uint16_t type)
{
    KilnInstrument *instrument = kiln_instrument_new(type);

    kiln_list_append(&song->instruments, instrument);
    return instrument;
}

static int32_t parse_note(const char *word)
{
    for (int32_t note = KILN_NOTE_OFF; note < KILN_NOTE_RAW; note++) {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        if (strcmp(word, name.text) == 0)
            return note;
    }
    return kiln_note_parse(word);
}

/* Returns the number of columns that the text spans. */
static uint32_t parse_row(char *text, KilnCell *cell)
{
    g_auto(GStrv) words = g_strsplit(g_strstrip(text), " ", -1);
    uint32_t column = 0;

    for (char **word = words; *word; word++) {
        if (column == KILN_COLUMN_NOTE) {
            kiln_cell_set(cell, column++, parse_note(*word));
            continue;
        }
        for (const char *digits = *word; *digits; digits += 2, column++)
            if (*digits != '.')
                kiln_cell_set(cell, column,
                              g_ascii_xdigit_value(digits[0]) * 16 +
                                  g_ascii_xdigit_value(digits[1]));
    }
    return column;
}

void test_song_write(KilnSong *song, uint32_t channel, uint32_t pattern, const char *rows)
{
    KilnTrack *track = kiln_subsong_own_track(kiln_song_own_subsong(song, 0), channel);
    g_auto(GStrv) lines = g_strsplit(rows, "|", KILN_MAX_ROWS);
    KilnCell cells[KILN_MAX_ROWS] = { 0 };

    for (uint32_t row = 0; lines[row]; row++) {
        const uint32_t columns = parse_row(lines[row], &cells[row]);

        while (KILN_COLUMN_CODE((uint32_t)track->effect_columns) < columns)
            track->effect_columns++;
    }
    kiln_track_set_pattern(track, pattern, kiln_pattern_new("", cells, KILN_MAX_ROWS));
}
