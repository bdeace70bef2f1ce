#include "core/play/furnace/sequencer.h"

#include "core/play/furnace/effects.h"

enum {
    SET_GROOVE = 0x09,
    SET_SPEED = 0x0F,
    SET_RATE = 0xC0,
    SET_BPM = 0xF0,
    SET_NUMERATOR = 0xFD,
    SET_DENOMINATOR,
    STOP
};
enum { DELAYS_UP_TO_SPEED = 1, MAX_CREDIT = 1023 };

void kiln_sequencer_init(KilnSequencer *sequencer, const KilnSong *song, uint32_t subsong,
                         KilnDevice *const *devices)
{
    *sequencer = (KilnSequencer){ song, song->subsongs[subsong],
                                  .channel_count = kiln_song_channel_count(song) };
    kiln_sequencer_connect(sequencer, devices);
}

void kiln_sequencer_connect(KilnSequencer *sequencer, KilnDevice *const *devices)
{
    for (uint32_t number = 0; number < sequencer->channel_count; number++) {
        const KilnChannel place = kiln_song_channel(sequencer->song, number);
        KilnSequencerChannel *channel = &sequencer->channels[number];
        KilnDevice *device = devices[place.chip];

        channel->sequencer = sequencer;
        channel->device = device && place.index < device->channel_count ? device : NULL;
        channel->number = number;
        channel->index = place.index;
    }
}

static void set_groove(KilnSequencer *sequencer, const KilnGroove *groove)
{
    sequencer->groove = *groove;
    sequencer->groove_step = 0;
}

static void take_virtual_tempo(KilnSequencer *sequencer)
{
    sequencer->numerator = MAX(sequencer->subsong->tempo_numerator, 1);
    sequencer->denominator = MAX(sequencer->subsong->tempo_denominator, 1);
}

void kiln_sequencer_reset(KilnSequencer *sequencer)
{
    sequencer->flow = (KilnFlow){ .loops = false };
    sequencer->playing = sequencer->flow.next;
    sequencer->stops = false;
    sequencer->tick_rate = sequencer->subsong->tick_rate;
    set_groove(sequencer, &sequencer->subsong->groove);
    take_virtual_tempo(sequencer);
    sequencer->speed = sequencer->groove.speeds[0];
    sequencer->row_counts = sequencer->counts_left = 1;
    sequencer->credit = 0;
    sequencer->arpeggio_period = 1;
    sequencer->detune = 0;
    sequencer->seed = 1;
    for (uint32_t number = 0; number < sequencer->channel_count; number++)
        kiln_channel_reset(&sequencer->channels[number]);
}

void kiln_sequencer_set_song(KilnSequencer *sequencer, const KilnSong *song, uint32_t subsong)
{
    const KilnSubsong *before = sequencer->subsong, *now = song->subsongs[subsong];

    sequencer->song = song;
    sequencer->subsong = now;
    if (KILN_PART_DIFFERS(before, now, groove))
        set_groove(sequencer, &now->groove);
    if (before->tick_rate != now->tick_rate)
        sequencer->tick_rate = now->tick_rate;
    if (before->tempo_numerator != now->tempo_numerator ||
        before->tempo_denominator != now->tempo_denominator)
        take_virtual_tempo(sequencer);
    kiln_flow_fit(&sequencer->flow, before, now);
}

/* The effects that act at once, even in a delayed cell. */
static void set_speed(KilnSequencer *sequencer, int32_t code, uint8_t value)
{
    const KilnGroove *const *grooves = sequencer->song->grooves;

    if (code == SET_GROOVE && grooves) {
        if (value < kiln_count(grooves))
            set_groove(sequencer, grooves[value]);
    } else if (value == 0) {
        return;
    } else if (code == SET_GROOVE || code == SET_SPEED) {
        sequencer->groove.speeds[code == SET_SPEED && sequencer->groove.count == 2 && !grooves] =
            value;
    } else if (code == SET_NUMERATOR) {
        sequencer->numerator = value;
    } else if (code == SET_DENOMINATOR) {
        sequencer->denominator = value;
    }
}

/* The effects on the whole song that wait with their cell. */
static void steer(KilnSequencer *sequencer, int32_t code, uint8_t value)
{
    if (code >= SET_RATE && code < SET_RATE + 4)
        sequencer->tick_rate = (code - SET_RATE) << 8 | value;
    else if (code == SET_BPM)
        sequencer->tick_rate = value * 0.4;
    else if (code == STOP)
        sequencer->stops = true;
}

static void play_cell(KilnSequencerChannel *channel, const KilnCell *cell)
{
    for (uint32_t i = 0; i < kiln_channel_effect_count(channel, cell); i++)
        steer(channel->sequencer, kiln_cell_get(cell, KILN_COLUMN_CODE(i)),
              kiln_flow_effect_value(cell, i));
    if (channel->device)
        kiln_channel_play_cell(channel, cell);
}

static uint32_t counts_of(const KilnSequencer *sequencer, uint32_t speed)
{
    return speed * (sequencer->subsong->time_base + 1U);
}

static bool delay_is_allowed(const KilnSequencer *sequencer, uint8_t ticks)
{
    const uint8_t behavior = sequencer->song->compat.delay_behavior;

    if (behavior == DELAYS_UP_TO_SPEED)
        return ticks <= sequencer->speed;
    return behavior == KILN_DELAYS_UNLIMITED || ticks < counts_of(sequencer, sequencer->speed);
}

