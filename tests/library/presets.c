#include "core/library/presets.h"

#include "core/base/file.h"
#include "core/edit/new-song.h"
#include "core/instrument/type.h"
#include "core/library/index.h"
#include "core/play/player.h"
#include "core/play/preview.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <glib/gstdio.h>
#include <math.h>
#include <unistd.h>

enum { A3 = KILN_NOTE_C0 + 45 };

static TestSound *play_key(const KilnSong *song, double seconds)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    TestSound *sound = test_sound_new(0);
    KilnPreviewPlan plan;

    g_assert_true(kiln_preview_plan(&plan, score, 0, 0, -1, NULL));

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, TEST_RATE);

    g_array_set_size(sound, (guint)(seconds * TEST_RATE));
    kiln_preview_key_down(preview, A3);
    kiln_preview_mix(preview, test_frames(sound), sound->len);
    kiln_value_unref(plan.score);
    return sound;
}

static void test_presets(void)
{
    g_autoptr(GHashTable) sounds =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

    g_assert_cmpuint(kiln_preset_count(), >=, 120);
    for (size_t i = 0; i < kiln_preset_count(); i++) {
        kiln_auto(const KilnSong) song = kiln_preset_make(kiln_preset_at(i));
        kiln_auto(const KilnSong) saved = test_reload(song, "fins", NULL);
        g_autoptr(TestSound) sound = play_key(saved, 0.6);
        double loudest = -200;

        for (uint32_t part = 0; part < 11; part++)
            loudest = fmax(loudest, test_level(sound, TEST_LEFT, part * 0.05, (part + 1) * 0.05));
        if (loudest < -42 || loudest > -3)
            g_test_fail_printf("%s, of type %u, is at %.0f dB", song->instruments[0]->name,
                               song->instruments[0]->type, loudest);
        /* No two are the same sound. */
        g_assert_true(
            g_hash_table_add(sounds, g_bytes_new(sound->data, sound->len * 2 * sizeof(float))));
    }
}

static void test_new_songs_sound(void)
{
    g_autoptr(GString) silent = g_string_new(NULL);

    for (size_t i = 0; i < kiln_system_count(); i++) {
        if (kiln_system_at(i)->make)
            continue;

        kiln_auto(const KilnSong) fresh = kiln_new_song(kiln_system_at(i));
        kiln_auto(KilnSong) song = kiln_song_draft(fresh);

        test_song_write(song, 0, 0, "C-4 00");

        g_autoptr(TestSound) sound = test_play(song, 0, 0.15);

        if (test_level(sound, TEST_LEFT, 0.05, 0.15) < -56)
            g_string_append_printf(silent, "%s ", kiln_system_at(i)->id);
    }
    g_assert_cmpstr(silent->str, ==, "");
}

static void test_demos(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "data", "demos", NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    uint32_t count = 0, dialects = 0;

    for (const char *name; (name = g_dir_read_name(files)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_auto(KilnLoaded) loaded = { 0 };

        g_assert_true(kiln_format_load(path, &loaded, NULL));

        kiln_auto(const KilnScore) score = kiln_score_new(loaded.song, NULL);
        g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);
        g_autoptr(TestSound) sound = test_play(loaded.song, 128, 2);

        g_assert_cmpfloat(kiln_player_measure(player), >=, 60);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0, 2), >, -30);
        dialects |= 1U << loaded.song->dialect;
    }
    g_assert_cmpuint(count, >=, 5);
    g_assert_cmphex(dialects, ==, (1 << KILN_DIALECTS) - 1);
}

static void note_file(const char *path, const KilnSong *song, void *found)
{
    g_autofree char *name = g_path_get_basename(path);

    g_string_append_printf(found, "%s:%u ", name, kiln_count(song->instruments));
}

static void put_file(const char *name, const KilnSong *song, const char *format)
{
    g_autofree char *path = test_scratch_path(name);
    g_autoptr(GBytes) bytes = song ? test_write(song, format, NULL) : g_bytes_new_static("junk", 4);

    g_assert_true(kiln_file_write(path, bytes, NULL));
}

static void test_scan(void)
{
    kiln_auto(const KilnSong) preset = kiln_preset_make(kiln_preset_at(0));
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find("master-system"));
    g_autofree char *folder = test_scratch_path("sounds"), *inner = test_scratch_path("sounds/in");
    g_autofree char *circle = test_scratch_path("sounds/in/again");
    g_autoptr(GString) found = g_string_new(NULL);

    g_mkdir_with_parents(inner, 0700);
    g_assert_cmpint(symlink(folder, circle), ==, 0);
    put_file("sounds/B.FUI", preset, "fins");
    put_file("sounds/a.fur", song, "fur");
    put_file("sounds/in/c.fui", preset, "fins");
    put_file("sounds/.hidden.fui", preset, "fins");
    put_file("sounds/broken.fui", NULL, NULL);
    put_file("sounds/notes.txt", NULL, NULL);
    g_assert_cmpuint(kiln_library_scan(folder, NULL, note_file, found), ==, 1);
    g_assert_cmpstr(found->str, ==, "a.fur:4 B.FUI:1 c.fui:1 ");
    g_remove(circle);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/library/presets", test_presets);
    g_test_add_func("/library/new-songs-sound", test_new_songs_sound);
    g_test_add_func("/library/demos", test_demos);
    g_test_add_func("/library/scan", test_scan);
    return g_test_run();
}
