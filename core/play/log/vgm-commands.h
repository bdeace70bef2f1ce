/* Turns the writes of a log into the commands of a VGM file, each by its chip's description. */
#pragma once

#include "core/play/log/write-log.h"

typedef struct KilnVgmCommands KilnVgmCommands;

/* Refuses a song with a chip that VGM lacks, or with too many of one kind, and names the chip. */
bool kiln_vgm_check(const KilnSong *song, GError **error);

/*
 * For a song that passed the check. Begins `out` with the header, in which it fills in what
 * concerns the chips and where the data starts, and goes on with their sample memory.
 */
KilnVgmCommands *kiln_vgm_commands_new(const KilnWriteLog *log, GByteArray *out);
void kiln_vgm_commands_put(KilnVgmCommands *commands, const KilnLoggedWrite *write);
/* Whether it goes to the first YM2612's DAC, for which the format has a shorter way. */
bool kiln_vgm_commands_is_dac(const KilnVgmCommands *commands, const KilnLoggedWrite *write);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnVgmCommands, g_free)