static void read_cell(KilnSequencerChannel *channel, const KilnCell *cell)
{
    KilnSequencer *sequencer = channel->sequencer;
    bool delayed = false;

    if (sequencer->song->compat.delay_behavior != KILN_DELAYS_UNLIMITED)
        channel->delay = 0;
    for (uint32_t i = 0; i < kiln_channel_effect_count(channel, cell); i++) {
        const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));
        const uint8_t value = kiln_flow_effect_value(cell, i);

        set_speed(sequencer, code, value);
        if (code == KILN_EFFECT_DELAY && value > 0 && delay_is_allowed(sequencer, value)) {
            channel->delay = value;
            channel->delayed_row = sequencer->playing;
            delayed = true;
        }
    }
    if (!delayed)
        play_cell(channel, cell);
}

static void time_row(KilnSequencer *sequencer)
{
    const KilnGroove *groove = &sequencer->groove;
    uint32_t now = sequencer->groove_step, next = (now + 1) % groove->count;

    if (sequencer->song->compat.broken_speed_sel) {
        const KilnPosition coming = sequencer->flow.next;
        const bool first = (coming.row ^ (coming.order & sequencer->subsong->row_count)) & 1;

        now = !first && groove->count > 1;
        next = first && groove->count > 1;
    }
    sequencer->row_counts = sequencer->counts_left =
        MAX(counts_of(sequencer, groove->speeds[now]), 1U);
    sequencer->groove_step = next;
    sequencer->speed = groove->speeds[next];
}

/*
 * A note that will start afresh in the next row is announced to a driver that asks for that. Other
 * chips get a tick of silence before it under `one_tick_cut`.
 */
static void prepare_for_note(KilnSequencerChannel *channel)
{
    const KilnSequencer *sequencer = channel->sequencer;
    const KilnDriverClass *driver = channel->device->driver;

    if (!driver->foresee && (!sequencer->song->compat.one_tick_cut || channel->cut > 0))
        return;

    const bool heeds_glides = !driver->foresee || !sequencer->song->compat.pre_note_no_effect;
    const KilnCell *cell =
        kiln_flow_cell(sequencer->subsong, channel->number, sequencer->flow.next);
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    uint32_t delay = 0;

    if (note == KILN_EMPTY || (note >= KILN_NOTES && note != KILN_NOTE_RAW) || channel->legato)
        return;
    for (uint32_t i = 0; i < kiln_channel_effect_count(channel, cell) && delay == 0; i++) {
        const int32_t code =
            kiln_flow_effect_value(cell, i) ? kiln_cell_get(cell, KILN_COLUMN_CODE(i)) : KILN_EMPTY;

        if (heeds_glides && (code == KILN_EFFECT_GLIDE || code == KILN_EFFECT_GLIDE_AND_VOLUME ||
                             code == KILN_EFFECT_LEGATO))
            return;
        delay = code == KILN_EFFECT_DELAY ? kiln_flow_effect_value(cell, i) : 0;
    }
    if (driver->foresee) {
        driver->foresee(kiln_channel_voice(channel), sequencer->row_counts + delay);
    } else {
        channel->cut = sequencer->row_counts + delay;
        channel->cut_kind = KILN_CUT_OFF;
        channel->at_rest = false;
    }
}

static void play_row(KilnSequencer *sequencer)
{
    const KilnCell *cells[KILN_MAX_CHANNELS];
    const uint32_t count = sequencer->channel_count;

    sequencer->playing = sequencer->flow.next;
    kiln_flow_advance(&sequencer->flow, sequencer->song, sequencer->subsong, cells);
    for (uint32_t number = 0; number < count; number++)
        if (cells[number]->filled && sequencer->channels[number].device)
            kiln_channel_chip_effects(&sequencer->channels[number], cells[number], KILN_BEFORE_ROW);
    for (uint32_t number = 0; number < count; number++)
        read_cell(&sequencer->channels[number], cells[number]);
    time_row(sequencer);
    for (uint32_t number = 0; number < count; number++)
        if (sequencer->channels[number].device)
            prepare_for_note(&sequencer->channels[number]);
}

bool kiln_sequencer_row_is_due(const KilnSequencer *sequencer)
{
    return (sequencer->credit + sequencer->numerator) / sequencer->denominator >=
           sequencer->counts_left;
}

void kiln_sequencer_tick(KilnSequencer *sequencer)
{
    const uint32_t counts = MIN((sequencer->credit + sequencer->numerator) / sequencer->denominator,
                                sequencer->counts_left);
    const bool new_row = counts == sequencer->counts_left;
    KilnSequencerChannel *const end = sequencer->channels + sequencer->channel_count;

    sequencer->credit =
        MIN(sequencer->credit + sequencer->numerator - counts * sequencer->denominator,
            MAX((uint32_t)MAX_CREDIT, sequencer->denominator - 1U));
    sequencer->counts_left -= counts;
    for (KilnSequencerChannel *channel = sequencer->channels; channel < end; channel++)
        if (channel->delay > 0 && --channel->delay == 0)
            play_cell(channel,
                      kiln_flow_cell(sequencer->subsong, channel->number, channel->delayed_row));
    if (new_row)
        play_row(sequencer);
    for (KilnSequencerChannel *channel = sequencer->channels; channel < end; channel++)
        if (channel->device && !channel->at_rest)
            kiln_channel_tick(channel, new_row);
}
