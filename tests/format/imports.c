/* Other programs' instruments, known by their content and named after their files. */
#include "tests/support/files.h"

#include <string.h>

static const KilnSong *import(const void *data, size_t size, const char *format)
{
    g_autofree char *path = test_scratch_path("My voice.bin");
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
    kiln_format_load(path, &loaded, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(loaded.format->name, ==, format);
    return loaded.song;
}

static void test_tfi(void)
{
    const uint8_t file[42] = { 4, 6, [12] = 2, 3, 100, 1, 31, 9, 8, 7, 6, 5 };
    kiln_auto(const KilnSong) song = import(file, sizeof file, "tfi");
    const KilnFm *fm = &song->instruments[0]->fm;

    g_assert_cmpstr(song->instruments[0]->name, ==, "My voice");
    g_assert_cmpuint(fm->feedback, ==, 6);
    g_assert_cmpuint(fm->operators[1].tl, ==, 100);
    g_assert_cmpuint(fm->operators[1].sl, ==, 6);
}

static void test_opni(void)
{
    uint8_t file[79] = "WOPN2-IN2T\0\2\0\0Brass";

    memcpy(file + 49, (const uint8_t[]){ 0x2B, 0, 0x34, 0x20, 0x9F, 0x85, 2, 0xA7, 8 }, 9);

    kiln_auto(const KilnSong) song = import(file, sizeof file, "opni");
    const KilnFm *fm = &song->instruments[0]->fm;
    const KilnOperator *op = fm->operators;

    g_assert_cmpstr(song->instruments[0]->name, ==, "Brass");
    g_assert_true(fm->algorithm == 3 && fm->feedback == 5);
    g_assert_true(op->dt == 3 && op->mult == 4 && op->rs == 2 && op->ar == 31);
    g_assert_true(op->am == 1 && op->dr == 5 && op->sl == 10 && op->rr == 7);
}

static void test_dmp(void)
{
    const uint8_t plain[] = { 11, 6, 0, 2, 20, 0, 0, 0, 9, 0, 0, 0, 1, 0, 0, 0, 0 };
    const uint8_t fm[51] = { 11, 8, 1, 2, 7, 4, 1, 3, 50, 31, 0, 0, 0, 0, 1, 0x25 };
    kiln_auto(const KilnSong) loud = import(plain, sizeof plain, "dmp");
    kiln_auto(const KilnSong) arcade = import(fm, sizeof fm, "dmp");
    const KilnOperator *op = arcade->instruments[0]->fm.operators;

    g_assert_cmpuint(loud->instruments[0]->type, ==, KILN_TYPE_FDS);
    test_assert_macro(loud->instruments[0]->macros[KILN_MACRO_VOLUME], TEST_STEPS(20, 9));
    g_assert_cmpuint(loud->instruments[0]->macros[KILN_MACRO_VOLUME]->loop, ==, 1);
    g_assert_cmpuint(arcade->instruments[0]->type, ==, KILN_TYPE_OPM);
    g_assert_true(op->tl == 50 && op->dt == 5 && op->dt2 == 2);
}

#define OPERATORS                                                                                  \
    "M1: 31 1 2 3 4 10 0 1 5 0 0\r\nC1: 31 0 0 0 0 20 0 1 1 2 128\r\nM2: 31 0 0 0 0 30 0 1 0 0 "   \
    "0\r\nC2: 31 0 0 0 0 0 0 1 0 0 0\r\n"

static void test_opm(void)
{
    static const char bank[] =
        "//@:[Num] [Name]\r\n@:0 Soft bell\r\nLFO: 0 0 0 0 0\r\nCH: 64 6 4 0 0 120 0\r\n" OPERATORS
        "\r\n@:1\r\nCH:64 0 7 0 0 88 0\r\n" OPERATORS;
    kiln_auto(const KilnSong) song = import(bank, strlen(bank), "opm");
    const KilnOperator *ops = song->instruments[0]->fm.operators;

    g_assert_cmpuint(kiln_count(song->instruments), ==, 2);
    g_assert_cmpstr(song->instruments[0]->name, ==, "Soft bell");
    g_assert_cmpstr(song->instruments[1]->name, ==, "My voice");
    g_assert_true(ops[0].tl == 10 && ops[1].tl == 30 && ops[2].tl == 20);
    g_assert_true(ops[0].dt == 2 && ops[2].dt == 4 && ops[2].am == 1 && ops[1].enabled);
    g_assert_false(song->instruments[1]->fm.operators[1].enabled);
}

static void test_bad_banks(void)
{
    static const char *const cases[][2] = {
        { "@:0\nCH: 64 9 4 0 0 120 0\n" OPERATORS, "*line 2*is 9*" },
        { "@:0\nCH: 64 1\n" OPERATORS, "*line 2*a number is missing" },
        { "@:0\nCH: 64 1 4 0 0 120 0\n@:1\n" OPERATORS, "*line 3*lacks*" },
        { "//@: CH: M1:", "*no voice" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        KilnLoaded loaded = { 0 };

        g_assert_false(
            kiln_format_read((const uint8_t *)cases[i][0], strlen(cases[i][0]), &loaded, &error));
        test_assert_match(error->message, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/imports/tfi", test_tfi);
    g_test_add_func("/imports/opni", test_opni);
    g_test_add_func("/imports/dmp", test_dmp);
    g_test_add_func("/imports/opm", test_opm);
    g_test_add_func("/imports/bad-banks", test_bad_banks);
    return g_test_run();
}
