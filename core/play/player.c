#include "core/play/player-private.h"

#include <math.h>
#include <string.h>

KilnPlayer *kiln_player_new(const KilnScore *score, uint32_t subsong, uint32_t rate)
{
    KilnPlayer *player = g_aligned_alloc0(1, sizeof *player, KILN_MIXER_ALIGNMENT);

    kiln_stage_init(&player->stage, KILN_REF(score), rate);
    player->subsong = subsong;
    player->rules = kiln_rules(score->song->dialect).sequencer;
    player->sequencer = g_malloc0(player->rules->size);
    player->rules->init(player->sequencer, &player->stage, subsong);
    player->rules->reset(player->sequencer);
    return player;
}

void kiln_player_free(KilnPlayer *player)
{
    if (!player)
        return;
    kiln_stage_clear(&player->stage);
    kiln_value_unref(player->stage.score);
    g_free(player->sequencer);
    g_free(player->registers);
    g_aligned_free(player);
}

static bool leaves_range(const KilnPlayer *player)
{
    const uint32_t next = kiln_player_next_row(player);

    return player->rules->row_is_due(player->sequencer) &&
           (next < player->first_row || next > player->last_row);
}

KilnPlayState kiln_player_coming(const KilnPlayer *player)
{
    const KilnPlayState state = player->rules->coming(player->sequencer);

    if (player->holding || (player->ranged && player->range_ticks == 0))
        return KILN_PLAYING;
    if (player->ranged)
        return state != KILN_PLAYING || leaves_range(player) ? KILN_AT_LOOP : KILN_PLAYING;
    return state == KILN_AT_LOOP && player->may_loop ? KILN_PLAYING : state;
}

void kiln_player_tick(KilnPlayer *player)
{
    if (player->holding) {
        if (player->rules->hold)
            player->rules->hold(player->sequencer);
        player->tick_frames_left = player->tick_frames = MAX(player->tick_frames, 1U);
        return;
    }
    player->may_loop = false;
    player->range_ticks++;
    player->tick_fraction += player->rules->tick(player->sequencer);
    player->tick_frames = player->tick_frames_left = (uint32_t)player->tick_fraction;
    player->tick_fraction -= player->tick_frames;
}

void kiln_player_run(KilnPlayer *player, uint32_t frames)
{
    kiln_stage_run(&player->stage, frames);
    if (player->rules->run)
        player->rules->run(player->sequencer, frames);
    player->tick_frames_left -= frames;
    player->elapsed += frames;
}

static bool render_block(KilnPlayer *player)
{
    if (player->tick_frames_left == 0) {
        player->state = kiln_player_coming(player);
        if (player->state != KILN_PLAYING)
            return false;
        kiln_player_tick(player);
    }
    player->block_frames =
        MIN(player->tick_frames_left, kiln_mixer_longest_block(&player->stage.mixer));
    player->block_taken = 0;
    kiln_player_run(player, player->block_frames);
    kiln_mixer_read(&player->stage.mixer, player->block, player->block_frames);
    return true;
}

float *kiln_player_lend(KilnPlayer *player, uint32_t *count)
{
    const bool some =
        *count > 0 && (player->block_taken < player->block_frames || render_block(player));
    float *frames = player->block + 2 * player->block_taken;

    *count = some ? MIN(*count, player->block_frames - player->block_taken) : 0;
    player->block_taken += *count;
    return frames;
}

uint32_t kiln_player_render(KilnPlayer *player, float *frames, uint32_t count)
{
    for (uint32_t done = 0;;) {
        uint32_t length = count - done;
        const float *lent = kiln_player_lend(player, &length);

        if (length == 0)
            return done;
        memcpy(frames + 2 * done, lent, 2 * length * sizeof *frames);
        done += length;
    }
}

bool kiln_player_run_tick(KilnPlayer *player, uint32_t *frames)
{
    do {
        if (!render_block(player))
            return false;
    } while (player->tick_frames_left > 0);
    player->block_taken = player->block_frames;
    *frames = player->tick_frames;
    return true;
}

const KilnStage *kiln_player_stage(const KilnPlayer *player)
{
    return &player->stage;
}

