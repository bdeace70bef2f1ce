/*
 * Prints the processor time that each song takes to read, and to start from its last order: as it
 * was opened, with bookmarks, and without, as after an edit near its top.
 */
#include "core/format/format.h"
#include "core/play/bookmarks.h"
#include "tests/bench/meter.h"

enum { RATE = 48000 };

static double start_ms(const KilnScore *score, bool bookmarked)
{
    static const atomic_bool never;
    const KilnPerformance what = { score, 0, RATE };
    const uint32_t last = kiln_grid_order_count(score->song, 0, 0) - 1;
    g_autoptr(KilnBookmarks) bookmarks = kiln_bookmarks_new();

    if (bookmarked)
        kiln_bookmarks_spread(bookmarks, what, &never);

    const double start = bench_processor_ms();

    kiln_player_free(
        kiln_bookmarks_start(bookmarks, what, kiln_grid_order_start(score->song, 0, 0, last)));
    return bench_processor_ms() - start;
}

static bool measure(const char *path, GError **error)
{
    g_autofree char *name = g_path_get_basename(path);
    g_auto(KilnLoaded) loaded = { 0 };
    const double start = bench_processor_ms();

    if (!kiln_format_load(path, &loaded, error))
        return false;

    kiln_auto(const KilnScore) score = kiln_score_new(loaded.song, NULL);

    g_print("%6.1f ms to read, ", bench_processor_ms() - start);
    g_print("%6.1f to start from the last order, ", start_ms(score, true));
    g_print("%6.1f without bookmarks  %s\n", start_ms(score, false), name);
    return true;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    return bench_each_song(argv, measure);
}
