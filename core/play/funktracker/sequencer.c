#include "core/play/funktracker/sequencer.h"

void kiln_fnk_sequencer_reset(KilnFnkSequencer *sequencer, const KilnSong *song)
{
    *sequencer = (KilnFnkSequencer){
        .song = song,
        .tempo = KILN_FNK_FIRST_TEMPO,
        .master_volume = UINT8_MAX,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sequencer->channels); i++)
        kiln_fnk_channel_reset(&sequencer->channels[i]);
}

/* Leads `next` on from a pattern's break, and from the end of the song. */
static void settle(KilnFnkSequencer *sequencer)
{
    const KilnSong *song = sequencer->song;
    const uint32_t orders = kiln_fnk_order_count(song);
    const int32_t loop = kiln_fnk_loop_order(song);
    KilnFnkPosition *next = &sequencer->next;

    if (next->order < orders &&
        next->row >= kiln_fnk_pattern_rows(song, kiln_fnk_order_pattern(song, next->order)))
        *next = (KilnFnkPosition){ next->order + 1, 0 };
    if (next->order < orders)
        return;
    sequencer->loops = loop != KILN_EMPTY;
    sequencer->stopped = !sequencer->loops;
    *next = (KilnFnkPosition){ (uint32_t)MAX(loop, 0), 0 };
}

void kiln_fnk_sequencer_set_song(KilnFnkSequencer *sequencer, const KilnSong *song)
{
    sequencer->song = song;
    settle(sequencer);
}

bool kiln_fnk_sequencer_row_is_due(const KilnFnkSequencer *sequencer)
{
    return sequencer->counter >= sequencer->tempo;
}

static void step_master_volume(KilnFnkSequencer *sequencer, uint8_t amount)
{
    const int32_t volume = sequencer->master_volume + (amount & 8 ? 4 : -4) * (amount & 7);

    sequencer->master_volume = (uint8_t)CLAMP(volume, 0, UINT8_MAX);
    for (size_t i = 0; i < G_N_ELEMENTS(sequencer->channels); i++)
        sequencer->channels[i].voice.balance = sequencer->channels[i].attributes.balance;
}

static void play_row(KilnFnkSequencer *sequencer)
{
    const KilnSong *song = sequencer->song;
    const uint32_t pattern = kiln_fnk_order_pattern(song, sequencer->next.order);

    sequencer->playing = sequencer->next;
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        const KilnFnkSlot slot = kiln_fnk_slot(song, channel, pattern, sequencer->playing.row);

        if (kiln_fnk_slot_has(slot, KILN_FNK_O_MASTER))
            step_master_volume(sequencer, slot.value & 15);
        if (kiln_fnk_slot_has(slot, KILN_FNK_O_TEMPO))
            sequencer->tempo = slot.value & 15;
        kiln_fnk_play_slot(&sequencer->channels[channel], song, slot);
    }
    sequencer->loops = false;
    sequencer->next.row++;
    settle(sequencer);
}

void kiln_fnk_sequencer_tick(KilnFnkSequencer *sequencer)
{
    for (uint32_t channel = 0; channel < kiln_song_channel_count(sequencer->song); channel++)
        kiln_fnk_channel_tick(&sequencer->channels[channel], sequencer->song);
    if (kiln_fnk_wait(&sequencer->counter, sequencer->tempo))
        play_row(sequencer);
}

uint32_t kiln_fnk_tick_frames(const KilnSong *song, uint32_t rate)
{
    const uint32_t ticks = kiln_fnk_ticks_per_second(song);

    return (rate + ticks / 2) / ticks;
}
