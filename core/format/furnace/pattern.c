/* Packed PATN blocks, and the PATR grids that came before them. */
#include "core/format/furnace/blocks.h"

#include "core/base/i18n.h"

enum { SINCE_NAME = 51, SINCE_SUBSONGS = 95, SINCE_PACKED = 157, SINCE_RAW_NOTES = 248 };

/* A packed row begins with one of these, or with a mask whose low bits are the first columns. */
enum {
    FIRST_COLUMNS = 0x1F,
    MORE_LOW_EFFECTS = 0x20,
    MORE_HIGH_EFFECTS = 0x40,
    SKIP = 0x80,
    END = 0xFF,
    SHORTEST_SKIP = 2,
    LONGEST_SKIP = END - 1 - SKIP + SHORTEST_SKIP,
    LONGEST_ROW = 3 + KILN_COLUMNS + 4, /* bytes: the masks, the columns and a raw pitch */
};

enum { GRID_NOTE_OFF = 100, OCTAVE = 12 };

static void read_packed_row(KilnReader *in, uint32_t version, uint8_t mask, KilnCell *cell)
{
    uint32_t columns = mask & FIRST_COLUMNS;

    if (mask & MORE_LOW_EFFECTS)
        columns |= (uint32_t)kiln_read_u8(in) << KILN_COLUMN_CODE(0);
    if (mask & MORE_HIGH_EFFECTS)
        columns |= (uint32_t)kiln_read_u8(in) << KILN_COLUMN_CODE(4);
    if (columns & 1) {
        const uint8_t note = kiln_read_u8(in);
        const bool raw = note == KILN_NOTE_RAW && version >= SINCE_RAW_NOTES;

        if (note < KILN_NOTE_RAW || raw)
            kiln_cell_set(cell, KILN_COLUMN_NOTE, note);
        if (raw)
            cell->raw_pitch = kiln_read_u32(in);
    }
    for (uint32_t column = KILN_COLUMN_INSTRUMENT; columns >> column; column++)
        if (columns >> column & 1)
            kiln_cell_set(cell, column, kiln_read_u8(in));
}

/* Rows past the pattern length are read too, as far as the block reaches. */
static void read_packed(KilnReader *in, uint32_t version, uint32_t row_count, size_t end,
                        KilnCell *rows)
{
    for (uint32_t row = 0; row < KILN_MAX_ROWS && (row < row_count || in->position < end);) {
        const uint8_t mask = kiln_read_u8(in);

        if (mask == END)
            break;
        if (mask & SKIP)
            row += (uint32_t)(mask - SKIP + SHORTEST_SKIP);
        else
            read_packed_row(in, version, mask, &rows[row++]);
    }
}

static int32_t read_grid_note(KilnReader *in)
{
    const int32_t step = kiln_read_signed(in, 2), octave = kiln_read_signed(in, 1);
    const int32_t note = KILN_NOTE_C0 + OCTAVE * octave + step;

    kiln_read_u8(in);
    if (step >= GRID_NOTE_OFF && step < GRID_NOTE_OFF + KILN_NOTE_RAW - KILN_NOTE_OFF)
        return step - GRID_NOTE_OFF + KILN_NOTE_OFF;
    return (step == 0 && octave == 0) || note < 0 || note >= KILN_NOTES ? KILN_EMPTY : note;
}

static void read_grid(KilnReader *in, uint32_t row_count, uint32_t effects, KilnCell *rows)
{
    for (uint32_t row = 0; row < row_count; row++) {
        kiln_cell_set(&rows[row], KILN_COLUMN_NOTE, read_grid_note(in));
        for (uint32_t column = KILN_COLUMN_INSTRUMENT; column < KILN_COLUMN_CODE(effects); column++)
            kiln_cell_set(&rows[row], column, kiln_read_signed(in, 2));
    }
}

static KilnFurPatternId read_id(KilnReader *in, uint32_t version, bool grid, const KilnSong *song)
{
    KilnFurPatternId id = { 0 };

    if (!grid)
        id.subsong = kiln_read_u8(in);
    id.channel = kiln_read_unsigned(in, grid ? 2 : 1);
    id.index = kiln_read_u16(in);
    if (grid) {
        const uint32_t subsong = (uint16_t)kiln_read_u32(in);

        id.subsong = version >= SINCE_SUBSONGS ? subsong : 0;
    }
    kiln_reader_check(in, _("the subsong"), id.subsong, 0, kiln_count(song->subsongs) - 1);
    kiln_reader_check(in, _("the channel"), id.channel, 0, kiln_song_channel_count(song) - 1);
    kiln_reader_check(in, _("the pattern number"), id.index, 0, KILN_MAX_PATTERNS - 1);
    return id;
}

