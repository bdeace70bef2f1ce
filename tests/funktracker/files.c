/* Funktracker files: every revision and depth, what is kept, and what is refused. */
#include "tests/support/files.h"
#include "core/base/file.h"
#include "core/edit/assets/list.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/pattern/entry.h"
#include "core/format/writer.h"
#include "tests/support/funktracker.h"

#include <string.h>

enum { MACHINE = 6, MODE, SIZE, TAG = 12, ORDERS = 17, BREAKS = 273, RECORDS = 401, SLOTS = 2449 };

typedef struct {
    const char *fixture, *tag;
    uint8_t version, depth, bpm, mode;
} Variant;

static const Variant variants[] = {
    { "song-r2-8.fnk", "F204", 2, 8, 100, 0x80 | 25 << 1 },
    { "song-r2-16.fnk", "F204", 2, 16, 150, 25 << 1 | 1 },
    { "song-r1.fnk", "Fv08", 1, 8, 125, 0 },
    { "song-r1-fixed.fnk", "Fk08", 1, 8, 125, 0 },
};

static GByteArray *load(const char *fixture)
{
    g_autofree char *path = test_fixture_path(fixture);
    char *content = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(path, &content, &size, NULL));
    return g_byte_array_new_take((uint8_t *)content, size);
}

static const KilnSong *open_file(const GByteArray *file)
{
    g_autoptr(GBytes) bytes = g_bytes_new(file->data, file->len);

    return test_read(bytes);
}

/* From the machine's byte on: the date is that of saving. */
static void assert_saves_as(const KilnSong *song, const GByteArray *file)
{
    g_autoptr(GByteArray) saved = g_bytes_unref_to_array(test_write(song, "fnk", NULL));

    test_assert_bytes(saved->data + MACHINE, saved->len - MACHINE, file->data + MACHINE,
                      file->len - MACHINE);
}

static void test_fixture(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(GByteArray) file = load(variant->fixture);
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(kiln_format_read(file->data, file->len, &loaded, NULL));
    g_assert_cmpstr(loaded.format->name, ==, "fnk");
    g_assert_cmpuint(loaded.version, ==, variant->version);
    test_assert_bytes(file->data + TAG, 4, variant->tag, 4);
    g_assert_cmpuint(file->data[MODE], ==, variant->mode);

    const KilnSong *song = loaded.song;
    const KilnFnkRecord *linear = kiln_fnk_record(song, TEST_FNK_LINEAR);

    g_assert_cmpuint(kiln_fnk_module(song)->bpm, ==, variant->bpm);
    g_assert_cmpint(kiln_fnk_loop_order(song), ==, 1);
    g_assert_cmpuint(kiln_grid_row_count(song, 0), ==, 4 + 64 + 4);
    g_assert_cmpuint(kiln_count(song->instruments), ==, 4);
    g_assert_cmpstr(song->instruments[TEST_FNK_LINEAR]->name, ==, "Linear");
    g_assert_cmpuint(linear->sample->codec, ==, variant->depth);
    g_assert_cmpuint(linear->sample->frames, ==, 1024);
    test_assert_bytes(&linear->attributes, sizeof linear->attributes,
                      (const uint8_t[]){ 100, 64, 1, 8, 0, 0, 4, 0 }, 8);
    test_fnk_assert_rows(song, 0, 0, "C-4 00 D47 | RLO 01 | *** 03 OC8 | OFF 00 | B-6 02");
    test_fnk_assert_rows(song, 3, 1, "C-2 01 N80");
    assert_saves_as(song, file);
}

/* The file gets the same edits by hand, and must then be what Kiln saves. */
static void test_only_the_edit(gconstpointer data)
{
    g_autoptr(GByteArray) file = load(((const Variant *)data)->fixture);
    kiln_auto(const KilnSong) song = open_file(file);
    const size_t slot = SLOTS + 3 * (2 * kiln_song_channel_count(song) + 1);
    KilnCursor cursor = { .row = 2, .channel = 1 };

    KILN_TAKE(&song, kiln_edit_note(song, &cursor, (uint8_t)kiln_note_parse("C#4"), 3, 1, NULL));
    kiln_patch_number(file, slot, 2, 25 << 2 | 0x3F << 8);
    assert_saves_as(song, file);
    KILN_TAKE(&song, kiln_edit_fnk_break(song, 1, 31));
    file->data[BREAKS + 1] = 31;
    KILN_TAKE(&song, kiln_edit_fnk_loop_order(song, KILN_EMPTY));
    file->data[ORDERS - 1] = 0xFF;
    KILN_TAKE(&song, kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, 0, "Tune"));
    file->data[RECORDS + 1] = 'u';
    KILN_TAKE(&song, kiln_edit_fnk_sample_loop(song, 0, 512));
    file->data[RECORDS + 20] = 2;
    KILN_TAKE(&song, kiln_edit_fnk_attribute(
                         song, 0, kiln_fields_find(kiln_fnk_attribute_fields, "vibrato_wave"), 3));
    file->data[RECORDS + 30] = 0x30;
    assert_saves_as(song, file);
}

