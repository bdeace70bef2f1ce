/* Files that Kiln once wrote open in every later release. Fixtures are added, never replaced. */
#include "tests/support/files.h"

static const KilnSong *load(const char *name, uint32_t version)
{
    g_autofree char *path = test_fixture_path(name);
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    kiln_format_load(path, &loaded, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(loaded.version, ==, version);
    return loaded.song;
}

static void assert_wave(const KilnWavetable *wave)
{
    static const int32_t levels[] = { 0, 31, 16, 8 };

    test_assert_bytes(wave->levels, wave->length * sizeof *levels, levels, sizeof levels);
    g_assert_cmpint(wave->top, ==, 31);
}

static void assert_lead(const KilnSong *song, uint32_t index)
{
    const KilnInstrument *lead = song->instruments[index];
    const KilnSample *kick = song->samples[lead->sampling.sample];

    g_assert_cmpstr(lead->name, ==, "Lead");
    test_assert_macro(lead->macros[KILN_MACRO_ARPEGGIO], TEST_STEPS(0, -5, 7));
    g_assert_cmpuint(lead->macros[KILN_MACRO_ARPEGGIO]->loop, ==, 1);
    assert_wave(song->wavetables[lead->macros[KILN_MACRO_WAVE]->values[0]]);
    test_assert_bytes(kick->data, kick->frames, "\x00\x64\x9C\x32", 4);
    g_assert_cmpint(kick->loop_start, ==, 1);
}

static void test_songs(void)
{
    static const uint32_t versions[] = { 27, 232, 238, 250 };

    for (size_t i = 0; i < G_N_ELEMENTS(versions); i++) {
        g_autofree char *name = g_strdup_printf("song-%u.fur", versions[i]);
        kiln_auto(const KilnSong) song = load(name, versions[i]);
        const KilnCell *rows = song->subsongs[0]->tracks[0]->patterns[0]->rows;

        g_assert_cmpstr(song->texts[KILN_TEXT_TITLE], ==, "Glaze 釉");
        g_assert_cmpfloat(song->chips[1]->volume, ==, 0.25);
        test_assert_match(song->chips[1]->flags, "clockSel=1\n*");
        test_assert_bytes(rows[0].values, 5, "\x6C\x00\x7F\x04\x37", 5);
        g_assert_cmpint(kiln_cell_get(&rows[2], KILN_COLUMN_NOTE), ==, KILN_NOTE_OFF);
        g_assert_cmpuint(song->instruments[0]->fm.operators[2].tl, ==, 77);
        assert_lead(song, 1);
        if (versions[i] == 27)
            continue;
        g_assert_cmpstr(song->texts[KILN_TEXT_COMMENT], ==, "Two\nlines");
        g_assert_cmpfloat(song->subsongs[1]->tick_rate, ==, 50);
        g_assert_cmpuint(song->grooves[0]->speeds[2], ==, 4);
        g_assert_cmpstr(song->folders[KILN_ASSET_INSTRUMENT][0]->name, ==, "Voices");
        g_assert_cmpuint(song->compat.linear_pitch, ==, KILN_PITCH_LINEAR);
    }
}

static void test_instruments(void)
{
    static const uint32_t versions[] = { 126, 232, 250 };

    for (size_t i = 0; i < G_N_ELEMENTS(versions); i++) {
        g_autofree char *name = g_strdup_printf("lead-%u.fui", versions[i]);
        kiln_auto(const KilnSong) song = load(name, versions[i]);

        g_assert_null(song->subsongs);
        assert_lead(song, 0);
    }
}

static void test_wavetable(void)
{
    kiln_auto(const KilnSong) song = load("wave-232.fuw", 232);

    assert_wave(song->wavetables[0]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fixtures/songs", test_songs);
    g_test_add_func("/fixtures/instruments", test_instruments);
    g_test_add_func("/fixtures/wavetable", test_wavetable);
    return g_test_run();
}
