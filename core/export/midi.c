/*
 * Standard MIDI files: a track of tempo changes, and one of notes for each channel. The song is
 * played once through, so jumps, delays and cuts count; a beat of the pattern is a quarter note.
 */
#include "core/export/format.h"

#include "core/format/writer.h"
#include "core/play/player.h"
#include "core/song/grid.h"

#include <math.h>
#include <string.h>

enum { RATE = 48000, PER_ROW = 96, USUAL_BEAT_ROWS = 4, USUAL_VELOCITY = 100, DRUM_CHANNEL = 9 };
enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, PROGRAM = 0xC0, META = 0xFF };
enum { TRACK_NAME = 0x03, TRACK_END = 0x2F, TEMPO = 0x51 };
/* Kiln's notes begin five octaves below C-0, and MIDI's one. */
enum { LOWEST_NOTE = 48, NO_KEY = -1 };

typedef struct {
    GByteArray *events;
    uint32_t time; /* of the last event */
    uint8_t channel, velocity, note;
    int32_t key, instrument, program;
    bool struck; /* the row has a note that has not been heard yet */
} Track;

typedef struct {
    const KilnSong *song;
    uint32_t subsong, beat_rows, channels;
    Track tempo, tracks[KILN_MAX_CHANNELS];
    uint32_t rows, microseconds; /* played so far; of a beat, as last written */
    double row_start;            /* in seconds */
} Score;

static void put_variable(GByteArray *out, uint32_t value)
{
    for (uint32_t shift = 21; shift > 0; shift -= 7)
        if (value >> shift)
            kiln_put_u8(out, value >> shift | 0x80);
    kiln_put_u8(out, value & 0x7F);
}

static void put_event(Track *track, uint32_t time, uint32_t status, int32_t first)
{
    put_variable(track->events, MAX(time, track->time) - track->time);
    track->time = MAX(time, track->time);
    kiln_put_u8(track->events, status);
    kiln_put_u8(track->events, first);
}

static void begin_track(Track *track, const char *name, uint32_t channel)
{
    g_autofree char *text = kiln_text_to_utf8(name);

    *track = (Track){
        g_byte_array_new(), .channel = (uint8_t)channel, USUAL_VELOCITY, KILN_NOTE_OFF, NO_KEY,
        .program = -1
    };
    put_event(track, 0, META, TRACK_NAME);
    put_variable(track->events, (uint32_t)strlen(text));
    kiln_put_tag(track->events, text);
}

static void release(Track *track, uint32_t time)
{
    if (track->key == NO_KEY)
        return;
    put_event(track, time, NOTE_OFF | track->channel, track->key);
    kiln_put_u8(track->events, 0);
    track->key = NO_KEY;
}

static void follow_note(Track *track, uint32_t time, uint8_t note)
{
    const int32_t key = note - LOWEST_NOTE;

    track->note = note;
    track->struck = false;
    release(track, time);
    if (note >= KILN_NOTES || key < 0 || key > 127)
        return;
    if (track->program != track->instrument)
        put_event(track, time, PROGRAM | track->channel, track->instrument & 127);
    track->program = track->instrument;
    track->key = key;
    put_event(track, time, NOTE_ON | track->channel, key);
    kiln_put_u8(track->events, track->velocity);
}

static void read_row(Score *score, uint32_t row)
{
    for (uint32_t channel = 0; channel < score->channels; channel++) {
        const KilnCell *cell = kiln_grid_place(score->song, score->subsong, channel, row).cell;
        const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
        const int32_t volume = kiln_cell_get(cell, KILN_COLUMN_VOLUME);
        const int32_t loudest = kiln_song_channel(score->song, channel).group->max_volume;
        Track *track = &score->tracks[channel];

        /* The same note again shows as no change in what the channel holds. */
        track->struck = note != KILN_EMPTY && note < KILN_NOTES;
        if (kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT) != KILN_EMPTY)
            track->instrument = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);
        if (volume != KILN_EMPTY)
            track->velocity = (uint8_t)CLAMP(volume * 127 / MAX(loudest, 1), 1, 127);
        if (track->struck && note != track->note && score->song->dialect == KILN_DIALECT_FURNACE)
            track->struck = false; /* it may be delayed, and will show when it comes */
    }
}

