/* The macro editor: an index of the type's macros, and a lane for each that is in use or opened. */
#pragma once

#include "ui/instrument/subject.h"

GtkWidget *kiln_macro_page_new(KilnSubject *subject);
