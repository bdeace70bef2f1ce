/* The small forms and windows in which tools ask for their settings. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct KilnPrompt KilnPrompt;
typedef void (*KilnAnswered)(GtkWidget *owner, const KilnPrompt *prompt, int32_t amount);

/* A dialog of fields. `answered` is called if the user accepts while `owner` is in its window. */
KilnPrompt *kiln_prompt_new(GtkWidget *owner, const char *heading, KilnAnswered answered,
                            int32_t amount);
/* Each adds a field, which starts from *value and leaves the answer there. */
void kiln_prompt_number(KilnPrompt *prompt, const char *label, int32_t *value, int32_t min,
                        int32_t max);
void kiln_prompt_hex(KilnPrompt *prompt, const char *label, int32_t *value, int32_t max);
/* A field of any other kind, which is then found by its place among the fields. */
void kiln_prompt_add(KilnPrompt *prompt, const char *label, GtkWidget *control);
gpointer kiln_prompt_control(const KilnPrompt *prompt, uint32_t index);
/* For a body, another label on the "apply" response, or data that lives as long as the prompt. */
AdwMessageDialog *kiln_prompt_dialog(const KilnPrompt *prompt);
void kiln_prompt_show(KilnPrompt *prompt);

GtkWidget *kiln_hex_spin_new(int32_t value, int32_t min, int32_t max);
GtkWidget *kiln_form_switch_new(bool active);
GtkWidget *kiln_form_label_new(const char *text);
GtkWidget *kiln_form_heading_new(const char *text);
/* Gives a control in a table the accessible name of its row and column. */
void kiln_form_name(GtkWidget *control, const char *row, const char *column);
/* A tool window with a margin round its form. */
GtkWindow *kiln_form_window_new(GtkWindow *parent, const char *title, GtkWidget *form);
