/* Prints the processor time that each song takes to open, and to start from its last order. */
#include "core/format/format.h"
#include "core/play/player.h"
#include "tests/bench/meter.h"

enum { RATE = 48000 };

static bool measure(const char *path, GError **error)
{
    g_autofree char *name = g_path_get_basename(path);
    g_auto(KilnLoaded) loaded = { 0 };
    const double start = bench_processor_ms();

    if (!kiln_format_load(path, &loaded, error))
        return false;

    kiln_auto(const KilnScore) score = kiln_score_new(loaded.song, NULL);
    const double opened = bench_processor_ms();
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, RATE);
    const uint32_t last = kiln_grid_order_count(loaded.song, 0, 0) - 1;

    kiln_player_log_registers(player); /* as live sound does */
    kiln_player_seek(player, kiln_grid_order_start(loaded.song, 0, 0, last));
    g_print("%6.1f ms to open %6.1f ms to start from the last order  %s\n", opened - start,
            bench_processor_ms() - opened, name);
    return true;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        g_autoptr(GError) error = NULL;

        if (!measure(argv[i], &error)) {
            g_printerr("%s: %s\n", argv[i], error->message);
            return 1;
        }
    }
    return 0;
}
