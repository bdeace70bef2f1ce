/* What formats above 232 changed in chips: from 240 a song chooses their numbers of channels. */
#include "core/base/i18n.h"
#include "core/format/furnace/chip-sets.h"
#include "core/format/furnace/chips.h"
#include "core/format/furnace/rules.h"
#include "core/format/losses.h"

/* A connection of the patchbay has its source's chip in the top bits. */
enum { SOURCE_CHIP_SHIFT = 20 };

/* Chips that Furnace 0.6.8 does not play. */
#define NEW_CHIPS "\x92\xE4\xE7"

/* Ids that gave way to a larger chip with fewer channels in use. */
static const struct {
    uint16_t old_id, new_id;
} cut_down[] = { { 0x09, 0xA5 }, { 0x49, 0xA6 }, { 0xA9, 0x9B } };

static uint32_t nominal_channels(uint16_t id)
{
    return kiln_chip_info_channel_count(kiln_chip_info_find(id));
}

/* Gives a new chip after `index` the connections of that one, and moves those of later chips. */
static void copy_connections(KilnSong *song, uint32_t index)
{
    const uint32_t *old = (const void *)song->patchbay;
    g_autoptr(GArray) connections = g_array_new(false, false, sizeof *old);

    for (size_t i = 0; i < kiln_value_size(old) / sizeof *old; i++) {
        const uint32_t chip = old[i] >> SOURCE_CHIP_SHIFT,
                       moved = old[i] + (1U << SOURCE_CHIP_SHIFT);

        if (chip <= index || chip >= KILN_MAX_CHIPS)
            g_array_append_val(connections, old[i]);
        if (chip >= index && chip < KILN_MAX_CHIPS)
            g_array_append_val(connections, moved);
    }
    KILN_TAKE(&song->patchbay, kiln_bytes_new(connections->data, connections->len * sizeof *old));
}

/* Hands the channels that a chip has too many to a copy of it. */
static void split_chip(KilnSong *song, uint32_t index, KilnChip *chip)
{
    const uint16_t nominal = (uint16_t)nominal_channels(chip->id);

    kiln_list_insert(&song->chips, index + 1, KILN_REF(chip));
    kiln_song_own_chip(song, index + 1)->channel_count -= nominal;
    chip->channel_count = nominal;
    copy_connections(song, index);
    for (uint32_t i = 0; i < kiln_count(song->samples); i++) {
        uint32_t *presence = kiln_song_own_sample(song, i)->presence;

        for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
            presence[bank] =
                (presence[bank] & ((2U << index) - 1)) | presence[bank] >> index << (index + 1);
    }
}

/* Gives the chip whose channels begin at `first` the number that it has by nature. */
static void fit_channels(KilnSong *song, KilnChip *chip, uint32_t first, GPtrArray *losses)
{
    const uint32_t nominal = nominal_channels(chip->id);
    kiln_auto(const KilnSubsong) blank = kiln_subsong_new(1);

    for (uint32_t number = 0; number < kiln_count(song->subsongs); number++) {
        KilnSubsong *subsong = kiln_song_own_subsong(song, number);

        for (uint32_t i = chip->channel_count; i < nominal; i++)
            kiln_list_insert(&subsong->tracks, first + i, KILN_REF(blank->tracks[0]));
        for (uint32_t i = nominal; i < chip->channel_count; i++) {
            if (subsong->tracks[first + nominal]->patterns)
                kiln_losses_add(losses, _("%s has no room for its channel %u in subsong %u"),
                                kiln_chip_info_find(chip->id)->name, i, number);
            kiln_list_remove(&subsong->tracks, first + nominal);
        }
    }
    chip->channel_count = (uint16_t)nominal;
}

void kiln_fur_change_chip_rules(KilnSong *song, uint32_t rules, GPtrArray *losses)
{
    for (uint32_t index = 0, first = 0; index < kiln_count(song->chips); index++) {
        KilnChip *chip = kiln_song_own_chip(song, index);

        for (size_t i = 0; i < G_N_ELEMENTS(cut_down); i++) {
            const uint16_t old_id = cut_down[i].old_id, new_id = cut_down[i].new_id;

            if (chip->id == old_id || chip->id == new_id)
                chip->id = rules < KILN_FUR_INF2 && chip->channel_count == nominal_channels(old_id)
                               ? old_id
                               : new_id;
        }
        if (rules < KILN_FUR_INF2 && chip->channel_count > nominal_channels(chip->id) &&
            kiln_count(song->chips) < KILN_MAX_CHIPS)
            split_chip(song, index, chip);
        if (rules < KILN_FUR_INF2 && chip->channel_count != nominal_channels(chip->id))
            fit_channels(song, chip, first, losses);
        if (song->rules > KILN_FUR_STABLE && rules == KILN_FUR_STABLE &&
            kiln_fur_chip_in(chip, NEW_CHIPS))
            kiln_losses_add(losses, _("Furnace 0.6.8 does not have the chip %s"),
                            kiln_chip_info_find(chip->id)->name);
        first += chip->channel_count;
    }
    kiln_fur_upgrade_chips(song, song->rules, rules);
}
