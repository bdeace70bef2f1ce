/* Makes the compiled form: a player, the tables and the music, for one address. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/format/futurecomposer/program.h"
#include "core/format/losses.h"
#include "core/format/writer.h"
#include "core/song/futurecomposer/machine.h"
#include "core/song/futurecomposer/rows.h"

#include <string.h>

/* Below the first are the zero page and the stack. */
enum { FIRST_FREE = 0x0200, HARDWARE = 0xD000, AFTER_HARDWARE = 0xD800 };

bool kiln_fc_check_room(int32_t address, size_t size, GError **error)
{
    const int64_t end = address + (int64_t)size;

    if ((address >= FIRST_FREE && end <= HARDWARE) ||
        (address >= AFTER_HARDWARE && end <= KILN_FC_MEMORY_SIZE))
        return true;
    g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                _("An Atari has no room for %zu bytes from $%04X; its memory is $%04X to $%04X and "
                  "$%04X to $FFFF"),
                size, (uint16_t)address, FIRST_FREE, HARDWARE - 1, AFTER_HARDWARE);
    return false;
}

/* Kiln's player with the song's tables and work area, so that moving it changes no pitch. */
static GByteArray *new_player(const KilnFcSong *fc, uint16_t address)
{
    GByteArray *out = kiln_fc_program_at(&kiln_fc_player, address);
    KilnFcMemory memory = kiln_fc_memory(fc);

    memory.status = KILN_FC_RESTART;
    g_byte_array_set_size(out, KILN_FC_MEMORY_OFFSET);
    kiln_put_bytes(out, &memory, sizeof memory);
    return out;
}

static bool has_foreign_player(const KilnFcSong *fc)
{
    g_autoptr(GByteArray) own = new_player(fc, fc->address);

    return fc->image &&
           kiln_bytes_differ(fc->image + KILN_FC_PLAY_ENTRY, own->data + KILN_FC_PLAY_ENTRY,
                             KILN_FC_MEMORY_OFFSET - KILN_FC_PLAY_ENTRY);
}

/* The song as its compiled file has it, or NULL if it has a player and no more. */
static const KilnSong *read_image(const KilnFcSong *fc)
{
    KilnLoaded loaded = { 0 };

    if (fc->image)
        kiln_fc_read_compiled(fc->image, kiln_value_size(fc->image), &loaded, NULL);
    return loaded.song;
}

/* Whether a list is still what lies at the address that it came from. */
static bool image_has_list(const KilnFcSong *fc, const KilnFcLists *set, uint32_t track)
{
    const size_t offset = (uint16_t)(set->addresses[track] - fc->address);
    const size_t size = kiln_value_size(set->tracks[track]);

    return size > 0 && offset + size <= kiln_value_size(fc->image) &&
           !kiln_bytes_differ(fc->image + offset, set->tracks[track], size);
}

static bool is_unchanged(const KilnFcSong *fc, const KilnFcSong *original)
{
    bool same = kiln_value_equal(fc->patterns, original->patterns) &&
                kiln_value_equal(fc->envelopes, original->envelopes) &&
                kiln_value_equal(fc->lists[0], original->lists[0]) &&
                fc->instrument_count == original->instrument_count &&
                !KILN_PART_DIFFERS(fc, original, instruments) &&
                !KILN_PART_DIFFERS(fc, original, durations);

    for (uint32_t i = KILN_FC_TRACKS; i < kiln_count(fc->lists) * KILN_FC_TRACKS; i++)
        same = same && image_has_list(fc, fc->lists[i / KILN_FC_TRACKS], i % KILN_FC_TRACKS);
    return same;
}

static void blank(const KilnFcSong *fc, GByteArray *image, uint16_t address, size_t size)
{
    const size_t offset = MIN((uint16_t)(address - fc->address), image->len);

    memset(image->data + offset, 0, MIN(size, image->len - offset));
}

static void blank_lists(const KilnFcSong *fc, GByteArray *image)
{
    for (uint32_t i = 0; i < kiln_count(fc->lists) * KILN_FC_TRACKS; i++) {
        const KilnFcLists *set = fc->lists[i / KILN_FC_TRACKS];

        blank(fc, image, set->addresses[i % KILN_FC_TRACKS],
              kiln_value_size(set->tracks[i % KILN_FC_TRACKS]));
    }
}

