/* The parts of the settings page that are more than a form and a picture. */
#pragma once

#include "ui/instrument/form.h"

/* Every setting of the subject's present type, and the scope. */
GtkWidget *kiln_settings_page_new(KilnSubject *subject);

#define KILN_TYPE_OPERATOR_CARD (kiln_operator_card_get_type())
G_DECLARE_FINAL_TYPE(KilnOperatorCard, kiln_operator_card, KILN, OPERATOR_CARD, GtkBox)

/* An FM operator, by the position that musicians give it. Its siblings are to be the others. */
GtkWidget *kiln_operator_card_new(KilnSubject *subject, uint32_t position);
/* A hardware sequence as a list of steps. */
GtkWidget *kiln_steps_card_new(KilnSubject *subject, const KilnPart *part);
/* The sample map, as ranges on a piano. */
GtkWidget *kiln_sample_map_card_new(KilnSubject *subject, const KilnPart *part);
/* The SID3's filters, one at a time. */
GtkWidget *kiln_filters_card_new(KilnSubject *subject, const KilnPart *part);

/* The sample that the instrument plays; hidden if it has none, or many. */
GtkWidget *kiln_sample_outline_new(KilnSubject *subject);
GtkWidget *kiln_drum_kit_button_new(KilnSubject *subject);
/* The wave synthesizer at work. */
GtkWidget *kiln_wave_synth_view_new(KilnSubject *subject);
