/* Chips, the mixer, subsongs, grooves, compatibility flags and cleaning up. */
#include "core/edit/clean-up/clean-up.h"
#include "core/edit/document.h"
#include "core/edit/furnace/chips.h"
#include "core/edit/furnace/compat.h"
#include "core/edit/furnace/mixer.h"
#include "core/edit/furnace/subsongs.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/properties.h"
#include "core/play/inspect/compare.h"
#include "core/song/chip-flags.h"
#include "core/song/validate.h"
#include "tests/edit/check.h"
#include "tests/support/fc-song.h"
#include "tests/support/funktracker.h"
#include "tests/support/measure.h"

#include <math.h>

enum { SN76489 = 0x03, AY = 0x80, YM2612_EXTENDED = 0xA0, DAC = 0xC0, KLATTSCH = 0xE7 };

#define EDIT(song, edited) KILN_TAKE(&(song), edited)

/* An SN76489 that holds A-4. */
static const KilnSong *tone_song(void)
{
    KilnSong *song = test_song_new(SN76489);

    test_song_add_instrument(song, KILN_TYPE_SN76489);
    test_song_write(song, 0, 0, "A-4 00 0F");
    return song;
}

static double level_of(const KilnSong *song, uint32_t side)
{
    g_autoptr(TestSound) sound = test_play(song, 0, 0.3);

    return test_level(sound, side, 0.1, 0.3);
}

static void assert_same_sound(const KilnSong *a, const KilnSong *b)
{
    g_autoptr(TestSound) before = test_play(a, 0, 2), after = test_play(b, 0, 2);

    g_assert_true(kiln_song_validate(b, NULL));
    g_assert_cmpfloat(test_level(before, TEST_LEFT, 0, 0.3), >, -60);
    g_assert_cmpuint(before->len, ==, after->len);
    g_assert_false(kiln_bytes_differ(before->data, after->data, sizeof(float) * 2 * after->len));
}

static void test_everything_goes_with_its_chip(void)
{
    kiln_auto(const KilnSong) song = tone_song();
    KilnSample *sample = kiln_sample_new();

    sample->presence[0] = ~1U;
    kiln_list_append(&((KilnSong *)KILN_OWN(&song))->samples, sample);
    EDIT(song, kiln_edit_duplicate_subsong(song, 0, NULL));
    EDIT(song, kiln_edit_patch(song, (KilnPatch){ 0, 0, TEST_RIGHT }, false));

    kiln_auto(const KilnSong) first = KILN_REF(song);

    EDIT(song, kiln_edit_add_chip(song, kiln_chip_info_find(AY), NULL));
    EDIT(song, kiln_edit_move_chip(song, 0, 1));
    g_assert_cmphex(song->chips[1]->id, ==, SN76489);
    g_assert_true(song->subsongs[1]->tracks[3] == first->subsongs[1]->tracks[0]);
    g_assert_cmphex(song->samples[0]->presence[0], ==, ~2U);
    g_assert_true(kiln_song_is_patched(song, (KilnPatch){ 0, 0, TEST_LEFT }));
    g_assert_false(kiln_song_is_patched(song, (KilnPatch){ 1, 0, TEST_RIGHT }));
    g_assert_cmpstr(song->texts[KILN_TEXT_SYSTEM], ==, "TI SN76489 + AY-3-8910");
    g_assert_cmpfloat_with_epsilon(level_of(song, TEST_LEFT), level_of(first, TEST_LEFT), 0.01);
    g_assert_cmpfloat(level_of(song, TEST_RIGHT), <, -100);
    EDIT(song, kiln_edit_remove_chip(song, 0, NULL));
    g_assert_true(kiln_value_equal(song->subsongs, first->subsongs));
    g_assert_true(kiln_value_equal(song->samples, first->samples));
    assert_same_sound(first, song);
    EDIT(song, kiln_edit_clone_chip(song, 0, NULL));
    g_assert_cmpfloat_with_epsilon(level_of(song, TEST_LEFT), level_of(first, TEST_LEFT) + 6.02,
                                   0.01);
}

static void test_limits(void)
{
    kiln_auto(const KilnSong) song = tone_song();
    g_autoptr(GError) error = NULL;

    g_assert_null(kiln_edit_remove_chip(song, 0, &error));
    g_assert_cmpstr(error->message, ==, "A song needs at least one chip");
    g_assert_null(kiln_edit_remove_subsong(song, 0, NULL));
    while (kiln_count(song->chips) < KILN_MAX_CHIPS)
        EDIT(song, kiln_edit_clone_chip(song, 0, NULL));
    g_assert_true(kiln_song_validate(song, NULL));
    g_assert_null(kiln_edit_add_chip(song, kiln_chip_info_find(DAC), NULL));
    g_assert_null(kiln_edit_swap_chip(song, 0, kiln_chip_info_find(YM2612), NULL));
}

