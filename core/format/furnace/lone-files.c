/* Files of one instrument (.fui, in both layouts) and of one wavetable (.fuw). */
#include "core/base/i18n.h"
#include "core/format/furnace/furnace.h"
#include "core/format/furnace/instrument.h"
#include "core/format/furnace/lone.h"
#include "core/format/furnace/rules.h"
#include "core/format/losses.h"

#define OLD_MAGIC "-Furnace instr.-"
#define WAVE_MAGIC "-Furnace waveta-"

typedef void ReadContent(KilnReader *in, uint32_t version, KilnSong *song);
typedef void WriteContent(GByteArray *out, uint32_t version, const KilnSong *song);

static bool read_file(KilnReader in, size_t magic_size, ReadContent *read, KilnLoaded *loaded,
                      GError **error)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_read_bytes(&in, magic_size);
    loaded->version = kiln_fur_read_version(&in);
    read(&in, loaded->version, song);
    if (!kiln_reader_finish(&in, error))
        return false;
    kiln_fur_bring_up_to_date(song, loaded->version);
    loaded->song = g_steal_pointer(&song);
    return true;
}

static GBytes *write_file(const KilnSong *lone, uint32_t version, WriteContent *write,
                          GPtrArray *losses, GError **error)
{
    kiln_auto(KilnSong) adapted = kiln_song_draft(lone);
    g_autoptr(GByteArray) out = g_byte_array_new();

    kiln_fur_change_rules(adapted, MAX(version, KILN_FUR_STABLE), losses);
    if (!kiln_fur_check_samples(adapted, version, error))
        return NULL;
    write(out, version, adapted);

    kiln_auto(const KilnSong) stored = kiln_read_back(out, error);

    if (!stored)
        return NULL;
    kiln_losses_compare(adapted, stored, losses);
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}

/* `slots` has the tables of offsets, for each KilnAssetKind. */
static void write_assets(GByteArray *out, uint32_t version, const KilnSong *song, size_t *slots)
{
    for (uint32_t i = 0; i < kiln_count(song->wavetables); i++) {
        kiln_fur_point_here(out, &slots[KILN_ASSET_WAVETABLE]);
        kiln_fur_write_wavetable(out, song->wavetables[i]);
    }
    for (uint32_t i = 0; i < kiln_count(song->samples); i++) {
        kiln_fur_point_here(out, &slots[KILN_ASSET_SAMPLE]);
        kiln_fur_write_sample(out, version, song->samples[i]);
    }
}

/* FINS */

static bool probe_fins(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, "FINS") || kiln_bytes_start_with(data, size, "FINB");
}

/* As in Furnace, a number that the list could hold but does not becomes 0. */
static int32_t place_in_list(int32_t number, void *data)
{
    const KilnFurAssetList *list = data;

    for (uint32_t i = 0; i < list->offsets.count; i++) {
        const uint8_t *entry = list->numbers + i * list->number_bytes;

        if ((entry[0] | (list->number_bytes > 1 ? entry[1] << 8 : 0)) == number)
            return (int32_t)i;
    }
    return number >> 8 * list->number_bytes ? number : 0;
}

static void read_fins_content(KilnReader *in, uint32_t version, KilnSong *song)
{
    KilnFurAssetList lists[KILN_ASSET_KINDS] = { 0 };

    kiln_reader_enter(in, _("the instrument"));

    KilnInstrument *instrument = kiln_fur_read_features(in, version, in->size, lists);

    kiln_list_append(&song->instruments, instrument);
    for (KilnAssetKind kind = KILN_ASSET_WAVETABLE; kind < KILN_ASSET_KINDS; kind++)
        if (lists[kind].offsets.count > 0)
            kiln_fur_renumber(instrument, kind, place_in_list, &lists[kind]);
    kiln_fur_read_wavetables(in, lists[KILN_ASSET_WAVETABLE].offsets, song);
    kiln_fur_read_samples(in, version, lists[KILN_ASSET_SAMPLE].offsets, song);
}

static bool read_fins(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return read_file(kiln_reader_new(data, size), sizeof "FINS" - 1, read_fins_content, loaded,
                     error);
}

/* Returns where its offsets go. */
static size_t write_list(GByteArray *out, const char *code, size_t number_bytes, uint32_t count)
{
    if (count == 0)
        return 0;

    const KilnChunk chunk = kiln_begin_chunk(out, code, sizeof(uint16_t));

    kiln_put_number(out, number_bytes, count);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_number(out, number_bytes, i);

    const size_t slot = kiln_put_zeros(out, count * sizeof(uint32_t));

    kiln_end_chunk(out, chunk);
    return slot;
}

static void write_fins_content(GByteArray *out, uint32_t version, const KilnSong *song)
{
    const bool wide = version >= KILN_FUR_MANY_ASSETS;
    size_t slots[KILN_ASSET_KINDS];

    kiln_put_tag(out, "FINS");
    kiln_fur_write_features(out, version, song->instruments[0], true);
    slots[KILN_ASSET_SAMPLE] =
        write_list(out, wide ? "LS" : "SL", wide ? 2 : 1, kiln_count(song->samples));
    slots[KILN_ASSET_WAVETABLE] =
        write_list(out, wide ? "LW" : "WL", wide ? 2 : 1, kiln_count(song->wavetables));
    if (song->samples || song->wavetables)
        kiln_put_tag(out, "EN");
    write_assets(out, version, song, slots);
}

