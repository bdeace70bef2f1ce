/* A bad file is refused with its cause, or else gives a song that can be saved. */
#include "core/base/error.h"
#include "core/format/compress.h"
#include "core/format/writer.h"
#include "tests/support/files.h"

static void assert_refused(const void *data, size_t size, KilnError code, const char *message)
{
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    g_assert_false(kiln_format_read(data, size, &loaded, &error));
    g_assert_null(loaded.song);
    test_assert_match(error->message, message);
    g_assert_error(error, KILN_ERROR, (gint)code);
}

static GBytes *load_fixture(const char *name)
{
    g_autofree char *path = test_fixture_path(name);
    g_autoptr(GFile) file = g_file_new_for_path(path);

    return g_file_load_bytes(file, NULL, NULL, NULL);
}

static void test_causes(void)
{
    static const struct {
        const char *mark;
        uint8_t offset, bytes;
        uint32_t value;
        KilnError code;
        const char *message;
    } cases[] = {
        { "-Furnace", 16, 2, 251, KILN_ERROR_UNSUPPORTED, "Furnace format 251 is newer than*" },
        { "-Furnace", 20, 4, 900000, KILN_ERROR_DAMAGED,
          "The file ends at*song information*900000" },
        { "INFO", 0, 1, 'X', KILN_ERROR_DAMAGED, "*at offset 32: no INFO block*" },
        { "INFO", 12, 4, 0x7FC00000, KILN_ERROR_DAMAGED, "In subsong 0, the tick rate is nan*" },
        { "INFO", 16, 2, 257, KILN_ERROR_DAMAGED, "*the pattern length is 257*" },
        { "INFO", 18, 2, 0, KILN_ERROR_DAMAGED, "*the number of orders is 0*" },
        { "INFO", 28, 4, UINT32_MAX, KILN_ERROR_DAMAGED,
          "The file ends inside the song information*" },
        { "INFO", 32, 1, 0xC9, KILN_ERROR_UNSUPPORTED, "*chip with the id C9*" },
        { "INFO", 32, 2, 0, KILN_ERROR_DAMAGED, "*the number of channels is 0*" },
        { "INFO", 32, 4, 0xAEAEAEAE, KILN_ERROR_DAMAGED, "*the number of channels is 168*" },
        { "Bass", 7, 2, 3, KILN_ERROR_DAMAGED, "*instrument 00*the feature FM is too short" },
        { "WAVE", 9, 4, 300, KILN_ERROR_DAMAGED, "*wavetable 00*the length is 300*" },
        { "Kick", 5, 4, 1 << 28, KILN_ERROR_DAMAGED, "The file ends inside sample 01*" },
        { "Kick", 17, 1, 2, KILN_ERROR_DAMAGED, "*sample 01*no sample depth 2" },
        { "PATN", 8, 1, 2, KILN_ERROR_DAMAGED, "*the subsong is 2*" },
        { "PATN", 9, 1, 10, KILN_ERROR_DAMAGED, "*the channel is 10*" },
    };
    g_autoptr(GBytes) sound = load_fixture("song-232.fur");

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GByteArray) file = test_inflate(sound);

        kiln_patch_number(file, test_offset_of(file, cases[i].mark) + cases[i].offset,
                          cases[i].bytes, cases[i].value);
        assert_refused(file->data, file->len, cases[i].code, cases[i].message);
    }
}

static void test_strangers(void)
{
    g_autoptr(GBytes) deflemask = kiln_deflate((const uint8_t *)".DelekDefleMask.\x18", 17);

    assert_refused(NULL, 0, KILN_ERROR_UNKNOWN_FORMAT, "The file is empty");
    assert_refused("Dear diary", 10, KILN_ERROR_UNKNOWN_FORMAT, "This is not a song*");
    assert_refused("FC14....", 8, KILN_ERROR_UNKNOWN_FORMAT, "*Amiga Future Composer*");
    assert_refused(g_bytes_get_data(deflemask, NULL), g_bytes_get_size(deflemask),
                   KILN_ERROR_UNKNOWN_FORMAT, "*DefleMask song*");
}

