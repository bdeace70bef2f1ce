/* The Furnace sequencer: it keeps the time, and reads each row to the channels when that is due. */
#pragma once

#include "core/play/furnace/channel.h"

/* The value of the flag `delay_behavior` under which delays and cuts may outlast their row. */
enum { KILN_DELAYS_UNLIMITED = 2 };

struct KilnSequencer {
    const KilnSong *song;
    const KilnSubsong *subsong;
    KilnFlow flow;
    KilnPosition playing;
    bool stops; /* after this row */

    double tick_rate;
    KilnGroove groove;
    uint32_t groove_step;
    uint32_t speed;                          /* that the next row will have, as far as is known */
    uint32_t row_counts, counts_left;        /* of the row that is playing */
    uint32_t numerator, denominator, credit; /* the virtual tempo, which turns ticks into counts */

    uint8_t arpeggio_period;
    int32_t detune;
    uint32_t seed;
    uint32_t channel_count;
    KilnSequencerChannel channels[KILN_MAX_CHANNELS];
};

static inline uint32_t kiln_channel_effect_count(const KilnSequencerChannel *channel,
                                                 const KilnCell *cell)
{
    return kiln_flow_effect_count(channel->sequencer->subsong, channel->number, cell);
}

/* `devices` has one per chip, or NULL for a chip that stays silent. A reset must follow. */
void kiln_sequencer_init(KilnSequencer *sequencer, const KilnSong *song, uint32_t subsong,
                         KilnDevice *const *devices);
/* Gives a copy of a sequencer the copies of its devices. */
void kiln_sequencer_connect(KilnSequencer *sequencer, KilnDevice *const *devices);
/* Back to the first row. The devices must have been reset. */
void kiln_sequencer_reset(KilnSequencer *sequencer);
/* Goes on in an edited song that has the same channels. */
void kiln_sequencer_set_song(KilnSequencer *sequencer, const KilnSong *song, uint32_t subsong);

/* Whether the next tick ends the row that is playing. */
bool kiln_sequencer_row_is_due(const KilnSequencer *sequencer);
void kiln_sequencer_tick(KilnSequencer *sequencer);
