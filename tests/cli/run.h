/* Runs kiln-cli in the test's scratch folder. */
#pragma once

#include <glib.h>

/* Asserts the exit status and what standard error matches, and returns standard output. */
char *run(int status, const char *error_pattern, const char *const *arguments);

#define RUN(status, errors, ...) run(status, errors, (const char *const[]){ __VA_ARGS__, NULL })

/* Frees `output`. */
void assert_output(char *output, const char *pattern);
