#include "core/export/convert/convert.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/export/convert/funktracker/convert.h"
#include "core/export/convert/futurecomposer/futurecomposer.h"
#include "core/song/validate.h"

typedef struct {
    KilnConversion to_furnace, from_furnace;
} Bridge;

static const KilnSong *unchanged(const KilnSong *song, GPtrArray *losses G_GNUC_UNUSED,
                                 GError **error G_GNUC_UNUSED)
{
    return KILN_REF(song);
}

static const Bridge bridges[KILN_DIALECTS] = {
    [KILN_DIALECT_FURNACE] = { unchanged, unchanged },
    [KILN_DIALECT_FUTURE_COMPOSER] = { kiln_fc_to_furnace, kiln_fc_from_furnace },
    [KILN_DIALECT_FUNKTRACKER] = { kiln_fnk_to_furnace, kiln_fnk_from_furnace },
};

const KilnSong *kiln_convert(const KilnSong *song, KilnDialectId dialect, GPtrArray *losses,
                             GError **error)
{
    if (song->dialect == dialect)
        return KILN_REF(song);
    if (!song->subsongs) {
        g_set_error_literal(
            error, KILN_ERROR, KILN_ERROR_INVALID,
            _("An instrument, wavetable or sample by itself cannot be saved as a song"));
        return NULL;
    }

    kiln_auto(const KilnSong) between = bridges[song->dialect].to_furnace(song, losses, error);
    kiln_auto(const KilnSong) result =
        between ? bridges[dialect].from_furnace(between, losses, error) : NULL;

    return result && kiln_song_validate(result, error) ? KILN_REF(result) : NULL;
}

GBytes *kiln_convert_and_write(const KilnSong *song, const KilnFormat *format, GPtrArray *losses,
                               GError **error)
{
    kiln_auto(const KilnSong) converted = kiln_convert(song, format->dialect, losses, error);

    return converted ? format->write(converted, losses, error) : NULL;
}
