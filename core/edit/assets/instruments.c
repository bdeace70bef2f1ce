#include "core/edit/assets/instruments.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/assets/uses.h"
#include "core/edit/rules.h"

const KilnSong *kiln_edit_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                         GError **error)
{
    return kiln_edit_add_asset(song, KILN_ASSET_INSTRUMENT, instrument, error);
}

const KilnSong *kiln_edit_duplicate_instrument(const KilnSong *song, uint32_t index, GError **error)
{
    return kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, index, error);
}

/* Gives each of the source's assets a place in the draft, and notes in `numbers` where. */
static bool adopt_assets(KilnSong *draft, const KilnSong *source, KilnAssetKind kind,
                         GArray *numbers, GError **error)
{
    const void *const *wanted = kiln_assets(source, kind);

    for (uint32_t i = 0; i < kiln_count(wanted); i++) {
        const void *const *present = kiln_assets(draft, kind);
        const uint32_t count = kiln_count(present);
        uint32_t number = 0;

        while (number < count && !kiln_value_equal(present[number], wanted[i]))
            number++;
        if (number == count && !kiln_append_asset(draft, kind, wanted[i], error))
            return false;
        g_array_append_val(numbers, number);
    }
    return true;
}

const KilnSong *kiln_edit_import_instruments(const KilnSong *song, const KilnSong *source,
                                             GError **error)
{
    if (kiln_edit_rules(song)->import_instruments)
        return kiln_edit_rules(song)->import_instruments(song, source, error);

    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    g_autoptr(GArray) waves = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(uint32_t));

    if (!source->instruments) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("It holds no instrument"));
        return NULL;
    }
    if (!adopt_assets(draft, source, KILN_ASSET_WAVETABLE, waves, error) ||
        !adopt_assets(draft, source, KILN_ASSET_SAMPLE, samples, error))
        return NULL;
    for (uint32_t i = 0; i < kiln_count(source->instruments); i++) {
        kiln_auto(const KilnInstrument) instrument = KILN_REF(source->instruments[i]);

        kiln_renumber_instrument(KILN_OWN(&instrument), KILN_ASSET_WAVETABLE, waves);
        kiln_renumber_instrument(KILN_OWN(&instrument), KILN_ASSET_SAMPLE, samples);
        if (!kiln_append_asset(draft, KILN_ASSET_INSTRUMENT, instrument, error))
            return NULL;
    }
    return KILN_REF(draft);
}

const KilnSong *kiln_edit_remove_instrument(const KilnSong *song, uint32_t index)
{
    return kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, index);
}

const KilnSong *kiln_edit_move_instrument(const KilnSong *song, uint32_t from, uint32_t to)
{
    return kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, from, to);
}

const KilnSong *kiln_edit_rename_instrument(const KilnSong *song, uint32_t index, const char *name)
{
    return kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, index, name);
}
