/* The order list with its buttons. Its actions are named "orders.…". */
#pragma once

#include "ui/commands.h"

#define KILN_TYPE_ORDER_LIST (kiln_order_list_get_type())
G_DECLARE_FINAL_TYPE(KilnOrderList, kiln_order_list, KILN, ORDER_LIST, GtkWidget)

GtkWidget *kiln_order_list_new(KilnSession *session);
/* The buttons below a list of orders, for a table that has the same commands by name. */
GtkWidget *kiln_order_buttons_new(KilnCommands table);