void kiln_fur_read_pattern(KilnReader *in, uint32_t version, KilnSong *song)
{
    const bool grid = version < SINCE_PACKED ||
                      kiln_bytes_start_with(in->data + in->position, kiln_reader_left(in), "PATR");
    const size_t size = kiln_fur_open_block(in, grid ? "PATR" : "PATN"), end = in->position + size;
    const KilnFurPatternId id = read_id(in, version, grid, song);
    KilnCell rows[KILN_MAX_ROWS] = { 0 };
    const char *name = "";

    if (!kiln_reader_spend(in, sizeof rows / 8))
        return;

    KilnSubsong *subsong = kiln_song_own_subsong(song, id.subsong);
    KilnTrack *track = kiln_subsong_own_track(subsong, id.channel);

    kiln_reader_enter(in, _("pattern %02X of channel %u"), id.index, id.channel);
    if (grid)
        read_grid(in, subsong->row_count, track->effect_columns, rows);
    if (!grid || version >= SINCE_NAME)
        name = kiln_read_text(in);
    if (!grid)
        read_packed(in, version, subsong->row_count, end, rows);

    const KilnPattern *pattern = kiln_pattern_new(name, rows, KILN_MAX_ROWS);

    kiln_reader_spend(in, kiln_value_size(pattern));
    kiln_track_set_pattern(track, id.index, pattern);
}

static void write_gap(GByteArray *out, uint32_t rows)
{
    for (uint32_t step; rows > 0; rows -= step) {
        step = MIN(rows, LONGEST_SKIP);
        kiln_put_u8(out, step < SHORTEST_SKIP ? 0 : SKIP + step - SHORTEST_SKIP);
    }
}

static void write_packed_row(GByteArray *out, uint32_t version, KilnCell cell)
{
    const bool raw = kiln_cell_get(&cell, KILN_COLUMN_NOTE) == KILN_NOTE_RAW;

    if (raw && version < SINCE_RAW_NOTES)
        kiln_cell_set(&cell, KILN_COLUMN_NOTE, KILN_EMPTY);

    const uint8_t low = (uint8_t)(cell.filled >> KILN_COLUMN_CODE(0)),
                  high = (uint8_t)(cell.filled >> KILN_COLUMN_CODE(4));
    const bool more = low >> 2 != 0;
    uint8_t bytes[LONGEST_ROW];
    size_t size = 0;

    bytes[size++] = (uint8_t)((cell.filled & FIRST_COLUMNS) | (more ? MORE_LOW_EFFECTS : 0U) |
                              (high ? MORE_HIGH_EFFECTS : 0U));
    if (more)
        bytes[size++] = low;
    if (high)
        bytes[size++] = high;
    for (uint32_t column = 0; cell.filled >> column; column++) {
        if (!(cell.filled >> column & 1))
            continue;
        bytes[size++] = cell.values[column];
        for (size_t i = 0; raw && column == KILN_COLUMN_NOTE && i < sizeof cell.raw_pitch; i++)
            bytes[size++] = (uint8_t)(cell.raw_pitch >> 8 * i);
    }
    kiln_put_bytes(out, bytes, size);
}

static void write_packed(GByteArray *out, uint32_t version, const KilnPattern *pattern)
{
    uint32_t next = 0;

    kiln_put_text(out, pattern->name);
    for (uint32_t row = 0; row < pattern->row_count; row++) {
        if (!pattern->rows[row].filled)
            continue;
        write_gap(out, row - next);
        write_packed_row(out, version, pattern->rows[row]);
        next = row + 1;
    }
    kiln_put_u8(out, END);
}

/* C is step 12 of the octave below. */
static void write_grid_row(GByteArray *out, const KilnCell *cell, uint32_t effects)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

    if (note == KILN_EMPTY || note == KILN_NOTE_RAW) {
        kiln_put_u32(out, 0);
    } else if (note >= KILN_NOTE_OFF) {
        kiln_put_u32(out, note - KILN_NOTE_OFF + GRID_NOTE_OFF);
    } else {
        const int32_t step = (note + OCTAVE - 1) % OCTAVE + 1;

        kiln_put_u16(out, step);
        kiln_put_u16(out, (uint8_t)((note - step - KILN_NOTE_C0) / OCTAVE));
    }
    for (uint32_t column = KILN_COLUMN_INSTRUMENT; column < KILN_COLUMN_CODE(effects); column++)
        kiln_put_u16(out, kiln_cell_get(cell, column));
}

void kiln_fur_write_pattern(GByteArray *out, uint32_t version, const KilnSong *song,
                            KilnFurPatternId id)
{
    const KilnSubsong *subsong = song->subsongs[id.subsong];
    const KilnTrack *track = subsong->tracks[id.channel];
    const KilnPattern *pattern = track->patterns[id.index];
    const KilnChunk block = kiln_fur_begin_block(out, version < SINCE_PACKED ? "PATR" : "PATN");

    if (version < SINCE_PACKED) {
        kiln_put_u16(out, id.channel);
        kiln_put_u16(out, id.index);
        kiln_put_u32(out, id.subsong);
        for (uint32_t row = 0; row < subsong->row_count; row++)
            write_grid_row(out, kiln_pattern_cell(pattern, row), track->effect_columns);
    } else {
        kiln_put_u8(out, id.subsong);
        kiln_put_u8(out, id.channel);
        kiln_put_u16(out, id.index);
        write_packed(out, version, pattern);
    }
    kiln_end_chunk(out, block);
}
