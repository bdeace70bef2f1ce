/* Random edits of every kind in a Future Composer song. */
#include "tests/edit/futurecomposer/check.h"

#include "core/edit/assets/list.h"
#include "core/edit/futurecomposer/instruments.h"
#include "core/edit/futurecomposer/lists.h"
#include "core/edit/futurecomposer/new-song.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/futurecomposer/subsongs.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"
#include "core/song/futurecomposer/instrument.h"
#include "tests/support/random-edits.h"
#include "tests/support/random-song-edits.h"

/* A note changes the rows that show it, and no others. */
static const KilnSong *type_note(const KilnSong *song, KilnCursor cursor)
{
    const KilnPlace typed = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);
    const uint8_t note = (uint8_t)(kiln_fc_lowest_pitch(cursor.channel) + below(KILN_FC_NOTES - 1));
    const uint32_t instrument = below(kiln_count(song->instruments)), subsong = cursor.subsong;
    const KilnSong *edited = kiln_edit_note(song, &cursor, note, (int32_t)instrument, 0, NULL);

    if (!edited)
        return NULL;
    g_free(kiln_describe_cell(edited, cursor));
    g_assert_cmpuint(kiln_grid_row_count(edited, subsong), ==, kiln_grid_row_count(song, subsong));
    for (uint32_t row = 0; row < kiln_grid_row_count(song, subsong); row++) {
        const KilnPlace old = kiln_grid_place(song, subsong, cursor.channel, row);
        const KilnCell *now = kiln_grid_place(edited, subsong, cursor.channel, row).cell;
        int32_t expected = kiln_cell_get(old.cell, KILN_COLUMN_NOTE);

        if (old.pattern == typed.pattern && old.row == typed.row)
            expected = kiln_fc_is_silent(kiln_fc(song), instrument) ? KILN_NOTE_OFF : note;
        g_assert_cmpint(kiln_cell_get(now, KILN_COLUMN_NOTE), ==, expected);
    }
    return edited;
}

static const KilnSong *edit_list(const KilnSong *song, KilnCursor cursor)
{
    KilnFcList list;

    kiln_fc_list_read(song, cursor.subsong, cursor.channel, &list);

    const KilnFcSpot at = { cursor.subsong, cursor.channel, below(list.count) };
    const KilnFcEntryKind kind = below(2) ? KILN_FC_ENTRY_TRANSPOSE : KILN_FC_ENTRY_AUDCTL;

    switch (below(6)) {
    case 0:
        return kiln_fc_edit_insert_entry(song, at, kiln_fc_entry(kind, within(300)), NULL);
    case 1:
        return kiln_fc_edit_set_entry(song, at, kiln_fc_entry(KILN_FC_ENTRY_PATTERN, within(20)),
                                      NULL);
    case 2:
        return kiln_fc_edit_remove_entry(song, at, NULL);
    case 3:
        return kiln_fc_edit_move_entry(song, at, below(list.count), NULL);
    default:
        return kiln_fc_edit_insert_pattern(song, at, below(3), below(list.count), NULL);
    }
}

/* From most positions a subsong plays bytes that no file keeps, so it goes again at once. */
static const KilnSong *try_start_position(const KilnSong *song)
{
    g_autofree char *position = g_strdup_printf("%02X", below(12));
    uint32_t index = 0;
    kiln_auto(const KilnSong) added = kiln_fc_edit_add_subsong_at(song, position, &index, NULL);

    return added ? kiln_fc_edit_remove_subsong(added, index, NULL) : NULL;
}

static const KilnSong *edit_song(const KilnSong *song, KilnCursor cursor)
{
    uint32_t index = 0;

    switch (below(7)) {
    case 0:
        return kiln_fc_edit_add_subsong(song, &index, NULL);
    case 1:
        return kiln_fc_edit_remove_subsong(song, cursor.subsong, NULL);
    case 2:
        return kiln_fc_edit_tempo(song, below(16), NULL);
    case 3:
        return try_start_position(song);
    case 4:
        return kiln_fc_edit_add_subsong_by_addresses(song, "3000 3010 3020", &index, NULL);
    default:
        return kiln_fc_edit_pattern_length(song, cursor, below(100), NULL);
    }
}

static const KilnSong *edit_instrument(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const uint32_t count = kiln_count(song->instruments), index = below(count);
    const KilnFields fields = kiln_fc_instrument_fields();
    kiln_auto(KilnMacro) macro = kiln_macro_new();
    kiln_auto(const KilnInstrument) fresh = kiln_instrument_new(song->instruments[index]->type);
    g_autofree char *text = kiln_fc_envelope_text(kiln_fc(song), 0);

    switch (below(8)) {
    case 0:
        return kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, index, NULL);
    case 1:
        return count > 1 ? kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, index) : NULL;
    case 2:
        return kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, index, below(count));
    case 3:
        return kiln_fc_edit_instrument(song, index, &fields.rows[below(fields.count)], within(12));
    case 4:
        return kiln_edit_add_asset(song, KILN_ASSET_INSTRUMENT, fresh, NULL);
    case 5:
        return kiln_fc_edit_envelope_text(song, below(8), text, NULL);
    default:
        macro->length = (uint8_t)below(12);
        for (uint32_t step = 0; step < macro->length; step++)
            macro->values[step] = within(20);
        return kiln_fc_edit_envelope_macro(song, below(8), below(KILN_FC_HALVES), macro);
    }
}

static void assert_reloads(const KilnSong *song)
{
    g_autoptr(GBytes) file = test_write(song, below(2) ? "fc-editor" : "fc-compiled", NULL);
    kiln_auto(const KilnSong) loaded = test_read(file);

    g_assert_true(kiln_value_equal(kiln_fc(loaded)->patterns, kiln_fc(song)->patterns));
    g_assert_true(kiln_value_equal(kiln_fc(loaded)->envelopes, kiln_fc(song)->envelopes));
    g_assert_true(kiln_value_equal(loaded->subsongs, song->subsongs));
    g_assert_false(kiln_bytes_differ(kiln_fc(loaded)->instruments, kiln_fc(song)->instruments,
                                     kiln_count(song->instruments) * sizeof(KilnFcInstrument)));
}

static KilnSong *first_song_new(void)
{
    kiln_auto(const KilnSong) song = kiln_fc_new_song();

    return kiln_song_draft(song);
}

int main(int argc, char **argv)
{
    static const RandomEdit edits[] = {
        use_tool,  play_something, arrange,         type_note,    type_note,
        type_note, type_note,      type_something,  edit_block,   edit_list,
        edit_list, edit_song,      edit_instrument, drop_a_spare,
    };

    return test_random_edits_main(
        argc, argv, &(RandomEdits){ first_song_new, edits, G_N_ELEMENTS(edits), assert_reloads });
}
