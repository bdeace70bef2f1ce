/* kiln-cli render */
#include "app/cli/sound.h"

#include "core/dsp/mixer.h"
#include "core/export/export.h"
#include "core/play/inspect/sample-fit.h"

#include <unistd.h>

enum { NOT_GIVEN = G_MININT };

static bool show_progress(double done, void *data, GError **error G_GNUC_UNUSED)
{
    int32_t *shown = data;
    const int32_t percent = (int32_t)(done * 100);

    if (percent != *shown)
        g_printerr("\r%3d %%", percent);
    *shown = percent;
    return true;
}

static void warn_of_misfits(const char *path, const KilnSong *song)
{
    g_autoptr(GArray) misfits = kiln_sample_misfits(song);

    for (guint i = 0; i < misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(misfits, KilnMisfit, i);

        cli_report(path, _("Sample %u: %s"), misfit->sample, misfit->why);
    }
}

static CliStatus render(const char *in, KilnExport export)
{
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) error = NULL;
    int32_t shown = -1;

    if (!cli_load(in, &loaded))
        return CLI_FAILED;
    export.song = loaded.song;
    if (!kiln_export_check(&export, &error))
        return cli_fail(in, error);
    warn_of_misfits(in, loaded.song);
    export.options.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    export.options.data = &shown;

    const bool done = kiln_export_run(&export, &error);

    if (shown >= 0)
        g_printerr("\r     \r");
    return done ? CLI_DONE : cli_fail(export.path, error);
}

/* The first of the options given that only sound has a use for, or NULL. */
static const char *sound_option(const KilnExport *export)
{
    const KilnRenderOptions *options = &export->options;

    return options->rate        ? "--rate"
           : options->loops     ? "--loops"
           : options->fade > 0  ? "--fade"
           : options->solo >= 0 ? "--solo"
           : export->stems      ? "--stems"
                                : NULL;
}

static CliStatus check_and_render(const CliCall *call, KilnExport export)
{
    const KilnExportFormat *format = export.format;

    if (!kiln_export_format_is_sound(format) && sound_option(&export))
        return cli_usage(call, _("%s is for sound files only"), sound_option(&export));
    if (export.stems && export.options.solo >= 0)
        return cli_usage(call, _("%s and %s exclude each other"), "--stems", "--solo");
    if (!export.options.rate)
        export.options.rate = kiln_export_format_usual_rate(format);
    if (!kiln_export_format_takes_rate(format, export.options.rate))
        return cli_usage(call, _("%s files cannot have a rate of %u; %u is usual"),
                         format->description, export.options.rate,
                         kiln_export_format_usual_rate(format));
    return render(call->operands[0], export);
}

CliStatus cli_render(CliCall *call)
{
    gint subsong = 0, loops = 0, rate = NOT_GIVEN, solo = NOT_GIVEN;
    gboolean stems = false, all_subsongs = false;
    g_autofree char *seconds = NULL, *fade = NULL;
    g_autofree char *rhythm_rom = NULL;
    const GOptionEntry entries[] = {
        { "seconds", 0, 0, G_OPTION_ARG_STRING, &seconds, N_("Stop after this long at the latest"),
          "N" },
        CLI_SUBSONG_OPTION(&subsong),
        { "loops", 0, 0, G_OPTION_ARG_INT, &loops, N_("Play the loop this many more times"), "N" },
        { "fade", 0, 0, G_OPTION_ARG_STRING, &fade, N_("Then go on for this long, fading out"),
          N_("SECONDS") },
        { "rate", 0, 0, G_OPTION_ARG_INT, &rate, N_("Frames a second (44100)"), N_("HZ") },
        { "solo", 0, 0, G_OPTION_ARG_INT, &solo, N_("Only this channel, counted from 0"),
          N_("CHANNEL") },
        { "stems", 0, 0, G_OPTION_ARG_NONE, &stems, N_("A file for each channel"), NULL },
        { "all-subsongs", 0, 0, G_OPTION_ARG_NONE, &all_subsongs, N_("A file for each subsong"),
          NULL },
        CLI_RHYTHM_ROM_OPTION(&rhythm_rom),
        G_OPTION_ENTRY_NULL,
    };
    const KilnExportFormat *format =
        cli_parse(call, entries) ? cli_export_format(call, call->operands[1], false) : NULL;
    KilnRenderOptions options = { 0 };

    if (!format || !cli_parse_seconds(call, "--seconds", seconds, false, &options.limit) ||
        !cli_parse_seconds(call, "--fade", fade, true, &options.fade))
        return CLI_USAGE;
    if (subsong < 0 || loops < 0 || (solo < 0 && solo != NOT_GIVEN))
        return cli_usage(call, _("%s cannot be negative"),
                         subsong < 0 ? "--subsong"
                         : loops < 0 ? "--loops"
                                     : "--solo");
    if (rate != NOT_GIVEN && (rate < KILN_MIN_RATE || rate > KILN_MAX_RATE))
        return cli_usage(call, _("--rate must lie between %d and %d"), KILN_MIN_RATE,
                         KILN_MAX_RATE);
    if (!cli_use_rhythm_rom(rhythm_rom))
        return CLI_FAILED;
    options.subsong = (uint32_t)subsong;
    options.loops = (uint32_t)loops;
    options.rate = (uint32_t)MAX(rate, 0);
    options.solo = MAX(solo, -1);
    return check_and_render(
        call, (KilnExport){ NULL, format, call->operands[1], options, stems, all_subsongs });
}
