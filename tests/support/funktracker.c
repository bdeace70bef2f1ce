#include "tests/support/funktracker.h"

#include "core/song/funktracker/sample.h"

#include <math.h>
#include <string.h>

static KilnFnkRecord *add_sample(KilnSong *song, const char *name, uint32_t sounding,
                                 int32_t loop_start)
{
    enum { FRAMES = 1024, CYCLE = 32 };
    int16_t frames[FRAMES] = { 0 };

    for (uint32_t i = 0; i < sounding; i++)
        frames[i] = (int16_t)(32000 * sin(2 * G_PI * i / CYCLE));

    kiln_auto(KilnSample) sample = kiln_fnk_sample_new(frames, sounding ? FRAMES : 0, loop_start);
    KilnInstrument *instrument = kiln_fnk_instrument_new(KILN_CODEC_8_BIT);
    KilnFnkRecord *record = KILN_OWN(&instrument->native);

    KILN_TAKE(&record->sample, kiln_fnk_sample_in_depth(sample, KILN_CODEC_8_BIT));
    kiln_text_set(&instrument->name, name);
    kiln_list_append(&song->instruments, instrument);
    return record;
}

KilnSong *test_fnk_song_new(void)
{
    KilnSong *song = kiln_fnk_song_new(4);

    add_sample(song, "Tone", 1024, 0)->attributes.volume = 200;

    KilnFnkAttributes *linear = &add_sample(song, "Linear", 1024, 0)->attributes;

    linear->volume = 100;
    linear->balance = 64;
    linear->slide_type = 1;
    add_sample(song, "Empty", 0, -1)->attributes.volume = 50;
    add_sample(song, "Blip", 256, -1);
    return song;
}

static KilnCell parse_cell(char *text)
{
    g_auto(GStrv) words = g_strsplit(g_strstrip(text), " ", -1);
    const guint count = g_strv_length(words);
    KilnCell cell = { 0 };

    for (uint32_t note = 0; count > 1 && note <= KILN_LAST_NOTE; note++) {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        if (g_str_equal(name.text, words[0])) {
            kiln_cell_set(&cell, KILN_COLUMN_NOTE, (int32_t)note);
            kiln_cell_set(&cell, KILN_COLUMN_INSTRUMENT,
                          (int32_t)g_ascii_strtoll(words[1], NULL, 16));
        }
    }
    if (count > 2) {
        kiln_cell_set(&cell, KILN_COLUMN_CODE(0), words[2][0] - 'A');
        kiln_cell_set(&cell, KILN_COLUMN_VALUE(0),
                      (int32_t)g_ascii_strtoll(words[2] + 1, NULL, 16));
    }
    return cell;
}

static const KilnPattern *parse_pattern(const char *rows)
{
    g_auto(GStrv) texts = g_strsplit(rows, "|", KILN_FNK_ROWS);
    KilnCell cells[KILN_FNK_ROWS] = { 0 };

    for (size_t row = 0; texts[row]; row++)
        cells[row] = parse_cell(texts[row]);
    return kiln_pattern_new("", cells, KILN_FNK_ROWS);
}

void test_fnk_write(KilnSong *song, uint32_t channel, uint32_t pattern, const char *rows)
{
    kiln_track_set_pattern(kiln_subsong_own_track(kiln_song_own_subsong(song, 0), channel), pattern,
                           parse_pattern(rows));
}

KilnSong *test_fnk_song_of(const char *rows)
{
    KilnSong *song = test_fnk_song_new();

    test_fnk_write(song, 0, 0, rows);
    return song;
}

void test_fnk_set_orders(KilnSong *song, const char *patterns)
{
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->order_count = (uint16_t)strlen(patterns);
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++)
        for (size_t order = 0; order < subsong->order_count; order++)
            kiln_subsong_own_track(subsong, channel)->orders[order] =
                (uint8_t)(patterns[order] - '0');
}

static char *print_pattern(const KilnPattern *pattern)
{
    GString *text = g_string_new(NULL);

    for (uint32_t row = 0; pattern && row < pattern->row_count; row++) {
        const KilnCell *cell = &pattern->rows[row];
        const KilnNoteName name = kiln_note_name(cell->values[KILN_COLUMN_NOTE]);

        if (kiln_cell_get(cell, KILN_COLUMN_NOTE) != KILN_EMPTY)
            g_string_append(text, name.text);
        if (kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT) != KILN_EMPTY)
            g_string_append_printf(text, " %02X", cell->values[KILN_COLUMN_INSTRUMENT]);
        if (cell->filled >> KILN_COLUMN_EFFECTS)
            g_string_append_printf(text, " %c%02X", 'A' + kiln_cell_get(cell, KILN_COLUMN_CODE(0)),
                                   kiln_cell_get(cell, KILN_COLUMN_VALUE(0)));
        g_string_append_c(text, '|');
    }
    return g_string_free(text, false);
}

void test_fnk_assert_rows(const KilnSong *song, uint32_t channel, uint32_t pattern,
                          const char *rows)
{
    kiln_auto(const KilnPattern) parsed = parse_pattern(rows);
    g_autofree char *expected = print_pattern(parsed);
    g_autofree char *found =
        print_pattern(kiln_track_pattern(song->subsongs[0]->tracks[channel], pattern));

    g_assert_cmpstr(found, ==, expected);
}
