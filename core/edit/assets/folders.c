#include "core/edit/assets/folders.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"

enum { MAX_FOLDERS = 256 };

bool kiln_song_takes_folders(const KilnSong *song)
{
    return song->subsongs && song->dialect == KILN_DIALECT_FURNACE;
}

static const uint16_t *items_of(const KilnFolder *folder, size_t *count)
{
    *count = kiln_value_size(folder->items) / sizeof(uint16_t);
    return (const void *)folder->items;
}

int32_t kiln_folder_of(const KilnSong *song, KilnAssetKind kind, uint32_t asset)
{
    for (uint32_t index = 0; index < kiln_count(song->folders[kind]); index++) {
        size_t count;
        const uint16_t *items = items_of(song->folders[kind][index], &count);

        while (count-- > 0)
            if (items[count] == asset && *song->folders[kind][index]->name)
                return (int32_t)index;
    }
    return KILN_NO_FOLDER;
}

/* A song that has folders lists each asset in one, and the top level is one without a name. */
static uint32_t top_level(KilnSong *draft, KilnAssetKind kind)
{
    uint32_t index = 0;

    while (index < kiln_count(draft->folders[kind]) && *draft->folders[kind][index]->name)
        index++;
    if (index == kiln_count(draft->folders[kind]))
        kiln_list_append(&draft->folders[kind], kiln_folder_new("", NULL, 0));
    return index;
}

void kiln_file_asset(KilnSong *draft, KilnAssetKind kind, uint32_t asset, int32_t folder)
{
    if (!draft->folders[kind])
        return;

    const uint32_t home = folder == KILN_NO_FOLDER ? top_level(draft, kind) : (uint32_t)folder;

    for (uint32_t index = 0; index < kiln_count(draft->folders[kind]); index++) {
        const KilnFolder *old = draft->folders[kind][index];
        size_t count, kept = 0;
        const uint16_t *items = items_of(old, &count);
        kiln_auto(uint16_t) changed = kiln_value_new((count + 1) * sizeof *items, 0);

        for (size_t i = 0; i < count; i++)
            if (items[i] != asset)
                changed[kept++] = items[i];
        if (index == home && kept == count)
            changed[kept++] = (uint16_t)asset;
        else if (index == home || kept == count)
            continue;
        kiln_list_set(&draft->folders[kind], index, kiln_folder_new(old->name, changed, kept));
    }
}

const KilnSong *kiln_edit_file_asset(const KilnSong *song, KilnAssetKind kind, uint32_t asset,
                                     int32_t folder)
{
    KilnSong *draft = kiln_song_draft(song);

    if (kiln_folder_of(song, kind, asset) != folder)
        kiln_file_asset(draft, kind, asset, folder);
    return draft;
}

static bool check_name(const char *name, GError **error)
{
    while (g_ascii_isspace(*name))
        name++;
    if (!*name)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("A folder needs a name"));
    return *name;
}

const KilnSong *kiln_edit_add_folder(const KilnSong *song, KilnAssetKind kind, const char *name,
                                     GError **error)
{
    if (!check_name(name, error))
        return NULL;
    if (!kiln_song_takes_folders(song) || kiln_count(song->folders[kind]) >= MAX_FOLDERS) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("This file has no room for another folder"));
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    if (!song->folders[kind]) {
        top_level(draft, kind);
        for (uint32_t asset = 0; asset < kiln_count(kiln_assets(song, kind)); asset++)
            kiln_file_asset(draft, kind, asset, KILN_NO_FOLDER);
    }
    kiln_list_append(&draft->folders[kind], kiln_folder_new(name, NULL, 0));
    return draft;
}

const KilnSong *kiln_edit_rename_folder(const KilnSong *song, KilnAssetKind kind, uint32_t folder,
                                        const char *name, GError **error)
{
    if (!check_name(name, error))
        return NULL;

    KilnSong *draft = kiln_song_draft(song);

    kiln_text_set(&((KilnFolder *)kiln_list_own_item(&draft->folders[kind], folder))->name, name);
    return draft;
}

const KilnSong *kiln_edit_remove_folder(const KilnSong *song, KilnAssetKind kind, uint32_t folder)
{
    KilnSong *draft = kiln_song_draft(song);
    size_t count;
    const uint16_t *items = items_of(song->folders[kind][folder], &count);
    bool any_named = false;

    kiln_list_remove(&draft->folders[kind], folder);
    for (uint32_t index = 0; index < kiln_count(draft->folders[kind]); index++)
        any_named |= *draft->folders[kind][index]->name != '\0';
    if (!any_named)
        kiln_list_resize(&draft->folders[kind], 0);
    for (size_t i = 0; i < count; i++)
        kiln_file_asset(draft, kind, items[i], KILN_NO_FOLDER);
    return draft;
}

const KilnSong *kiln_edit_move_folder(const KilnSong *song, KilnAssetKind kind, uint32_t from,
                                      uint32_t to)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_list_move(&draft->folders[kind], from, to);
    return draft;
}
