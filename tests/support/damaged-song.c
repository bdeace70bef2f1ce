#include "tests/support/damaged-song.h"

#include "tests/support/files.h"

enum { ATTEMPTS = 120, HEAD = 2048 };

const KilnSong *test_damaged_song(const KilnSong *song, GRand *dice)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) saved = kiln_format_for_song(song)->write(song, losses, NULL);
    g_autoptr(GByteArray) file = song->dialect == KILN_DIALECT_FURNACE
                                     ? test_inflate(saved)
                                     : g_bytes_unref_to_array(g_bytes_ref(saved));
    const KilnSong *damaged = NULL;

    /* Each change stays if the file still loads. Half lie at the start, where the settings are. */
    for (uint32_t i = 0; i < ATTEMPTS; i++) {
        const uint32_t reach = i % 2 ? file->len : MIN(file->len, (uint32_t)HEAD);
        uint8_t *byte = &file->data[g_rand_int_range(dice, 0, (int32_t)reach)];
        const uint8_t before = *byte;
        g_auto(KilnLoaded) loaded = { 0 };

        *byte = (uint8_t)g_rand_int(dice);
        if (kiln_format_read(file->data, file->len, &loaded, NULL))
            KILN_TAKE(&damaged, KILN_REF(loaded.song));
        else
            *byte = before;
    }
    g_assert_false(!damaged || kiln_value_equal(damaged, song));
    return damaged;
}
