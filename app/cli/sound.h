/* What the commands that make sound share. */
#pragma once

#include "app/cli/cli.h"
#include "core/export/format.h"

#define CLI_SUBSONG_OPTION(number)                                                                 \
    {                                                                                              \
        "subsong", 0, 0, G_OPTION_ARG_INT, (number), N_("The subsong, counted from 0"), "N"        \
    }

#define CLI_RHYTHM_ROM_OPTION(path)                                                                \
    {                                                                                              \
        "rhythm-rom", 0, 0, G_OPTION_ARG_FILENAME, (path),                                         \
            N_("A dump of the YM2608’s rhythm ROM"), N_("FILE")                                    \
    }

/* That option's file, or with NULL the installed one, if any. On false: return CLI_FAILED. */
bool cli_use_rhythm_rom(const char *path);
/* Reads an option's text, which may be NULL for `*seconds` to stay. On false: return CLI_USAGE. */
bool cli_parse_seconds(const CliCall *call, const char *option, const char *text, bool may_be_zero,
                       double *seconds);
/* By the name's extension. On NULL: return CLI_USAGE. */
const KilnExportFormat *cli_export_format(const CliCall *call, const char *path, bool only_sound);
