#include "core/edit/futurecomposer/describe.h"

#include "core/base/i18n.h"
#include "core/song/futurecomposer/rows.h"

/* The notes that each kind of track has a pitch for, and what a pure tone adds on track 1. */
enum { TUNED_16_BIT = 61, TUNED_8_BIT = 46, PURE_ABOVE_BUZZ = 35 };

static char *rows_text(uint32_t rows)
{
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u row", "%u rows", rows), rows);
}

static bool is_beyond_table(uint32_t track, int32_t index)
{
    return index < 0 || index >= (track == 0 ? TUNED_16_BIT : TUNED_8_BIT);
}

bool kiln_fc_is_out_of_tune(const KilnSong *song, KilnCursor cursor)
{
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);
    const KilnFcLane *lane = kiln_fc_subsong(song, cursor.subsong)->lanes[cursor.channel];

    return is_beyond_table(cursor.channel, place.cell->values[KILN_COLUMN_NOTE] -
                                               kiln_fc_lowest_pitch(cursor.channel) +
                                               lane->orders[place.order].transposition);
}

/* What makes a note sound at another pitch than its name says. */
static void add_pitch(GString *text, const KilnFcSong *fc, uint32_t track, const KilnFcOrder *order,
                      const KilnFcNote *note)
{
    const int32_t index = note->note + order->transposition;
    const uint8_t distortion =
        note->instrument < 0 ? 0 : fc->instruments[note->instrument].distortion;
    const bool pure = (distortion & KILN_FC_PURE_TONE) == KILN_FC_PURE_TONE;
    const int32_t shift = track == 0 && pure ? PURE_ABOVE_BUZZ : 0;
    const KilnNoteName heard =
        kiln_note_name((uint8_t)(kiln_fc_lowest_pitch(track) + index + shift));

    if (is_beyond_table(track, index))
        g_string_append(text, _(" · beyond this track’s tuned range"));
    else if (shift)
        g_string_append_printf(text, _(" · a pure tone sounds as %s on track 1"), heard.text);
    else if (track > 0 && (distortion & 0xE0) == KILN_FC_BUZZ)
        g_string_append(text, _(" · buzz is in tune only on track 1"));
    else if (order->transposition)
        g_string_append_printf(text, _(" · transposed to %s"), heard.text);
}

static void add_note(GString *text, const KilnSong *song, KilnCursor cursor, const KilnPlace *place)
{
    const KilnFcSong *fc = kiln_fc(song);
    const KilnFcOrder *order =
        &kiln_fc_subsong(song, cursor.subsong)->lanes[cursor.channel]->orders[place->order];
    const KilnFcPhrase *phrase = fc->phrases[place->pattern];
    const KilnFcNote *note = &phrase->notes[kiln_fc_note_at(phrase, place->row, order->inherited)];
    const KilnNoteName name =
        kiln_note_name(note->cells[cursor.channel > 0].values[KILN_COLUMN_NOTE]);
    g_autofree char *length = rows_text(note->rows ? note->rows : order->inherited);
    g_autofree char *longest = rows_text(kiln_fc_longest_note(fc));

    if (place->forced_off && place->row == 0) {
        g_string_append(text, _("Rest: a note cannot carry over from the pattern before"));
    } else if (place->forced_off) {
        g_string_append_printf(text, _("Rest: a note lasts at most %s"), longest);
    } else if (!place->cell->filled) {
        g_string_append(text,
                        kiln_fc_note_is_rest(note) ? _("No note") : _("The note above goes on"));
    } else if (kiln_fc_note_is_rest(note)) {
        g_string_append_printf(text, _("Rest, %s: a note with the silent instrument %02X"), length,
                               note->instrument);
    } else if (cursor.column == KILN_COLUMN_NOTE) {
        g_string_append_printf(text, _("Note %s, %s"), name.text, length);
        add_pitch(text, fc, cursor.channel, order, note);
    } else if (note->instrument == KILN_EMPTY) {
        g_string_append(text, _("The instrument carries over from the pattern before"));
    } else if (note->instrument >= fc->instrument_count) {
        g_string_append_printf(text, _("Instrument %02X lies past the table, in other data"),
                               note->instrument);
    } else {
        g_string_append_printf(text, _("Instrument %02X: %s"), note->instrument,
                               song->instruments[note->instrument]->name);
    }
}

char *kiln_fc_describe_cell(const KilnSong *song, KilnCursor cursor)
{
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    if (place.kind == KILN_PLACE_NOTHING)
        return g_strdup(_("This track has no pattern here"));

    GString *text = g_string_new(NULL);

    add_note(text, song, cursor, &place);
    if (place.kind == KILN_PLACE_REPEAT)
        g_string_append(text, _(" · this track has looped"));
    return g_string_free(text, FALSE);
}

char *kiln_fc_describe_entry(const KilnSong *song, KilnFcSpot spot)
{
    KilnFcList list;

    kiln_fc_list_read(song, spot.subsong, spot.track, &list);

    const KilnFcEntry entry = list.entries[spot.index];
    const int32_t value = kiln_fc_entry_value(entry);

    switch (kiln_fc_entry_kind(entry)) {
    case KILN_FC_ENTRY_PATTERN:
        if (entry.row >= kiln_fc_subsong(song, spot.subsong)->row_count)
            return g_strdup_printf(_("Pattern %02X, after the song has stopped"), value);
        return g_strdup_printf(_("Pattern %02X: %u of 256 bytes"), value,
                               (uint32_t)kiln_value_size(kiln_fc(song)->patterns[value]) + 1);
    case KILN_FC_ENTRY_AUDCTL:
        return g_strdup_printf(_("AUDCTL %02X, until a track loops"), value);
    case KILN_FC_ENTRY_TRANSPOSE:
        return g_strdup_printf(_("Transpose by %+d from here on"), value);
    case KILN_FC_ENTRY_STOP:
        return g_strdup(_("The whole song stops"));
    case KILN_FC_ENTRY_LOOP:
        return g_strdup(_("This track starts again"));
    default:
        return g_strdup_printf(_("%02X is no pattern"), value);
    }
}