static bool fits_stable_fins(const KilnSong *lone)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);

    if (MAX(kiln_count(lone->samples), kiln_count(lone->wavetables)) > UINT8_MAX)
        return false;

    g_autoptr(GBytes) trial = write_file(lone, KILN_FUR_STABLE, write_fins_content, losses, NULL);

    return trial && losses->len == 0;
}

static GBytes *write_fins(const KilnSong *song, GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_instrument(song, losses, error);

    if (!lone)
        return NULL;
    return write_file(lone, fits_stable_fins(lone) ? KILN_FUR_STABLE : KILN_FUR_NEWEST,
                      write_fins_content, losses, error);
}

/* The old layout */

static bool probe_old(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, OLD_MAGIC);
}

static void read_old_content(KilnReader *in, uint32_t version, KilnSong *song)
{
    kiln_read_u16(in);

    const uint32_t instrument = kiln_read_u32(in);
    const uint32_t wavetable_count = kiln_read_u16(in), sample_count = kiln_read_u16(in);

    kiln_read_u32(in);

    const KilnFurOffsets wavetables = kiln_fur_read_offsets(in, wavetable_count);
    const KilnFurOffsets samples = kiln_fur_read_offsets(in, sample_count);

    kiln_reader_enter(in, _("the instrument"));
    kiln_reader_seek(in, instrument);
    kiln_list_append(&song->instruments, kiln_fur_read_instrument(in, version));
    kiln_fur_read_wavetables(in, wavetables, song);
    kiln_fur_read_samples(in, version, samples, song);
}

static bool read_old(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return read_file(kiln_reader_new(data, size), sizeof OLD_MAGIC - 1, read_old_content, loaded,
                     error);
}

static void write_old_content(GByteArray *out, uint32_t version, const KilnSong *song)
{
    size_t slots[KILN_ASSET_KINDS];

    kiln_put_tag(out, OLD_MAGIC);
    kiln_put_u32(out, version);
    slots[KILN_ASSET_INSTRUMENT] = kiln_put_zeros(out, sizeof(uint32_t));
    kiln_put_u16(out, kiln_count(song->wavetables));
    kiln_put_u16(out, kiln_count(song->samples));
    kiln_put_u32(out, 0);
    slots[KILN_ASSET_WAVETABLE] =
        kiln_put_zeros(out, kiln_count(song->wavetables) * sizeof(uint32_t));
    slots[KILN_ASSET_SAMPLE] = kiln_put_zeros(out, kiln_count(song->samples) * sizeof(uint32_t));
    kiln_fur_point_here(out, &slots[KILN_ASSET_INSTRUMENT]);
    kiln_fur_write_instrument(out, version, song->instruments[0]);
    write_assets(out, version, song, slots);
}

static GBytes *write_old(const KilnSong *song, GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_instrument(song, losses, error);

    return lone ? write_file(lone, KILN_FUR_OLD_INSTRUMENT, write_old_content, losses, error)
                : NULL;
}

/* Wavetables */

static bool probe_wave(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, WAVE_MAGIC);
}

static void read_wave_content(KilnReader *in, G_GNUC_UNUSED uint32_t version, KilnSong *song)
{
    kiln_read_u16(in);
    kiln_reader_enter(in, _("the wavetable"));
    kiln_list_append(&song->wavetables, kiln_fur_read_wavetable(in));
}

static bool read_wave(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return read_file(kiln_reader_new(data, size), sizeof WAVE_MAGIC - 1, read_wave_content, loaded,
                     error);
}

static void write_wave_content(GByteArray *out, uint32_t version, const KilnSong *song)
{
    kiln_put_tag(out, WAVE_MAGIC);
    kiln_put_u32(out, version);
    kiln_fur_write_wavetable(out, song->wavetables[0]);
}

static GBytes *write_wave(const KilnSong *song, GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_wavetable(song, losses, error);

    return lone ? write_file(lone, KILN_FUR_STABLE, write_wave_content, losses, error) : NULL;
}

const KilnFormat kiln_format_fins = {
    "fins",     N_("Furnace instrument"), "fui", KILN_CONTENT_INSTRUMENT, probe_fins, read_fins,
    write_fins, KILN_DIALECT_FURNACE,
};
const KilnFormat kiln_format_fui_old = {
    "fui-old", N_("Furnace instrument, old layout"),
    "fui",     KILN_CONTENT_INSTRUMENT,
    probe_old, read_old,
    write_old, KILN_DIALECT_FURNACE,
};
const KilnFormat kiln_format_fuw = {
    "fuw",      N_("Furnace wavetable"), "fuw", KILN_CONTENT_WAVETABLE, probe_wave, read_wave,
    write_wave, KILN_DIALECT_FURNACE,
};
