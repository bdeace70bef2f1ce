/*
 * The libFuzzer target of the reader that KILN_FUZZ_READER names; without it, lists the readers.
 * Some of the files that it accepts are also saved, opened again, played and exported.
 */
#include "core/format/format.h"
#include "core/song/validate.h"
#include "tests/support/ordeal.h"

#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const KilnFormat *format;

int LLVMFuzzerInitialize(G_GNUC_UNUSED int *argc, G_GNUC_UNUSED char ***argv) /* NOLINT */
{
    const char *name = g_getenv("KILN_FUZZ_READER");

    format = name ? kiln_format_find(name) : NULL;
    if (format && format->read)
        return 0;
    /* Formats that share a reader are neighbours. Sound files are read by libsndfile. */
    for (size_t i = 0; i < kiln_format_count(); i++)
        if (kiln_format_at(i)->read && kiln_format_at(i)->read != kiln_format_find("wav")->read &&
            (i == 0 || kiln_format_at(i)->read != kiln_format_at(i - 1)->read))
            g_print("%s\n", kiln_format_at(i)->name);
    exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
}

static void save_and_reopen(const KilnLoaded *loaded)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) saved = loaded->format->write(loaded->song, losses, NULL);
    g_auto(KilnLoaded) again = { 0 };

    if (saved)
        kiln_format_read(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), &again, &error);
    g_assert_no_error(error);
}

static void use_song(const KilnSong *song)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(kiln_song_channel_count(song));

    test_ordeal_play(song, NULL, 0.05, dice);
    test_ordeal_preview(song, dice);
    test_ordeal_export(song, 0.02);
}

static bool is_chosen(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);

    return g_bytes_hash(bytes) % 3 == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_auto(KilnLoaded) loaded = { .format = format };
    g_autoptr(GError) error = NULL;

    if (size == 0 || (format->probe && !format->probe(data, size)))
        return 0;
    if (!format->read(data, size, &loaded, &error) || !kiln_song_validate(loaded.song, &error)) {
        g_assert_nonnull(error);
        return 0;
    }
    /* The rest costs many times as much as reading, so it is for a share of the inputs. */
    if (!is_chosen(data, size))
        return 0;
    if (loaded.format->write && format->probe)
        save_and_reopen(&loaded);
    if (loaded.format->content == KILN_CONTENT_SONG)
        use_song(loaded.song);
    return 0;
}
