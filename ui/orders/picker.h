/* Choosing a range in a list of orders, dragging it, and the edits of what is chosen. */
#pragma once

#include "core/edit/orders/range.h"
#include "ui/session.h"
#include "ui/widgets/ink.h"

/* What the list's widget tells and does. */
typedef struct {
    /* The entry that the list's cursor is on, as a range of one. */
    KilnOrderRange (*current)(GtkWidget *list);
    /* The entry nearest to a point, likewise. */
    KilnOrderRange (*at)(GtkWidget *list, double x, double y);
    /* How many of a channel's entries can be moved. */
    uint32_t (*count)(GtkWidget *list, uint32_t channel);
    void (*choose)(GtkWidget *list, uint32_t channel, uint32_t index);
    /* Where some of a channel's entries are drawn. */
    KilnBox (*box)(GtkWidget *list, KilnOrderRange range);
} KilnOrderListing;

typedef struct KilnOrderPicker KilnOrderPicker;

/*
 * Gives the list its clicks and drags, and lasts as long as it does. The list has the signal
 * "menu-wanted", and above it the actions "orders.next-pattern" and "orders.previous-pattern".
 */
void kiln_order_picker_attach(GtkWidget *list, KilnSession *session,
                              const KilnOrderListing *listing);
/* Lets the panel around a list be asked for the list's picker too. */
void kiln_order_picker_share(gpointer list, gpointer panel);
KilnOrderPicker *kiln_order_picker_of(gpointer list);

/* What is selected, or else the entry under the cursor. */
KilnOrderRange kiln_order_picker_range(KilnOrderPicker *self);
/* These two suit a KilnCommand. The first moves the selection's end, or with 0 deselects. */
void kiln_order_picker_extend_in(GtkWidget *panel, int32_t by);
void kiln_order_picker_select_all_in(GtkWidget *panel, int32_t amount);
void kiln_order_picker_paint(KilnOrderPicker *self, GtkSnapshot *snapshot, const KilnInks *inks);

/* `name` is that of the undo step. */
void kiln_order_picker_add(KilnOrderPicker *self, KilnNewOrder kind, bool at_end, const char *name);
void kiln_order_picker_remove(KilnOrderPicker *self, const char *name);
void kiln_order_picker_move(KilnOrderPicker *self, int32_t by, const char *name);
/* In the cursor's channel, or in all. */
void kiln_order_picker_renew(KilnOrderPicker *self, bool copies, bool all_channels);
