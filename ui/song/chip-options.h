/* The options of one of the song's chips, as its descriptor lists them. */
#pragma once

#include "ui/session.h"

GtkWidget *kiln_chip_options_new(KilnSession *session, uint32_t chip);
