/* kiln-cli chips */
#include "app/cli/cli.h"
#include "app/cli/json.h"

CliStatus cli_chips(CliCall *call)
{
    gboolean as_json = false;
    const GOptionEntry options[] = { CLI_JSON_OPTION(&as_json), G_OPTION_ENTRY_NULL };
    g_autoptr(JsonBuilder) json = json_builder_new();

    if (!cli_parse(call, options))
        return CLI_USAGE;
    cli_json_array(json, NULL);
    if (!as_json)
        g_print("%s\n", _("Id  Channels  Plays  Name"));
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);
        const uint32_t channels = kiln_chip_info_channel_count(chip);

        if (!as_json)
            g_print("%02X  %8u  %-5s  %s\n", chip->id, channels, chip->driver ? _("yes") : _("no"),
                    chip->name);
        cli_json_object(json, NULL);
        cli_json_int(json, "id", chip->id);
        cli_json_text(json, "name", chip->name);
        cli_json_int(json, "channels", channels);
        cli_json_bool(json, "playable", chip->driver != NULL);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    if (as_json)
        cli_json_print(json);
    return CLI_DONE;
}
