/*
 * The user's dump of the YM2608's rhythm ROM. It takes the place of the synthesized drums in the
 * whole program, even in chips that are playing. Messages give the cause and name no file.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Where the installed dump lies, if there is one; free it. */
char *kiln_rhythm_rom_path(void);
bool kiln_rhythm_rom_is_in_use(void);

/* On failure, each of these leaves the drums as they were. */
bool kiln_rhythm_rom_use(const char *path, GError **error);
/* It is no failure that none is installed. */
bool kiln_rhythm_rom_use_installed(GError **error);
/* Uses the file, and keeps a copy for later runs. */
bool kiln_rhythm_rom_install(const char *path, GError **error);
/* Goes back to the stand-ins. The installed file is renamed, since it may be the only copy. */
bool kiln_rhythm_rom_uninstall(GError **error);
