#include "tests/cli/run.h"

#include "tests/support/files.h"

#include <sys/wait.h>

char *run(int status, const char *error_pattern, const char *const *arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *program = g_canonicalize_filename(g_getenv("KILN_CLI"), NULL);
    g_autofree char *folder = test_scratch_path("."), *errors = NULL;
    char *output = NULL;
    int result = 0;

    g_strv_builder_add(builder, program);
    g_strv_builder_addv(builder, (const char **)arguments);

    g_auto(GStrv) argv = g_strv_builder_end(builder);

    g_assert_true(g_spawn_sync(folder, argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, &errors,
                               &result, NULL));
    test_assert_match(errors, error_pattern);
    g_assert_true(WIFEXITED(result));
    g_assert_cmpint(WEXITSTATUS(result), ==, status);
    return output;
}

void assert_output(char *output, const char *pattern)
{
    test_assert_match(output, pattern);
    g_free(output);
}
