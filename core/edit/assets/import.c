/* Bringing the assets of another file into a song. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/assets/uses.h"
#include "core/edit/rules.h"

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

/* Assets that the song has already are used instead of being added again. */
static const KilnSong *import_instruments(const KilnSong *song, const KilnSong *source,
                                          GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    g_autoptr(GArray) waves = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(uint32_t));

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

const KilnSong *kiln_edit_import_assets(const KilnSong *song, KilnAssetKind kind,
                                        const KilnSong *source, GError **error)
{
    static const char *const none[KILN_ASSET_KINDS] = { N_("It holds no instrument"),
                                                        N_("It holds no wavetable"),
                                                        N_("It holds no sample") };
    const void *const *assets = kiln_assets(source, kind);

    if (kind == KILN_ASSET_INSTRUMENT && kiln_edit_rules(song)->import_instruments)
        return kiln_edit_rules(song)->import_instruments(song, source, error);
    if (!assets) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _(none[kind]));
        return NULL;
    }
    if (kind == KILN_ASSET_INSTRUMENT)
        return import_instruments(song, source, error);

    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    for (uint32_t i = 0; i < kiln_count(assets); i++)
        if (!kiln_append_asset(draft, kind, assets[i], error))
            return NULL;
    return KILN_REF(draft);
}
