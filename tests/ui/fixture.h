/* Shorthands for the tests of the window as a whole. */
#pragma once

#include "core/edit/new-song.h"
#include "tests/ui/harness.h"

enum { C3 = KILN_NOTE_C0 + 36 };

/* A new song for one of the start page's systems, in a window with the focus. */
static inline KilnWindow *show_new(const char *system)
{
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find(system));

    return test_ui_show(song);
}

static inline const KilnSong *song_in(KilnWindow *window)
{
    return kiln_session_get_song(kiln_window_get_session(window));
}

static inline bool is_modified(KilnWindow *window)
{
    return kiln_document_is_modified(kiln_session_get_document(kiln_window_get_session(window)));
}

/* In the first channel. */
static inline int32_t note_in_row(const KilnSong *song, uint32_t row)
{
    return kiln_cell_get(kiln_grid_place(song, 0, 0, row).cell, KILN_COLUMN_NOTE);
}

static inline const char *page_of(KilnWindow *window)
{
    return gtk_stack_get_visible_child_name(
        gtk_stack_switcher_get_stack(test_find(window, GTK_TYPE_STACK_SWITCHER, NULL)));
}

/* A right click opens a menu with that item, but only once the button is up. */
static inline void assert_context_menu(KilnWindow *window, gpointer widget, const char *item)
{
    test_point(widget, 10, 10);
    test_xdotool("mousedown 3");
    g_assert_null(test_find(window, GTK_TYPE_POPOVER_MENU, NULL));
    test_xdotool("mouseup 3");
    TEST_WAIT(test_find(window, GTK_TYPE_POPOVER_MENU, NULL));
    g_assert_nonnull(test_find_text(test_find(window, GTK_TYPE_POPOVER_MENU, NULL), item));
    test_keys("Escape");
}
