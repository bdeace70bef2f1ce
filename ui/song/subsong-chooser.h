/* Chooses the subsong that is shown and played. Hidden in a song that has only one. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

#define KILN_TYPE_SUBSONG_CHOOSER (kiln_subsong_chooser_get_type())
G_DECLARE_FINAL_TYPE(KilnSubsongChooser, kiln_subsong_chooser, KILN, SUBSONG_CHOOSER, AdwBin)

GtkWidget *kiln_subsong_chooser_new(KilnSession *session);