static void test_keeps_what_it_does_not_play(void)
{
    g_autoptr(GByteArray) file = load("song-r1.fnk");

    memcpy(file->data + TAG, "\x01\x02\x03\x04", 4);
    file->data[MODE] = 0x43;
    file->data[ORDERS + 9] = 0xAB;
    file->data[BREAKS + 100] = 200;
    memcpy(file->data + RECORDS, "Caf\xE9\0left over", 14);
    kiln_patch_number(file, RECORDS + 19, 4, 5000); /* a loop that starts past the end */
    file->data[RECORDS + 30] = 0xF9;
    for (size_t record = 4; record < KILN_FNK_SAMPLES; record++)
        file->data[RECORDS + 32 * record + 31] = 0x43;
    kiln_patch_number(file, SLOTS + 3, 3, 0x77AFFF); /* a null slot with a sample and a value */
    kiln_put_tag(file, "extra");
    kiln_patch_number(file, SIZE, 4, file->len);

    g_autoptr(GByteArray) padded = g_byte_array_append(g_byte_array_new(), file->data, file->len);

    kiln_put_zeros(padded, 100);

    kiln_auto(const KilnSong) song = open_file(padded);

    g_assert_cmpuint(kiln_song_channel_count(song), ==, 8);
    g_assert_cmpuint(kiln_fnk_module(song)->bpm, ==, 125);
    g_assert_cmpuint(kiln_count(song->instruments), ==, 4);
    g_assert_cmpstr(song->instruments[0]->name, ==, "Caf\xE9");
    g_assert_false(kiln_sample_loops(kiln_fnk_record(song, 0)->sample));
    test_fnk_assert_rows(song, 1, 0, "");
    assert_saves_as(song, file);
}

static void test_refusals(void)
{
    static const struct {
        uint32_t offset, bytes, value, cut;
        const char *message;
    } faults[] = {
        { TAG + 2, 2, '0' | '3' << 8, 0, "*header*number of channels is 3*4 to 16" },
        { TAG + 2, 2, '1' | '7' << 8, 0, "*number of channels is 17*" },
        { ORDERS, 1, 0xFF, 0, "*order list*empty" },
        { ORDERS + 1, 1, 128, 0, "*order list*128*0 to 127" },
        { ORDERS + 1, 1, 127, 0, "The file ends inside the patterns*" },
        { BREAKS + 1, 1, 64, 0, "*break list*64*0 to 63" },
        { RECORDS + 32 + 23, 4, UINT32_MAX, 0, "*record of sample 01*length*" },
        { RECORDS + 32 + 23, 4, 9000, 0, "The file ends inside sample 01*" },
        { SIZE, 4, 3000, 0, "*size is given as 3000*" },
        { 0, 1, 'F', 10, "The file ends inside the header*" },
        { 0, 1, 'F', 500, "The file ends inside the record of sample 03*" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GByteArray) file = load("song-r2-8.fnk");
        g_autoptr(GError) error = NULL;
        g_auto(KilnLoaded) loaded = { 0 };

        kiln_patch_number(file, faults[i].offset, faults[i].bytes, faults[i].value);
        g_assert_false(kiln_format_read(file->data, faults[i].cut ? faults[i].cut : file->len,
                                        &loaded, &error));
        test_assert_match(error->message, faults[i].message);
    }
}

static void test_losses(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_new();

    test_fnk_write(song, 2, 5, "C-4 00");
    kiln_text_set(&kiln_song_own_instrument(song, 1)->name, "Eighteen letters, é");

    kiln_auto(const KilnSong) saved =
        test_reload(song, "fnk", "*name of sample 01*\nPattern 05 is not stored*which is 00*");

    g_assert_cmpstr(saved->instruments[1]->name, ==, "Eighteen letters,");
    g_assert_true(kiln_format_for_path("a.Funk", NULL) == kiln_format_find("fnk"));
}

static void test_xmp(gconstpointer data)
{
    const Variant *variant = data;
    g_autofree char *xmp = g_find_program_in_path("xmp"), *path = test_scratch_path("song.fnk");
    g_autofree char *output = NULL, *errors = NULL;

    if (!xmp) {
        g_test_skip("xmp is not installed");
        return;
    }

    g_autoptr(GByteArray) file = load(variant->fixture);

    kiln_patch_number(file, 4, 3, 0xFF0000); /* a date and a machine that xmp refuses */

    kiln_auto(const KilnSong) song = open_file(file);
    g_autoptr(GBytes) saved = test_write(song, "fnk", NULL);
    const char *arguments[] = { xmp, "--norc", "--load-only", "-d", "null", path, NULL };

    g_assert_true(kiln_file_write(path, saved, NULL));
    g_assert_true(g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output,
                               &errors, NULL, NULL));

    g_autofree char *report = g_strconcat(output, errors, NULL);

    test_assert_match(report, "*Module type*Funktracker*Module length*3 patterns*");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } tests[] = { { "fixture", test_fixture },
                  { "edit", test_only_the_edit },
                  { "xmp", test_xmp } };

    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(tests); j++) {
            g_autofree char *path =
                g_strdup_printf("/funktracker/files/%s/%s", tests[j].name, variants[i].fixture);

            g_test_add_data_func(path, &variants[i], tests[j].run);
        }
    }
    g_test_add_func("/funktracker/files/kept", test_keeps_what_it_does_not_play);
    g_test_add_func("/funktracker/files/refusals", test_refusals);
    g_test_add_func("/funktracker/files/losses", test_losses);
    return g_test_run();
}
