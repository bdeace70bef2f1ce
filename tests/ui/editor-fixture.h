/* What the tests of the instrument editor share. */
#pragma once

#include "tests/ui/fixture.h"
#include "ui/instrument/editor.h"
#include "ui/widgets/field.h"

static KilnWindow *window;
static KilnSession *session;
static GtkWidget *editor;

/* Takes over the song, and shows its Instrument page. */
static inline void show_editor(const KilnSong *song)
{
    window = test_ui_show(song);
    session = kiln_window_get_session(window);
    kiln_value_unref(song);
    test_keys("alt+2");
    editor = test_find(window, KILN_TYPE_INSTRUMENT_EDITOR, NULL);
}

static inline const KilnInstrument *instrument(void)
{
    return song_in(window)->instruments[kiln_session_get_instrument(session)];
}

static inline gpointer find(GType type, const char *name)
{
    gpointer widget = test_find(editor, type, name);

    g_assert_nonnull(widget);
    return widget;
}

/* Chooses from a field's list with the pointer. */
static inline void pick(const char *key, const char *item)
{
    GtkWidget *list = test_find(find(KILN_TYPE_FIELD_CONTROL, key), GTK_TYPE_DROP_DOWN, NULL);

    test_click(list);
    TEST_WAIT(test_find(list, GTK_TYPE_POPOVER, NULL));
    test_click(test_find_text(test_find(list, GTK_TYPE_POPOVER, NULL), item));
    TEST_WAIT(!test_find(list, GTK_TYPE_POPOVER, NULL));
    test_ui_settle();
}
