/*
 * Reads OpenMPT's clipboard text. After a line that names the module's type, each cell is a bar
 * and eleven characters, "|C-501v64A0F", with spaces for the parts that were not selected.
 */
#include "core/edit/pattern/clip-private.h"

#include "core/edit/pattern/entry.h"
#include "core/edit/pattern/strike.h"

#include <string.h>

enum { NOTE = 0, INSTRUMENT = 3, VOLUME = 5, EFFECT = 8, CELL_SIZE = 11, FULL_VOLUME = 64 };

typedef enum { WHOLE, LOW_DIGIT, LOW_TIMES_17 } Part;

/* An effect with a counterpart. Its name has a second character if a high digit chooses it. */
typedef struct {
    const char *amiga, *scream; /* in MOD and XM; in S3M, IT and MPTM */
    uint8_t code;
    Part part;
} Counterpart;

static const Counterpart counterparts[] = {
    { "E1", "FF", 0xF1, LOW_DIGIT },    { "E2", "EF", 0xF2, LOW_DIGIT },
    { "E8", "S8", 0x80, LOW_TIMES_17 }, { "E9", "Q0", 0x0C, LOW_DIGIT },
    { "EA", NULL, 0xF8, LOW_DIGIT },    { "EB", "DF", 0xF9, LOW_DIGIT },
    { "EC", "SC", 0xEC, LOW_DIGIT },    { "ED", "SD", 0xED, LOW_DIGIT },
    { "F0", "A", 0x0F, WHOLE },         { "F1", NULL, 0x0F, WHOLE },
    { "F", "T", 0xF0, WHOLE },          { "0", "J", 0x00, WHOLE },
    { "1", "F", 0x01, WHOLE },          { "2", "E", 0x02, WHOLE },
    { "3", "G", 0x03, WHOLE },          { "4", "H", 0x04, WHOLE },
    { "5", "L", 0x06, WHOLE },          { "6", "K", 0x05, WHOLE },
    { "7", "R", 0x07, WHOLE },          { "8", "X", 0x80, WHOLE },
    { "9", "O", 0x91, WHOLE },          { "A", "D", 0x0A, WHOLE },
    { "B", "B", 0x0B, WHOLE },          { "D", "C", 0x0D, WHOLE },
    { "K", NULL, 0xFC, WHOLE },         { "Y", "Y", 0x84, WHOLE },
};

typedef struct {
    KilnClip *clip;
    const KilnSong *song;
    bool amiga;
    uint32_t channel; /* that the cell is for, or the song's last */
} Reader;

static bool is_gap(const char *text)
{
    return *text == '.' || *text == ' ';
}

static bool read_note(const Reader *reader, const char *text, KilnCell *cell)
{
    const char name[] = { text[0], text[1], text[2], 0 };
    const int32_t pitch = kiln_note_parse(name);

    /* Its middle C is C-5. */
    if (pitch >= 12)
        kiln_cell_set(cell, KILN_COLUMN_NOTE, pitch - 12);
    else if (*text == '^' || ((*text == '=' || *text == '~') && reader->clip->letters))
        kiln_cell_enter_note(reader->song, cell, KILN_NOTE_OFF, KILN_EMPTY);
    else if (*text == '=' || *text == '~')
        kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_NOTE_RELEASE);
    else
        return is_gap(text);
    return true;
}

/* Past 99, the tens go on through the characters after 9. */
static int32_t read_decimal(const char *text)
{
    return text[0] >= '0' && g_ascii_isdigit(text[1]) ? (text[0] - '0') * 10 + text[1] - '0' : -1;
}

static void set_volume(const Reader *reader, KilnCell *cell, int32_t volume)
{
    const int32_t top = kiln_volume_maximum(reader->song, reader->channel);

    if (!kiln_cell_set_volume(reader->song, cell,
                              (MIN(volume, FULL_VOLUME) * top + FULL_VOLUME / 2) / FULL_VOLUME))
        reader->clip->effects_left++;
}

