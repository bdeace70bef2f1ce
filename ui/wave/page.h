/* The Wave page: the editor of the current wavetable. */
#pragma once

#include "ui/assets/page.h"

#define KILN_TYPE_WAVE_PAGE (kiln_wave_page_get_type())
G_DECLARE_FINAL_TYPE(KilnWavePage, kiln_wave_page, KILN, WAVE_PAGE, KilnAssetPage)

GtkWidget *kiln_wave_page_new(KilnSession *session);
