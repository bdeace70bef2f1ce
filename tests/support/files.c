#include "tests/support/files.h"

#include "core/format/compress.h"
#include "core/song/chip-flags.h"
#include "tests/support/song.h"

#include <string.h>

KilnMacro *test_set_macro(KilnInstrument *instrument, uint32_t slot, const int32_t *steps,
                          size_t count)
{
    KilnMacro *macro = kiln_macro_new();

    macro->length = (uint8_t)count;
    memcpy(macro->values, steps, count * sizeof *steps);
    KILN_TAKE(&instrument->macros[slot], macro);
    return macro;
}

void test_assert_macro(const KilnMacro *macro, const int32_t *steps, size_t count)
{
    g_assert_nonnull(macro);
    g_assert_cmpuint(macro->length, ==, count);
    for (size_t i = 0; i < count; i++)
        g_assert_cmpint(macro->values[i], ==, steps[i]);
}

static void add_assets(KilnSong *song)
{
    KilnInstrument *bass = test_song_add_instrument(song, KILN_TYPE_OPN);
    KilnInstrument *lead = test_song_add_instrument(song, KILN_TYPE_PC_ENGINE);
    KilnWavetable *wave = kiln_wavetable_new(4, 31);
    KilnSample *sample = kiln_sample_new();

    kiln_text_set(&bass->name, "Bass");
    bass->fm.algorithm = 5;
    bass->fm.operators[2].tl = 77;
    test_set_macro(bass, KILN_OPERATOR_SLOT(1, KILN_OP_MACRO_TL), TEST_STEPS(10, 20));
    kiln_text_set(&lead->name, "Lead");
    lead->sampling.use_sample = true;
    lead->sampling.sample = 1;
    test_set_macro(lead, KILN_MACRO_ARPEGGIO, TEST_STEPS(0, -5, 7))->loop = 1;
    test_set_macro(lead, KILN_MACRO_WAVE, TEST_STEPS(1));

    memcpy(wave->levels, (const int32_t[]){ 0, 31, 16, 8 }, 4 * sizeof *wave->levels);
    kiln_list_append(&song->wavetables, kiln_wavetable_new(32, 15));
    kiln_list_append(&song->wavetables, wave);

    kiln_text_set(&sample->name, "Kick");
    sample->codec = KILN_CODEC_8_BIT;
    sample->brr_emphasis = true;
    sample->data = kiln_bytes_new((const int8_t[]){ 0, 100, -100, 50 }, 4);
    sample->frames = 4;
    sample->loop_start = 1;
    sample->loop_end = 4;
    kiln_list_append(&song->samples, kiln_sample_new());
    kiln_list_append(&song->samples, sample);
}

KilnSong *test_song_of_everything(void)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnChip *psg = kiln_chip_new(kiln_chip_info_find(0x03));
    KilnGroove *groove = kiln_value_new(sizeof *groove, 0);

    kiln_text_set(&song->texts[KILN_TEXT_TITLE], "Glaze 釉");
    kiln_text_set(&song->texts[KILN_TEXT_AUTHOR], "Kiln");
    kiln_text_set(&song->texts[KILN_TEXT_COMMENT], "Two\nlines");
    psg->volume = 0.25F;
    kiln_chip_set_flag(psg, "clockSel", 1);
    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(0x83)));
    kiln_list_append(&song->chips, psg);
    kiln_list_append(&song->subsongs, kiln_subsong_new(10));
    kiln_list_append(&song->subsongs, kiln_subsong_new(10));
    kiln_song_own_subsong(song, 1)->tick_rate = 50;
    *groove = (KilnGroove){ 3, { 6, 5, 4 } };
    kiln_list_append(&song->grooves, groove);
    add_assets(song);
    kiln_list_append(&song->folders[KILN_ASSET_INSTRUMENT],
                     kiln_folder_new("Voices", (const uint16_t[]){ 1, 0 }, 2));
    test_song_write(song, 0, 0, "C-4 00 7F 0437 | | OFF");
    test_song_write(song, 6, 0, "| A#2 01");
    return song;
}

void test_assert_match(const char *text, const char *pattern)
{
    if (!g_pattern_match_simple(pattern, text))
        g_assert_cmpstr(text, ==, pattern);
}

GBytes *test_write(const KilnSong *song, const char *format, const char *loss)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    GBytes *bytes = kiln_format_find(format)->write(song, losses, &error);

    g_assert_no_error(error);
    g_ptr_array_add(losses, NULL);

    g_autofree char *lines = g_strjoinv("\n", (char **)losses->pdata);

    test_assert_match(lines, loss ? loss : "");
    return bytes;
}

const KilnSong *test_read(GBytes *bytes)
{
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    kiln_format_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &loaded, &error);
    g_assert_no_error(error);
    return loaded.song;
}

const KilnSong *test_reload(const KilnSong *song, const char *format, const char *loss)
{
    g_autoptr(GBytes) bytes = test_write(song, format, loss);

    return test_read(bytes);
}

GByteArray *test_inflate(GBytes *bytes)
{
    GBytes *plain =
        kiln_inflate(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 1 << 24, NULL);

    return g_bytes_unref_to_array(plain ? plain : g_bytes_ref(bytes));
}

size_t test_offset_of(const GByteArray *data, const char *text)
{
    for (size_t at = 0; at + strlen(text) <= data->len; at++)
        if (memcmp(data->data + at, text, strlen(text)) == 0)
            return at;
    g_assert_not_reached();
}

char *test_fixture_path(const char *name)
{
    return g_test_build_filename(G_TEST_DIST, "fixtures", name, NULL);
}

char *test_scratch_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_user_cache_dir(), 0700), ==, 0);
    return g_build_filename(g_get_user_cache_dir(), name, NULL);
}

void test_assert_file(const char *path, const char *content)
{
    g_autofree char *found = NULL;

    g_assert_true(g_file_get_contents(path, &found, NULL, NULL));
    g_assert_cmpstr(found, ==, content);
}

void test_assert_bytes(const void *found, size_t found_size, const void *expected, size_t size)
{
    g_assert_cmpuint(found_size, ==, size);
    for (size_t i = 0; i < size; i++)
        g_assert_cmphex(((const uint8_t *)found)[i], ==, ((const uint8_t *)expected)[i]);
}

void test_assert_page_ends_with(const char *name, const char *text)
{
    static const char mark[] = "-->\n";
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "docs", name, NULL);
    g_autofree char *page = NULL;

    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));

    g_auto(GStrv) parts = g_strsplit(page, mark, 2);
    g_autofree char *renewed = g_strconcat(parts[0], mark, text, NULL);

    if (g_getenv("KILN_WRITE_DOCS"))
        g_assert_true(g_file_set_contents(path, renewed, -1, NULL));
    else if (!g_str_equal(page, renewed))
        g_test_fail_printf("docs/%s is out of date. KILN_WRITE_DOCS=1 ./dev test renews it.", name);
}
