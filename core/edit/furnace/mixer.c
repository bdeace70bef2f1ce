#include "core/edit/furnace/mixer.h"

#include "core/play/inspect/chip-outputs.h"

#include <math.h>

enum { CHIP_SHIFT = 20, OUTPUT_SHIFT = 16, WITHIN_CHIP = (1 << CHIP_SHIFT) - 1 };
/* In the place of a chip: the sources by which Furnace plays its sample preview and metronome. */
enum { FURNACE_PREVIEW = 0xFFD, FURNACE_METRONOME = 0xFFE };

const KilnSong *kiln_edit_master_level(const KilnSong *song, float level)
{
    KilnSong *draft = kiln_song_draft(song);

    draft->volume = CLAMP(level, 0, KILN_MAX_MASTER_LEVEL);
    return draft;
}

const KilnSong *kiln_edit_chip_level(const KilnSong *song, uint32_t chip, float level)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnChip *own = kiln_song_own_chip(draft, chip);

    own->volume = copysignf(CLAMP(level, 0, KILN_MAX_CHIP_LEVEL), own->volume);
    return draft;
}

const KilnSong *kiln_edit_chip_pan(const KilnSong *song, uint32_t chip, float pan)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_chip(draft, chip)->pan = CLAMP(pan, -1, 1);
    return draft;
}

const KilnSong *kiln_edit_chip_inverted(const KilnSong *song, uint32_t chip, bool inverted)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnChip *own = kiln_song_own_chip(draft, chip);

    own->volume = copysignf(own->volume, inverted ? -1 : 1);
    return draft;
}

static uint32_t word_of(KilnPatch patch)
{
    return patch.chip << CHIP_SHIFT | patch.output << OUTPUT_SHIFT | patch.side;
}

static size_t word_count(const KilnSong *song)
{
    return kiln_value_size(song->patchbay) / sizeof(uint32_t);
}

static const uint32_t *words_of(const KilnSong *song)
{
    return (const void *)song->patchbay;
}

static void store(KilnSong *draft, const GArray *words)
{
    KILN_TAKE(&draft->patchbay, kiln_bytes_new(words->data, words->len * sizeof(uint32_t)));
}

static void connect_as_usual(GArray *words, uint32_t chip, uint32_t outputs)
{
    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t word = word_of((KilnPatch){ chip, side % outputs, side });

        g_array_append_val(words, word);
    }
}

bool kiln_song_is_patched(const KilnSong *song, KilnPatch patch)
{
    if (song->automatic_patchbay)
        return patch.output == patch.side % kiln_chip_output_count(song->chips[patch.chip]);
    for (size_t i = 0; i < word_count(song); i++)
        if (words_of(song)[i] == word_of(patch))
            return true;
    return false;
}

const KilnSong *kiln_edit_automatic_patchbay(const KilnSong *song, bool automatic)
{
    KilnSong *draft = kiln_song_draft(song);
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(uint32_t));

    draft->automatic_patchbay = automatic;
    if (automatic || !song->automatic_patchbay)
        return draft;
    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        connect_as_usual(words, chip, kiln_chip_output_count(song->chips[chip]));
    connect_as_usual(words, FURNACE_PREVIEW, 1);
    connect_as_usual(words, FURNACE_METRONOME, 1);
    store(draft, words);
    return draft;
}

const KilnSong *kiln_edit_patch(const KilnSong *song, KilnPatch patch, bool connected)
{
    kiln_auto(const KilnSong) by_hand = kiln_edit_automatic_patchbay(song, false);
    KilnSong *draft = kiln_song_draft(by_hand);
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(uint32_t));
    const uint32_t word = word_of(patch);

    for (size_t i = 0; i < word_count(draft); i++)
        if (words_of(draft)[i] != word)
            g_array_append_vals(words, &words_of(draft)[i], 1);
    if (connected)
        g_array_append_val(words, word);
    store(draft, words);
    return draft;
}

void kiln_patchbay_follow_chips(KilnSong *draft, const int32_t *sources)
{
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(uint32_t));

    for (uint32_t chip = 0; chip < kiln_count(draft->chips); chip++) {
        if (sources[chip] == KILN_EMPTY && (draft->patchbay || !draft->automatic_patchbay))
            connect_as_usual(words, chip, kiln_chip_output_count(draft->chips[chip]));
        for (size_t i = 0; i < word_count(draft); i++) {
            const uint32_t old = words_of(draft)[i],
                           word = chip << CHIP_SHIFT | (old & WITHIN_CHIP);

            if ((int32_t)(old >> CHIP_SHIFT) == sources[chip])
                g_array_append_val(words, word);
        }
    }
    for (size_t i = 0; i < word_count(draft); i++)
        if (words_of(draft)[i] >> CHIP_SHIFT >= KILN_MAX_CHIPS)
            g_array_append_vals(words, &words_of(draft)[i], 1);
    store(draft, words);
}
