/*
 * Tests of the real window. The application runs inside the test, which can therefore find widgets
 * and read the song, while xdotool supplies real keys and pointer moves. Each test program has an
 * X server, a window manager and a home folder of its own, and any warning fails it.
 */
#pragma once

#include "ui/window/window.h"

/* In place of g_test_init(), g_test_add_func() and g_test_run(). Windows go after each test. */
void test_ui_init(int *argc, char ***argv);
/*
 * The same, with one more program on the desktop. `service` gives its command line, and may change
 * the environment. The program prints a line when it is ready.
 */
void test_ui_init_with(int *argc, char ***argv, const char *const *(*service)(void));
void test_ui_add(const char *path, void (*test)(void));
int test_ui_run(void);
/* For a program that runs no tests: removes the private home folder. */
void test_ui_clean_up(void);

/* A path in the private home folder; free it. */
char *test_ui_path(const char *name);

/* A window that has the keyboard focus, showing the song, or with NULL the start page. */
KilnWindow *test_ui_show(const KilnSong *song);
/* Waits until a window of that type other than `except` has the focus and is drawn. */
gpointer test_ui_wait_for_window(GType type, gpointer except);
/* Waits until what has happened so far is handled and drawn. */
void test_ui_settle(void);
/* From now on that ends with the next frame, and does not wait for the main loop to go idle. */
void test_ui_hurry(void);

/* Runs the main loop until the condition holds. The test fails if it never does. */
#define TEST_WAIT(condition)                                                                       \
    for (const gint64 since = g_get_monotonic_time(); !(condition);)                               \
    test_ui_wait_step(since, G_STRLOC ": " #condition)
void test_ui_wait_step(gint64 since, const char *what);

/* Input. Each call returns once the window has handled it. */
void test_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Keys by xdotool's names, parted by spaces: "ctrl+s Return". */
void test_keys(const char *keys);
void test_type(const char *text);
/* Moves the pointer to a point of a widget. */
void test_point(gpointer widget, double x, double y);
void test_click(gpointer widget);
void test_drag(gpointer widget, double x, double y, double to_x, double to_y);

/* The first widget on screen of that type, and with that widget name unless it is NULL. */
gpointer test_find(gpointer root, GType type, const char *name);
/* The first label on screen whose text contains `text`. Both give NULL if there is none. */
GtkLabel *test_find_text(gpointer root, const char *text);

/* Waits for a message dialog that shows `text`, and clicks the button with that label. */
void test_answer(const char *text, const char *button);
/* Waits for the file dialog, and types the path into it. */
void test_choose_file(const char *path);
