/* Changes one pattern of a Future Composer song, and keeps the others sounding as they did. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/futurecomposer/encode.h"

/* For each pattern that takes its first duration from the one before, the rows that it gets. */
typedef struct {
    uint16_t rows[KILN_FC_PATTERNS];
    uint64_t played, varying; /* a bit per pattern; the second where the rows differ by place */
} Usage;

static Usage usage_of(const KilnSong *song)
{
    Usage usage = { 0 };

    for (uint32_t i = 0; i < kiln_fc_lane_count(song); i++) {
        const KilnFcLane *lane = kiln_fc_lane(song, i);

        for (const KilnFcOrder *order = lane->orders; order < lane->orders + lane->count; order++) {
            const uint64_t bit = UINT64_C(1) << order->pattern;

            usage.played |= bit;
            if (!kiln_fc(song)->phrases[order->pattern]->inheriting)
                continue;
            if (usage.rows[order->pattern] && usage.rows[order->pattern] != order->inherited)
                usage.varying |= bit;
            usage.rows[order->pattern] = order->inherited;
        }
    }
    return usage;
}

static bool is_steady(const Usage *usage, uint32_t pattern, GError **error)
{
    if (usage->varying >> pattern & 1)
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("Pattern %02X takes different note lengths from the patterns before it; "
                      "clone it to give each place its own"),
                    pattern);
    return !(usage->varying >> pattern & 1);
}

/* Writes a pattern of `old` out in full, so that it depends on no other. */
static bool detach(KilnSong *draft, const KilnFcSong *old, const Usage *usage, uint32_t pattern,
                   GError **error)
{
    const KilnFcPhrase *phrase = old->phrases[pattern];
    g_autoptr(GArray) events = kiln_fc_events(old, pattern, usage->rows[pattern]);

    return is_steady(usage, pattern, error) &&
           kiln_fc_encode(draft, pattern, events,
                          kiln_fc_note_row(phrase, phrase->count, usage->rows[pattern]), error);
}

/* The first pattern that is not settled and no longer plays as it did, or KILN_EMPTY. */
static int32_t first_disturbed(const KilnSong *old, const KilnSong *draft, uint64_t settled)
{
    for (uint32_t i = 0; i < kiln_fc_lane_count(old); i++) {
        const KilnFcLane *was = kiln_fc_lane(old, i), *now = kiln_fc_lane(draft, i);

        for (uint32_t order = 0; order < was->count; order++) {
            const uint8_t pattern = was->orders[order].pattern;

            if (settled >> pattern & 1)
                continue;
            if (!kiln_value_equal(kiln_fc(old)->phrases[pattern],
                                  kiln_fc(draft)->phrases[pattern]) ||
                order >= now->count || was->orders[order].row_count != now->orders[order].row_count)
                return pattern;
        }
    }
    return KILN_EMPTY;
}

bool kiln_fc_replace_pattern(KilnSong *draft, uint32_t pattern, const GArray *events,
                             uint32_t row_count, GError **error)
{
    kiln_auto(const KilnSong) old = kiln_song_draft(draft);
    const Usage usage = usage_of(old);
    uint64_t settled = UINT64_C(1) << pattern;

    if (!is_steady(&usage, pattern, error) ||
        !kiln_fc_encode(draft, pattern, events, row_count, error))
        return false;
    for (;;) {
        kiln_fc_refresh(draft);

        const int32_t disturbed = first_disturbed(old, draft, settled);

        if (disturbed == KILN_EMPTY)
            return true;
        if (!detach(draft, kiln_fc(old), &usage, (uint32_t)disturbed, error))
            return false;
        settled |= UINT64_C(1) << disturbed;
    }
}

/* The instrument of the last note that sounds before `row`, or else of the first after it. */
static int8_t nearest_instrument(const KilnFcSong *fc, const GArray *events, uint32_t row)
{
    int8_t found = KILN_EMPTY;

    for (uint32_t i = 0; i < events->len; i++) {
        const KilnFcEvent *event = &g_array_index(events, KilnFcEvent, i);

        if (event->instrument >= 0 && !kiln_fc_is_silent(fc, (uint8_t)event->instrument) &&
            (event->row < row || found == KILN_EMPTY))
            found = event->instrument;
    }
    for (int8_t i = 0; found == KILN_EMPTY && i < fc->instrument_count; i++)
        if (!kiln_fc_is_silent(fc, (uint8_t)i))
            found = i;
    return found;
}

