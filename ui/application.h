/* The application: one window per song, and what the windows share. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

#define KILN_RESOURCES "/app/kiln/Kiln"

#define KILN_TYPE_APPLICATION (kiln_application_get_type())
G_DECLARE_FINAL_TYPE(KilnApplication, kiln_application, KILN, APPLICATION, AdwApplication)

KilnApplication *kiln_application_new(void);
/* The running application's settings. */
GSettings *kiln_settings(void);
/* Sets one entry of a setting of type "a{ss}", or removes it if `value` is NULL. */
void kiln_settings_put(const char *key, const char *name, const char *value);
