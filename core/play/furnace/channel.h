/* One channel of the Furnace sequencer: what its cells have asked for, and is still going on. */
#pragma once

#include "core/chip/driver.h"
#include "core/play/furnace/flow.h"

typedef struct KilnSequencer KilnSequencer;

/* Vibrato, tremolo and panbrello. A depth of 0 is off. */
typedef struct {
    uint8_t rate, depth, phase;
} KilnWobble;

typedef enum { KILN_CUT_OFF, KILN_CUT_RELEASE, KILN_CUT_MACRO_RELEASE } KilnCutKind;

enum { KILN_VOLUME_ONE = 256, KILN_NO_TARGET = -1 };

typedef struct {
    KilnSequencer *sequencer;
    KilnDevice *device; /* NULL if Kiln cannot play its chip */
    uint32_t number;    /* in the song */
    uint32_t index;     /* in the chip */

    int32_t note, previous_note, instrument;
    bool key_down, has_played, legato;
    bool at_rest; /* nothing is under way, so it needs no ticks until its next cell */

    struct {
        int32_t target, speed; /* it moves while the speed is above 0 */
        bool gliding;          /* toward a written note, by 03, 06, E1 or E2 */
        bool shortcut;         /* by E1 or E2 */
        bool stops_at_off, ends_at_next_note;
        uint8_t last_speed; /* of 03, for 06 */
    } slide;

    int32_t fine_pitch;
    KilnWobble vibrato;
    uint8_t vibrato_shape, vibrato_range, last_vibrato;

    struct {
        uint8_t notes; /* the effect's value */
        uint8_t stage; /* the next of the three */
        uint8_t wait;
        bool pauses, returns;
    } arpeggio;

    int32_t volume, max_volume; /* in 1/KILN_VOLUME_ONE */
    int32_t volume_speed, volume_target;
    KilnWobble tremolo;

    uint8_t pan_left, pan_right;
    int32_t pan_speed;
    KilnWobble panbrello;

    uint32_t sample_offset;

    /* Timers, in ticks. 0 is off. */
    uint32_t delay, cut, mute, legato_wait, retrigger_period, retrigger_wait;
    KilnPosition delayed_row;
    KilnCutKind cut_kind;
    int32_t legato_step;
} KilnSequencerChannel;

static inline KilnVoice *kiln_channel_voice(const KilnSequencerChannel *channel)
{
    return kiln_device_voice(channel->device, channel->index);
}

/* cell.c: plays a cell, but for the effects that steer the song. */
void kiln_channel_play_cell(KilnSequencerChannel *channel, const KilnCell *cell);
/* The chip's own effects that have this timing. */
void kiln_channel_chip_effects(KilnSequencerChannel *channel, const KilnCell *cell,
                               KilnEffectTiming timing);

/* channel.c: carries on what is under way. */
void kiln_channel_reset(KilnSequencerChannel *channel);
void kiln_channel_tick(KilnSequencerChannel *channel, bool first_of_row);
void kiln_channel_send_volume(const KilnSequencerChannel *channel);
/* The fine pitch, and the vibrato as if it were a sine. */
void kiln_channel_send_offset(const KilnSequencerChannel *channel);
/* What lifting the key does to a glide. False if there is none to speak of. */
bool kiln_channel_interrupt_glide(KilnSequencerChannel *channel);
