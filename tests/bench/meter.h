/* What the benchmarks measure with. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline double bench_clock_ms(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static inline double bench_wall_ms(void)
{
    return bench_clock_ms(CLOCK_MONOTONIC);
}

/* Of all threads. */
static inline double bench_processor_ms(void)
{
    return bench_clock_ms(CLOCK_PROCESS_CPUTIME_ID);
}

static inline double bench_resident_mb(void)
{
    g_autofree char *status = NULL;

    g_file_get_contents("/proc/self/status", &status, NULL, NULL);
    return strtod(strstr(status, "VmRSS:") + strlen("VmRSS:"), NULL) * 1024 / 1e6;
}

/* The main() of a benchmark whose arguments are songs. It stops at the first that fails. */
static inline int bench_each_song(char **argv, bool (*measure)(const char *path, GError **error))
{
    while (*++argv) {
        g_autoptr(GError) error = NULL;

        if (!measure(*argv, &error)) {
            g_printerr("%s: %s\n", *argv, error->message);
            return 1;
        }
    }
    return 0;
}
