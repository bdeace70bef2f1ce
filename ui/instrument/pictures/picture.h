/* The widget that shows a scene, and lets its handles be worked by pointer, wheel and keys. */
#pragma once

#include "ui/instrument/pictures/scene.h"
#include "ui/instrument/subject.h"

#define KILN_TYPE_PICTURE (kiln_picture_get_type())
G_DECLARE_FINAL_TYPE(KilnPicture, kiln_picture, KILN, PICTURE, GtkWidget)

/* It hides itself while none of its fields apply. */
GtkWidget *kiln_picture_new(KilnSubject *subject, const KilnPainter *painter, uint32_t record);
void kiln_picture_show_record(KilnPicture *self, uint32_t record);
/* Where the handle for that field lies, or its choice of `value`. False if it has none. */
bool kiln_picture_locate(KilnPicture *self, KilnFieldRef ref, int32_t value, KilnSpot *spot);
