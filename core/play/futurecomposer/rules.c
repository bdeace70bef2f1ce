/*
 * The Future Composer sequencer. The machine does the playing; this follows it through the grid,
 * whose rows are those of the track that sets its length, and keeps a frame ahead to know what is
 * coming.
 */
#include "core/play/rules.h"

#include "core/play/futurecomposer/output.h"
#include "core/song/futurecomposer/rows.h"

typedef struct {
    KilnFcMachine machine;
    uint32_t note_row;    /* where that track's note began */
    uint32_t note_frames; /* since then, with this one; 0 before the song */
} Frame;

typedef struct {
    KilnStage *stage;
    const KilnSong *song;
    uint32_t subsong;
    Frame now, next;
} Sequencer;

static const KilnFcSubsong *part_of(const Sequencer *sequencer)
{
    return kiln_fc_subsong(sequencer->song, sequencer->subsong);
}

static uint32_t row_frames(const Sequencer *sequencer)
{
    return kiln_fc_row_frames(kiln_fc(sequencer->song));
}

/* Frames from the top of the grid. It can be past the bottom. */
static uint32_t time_of(const Sequencer *sequencer, const Frame *frame)
{
    return frame->note_row * row_frames(sequencer) + MAX(frame->note_frames, 1) - 1;
}

static uint32_t row_of(const Sequencer *sequencer, const Frame *frame)
{
    return MIN(time_of(sequencer, frame) / row_frames(sequencer),
               part_of(sequencer)->row_count - 1);
}

static void advance(Sequencer *sequencer)
{
    const uint32_t track = part_of(sequencer)->longest;
    Frame *next = &sequencer->next;
    const KilnFcVoice *voice = &next->machine.voices[track];

    sequencer->now = *next;
    kiln_fc_machine_step(&next->machine);
    if (voice->starts) {
        next->note_row = kiln_fc_row_of(sequencer->song, sequencer->subsong, track, voice->position,
                                        voice->pattern_position);
        next->note_frames = 0;
    }
    next->note_frames++;
}

static void reset(void *self)
{
    Sequencer *sequencer = self;

    sequencer->next = (Frame){ 0 };
    kiln_fc_machine_init(&sequencer->next.machine, sequencer->song, sequencer->subsong);
    advance(sequencer);
}

static KilnPlayState coming(const void *self)
{
    const Sequencer *sequencer = self;

    if (sequencer->now.machine.memory.status == KILN_FC_SILENCED)
        return KILN_STOPPED;
    return sequencer->next.machine.pass > sequencer->now.machine.pass ? KILN_AT_LOOP : KILN_PLAYING;
}

/* Runs the first pass, unheard, until a time is next. */
static void replay(Sequencer *sequencer, uint32_t time)
{
    reset(sequencer);
    while (time_of(sequencer, &sequencer->next) < time && coming(sequencer) == KILN_PLAYING)
        advance(sequencer);
}

static void init(void *self, KilnStage *stage, uint32_t subsong)
{
    *(Sequencer *)self =
        (Sequencer){ .stage = stage, .song = stage->score->song, .subsong = subsong };
}

/*
 * An edit moves the bytes under the tracks' positions, and what a note sounds like depends on all
 * that went before. Frames cost little without a chip, so the new song is run up to the same spot.
 */
static void update(void *self)
{
    Sequencer *sequencer = self;
    const KilnFcSubsong *before = part_of(sequencer);
    const bool begun = sequencer->now.note_frames > 0;
    const bool stopped = kiln_fc_machine_stopped(&sequencer->now.machine);
    const uint32_t time = time_of(sequencer, &sequencer->now), frames = row_frames(sequencer);

    sequencer->song = sequencer->stage->score->song;
    sequencer->subsong = MIN(sequencer->subsong, kiln_count(sequencer->song->subsongs) - 1);
    if (stopped ||
        (kiln_fc(sequencer->song) == sequencer->now.machine.fc && part_of(sequencer) == before)) {
        sequencer->now.machine.fc = sequencer->next.machine.fc = kiln_fc(sequencer->song);
        return;
    }
    replay(sequencer, time / frames * row_frames(sequencer) +
                          MIN(time % frames + begun, row_frames(sequencer)));
}

static double tick(void *self)
{
    Sequencer *sequencer = self;

    advance(sequencer);
    return kiln_fc_output(sequencer->stage, &sequencer->now.machine.memory);
}

static bool row_is_due(const void *self)
{
    const Sequencer *sequencer = self;

    return time_of(sequencer, &sequencer->next) % row_frames(sequencer) == 0;
}

static uint32_t next_row(const void *self)
{
    const Sequencer *sequencer = self;

    return (row_of(sequencer, &sequencer->next) + !row_is_due(self)) %
           part_of(sequencer)->row_count;
}

static void go_to(void *self, uint32_t row)
{
    replay(self, row * row_frames(self));
}

static KilnPlayPosition position(const void *self, double of_tick)
{
    const Sequencer *sequencer = self;
    const uint32_t frames = row_frames(sequencer);

    return (KilnPlayPosition){
        .row = row_of(sequencer, &sequencer->now),
        .row_fraction = (float)((time_of(sequencer, &sequencer->now) % frames + of_tick) / frames),
    };
}

static uint8_t note(const void *self, uint32_t track)
{
    const Frame *now = &((const Sequencer *)self)->now;
    const KilnFcMemory *memory = &now->machine.memory;

    if (now->note_frames == 0 || !kiln_fc_is_heard(memory, track))
        return KILN_NOTE_OFF;
    return (uint8_t)MIN(kiln_fc_lowest_pitch(track) + memory->note[track] +
                            memory->transposition[track] - KILN_FC_NEUTRAL,
                        KILN_NOTES - 1);
}

static KilnTouch touch(const void *self, uint32_t track)
{
    return (KilnTouch){ ((const Sequencer *)self)->now.machine.voices[track].instrument, 1 };
}

/* POKEY's first channel is never heard by itself. */
static void mute(void *self, uint32_t track, bool muted)
{
    kiln_device_set_muted(((Sequencer *)self)->stage->devices[0], track + 1, muted);
}

static void trace(const void *self, GString *line)
{
    const uint8_t *registers = ((const Sequencer *)self)->now.machine.memory.registers;

    for (uint32_t i = 0; i < KILN_FC_REGISTERS; i++)
        g_string_append_printf(line, i ? " %02X" : "%02X", registers[i]);
}

const KilnSequencerRules kiln_fc_sequencer = {
    .size = sizeof(Sequencer),
    .init = init,
    .reset = reset,
    .update = update,
    .tick = tick,
    .coming = coming,
    .row_is_due = row_is_due,
    .next_row = next_row,
    .go_to = go_to,
    .position = position,
    .note = note,
    .touch = touch,
    .mute = mute,
    .trace = trace,
    .hidden_channels = 1,
};