static bool selects(const KilnFcPhrase *phrase, int32_t instrument)
{
    for (uint32_t i = 0; i < phrase->count; i++)
        if (phrase->notes[i].instrument == instrument)
            return true;
    return false;
}

/* Block edits drop an instrument that has lost its note, but typing one there is a mistake. */
static bool is_lone_instrument(const KilnCell *old, const KilnCell *cell)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

    return note == kiln_cell_get(old, KILN_COLUMN_NOTE) &&
           (note == KILN_EMPTY || note == KILN_NOTE_OFF);
}

static bool read_cell(const KilnFcSong *fc, uint32_t track, const KilnCell *cell,
                      const KilnFcPhrase *phrase, KilnFcEvent *event, GError **error)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    const int32_t instrument = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);
    const uint8_t lowest = kiln_fc_lowest_pitch(track), highest = lowest + KILN_FC_NOTES - 1;

    if (note >= KILN_NOTE_OFF && note != KILN_NOTE_RAW) {
        event->instrument = KILN_FC_ANY_REST;
        return true;
    }
    if (note < lowest || note > highest) {
        const KilnNoteName names[] = { kiln_note_name(lowest), kiln_note_name(highest),
                                       kiln_note_name((uint8_t)note) };

        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("Track %u has the notes from %s to %s, and not %s"), track + 1, names[0].text,
                    names[1].text, names[2].text);
        return false;
    }
    if (instrument >= fc->instrument_count && !selects(phrase, instrument)) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("The song has no instrument %02X"),
                    instrument);
        return false;
    }
    event->note = (uint8_t)(note - lowest);
    event->instrument = (int8_t)instrument;
    return true;
}

/* A note can leave its instrument open only while nothing before it in the pattern has set one. */
static void settle_instruments(const KilnFcSong *fc, GArray *events, uint32_t longest)
{
    uint32_t open_until = 0;

    for (uint32_t i = 0; i < events->len; i++) {
        KilnFcEvent *event = &g_array_index(events, KilnFcEvent, i);

        if (event->instrument == KILN_EMPTY && event->row <= open_until)
            open_until = event->row + longest;
        else if (event->instrument == KILN_EMPTY)
            event->instrument = nearest_instrument(fc, events, event->row);
        else
            open_until = 0;
    }
}

bool kiln_fc_write_cells(KilnSong *draft, uint32_t subsong, uint32_t channel,
                         const KilnPlace *place, const KilnCell *cells, uint32_t count,
                         GError **error)
{
    if (place->kind == KILN_PLACE_NOTHING) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("Track %u has no pattern here; add one to its list"), channel + 1);
        return false;
    }
    if (count == 1 && is_lone_instrument(place->cell, cells)) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("An instrument needs a note in the same row"));
        return false;
    }

    const KilnFcSong *fc = kiln_fc(draft);
    const KilnFcOrder *order =
        &kiln_fc_subsong(draft, subsong)->lanes[channel]->orders[place->order];
    g_autoptr(GArray) events = kiln_fc_events(fc, order->pattern, order->inherited);
    uint32_t at = 0;

    for (uint32_t row = place->row; row < place->row + count; row++, cells++) {
        const KilnCell *old = kiln_grid_place(draft, subsong, channel, order->row + row).cell;
        KilnFcEvent event = { .row = row };

        while (at < events->len && g_array_index(events, KilnFcEvent, at).row < row)
            at++;
        if (!kiln_bytes_differ(old, cells, sizeof *old))
            continue;
        if (old->filled)
            g_array_remove_index(events, at);
        if (kiln_cell_get(cells, KILN_COLUMN_NOTE) == KILN_EMPTY)
            continue;
        if (!read_cell(fc, channel, cells, fc->phrases[order->pattern], &event, error))
            return false;
        g_array_insert_val(events, at, event);
    }
    settle_instruments(fc, events, kiln_fc_longest_note(fc));
    return kiln_fc_replace_pattern(draft, order->pattern, events, order->row_count, error);
}
