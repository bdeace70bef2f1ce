/*
 * A slider with its name and number inside. The number can be typed. It takes the wheel only
 * with the focus or with Ctrl, so scrolling a page of them changes nothing.
 *
 * Signal: "edited" (int value), only for what the user does.
 */
#pragma once

#include "core/catalog/field.h"
#include "ui/session.h"

#define KILN_TYPE_SLIDER (kiln_slider_get_type())
G_DECLARE_FINAL_TYPE(KilnSlider, kiln_slider, KILN, SLIDER, GtkWidget)

/* The session is told where a gesture ends, and what was wrong with a typed number. */
GtkWidget *kiln_slider_new(KilnSession *session);
/* Shows the value even if it is out of range. Abandons any typing. */
void kiln_slider_show(KilnSlider *self, const KilnField *field, int32_t value);