static void test_swap(void)
{
    kiln_auto(KilnSong) plain = test_song_new(YM2612);

    test_song_write(plain, 2, 0, "C-3");
    test_song_write(plain, 3, 0, "C-4");
    kiln_chip_set_flag(kiln_song_own_chip(plain, 0), "clockSel", 1);

    kiln_auto(const KilnSong) song =
        kiln_edit_swap_chip(plain, 0, kiln_chip_info_find(YM2612_EXTENDED), NULL);

    ASSERT_ROWS(song, 2, 0, "C-3");
    ASSERT_ROWS(song, 6, 0, "C-4"); /* FM 4 is still FM 4 */
    g_assert_cmpint(kiln_chip_get_flag(song->chips[0], "clockSel", 0), ==, 1);
    EDIT(song, kiln_edit_swap_chip(song, 0, kiln_chip_info_find(AY), NULL));
    g_assert_cmpuint(kiln_song_written_channels(song), ==, 1);
    g_assert_false(kiln_chip_has_flag(song->chips[0], "clockSel"));
}

static void test_channel_count(void)
{
    kiln_auto(const KilnSong) song = test_song_new(DAC);
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(kiln_chip_channel_range(song, 0).max, ==, 1);
    ((KilnSong *)KILN_OWN(&song))->rules = KILN_RULES_NEWEST;
    EDIT(song, kiln_edit_chip_channels(song, 0, 5, NULL));
    g_assert_cmpuint(kiln_count(song->subsongs[0]->tracks), ==, 5);
    test_song_write(KILN_OWN(&song), 2, 0, "C-4");
    g_assert_null(kiln_edit_chip_channels(song, 0, 2, &error));
    g_assert_cmpstr(error->message, ==, "Channel 3 of this chip is not empty");
    EDIT(song, kiln_edit_chip_channels(song, 0, 3, NULL));
    g_assert_true(kiln_song_validate(song, NULL));
}

static void test_mixer(void)
{
    kiln_auto(const KilnSong) first = tone_song();
    kiln_auto(const KilnSong) song = kiln_edit_automatic_patchbay(first, false);
    const double level = level_of(first, TEST_LEFT);

    assert_same_sound(first, song);
    EDIT(song, kiln_edit_chip_level(song, 0, 0.5F));
    EDIT(song, kiln_edit_master_level(song, 0.5F));
    EDIT(song, kiln_edit_chip_pan(song, 0, 0.5F));
    g_assert_cmpfloat_with_epsilon(level_of(song, TEST_RIGHT), level - 12.04, 0.01);
    g_assert_cmpfloat_with_epsilon(level_of(song, TEST_LEFT), level - 18.06, 0.01);

    /* An inverted twin cancels it, and stays inverted on its way through silence. */
    EDIT(song, kiln_edit_clone_chip(song, 0, NULL));
    EDIT(song, kiln_edit_chip_inverted(song, 1, true));
    EDIT(song, kiln_edit_chip_level(song, 1, 0));
    EDIT(song, kiln_edit_chip_level(song, 1, 0.5F));
    g_assert_cmpfloat(level_of(song, TEST_LEFT), <, -100);
}

static void test_a_title_or_a_level_is_a_change(void)
{
    kiln_auto(const KilnSong) song = tone_song();
    const KilnSong *const edits[] = {
        kiln_edit_text(song, KILN_TEXT_TITLE, "Ember"),
        kiln_edit_chip_level(song, 0, 0.99F),
        kiln_edit_master_level(song, 0.99F),
        kiln_edit_chip_pan(song, 0, 0.01F),
        kiln_edit_chip_inverted(song, 0, true),
        kiln_edit_automatic_patchbay(song, false),
    };
    g_autoptr(KilnDocument) document = kiln_document_new(song);

    for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
        kiln_document_commit(document, edits[i], &(KilnStep){ "Edit" });
        g_assert_true(kiln_document_is_modified(document));
        g_assert_true(kiln_document_undo(document, NULL));
        g_assert_false(kiln_document_is_modified(document));
    }
}

