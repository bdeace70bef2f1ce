/* The soak test's random steps. See soak.c. */
#pragma once

#include "tests/ui/harness.h"

typedef struct {
    GRand *dice;
    KilnWindow *window;
    GtkWindow *front; /* the window, or the dialog that lies over it */
} Soak;

typedef void SoakStep(Soak *soak);

static inline uint32_t soak_below(Soak *soak, size_t limit)
{
    return (uint32_t)g_rand_int_range(soak->dice, 0, (int32_t)limit);
}

#define SOAK_PICK(soak, array) ((array)[soak_below(soak, G_N_ELEMENTS(array))])

/* soak-screen.c */

/* The widgets on screen that take input, parents first. Free the array. */
GPtrArray *soak_widgets(gpointer root);
/* By a detailed name. */
void soak_activate(gpointer widget, const char *action);
/* Each dialog and menu goes, unless it may stay and the dice let it. */
void soak_find_front(Soak *soak, bool may_stay);

/* soak-commands.c: these are over when they return, so a seed repeats them. */
SoakStep soak_run_command, soak_run_window_action, soak_show_page, soak_move_cursor, soak_play_note;

/* soak-input.c: what these do depends on timing too. */
SoakStep soak_work_control, soak_press_key, soak_hold_key, soak_click, soak_drag;
/* Lets go of the keys that are held. */
void soak_release_keys(void);
