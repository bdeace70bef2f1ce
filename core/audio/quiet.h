/* While they look for devices, ALSA and JACK complain of every one that is not there. */
#pragma once

/* Sends the standard error stream nowhere, until kiln_quiet_end() gets the result. */
int kiln_quiet_begin(void);
void kiln_quiet_end(int saved);
