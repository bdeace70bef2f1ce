/* Writes SAP, the format of Atari music players: lines of text, and then memory to load. */
#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/format/futurecomposer/program.h"
#include "core/format/losses.h"
#include "core/format/writer.h"
#include "core/song/futurecomposer/machine.h"

#include <string.h>

enum {
    LONGEST_TEXT = 120,
    LONGEST_TIME = 100 * 60 * 1000 - 1, /* milliseconds: minutes have two digits */
    INIT_ROW = 8,                       /* the bytes of a subsong in sap-init.s */
    INIT_ENTRY = INIT_ROW * KILN_FC_SUBSONGS,
};

/* Text is limited to what ASCII and the Atari's character set have in common. */
static void put_text(GString *out, const char *tag, const char *text, const char *loss,
                     GPtrArray *losses)
{
    g_autofree char *wanted = kiln_text_to_utf8(text);
    g_autofree char *plain = g_str_to_ascii(wanted, "C");

    plain[MIN(strlen(plain), LONGEST_TEXT)] = '\0';
    for (char *c = g_strdelimit(plain, "\"`", '\''); *c; c++)
        if (!g_ascii_isprint(*c) || strchr("{}~", *c))
            *c = '?';
    if (!g_str_equal(plain, wanted))
        kiln_losses_add(losses, "%s: %s", loss, plain);
    g_string_append_printf(out, "%s \"%s\"\r\n", tag, *plain ? plain : "<?>");
}

static void put_time(GString *out, const KilnSong *song, uint32_t subsong)
{
    bool stops = false;
    const uint64_t cycles = (uint64_t)kiln_fc_measure(song, subsong, &stops) * KILN_FC_FRAME_CYCLES;
    const uint32_t time = (uint32_t)MIN(cycles * 1000 / KILN_FC_CLOCK, LONGEST_TIME);

    g_string_append_printf(out, "TIME %02u:%02u.%03u%s\r\n", time / 60000, time / 1000 % 60,
                           time % 1000, stops ? "" : " LOOP");
}

static void put_header(GByteArray *out, const KilnSong *song, uint32_t init, uint32_t play,
                       GPtrArray *losses)
{
    g_autoptr(GString) text = g_string_new("SAP\r\n");

    put_text(text, "AUTHOR", song->texts[KILN_TEXT_AUTHOR], _("The author becomes"), losses);
    put_text(text, "NAME", song->texts[KILN_TEXT_TITLE], _("The title becomes"), losses);
    g_string_append(text, "DATE \"<?>\"\r\n");
    if (kiln_count(song->subsongs) > 1)
        g_string_append_printf(text, "SONGS %u\r\n", kiln_count(song->subsongs));
    g_string_append_printf(text, "TYPE B\r\nINIT %04X\r\nPLAYER %04X\r\n", init, play);
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        put_time(text, song, i);
    kiln_put_tag(out, text->str);
}

static void put_init(GByteArray *out, const KilnSong *song, const KilnFcModule *module)
{
    g_autoptr(GByteArray) init =
        kiln_fc_program_at(&kiln_fc_sap_init, (uint32_t)(module->address - kiln_fc_sap_init.size));

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        const KilnFcSubsong *part = kiln_fc_subsong(song, i);
        uint8_t *row = init->data + i * INIT_ROW;

        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            kiln_fc_set_table_entry(row, KILN_FC_TRACKS, track, module->lists[part->lists][track]);
        row[2 * KILN_FC_TRACKS] = part->start;
    }
    kiln_put_bytes(out, init->data, init->len);
}

/* At most the three lists reach into the run of like bytes that pads a file. */
static void cut_padding(GByteArray *bytes)
{
    uint32_t run = bytes->len - 1;

    while (run > KILN_FC_INSTRUMENT_TABLE && bytes->data[run - 1] == bytes->data[run])
        run--;
    g_byte_array_set_size(bytes, MIN(bytes->len, run + KILN_FC_TRACKS * KILN_FC_LIST_SIZE));
}

GBytes *kiln_fc_write_sap(const KilnSong *song, GPtrArray *losses, GError **error)
{
    g_auto(KilnFcModule) module = { 0 };

    kiln_fc_compile(song, &module, losses);
    cut_padding(module.bytes);

    const int32_t first = module.address - (int32_t)kiln_fc_sap_init.size;
    const size_t size = kiln_fc_sap_init.size + module.bytes->len;
    kiln_auto(const KilnSong) stored =
        kiln_fc_check_room(first, size, error) ? kiln_read_back(module.bytes, error) : NULL;

    if (!stored)
        return NULL;

    kiln_auto(KilnSong) untitled = kiln_song_draft(song);
    GByteArray *out = g_byte_array_new();

    put_header(out, song, (uint32_t)first + INIT_ENTRY, module.address + KILN_FC_PLAY_ENTRY,
               losses);
    kiln_put_u16(out, 0xFFFF);
    kiln_put_u16(out, first);
    kiln_put_u16(out, first + (int64_t)size - 1);
    put_init(out, song, &module);
    kiln_put_bytes(out, module.bytes->data, module.bytes->len);
    kiln_text_set(&untitled->texts[KILN_TEXT_TITLE], "");
    kiln_text_set(&untitled->texts[KILN_TEXT_AUTHOR], "");
    kiln_fc_compare_settings(untitled, losses);
    kiln_fc_compare_sound(song, stored, losses);
    return g_byte_array_free_to_bytes(out);
}
