#include "core/audio/midi/writer.h"

#include "core/audio/midi/out.h"

#include <math.h>
#include <string.h>

enum { PULSES_PER_BEAT = 24, POSITIONS_PER_BEAT = 4, LAST_POSITION = 0x3FFF, USUAL_BEAT_ROWS = 4 };

static void put(KilnMidiWriter *writer, KilnMidiMessage message)
{
    const uint32_t made = atomic_load(&writer->made);
    /* The last of the room is kept for ending notes. */
    const uint32_t room = (message.bytes[0] & 0xF0) == KILN_MIDI_NOTE_OFF
                              ? KILN_MIDI_RING
                              : KILN_MIDI_RING - KILN_MAX_CHANNELS;

    if (made - atomic_load(&writer->taken) >= room)
        return;
    writer->ring[made % KILN_MIDI_RING] = message;
    atomic_store(&writer->made, made + 1);
    sem_post(&writer->waiting);
}

static uint8_t status_for(KilnMidiStatus kind, uint32_t channel)
{
    return (uint8_t)(kind | channel % KILN_MIDI_CHANNELS);
}

static void end_note(KilnMidiWriter *writer, uint32_t channel, int64_t time)
{
    if (writer->keys[channel])
        put(writer, (KilnMidiMessage){ time,
                                       3,
                                       { status_for(KILN_MIDI_NOTE_OFF, channel),
                                         writer->keys[channel] - 1, 0 } });
    writer->keys[channel] = 0;
}

void kiln_midi_writer_stop(KilnMidiWriter *writer, int64_t time)
{
    if (!writer->running)
        return;
    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        end_note(writer, channel, time);
    if (atomic_load(&writer->content) & KILN_SEND_CLOCK)
        put(writer, (KilnMidiMessage){ time, 1, { KILN_MIDI_STOP } });
    writer->running = false;
}

static uint32_t beat_rows(const KilnPlayer *player)
{
    const uint32_t rows =
        kiln_player_score(player)->song->subsongs[kiln_player_subsong(player)]->beat_rows;

    return rows ? rows : USUAL_BEAT_ROWS;
}

static void start(KilnMidiWriter *writer, const KilnPlayer *player, uint32_t content, int64_t time)
{
    const uint32_t position = MIN(
        kiln_player_position(player).row * POSITIONS_PER_BEAT / beat_rows(player), LAST_POSITION);

    writer->running = true;
    writer->rows = 0;
    writer->pulses = writer->row_began = 0;
    writer->frame = -1;
    memset(writer->programs, 0, sizeof writer->programs);
    if (!(content & KILN_SEND_CLOCK))
        return;
    if (position > 0)
        put(writer,
            (KilnMidiMessage){
                time, 3, { KILN_MIDI_POSITION, position & 0x7F, (uint8_t)(position >> 7) } });
    put(writer, (KilnMidiMessage){ time, 1, { position ? KILN_MIDI_CONTINUE : KILN_MIDI_START } });
}

/* Pulses fall between ticks too, so each is placed within the stretch. */
static void follow_clock(KilnMidiWriter *writer, const KilnPlayer *player, KilnStretch stretch)
{
    const double per_row = (double)PULSES_PER_BEAT / beat_rows(player), before = writer->pulses;

    if (stretch.begins_row && writer->rows++ > 0)
        writer->row_began += per_row;
    writer->pulses =
        fmax(before, writer->row_began + per_row * kiln_player_position(player).row_fraction);
    for (int64_t pulse = (int64_t)ceil(before); (double)pulse < writer->pulses; pulse++) {
        const double share = ((double)pulse - before) / (writer->pulses - before);

        put(writer, (KilnMidiMessage){ stretch.from +
                                           (int64_t)(share * (double)(stretch.to - stretch.from)),
                                       1,
                                       { KILN_MIDI_CLOCK } });
    }
}

