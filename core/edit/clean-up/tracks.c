/* The chores of the dialects whose patterns lie in their tracks. */
#include "core/edit/clean-up/chores.h"

#include "core/catalog/wave-chips.h"
#include "core/edit/assets/list.h"
#include "core/edit/assets/uses.h"
#include "core/instrument/type.h"
#include "core/song/funktracker/module.h"

#include <string.h>

/* Patterns */

/* How many channels a pattern spans. */
static uint32_t span_of(const KilnSong *song)
{
    return kiln_dialect(song->dialect)->shared_orders ? kiln_song_channel_count(song) : 1;
}

static const KilnTrack *const *tracks_of(const KilnSong *song, KilnSpare spare)
{
    return song->subsongs[spare.subsong]->tracks + spare.channel;
}

static bool exists(const KilnSong *song, KilnSpare spare)
{
    for (uint32_t i = 0; i < span_of(song); i++)
        if (kiln_track_pattern(tracks_of(song, spare)[i], spare.index))
            return true;
    return false;
}

static bool is_played(const KilnSong *song, KilnSpare spare)
{
    return memchr(tracks_of(song, spare)[0]->orders, (int)spare.index,
                  song->subsongs[spare.subsong]->order_count);
}

static bool rows_are_equal(const KilnPattern *a, const KilnPattern *b)
{
    const uint32_t count = a ? a->row_count : 0;

    return count == (b ? b->row_count : 0) &&
           (count == 0 || !kiln_bytes_differ(a->rows, b->rows, count * sizeof *a->rows));
}

static bool is_like_twin(const KilnSong *song, KilnSpare spare)
{
    const KilnTrack *const *tracks = tracks_of(song, spare);

    for (uint32_t i = 0; i < span_of(song); i++)
        if (!rows_are_equal(kiln_track_pattern(tracks[i], spare.index),
                            kiln_track_pattern(tracks[i], (uint32_t)spare.twin)))
            return false;
    return song->dialect != KILN_DIALECT_FUNKTRACKER ||
           kiln_fnk_pattern_rows(song, spare.index) ==
               kiln_fnk_pattern_rows(song, (uint32_t)spare.twin);
}

static bool find_twin(const KilnSong *song, KilnSpare *spare)
{
    for (spare->twin = 0; (uint32_t)spare->twin < spare->index; spare->twin++)
        if (is_like_twin(song, *spare))
            return true;
    return false;
}

static void find_patterns(const KilnSong *song, bool duplicates, GArray *spares)
{
    for (uint32_t subsong = 0; subsong < kiln_count(song->subsongs); subsong++) {
        for (uint32_t channel = 0; channel < kiln_song_channel_count(song);
             channel += span_of(song)) {
            for (uint32_t index = 0; index < KILN_MAX_PATTERNS; index++) {
                KilnSpare spare = { index, KILN_EMPTY, subsong, channel };

                if (exists(song, spare) &&
                    (duplicates ? find_twin(song, &spare) : !is_played(song, spare)))
                    kiln_spares_add(spares, spare);
            }
        }
    }
}

static void find_unused_patterns(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                 GArray *spares)
{
    find_patterns(song, false, spares);
}

static void find_duplicate_patterns(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                    GArray *spares)
{
    find_patterns(song, true, spares);
}

static const KilnSong *drop_pattern(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                    KilnSpare spare)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSubsong *subsong = kiln_song_own_subsong(draft, spare.subsong);

    for (uint32_t i = 0; i < span_of(song); i++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, spare.channel + i);

        kiln_track_set_pattern(track, spare.index, NULL);
        for (uint32_t order = 0; order < subsong->order_count; order++)
            if (track->orders[order] == spare.index)
                track->orders[order] = (uint8_t)spare.twin;
    }
    return draft;
}

/* Instruments, wavetables and samples */

static void note_cell(const KilnCell *cell, KilnAssetKind kind, const KilnWaveChip *chip,
                      bool named[UINT8_MAX + 1])
{
    const int32_t instrument = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);

    if (kind == KILN_ASSET_INSTRUMENT && instrument != KILN_EMPTY)
        named[instrument] = true;
    for (uint32_t i = 0; kind == KILN_ASSET_WAVETABLE && chip && i < KILN_MAX_EFFECTS; i++) {
        const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));

        if (code > 0 && (code == chip->effect || code == chip->other_effect))
            named[cell->values[KILN_COLUMN_VALUE(i)]] = true;
    }
}