static void test_compression(void)
{
    g_autoptr(GByteArray) file = g_bytes_unref_to_array(load_fixture("song-232.fur"));
    g_autoptr(GError) error = NULL;

    assert_refused(file->data, file->len / 2, KILN_ERROR_DAMAGED,
                   "*ends inside its compressed data*");
    g_assert_null(kiln_inflate(file->data, file->len, 1024, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
    file->data[file->len - 1] ^= 1;
    assert_refused(file->data, file->len, KILN_ERROR_DAMAGED, "The compressed data is damaged*");
}

/* Many table entries that lead to one large block must not each get a copy of it. */
static void test_overlapping_blocks(void)
{
    enum { COPIES = 4000, FRAMES = 100000 };
    g_autoptr(GByteArray) file = g_byte_array_new();

    kiln_put_tag(file, "-Furnace instr.-");
    kiln_put_u32(file, 232);
    kiln_put_u32(file, 32 + 4 * COPIES);
    kiln_put_u32(file, COPIES << 16);
    kiln_put_u32(file, 0);
    for (int32_t i = 0; i < COPIES; i++)
        kiln_put_u32(file, 32 + 4 * COPIES + 14);
    kiln_put_bytes(file,
                   "INS2\6\0\0\0\xE8\0\4\0EN"
                   "SMP2\0\0\0\0",
                   23);
    kiln_put_u32(file, FRAMES);
    kiln_put_zeros(file, 8);
    kiln_put_u8(file, KILN_CODEC_8_BIT);
    kiln_put_zeros(file, 27 + FRAMES);
    assert_refused(file->data, file->len, KILN_ERROR_LIMIT, "Reading sample *more memory*");
}

static void test_paths(void)
{
    g_autofree char *folder = test_fixture_path("."), *missing = test_fixture_path("none.fur");
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    g_assert_false(kiln_format_load(folder, &loaded, &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_ISDIR);
    g_clear_error(&error);
    g_assert_false(kiln_format_load(missing, &loaded, &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
}

static bool opens(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_auto(KilnLoaded) loaded = { 0 };

    if (!kiln_format_read(data, size, &loaded, &error)) {
        g_assert_true(error->domain == KILN_ERROR);
        return false;
    }

    g_autoptr(GBytes) saved =
        loaded.format->write ? loaded.format->write(loaded.song, NULL, &error) : NULL;

    g_assert_no_error(error);
    return true;
}

static void test_cut_and_garbled(gconstpointer name)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(g_str_hash(name));
    g_autoptr(GBytes) sound = load_fixture(name);
    g_autoptr(GByteArray) file = test_inflate(sound);
    uint32_t refused = 0;

    for (int32_t round = 0; round < 400; round++) {
        const bool cut = round % 4 == 0;
        const size_t size = cut ? 1 + g_rand_int(dice) % (file->len - 1) : file->len;
        g_autofree uint8_t *copy = g_memdup2(file->data, size);

        for (int32_t left = cut ? 0 : 3; left > 0; left--)
            copy[g_rand_int(dice) % size] =
                (uint8_t)(g_rand_boolean(dice) ? 255 : g_rand_int(dice));
        refused += !opens(copy, size);
    }
    g_assert_cmpuint(refused, >, 0);
    g_assert_cmpuint(refused, <, 400);

    kiln_put_zeros(file, 125);
    g_assert_true(opens(file->data, file->len));
}

int main(int argc, char **argv)
{
    static const char *const fixtures[] = { "song-27.fur",   "song-232.fur", "song-238.fur",
                                            "song-250.fur",  "lead-126.fui", "lead-232.fui",
                                            "lead-250.fui",  "wave-232.fuw", "song-r1.fnk",
                                            "song-r2-16.fnk" };

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/damage/causes", test_causes);
    g_test_add_func("/damage/strangers", test_strangers);
    g_test_add_func("/damage/compression", test_compression);
    g_test_add_func("/damage/overlapping-blocks", test_overlapping_blocks);
    g_test_add_func("/damage/paths", test_paths);
    for (size_t i = 0; i < G_N_ELEMENTS(fixtures); i++) {
        g_autofree char *path = g_strconcat("/damage/garbled/", fixtures[i], NULL);

        g_test_add_data_func(path, fixtures[i], test_cut_and_garbled);
    }
    return g_test_run();
}
