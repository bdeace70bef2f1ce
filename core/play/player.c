#include "core/play/player.h"

#include "core/play/sequencer.h"

#include <math.h>
#include <string.h>

enum { LOOP_KEEPS_STATE = 2, MAX_TICK_RATE = 4000 };

struct KilnPlayer {
    const KilnScore *score;
    uint32_t subsong;
    KilnPlayState state;
    bool may_loop; /* the end of this pass has been reported */
    KilnSequencer sequencer;
    KilnDevice *devices[KILN_MAX_CHIPS];
    uint32_t device_count;
    KilnMixer mixer;

    double tick_fraction; /* of a frame, carried from tick to tick so that nothing drifts */
    uint32_t tick_frames, tick_frames_left;
    uint64_t elapsed; /* frames */

    /* Blocks end with ticks, not with the caller's requests. This is what is left of one. */
    float block[2 * KILN_BLOCK_FRAMES];
    uint32_t block_frames, block_taken;
};

KilnPlayer *kiln_player_new(const KilnScore *score, uint32_t subsong, uint32_t rate)
{
    const KilnSong *song = score->song;
    KilnPlayer *player = g_new0(KilnPlayer, 1);
    KilnDevice *by_chip[KILN_MAX_CHIPS] = { NULL };

    player->score = KILN_REF(score);
    player->subsong = subsong;
    kiln_mixer_init(&player->mixer, rate);
    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        if (kiln_chip_info_find(song->chips[chip]->id)->driver)
            player->devices[player->device_count++] = by_chip[chip] =
                kiln_device_new(score, chip, &player->mixer);
    kiln_sequencer_init(&player->sequencer, song, subsong, by_chip);
    return player;
}

void kiln_player_free(KilnPlayer *player)
{
    if (!player)
        return;
    for (uint32_t i = 0; i < player->device_count; i++)
        kiln_device_free(player->devices[i]);
    kiln_value_unref(player->score);
    g_free(player);
}

static KilnPlayState state_before_tick(const KilnPlayer *player)
{
    if (!kiln_sequencer_row_is_due(&player->sequencer))
        return KILN_PLAYING;
    if (player->sequencer.stops)
        return KILN_STOPPED;
    return player->sequencer.flow.loops && !player->may_loop ? KILN_AT_LOOP : KILN_PLAYING;
}

static void tick(KilnPlayer *player)
{
    KilnSequencer *sequencer = &player->sequencer;

    player->may_loop &= !kiln_sequencer_row_is_due(sequencer);
    kiln_sequencer_tick(sequencer);

    const double tick_rate = CLAMP(sequencer->tick_rate, 1, MAX_TICK_RATE);

    for (uint32_t i = 0; i < player->device_count; i++) {
        player->devices[i]->tick_rate = tick_rate;
        player->devices[i]->detune = sequencer->detune;
        kiln_device_tick(player->devices[i]);
    }
    player->tick_fraction += player->mixer.rate / tick_rate;
    player->tick_frames = player->tick_frames_left = (uint32_t)player->tick_fraction;
    player->tick_fraction -= player->tick_frames;
}

static void run_devices(KilnPlayer *player, uint32_t frames)
{
    for (uint32_t i = 0; i < player->device_count; i++)
        kiln_device_run(player->devices[i], frames);
    player->tick_frames_left -= frames;
    player->elapsed += frames;
}

static bool render_block(KilnPlayer *player)
{
    if (player->tick_frames_left == 0) {
        player->state = state_before_tick(player);
        if (player->state != KILN_PLAYING)
            return false;
        tick(player);
    }
    player->block_frames = MIN(player->tick_frames_left, kiln_mixer_longest_block(&player->mixer));
    player->block_taken = 0;
    run_devices(player, player->block_frames);
    kiln_mixer_read(&player->mixer, player->block, player->block_frames);
    return true;
}

uint32_t kiln_player_render(KilnPlayer *player, float *frames, uint32_t count)
{
    uint32_t done = 0;

    while (done < count && (player->block_taken < player->block_frames || render_block(player))) {
        const uint32_t length = MIN(count - done, player->block_frames - player->block_taken);

        memcpy(frames + 2 * done, player->block + 2 * player->block_taken,
               2 * length * sizeof *frames);
        player->block_taken += length;
        done += length;
    }
    return done;
}

KilnPlayState kiln_player_state(const KilnPlayer *player)
{
    return player->state;
}

static void rewind_song(KilnPlayer *player)
{
    for (uint32_t i = 0; i < player->device_count; i++)
        kiln_device_reset(player->devices[i]);
    kiln_sequencer_reset(&player->sequencer);
    player->state = KILN_PLAYING;
    player->may_loop = false;
    player->tick_fraction = 0;
    player->elapsed = player->tick_frames_left = player->block_frames = player->block_taken = 0;
}

static uint32_t grid_row(const KilnSubsong *subsong, KilnPosition position)
{
    return MIN(position.order, subsong->order_count - 1U) * subsong->row_count +
           MIN(position.row, subsong->row_count - 1U);
}

