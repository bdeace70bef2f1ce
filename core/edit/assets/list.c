#include "core/edit/assets/list.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/folders.h"
#include "core/edit/assets/uses.h"
#include "core/edit/rules.h"

#include <string.h>

static const struct {
    size_t list;
    const char *full;
} kinds[KILN_ASSET_KINDS] = {
    { offsetof(KilnSong, instruments), N_("A song holds at most %u instruments") },
    { offsetof(KilnSong, wavetables), N_("A song holds at most %u wavetables") },
    { offsetof(KilnSong, samples), N_("A song holds at most %u samples") },
};

/* Every asset begins with its name. */
G_STATIC_ASSERT(offsetof(KilnInstrument, name) + offsetof(KilnWavetable, name) +
                    offsetof(KilnSample, name) ==
                0);

static void *list_slot(KilnSong *draft, KilnAssetKind kind)
{
    return (char *)draft + kinds[kind].list;
}

const void *const *kiln_assets(const KilnSong *song, KilnAssetKind kind)
{
    const void *const *list;

    memcpy(&list, (const char *)song + kinds[kind].list, sizeof list);
    return list;
}

const char *kiln_asset_name(const KilnSong *song, KilnAssetKind kind, uint32_t index)
{
    return *(const char *const *)kiln_assets(song, kind)[index];
}

uint32_t kiln_asset_limit(const KilnSong *song, KilnAssetKind kind)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    const uint32_t limits[KILN_ASSET_KINDS] = { dialect->max_instruments, dialect->max_wavetables,
                                                dialect->max_samples };

    return limits[kind];
}

/* What the dialect does in its own way. Only instruments have such rules. */
static const KilnEditRules *rules_for(const KilnSong *song, KilnAssetKind kind)
{
    static const KilnEditRules usual = { 0 };

    return kind == KILN_ASSET_INSTRUMENT ? kiln_edit_rules(song) : &usual;
}

bool kiln_append_asset(KilnSong *draft, KilnAssetKind kind, const void *asset, GError **error)
{
    const uint32_t count = kiln_count(kiln_assets(draft, kind));
    const uint32_t limit = kiln_asset_limit(draft, kind);

    if (count >= limit) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _(kinds[kind].full), limit);
        return false;
    }
    kiln_list_append(list_slot(draft, kind), kiln_value_ref(asset));
    kiln_file_asset(draft, kind, count, KILN_NO_FOLDER);
    return true;
}

const KilnSong *kiln_edit_add_asset(const KilnSong *song, KilnAssetKind kind, const void *asset,
                                    GError **error)
{
    if (rules_for(song, kind)->add_instrument)
        return rules_for(song, kind)->add_instrument(song, asset, error);

    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    return kiln_append_asset(draft, kind, asset, error) ? KILN_REF(draft) : NULL;
}

const KilnSong *kiln_edit_replace_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                        const void *asset)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_list_set(list_slot(draft, kind), index, kiln_value_ref(asset));
    return draft;
}

const KilnSong *kiln_edit_duplicate_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                          GError **error)
{
    if (rules_for(song, kind)->duplicate_instrument)
        return rules_for(song, kind)->duplicate_instrument(song, index, error);

    const void *const *assets = kiln_assets(song, kind);
    kiln_auto(const KilnSong) longer = kiln_edit_add_asset(song, kind, assets[index], error);

    return longer ? kiln_edit_file_asset(longer, kind, kiln_count(assets),
                                         kiln_folder_of(song, kind, index))
                  : NULL;
}

/* A draft whose uses and folders are ready for one asset to go to `to`, or with KILN_EMPTY away. */
static KilnSong *renumbered(const KilnSong *song, KilnAssetKind kind, int32_t from, int32_t to)
{
    const int32_t count = (int32_t)MAX(kiln_count(kiln_assets(song, kind)), UINT8_MAX + 1);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int32_t));
    KilnSong *draft = kiln_song_draft(song);

    for (int32_t old = 0; old < count; old++) {
        const int32_t closed = old - (old > from);
        const int32_t number = old == from ? to : closed + (to != KILN_EMPTY && closed >= to);

        g_array_append_val(numbers, number);
    }
    kiln_renumber_uses(draft, kind, numbers);
    kiln_renumber_filing(draft, kind, numbers);
    return draft;
}

const KilnSong *kiln_edit_remove_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index)
{
    if (rules_for(song, kind)->remove_instrument)
        return rules_for(song, kind)->remove_instrument(song, index);

    KilnSong *draft = renumbered(song, kind, (int32_t)index, KILN_EMPTY);

    kiln_list_remove(list_slot(draft, kind), index);
    return draft;
}

const KilnSong *kiln_edit_move_asset(const KilnSong *song, KilnAssetKind kind, uint32_t from,
                                     uint32_t to)
{
    if (rules_for(song, kind)->move_instrument)
        return rules_for(song, kind)->move_instrument(song, from, to);

    KilnSong *draft = renumbered(song, kind, (int32_t)from, (int32_t)to);

    kiln_list_move(list_slot(draft, kind), from, to);
    return draft;
}

const KilnSong *kiln_edit_rename_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                       const char *name)
{
    const size_t limit = kiln_dialect(song->dialect)->max_name_size;
    g_autofree char *kept = g_strndup(name, limit ? kiln_text_fit(name, limit) : strlen(name));
    KilnSong *draft = kiln_song_draft(song);

    kiln_text_set(kiln_list_own_item(list_slot(draft, kind), index), kept);
    return draft;
}
