/* What the tests of the pattern editor, the order list and the piano roll share. */
#pragma once

#include "tests/edit/check.h"
#include "tests/ui/harness.h"
#include "ui/pattern/view.h"

enum { NOTE, INSTRUMENT, VOLUME, CODE, VALUE };

static KilnWindow *window;
static KilnSession *session;
static KilnPatternView *view;
static GString *messages;

static inline void on_message(G_GNUC_UNUSED KilnSession *sender, const char *text)
{
    g_string_append_printf(messages, "%s\n", text);
}

static inline void show_song(const KilnSong *shown)
{
    window = test_ui_show(shown);
    session = kiln_window_get_session(window);
    view = test_find(window, KILN_TYPE_PATTERN_VIEW, NULL);
    g_assert_true(gtk_widget_has_focus(GTK_WIDGET(view)));
    g_string_truncate(messages, 0);
    g_signal_connect(session, "message", G_CALLBACK(on_message), NULL);
}

/* Shows three orders of 64 rows, with `rows` at the top of the first channel. */
static inline void show(const char *rows)
{
    kiln_auto(KilnSong) song = song_of_orders(3, 64);

    test_song_add_instrument(song, KILN_TYPE_GAME_BOY);
    test_song_write(song, 0, 0, rows);
    show_song(song);
}

static inline const KilnSong *song(void)
{
    return kiln_session_get_song(session);
}

static inline void point_at_box(gpointer widget, graphene_rect_t box)
{
    test_point(widget, box.origin.x + box.size.width / 2, box.origin.y + box.size.height / 2);
}

static inline void point_at(KilnCursor where)
{
    point_at_box(view, kiln_pattern_view_get_spot_bounds(view, where));
}

static inline uint32_t pattern_at(uint32_t channel, uint32_t order)
{
    return song()->subsongs[0]->tracks[channel]->orders[order];
}