static void read_effect(const Reader *reader, const char *text, uint8_t value, KilnCell *cell)
{
    if (reader->amiga && *text == 'C') {
        set_volume(reader, cell, value);
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(counterparts); i++) {
        const Counterpart *row = &counterparts[i];
        const char *name = reader->amiga ? row->amiga : row->scream;

        if (reader->song->dialect == KILN_DIALECT_FURNACE && name && g_str_has_prefix(text, name)) {
            kiln_cell_set(cell, KILN_COLUMN_CODE(0), row->code);
            kiln_cell_set(cell, KILN_COLUMN_VALUE(0),
                          row->part == WHOLE ? value
                                             : (value & 15) * (row->part == LOW_DIGIT ? 1 : 17));
            return;
        }
    }
    reader->clip->effects_left++;
}

static bool read_cell(const Reader *reader, const char *text, KilnClipPiece *piece)
{
    const int32_t instrument = read_decimal(text + INSTRUMENT);
    const int32_t volume = read_decimal(text + VOLUME + 1);
    const int32_t high = g_ascii_xdigit_value(text[EFFECT + 1]);
    const int32_t low = g_ascii_xdigit_value(text[EFFECT + 2]);

    piece->columns = (text[NOTE] != ' ') << KILN_COLUMN_NOTE |
                     (text[INSTRUMENT] != ' ') << KILN_COLUMN_INSTRUMENT |
                     (text[VOLUME] != ' ') << KILN_COLUMN_VOLUME |
                     (text[EFFECT] != ' ') * 3 << KILN_COLUMN_EFFECTS;
    /* The values of a plug-in's parameters. */
    if (g_str_has_prefix(text, "PC")) {
        reader->clip->effects_left++;
        return true;
    }
    if (!read_note(reader, text + NOTE, &piece->cell) ||
        (!is_gap(text + INSTRUMENT) && (instrument < 0 || instrument > UINT8_MAX + 1)) ||
        (!is_gap(text + VOLUME) && volume < 0) || (!is_gap(text + EFFECT) && (high < 0 || low < 0)))
        return false;
    if (instrument > 0)
        kiln_cell_set(&piece->cell, KILN_COLUMN_INSTRUMENT, instrument - 1);
    if (text[VOLUME] == 'v')
        set_volume(reader, &piece->cell, volume);
    else if (!is_gap(text + VOLUME))
        reader->clip->effects_left++;
    if (!is_gap(text + EFFECT))
        read_effect(reader, text + EFFECT, (uint8_t)(high * 16 + low), &piece->cell);
    piece->columns |= piece->cell.filled;
    return true;
}

uint32_t kiln_clip_read_openmpt(KilnClip *clip, char **lines, const KilnSong *song,
                                KilnCursor cursor)
{
    const char *type = lines[0] + strlen(KILN_OPENMPT_SIGNATURE);
    Reader reader = { clip, song, .amiga = strstr(type, "MOD") || strstr(type, "XM") };

    clip->letters = kiln_dialect(song->dialect)->effect_letters;
    for (uint32_t line = 1; lines[line]; line++) {
        /* A clip of whole patterns has lines for their order, names and lengths. */
        if (*lines[line] != '|')
            continue;

        g_auto(GStrv) cells = g_strsplit(g_strdelimit(lines[line], "\r", ' ') + 1, "|", -1);
        GArray *pieces = kiln_clip_add_row(clip);
        uint32_t channel = cursor.channel;

        for (char **cell = cells; *cell; cell++) {
            char padded[CELL_SIZE + 1];
            KilnClipPiece piece = { 0 };

            g_snprintf(padded, sizeof padded, "%-*s", CELL_SIZE, *cell);
            reader.channel = MIN(channel, kiln_song_channel_count(song) - 1);
            if (!read_cell(&reader, padded, &piece))
                return line + 1;
            g_array_append_val(pieces, piece);
            channel = kiln_clip_next_channel(song, cursor.subsong, channel);
        }
    }
    return 0;
}
