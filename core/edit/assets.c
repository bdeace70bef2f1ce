#include "core/edit/assets.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/rules.h"
#include "core/instrument/type.h"

#include <string.h>

static const struct {
    size_t list;
    const char *full;
} kinds[KILN_ASSET_KINDS] = {
    { offsetof(KilnSong, instruments), N_("A song holds at most %u instruments") },
    { offsetof(KilnSong, wavetables), N_("A song holds at most %u wavetables") },
    { offsetof(KilnSong, samples), N_("A song holds at most %u samples") },
};

static const void *const *assets_of(const KilnSong *song, KilnAssetKind kind)
{
    const void *const *list;

    memcpy(&list, (const char *)song + kinds[kind].list, sizeof list);
    return list;
}

/* A song that has folders lists each asset in one; the unnamed one takes those that are new. */
static void file_asset(KilnSong *draft, KilnAssetKind kind, uint16_t number)
{
    const uint32_t count = kiln_count(draft->folders[kind]);
    uint32_t index = 0;

    if (count == 0)
        return;
    while (index < count && *draft->folders[kind][index]->name)
        index++;
    if (index == count)
        kiln_list_append(&draft->folders[kind], kiln_folder_new("", NULL, 0));

    KilnFolder *folder = kiln_list_own_item(&draft->folders[kind], index);
    const size_t size = kiln_value_size(folder->items);
    uint8_t *items = kiln_value_resize(&folder->items, size + sizeof number);

    memcpy(items + size, &number, sizeof number);
}

static bool append_asset(KilnSong *draft, KilnAssetKind kind, const void *asset, GError **error)
{
    const uint32_t count = kiln_count(assets_of(draft, kind));
    const KilnDialect *dialect = kiln_dialect(draft->dialect);
    const uint32_t limit = kind == KILN_ASSET_INSTRUMENT  ? dialect->max_instruments
                           : kind == KILN_ASSET_WAVETABLE ? dialect->max_wavetables
                                                          : dialect->max_samples;

    if (count >= limit) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _(kinds[kind].full), limit);
        return false;
    }
    kiln_list_append((char *)draft + kinds[kind].list, kiln_value_ref(asset));
    file_asset(draft, kind, (uint16_t)count);
    return true;
}

const KilnSong *kiln_edit_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                         GError **error)
{
    if (kiln_edit_rules(song)->add_instrument)
        return kiln_edit_rules(song)->add_instrument(song, instrument, error);

    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    return append_asset(draft, KILN_ASSET_INSTRUMENT, instrument, error) ? KILN_REF(draft) : NULL;
}

const KilnSong *kiln_edit_duplicate_instrument(const KilnSong *song, uint32_t index, GError **error)
{
    if (kiln_edit_rules(song)->duplicate_instrument)
        return kiln_edit_rules(song)->duplicate_instrument(song, index, error);

    return kiln_edit_add_instrument(song, song->instruments[index], error);
}

/* Gives each of the source's assets a place in the draft, and notes in `numbers` where. */
static bool adopt_assets(KilnSong *draft, const KilnSong *source, KilnAssetKind kind,
                         GArray *numbers, GError **error)
{
    const void *const *wanted = assets_of(source, kind);

    for (uint32_t i = 0; i < kiln_count(wanted); i++) {
        const void *const *present = assets_of(draft, kind);
        const uint32_t count = kiln_count(present);
        uint32_t number = 0;

        while (number < count && !kiln_value_equal(present[number], wanted[i]))
            number++;
        if (number == count && !append_asset(draft, kind, wanted[i], error))
            return false;
        g_array_append_val(numbers, number);
    }
    return true;
}

static int32_t adopted(const GArray *numbers, int32_t old)
{
    return old >= 0 && (guint)old < numbers->len ? g_array_index(numbers, int32_t, old) : old;
}

static void renumber_instrument(KilnInstrument *instrument, const GArray *waves,
                                const GArray *samples)
{
    KilnSampling *sampling = &instrument->sampling;

    sampling->sample = (int16_t)adopted(samples, sampling->sample);
    for (uint32_t note = 0; note < KILN_NOTES; note++)
        sampling->map[note].sample = (int16_t)adopted(samples, sampling->map[note].sample);
    if (!kiln_instrument_plays_wavetables(instrument))
        return;
    if (instrument->wave_synth.enabled) {
        instrument->wave_synth.first_wave = adopted(waves, instrument->wave_synth.first_wave);
        instrument->wave_synth.second_wave = adopted(waves, instrument->wave_synth.second_wave);
    }
    if (kiln_instrument_uses(instrument, KILN_FEATURE_N163))
        instrument->n163.wave = adopted(waves, instrument->n163.wave);
    if (instrument->macros[KILN_MACRO_WAVE]) {
        KilnMacro *macro = KILN_OWN(&instrument->macros[KILN_MACRO_WAVE]);
        const uint32_t count = macro->kind == KILN_MACRO_SEQUENCE ? macro->length : 2;

        for (uint32_t step = 0; step < count; step++)
            macro->values[step] = adopted(waves, macro->values[step]);
    }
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

        renumber_instrument(KILN_OWN(&instrument), waves, samples);
        if (!append_asset(draft, KILN_ASSET_INSTRUMENT, instrument, error))
            return NULL;
    }
    return KILN_REF(draft);
}

static void renumber_cell(KilnCell *cell, G_GNUC_UNUSED uint32_t channel, const void *data)
{
    const KilnRenumbering *numbers = data;
    const int32_t old = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);

    if (old != KILN_EMPTY)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, numbers->to[old]);
}

static KilnSong *renumbered(const KilnSong *song, KilnRenumbering numbers)
{
    KilnSong *draft = kiln_song_draft(song);

    for (uint32_t subsong = 0; subsong < kiln_count(song->subsongs); subsong++)
        kiln_rewrite_cells(draft, subsong, renumber_cell, &numbers);
    kiln_renumber_folders(draft, KILN_ASSET_INSTRUMENT, &numbers);
    return draft;
}

const KilnSong *kiln_edit_remove_instrument(const KilnSong *song, uint32_t index)
{
    if (kiln_edit_rules(song)->remove_instrument)
        return kiln_edit_rules(song)->remove_instrument(song, index);

    KilnSong *draft = renumbered(song, kiln_renumbering_remove(index));

    kiln_list_remove(&draft->instruments, index);
    return draft;
}

const KilnSong *kiln_edit_move_instrument(const KilnSong *song, uint32_t from, uint32_t to)
{
    if (kiln_edit_rules(song)->move_instrument)
        return kiln_edit_rules(song)->move_instrument(song, from, to);

    KilnSong *draft = renumbered(song, kiln_renumbering_move(from, to));

    kiln_list_move(&draft->instruments, from, to);
    return draft;
}

const KilnSong *kiln_edit_rename_instrument(const KilnSong *song, uint32_t index, const char *name)
{
    const size_t limit = kiln_dialect(song->dialect)->max_name_size;
    g_autofree char *kept = g_strndup(name, limit ? kiln_text_fit(name, limit) : strlen(name));
    KilnSong *draft = kiln_song_draft(song);

    kiln_text_set(&kiln_song_own_instrument(draft, index)->name, kept);
    return draft;
}