static void test_subsongs_and_grooves(void)
{
    kiln_auto(const KilnSong) song = tone_song();

    EDIT(song, kiln_edit_bpm(song, 0, 125));
    g_assert_cmpfloat(song->subsongs[0]->tick_rate, ==, 50);
    EDIT(song, kiln_edit_add_subsong(song, 0, NULL));
    g_assert_cmpfloat(kiln_subsong_bpm(song->subsongs[1]), ==, 125);
    g_assert_null(song->subsongs[1]->tracks[0]->patterns);
    EDIT(song, kiln_edit_move_subsong(song, 1, 0));
    for (uint16_t i = 0; i < 3; i++)
        EDIT(song, kiln_edit_stored_groove(song, i, &(KilnGroove){ 2, { i + 1, 4 } }, NULL));
    test_song_write(KILN_OWN(&song), 1, 0, "... .. .. 0900 | ... .. .. 0901 | ... .. .. 0902");
    EDIT(song, kiln_edit_remove_groove(song, 1));
    ASSERT_ROWS(song, 1, 0, "... .. .. 0900 | | ... .. .. 0901");
    g_assert_cmpuint(song->grooves[1]->speeds[0], ==, 3);
    EDIT(song, kiln_edit_remove_subsong(song, 0, NULL));
    ASSERT_ROWS(song, 0, 0, "A-4 00 0F");
}

static void test_every_flag_has_its_field(void)
{
    kiln_auto(const KilnSong) first = tone_song();
    kiln_auto(const KilnSong) song = KILN_REF(first);

    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++) {
        const KilnCompatFlag *flag = &kiln_compat_flags[i];
        const KilnField *field = kiln_fields_find(kiln_compat_fields(), flag->key);

        if (flag->offset == offsetof(KilnCompat, auto_system))
            continue;
        g_assert_cmpuint(field->offset, ==, flag->offset);
        EDIT(song, kiln_edit_compat(song, field, flag->initial != 1));
        g_assert_cmpint(kiln_compat_get(song, field), !=, flag->initial);
    }
    EDIT(song, kiln_edit_reset_compat(song));
    g_assert_true(kiln_value_equal(song, first));
}

/* Cleaning up */

static const KilnSong *clean(const KilnSong *song, uint32_t removed, uint32_t kept)
{
    KilnCleaned cleaned;
    const KilnSong *result = kiln_edit_clean_up(song, KILN_ALL_CHORES, &cleaned, NULL, NULL);

    g_assert_cmpuint(cleaned.kept, ==, kept);
    g_assert_cmpuint(cleaned.removed, ==, removed);
    assert_same_sound(song, result);
    return result;
}

static void add_sample(KilnSong *song, uint8_t period)
{
    KilnSample *sample = kiln_sample_new();
    int16_t frames[800];

    for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
        frames[i] = i % period < period / 2U ? 12000 : -12000;
    KILN_TAKE(&sample->data, kiln_bytes_new(frames, sizeof frames));
    sample->frames = G_N_ELEMENTS(frames);
    sample->c4_rate = sample->legacy_rate = 8000;
    kiln_list_append(&song->samples, sample);
}

static KilnSong *cluttered_song(void)
{
    static const uint8_t slopes[] = { 1, 2, 3, 3, 4 }, periods[] = { 8, 12, 12 };
    kiln_auto(const KilnSong) plain = song_of_orders(3, 4);
    const KilnSong *wider = kiln_edit_add_chip(plain, kiln_chip_info_find(DAC), NULL);
    KilnSong *song = KILN_OWN(&wider);

    for (size_t i = 0; i < G_N_ELEMENTS(slopes); i++) {
        KilnWavetable *wave = kiln_wavetable_new(32, 15);

        for (int32_t step = 0; step < wave->length; step++)
            wave->levels[step] = step * slopes[i] % 16;
        kiln_list_append(&song->wavetables, wave);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(periods); i++)
        add_sample(song, periods[i]);
    test_song_add_instrument(song, KILN_TYPE_OPN);
    kiln_text_set(&test_song_add_instrument(song, KILN_TYPE_GAME_BOY)->name, "Lead");
    kiln_text_set(&test_song_add_instrument(song, KILN_TYPE_GAME_BOY)->name, "Lead again");
    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.sample = 2;
    test_song_write(song, 0, 0, "C-4 01 | E-4");
    test_song_write(song, 0, 1, "G-4 01");
    test_song_write(song, 0, 2, "C-4 01 | E-4");
    test_song_write(song, 0, 9, "C-1 00");
    test_song_write(song, 2, 0, "C-3 02 .. 1003 | | D-3 .. .. 1004");
    test_song_write(song, 4, 1, "C-4 03");
    return song;
}

