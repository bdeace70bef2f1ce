/*
 * What a screen reader sees: a private accessibility bus with at-spi2-core's registry, and a client
 * of it. The window runs in the same process, so the client waits by running the main loop.
 */
#pragma once

#include <glib.h>

/* For test_ui_init_with(). */
const char *const *test_at_spi_bus(void);

/*
 * Walks the tree of the newest window, hidden pages too, and counts its controls. Gives a line for
 * each that has no name.
 */
char *test_at_spi_find_unnamed(guint *controls);

/* Begins to follow the events of the focus and of descriptions. */
void test_at_spi_listen(void);
/* "Name: description" of what has the focus, the latter as it was last announced. */
char *test_at_spi_last_heard(void);
