#include "app/cli/cli.h"

#include <locale.h>

/* Scripts read JSON, so the names in it do not follow the user's language. */
static void keep_json_english(const GOptionEntry *options)
{
    for (; options && options->long_name; options++)
        if (g_str_equal(options->long_name, "json") && *(const gboolean *)options->arg_data)
            setlocale(LC_MESSAGES, "C");
}

bool cli_parse(CliCall *call, const GOptionEntry *options)
{
    const CliCommand *command = call->command;
    const GOptionEntry operands[] = {
        { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->operands, NULL, NULL },
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context =
        g_option_context_new(command->operands ? _(command->operands) : NULL);
    g_autofree char *program = g_strconcat("kiln-cli ", command->name, NULL);
    g_autoptr(GError) error = NULL;

    g_set_prgname(program);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_add_main_entries(context, operands, GETTEXT_PACKAGE);
    if (options)
        g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);

    const bool parsed = g_option_context_parse(context, &call->argc, &call->argv, &error);

    keep_json_english(options);
    if (!parsed)
        cli_usage(call, "%s", error->message);
    else if ((call->operands ? g_strv_length(call->operands) : 0) == command->operand_count)
        return true;
    else if (command->operands)
        cli_usage(call, _("“%s” takes %s"), command->name, _(command->operands));
    else
        cli_usage(call, _("“%s” takes no file"), command->name);
    return false;
}

CliStatus cli_usage(const CliCall *call, const char *format, ...)
{
    g_autofree char *help = call ? g_strdup_printf("kiln-cli %s --help", call->command->name)
                                 : g_strdup("kiln-cli --help");
    va_list arguments;

    va_start(arguments, format);

    g_autofree char *problem = g_strdup_vprintf(format, arguments);

    va_end(arguments);

    g_autofree char *shown = g_utf8_make_valid(problem, -1);

    g_printerr(_("kiln-cli: %s\nTry “%s”.\n"), shown, help);
    return CLI_USAGE;
}

void cli_report(const char *path, const char *format, ...)
{
    g_autofree char *name = g_filename_display_name(path);
    va_list arguments;

    va_start(arguments, format);

    g_autofree char *message = g_strdup_vprintf(format, arguments);

    va_end(arguments);
    g_printerr("kiln-cli: %s: %s\n", name, message);
}

CliStatus cli_fail(const char *path, const GError *error)
{
    cli_report(path, "%s", error->message);
    return CLI_FAILED;
}

bool cli_load(const char *path, KilnLoaded *loaded)
{
    g_autoptr(GError) error = NULL;

    if (!kiln_format_load(path, loaded, &error))
        cli_fail(path, error);
    return !error;
}

const char *cli_content_key(KilnContent content)
{
    static const char *const keys[] = { [KILN_CONTENT_SONG] = "song",
                                        [KILN_CONTENT_INSTRUMENT] = "instrument",
                                        [KILN_CONTENT_WAVETABLE] = "wavetable",
                                        [KILN_CONTENT_SAMPLE] = "sample" };

    return keys[content];
}
