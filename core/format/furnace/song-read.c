/* Reading a song of any format version. */
#include "core/base/i18n.h"
#include "core/format/compress.h"
#include "core/format/furnace/chips.h"
#include "core/format/furnace/furnace.h"
#include "core/format/furnace/rules.h"
#include "core/format/furnace/subsong.h"

enum { MAGIC_SIZE = 16, MAX_GROOVES = 256 };

static bool has_magic(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, "-Furnace module-") ||
           kiln_bytes_start_with(data, size, "Furnace-B module");
}

bool kiln_fur_probe_song(const uint8_t *data, size_t size)
{
    uint8_t start[MAGIC_SIZE];

    return has_magic(data, size) ||
           has_magic(start, kiln_inflate_start(data, size, start, sizeof start));
}

/* Goes to a block. An offset of 0 means that there is none. */
static bool find_block(KilnReader *in, KilnFurOffsets offsets, uint32_t index)
{
    const uint32_t offset = kiln_fur_offset(offsets, index);

    kiln_reader_seek(in, offset);
    return offset != 0 && !in->error;
}

static void read_text_block(KilnReader *in, const char *tag, const char **slot)
{
    kiln_fur_open_block(in, tag);
    kiln_fur_read_text(in, slot);
}

static void read_settings(KilnReader *in, uint32_t version, KilnSong *song,
                          const KilnFurOffsets *index)
{
    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        KilnChip *chip = kiln_song_own_chip(song, i);

        kiln_reader_enter(in, _("the flags of chip %u"), i);
        if (version < KILN_FUR_SINCE_FLAG_BLOCKS)
            kiln_fur_set_flag_word(chip, kiln_fur_offset(index[KILN_FUR_CHIP_FLAGS], i));
        else if (find_block(in, index[KILN_FUR_CHIP_FLAGS], i))
            read_text_block(in, "FLAG", &chip->flags);
    }
    kiln_reader_enter(in, _("the compatibility flags"));
    if (find_block(in, index[KILN_FUR_COMPAT], 0))
        kiln_fur_read_compat(in, &song->compat);
    kiln_reader_enter(in, _("the comment"));
    if (find_block(in, index[KILN_FUR_COMMENT], 0))
        read_text_block(in, "CMNT", &song->texts[KILN_TEXT_COMMENT]);
    for (uint32_t i = 0; i < index[KILN_FUR_GROOVES].count; i++) {
        kiln_reader_enter(in, _("groove %02X"), i);
        if (!find_block(in, index[KILN_FUR_GROOVES], i))
            continue;

        KilnGroove *groove = kiln_value_new(sizeof *groove, 0);

        kiln_fur_open_block(in, "GROV");
        kiln_fur_read_groove(in, version, groove);
        kiln_list_append(&song->grooves, groove);
    }
}

static void read_assets(KilnReader *in, uint32_t version, KilnSong *song,
                        const KilnFurOffsets *index)
{
    for (uint32_t i = 0; i < index[KILN_FUR_INSTRUMENTS].count && !in->error; i++) {
        kiln_reader_enter(in, _("instrument %02X"), i);
        kiln_reader_seek(in, kiln_fur_offset(index[KILN_FUR_INSTRUMENTS], i));
        kiln_list_append(&song->instruments, kiln_fur_read_instrument(in, version));
    }
    kiln_fur_read_wavetables(in, index[KILN_FUR_WAVETABLES], song);
    kiln_fur_read_samples(in, version, index[KILN_FUR_SAMPLES], song);
    kiln_reader_enter(in, _("the folders"));
    for (KilnAssetKind kind = 0; kind < KILN_ASSET_KINDS; kind++)
        if (find_block(in, index[KILN_FUR_FOLDERS], kind))
            kiln_fur_read_folders(in, song, kind);
}

static void read_score(KilnReader *in, uint32_t version, KilnSong *song,
                       const KilnFurOffsets *index)
{
    for (uint32_t i = 0; i < index[KILN_FUR_SUBSONGS].count && !in->error; i++) {
        kiln_reader_enter(in, _("subsong %u"), kiln_count(song->subsongs));
        kiln_reader_seek(in, kiln_fur_offset(index[KILN_FUR_SUBSONGS], i));
        kiln_list_append(&song->subsongs,
                         kiln_fur_read_subsong(in, version, kiln_song_channel_count(song)));
    }
    for (uint32_t i = 0; i < index[KILN_FUR_PATTERNS].count && !in->error; i++) {
        kiln_reader_enter(in, _("pattern block %u"), i);
        kiln_reader_seek(in, kiln_fur_offset(index[KILN_FUR_PATTERNS], i));
        kiln_fur_read_pattern(in, version, song);
    }
}

static void read_blocks(KilnReader *in, uint32_t version, KilnSong *song)
{
    KilnFurOffsets index[KILN_FUR_KINDS] = { 0 };
    const uint32_t max_assets = kiln_fur_max_assets(version);

    if (version >= KILN_FUR_INF2)
        kiln_fur_read_inf2(in, song, index);
    else
        kiln_fur_read_info(in, version, song, index);
    kiln_reader_check(in, _("the number of subsongs"),
                      kiln_count(song->subsongs) + index[KILN_FUR_SUBSONGS].count, 1,
                      KILN_MAX_SUBSONGS);
    kiln_reader_check(in, _("the number of instruments"), index[KILN_FUR_INSTRUMENTS].count, 0,
                      KILN_MAX_INSTRUMENTS);
    kiln_reader_check(in, _("the number of wavetables"), index[KILN_FUR_WAVETABLES].count, 0,
                      max_assets);
    kiln_reader_check(in, _("the number of samples"), index[KILN_FUR_SAMPLES].count, 0, max_assets);
    kiln_reader_check(in, _("the number of grooves"), index[KILN_FUR_GROOVES].count, 0,
                      MAX_GROOVES);
    if (in->error)
        return;
    read_settings(in, version, song, index);
    read_assets(in, version, song, index);
    read_score(in, version, song, index);
}

static bool read_plain(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    KilnReader in = kiln_reader_new(data, size);
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_read_bytes(&in, MAGIC_SIZE);

    const uint32_t version = kiln_fur_read_version(&in);

    kiln_read_u16(&in);

    const uint32_t header = kiln_read_u32(&in);

    kiln_reader_enter(&in, _("the song information"));
    kiln_reader_seek(&in, header);
    read_blocks(&in, version, song);
    if (!kiln_reader_finish(&in, error))
        return false;
    kiln_fur_bring_up_to_date(song, version);
    loaded->song = g_steal_pointer(&song);
    loaded->version = version;
    loaded->format = version > KILN_FUR_STABLE ? &kiln_format_fur_next : &kiln_format_fur;
    return true;
}

bool kiln_fur_read_song(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    if (has_magic(data, size))
        return read_plain(data, size, loaded, error);

    g_autoptr(GBytes) plain = kiln_inflate(data, size, KILN_MAX_FILE_SIZE, error);

    return plain &&
           read_plain(g_bytes_get_data(plain, NULL), g_bytes_get_size(plain), loaded, error);
}
