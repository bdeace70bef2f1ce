/* What the tests of edits share. */
#pragma once

#include "core/base/error.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/selection.h"
#include "tests/support/song.h"

#include <string.h>

enum { GAME_BOY = 0x04, YM2612 = 0x83 };

/* Asserts that a pattern of the first subsong holds these rows, as test_song_write() takes them. */
#define ASSERT_ROWS(song, channel, pattern, rows)                                                  \
    g_assert_true(holds_rows(song, channel, pattern, rows))

static inline bool holds_rows(const KilnSong *song, uint32_t channel, uint32_t pattern,
                              const char *rows)
{
    kiln_auto(KilnSong) expected = kiln_song_draft(song);

    test_song_write(expected, channel, pattern, rows);
    return kiln_value_equal(kiln_track_pattern(song->subsongs[0]->tracks[channel], pattern),
                            kiln_track_pattern(expected->subsongs[0]->tracks[channel], pattern));
}

/* A Game Boy song whose order n plays pattern n on every channel. */
static inline KilnSong *song_of_orders(uint16_t orders, uint16_t rows)
{
    KilnSong *song = test_song_new(GAME_BOY);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->order_count = orders;
    subsong->row_count = rows;
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++)
        for (uint32_t order = 0; order < orders; order++)
            kiln_subsong_own_track(subsong, channel)->orders[order] = (uint8_t)order;
    return song;
}

static inline KilnCursor spot(uint32_t row, uint32_t channel, uint32_t column)
{
    return (KilnCursor){ .row = row, .channel = channel, .column = column };
}

static inline KilnSelection just(KilnCursor cursor)
{
    return kiln_selection_between(cursor, cursor);
}

#define ASSERT_SPOT(cursor, at_row, at_channel, at_column)                                         \
    do {                                                                                           \
        const KilnCursor found = (cursor);                                                         \
        g_assert_cmpuint(found.row, ==, at_row);                                                   \
        g_assert_cmpuint(found.channel, ==, at_channel);                                           \
        g_assert_cmpuint(found.column, ==, at_column);                                             \
    } while (0)

/* `edit` is a call that is given &error. */
#define ASSERT_REFUSED(edit, words)                                                                \
    do {                                                                                           \
        g_autoptr(GError) error = NULL;                                                            \
        g_assert_null(edit);                                                                       \
        g_assert_cmpstr(strstr(error->message, words) ? (words) : error->message, ==, words);      \
    } while (0)

static inline const KilnSong *paste_plainly(const KilnSong *song, KilnCursor at, const char *text,
                                            GError **error)
{
    return kiln_edit_paste(song, at, text, (KilnPasting){ KILN_PASTE_PLAIN, KILN_EMPTY },
                           &(KilnPasted){ 0 }, error);
}
