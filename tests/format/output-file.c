/* Saving is atomic: whatever goes wrong, the old file stays and no litter is left. */
#include "core/base/file.h"
#include "tests/support/files.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SUCCEEDS = -1, NOBODY = 65534 };

static void save(const char *path, const char *text, int code)
{
    g_autoptr(GBytes) content = g_bytes_new(text, strlen(text));
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(kiln_file_write(path, content, &error), ==, code == SUCCEEDS);
    if (code != SUCCEEDS)
        g_assert_error(error, G_FILE_ERROR, code);
}

static void assert_alone(const char *path, const char *content)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);

    test_assert_file(path, content);
    g_assert_nonnull(g_dir_read_name(entries));
    g_assert_null(g_dir_read_name(entries));
}

static void test_replaces_and_keeps_mode(void)
{
    g_autofree char *path = test_scratch_path("песня.fur");
    struct stat status;

    save(path, "the first version", SUCCEEDS);
    g_assert_cmpint(chmod(path, 0640), ==, 0);
    save(path, "second", SUCCEEDS);
    assert_alone(path, "second");
    g_assert_cmpint(stat(path, &status), ==, 0);
    g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void test_links_stay_links(void)
{
    g_autofree char *link = test_scratch_path("link"), *target = test_scratch_path("target");
    g_autofree char *loop = test_scratch_path("loop");

    g_assert_cmpint(symlink("target", link), ==, 0);
    save(link, "made", SUCCEEDS);
    save(link, "replaced", SUCCEEDS);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    test_assert_file(target, "replaced");
    g_assert_cmpint(symlink("loop", loop), ==, 0);
    save(loop, "never", G_FILE_ERROR_LOOP);
}

static void test_abandoned(void)
{
    g_autofree char *path = test_scratch_path("song");

    save(path, "old", SUCCEEDS);

    KilnOutputFile *file = kiln_output_file_open(path, NULL);

    g_assert_cmpint(write(kiln_output_file_descriptor(file), "new", 3), ==, 3);
    test_assert_file(path, "old");
    kiln_output_file_free(file);
    assert_alone(path, "old");
}

static void test_no_room(void)
{
    g_autofree char *path = test_scratch_path("song");
    struct rlimit usual;

    save(path, "old", SUCCEEDS);
    signal(SIGXFSZ, SIG_IGN);
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 4, usual.rlim_max }), ==, 0);
    save(path, "longer than the limit", G_FILE_ERROR_FAILED);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    assert_alone(path, "old");
}

static void test_bad_places(void)
{
    g_autofree char *folder = test_scratch_path("."), *missing = test_scratch_path("no/song");

    save(folder, "new", G_FILE_ERROR_ISDIR);
    save(missing, "new", G_FILE_ERROR_NOENT);
    save("", "new", G_FILE_ERROR_NOENT);
}

/* Permissions do not bind root, so root tries as somebody else. */
static void test_protected(void)
{
    g_autofree char *folder = g_dir_make_tmp("kiln-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "song", NULL);
    const bool root = geteuid() == 0;

    save(path, "old", SUCCEEDS);
    g_assert_cmpint(chmod(path, 0444) | chmod(folder, 0777), ==, 0);
    if (root && seteuid(NOBODY) != 0)
        g_test_skip("There is no other user to be");
    else
        save(path, "new", G_FILE_ERROR_ACCES);
    if (root)
        g_assert_cmpint(seteuid(0), ==, 0);
    assert_alone(path, "old");
    g_assert_cmpint(unlink(path) | rmdir(folder), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/output-file/replaces", test_replaces_and_keeps_mode);
    g_test_add_func("/output-file/links", test_links_stay_links);
    g_test_add_func("/output-file/abandoned", test_abandoned);
    g_test_add_func("/output-file/no-room", test_no_room);
    g_test_add_func("/output-file/bad-places", test_bad_places);
    g_test_add_func("/output-file/protected", test_protected);
    return g_test_run();
}
