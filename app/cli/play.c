/* kiln-cli play */
#include "app/cli/sound.h"

#include "core/audio/audio.h"
#include "core/export/render.h"

#include <signal.h>
#include <unistd.h>

enum { POLL_INTERVAL = 20000 }; /* microseconds */

static volatile sig_atomic_t interrupted;

static void interrupt(G_GNUC_UNUSED int number)
{
    interrupted = 1;
}

static void listen(KilnAudio *audio, uint32_t loops)
{
    const bool shows_time = isatty(STDERR_FILENO);
    KilnAudioStatus status = { .playing = true };

    /* Ending by the usual way lets a recording be finished. */
    signal(SIGINT, interrupt);
    signal(SIGTERM, interrupt);
    kiln_audio_play(audio, 0);
    while (status.playing && status.loops <= loops && !interrupted) {
        g_usleep(POLL_INTERVAL);
        kiln_audio_poll(audio, &status);
        if (shows_time)
            g_printerr("\r%u:%02u ", (uint32_t)status.seconds / 60, (uint32_t)status.seconds % 60);
    }
    if (shows_time)
        g_printerr("\n");
}

CliStatus cli_play(CliCall *call)
{
    gint subsong = 0, loops = 0;
    g_autofree char *rhythm_rom = NULL;
    const GOptionEntry entries[] = {
        CLI_SUBSONG_OPTION(&subsong),
        { "loops", 0, 0, G_OPTION_ARG_INT, &loops, N_("Play the loop this many more times"), "N" },
        CLI_RHYTHM_ROM_OPTION(&rhythm_rom),
        G_OPTION_ENTRY_NULL,
    };
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) error = NULL;

    if (!cli_parse(call, entries))
        return CLI_USAGE;
    if (subsong < 0 || loops < 0)
        return cli_usage(call, _("%s cannot be negative"), subsong < 0 ? "--subsong" : "--loops");
    if (!cli_use_rhythm_rom(rhythm_rom) || !cli_load(call->operands[0], &loaded))
        return CLI_FAILED;
    if (!kiln_render_check(loaded.song, (uint32_t)subsong, &error))
        return cli_fail(call->operands[0], error);

    g_autoptr(KilnAudio) audio = kiln_audio_new();

    if (kiln_audio_problem(audio)) {
        cli_report(call->operands[0], "%s", kiln_audio_problem(audio));
        return CLI_FAILED;
    }
    kiln_audio_set_song(audio, loaded.song, (uint32_t)subsong);
    listen(audio, (uint32_t)loops);
    return CLI_DONE;
}