void kiln_fc_report_strays(const KilnFcSong *fc, GPtrArray *losses)
{
    enum { END_OF_TEXT = 0x1A };
    kiln_auto(const KilnSong) song = losses ? read_image(fc) : NULL;

    if (!song)
        return;

    const KilnFcSong *original = kiln_fc(song);
    g_autoptr(GByteArray) rest = g_byte_array_new();
    const uint8_t *table = fc->image + KILN_FC_STREAM_TABLE;
    uint32_t first = 0, last = 0;

    kiln_put_bytes(rest, fc->image, kiln_value_size(fc->image));
    blank(fc, rest, fc->address,
          (uint16_t)(kiln_fc_table_entry(table, KILN_FC_STREAMS, 0) - fc->address));
    for (uint32_t stream = 0; stream < KILN_FC_STREAMS; stream++)
        blank(fc, rest, kiln_fc_table_entry(table, KILN_FC_STREAMS, stream),
              kiln_value_size(kiln_fc_stream(original, stream)));
    blank_lists(original, rest);
    blank_lists(fc, rest);
    for (uint32_t at = 0; at < rest->len; at++) {
        if (rest->data[at] != 0 && rest->data[at] != END_OF_TEXT && rest->data[at] != KILN_FC_END) {
            first = first ? first : at;
            last = at;
        }
    }
    if (first)
        kiln_losses_add(losses,
                        _("Data from $%04X to $%04X that no subsong uses is not kept; it may be "
                          "tracks that a game selects by their addresses"),
                        fc->address + first, fc->address + last);
}

const KilnSong *kiln_fc_move(const KilnSong *song, uint16_t address, GPtrArray *losses)
{
    const KilnFcSong *before = kiln_fc(song);

    if (before->image && before->address == address)
        return KILN_REF(song);

    g_autoptr(GByteArray) player = new_player(before, address);
    KilnSong *moved = kiln_song_draft(song);
    KilnFcSong *fc = kiln_fc_own(moved);

    if (has_foreign_player(before))
        kiln_losses_add(losses,
                        _("The song’s own player runs only at $%04X, so Kiln’s takes its place"),
                        before->address);
    kiln_fc_report_strays(before, losses);
    fc->form = KILN_FC_COMPILED_FORM;
    fc->address = address;
    KILN_TAKE(&fc->image, kiln_bytes_new(player->data, player->len));
    return moved;
}

/* A list's trailing zeros are stored if a subsong gets as far as those. */
static void put_list(GByteArray *out, const KilnSong *song, uint32_t lists, uint32_t track)
{
    size_t size = MAX(kiln_value_size(kiln_fc(song)->lists[lists]->tracks[track]), 1);

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        const KilnFcSubsong *part = kiln_fc_subsong(song, i);

        if (part->lists == lists)
            size = MAX(size, (size_t)part->start + part->lanes[track]->size);
    }
    for (size_t position = 0; position < MIN(size, KILN_FC_LIST_SIZE); position++)
        kiln_put_u8(out, kiln_fc_list_byte(kiln_fc(song), lists, track, (uint8_t)position));
}

/* The first set of lists comes last, since a reader takes its third to end with the file. */
static void put_music(const KilnSong *song, KilnFcModule *module)
{
    const KilnFcSong *fc = kiln_fc(song);
    const uint32_t instruments =
        MAX(fc->instrument_count, kiln_fc_instruments_played(song, KILN_FC_SELECTABLE));
    GByteArray *out = module->bytes;

    kiln_put_zeros(out, 2 * KILN_FC_STREAMS);
    kiln_put_bytes(out, fc->durations, sizeof fc->durations);
    kiln_put_zeros(out, 2 * KILN_FC_TRACKS);
    kiln_put_bytes(out, fc->instruments, instruments * sizeof *fc->instruments);
    for (size_t stream = 0, at = module->address + out->len; stream < KILN_FC_STREAMS; stream++) {
        kiln_fc_set_table_entry(out->data + KILN_FC_STREAM_TABLE, KILN_FC_STREAMS, (uint32_t)stream,
                                at);
        at += kiln_value_size(kiln_fc_stream(fc, (uint32_t)stream)) + 1;
    }
    kiln_fc_put_streams(out, fc);
    for (uint32_t lists = kiln_count(fc->lists); lists-- > 0;) {
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
            module->lists[lists][track] = (uint16_t)(module->address + out->len);
            kiln_fc_set_table_entry(out->data + KILN_FC_LIST_TABLE, KILN_FC_TRACKS, track,
                                    module->lists[lists][track]);
            put_list(out, song, lists, track);
        }
    }
}

void kiln_fc_compile(const KilnSong *song, KilnFcModule *module, GPtrArray *losses)
{
    const KilnFcSong *fc = kiln_fc(song);
    kiln_auto(const KilnSong) original = read_image(fc);

    module->address = fc->image ? fc->address : KILN_FC_USUAL_ADDRESS;
    module->bytes = fc->image ? g_byte_array_new() : new_player(fc, module->address);
    kiln_put_bytes(module->bytes, fc->image, kiln_value_size(fc->image));
    module->as_read = original && is_unchanged(fc, kiln_fc(original));
    if (module->as_read) {
        for (uint32_t lists = 0; lists < kiln_count(fc->lists); lists++)
            memcpy(module->lists[lists], fc->lists[lists]->addresses, sizeof *module->lists);
    } else {
        kiln_fc_report_strays(fc, losses);
        g_byte_array_set_size(module->bytes, KILN_FC_STREAM_TABLE);
        put_music(song, module);
    }
    for (uint32_t i = kiln_count(song->subsongs); i-- > 0;)
        if (kiln_fc_subsong(song, i)->lists == 0)
            module->bytes->data[KILN_FC_START] = kiln_fc_subsong(song, i)->start;
}
