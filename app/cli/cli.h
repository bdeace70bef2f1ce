/* What the commands of kiln-cli share. A command is one file and one row of the table in main.c. */
#pragma once

#include "core/base/i18n.h"
#include "core/format/format.h"

/* The exit status. Scripts depend on these numbers. */
typedef enum { CLI_DONE, CLI_FAILED, CLI_USAGE, CLI_LOSS } CliStatus;

typedef struct CliCall CliCall;

typedef struct {
    const char *name;
    const char *operands; /* untranslated, for the help: "IN OUT" */
    uint8_t operand_count;
    const char *summary; /* untranslated */
    CliStatus (*run)(CliCall *call);
} CliCommand;

struct CliCall {
    const CliCommand *command;
    int argc; /* from the command's name on */
    char **argv;
    char **operands; /* once parsed */
};

CliStatus cli_info(CliCall *call);
CliStatus cli_convert(CliCall *call);
CliStatus cli_render(CliCall *call);
CliStatus cli_preview(CliCall *call);
CliStatus cli_trace(CliCall *call);
CliStatus cli_play(CliCall *call);
CliStatus cli_chips(CliCall *call);
CliStatus cli_formats(CliCall *call);

/* Takes the options and the operands. On false it has said what is wrong: return CLI_USAGE. */
bool cli_parse(CliCall *call, const GOptionEntry *options);
/* Says what is wrong with the command line. `call` is NULL before a command is known. */
CliStatus cli_usage(const CliCall *call, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Writes a line about a file to standard error. */
void cli_report(const char *path, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Reports the cause, and returns CLI_FAILED. */
CliStatus cli_fail(const char *path, const GError *error);
/* On false it has reported the cause: return CLI_FAILED. */
bool cli_load(const char *path, KilnLoaded *loaded);

/* "song", "instrument", "wavetable" or "sample", as JSON has it. */
const char *cli_content_key(KilnContent content);
