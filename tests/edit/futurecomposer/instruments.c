/* Future Composer instruments and envelopes. */
#include "tests/edit/futurecomposer/check.h"

#include "core/edit/assets/list.h"
#include "core/edit/futurecomposer/instruments.h"
#include "core/instrument/macro-shape.h"
#include "core/song/futurecomposer/instrument.h"

static KilnSong *song_new(void)
{
    return fc_song("00 FF | 01 FF | 00 FF", "81 43 01 82 00 | 80 47 0C C1 0E");
}

static const KilnSong *with_field(const KilnSong *song, const char *key, int32_t value)
{
    return kiln_fc_edit_instrument(song, LEAD, kiln_fields_find(kiln_fc_instrument_fields(), key),
                                   value);
}

static void test_fields(void)
{
    static const uint8_t expected[] = { 31, 0x82, 12, 0x80 };
    kiln_auto(const KilnSong) song = song_new();

    KILN_TAKE(&song, with_field(song, "volumeBits", 2));
    KILN_TAKE(&song, with_field(song, "distortion", 4));
    KILN_TAKE(&song, with_field(song, "arpeggio", 12));
    KILN_TAKE(&song, with_field(song, "effect", 0x80));
    KILN_TAKE(&song, with_field(song, "envelope", 99));
    g_assert_false(kiln_bytes_differ(kiln_fc(song)->instruments, expected, sizeof expected));
    g_assert_cmpstr(song->instruments[LEAD]->name, ==, "Noise 31 +12, slide");
}

static void test_list(void)
{
    kiln_auto(const KilnSong) song = song_new();
    kiln_auto(const KilnSong) moved = kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, LEAD, REST);
    kiln_auto(const KilnSong) removed = kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, LEAD);
    kiln_auto(const KilnSong) restless = kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, REST);
    kiln_auto(const KilnSong) more =
        kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, BASS, NULL);

    ASSERT_PATTERN(moved, 1, "82 47 0C 80 0E");
    g_assert_true(sounds_alike(song, 0, moved, 0));
    ASSERT_PATTERN(removed, 1, "81 47 0C 80 0E");
    g_assert_cmpstr(removed->instruments[1]->name, ==, "Rest");
    ASSERT_BYTES(kiln_fc(removed)->envelopes[LEAD], "");
    g_assert_true(sounds_alike(song, 0, restless, 0));
    g_assert_cmpuint(kiln_fc(more)->instruments[3].envelope, ==, 3);
    ASSERT_BYTES(kiln_fc(more)->envelopes[3], "0C 06 03");

    while (kiln_count(more->instruments) < KILN_FC_INSTRUMENTS)
        KILN_TAKE(&more,
                  kiln_edit_add_asset(more, KILN_ASSET_INSTRUMENT, song->instruments[0], NULL));
    g_assert_true(sounds_alike(song, 0, more, 0));
    ASSERT_REFUSED(kiln_edit_duplicate_asset(more, KILN_ASSET_INSTRUMENT, 0, &error), "at most 32");
    ASSERT_REFUSED(kiln_edit_import_assets(song, KILN_ASSET_INSTRUMENT, more, &error),
                   "cannot hold");
}

static void test_envelope_text(void)
{
    kiln_auto(const KilnSong) song = song_new();
    g_autoptr(GString) endless = g_string_new(NULL);

    KILN_TAKE(&song, kiln_fc_edit_envelope_text(song, LEAD, " 8f,$a  3", NULL));
    ASSERT_BYTES(kiln_fc(song)->envelopes[LEAD], "8F 0A 03");
    for (uint32_t step = 0; step <= KILN_FC_ENVELOPE_SIZE; step++)
        g_string_append(endless, "1 ");
    ASSERT_REFUSED(kiln_fc_edit_envelope_text(song, LEAD, endless->str, &error), "at most 254");
    ASSERT_REFUSED(kiln_fc_edit_envelope_text(song, LEAD, "1 FF", &error), "“FF” is not");
}

static void test_envelope_halves(void)
{
    kiln_auto(const KilnSong) song = song_new();

    KILN_TAKE(&song, kiln_fc_edit_envelope_text(song, LEAD, "8F 2A 43", NULL));

    kiln_auto(const KilnMacro) volume =
        kiln_fc_envelope_macro(kiln_fc(song), LEAD, KILN_FC_VOLUME_HALF);
    kiln_auto(const KilnMacro) sound =
        kiln_fc_envelope_macro(kiln_fc(song), LEAD, KILN_FC_SOUND_HALF);
    KilnMacro *shorter = KILN_OWN(&volume), *longer = KILN_OWN(&sound);

    kiln_macro_remove_step(shorter, 1);
    kiln_macro_set_length(longer, 4, 0);

    kiln_auto(const KilnSong) cut =
        kiln_fc_edit_envelope_macro(song, LEAD, KILN_FC_VOLUME_HALF, shorter);
    kiln_auto(const KilnSong) grown =
        kiln_fc_edit_envelope_macro(song, LEAD, KILN_FC_SOUND_HALF, longer);

    ASSERT_BYTES(kiln_fc(cut)->envelopes[LEAD], "8F 43");
    ASSERT_BYTES(kiln_fc(grown)->envelopes[LEAD], "8F 2A 43 43");

    /* With every bit set, a step would be the end mark. */
    longer->values[0] = 15;
    KILN_TAKE(&grown, kiln_fc_edit_envelope_macro(grown, LEAD, KILN_FC_SOUND_HALF, longer));
    ASSERT_BYTES(kiln_fc(grown)->envelopes[LEAD], "FE 2A 43 43");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fc/instruments/fields", test_fields);
    g_test_add_func("/fc/instruments/list", test_list);
    g_test_add_func("/fc/instruments/envelope-text", test_envelope_text);
    g_test_add_func("/fc/instruments/envelope-halves", test_envelope_halves);
    return g_test_run();
}
