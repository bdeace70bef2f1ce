/* What is saved comes back, and what cannot is named. */
#include "core/instrument/type.h"
#include "core/song/sample-codec.h"
#include "tests/support/files.h"
#include "tests/support/song.h"

static void assert_survives(const KilnSong *song, const char *format)
{
    kiln_auto(const KilnSong) back = test_reload(song, format, NULL);

    g_assert_true(kiln_value_equal(song, back));
}

static uint32_t below(GRand *dice, uint32_t limit)
{
    return g_rand_int(dice) % limit;
}

static void fill(GRand *dice, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)g_rand_int(dice);
}

static void add_random_instrument(KilnSong *song, GRand *dice)
{
    KilnInstrument *instrument = test_song_add_instrument(song, (uint16_t)below(dice, 80));
    uint8_t bytes[1400];

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        fill(dice, bytes, sizeof bytes);
        if (g_rand_boolean(dice))
            kiln_feature_unpack(kiln_feature(id), instrument, song->rules, bytes, sizeof bytes);
    }
    for (uint32_t left = below(dice, 6); left > 0; left--) {
        KilnMacro *macro = test_set_macro(instrument, below(dice, KILN_MACRO_SLOTS), TEST_STEPS(0));
        const uint32_t shift = below(dice, 32);

        macro->length = (uint8_t)(1 + below(dice, KILN_MACRO_MAX_LENGTH));
        macro->loop = (uint8_t)below(dice, 256);
        macro->kind = (uint8_t)below(dice, 3);
        macro->output_units = macro->kind && song->rules == KILN_RULES_NEWEST;
        macro->instant_release = g_rand_boolean(dice);
        for (size_t i = 0; i < macro->length; i++)
            macro->values[i] = (int32_t)g_rand_int(dice) >> shift;
    }
}

/* In any pattern, row and column, whether or not the song shows it. */
static void add_random_pattern(KilnSong *song, GRand *dice)
{
    KilnTrack *track = kiln_song_own_track(song, 0, below(dice, kiln_song_channel_count(song)));
    KilnCell rows[KILN_MAX_ROWS] = { 0 };

    for (uint32_t left = 1U << below(dice, 11); left > 0; left--) {
        const uint32_t column = below(dice, KILN_COLUMNS);

        kiln_cell_set(&rows[below(dice, KILN_MAX_ROWS)], column,
                      (int32_t)below(dice, column == KILN_COLUMN_NOTE ? KILN_NOTE_RAW : 256));
    }
    kiln_track_set_pattern(
        track, below(dice, KILN_MAX_PATTERNS),
        kiln_pattern_new(g_rand_boolean(dice) ? "Fill" : "", rows, KILN_MAX_ROWS));
}

static void add_random_sample(KilnSong *song, GRand *dice)
{
    KilnSample *sample = kiln_sample_new();

    sample->frames = 1 + below(dice, 300);
    do
        sample->codec = (uint8_t)below(dice, KILN_CODEC_16_BIT + 1);
    while (kiln_codec_size(sample->codec, 1) < 0 ||
           (sample->codec == KILN_CODEC_4_BIT && song->rules == KILN_RULES_STABLE));

    const size_t size = (size_t)kiln_codec_size(sample->codec, sample->frames);

    fill(dice, kiln_value_resize(&sample->data, size), size);
    kiln_list_append(&song->samples, sample);
}

static void test_every_chip(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(232);

    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const uint16_t id = kiln_chip_info_at(i)->id;
        const bool next = i % 2 && id != 0x09 && id != 0x49 && id != 0xA9;
        kiln_auto(KilnSong) song = test_song_new(id);

        g_assert_true(i == 0 || id > kiln_chip_info_at(i - 1)->id);
        song->rules = next ? KILN_RULES_NEWEST : KILN_RULES_STABLE;
        for (int32_t round = 0; round < 3; round++) {
            add_random_instrument(song, dice);
            add_random_pattern(song, dice);
            add_random_sample(song, dice);
        }
        assert_survives(song, next ? "fur-next" : "fur");
    }
}

static void test_each_version(void)
{
    kiln_auto(KilnSong) song = test_song_of_everything();

    assert_survives(song, "fur");
    for (song->rules = 233; song->rules < 240; song->rules++)
        assert_survives(song, "fur-next");
    song->rules = KILN_RULES_NEWEST;
    song->compat.old_center_rate = 0;
    song->compat.linear_pitch = KILN_PITCH_REGISTER;
    assert_survives(song, "fur-next");
}

static void test_dormant_and_unknown_data(void)
{
    kiln_auto(KilnSong) song = test_song_of_everything();
    KilnInstrument *instrument = kiln_song_own_instrument(song, 1);

    instrument->sampling.map[100] = (KilnSampleMapEntry){ 90, 1, 3, 64 };
    instrument->n163.positions[5] = 40;
    instrument->unknown_features = kiln_bytes_new("Zz\3\0abc", 7);
    kiln_text_set(&kiln_song_own_chip(song, 0)->flags, "fromAFork=maybe\n");
    kiln_text_set(&song->texts[KILN_TEXT_ALBUM], "Caf\xE9");
    assert_survives(song, "fur");
}

