/* The Sample page: the editor of the current sample. */
#pragma once

#include "ui/assets/page.h"

#define KILN_TYPE_SAMPLE_EDITOR (kiln_sample_editor_get_type())
G_DECLARE_FINAL_TYPE(KilnSampleEditor, kiln_sample_editor, KILN, SAMPLE_EDITOR, KilnAssetPage)

GtkWidget *kiln_sample_editor_new(KilnSession *session);
