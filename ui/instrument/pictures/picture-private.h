/* What the files of the picture widget share. */
#pragma once

#include "ui/instrument/pictures/picture.h"

struct _KilnPicture {
    GtkWidget parent;
    KilnSubject *subject;
    const KilnPainter *painter;
    uint32_t record;
    KilnHandle current, hovered; /* without fields if there is none */
    bool dragging;
    const KilnInstrument *at_press; /* while a dot is dragged */
    KilnSpot last;                  /* where a sweep has got to */
    double wheel;
};

/* Runs the painter on the instrument as it is. `cr` may be NULL. */
void kiln_picture_compose(KilnPicture *self, cairo_t *cr, KilnScene *scene);
void kiln_picture_take_input(KilnPicture *self);