static void test_instrument_takes_its_assets(void)
{
    kiln_auto(const KilnSong) song = test_song_of_everything();
    kiln_auto(const KilnSong) lone = kiln_format_lone_instrument(song, 1);
    kiln_auto(const KilnSong) first = test_reload(
        song, "fins", "*patterns*\n1 instrument is left out\n2 wavetables*\n2 samples*");

    g_assert_cmpuint(kiln_count(lone->samples) + kiln_count(lone->wavetables), ==, 2);
    g_assert_true(lone->samples[0] == song->samples[1] &&
                  lone->wavetables[0] == song->wavetables[1]);
    g_assert_cmpint(lone->instruments[0]->sampling.sample, ==, 0);
    test_assert_macro(lone->instruments[0]->macros[KILN_MACRO_WAVE], TEST_STEPS(0));
    assert_survives(lone, "fins");
    assert_survives(lone, "fui-old");
    g_assert_true(kiln_value_equal(first->instruments[0], song->instruments[0]));
}

static void test_fins_version_follows_content(void)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.use_map = true;

    g_autoptr(GBytes) plain = test_write(song, "fins", NULL);

    kiln_song_own_instrument(song, 0)->sampling.map[KILN_NOTE_C0 - 1].note = 70;

    g_autoptr(GBytes) low_map = test_write(song, "fins", NULL);

    test_assert_bytes(g_bytes_get_data(plain, NULL), 6, "FINS\xE8\0", 6);
    test_assert_bytes(g_bytes_get_data(low_map, NULL), 6, "FINS\xFA\0", 6);
}

static void test_losses_are_named(void)
{
    kiln_auto(KilnSong) song = test_song_of_everything();
    KilnCell raw = { .raw_pitch = 0x12345 };

    song->rules = KILN_RULES_NEWEST;
    kiln_cell_set(&raw, KILN_COLUMN_NOTE, KILN_NOTE_RAW);
    kiln_track_set_pattern(kiln_song_own_track(song, 1, 2), 3, kiln_pattern_new("", &raw, 1));
    kiln_song_own_subsong(song, 0)->groove.speeds[0] = 300;
    assert_survives(song, "fur-next");
    g_bytes_unref(test_write(song, "fur",
                             "Subsong 0 does not keep: speeds\nChannel 2 of subsong 1 does not "
                             "keep: cells of pattern 03 from row 00"));
    g_bytes_unref(
        test_write(song, "fur-early",
                   "The song does not keep: comment*grooves*Subsongs from 1 on*Instrument 00 does "
                   "not keep: * macro of Operator 3*Sample 01*C-4 rate*"));
}

static void test_new_rules_and_back(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x82);
    KilnInstrument *instrument = test_song_add_instrument(song, KILN_TYPE_OPM);

    test_set_macro(instrument, KILN_MACRO_VOLUME, TEST_STEPS(0, 15, 255, 2, 51, 85, 0, 0, 17))
        ->kind = KILN_MACRO_ADSR;
    test_song_write(song, 0, 0, "C-4 00 .. E590");

    kiln_auto(const KilnSong) next = test_reload(song, "fur-next", NULL);
    kiln_auto(const KilnSong) back = test_reload(next, "fur", NULL);

    test_assert_macro(next->instruments[0]->macros[KILN_MACRO_VOLUME],
                      TEST_STEPS(0, 15, 3840, 2, 768, 5, 0, 0, 256));
    g_assert_cmpint(
        kiln_cell_get(next->subsongs[0]->tracks[0]->patterns[0]->rows, KILN_COLUMN_VALUE(0)), ==,
        0xA0);
    g_assert_true(kiln_value_equal(song, back));

    test_song_write(song, 0, 0, "C-4 00 .. E5F0 | ... .. .. 0F03");
    song->compat.linear_pitch = KILN_PITCH_PARTIAL;
    kiln_song_own_subsong(song, 0)->time_base = 1;

    kiln_auto(const KilnSong) lossy =
        test_reload(song, "fur-next", "*time base\n*E5xx*\n*linearPitch");

    g_assert_cmpuint(lossy->subsongs[0]->groove.speeds[0], ==, 12);
}

static void test_extra_channels_become_chips(void)
{
    kiln_auto(KilnSong) song = test_song_new(0xC0);

    song->rules = KILN_RULES_NEWEST;
    kiln_song_own_chip(song, 0)->channel_count = 3;
    kiln_list_set(&song->subsongs, 0, kiln_subsong_new(3));
    test_song_write(song, 2, 0, "C-4");

    kiln_auto(const KilnSong) stable = test_reload(song, "fur", NULL);

    g_assert_cmpuint(kiln_count(stable->chips), ==, 3);
    g_assert_true(kiln_value_equal(stable->subsongs, song->subsongs));
}

static void test_format_for_path(void)
{
    const KilnFormat *fur = kiln_format_find("fur"), *next = kiln_format_find("fur-next");

    g_assert_true(kiln_format_for_path("a.b/SONG.FUR", NULL) == fur);
    g_assert_true(kiln_format_for_path("song.fur", next) == next);
    g_assert_true(kiln_format_for_path("a.fui", kiln_format_find("fui-old")) ==
                  kiln_format_find("fins"));
    g_assert_null(kiln_format_for_path("a.fur/song", fur));
    g_assert_null(kiln_format_for_path("voice.dmp", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/round-trip/every-chip", test_every_chip);
    g_test_add_func("/round-trip/each-version", test_each_version);
    g_test_add_func("/round-trip/dormant-and-unknown", test_dormant_and_unknown_data);
    g_test_add_func("/round-trip/instrument-assets", test_instrument_takes_its_assets);
    g_test_add_func("/round-trip/fins-version", test_fins_version_follows_content);
    g_test_add_func("/round-trip/losses", test_losses_are_named);
    g_test_add_func("/round-trip/new-rules", test_new_rules_and_back);
    g_test_add_func("/round-trip/extra-channels", test_extra_channels_become_chips);
    g_test_add_func("/round-trip/format-for-path", test_format_for_path);
    return g_test_run();
}
