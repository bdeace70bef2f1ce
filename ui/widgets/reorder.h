/* Dragging a widget onto one of its siblings. */
#pragma once

#include "ui/session.h"

/* The places count among the children of the item's parent. */
typedef void (*KilnDropFunc)(GtkWidget *item, uint32_t from, uint32_t to);

/* `grip` is the part of `item` to drag by. The sibling under the pointer has the class "target". */
void kiln_make_reorderable(KilnSession *session, GtkWidget *item, GtkWidget *grip,
                           KilnDropFunc drop);
