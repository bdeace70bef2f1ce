/* Typing slots, and explaining them. */
#include "core/edit/funktracker/rules.h"

#include "core/base/i18n.h"

/* The format has no key-up, so the keys for those enter what it has instead. */
void kiln_fnk_enter_note(KilnCell *cell, uint8_t note, int32_t instrument)
{
    if (note == KILN_NOTE_OFF) {
        *cell = kiln_fnk_cell_of((KilnFnkSlot){ KILN_FNK_NULL, 0, KILN_FNK_VOLUME, 0 });
        return;
    }
    kiln_cell_set(cell, KILN_COLUMN_NOTE,
                  note == KILN_NOTE_RELEASE         ? KILN_NOTE_RELOAD
                  : note == KILN_NOTE_MACRO_RELEASE ? KILN_NOTE_SAMPLE_ONLY
                                                    : note);
    kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT,
                  instrument == KILN_EMPTY ? cell->values[KILN_COLUMN_INSTRUMENT] : instrument);
}

static char *describe_note(KilnFnkSlot slot)
{
    static const char *const kinds[] = {
        N_("Note with a rate of 0: the sample stands still"),
        N_("Reload: takes the sample’s volume and attributes, and plays on"),
        N_("Sample only: restarts at the present pitch and volume"),
        N_("No note. The = key enters RLO, the ` key a sample-only slot, and 1 silence"),
    };

    if (slot.note >= KILN_FNK_PITCHES)
        return g_strdup(_(kinds[slot.note - KILN_FNK_PITCHES]));

    const KilnNoteName name = kiln_note_name(KILN_FNK_LOWEST_NOTE + slot.note);

    return g_strdup_printf(_("Note %s: %d Hz"), name.text,
                           KILN_FNK_CLOCK / kiln_fnk_period(slot.note));
}

static char *describe_command(KilnFnkSlot slot)
{
    if (slot.command == KILN_FNK_NO_COMMAND)
        return g_strdup(_("No command: type a letter from A to O"));

    const KilnEffect *command = &kiln_fnk_commands[slot.command];
    const KilnEffect *kind = kiln_effect_by_value(command, slot.value);
    const char letter = (char)('A' + slot.command);
    const int32_t high = slot.value >> 4, low = slot.value & 15;

    if (kind != command && kind->x)
        return g_strdup_printf("%c%Xy %s: %s %d", letter, high, _(kind->name), _(kind->x), low);
    if (kind != command)
        return g_strdup_printf("%c%02X %s", letter, slot.value, _(kind->name));
    if (command->y)
        return g_strdup_printf("%cxy %s: %s %d, %s %d", letter, _(command->name), _(command->x),
                               high, _(command->y), low);
    return g_strdup_printf("%cxx %s: %s %d", letter, _(command->name), _(command->x), slot.value);
}

char *kiln_fnk_describe(const KilnSong *song, KilnCursor cursor)
{
    const KilnFnkSlot slot =
        kiln_fnk_slot_of(kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row).cell);

    if (cursor.column == KILN_COLUMN_NOTE)
        return describe_note(slot);
    return cursor.column >= KILN_COLUMN_EFFECTS ? describe_command(slot) : NULL;
}
