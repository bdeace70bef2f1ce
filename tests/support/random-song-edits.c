#include "tests/support/random-song-edits.h"

#include "core/edit/clean-up/chores.h"
#include "core/edit/furnace/chips.h"
#include "core/edit/furnace/compat.h"
#include "core/edit/furnace/mixer.h"
#include "core/edit/furnace/subsongs.h"

/* More would only make the test slow. */
enum { MOST = 3 };

static const KilnChipInfo *any_chip(void)
{
    static const uint16_t ids[] = { 0x03, 0x04, 0x05, 0x06, 0x07, 0x80, 0x83, 0x8C, 0xA0, 0xC0 };

    return kiln_chip_info_find(ids[below(G_N_ELEMENTS(ids))]);
}

const KilnSong *edit_chips(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const uint32_t count = kiln_count(song->chips), chip = below(count);

    switch (below(count < MOST ? 6 : 4)) {
    case 0:
        return kiln_edit_remove_chip(song, chip, NULL);
    case 1:
        return kiln_edit_move_chip(song, chip, below(count));
    case 2:
        return kiln_edit_swap_chip(song, chip, any_chip(), NULL);
    case 3:
        return kiln_edit_chip_channels(song, chip, below(10), NULL);
    case 4:
        return kiln_edit_clone_chip(song, chip, NULL);
    default:
        return kiln_edit_add_chip(song, any_chip(), NULL);
    }
}

static const KilnSong *edit_flag(const KilnSong *song)
{
    const KilnFields fields = kiln_compat_fields();
    KilnField field;

    if (!kiln_compat_field_for(song, &fields.rows[below(fields.count)], &field))
        return kiln_edit_reset_compat(song);
    return kiln_edit_compat(song, &field, within(3));
}

const KilnSong *edit_mixer_or_flags(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const uint32_t chip = below(kiln_count(song->chips));
    const float amount = (float)within(400) / 100;

    switch (below(8)) {
    case 0:
        return kiln_edit_master_level(song, amount);
    case 1:
        return kiln_edit_chip_level(song, chip, amount);
    case 2:
        return kiln_edit_chip_pan(song, chip, amount);
    case 3:
        return kiln_edit_chip_inverted(song, chip, below(2));
    case 4:
        return kiln_edit_automatic_patchbay(song, below(2));
    case 5:
        return kiln_edit_patch(song, (KilnPatch){ chip, below(2), below(2) }, below(2));
    default:
        return edit_flag(song);
    }
}

const KilnSong *edit_subsongs_or_grooves(const KilnSong *song, KilnCursor cursor)
{
    const uint32_t count = kiln_count(song->subsongs), grooves = kiln_count(song->grooves);
    const KilnGroove groove = { (uint16_t)below(20), { (uint16_t)below(300), 3 } };

    switch (below(count < MOST ? 7 : 5)) {
    case 0:
        return kiln_edit_remove_subsong(song, cursor.subsong, NULL);
    case 1:
        return kiln_edit_move_subsong(song, cursor.subsong, below(count));
    case 2:
        return kiln_edit_stored_groove(song, below(grooves + 1), &groove, NULL);
    case 3:
        return grooves ? kiln_edit_remove_groove(song, below(grooves)) : NULL;
    case 4:
        return kiln_edit_bpm(song, cursor.subsong, below(400) + 1);
    case 5:
        return kiln_edit_add_subsong(song, cursor.subsong, NULL);
    default:
        return kiln_edit_duplicate_subsong(song, cursor.subsong, NULL);
    }
}

const KilnSong *drop_a_spare(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const KilnChoreRules *rules = kiln_chore_rules(song->dialect, below(KILN_CHORES));
    g_autoptr(GArray) spares = g_array_new(false, false, sizeof(KilnSpare));

    if (rules->find)
        rules->find(song, rules->kind, spares);
    if (spares->len == 0)
        return NULL;
    return rules->drop(song, rules->kind, g_array_index(spares, KilnSpare, below(spares->len)));
}
