/* Running a player unheard: seeking, measuring and tracing, and the log that outlasts a seek. */
#include "core/play/player-private.h"

#include "core/chip/copy.h"

#include <string.h>

static void note_register(void *data, const KilnDevice *device, KilnHeardWrite write)
{
    kiln_registers_note((KilnRegisters *)data + device->chip, write.address, write.value);
}

void kiln_player_log_registers(KilnPlayer *player)
{
    player->registers = g_new0(KilnRegisters, player->stage.chip_count);
    player->listener = (KilnListener){ note_register, player->registers };
}

const KilnRegisters *kiln_player_registers(const KilnPlayer *player)
{
    return player->registers;
}

/* The log starts afresh with the chips, and must not make them end their notes first. */
static void connect_log(KilnPlayer *player, bool connected)
{
    for (uint32_t chip = 0; player->registers && chip < player->stage.chip_count; chip++) {
        player->registers[chip] = (KilnRegisters){ 0 };
        if (player->stage.devices[chip])
            player->stage.devices[chip]->listener = connected ? &player->listener : NULL;
    }
}

void kiln_player_rewind(KilnPlayer *player)
{
    connect_log(player, false);
    kiln_stage_reset(&player->stage);
    connect_log(player, true);
    player->rules->reset(player->sequencer);
    player->state = KILN_PLAYING;
    player->may_loop = false;
    player->tick_fraction = 0;
    player->elapsed = player->tick_frames_left = player->block_frames = player->block_taken = 0;
}

/* Runs in silence until `row` is due or, unless `exactly`, any row after it. */
static void skip_to(KilnPlayer *player, uint32_t row, bool exactly)
{
    kiln_stage_set_skipping(&player->stage, true);
    while (kiln_player_coming(player) == KILN_PLAYING) {
        const uint32_t next = kiln_player_next_row(player);

        if (player->rules->row_is_due(player->sequencer) && (exactly ? next == row : next >= row))
            break;
        kiln_player_tick(player);
        kiln_player_run(player, player->tick_frames);
    }
    kiln_stage_set_skipping(&player->stage, false);
}

void kiln_player_skip_before(KilnPlayer *player, uint32_t row)
{
    skip_to(player, row, false);
}

void kiln_player_seek_on(KilnPlayer *player, uint32_t row)
{
    const KilnSong *song = player->stage.score->song;

    row = MIN(row, kiln_grid_row_count(song, player->subsong) - 1);
    /* A row that jumps or a stop leave out gets the state from just before that. */
    skip_to(player, row,
            player->rules->reaches && player->rules->reaches(song, player->subsong, row));
    player->rules->go_to(player->sequencer, row);
}

void kiln_player_seek(KilnPlayer *player, uint32_t row)
{
    kiln_player_rewind(player);
    kiln_player_seek_on(player, row);
}

KilnPlayer *kiln_player_copy(const KilnPlayer *player)
{
    const KilnStage *stage = &player->stage;
    KilnPlayer *copy = kiln_player_new(stage->score, player->subsong, stage->mixer.rate);

    kiln_player_log_registers(copy);
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            kiln_device_copy(copy->stage.devices[chip], stage->devices[chip]);
    connect_log(copy, true);
    memcpy(copy->registers, player->registers, stage->chip_count * sizeof *copy->registers);
    memcpy(copy->sequencer, player->sequencer, player->rules->size);
    copy->rules->move(copy->sequencer, &copy->stage);
    copy->stage.mixer = stage->mixer;
    copy->tick_fraction = player->tick_fraction;
    copy->tick_frames = player->tick_frames;
    copy->elapsed = player->elapsed;
    return copy;
}

double kiln_player_measure(KilnPlayer *player)
{
    kiln_player_rewind(player);
    skip_to(player, UINT32_MAX, true);

    const double seconds = (double)player->elapsed / player->stage.mixer.rate;

    kiln_player_rewind(player);
    return seconds;
}

bool kiln_player_trace(KilnPlayer *player, GString *line)
{
    player->state = kiln_player_coming(player);
    if (player->state != KILN_PLAYING)
        return false;
    kiln_stage_set_skipping(&player->stage, true);
    kiln_player_tick(player);
    g_string_truncate(line, 0);
    if (player->rules->trace)
        player->rules->trace(player->sequencer, line);
    else
        kiln_stage_trace(&player->stage, player->tick_frames, line);
    kiln_player_run(player, player->tick_frames);
    kiln_stage_set_skipping(&player->stage, false);
    return true;
}
