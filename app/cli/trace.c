/* kiln-cli trace */
#include "app/cli/sound.h"

#include "core/export/render.h"
#include "core/play/player.h"

#include <stdio.h>

enum { NOT_GIVEN = G_MININT };

enum { RATE = 44100 };

static void print_ticks(const KilnSong *song, uint32_t subsong, gint ticks)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, subsong, RATE);
    g_autoptr(GString) line = g_string_new(NULL);

    for (int64_t done = 0; (ticks == NOT_GIVEN || done < ticks) && !ferror(stdout);) {
        if (kiln_player_trace(player, line)) {
            puts(line->str);
            done++;
        } else if (ticks != NOT_GIVEN && kiln_player_state(player) == KILN_AT_LOOP) {
            kiln_player_loop(player);
        } else {
            break;
        }
    }
}

CliStatus cli_trace(CliCall *call)
{
    gint subsong = 0, ticks = NOT_GIVEN;
    const GOptionEntry entries[] = {
        CLI_SUBSONG_OPTION(&subsong),
        { "ticks", 0, 0, G_OPTION_ARG_INT, &ticks, N_("This many ticks, going on through loops"),
          "N" },
        G_OPTION_ENTRY_NULL,
    };
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) error = NULL;

    if (!cli_parse(call, entries))
        return CLI_USAGE;
    if (subsong < 0 || (ticks < 0 && ticks != NOT_GIVEN))
        return cli_usage(call, _("%s cannot be negative"), subsong < 0 ? "--subsong" : "--ticks");
    if (!cli_load(call->operands[0], &loaded))
        return CLI_FAILED;
    if (!kiln_render_check(loaded.song, (uint32_t)subsong, &error))
        return cli_fail(call->operands[0], error);
    print_ticks(loaded.song, (uint32_t)subsong, ticks);
    return CLI_DONE;
}