/* After a start or a jump the whole time is sent at once, and quarter frames begin anew. */
static void follow_time(KilnMidiWriter *writer, const KilnPlayer *player, KilnTimecodeRate rate,
                        KilnStretch stretch)
{
    const double slack = 0.01; /* in frames, for the rounding of the stretch's ends */
    const double per_second = kiln_timecode_frames_per_second(rate);
    const double frame_time = G_USEC_PER_SEC / per_second;
    const double last = kiln_player_position(player).seconds * per_second;
    const double first = last - (double)(stretch.to - stretch.from) / frame_time;

    if (fabs(first - writer->frame) > slack) {
        KilnMidiMessage full = { stretch.from, .size = KILN_TIMECODE_FULL_SIZE };

        kiln_timecode_full(rate, (uint64_t)(first + slack), full.bytes);
        put(writer, full);
        writer->quarter = KILN_TIMECODE_PIECES * (uint64_t)ceil(fmax(first - slack, 0) / 2);
    }
    for (; (double)writer->quarter / 4 < last; writer->quarter++)
        put(writer,
            (KilnMidiMessage){
                stretch.from + (int64_t)(((double)writer->quarter / 4 - first) * frame_time),
                2,
                { KILN_MIDI_QUARTER_FRAME, kiln_timecode_piece(rate, writer->quarter) } });
    writer->frame = last;
}

static bool row_strikes(const KilnPlayer *player, uint32_t channel)
{
    const KilnPlace place =
        kiln_grid_place(kiln_player_score(player)->song, kiln_player_subsong(player), channel,
                        kiln_player_position(player).row);

    return (uint32_t)kiln_cell_get(place.cell, KILN_COLUMN_NOTE) < KILN_NOTES;
}

static void begin_note(KilnMidiWriter *writer, const KilnPlayer *player, uint32_t channel,
                       uint32_t content, uint8_t key, int64_t time)
{
    const KilnTouch touch = kiln_player_touch(player, channel);
    const long velocity = lroundf(touch.volume * (KILN_MIDI_VALUES - 1));
    uint8_t *program = &writer->programs[channel % KILN_MIDI_CHANNELS];

    if (content & KILN_SEND_PROGRAMS && (uint32_t)touch.instrument < KILN_MIDI_VALUES &&
        *program != touch.instrument + 1) {
        *program = (uint8_t)(touch.instrument + 1);
        put(writer,
            (KilnMidiMessage){ time, 2, { status_for(KILN_MIDI_PROGRAM, channel), *program - 1 } });
    }
    if (!(content & KILN_SEND_NOTES))
        return;
    writer->keys[channel] = key;
    put(writer, (KilnMidiMessage){ time,
                                   3,
                                   { status_for(KILN_MIDI_NOTE_ON, channel), key - 1,
                                     (uint8_t)CLAMP(velocity, 1, KILN_MIDI_VALUES - 1) } });
}

static void follow_notes(KilnMidiWriter *writer, const KilnPlayer *player, const bool *muted,
                         uint32_t content, KilnStretch stretch)
{
    uint8_t notes[KILN_MAX_CHANNELS];

    kiln_player_notes(player, notes);
    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++) {
        const uint32_t number = (uint32_t)(notes[channel] - KILN_MIDI_NOTE_SHIFT);
        const uint8_t key =
            number < KILN_MIDI_VALUES && !muted[channel] ? (uint8_t)(number + 1) : 0;

        if (key == writer->keys[channel] &&
            !(key && stretch.begins_row && row_strikes(player, channel)))
            continue;
        end_note(writer, channel, stretch.from);
        if (key)
            begin_note(writer, player, channel, content, key, stretch.from);
    }
}

void kiln_midi_writer_follow(KilnMidiWriter *writer, const KilnPlayer *player, const bool *muted,
                             KilnStretch stretch)
{
    const uint32_t content = atomic_load(&writer->content);

    if (!content) {
        writer->running = false;
        memset(writer->keys, 0, sizeof writer->keys);
        return;
    }
    if (!writer->running && !stretch.begins_row)
        return;
    if (!writer->running)
        start(writer, player, content, stretch.from);
    if (stretch.begins_tick)
        follow_notes(writer, player, muted, content, stretch);
    if (content & KILN_SEND_CLOCK)
        follow_clock(writer, player, stretch);
    if (content & KILN_SEND_TIMECODE)
        follow_time(writer, player, content >> KILN_SEND_RATE_SHIFT, stretch);
}
