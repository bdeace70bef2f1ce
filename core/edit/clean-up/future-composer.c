/* The chores of a Future Composer song, whose patterns are bytes. */
#include "core/edit/clean-up/chores.h"

#include "core/edit/futurecomposer/instruments.h"
#include "core/edit/futurecomposer/patterns.h"

static void find_unused_patterns(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                 GArray *spares)
{
    for (uint32_t index = 0; index < KILN_FC_PATTERNS; index++)
        if (kiln_fc(song)->patterns[index] && !kiln_fc_is_played(song, index))
            kiln_spares_add(spares, (KilnSpare){ index, KILN_EMPTY });
}

static void find_duplicate_patterns(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                    GArray *spares)
{
    const uint8_t *const *patterns = kiln_fc(song)->patterns;

    for (uint32_t index = 0; index < KILN_FC_PATTERNS; index++) {
        uint32_t twin = 0;

        while (!kiln_value_equal(patterns[twin], patterns[index]))
            twin++;
        if (patterns[index] && twin < index)
            kiln_spares_add(spares, (KilnSpare){ index, (int32_t)twin });
    }
}

static void redirect_list(KilnFcSong *fc, uint32_t lists, uint32_t track, KilnSpare spare)
{
    const size_t size = kiln_value_size(fc->lists[lists]->tracks[track]);
    g_autofree uint8_t *bytes = g_memdup2(fc->lists[lists]->tracks[track], size);

    for (size_t at = 0; at < size; at += bytes[at] == KILN_FC_AUDCTL ? 2 : 1)
        if (bytes[at] == spare.index)
            bytes[at] = (uint8_t)spare.twin;
    kiln_fc_set_list(fc, lists, track, bytes, size);
}

static const KilnSong *drop_pattern(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                    KilnSpare spare)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnFcSong *fc = kiln_fc_own(draft);

    for (uint32_t lists = 0; spare.twin != KILN_EMPTY && lists < kiln_count(fc->lists); lists++)
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            redirect_list(fc, lists, track, spare);
    kiln_fc_set_pattern(fc, spare.index, NULL, 0);
    kiln_fc_refresh(draft);
    return draft;
}

static bool selects(uint8_t byte, uint32_t instrument)
{
    return byte >= KILN_FC_SELECT && byte % KILN_FC_SELECTABLE == instrument;
}

static void find_unused_instruments(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                    GArray *spares)
{
    const KilnFcSong *fc = kiln_fc(song);

    /* A track begins with the first. */
    for (uint32_t index = 1; index < fc->instrument_count; index++) {
        bool used = false;

        for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
            for (size_t at = 0; at < kiln_value_size(fc->patterns[pattern]); at++)
                used |= selects(fc->patterns[pattern][at], index);
        if (!used)
            kiln_spares_add(spares, (KilnSpare){ index, KILN_EMPTY });
    }
}

static bool are_alike(const KilnFcSong *fc, KilnFcInstrument a, KilnFcInstrument b)
{
    if (a.envelope < KILN_FC_ENVELOPES && b.envelope < KILN_FC_ENVELOPES &&
        kiln_value_equal(fc->envelopes[a.envelope], fc->envelopes[b.envelope]))
        a.envelope = b.envelope;
    return !kiln_bytes_differ(&a, &b, sizeof a);
}

static void find_duplicate_instruments(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                       GArray *spares)
{
    const KilnFcSong *fc = kiln_fc(song);

    for (uint32_t index = 0; index < fc->instrument_count; index++) {
        uint32_t twin = 0;

        while (!are_alike(fc, fc->instruments[twin], fc->instruments[index]))
            twin++;
        if (twin < index)
            kiln_spares_add(spares, (KilnSpare){ index, (int32_t)twin });
    }
}

static const KilnSong *drop_instrument(const KilnSong *song, G_GNUC_UNUSED KilnAssetKind kind,
                                       KilnSpare spare)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    KilnFcSong *fc = kiln_fc_own(draft);

    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        for (size_t at = 0; at < kiln_value_size(fc->patterns[pattern]); at++)
            if (selects(fc->patterns[pattern][at], spare.index))
                ((uint8_t *)kiln_list_own_item(&fc->patterns, pattern))[at] =
                    (uint8_t)(KILN_FC_SELECT + spare.twin);
    return kiln_fc_edit_remove_instrument(draft, spare.index);
}

const KilnChoreRules kiln_fc_chores[KILN_CHORES] = {
    [KILN_UNUSED_PATTERNS] = { find_unused_patterns, drop_pattern },
    [KILN_DUPLICATE_PATTERNS] = { find_duplicate_patterns, drop_pattern },
    [KILN_UNUSED_INSTRUMENTS] = { find_unused_instruments, drop_instrument },
    [KILN_DUPLICATE_INSTRUMENTS] = { find_duplicate_instruments, drop_instrument },
};
