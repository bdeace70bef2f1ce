#include "core/format/recording.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/format.h"

const KilnSample *kiln_recording_load(const char *path, GError **error)
{
    g_auto(KilnLoaded) loaded = { 0 };

    if (!kiln_format_load(path, &loaded, error))
        return NULL;
    if (loaded.format->content == KILN_CONTENT_SAMPLE)
        return KILN_REF(loaded.song->samples[0]);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
                        _("This is not a sound file that Kiln can read"));
    return NULL;
}
