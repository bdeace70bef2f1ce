/* kiln-cli preview */
#include "app/cli/sound.h"

#include "core/export/render.h"

CliStatus cli_preview(CliCall *call)
{
    g_autofree char *name = NULL, *length = NULL;
    gint instrument = 0;
    g_autofree char *rhythm_rom = NULL;
    const GOptionEntry entries[] = {
        { "note", 0, 0, G_OPTION_ARG_STRING, &name, N_("The note to play (C-4)"), N_("NOTE") },
        { "seconds", 0, 0, G_OPTION_ARG_STRING, &length, N_("The length of the sound (2)"), "N" },
        { "instrument", 0, 0, G_OPTION_ARG_INT, &instrument,
          N_("Of a song, the instrument, counted from 0"), "N" },
        CLI_RHYTHM_ROM_OPTION(&rhythm_rom),
        G_OPTION_ENTRY_NULL,
    };
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) error = NULL;
    double seconds = 2;

    const KilnExportFormat *format =
        cli_parse(call, entries) ? cli_export_format(call, call->operands[1], true) : NULL;

    if (!format || !cli_parse_seconds(call, "--seconds", length, false, &seconds))
        return CLI_USAGE;

    const int32_t note = kiln_note_parse(name ? name : "C-4");

    if (note == KILN_EMPTY)
        return cli_usage(call, _("“%s” is no note; write one as C-4 or F#2"), name);
    if (instrument < 0)
        return cli_usage(call, _("%s cannot be negative"), "--instrument");
    if (!cli_use_rhythm_rom(rhythm_rom) || !cli_load(call->operands[0], &loaded))
        return CLI_FAILED;
    if (!kiln_render_check_instrument(loaded.song, (uint32_t)instrument, &error))
        return cli_fail(call->operands[0], error);

    const uint32_t rate = kiln_export_format_usual_rate(format);
    g_autoptr(KilnSoundFile) file =
        kiln_sound_file_open_as(call->operands[1], format->coding, rate, &error);

    if (file && kiln_render_note(loaded.song, (uint32_t)instrument, (uint8_t)note, seconds, rate,
                                 file, &error))
        return CLI_DONE;
    return cli_fail(call->operands[1], error);
}