/* Runs in silence from the start until `row` is due or, unless `exactly`, any row after it. */
static void skip_to(KilnPlayer *player, uint32_t row, bool exactly)
{
    const KilnSequencer *sequencer = &player->sequencer;

    rewind_song(player);
    for (uint32_t i = 0; i < player->device_count; i++)
        player->devices[i]->output.skipping = true;
    while (state_before_tick(player) == KILN_PLAYING) {
        const uint32_t next = grid_row(sequencer->subsong, sequencer->flow.next);

        if (kiln_sequencer_row_is_due(sequencer) && (exactly ? next == row : next >= row))
            break;
        tick(player);
        run_devices(player, player->tick_frames);
    }
    for (uint32_t i = 0; i < player->device_count; i++)
        player->devices[i]->output.skipping = false;
}

void kiln_player_seek(KilnPlayer *player, uint32_t row)
{
    KilnSequencer *sequencer = &player->sequencer;
    const KilnSubsong *subsong = sequencer->subsong;
    const uint32_t last = (uint32_t)subsong->order_count * subsong->row_count - 1;
    const KilnPosition target = { MIN(row, last) / subsong->row_count,
                                  MIN(row, last) % subsong->row_count };

    /* A row that jumps or a stop leave out gets the state from just before that. */
    skip_to(player, MIN(row, last),
            kiln_flow_find(&sequencer->flow, sequencer->song, subsong, target));
    sequencer->flow.next = sequencer->playing = target;
    sequencer->flow.loops = sequencer->stops = false;
}

double kiln_player_measure(KilnPlayer *player)
{
    skip_to(player, UINT32_MAX, true);

    const double seconds = (double)player->elapsed / player->mixer.rate;

    rewind_song(player);
    return seconds;
}

uint32_t kiln_player_next_row(const KilnPlayer *player)
{
    return grid_row(player->sequencer.subsong, player->sequencer.flow.next);
}

void kiln_player_loop(KilnPlayer *player)
{
    if (player->state != KILN_AT_LOOP)
        return;
    player->state = KILN_PLAYING;
    player->may_loop = true;
    if (player->score->song->compat.loop_modality != LOOP_KEEPS_STATE)
        kiln_player_seek(player, kiln_player_next_row(player));
    else if (kiln_player_next_row(player) == 0)
        player->elapsed = 0;
}

bool kiln_player_loop_needs_seek(const KilnSong *song, uint32_t subsong, uint32_t *row)
{
    KilnFlow flow;

    if (song->compat.loop_modality == LOOP_KEEPS_STATE)
        return false;
    kiln_flow_find(&flow, song, song->subsongs[subsong], (KilnPosition){ UINT32_MAX, 0 });
    *row = grid_row(song->subsongs[subsong], flow.next);
    return *row > 0;
}

bool kiln_player_can_switch(const KilnSong *from, const KilnSong *to)
{
    /* A voice's pitch is in other units in each pitch mode. */
    if (kiln_count(from->chips) != kiln_count(to->chips) ||
        from->compat.linear_pitch != to->compat.linear_pitch)
        return false;
    for (uint32_t i = 0; i < kiln_count(from->chips); i++) {
        const KilnChip *a = from->chips[i], *b = to->chips[i];

        if (a->id != b->id || a->channel_count != b->channel_count ||
            !kiln_value_equal(a->flags, b->flags))
            return false;
    }
    return true;
}

const KilnScore *kiln_player_switch(KilnPlayer *player, const KilnScore *score)
{
    const KilnScore *before = player->score;

    player->score = score;
    kiln_sequencer_set_song(&player->sequencer, score->song, player->subsong);
    for (uint32_t i = 0; i < player->device_count; i++)
        kiln_device_set_score(player->devices[i], score);
    return before;
}

void kiln_player_set_muted(KilnPlayer *player, uint32_t channel, bool muted)
{
    const KilnSequencerChannel *found = &player->sequencer.channels[channel];

    if (found->device)
        kiln_device_set_muted(found->device, found->index, muted);
}

KilnPlayPosition kiln_player_position(const KilnPlayer *player)
{
    const KilnSequencer *sequencer = &player->sequencer;
    const uint32_t unheard = player->block_frames - player->block_taken;
    const double of_tick = 1 - (player->tick_frames_left + unheard) / fmax(player->tick_frames, 1);
    const double counts =
        sequencer->row_counts - sequencer->counts_left +
        (sequencer->credit + of_tick * sequencer->numerator) / sequencer->denominator;

    return (KilnPlayPosition){
        .row = grid_row(sequencer->subsong, sequencer->playing),
        .row_fraction = (float)fmin(counts / sequencer->row_counts, 1),
        .seconds = (double)(player->elapsed - unheard) / player->mixer.rate,
    };
}

uint8_t kiln_player_note(const KilnPlayer *player, uint32_t channel)
{
    const KilnSequencerChannel *found = &player->sequencer.channels[channel];

    if (!found->device || !kiln_channel_voice(found)->active)
        return KILN_NOTE_OFF;
    return (uint8_t)CLAMP(found->note + KILN_NOTE_C0, 0, KILN_NOTES - 1);
}