static void end_row(Score *score, double seconds)
{
    const double beat = round((seconds - score->row_start) * score->beat_rows * 1e6);
    const uint32_t microseconds = (uint32_t)CLAMP(beat, 1, 0xFFFFFF);

    if (microseconds != score->microseconds) {
        put_event(&score->tempo, score->rows * PER_ROW, META, TEMPO);
        kiln_put_u8(score->tempo.events, 3);
        kiln_put_big_endian(score->tempo.events, 3, microseconds);
    }
    score->microseconds = microseconds;
    score->row_start = seconds;
    score->rows++;
}

static void play(Score *score, KilnPlayer *player, double limit)
{
    g_autoptr(GString) unused = g_string_new(NULL);
    KilnPlayPosition before = { UINT32_MAX };
    uint8_t notes[KILN_MAX_CHANNELS];

    while ((limit <= 0 || before.seconds < limit) && kiln_player_trace(player, unused)) {
        const KilnPlayPosition now = kiln_player_position(player);
        const bool new_row = now.row != before.row || now.row_fraction <= before.row_fraction;

        if (new_row && before.row != UINT32_MAX)
            end_row(score, before.seconds);
        if (new_row)
            read_row(score, now.row);

        const uint32_t time =
            score->rows * PER_ROW + (new_row ? 0 : (uint32_t)(before.row_fraction * PER_ROW));

        kiln_player_notes(player, notes);
        for (uint32_t i = 0; i < score->channels; i++)
            if (notes[i] != score->tracks[i].note || score->tracks[i].struck)
                follow_note(&score->tracks[i], time, notes[i]);
        before = now;
    }
    end_row(score, before.seconds);
}

static void put_track(GByteArray *out, Track *track, uint32_t end)
{
    release(track, end);
    put_event(track, end, META, TRACK_END);
    kiln_put_u8(track->events, 0);
    kiln_put_tag(out, "MTrk");
    kiln_put_big_endian(out, 4, track->events->len);
    kiln_put_bytes(out, track->events->data, track->events->len);
    g_byte_array_unref(track->events);
}

GBytes *kiln_export_midi(const KilnSong *song, const KilnRenderOptions *options,
                         GError **error G_GNUC_UNUSED)
{
    kiln_auto(const KilnScore) ready = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(ready, options->subsong, RATE);
    const uint32_t beat_rows = song->subsongs[options->subsong]->beat_rows;
    Score score = { song, options->subsong, beat_rows ? beat_rows : USUAL_BEAT_ROWS,
                    kiln_song_channel_count(song) };
    GByteArray *out = g_byte_array_new();

    begin_track(&score.tempo, song->texts[KILN_TEXT_TITLE], 0);
    for (uint32_t i = 0; i < score.channels; i++) {
        g_autofree char *name = kiln_song_channel_name(song, options->subsong, i);

        begin_track(&score.tracks[i], name, i % 15 + (i % 15 >= DRUM_CHANNEL));
    }
    play(&score, player, options->limit);
    kiln_put_tag(out, "MThd");
    kiln_put_big_endian(out, 4, 6);
    kiln_put_big_endian(out, 2, 1);
    kiln_put_big_endian(out, 2, score.channels + 1);
    kiln_put_big_endian(out, 2, PER_ROW * score.beat_rows);
    put_track(out, &score.tempo, score.rows * PER_ROW);
    for (uint32_t i = 0; i < score.channels; i++)
        put_track(out, &score.tracks[i], score.rows * PER_ROW);
    return g_byte_array_free_to_bytes(out);
}
