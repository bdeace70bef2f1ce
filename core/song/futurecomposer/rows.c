#include "core/song/futurecomposer/rows.h"

enum { POSITIONS = UINT8_MAX + 1, WRAPPED_FRAMES = 256 };

uint32_t kiln_fc_row_frames(const KilnFcSong *fc)
{
    return fc->tempo ? fc->tempo : WRAPPED_FRAMES;
}

uint32_t kiln_fc_longest_note(const KilnFcSong *fc)
{
    return CLAMP(UINT8_MAX / kiln_fc_row_frames(fc), 1, KILN_FC_DURATIONS);
}

static void fill_cells(KilnFcNote *note, bool rest)
{
    for (uint32_t track = 0; track < G_N_ELEMENTS(note->cells) && !note->filler; track++) {
        KilnCell *cell = &note->cells[track];

        kiln_cell_set(cell, KILN_COLUMN_NOTE,
                      rest ? KILN_NOTE_OFF : kiln_fc_lowest_pitch(track) + note->note);
        if (!rest)
            kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, note->instrument);
    }
}

static void add_note(KilnFcPhrase *phrase, const KilnFcSong *fc, const KilnFcNote *state)
{
    const uint32_t index = phrase->count;
    const bool rest =
        state->instrument != KILN_EMPTY && kiln_fc_is_silent(fc, (uint8_t)state->instrument);
    KilnFcNote *note = &phrase->notes[phrase->count++];

    note->row = phrase->row_count;
    note->position = state->position;
    note->note = state->note;
    note->rows = state->rows;
    note->instrument = state->instrument;
    note->filler = rest && note->note == KILN_FC_FILLER_NOTE &&
                   (index == 0 || note[-1].rows == kiln_fc_longest_note(fc));
    fill_cells(note, rest);
    phrase->row_count += note->rows;
    if (note->rows == 0)
        phrase->inheriting++;
}

/* How many bytes the player reads before it finds an end mark straight after a note. */
static uint32_t read_pattern(const KilnFcSong *fc, uint32_t pattern, uint8_t bytes[POSITIONS])
{
    kiln_fc_pattern_bytes(fc, pattern, bytes);
    for (uint32_t size = 1; size < POSITIONS; size++)
        if (bytes[size] == KILN_FC_END && bytes[size - 1] < KILN_FC_NOTES)
            return size;
    return POSITIONS;
}

const KilnFcPhrase *kiln_fc_phrase_new(const KilnFcSong *fc, uint32_t pattern)
{
    uint8_t bytes[POSITIONS];
    const uint32_t size = read_pattern(fc, pattern, bytes);
    KilnFcNote state = { .instrument = KILN_EMPTY };
    size_t count = 0;

    for (uint32_t i = 0; i < size; i++)
        count += bytes[i] < KILN_FC_NOTES;

    KilnFcPhrase *phrase = kiln_value_new(sizeof *phrase + count * sizeof state, 0);

    phrase->size = (uint16_t)size;
    for (uint32_t i = 0; i < size; i++) {
        if (bytes[i] >= KILN_FC_SELECT) {
            state.instrument = (int8_t)(bytes[i] % KILN_FC_SELECTABLE);
        } else if (bytes[i] >= KILN_FC_DURATION) {
            state.rows = (uint8_t)(bytes[i] % KILN_FC_DURATIONS + 1);
        } else {
            state.position = (uint8_t)i;
            state.note = bytes[i];
            add_note(phrase, fc, &state);
        }
    }
    return phrase;
}

const KilnFcLane *kiln_fc_lane_new(const KilnFcSong *fc, uint32_t lists, uint32_t track,
                                   uint8_t start)
{
    KilnFcLane *lane = kiln_value_new(sizeof *lane + POSITIONS * sizeof *lane->orders, 0);
    uint32_t inherited = (WRAPPED_FRAMES - 1) / kiln_fc_row_frames(fc) + 1;
    int8_t transposition = 0;

    while (lane->size < POSITIONS) {
        const uint8_t position = (uint8_t)(start + lane->size++);
        const uint8_t byte = kiln_fc_list_byte(fc, lists, track, position);

        if (byte >= KILN_FC_STOP) {
            lane->stops = byte == KILN_FC_STOP;
            break;
        }
        if (byte >= KILN_FC_TRANSPOSE)
            transposition = (int8_t)(byte % 16 - KILN_FC_NEUTRAL);
        if (byte == KILN_FC_AUDCTL)
            lane->size++;
        if (byte >= KILN_FC_PATTERNS || fc->phrases[byte]->count == 0)
            continue;

        const KilnFcPhrase *phrase = fc->phrases[byte];
        KilnFcOrder *order = &lane->orders[lane->count++];

        order->row = lane->row_count;
        order->row_count = kiln_fc_note_row(phrase, phrase->count, inherited);
        order->inherited = (uint16_t)inherited;
        order->position = position;
        order->pattern = byte;
        order->transposition = transposition;
        lane->row_count += order->row_count;
        if (phrase->inheriting < phrase->count)
            inherited = phrase->notes[phrase->count - 1].rows;
    }
    return kiln_value_resize(&lane, sizeof *lane + lane->count * sizeof *lane->orders);
}

uint32_t kiln_fc_note_row(const KilnFcPhrase *phrase, uint32_t index, uint32_t inherited)
{
    return MIN(index, phrase->inheriting) * inherited +
           (index < phrase->count ? phrase->notes[index].row : phrase->row_count);
}

uint32_t kiln_fc_note_at(const KilnFcPhrase *phrase, uint32_t row, uint32_t inherited)
{
    uint32_t low = 0;

    for (uint32_t step = POSITIONS / 2; step > 0; step /= 2)
        if (low + step < phrase->count && kiln_fc_note_row(phrase, low + step, inherited) <= row)
            low += step;
    return low;
}

uint32_t kiln_fc_order_at(const KilnFcLane *lane, uint32_t row)
{
    uint32_t low = 0;

    for (uint32_t step = POSITIONS / 2; step > 0; step /= 2)
        if (low + step < lane->count && lane->orders[low + step].row <= row)
            low += step;
    return low;
}

uint32_t kiln_fc_row_of(const KilnSong *song, uint32_t subsong, uint32_t track,
                        uint8_t list_position, uint8_t pattern_position)
{
    const KilnFcLane *lane = kiln_fc_subsong(song, subsong)->lanes[track];

    for (const KilnFcOrder *order = lane->orders; order < lane->orders + lane->count; order++) {
        const KilnFcPhrase *phrase = kiln_fc(song)->phrases[order->pattern];

        for (uint32_t i = 0; order->position == list_position && i < phrase->count; i++)
            if (phrase->notes[i].position >= pattern_position)
                return order->row + kiln_fc_note_row(phrase, i, order->inherited);
    }
    return lane->row_count;
}
