/* The Furnace sequencer as the player sees it. */
#include "core/play/rules.h"

#include "core/play/furnace/sequencer.h"
#include "core/play/motion.h"

#include <math.h>

enum { LOOP_KEEPS_STATE = 2, MAX_TICK_RATE = 4000 };

typedef struct {
    KilnSequencer sequencer;
    KilnStage *stage;
    uint32_t subsong;
} Furnace;

static const KilnSequencer *sequencer_of(const void *self)
{
    return &((const Furnace *)self)->sequencer;
}

static uint32_t row_of(const KilnSubsong *subsong, KilnPosition position)
{
    return MIN(position.order, subsong->order_count - 1U) * subsong->row_count +
           MIN(position.row, subsong->row_count - 1U);
}

static KilnPosition position_of(const KilnSubsong *subsong, uint32_t row)
{
    return (KilnPosition){ row / subsong->row_count, row % subsong->row_count };
}

static void init(void *self, KilnStage *stage, uint32_t subsong)
{
    Furnace *furnace = self;

    furnace->stage = stage;
    furnace->subsong = subsong;
    kiln_sequencer_init(&furnace->sequencer, stage->score->song, subsong, stage->devices);
}

static void reset(void *self)
{
    kiln_sequencer_reset(&((Furnace *)self)->sequencer);
}

static void update(void *self)
{
    Furnace *furnace = self;

    kiln_sequencer_set_song(&furnace->sequencer, furnace->stage->score->song, furnace->subsong);
}

/* Returns the tick's length in frames. */
static double tick_stage(const Furnace *furnace)
{
    const double rate = CLAMP(furnace->sequencer.tick_rate, 1, MAX_TICK_RATE);

    kiln_stage_tick(furnace->stage, rate, furnace->sequencer.detune);
    return furnace->stage->mixer.rate / rate;
}

static double tick(void *self)
{
    kiln_sequencer_tick(&((Furnace *)self)->sequencer);
    return tick_stage(self);
}

static void hold(void *self)
{
    tick_stage(self);
}

static bool row_is_due(const void *self)
{
    return kiln_sequencer_row_is_due(sequencer_of(self));
}

static KilnPlayState coming(const void *self)
{
    if (!row_is_due(self))
        return KILN_PLAYING;
    if (sequencer_of(self)->stops)
        return KILN_STOPPED;
    return sequencer_of(self)->flow.loops ? KILN_AT_LOOP : KILN_PLAYING;
}

static uint32_t next_row(const void *self)
{
    return row_of(sequencer_of(self)->subsong, sequencer_of(self)->flow.next);
}

static bool reaches(const KilnSong *song, uint32_t subsong, uint32_t row)
{
    const KilnSubsong *part = song->subsongs[subsong];
    KilnFlow flow;

    return kiln_flow_find(&flow, song, part, position_of(part, row));
}

static void go_to(void *self, uint32_t row)
{
    KilnSequencer *sequencer = &((Furnace *)self)->sequencer;

    sequencer->flow.next = sequencer->playing = position_of(sequencer->subsong, row);
    sequencer->flow.loops = sequencer->stops = false;
}

static bool loop_resets(const KilnSong *song, uint32_t subsong, uint32_t *row)
{
    KilnFlow flow;

    if (song->compat.loop_modality == LOOP_KEEPS_STATE)
        return false;
    kiln_flow_find(&flow, song, song->subsongs[subsong], (KilnPosition){ UINT32_MAX, 0 });
    *row = row_of(song->subsongs[subsong], flow.next);
    return true;
}

static void move(void *self, KilnStage *stage)
{
    Furnace *furnace = self;

    furnace->stage = stage;
    kiln_sequencer_connect(&furnace->sequencer, stage->devices);
}

static bool tracks_begin_alike(const KilnTrack *a, const KilnTrack *b, uint32_t last_order)
{
    for (uint32_t order = 0; order <= last_order; order++)
        if (kiln_track_pattern(a, a->orders[order]) != kiln_track_pattern(b, b->orders[order]))
            return false;
    return a->effect_columns == b->effect_columns;
}

