/*
 * The pattern editor and the piano roll, one at a time, under a bar of tools. It writes the notes
 * that are played, and gives the window the actions that belong to both.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_PATTERN_PAGE (kiln_pattern_page_get_type())
G_DECLARE_FINAL_TYPE(KilnPatternPage, kiln_pattern_page, KILN, PATTERN_PAGE, GtkWidget)

GtkWidget *kiln_pattern_page_new(KilnSession *session, GActionMap *actions);
/* Whichever of the two is shown. */
GtkWidget *kiln_pattern_page_get_editor(KilnPatternPage *self);