static void test_clean_up(void)
{
    kiln_auto(const KilnSong) cluttered = cluttered_song();
    kiln_auto(const KilnSong) song = clean(cluttered, 8, 0);

    g_assert_cmpuint(kiln_count(song->instruments), ==, 2);
    g_assert_cmpuint(kiln_count(song->wavetables), ==, 3);
    g_assert_cmpuint(kiln_count(song->samples), ==, 1);
    g_assert_cmpuint(kiln_count(song->subsongs[0]->tracks[0]->patterns), ==, 2);
    ASSERT_ROWS(song, 2, 0, "C-3 00 .. 1001 | | D-3 .. .. 1002");
    for (KilnChore chore = 0; chore < KILN_CHORES; chore++)
        g_assert_cmpuint(kiln_chore_count(song, chore), ==, 0);
}

/* Without a sample instrument a note names a sample by its place, which no number shows. */
static void test_clean_up_keeps_what_is_heard(void)
{
    kiln_auto(KilnSong) old = test_song_new(YM2612);

    for (uint8_t period = 4; period < 14; period += 2)
        add_sample(old, period);
    kiln_song_own_subsong(old, 0)->row_count = 4;
    test_song_write(old, 5, 0, "D-4 .. .. 1701");

    kiln_auto(const KilnSong) song = clean(old, 2, 3);

    g_assert_cmpuint(kiln_count(song->samples), ==, 3);
}

static void test_clean_up_hears_every_subsong(void)
{
    kiln_auto(const KilnSong) one = tone_song();
    kiln_auto(const KilnSong) two = kiln_edit_duplicate_subsong(one, 0, NULL);
    kiln_auto(const KilnSong) slower = kiln_edit_tick_rate(two, 1, 59);
    kiln_auto(const KilnSong) silent = kiln_edit_add_chip(one, kiln_chip_info_find(KLATTSCH), NULL);
    g_autoptr(GError) error = NULL;

    g_assert_true(kiln_songs_sound_alike(two, two, NULL));
    g_assert_false(kiln_songs_sound_alike(two, slower, NULL));
    g_assert_null(kiln_edit_clean_up(silent, KILN_ALL_CHORES, &(KilnCleaned){ 0 }, NULL, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED);
}

static void test_clean_up_funktracker(void)
{
    kiln_auto(KilnSong) cluttered = test_fnk_song_of("C-4 01");

    test_fnk_write(cluttered, 0, 1, "C-4 01");
    test_fnk_write(cluttered, 1, 2, "C-4 03");
    test_fnk_set_orders(cluttered, "10");

    kiln_auto(const KilnSong) song = clean(cluttered, 5, 0);

    g_assert_cmpuint(kiln_count(song->instruments), ==, 1);
    g_assert_cmpuint(kiln_fnk_stored_patterns(song), ==, 1);
}

static void test_clean_up_future_composer(void)
{
    kiln_auto(KilnSong) cluttered = test_fc_song(
        3, "t1: 00 FF; t2: 02 01 FF; t3: 00 FF; p0: 41 80 0C; p1: 41 80 10; p2: 41 83 10;"
           "p5: 41 81 20; i0: 00 A0 00 00; i1: 00 80 00 00; i2: 00 C0 00 00; i3: 01 A0 00 00;"
           "e0: 0F 08; e1: 0F 08");
    kiln_auto(const KilnSong) song = clean(cluttered, 5, 0);

    g_assert_cmpuint(kiln_fc(song)->instrument_count, ==, 1);
    g_assert_false(kiln_fc_is_played(song, 2));
    test_fc_assert_same_play(cluttered, song);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/song/everything-goes-with-its-chip", test_everything_goes_with_its_chip);
    g_test_add_func("/song/limits", test_limits);
    g_test_add_func("/song/swap", test_swap);
    g_test_add_func("/song/channel-count", test_channel_count);
    g_test_add_func("/song/mixer", test_mixer);
    g_test_add_func("/song/a-title-or-a-level-is-a-change", test_a_title_or_a_level_is_a_change);
    g_test_add_func("/song/subsongs-and-grooves", test_subsongs_and_grooves);
    g_test_add_func("/song/every-flag-has-its-field", test_every_flag_has_its_field);
    g_test_add_func("/clean-up/furnace", test_clean_up);
    g_test_add_func("/clean-up/keeps-what-is-heard", test_clean_up_keeps_what_is_heard);
    g_test_add_func("/clean-up/hears-every-subsong", test_clean_up_hears_every_subsong);
    g_test_add_func("/clean-up/funktracker", test_clean_up_funktracker);
    g_test_add_func("/clean-up/future-composer", test_clean_up_future_composer);
    return g_test_run();
}
