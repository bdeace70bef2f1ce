/* kiln-cli formats */
#include "app/cli/cli.h"
#include "app/cli/json.h"

static void add_format(JsonBuilder *json, const KilnFormat *format)
{
    cli_json_object(json, NULL);
    cli_json_text(json, "name", format->name);
    cli_json_text(json, "description", format->description);
    cli_json_text(json, "kind", cli_content_key(format->content));
    cli_json_array(json, "extensions");
    cli_json_text(json, NULL, format->extension);
    if (format->other_extension)
        cli_json_text(json, NULL, format->other_extension);
    json_builder_end_array(json);
    cli_json_bool(json, "writable", format->write != NULL);
    json_builder_end_object(json);
}

CliStatus cli_formats(CliCall *call)
{
    gboolean as_json = false;
    const GOptionEntry options[] = { CLI_JSON_OPTION(&as_json), G_OPTION_ENTRY_NULL };

    if (!cli_parse(call, options))
        return CLI_USAGE;
    if (as_json) {
        g_autoptr(JsonBuilder) json = json_builder_new();

        cli_json_array(json, NULL);
        for (size_t i = 0; i < kiln_format_count(); i++)
            add_format(json, kiln_format_at(i));
        cli_json_print(json_builder_end_array(json));
        return CLI_DONE;
    }
    for (size_t i = 0; i < kiln_format_count(); i++) {
        const KilnFormat *format = kiln_format_at(i);

        g_print("%-10s .%-5s %s%s\n", format->name, format->extension, _(format->description),
                format->write ? "" : _(" (read only)"));
    }
    return CLI_DONE;
}
