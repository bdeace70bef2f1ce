/* ADIR blocks. A file keeps unsorted assets in a folder without a name; a song needs no folder. */
#include "core/format/furnace/blocks.h"

#include "core/base/i18n.h"

/* An entry is one byte, so later assets cannot be filed. */
enum { MAX_FOLDERS = 4096, MAX_FILED = 256 };

static uint32_t asset_count(const KilnSong *song, KilnAssetKind kind)
{
    const void *lists[KILN_ASSET_KINDS] = { song->instruments, song->wavetables, song->samples };

    return MIN(kiln_count(lists[kind]), MAX_FILED);
}

static KilnFolder *folder_of_everything(uint32_t count)
{
    uint16_t items[MAX_FILED];

    for (uint32_t i = 0; i < count; i++)
        items[i] = (uint16_t)i;
    return kiln_folder_new("", items, count);
}

/* Leaves out the assets that do not exist or are `filed` already. */
static KilnFolder *read_folder(KilnReader *in, uint32_t assets, bool *filed)
{
    const char *name = kiln_read_text(in);
    const uint16_t entry_count = kiln_read_u16(in);
    const uint8_t *entries = kiln_read_bytes(in, entry_count);
    uint16_t items[MAX_FILED];
    size_t count = 0;

    for (size_t i = 0; entries && i < entry_count; i++) {
        if (entries[i] < assets && !filed[entries[i]])
            items[count++] = entries[i];
        filed[entries[i]] = true;
    }
    return kiln_folder_new(name, items, count);
}

void kiln_fur_read_folders(KilnReader *in, KilnSong *song, KilnAssetKind kind)
{
    const uint32_t assets = asset_count(song, kind);
    kiln_auto(const KilnFolder) everything = folder_of_everything(assets);
    bool filed[MAX_FILED] = { false };

    kiln_fur_open_block(in, "ADIR");

    const uint32_t count =
        kiln_reader_check(in, _("the number of folders"), kiln_read_u32(in), 0, MAX_FOLDERS);

    kiln_list_resize(&song->folders[kind], count);
    for (uint32_t i = 0; i < count; i++)
        kiln_list_set(&song->folders[kind], i, read_folder(in, assets, filed));
    if (assets > 0 && count == 1 && kiln_value_equal(song->folders[kind][0], everything))
        kiln_list_resize(&song->folders[kind], 0);
}

static void write_folder(GByteArray *out, const KilnFolder *folder)
{
    const uint16_t *items = (const void *)folder->items;

    kiln_put_text(out, folder->name);

    const KilnChunk entries = kiln_begin_chunk(out, "", sizeof(uint16_t));

    for (size_t i = 0; i < kiln_value_size(items) / sizeof *items; i++)
        if (items[i] < MAX_FILED)
            kiln_put_u8(out, items[i]);
    kiln_end_chunk(out, entries);
}

void kiln_fur_write_folders(GByteArray *out, const KilnSong *song, KilnAssetKind kind)
{
    const KilnChunk block = kiln_fur_begin_block(out, "ADIR");
    kiln_auto(const KilnFolder *const) folders = KILN_REF(song->folders[kind]);

    if (!folders && asset_count(song, kind) > 0)
        kiln_list_append(&folders, folder_of_everything(asset_count(song, kind)));
    kiln_put_u32(out, kiln_count(folders));
    for (uint32_t i = 0; folders && i < kiln_count(folders); i++)
        write_folder(out, folders[i]);
    kiln_end_chunk(out, block);
}
