/* The order list with its buttons. Its actions are named "orders.…". */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_ORDER_LIST (kiln_order_list_get_type())
G_DECLARE_FINAL_TYPE(KilnOrderList, kiln_order_list, KILN, ORDER_LIST, GtkWidget)

GtkWidget *kiln_order_list_new(KilnSession *session);