static void note_cells(const KilnSong *song, KilnAssetKind kind, bool named[UINT8_MAX + 1])
{
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        const KilnWaveChip *chip = kiln_wave_chip_find(kiln_song_channel(song, channel).info->id);

        /* A wave channel that is told nothing plays the first. */
        named[0] |= kind == KILN_ASSET_WAVETABLE && chip;
        for (uint32_t subsong = 0; subsong < kiln_count(song->subsongs); subsong++) {
            const KilnPattern *const *patterns = song->subsongs[subsong]->tracks[channel]->patterns;

            for (uint32_t i = 0; i < kiln_count(patterns); i++)
                for (uint32_t row = 0; patterns[i] && row < patterns[i]->row_count; row++)
                    note_cell(&patterns[i]->rows[row], kind, chip, named);
        }
    }
}

static void find_unused_assets(const KilnSong *song, KilnAssetKind kind, GArray *spares)
{
    kiln_auto(KilnSong) users = kiln_song_draft(song);
    bool named[UINT8_MAX + 1] = { false };

    /* An instrument names the first sample even if its type plays none. */
    for (uint32_t i = kiln_count(song->instruments); kind == KILN_ASSET_SAMPLE && i-- > 0;)
        if (!kiln_instrument_type_has(song->instruments[i]->type, KILN_FEATURE_SAMPLING))
            kiln_list_remove(&users->instruments, i);
    if (kind != KILN_ASSET_SAMPLE)
        note_cells(song, kind, named);
    for (uint32_t index = 0; index < kiln_count(kiln_assets(song, kind)); index++)
        if (!(index <= UINT8_MAX && named[index]) &&
            (kind == KILN_ASSET_INSTRUMENT || kiln_find_asset_user(users, kind, index, 0) < 0))
            kiln_spares_add(spares, (KilnSpare){ index, KILN_EMPTY });
}

/* Every asset begins with its name. */
static void find_duplicate_assets(const KilnSong *song, KilnAssetKind kind, GArray *spares)
{
    kiln_auto(const void *const) nameless = KILN_REF(kiln_assets(song, kind));

    for (uint32_t index = 0; index < kiln_count(nameless); index++) {
        uint32_t twin = 0;

        kiln_text_set(kiln_list_own_item(&nameless, index), "");
        while (!kiln_value_equal(nameless[twin], nameless[index]))
            twin++;
        if (twin < index)
            kiln_spares_add(spares, (KilnSpare){ index, (int32_t)twin });
    }
}

static const KilnSong *drop_asset(const KilnSong *song, KilnAssetKind kind, KilnSpare spare)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(int32_t));

    for (int32_t number = 0; (uint32_t)number < spare.index; number++)
        g_array_append_val(numbers, number);
    g_array_append_val(numbers, spare.twin);
    if (spare.twin != KILN_EMPTY)
        kiln_renumber_uses(draft, kind, numbers);
    return kiln_edit_remove_asset(draft, kind, spare.index);
}

#define PATTERNS_AND_INSTRUMENTS                                                                   \
    [KILN_UNUSED_PATTERNS] = { find_unused_patterns, drop_pattern },                               \
    [KILN_DUPLICATE_PATTERNS] = { find_duplicate_patterns, drop_pattern },                         \
    [KILN_UNUSED_INSTRUMENTS] = { find_unused_assets, drop_asset, KILN_ASSET_INSTRUMENT },         \
    [KILN_DUPLICATE_INSTRUMENTS] = { find_duplicate_assets, drop_asset, KILN_ASSET_INSTRUMENT }

const KilnChoreRules kiln_fnk_chores[KILN_CHORES] = { PATTERNS_AND_INSTRUMENTS };

const KilnChoreRules kiln_furnace_chores[KILN_CHORES] = {
    PATTERNS_AND_INSTRUMENTS,
    [KILN_UNUSED_WAVETABLES] = { find_unused_assets, drop_asset, KILN_ASSET_WAVETABLE },
    [KILN_DUPLICATE_WAVETABLES] = { find_duplicate_assets, drop_asset, KILN_ASSET_WAVETABLE },
    [KILN_UNUSED_SAMPLES] = { find_unused_assets, drop_asset, KILN_ASSET_SAMPLE },
    [KILN_DUPLICATE_SAMPLES] = { find_duplicate_assets, drop_asset, KILN_ASSET_SAMPLE },
};
