/* The Funktracker sequencer as the player sees it. */
#include "core/play/rules.h"

#include "core/play/funktracker/sequencer.h"
#include "core/song/grid.h"

#include <math.h>

typedef struct {
    KilnFnkSequencer sequencer;
    KilnStage *stage;
    bool muted[KILN_FNK_MAX_CHANNELS];
    KilnFnkEcho echoes[KILN_FNK_MAX_CHANNELS];
} Funktracker;

static const KilnFnkSequencer *sequencer_of(const void *self)
{
    return &((const Funktracker *)self)->sequencer;
}

static uint32_t row_of(const KilnSong *song, KilnFnkPosition position)
{
    const uint32_t order = MIN(position.order, kiln_fnk_order_count(song) - 1);
    const uint32_t rows = kiln_fnk_pattern_rows(song, kiln_fnk_order_pattern(song, order));

    return kiln_grid_order_start(song, 0, 0, order) + MIN(position.row, rows - 1);
}

static void init(void *self, KilnStage *stage, G_GNUC_UNUSED uint32_t subsong)
{
    ((Funktracker *)self)->stage = stage;
}

static void reset(void *self)
{
    Funktracker *player = self;
    const KilnSong *song = player->stage->score->song;

    kiln_fnk_sequencer_reset(&player->sequencer, song);
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        kiln_fnk_echo_clear(&player->echoes[channel], player->stage->mixer.rate);
}

static void update(void *self)
{
    Funktracker *player = self;
    const KilnSong *song = player->stage->score->song;

    /* What the echoes remember is in the old depth, and would be a burst of noise in the new. */
    if (kiln_fnk_module(song)->depth != kiln_fnk_module(player->sequencer.song)->depth)
        for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
            kiln_fnk_echo_clear(&player->echoes[channel], player->stage->mixer.rate);
    kiln_fnk_sequencer_set_song(&player->sequencer, song);
}

static double tick(void *self)
{
    Funktracker *player = self;

    kiln_fnk_sequencer_tick(&player->sequencer);
    return kiln_fnk_tick_frames(player->sequencer.song, player->stage->mixer.rate);
}

static void run(void *self, uint32_t frames)
{
    Funktracker *player = self;
    const KilnSong *song = player->sequencer.song;
    KilnMixer *mixer = &player->stage->mixer;
    const float level =
        kiln_fnk_mix_level(song) * (float)(player->sequencer.master_volume + 1) / 256;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        KilnFnkVoice *voice = &player->sequencer.channels[channel].voice;

        if (player->stage->skipping)
            kiln_fnk_voice_skip(voice, song, mixer->rate, frames);
        else
            kiln_fnk_voice_mix(voice, &player->echoes[channel], song,
                               player->muted[channel] ? 0 : level, mixer, frames);
    }
}

static bool row_is_due(const void *self)
{
    return kiln_fnk_sequencer_row_is_due(sequencer_of(self));
}

static KilnPlayState coming(const void *self)
{
    if (sequencer_of(self)->stopped)
        return KILN_STOPPED;
    return sequencer_of(self)->loops && row_is_due(self) ? KILN_AT_LOOP : KILN_PLAYING;
}

static uint32_t next_row(const void *self)
{
    return row_of(sequencer_of(self)->song, sequencer_of(self)->next);
}

static void go_to(void *self, uint32_t row)
{
    KilnFnkSequencer *sequencer = &((Funktracker *)self)->sequencer;
    const KilnPlace place = kiln_grid_place(sequencer->song, 0, 0, row);

    sequencer->next = sequencer->playing = (KilnFnkPosition){ place.order, place.row };
    sequencer->loops = sequencer->stopped = false;
}

static KilnPlayPosition position(const void *self, double of_tick)
{
    const KilnFnkSequencer *sequencer = sequencer_of(self);
    const uint32_t row = row_of(sequencer->song, sequencer->playing);
    const bool begun = row != next_row(self) || sequencer->loops || sequencer->stopped;

    return (KilnPlayPosition){
        .row = row,
        .row_fraction =
            begun ? (float)fmin((sequencer->counter + of_tick) / (sequencer->tempo + 1), 1) : 0,
    };
}

static uint8_t note(const void *self, uint32_t number)
{
    const KilnFnkChannel *channel = &sequencer_of(self)->channels[number];

    if (!channel->voice.playing || channel->voice.volume == 0 || channel->note >= KILN_FNK_PITCHES)
        return KILN_NOTE_OFF;
    return KILN_FNK_LOWEST_NOTE + channel->note;
}

static KilnTouch touch(const void *self, uint32_t number)
{
    const KilnFnkChannel *channel = &sequencer_of(self)->channels[number];

    return (KilnTouch){ channel->sample, (float)channel->voice.volume / UINT8_MAX };
}

static void mute(void *self, uint32_t channel, bool muted)
{
    ((Funktracker *)self)->muted[channel] = muted;
}

static void trace(const void *self, GString *line)
{
    const KilnFnkSequencer *sequencer = sequencer_of(self);

    for (uint32_t number = 0; number < kiln_song_channel_count(sequencer->song); number++) {
        const KilnFnkChannel *channel = &sequencer->channels[number];

        g_string_append_printf(line, "%s%d %u %u", number ? " " : "", channel->voice.rate,
                               channel->voice.volume, channel->attributes.balance);
    }
}

static void copy_voice(const void *self, uint32_t channel, void *voice)
{
    KilnFnkVoice *copy = voice;

    *copy = sequencer_of(self)->channels[channel].voice;
    copy->playing &= !((const Funktracker *)self)->muted[channel];
}

static void run_voice(void *voice, KilnStage *stage, uint32_t frames)
{
    const KilnSong *song = stage->score->song;

    kiln_fnk_voice_mix(voice, NULL, song, kiln_fnk_mix_level(song), &stage->mixer, frames);
}

const KilnSequencerRules kiln_fnk_sequencer = {
    .size = sizeof(Funktracker),
    .init = init,
    .reset = reset,
    .update = update,
    .tick = tick,
    .run = run,
    .coming = coming,
    .row_is_due = row_is_due,
    .next_row = next_row,
    .go_to = go_to,
    .position = position,
    .note = note,
    .touch = touch,
    .mute = mute,
    .trace = trace,
    .voice_size = sizeof(KilnFnkVoice),
    .copy_voice = copy_voice,
    .run_voice = run_voice,
};
