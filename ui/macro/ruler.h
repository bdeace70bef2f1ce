/* The numbers of the ticks along a time axis. */
#pragma once

#include "ui/macro/axis.h"

GtkWidget *kiln_ruler_new(KilnAxis *axis);
