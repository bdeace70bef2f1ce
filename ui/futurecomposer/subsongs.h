/* The list of a Future Composer song's subsongs, with the ways to add and remove them. */
#pragma once

#include "ui/session.h"

GtkWidget *kiln_fc_subsong_list_new(KilnSession *session);
