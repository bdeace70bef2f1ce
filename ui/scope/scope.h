/* Pictures of the sound that is being heard. */
#pragma once

#include "ui/scope/monitor.h"

#define KILN_TYPE_SCOPE (kiln_scope_get_type())
G_DECLARE_FINAL_TYPE(KilnScope, kiln_scope, KILN, SCOPE, GtkWidget)

/* The master scope, the X-Y scope, the spectrum, the tuner and the meter, side by side. */
GtkWidget *kiln_scopes_new(KilnSession *session);
/* A level meter for a chip, or for KILN_MASTER. */
GtkWidget *kiln_meter_new(KilnSession *session, int32_t chip);
