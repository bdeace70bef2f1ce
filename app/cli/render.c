/* kiln-cli render */
#include "app/cli/sound.h"

#include "core/dsp/mixer.h"
#include "core/export/render.h"
#include "core/play/sample-fit.h"

#include <unistd.h>

enum { NOT_GIVEN = G_MININT };

static void show_progress(double done, void *data)
{
    int32_t *shown = data;
    const int32_t percent = (int32_t)(done * 100);

    if (percent != *shown)
        g_printerr("\r%3d %%", percent);
    *shown = percent;
}

static void warn_of_misfits(const char *path, const KilnSong *song)
{
    g_autoptr(GArray) misfits = kiln_sample_misfits(song);

    for (guint i = 0; i < misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(misfits, KilnMisfit, i);

        cli_report(path, _("Sample %u: %s"), misfit->sample, misfit->why);
    }
}

static CliStatus render(const char *in, const char *out, KilnRenderOptions options)
{
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) error = NULL;
    int32_t shown = -1;

    if (!cli_load(in, &loaded))
        return CLI_FAILED;
    if (!kiln_render_check(loaded.song, options.subsong, &error))
        return cli_fail(in, error);
    if (options.solo >= (int32_t)kiln_song_channel_count(loaded.song)) {
        cli_report(in, _("There is no channel %d; the song has %u, counted from 0"), options.solo,
                   kiln_song_channel_count(loaded.song));
        return CLI_FAILED;
    }
    warn_of_misfits(in, loaded.song);
    options.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    options.data = &shown;

    g_autoptr(KilnSoundFile) file = kiln_sound_file_open(out, options.rate, &error);
    const bool done = file && kiln_render_song(loaded.song, &options, file, &error);

    if (shown >= 0)
        g_printerr("\r     \r");
    return done ? CLI_DONE : cli_fail(out, error);
}

CliStatus cli_render(CliCall *call)
{
    gint subsong = 0, loops = 0, rate = CLI_DEFAULT_RATE, solo = NOT_GIVEN;
    g_autofree char *seconds = NULL, *fade = NULL;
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
        G_OPTION_ENTRY_NULL,
    };
    KilnRenderOptions options = { 0 };

    if (!cli_parse(call, entries) || !cli_check_sound_path(call, call->operands[1]) ||
        !cli_parse_seconds(call, "--seconds", seconds, false, &options.limit) ||
        !cli_parse_seconds(call, "--fade", fade, true, &options.fade))
        return CLI_USAGE;
    if (subsong < 0 || loops < 0 || (solo < 0 && solo != NOT_GIVEN))
        return cli_usage(call, _("%s cannot be negative"),
                         subsong < 0 ? "--subsong"
                         : loops < 0 ? "--loops"
                                     : "--solo");
    if (rate < KILN_MIN_RATE || rate > KILN_MAX_RATE)
        return cli_usage(call, _("--rate must lie between %d and %d"), KILN_MIN_RATE,
                         KILN_MAX_RATE);
    options.subsong = (uint32_t)subsong;
    options.loops = (uint32_t)loops;
    options.rate = (uint32_t)rate;
    options.solo = MAX(solo, -1);
    return render(call->operands[0], call->operands[1], options);
}