KilnPlayState kiln_player_state(const KilnPlayer *player)
{
    return player->state;
}

uint32_t kiln_player_next_row(const KilnPlayer *player)
{
    return player->rules->next_row(player->sequencer);
}

const void *kiln_player_sequencer(const KilnPlayer *player)
{
    return player->sequencer;
}

static bool loop_resets(const KilnSong *song, uint32_t subsong, uint32_t *row)
{
    const KilnSequencerRules *rules = kiln_rules(song->dialect).sequencer;

    return rules->loop_resets && rules->loop_resets(song, subsong, row);
}

void kiln_player_loop(KilnPlayer *player)
{
    uint32_t row = 0;

    if (player->state != KILN_AT_LOOP)
        return;
    player->state = KILN_PLAYING;
    player->may_loop = true;
    if (player->ranged) {
        const uint32_t rows = kiln_grid_row_count(player->stage.score->song, player->subsong);

        player->rules->go_to(player->sequencer, MIN(player->first_row, rows - 1));
        player->elapsed = (uint64_t)(player->range_seconds * player->stage.mixer.rate);
        player->range_ticks = 0;
    } else if (loop_resets(player->stage.score->song, player->subsong, &row)) {
        kiln_player_seek(player, kiln_player_next_row(player));
    } else if (kiln_player_next_row(player) == 0) {
        player->elapsed = 0;
    }
}

void kiln_player_set_range(KilnPlayer *player, uint32_t first, uint32_t last)
{
    player->ranged = true;
    player->first_row = first;
    player->last_row = last;
    player->range_seconds = kiln_player_position(player).seconds;
    player->range_ticks = 0;
}

void kiln_player_hold(KilnPlayer *player)
{
    player->holding = true;
    player->state = KILN_PLAYING;
}

uint32_t kiln_player_tick_left(const KilnPlayer *player)
{
    return player->tick_frames_left + player->block_frames - player->block_taken;
}

bool kiln_player_row_begins(const KilnPlayer *player, KilnAccent *accent)
{
    if (kiln_player_tick_left(player) > 0 || player->holding ||
        !player->rules->row_is_due(player->sequencer))
        return false;
    *accent =
        kiln_grid_accent(player->stage.score->song, player->subsong, kiln_player_next_row(player));
    return true;
}

bool kiln_player_loop_needs_seek(const KilnSong *song, uint32_t subsong, uint32_t *row)
{
    return loop_resets(song, subsong, row) && *row > 0;
}

bool kiln_player_can_switch(const KilnSong *from, const KilnSong *to)
{
    /* A voice's pitch is in other units in each pitch mode. */
    if (from->dialect != to->dialect || kiln_count(from->chips) != kiln_count(to->chips) ||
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
    const KilnScore *before = player->stage.score;

    kiln_stage_set_score(&player->stage, score);
    player->rules->update(player->sequencer);
    return before;
}

void kiln_player_set_muted(KilnPlayer *player, uint32_t channel, bool muted)
{
    if (channel < kiln_song_channel_count(player->stage.score->song))
        player->rules->mute(player->sequencer, channel, muted);
}

const KilnScore *kiln_player_score(const KilnPlayer *player)
{
    return player->stage.score;
}

uint32_t kiln_player_subsong(const KilnPlayer *player)
{
    return player->subsong;
}

KilnTouch kiln_player_touch(const KilnPlayer *player, uint32_t channel)
{
    return player->rules->touch(player->sequencer, channel);
}

KilnPlayPosition kiln_player_position(const KilnPlayer *player)
{
    const uint32_t unheard = player->block_frames - player->block_taken;
    KilnPlayPosition position = player->rules->position(
        player->sequencer, 1 - (player->tick_frames_left + unheard) / fmax(player->tick_frames, 1));

    position.seconds = (double)(player->elapsed - unheard) / player->stage.mixer.rate;
    return position;
}

void kiln_player_notes(const KilnPlayer *player, uint8_t notes[KILN_MAX_CHANNELS])
{
    const uint32_t count = kiln_song_channel_count(player->stage.score->song);

    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        notes[channel] =
            channel < count ? player->rules->note(player->sequencer, channel) : KILN_NOTE_OFF;
}
