/* Usage: limits PERCENT. Measures a song of that share of the largest that the format can hold. */
#include "core/edit/document.h"
#include "core/edit/pattern/entry.h"
#include "core/format/format.h"
#include "core/play/player.h"
#include "tests/bench/meter.h"

#include <malloc.h>
#include <math.h>

enum { SN76489 = 0x03, SAMPLE_BYTES = 1000000, UNDO_STEPS = 100000, KEYSTROKES = 1000 };

static const KilnPattern *pattern_new(GRand *dice, int32_t instruments)
{
    KilnCell rows[KILN_MAX_ROWS] = { 0 };

    for (KilnCell *cell = rows; cell < rows + KILN_MAX_ROWS; cell++) {
        kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_NOTE_C0 + g_rand_int_range(dice, 24, 72));
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, g_rand_int_range(dice, 0, instruments));
        kiln_cell_set(cell, KILN_COLUMN_VOLUME, g_rand_int_range(dice, 0, 16));
    }
    return kiln_pattern_new("", rows, KILN_MAX_ROWS);
}

static const KilnSample *sample_new(GRand *dice)
{
    KilnSample *sample = kiln_sample_new();
    int16_t *levels = kiln_value_new(SAMPLE_BYTES, 0);
    const double pitch = g_rand_double_range(dice, 0.01, 0.1);

    sample->frames = SAMPLE_BYTES / sizeof *levels;
    for (uint32_t i = 0; i < sample->frames; i++)
        levels[i] = (int16_t)(20000 * sin(i * pitch) + g_rand_int_range(dice, -100, 100));
    sample->data = (const uint8_t *)levels;
    return sample;
}

/* All of the chips, channels and rows, and a share of the orders, instruments and samples. */
static const KilnSong *song_new(uint32_t percent)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnSubsong *subsong = kiln_subsong_new(KILN_MAX_CHANNELS);
    const uint16_t count = (uint16_t)((KILN_MAX_ORDERS * percent + 50) / 100);

    for (uint32_t i = 0; i < KILN_MAX_CHIPS; i++)
        kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(SN76489)));
    for (uint32_t i = 0; i < count; i++)
        kiln_list_append(&song->instruments, kiln_instrument_new(KILN_TYPE_SN76489));
    for (uint32_t i = 0; i < percent; i++)
        kiln_list_append(&song->samples, sample_new(dice));
    subsong->row_count = KILN_MAX_ROWS;
    subsong->order_count = count;
    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        for (uint32_t order = 0; order < count; order++) {
            track->orders[order] = (uint8_t)order;
            kiln_track_set_pattern(track, order, pattern_new(dice, count));
        }
    }
    kiln_list_append(&song->subsongs, subsong);
    return song;
}

/* As in the window: the edit, the history, and the score for the audio thread. */
static void type_notes(KilnDocument *document, const KilnScore **score, uint32_t count)
{
    const uint32_t rows = kiln_grid_row_count((*score)->song, 0);

    for (uint32_t i = 0; i < count; i++) {
        KilnCursor cursor = { .row = i * 7919 % rows, .channel = i % KILN_MAX_CHANNELS };

        kiln_document_commit(document,
                             kiln_edit_note(kiln_document_get_song(document), &cursor,
                                            (uint8_t)(i % KILN_NOTES), 0, 1, NULL),
                             &(KilnStep){ .name = "Enter note" });
        KILN_TAKE(score, kiln_score_new(kiln_document_get_song(document), *score));
    }
}

static GBytes *save(uint32_t percent)
{
    kiln_auto(const KilnSong) song = song_new(percent);
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    const double start = bench_processor_ms();
    GBytes *file = kiln_format_find("fur")->write(song, losses, NULL);

    g_print("%3u %% of the limits: saves in %.0f ms, ", percent, bench_processor_ms() - start);
    return file;
}

static double used_mb(void)
{
    const struct mallinfo2 heap = mallinfo2();

    return (double)(heap.uordblks + heap.hblkhd) / 1e6;
}

int main(int argc, char **argv)
{
    g_autoptr(GBytes) file =
        save(argc > 1 ? (uint32_t)CLAMP(strtol(argv[1], NULL, 10), 1, 100) : 100);
    g_auto(KilnLoaded) loaded = { 0 };
    const double memory = used_mb();
    double start = bench_processor_ms();

    if (!kiln_format_read(g_bytes_get_data(file, NULL), g_bytes_get_size(file), &loaded, NULL))
        return 1;

    kiln_auto(const KilnScore) score = kiln_score_new(loaded.song, NULL);
    g_autoptr(KilnDocument) document = kiln_document_new(loaded.song);

    g_print("opens in %.0f ms, holds %.0f MB, ", bench_processor_ms() - start, used_mb() - memory);
    start = bench_processor_ms();
    type_notes(document, &score, KEYSTROKES);
    g_print("%.2f ms a keystroke; ", (bench_processor_ms() - start) / KEYSTROKES);
    type_notes(document, &score, UNDO_STEPS - KEYSTROKES);

    /* The song itself has grown apart from the saved one, which is not the history's doing. */
    const double with_history = used_mb();

    g_clear_object(&document);
    g_print("the history of %d steps holds %.0f MB\n", UNDO_STEPS, with_history - used_mb());
    return 0;
}
