/* Writing a song: in the early layout, or in any format from 232 on. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/compress.h"
#include "core/format/furnace/furnace.h"
#include "core/format/furnace/rules.h"
#include "core/format/furnace/subsong.h"
#include "core/format/losses.h"
#include "core/song/validate.h"

enum { HEADER_SIZE = 32 };

static GArray *list_patterns(const KilnSong *song, uint32_t subsong_count)
{
    GArray *ids = g_array_new(false, false, sizeof(KilnFurPatternId));
    KilnFurPatternId id;

    for (id.subsong = 0; id.subsong < subsong_count; id.subsong++) {
        const KilnTrack *const *tracks = song->subsongs[id.subsong]->tracks;

        for (id.channel = 0; id.channel < kiln_count(tracks); id.channel++)
            for (id.index = 0; id.index < kiln_count(tracks[id.channel]->patterns); id.index++)
                if (tracks[id.channel]->patterns[id.index])
                    g_array_append_val(ids, id);
    }
    return ids;
}

static KilnFurPlan plan_blocks(const KilnSong *song, uint32_t version, uint32_t pattern_count)
{
    KilnFurPlan plan = { .counts = {
                             [KILN_FUR_INSTRUMENTS] = kiln_count(song->instruments),
                             [KILN_FUR_WAVETABLES] =
                                 MIN(kiln_count(song->wavetables), kiln_fur_max_assets(version)),
                             [KILN_FUR_SAMPLES] =
                                 MIN(kiln_count(song->samples), kiln_fur_max_assets(version)),
                             [KILN_FUR_PATTERNS] = pattern_count,
                         } };

    if (version > KILN_FUR_EARLY) {
        plan.counts[KILN_FUR_SUBSONGS] = kiln_count(song->subsongs) - (version < KILN_FUR_INF2);
        plan.counts[KILN_FUR_CHIP_FLAGS] = kiln_count(song->chips);
        plan.counts[KILN_FUR_FOLDERS] = KILN_ASSET_KINDS;
    }
    if (version >= KILN_FUR_INF2) {
        plan.counts[KILN_FUR_COMPAT] = 1;
        plan.counts[KILN_FUR_COMMENT] = *song->texts[KILN_TEXT_COMMENT] != '\0';
        plan.counts[KILN_FUR_GROOVES] = kiln_count(song->grooves);
    }
    return plan;
}

static void write_text_block(GByteArray *out, const char *tag, const char *text)
{
    const KilnChunk block = kiln_fur_begin_block(out, tag);

    kiln_put_text(out, text);
    kiln_end_chunk(out, block);
}

static void write_groove_block(GByteArray *out, uint32_t version, const KilnGroove *groove)
{
    const KilnChunk block = kiln_fur_begin_block(out, "GROV");

    kiln_fur_write_groove(out, version, groove);
    kiln_end_chunk(out, block);
}

static void write_block(GByteArray *out, uint32_t version, const KilnSong *song,
                        const GArray *patterns, KilnFurKind kind, uint32_t i)
{
    switch (kind) {
    case KILN_FUR_SUBSONGS:
        kiln_fur_write_subsong(out, version, song->subsongs[i + (version < KILN_FUR_INF2)]);
        break;
    case KILN_FUR_CHIP_FLAGS:
        write_text_block(out, "FLAG", song->chips[i]->flags);
        break;
    case KILN_FUR_FOLDERS:
        kiln_fur_write_folders(out, song, i);
        break;
    case KILN_FUR_INSTRUMENTS:
        kiln_fur_write_instrument(out, version, song->instruments[i]);
        break;
    case KILN_FUR_WAVETABLES:
        kiln_fur_write_wavetable(out, song->wavetables[i]);
        break;
    case KILN_FUR_SAMPLES:
        kiln_fur_write_sample(out, version, song->samples[i]);
        break;
    case KILN_FUR_PATTERNS:
        kiln_fur_write_pattern(out, version, song, g_array_index(patterns, KilnFurPatternId, i));
        break;
    case KILN_FUR_COMPAT:
        kiln_fur_write_compat(out, song->compat);
        break;
    case KILN_FUR_COMMENT:
        write_text_block(out, "CMNT", song->texts[KILN_TEXT_COMMENT]);
        break;
    default:
        write_groove_block(out, version, song->grooves[i]);
    }
}

static GByteArray *write_plain(const KilnSong *song, uint32_t version)
{
    GByteArray *out = g_byte_array_new();
    g_autoptr(GArray) patterns =
        list_patterns(song, version > KILN_FUR_EARLY ? kiln_count(song->subsongs) : 1);
    KilnFurPlan plan = plan_blocks(song, version, patterns->len);

    kiln_put_tag(out, "-Furnace module-");
    kiln_put_u32(out, version);
    kiln_put_u32(out, HEADER_SIZE);
    kiln_put_zeros(out, HEADER_SIZE - out->len);
    if (version >= KILN_FUR_INF2)
        kiln_fur_write_inf2(out, song, &plan);
    else
        kiln_fur_write_info(out, version, song, &plan);
    for (KilnFurKind kind = KILN_FUR_SUBSONGS; kind < KILN_FUR_KINDS; kind++)
        for (uint32_t i = 0; i < plan.counts[kind]; i++) {
            kiln_fur_point_here(out, &plan.slots[kind]);
            write_block(out, version, song, patterns, kind, i);
        }
    return out;
}

static GBytes *write_song(const KilnSong *song, uint32_t version, GPtrArray *losses, GError **error)
{
    if (!song->subsongs) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("A lone instrument or wavetable cannot be saved as a song"));
        return NULL;
    }
    if (!kiln_song_validate(song, error))
        return NULL;

    kiln_auto(KilnSong) adapted = kiln_song_draft(song);

    kiln_fur_change_rules(adapted, MAX(version, KILN_FUR_STABLE), losses);
    if (!kiln_song_validate(adapted, error) || !kiln_fur_check_samples(adapted, version, error))
        return NULL;

    g_autoptr(GByteArray) plain = write_plain(adapted, version);
    kiln_auto(const KilnSong) stored = kiln_read_back(plain, error);

    if (!stored)
        return NULL;
    kiln_losses_compare(adapted, stored, losses);
    return kiln_deflate(plain->data, plain->len);
}

static GBytes *write_stable(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_song(song, KILN_FUR_STABLE, losses, error);
}

static GBytes *write_next(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_song(song, song->rules > KILN_FUR_STABLE ? song->rules : KILN_FUR_NEWEST, losses,
                      error);
}

static GBytes *write_early(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_song(song, KILN_FUR_EARLY, losses, error);
}

const KilnFormat kiln_format_fur = {
    "fur",
    N_("Furnace song"),
    "fur",
    KILN_CONTENT_SONG,
    kiln_fur_probe_song,
    kiln_fur_read_song,
    write_stable,
    KILN_DIALECT_FURNACE,
};
const KilnFormat kiln_format_fur_next = {
    "fur-next",
    N_("Furnace song, development format"),
    "fur",
    KILN_CONTENT_SONG,
    kiln_fur_probe_song,
    kiln_fur_read_song,
    write_next,
    KILN_DIALECT_FURNACE,
};
const KilnFormat kiln_format_fur_early = {
    "fur-early",
    N_("Furnace song, early layout"),
    "fur",
    KILN_CONTENT_SONG,
    kiln_fur_probe_song,
    kiln_fur_read_song,
    write_early,
    KILN_DIALECT_FURNACE,
};
