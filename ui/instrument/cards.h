/* The cards of the settings page that are more than a form. */
#pragma once

#include "ui/instrument/form.h"

/* The operators of an FM voice, side by side in the order that musicians number them. */
GtkWidget *kiln_operator_cards_new(KilnSubject *subject);
/* A hardware sequence as a list of steps. */
GtkWidget *kiln_steps_card_new(KilnSubject *subject, const KilnPart *part);
/* The sample map, an octave at a time. */
GtkWidget *kiln_sample_map_card_new(KilnSubject *subject, const KilnPart *part);
/* A table of numbers, drawn like a macro. */
GtkWidget *kiln_table_card_new(KilnSubject *subject, const KilnPart *part);

/* Every setting of the subject's present type; NULL if the type has none. */
GtkWidget *kiln_settings_page_new(KilnSubject *subject);

/* A row of a list: a short name, and a form beside it. Visible whenever the form is. */
GtkWidget *kiln_form_row_new(GtkWidget *name, KilnForm *form);
