/* kiln-cli: Kiln without a window. */
#include "app/cli/cli.h"
#include "core/base/translations.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

static const CliCommand commands[] = {
    { "info", N_("FILE"), 1, N_("Describe a song, instrument or wavetable"), cli_info },
    { "convert", N_("IN OUT"), 2, N_("Write a file in another format"), cli_convert },
    { "render", N_("SONG OUT"), 2, N_("Write a song as sound, a register log, MIDI or text"),
      cli_render },
    { "preview", N_("INSTRUMENT OUT"), 2, N_("Write one note of an instrument as sound"),
      cli_preview },
    { "trace", N_("SONG"), 1, N_("Print what each tick of a song does"), cli_trace },
    { "play", N_("SONG"), 1, N_("Play a song through the sound device"), cli_play },
    { "chips", NULL, 0, N_("List the sound chips"), cli_chips },
    { "formats", NULL, 0, N_("List the file formats"), cli_formats },
};

static void print_help(void)
{
    g_print("%s\n\n", _("Usage: kiln-cli COMMAND [OPTION…] [FILE…]"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        g_print("  %-10s%s\n", commands[i].name, _(commands[i].summary));
    g_print("\n%s\n", _("“kiln-cli COMMAND --help” lists a command's options, and --version prints "
                        "Kiln's version."));
}

static CliStatus run(int argc, char **argv)
{
    if (argc < 1)
        return cli_usage(NULL, _("A command is missing"));
    if (g_str_equal(argv[0], "--help") || g_str_equal(argv[0], "-h")) {
        print_help();
        return CLI_DONE;
    }
    if (g_str_equal(argv[0], "--version")) {
        g_print("kiln-cli %s\n", KILN_VERSION);
        return CLI_DONE;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (!g_str_equal(argv[0], commands[i].name))
            continue;

        CliCall call = { &commands[i], argc, argv, NULL };
        const CliStatus status = commands[i].run(&call);

        g_strfreev(call.operands);
        return status;
    }
    return cli_usage(NULL, _("There is no command “%s”"), argv[0]);
}

int main(int argc, char **argv)
{
    /* Build scripts often run with no locale, where names in other scripts would turn into "?". */
    const char *locale = setlocale(LC_ALL, "");

    if (!locale || g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        setlocale(LC_CTYPE, "C.UTF-8");
    kiln_translations_bind();

    /* Passing a limit on file size is then an error to report, not the end of the program. */
    signal(SIGXFSZ, SIG_IGN);

    const CliStatus status = run(argc - 1, argv + 1);

    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    cli_report(_("standard output"), "%s", g_strerror(errno));
    return CLI_FAILED;
}
