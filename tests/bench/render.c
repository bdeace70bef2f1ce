/* Prints how many times faster than real time each song renders: the best of a few runs. */
#include "core/export/render.h"
#include "core/format/format.h"
#include "core/play/player.h"
#include "tests/bench/meter.h"

enum { RATE = 44100, BLOCK = 256, RUNS = 5 };

/* The first pass, in blocks of the size that the sound device asks for. */
static double speed(const KilnScore *score)
{
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, RATE);
    const double start = bench_processor_ms();
    float block[2 * BLOCK];
    uint64_t frames = 0;

    while (kiln_player_state(player) == KILN_PLAYING)
        frames += kiln_player_render(player, block, BLOCK);
    return (double)frames / RATE * 1000 / (bench_processor_ms() - start);
}

static bool measure(const char *path, GError **error)
{
    g_auto(KilnLoaded) loaded = { 0 };
    double best = 0;

    if (!kiln_format_load(path, &loaded, error) || !kiln_render_check(loaded.song, 0, error))
        return false;

    kiln_auto(const KilnScore) score = kiln_score_new(loaded.song, NULL);
    g_autofree char *name = g_path_get_basename(path);

    for (uint32_t run = 0; run < RUNS; run++) {
        const double found = speed(score);

        best = MAX(best, found);
    }
    g_print("%6.0f times real time  %s\n", best, name);
    return true;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    return bench_each_song(argv, measure);
}
