/* Sound devices that need no hardware. */
#pragma once

#include <glib.h>

/* From now on PortAudio finds only the devices of this ALSA configuration. ALSA reads it once. */
void test_use_alsa_configuration(const char *text);
