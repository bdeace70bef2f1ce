#include "app/cli/sound.h"

#include "core/play/rhythm-rom.h"

#include <math.h>

bool cli_use_rhythm_rom(const char *path)
{
    g_autofree char *installed = kiln_rhythm_rom_path();
    g_autoptr(GError) error = NULL;

    if (path ? kiln_rhythm_rom_use(path, &error) : kiln_rhythm_rom_use_installed(&error))
        return true;
    /* A file that nobody asked for is reported, but stops nothing. */
    cli_report(path ? path : installed, "%s", error->message);
    return !path;
}

bool cli_parse_seconds(const CliCall *call, const char *option, const char *text, bool may_be_zero,
                       double *seconds)
{
    char *end = NULL;

    if (!text)
        return true;
    /* With a decimal point in every locale, so that a script means the same everywhere. */
    *seconds = g_ascii_strtod(text, &end);
    if (end != text && !*end && isfinite(*seconds) &&
        (*seconds > 0 || (may_be_zero && *seconds == 0)))
        return true;
    cli_usage(call, _("%s takes a number of seconds, such as 2.5, and not “%s”"), option, text);
    return false;
}

const KilnExportFormat *cli_export_format(const CliCall *call, const char *path, bool only_sound)
{
    const KilnExportFormat *format = kiln_export_format_for_path(path);
    g_autoptr(GString) known = g_string_new(NULL);

    if (format && (!only_sound || kiln_export_format_is_sound(format)))
        return format;
    for (size_t i = 0; i < kiln_export_format_count(); i++)
        if (!only_sound || kiln_export_format_is_sound(kiln_export_format_at(i)))
            g_string_append_printf(known, "%s.%s", i ? ", " : "",
                                   kiln_export_format_at(i)->extension);
    cli_usage(call, _("“%s” must end in one of these: %s"), path, known->str);
    return NULL;
}
