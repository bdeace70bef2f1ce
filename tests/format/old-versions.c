/* Old files get the conversions that keep them sounding as they did. */
#include "core/edit/furnace/chips.h"
#include "core/format/furnace/chips.h"
#include "core/format/furnace/instrument.h"
#include "tests/support/files.h"
#include "tests/support/song.h"

#include <string.h>

/* Where an early song has its first chip's id, and the tables after that. */
enum { IDS = 64, VOLUMES = IDS + 32, FLAG_WORDS = IDS + 96 };

static GByteArray *early_file(void)
{
    kiln_auto(const KilnSong) song = test_song_of_everything();
    g_autoptr(GBytes) bytes = test_write(song, "fur-early", "*");

    return test_inflate(bytes);
}

static const KilnSong *read_array(GByteArray *file)
{
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(file);

    return test_read(bytes);
}

static void test_every_compound_chip(void)
{
    static const uint8_t parts[][3] = {
        { 0x02, 0x83, 0x03 }, { 0x08, 0x82, 0xA9 }, { 0x42, 0xA0, 0x03 },
        { 0x43, 0x03, 0x89 }, { 0x46, 0x06, 0x9D },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        kiln_auto(KilnSong) apart = test_song_new(parts[i][1]);
        kiln_auto(const KilnSong) both =
            kiln_edit_add_chip(apart, kiln_chip_info_find(parts[i][2]), NULL);
        g_autoptr(GBytes) bytes = test_write(both, "fur-early", "*");
        GByteArray *file = test_inflate(bytes);

        kiln_patch_number(file, IDS, 2, parts[i][0]);

        kiln_auto(const KilnSong) song = read_array(file);

        g_assert_cmpuint(kiln_count(song->chips), ==, 2);
        g_assert_cmphex(song->chips[0]->id, ==, parts[i][1]);
        g_assert_cmphex(song->chips[1]->id, ==, parts[i][2]);
        g_assert_cmpuint(kiln_song_channel_count(song), ==, kiln_song_channel_count(both));
    }
}

static void test_compound_chip(void)
{
    GByteArray *file = early_file();

    kiln_patch_number(file, IDS, 2, 0x02);
    kiln_patch_number(file, VOLUMES, 1, 64);
    kiln_patch_number(file, FLAG_WORDS, 4, 0x80000002);
    kiln_patch_number(file, FLAG_WORDS + 4, 4, 0x0155);

    kiln_auto(const KilnSong) song = read_array(file);

    g_assert_cmphex(song->chips[0]->id << 8 | song->chips[1]->id, ==, 0x8303);
    g_assert_cmpfloat(song->chips[0]->volume, ==, 0.5);
    g_assert_cmpfloat(song->chips[1]->volume, ==, 0.25);
    g_assert_cmpstr(song->chips[0]->flags, ==, "clockSel=2\nladderEffect=true\n");
    g_assert_cmpstr(song->chips[1]->flags, ==,
                    "clockSel=5\nchipType=5\nnoPhaseReset=true\nnoEasyNoise=true\n");
    g_assert_cmphex(kiln_fur_flag_word(song->chips[1]), ==, 0x0155);
    g_assert_cmpfloat(song->volume, ==, 2);
    g_assert_cmpuint(song->compat.linear_pitch, ==, KILN_PITCH_PARTIAL);
    g_assert_true(song->compat.limit_slides);

    kiln_auto(const KilnSong) again = test_reload(song, "fur-early", NULL);

    g_assert_true(kiln_value_equal(song, again));
}

static void test_sample_volume_and_pitch(void)
{
    static const int8_t doubled[] = { 0, 0, 127, 127, -128, -128, 100, 100 };
    GByteArray *file = early_file();
    const size_t volume = test_offset_of(file, "Kick") + sizeof "Kick" + 8;

    kiln_patch_number(file, volume, 2, 100);
    kiln_patch_number(file, volume + 2, 2, 4);

    kiln_auto(const KilnSong) song = read_array(file);
    const KilnSample *sample = song->samples[1];

    test_assert_bytes(sample->data, kiln_value_size(sample->data), doubled, sizeof doubled);
    g_assert_cmpuint(sample->c4_rate, ==, 8363);
    g_assert_cmpint(sample->loop_end, ==, 4);
}

static void test_chip_behaviours(void)
{
    static const struct {
        uint16_t id, version;
        const char *flags;
    } cases[] = {
        { 0xAC, 212, "chipType=0\n" },
        { 0xAC, 213, "chipType=1\n" },
        { 0xAC, 228, "chipType=2\n" },
        { 0xAC, 229, "" },
        { 0x06, 153, "dpcmMode=false\n" },
        { 0x06, 154, "" },
        { 0xA0, 132, "chipType=0\nfbAllOps=true\n" },
        { 0x8C, 200, "" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = test_song_new(cases[i].id);

        kiln_fur_upgrade_chips(song, cases[i].version, KILN_FUR_STABLE);
        g_assert_cmpstr(song->chips[0]->flags, ==, cases[i].flags);
    }
}

static void test_shared_instrument_types(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x06);

    test_song_add_instrument(song, KILN_TYPE_SN76489);
    kiln_fur_upgrade_instrument_types(song, 117);
    g_assert_cmpuint(song->instruments[0]->type, ==, KILN_TYPE_SN76489);
    kiln_fur_upgrade_instrument_types(song, 116);
    g_assert_cmpuint(song->instruments[0]->type, ==, KILN_TYPE_NES);
}

