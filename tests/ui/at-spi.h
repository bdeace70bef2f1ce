/*
 * What a screen reader sees: a private accessibility bus with at-spi2-core's registry, and a client
 * of it. The window runs in the same process, so the client waits by running the main loop.
 */
#pragma once

#include <glib.h>

/* For test_ui_init_with(). */
const char *const *test_at_spi_bus(void);

/*
 * Walks Kiln's tree from the registry down. Gives a line for each control without a name, with the
 * way to it, and adds the number of controls that no earlier walk has met to `*controls`.
 */
char *test_at_spi_find_unnamed(guint *controls);

/* "Name: description" of what has the focus. */
char *test_at_spi_read_focus(void);
