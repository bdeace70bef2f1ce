#include "core/edit/drafts.h"

#include "core/base/file.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const KilnDraftNote note = { "Żar\n<b>", "file:///songs/a.fur", "fur", "1.2 3", 1700000000 };

static char *only_draft_file(const char *name)
{
    g_autofree char *parent = g_build_filename(g_get_user_state_dir(), "kiln", "drafts", NULL);
    g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);

    return g_build_filename(parent, g_dir_read_name(folders), name, NULL);
}

static void leave_draft(const KilnSong *song)
{
    g_autoptr(KilnDraft) draft = kiln_draft_new();

    g_assert_true(kiln_draft_write(draft, song, &note, NULL));

    g_autoptr(GPtrArray) while_held = kiln_drafts_left_behind();

    g_assert_cmpuint(while_held->len, ==, 0);
}

static const KilnSong *recover(const char *name)
{
    g_autoptr(GPtrArray) drafts = kiln_drafts_left_behind();

    g_assert_cmpuint(drafts->len, ==, 1);
    g_assert_cmpstr(kiln_draft_note(drafts->pdata[0])->name, ==, name);
    return kiln_draft_read(drafts->pdata[0], NULL);
}

static void test_left_behind(void)
{
    kiln_auto(const KilnSong) made = test_song_of_everything();
    kiln_auto(const KilnSong) song = test_reload(made, "fur", NULL);

    leave_draft(song);

    kiln_auto(const KilnSong) found = recover(note.name);
    g_autofree char *path = only_draft_file("song.fur"), *note_path = only_draft_file("draft.ini");
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(kiln_value_equal(found, song));
    g_assert_true(kiln_format_load(path, &loaded, NULL));
    g_assert_true(kiln_value_equal(loaded.song, song));

    g_assert_cmpint(g_remove(note_path), ==, 0);
    KILN_TAKE(&found, recover(NULL));
    g_assert_true(kiln_value_equal(found, song));

    g_autoptr(GPtrArray) drafts = kiln_drafts_left_behind();

    kiln_draft_discard(drafts->pdata[0]);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

/* A module cannot hold a pattern above its highest order. */
static void test_more_than_the_format_holds(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00");

    test_fnk_write(song, 0, 3, "E-4 00");
    leave_draft(song);

    kiln_auto(const KilnSong) found = recover(note.name);
    g_autofree char *image = only_draft_file("exact.image");

    g_assert_true(kiln_value_equal(found, song));
    g_assert_true(
        g_file_set_contents(image, "An image that some other release of Kiln has made.", -1, NULL));
    KILN_TAKE(&found, recover(note.name));
    test_fnk_assert_rows(found, 0, 0, "C-4 00");
}

static void copy_fixture(const char *fixture, const char *folder, const char *name)
{
    g_autofree char *path = test_fixture_path(fixture);
    g_autoptr(GFile) from = g_file_new_for_path(path),
                     to = g_file_new_build_filename(folder, name, NULL);

    g_assert_true(g_file_copy(from, to, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL));
}

static void test_fixture(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "kiln", "drafts", "a", NULL);

    g_mkdir_with_parents(folder, 0700);
    copy_fixture("draft-1/draft.ini", folder, "draft.ini");
    copy_fixture("draft-1/song.fur", folder, "song.fur");

    g_autoptr(GPtrArray) drafts = kiln_drafts_left_behind();
    const KilnDraftNote *found = kiln_draft_note(drafts->pdata[0]);
    kiln_auto(const KilnSong) song = kiln_draft_read(drafts->pdata[0], NULL);

    g_assert_cmpstr(found->uri, ==, note.uri);
    g_assert_cmpstr(found->format, ==, note.format);
    g_assert_cmpstr(found->stamp, ==, note.stamp);
    g_assert_cmpint(found->time, ==, note.time);
    g_assert_cmpstr(song->texts[KILN_TEXT_TITLE], ==, "First Firing");
}

static void test_no_place(void)
{
    kiln_auto(const KilnSong) song = test_song_of_everything();
    g_autoptr(KilnDraft) draft = kiln_draft_new();
    g_autofree char *in_the_way = g_build_filename(g_get_user_state_dir(), "kiln", NULL);
    g_autoptr(GError) error = NULL;

    g_mkdir_with_parents(g_get_user_state_dir(), 0700);
    g_assert_true(g_file_set_contents(in_the_way, "", 0, NULL));
    g_assert_false(kiln_draft_write(draft, song, &note, &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOTDIR);
    g_remove(in_the_way);
    g_assert_true(kiln_draft_write(draft, song, &note, NULL));
}

/* A program that saves over and over is killed at many moments. The file is always a whole one. */
static void test_killed_while_saving(void)
{
    enum { SIZE = 200000, KILLS = 40 };
    g_autofree char *path = test_scratch_path("song");
    g_autoptr(GBytes) old = g_bytes_new_take(g_strnfill(SIZE, 'o'), SIZE);
    g_autoptr(GBytes) new = g_bytes_new_take(g_strnfill(SIZE, 'n'), SIZE / 2);
    g_autoptr(GFile) file = g_file_new_for_path(path);

    g_assert_true(kiln_file_write(path, old, NULL));
    for (uint32_t i = 0; i < KILLS; i++) {
        const pid_t child = fork();

        if (child == 0) {
            while (kiln_file_write(path, new, NULL) && kiln_file_write(path, old, NULL))
                continue;
            _exit(1);
        }
        g_assert_cmpint(child, >, 0);
        g_usleep(i * 150);
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);

        g_autoptr(GBytes) found = g_file_load_bytes(file, NULL, NULL, NULL);

        g_assert_true(g_bytes_equal(found, old) || g_bytes_equal(found, new));
    }
}

/* Copies share their data, so these 5 GiB take no memory. */
static void test_more_than_any_file_holds(void)
{
    enum { SIZE = 32 << 20, COPIES = 160 };
    kiln_auto(KilnSong) song = test_song_of_everything();
    kiln_auto(KilnSample) sample = kiln_sample_new();
    g_autoptr(KilnDraft) draft = kiln_draft_new();
    g_autoptr(GError) error = NULL;

    sample->data = kiln_value_new(SIZE, 0);
    sample->frames = SIZE / sizeof(int16_t);
    for (uint32_t i = 0; i < COPIES; i++)
        kiln_list_append(&song->samples, KILN_REF(sample));
    g_assert_false(kiln_draft_write(draft, song, &note, &error));
    g_assert_cmpstr(error->message, ==, "The samples would make the file larger than 1 GiB");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/drafts/left-behind", test_left_behind);
    g_test_add_func("/drafts/more-than-the-format-holds", test_more_than_the_format_holds);
    g_test_add_func("/drafts/fixture", test_fixture);
    g_test_add_func("/drafts/no-place", test_no_place);
    g_test_add_func("/drafts/killed-while-saving", test_killed_while_saving);
    g_test_add_func("/drafts/more-than-any-file-holds", test_more_than_any_file_holds);
    return g_test_run();
}