/* They may differ in the subsong's later patterns, and in nothing else. */
static bool begin_alike(const KilnSong *a, const KilnSong *b, uint32_t subsong, uint32_t row)
{
    const KilnSubsong *part = a->subsongs[subsong];
    kiln_auto(KilnSong) with_a_tracks = kiln_song_draft(b);

    KILN_TAKE(&kiln_song_own_subsong(with_a_tracks, subsong)->tracks, KILN_REF(part->tracks));
    /* Voices point into the assets, so equal ones would not do. */
    if (!kiln_value_equal(a, with_a_tracks) || a->instruments != b->instruments ||
        a->wavetables != b->wavetables || a->samples != b->samples)
        return false;
    for (uint32_t channel = 0; channel < kiln_count(part->tracks); channel++)
        if (!tracks_begin_alike(part->tracks[channel], b->subsongs[subsong]->tracks[channel],
                                position_of(part, row).order))
            return false;
    return true;
}

static KilnPlayPosition position(const void *self, double of_tick)
{
    const KilnSequencer *sequencer = sequencer_of(self);
    const double counts =
        sequencer->row_counts - sequencer->counts_left +
        (sequencer->credit + of_tick * sequencer->numerator) / sequencer->denominator;

    return (KilnPlayPosition){
        .row = row_of(sequencer->subsong, sequencer->playing),
        .row_fraction = (float)fmin(counts / sequencer->row_counts, 1),
    };
}

static uint8_t note(const void *self, uint32_t number)
{
    const KilnSequencerChannel *channel = &sequencer_of(self)->channels[number];

    if (!channel->device || !kiln_channel_voice(channel)->active || kiln_note_is_raw(channel->note))
        return KILN_NOTE_OFF;
    return (uint8_t)CLAMP(channel->note + KILN_NOTE_C0, 0, KILN_NOTES - 1);
}

static KilnTouch touch(const void *self, uint32_t number)
{
    const KilnSequencerChannel *channel = &sequencer_of(self)->channels[number];
    const int32_t volume = channel->volume / KILN_VOLUME_ONE;
    const int32_t most = MAX(channel->max_volume / KILN_VOLUME_ONE, 1);

    return (KilnTouch){ channel->instrument, (float)volume / (float)most };
}

/* A slide suspends an arpeggio, and a volume slide a tremolo. */
static uint32_t motions(const void *self, uint32_t number)
{
    const KilnSequencerChannel *channel = &sequencer_of(self)->channels[number];
    const int32_t target = channel->slide.target;
    const int32_t from = target == channel->note ? channel->previous_note : channel->note;
    const int64_t slide = channel->slide.speed > 0 ? (int64_t)target - from : 0;
    const int32_t fade = channel->volume_speed;

    return (slide > 0 ? KILN_PITCH_RISES : 0U) | (slide < 0 ? KILN_PITCH_FALLS : 0U) |
           (channel->vibrato.depth ? KILN_PITCH_WOBBLES : 0U) |
           (channel->arpeggio.notes && channel->slide.speed <= 0 ? KILN_PITCH_STEPS : 0U) |
           (fade > 0 ? KILN_VOLUME_RISES : 0U) | (fade < 0 ? KILN_VOLUME_FALLS : 0U) |
           (channel->tremolo.depth && fade == 0 ? KILN_VOLUME_WOBBLES : 0U);
}

static void mute(void *self, uint32_t number, bool muted)
{
    const KilnSequencerChannel *channel = &sequencer_of(self)->channels[number];

    if (channel->device)
        kiln_device_set_muted(channel->device, channel->index, muted);
}

const KilnSequencerRules kiln_furnace_sequencer = {
    .size = sizeof(Furnace),
    .init = init,
    .reset = reset,
    .update = update,
    .tick = tick,
    .hold = hold,
    .coming = coming,
    .row_is_due = row_is_due,
    .next_row = next_row,
    .reaches = reaches,
    .go_to = go_to,
    .loop_resets = loop_resets,
    .move = move,
    .begin_alike = begin_alike,
    .position = position,
    .note = note,
    .touch = touch,
    .motions = motions,
    .mute = mute,
};