static void store(KilnFurDraft *draft, uint32_t slot, const int32_t *steps, size_t count)
{
    draft->macros[slot].length = (uint8_t)count;
    memcpy(draft->macros[slot].values, steps, count * sizeof *steps);
}

/* Reads an INST block that holds the draft's values as they are. */
static const KilnInstrument *as_version(KilnFurDraft *draft, uint16_t type, uint32_t version)
{
    g_autoptr(GByteArray) block = g_byte_array_new();

    draft->instrument->type = type;
    kiln_fur_begin_block(block, "INST");
    kiln_fur_write_inst(block, version, draft);
    kiln_value_unref(kiln_fur_draft_finish(draft));

    KilnReader in = kiln_reader_new(block->data, block->len);
    const KilnInstrument *instrument = kiln_fur_read_instrument(&in, version);

    g_assert_true(kiln_reader_finish(&in, NULL));
    g_assert_cmpuint(in.position, ==, block->len);
    return instrument;
}

static void test_macro_values(void)
{
    enum { TL = KILN_OPERATOR_SLOT(2, KILN_OP_MACRO_TL) };
    static const struct {
        uint16_t type, slot, below;
        int32_t becomes;
    } cases[] = {
        { KILN_TYPE_SN76489, KILN_MACRO_ARPEGGIO, 31, 8 },
        { KILN_TYPE_C64, KILN_MACRO_DUTY, 87, 8 },
        { KILN_TYPE_OPN, TL, 167, 107 },
        { KILN_TYPE_AY, KILN_MACRO_WAVE, 193, 21 },
    };

    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        KilnFurDraft *draft = kiln_fur_draft_new();
        const bool old = i % 2;

        store(draft, cases[i / 2].slot, TEST_STEPS(20));

        kiln_auto(const KilnInstrument) read =
            as_version(draft, cases[i / 2].type, cases[i / 2].below - old);

        test_assert_macro(read->macros[cases[i / 2].slot],
                          TEST_STEPS(old ? cases[i / 2].becomes : 20));
    }
}

static void test_fixed_arpeggio(void)
{
    KilnFurDraft *draft = kiln_fur_draft_new();

    store(draft, KILN_MACRO_ARPEGGIO, TEST_STEPS(40, -2));
    draft->macros[KILN_MACRO_ARPEGGIO].mode = 1;
    draft->instrument->fm.operators[0].tl = 130;

    kiln_auto(const KilnInstrument) read = as_version(draft, KILN_TYPE_SN76489, 27);

    test_assert_macro(read->macros[KILN_MACRO_ARPEGGIO],
                      TEST_STEPS(40 ^ KILN_ARPEGGIO_FIXED_BIT, -2 ^ KILN_ARPEGGIO_FIXED_BIT, 0));
    g_assert_cmpuint(read->fm.operators[0].tl, ==, 2);
}

static void test_c64_macros(void)
{
    KilnFurDraft *draft = kiln_fur_draft_new();
    kiln_auto(KilnSong) lone = kiln_song_new(KILN_DIALECT_FURNACE);

    draft->volume_is_cutoff = true;
    store(draft, KILN_MACRO_VOLUME, TEST_STEPS(20, 10));
    store(draft, KILN_MACRO_EX3, TEST_STEPS(0, 2, 1, 0));
    store(draft, KILN_MACRO_EX4, TEST_STEPS(1, 0));
    kiln_list_append(&lone->instruments, as_version(draft, KILN_TYPE_C64, 86));

    kiln_auto(const KilnSong) again = test_reload(lone, "fui-old", NULL);
    const KilnMacro *const *macros = again->instruments[0]->macros;

    g_assert_null(macros[KILN_MACRO_VOLUME]);
    g_assert_null(macros[KILN_MACRO_EX3]);
    test_assert_macro(macros[KILN_MACRO_ALGORITHM], TEST_STEPS(-2, 8));
    test_assert_macro(macros[KILN_MACRO_EX4], TEST_STEPS(9, 5, 2, 2));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/old-versions/compound-chip", test_compound_chip);
    g_test_add_func("/old-versions/every-compound-chip", test_every_compound_chip);
    g_test_add_func("/old-versions/sample", test_sample_volume_and_pitch);
    g_test_add_func("/old-versions/chip-behaviours", test_chip_behaviours);
    g_test_add_func("/old-versions/instrument-types", test_shared_instrument_types);
    g_test_add_func("/old-versions/macro-values", test_macro_values);
    g_test_add_func("/old-versions/fixed-arpeggio", test_fixed_arpeggio);
    g_test_add_func("/old-versions/c64", test_c64_macros);
    return g_test_run();
}
