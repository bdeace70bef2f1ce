#include "app/cli/sound.h"

#include <math.h>
#include <string.h>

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

bool cli_check_sound_path(const CliCall *call, const char *path)
{
    const char *extension = strrchr(path, '.');

    if (extension && g_ascii_strcasecmp(extension, ".wav") == 0)
        return true;
    cli_usage(call, _("“%s” must end in .wav, which is the sound format that Kiln writes"), path);
    return false;
}
