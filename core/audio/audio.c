/* The owner's side of live sound: it prepares whatever would take the audio thread too long. */
#include "core/audio/audio-private.h"

#include "core/audio/midi/out.h"

#include <string.h>

/* The loop is prepared again once editing has paused for this many microseconds. */
enum { STANDBY_DELAY = 200000 };

static void post(KilnAudio *audio, KilnMessage message)
{
    kiln_queue_send(&audio->engine.queue, message);
}

static void set_status(KilnAudio *audio, bool playing, uint32_t row, double seconds)
{
    audio->status = (KilnAudioStatus){ playing, row, .seconds = seconds };
    memset(audio->status.notes, KILN_NOTE_OFF, sizeof audio->status.notes);
}

KilnAudio *kiln_audio_new_for(KilnOutputChoice choice)
{
    KilnAudio *audio = g_new0(KilnAudio, 1);

    audio->instrument = audio->channel = -1;
    audio->bookmarks = kiln_bookmarks_new();
    set_status(audio, false, 0, 0);
    kiln_queue_init(&audio->engine.queue);
    kiln_triple_init(&audio->engine.keys_triple);
    sem_init(&audio->engine.midi.waiting, 0, 0);
    kiln_audio_resume(audio, choice);
    return audio;
}

KilnAudio *kiln_audio_new(void)
{
    return kiln_audio_new_for((KilnOutputChoice){ 0 });
}

void kiln_audio_free(KilnAudio *audio)
{
    if (!audio)
        return;
    kiln_audio_finish_loading(audio);
    if (audio->sink)
        audio->sink->close(audio->sink);
    kiln_audio_set_midi_out(audio, 0, NULL, NULL);
    sem_destroy(&audio->engine.midi.waiting);
    kiln_queue_clear(&audio->engine.queue);
    kiln_player_free(audio->engine.player);
    kiln_player_free(audio->engine.standby);
    kiln_preview_free(audio->engine.preview);
    kiln_value_unref(audio->engine.reference);
    kiln_value_unref(audio->plan.score);
    kiln_bookmarks_free(audio->bookmarks);
    kiln_snapshot_free(audio->snapshot);
    kiln_value_unref(audio->guest);
    kiln_value_unref(audio->spares);
    kiln_value_unref(audio->score);
    g_clear_error(&audio->problem);
    g_free(audio);
}

const char *kiln_audio_problem(const KilnAudio *audio)
{
    return audio->problem ? audio->problem->message : NULL;
}

uint32_t kiln_audio_rate(const KilnAudio *audio)
{
    return audio->engine.rate;
}

static KilnPlayer *player_at(const KilnAudio *audio, uint32_t row)
{
    KilnPlayer *player = kiln_bookmarks_start(
        audio->bookmarks, (KilnPerformance){ audio->score, audio->subsong, audio->engine.rate },
        row);

    if (audio->ranged)
        kiln_player_set_range(player, audio->first_row, audio->last_row);
    return player;
}

static bool can_play(KilnAudio *audio)
{
    kiln_audio_finish_loading(audio);
    return audio->score && audio->subsong < kiln_count(audio->score->song->subsongs);
}

static void start(KilnAudio *audio, uint32_t row)
{
    if (!can_play(audio)) {
        kiln_audio_stop(audio);
        return;
    }

    KilnPlayer *player = player_at(audio, row);

    set_status(audio, true, kiln_player_next_row(player), kiln_player_position(player).seconds);
    audio->has_player = true;
    audio->standby_due = g_get_monotonic_time();
    post(audio, (KilnMessage){ KILN_MESSAGE_PLAY, ++audio->take, audio->ranged, .player = player });
}

static void set_range(KilnAudio *audio, uint32_t first, uint32_t last)
{
    audio->ranged = true;
    audio->first_row = MIN(first, last);
    audio->last_row = MAX(first, last);
}

void kiln_audio_play(KilnAudio *audio, uint32_t row)
{
    audio->ranged = false;
    start(audio, row);
}

void kiln_audio_play_within(KilnAudio *audio, uint32_t first, uint32_t last, uint32_t row)
{
    set_range(audio, first, last);
    start(audio, CLAMP(row, audio->first_row, audio->last_row));
}

void kiln_audio_play_range(KilnAudio *audio, uint32_t first, uint32_t last)
{
    kiln_audio_play_within(audio, first, last, 0);
}

uint32_t kiln_audio_row_after(const KilnAudio *audio, uint32_t row)
{
    return audio->ranged && row == audio->last_row ? audio->first_row : row + 1;
}

void kiln_audio_play_row(KilnAudio *audio, uint32_t row)
{
    kiln_audio_stop(audio);
    set_range(audio, row, row);
    if (can_play(audio))
        post(audio,
             (KilnMessage){ KILN_MESSAGE_ROW, ++audio->take, .player = player_at(audio, row) });
}

void kiln_audio_stop(KilnAudio *audio)
{
    set_status(audio, false, audio->status.row, audio->status.seconds);
    audio->has_player = false;
    post(audio, (KilnMessage){ KILN_MESSAGE_PLAY, .number = ++audio->take });
    post(audio, (KilnMessage){ .kind = KILN_MESSAGE_STANDBY });
}

static void update_preview(KilnAudio *audio)
{
    KilnPreviewPlan plan = { 0 };

    if (audio->guest)
        kiln_preview_plan(&plan, audio->guest, audio->subsong, audio->guest_instrument,
                          audio->score && audio->guest->song->chips == audio->score->song->chips
                              ? audio->channel
                              : -1,
                          audio->plan.score);
    else if (audio->score)
        kiln_preview_plan(&plan, audio->score, audio->subsong, audio->instrument, audio->channel,
                          audio->plan.score);
    if (kiln_preview_can_switch(&audio->plan, &plan)) {
        kiln_value_ref(plan.score);
        post(audio, (KilnMessage){ KILN_MESSAGE_PLAN, .plan = plan });
    } else {
        post(audio,
             (KilnMessage){ KILN_MESSAGE_PREVIEW,
                            .preview =
                                plan.score ? kiln_preview_new(&plan, audio->engine.rate) : NULL });
    }
    kiln_value_unref(audio->plan.score);
    audio->plan = plan;
}

static void *load(void *data)
{
    KilnAudio *audio = data;
    const KilnLoader *loader = &audio->loader;
    const KilnScore *score = kiln_score_new(loader->song, NULL);

    kiln_bookmarks_spread(audio->bookmarks, (KilnPerformance){ score, 0, loader->rate },
                          &loader->wanted);
    return (void *)score;
}

void kiln_audio_load_song(KilnAudio *audio, const KilnSong *song)
{
    g_return_if_fail(!audio->score && !audio->loader.thread);
    audio->loader.song = KILN_REF(song);
    audio->loader.rate = audio->engine.rate;
    audio->loader.thread = g_thread_new("score", load, audio);
}

void kiln_audio_finish_loading(KilnAudio *audio)
{
    if (!audio->loader.thread)
        return;
    audio->loader.wanted = true;
    audio->score = g_thread_join(g_steal_pointer(&audio->loader.thread));
    KILN_TAKE(&audio->loader.song, NULL);
    update_preview(audio);
}

void kiln_audio_drop_players(KilnAudio *audio)
{
    float none[2];

    if (!audio->score && !audio->guest)
        return;
    post(audio, (KilnMessage){ KILN_MESSAGE_PLAY, .number = ++audio->take });
    post(audio, (KilnMessage){ .kind = KILN_MESSAGE_STANDBY });
    post(audio, (KilnMessage){ .kind = KILN_MESSAGE_PREVIEW });
    kiln_engine_process(&audio->engine, none, 0, 0);
    KILN_TAKE(&audio->plan.score, NULL);
}

void kiln_audio_restore_players(KilnAudio *audio)
{
    if (audio->has_player)
        start(audio, audio->status.row);
    update_preview(audio);
}

void kiln_audio_set_song(KilnAudio *audio, const KilnSong *song, uint32_t subsong)
{
    kiln_audio_finish_loading(audio);

    const bool same_part = subsong == audio->subsong && subsong < kiln_count(song->subsongs);
    const bool goes_on =
        audio->has_player && same_part && kiln_player_can_switch(audio->score->song, song);

    kiln_audio_renew_score(audio, &audio->score, song);
    audio->subsong = subsong;
    audio->standby_due = g_get_monotonic_time() + STANDBY_DELAY;
    if (goes_on)
        post(audio, (KilnMessage){ KILN_MESSAGE_SCORE, .score = KILN_REF(audio->score) });
    else if (audio->has_player && same_part)
        start(audio, audio->status.row);
    else if (audio->has_player)
        kiln_audio_play(audio, 0);
    update_preview(audio);
}

void kiln_audio_set_muted(KilnAudio *audio, uint32_t channel, bool muted)
{
    g_return_if_fail(channel < KILN_MAX_CHANNELS);
    post(audio, (KilnMessage){ KILN_MESSAGE_MUTE, channel, .on = muted });
}

void kiln_audio_set_metronome(KilnAudio *audio, bool on)
{
    post(audio, (KilnMessage){ KILN_MESSAGE_METRONOME, .on = on });
}

void kiln_audio_set_instrument(KilnAudio *audio, int32_t instrument, int32_t channel)
{
    if (instrument == audio->instrument && channel == audio->channel)
        return;
    audio->instrument = instrument;
    audio->channel = channel;
    update_preview(audio);
}

void kiln_audio_set_guest(KilnAudio *audio, const KilnSong *song, int32_t instrument)
{
    if (!song && !audio->guest)
        return;
    kiln_audio_finish_loading(audio);
    if (song)
        kiln_audio_renew_score(audio, &audio->guest, song);
    else
        KILN_TAKE(&audio->guest, NULL);
    audio->guest_instrument = instrument;
    update_preview(audio);
}

bool kiln_audio_is_audible(KilnAudio *audio)
{
    kiln_audio_finish_loading(audio);
    return audio->plan.score;
}

static void post_to_preview(KilnAudio *audio, KilnMessage message)
{
    if (audio->plan.score)
        post(audio, message);
}

void kiln_audio_strike(KilnAudio *audio, uint8_t note, uint8_t velocity, bool alone)
{
    audio->presses += kiln_audio_is_audible(audio);
    post_to_preview(audio, (KilnMessage){ KILN_MESSAGE_KEY, note, alone,
                                          CLAMP(velocity, 1, KILN_FULL_VELOCITY) });
}

void kiln_audio_bend(KilnAudio *audio, float semitones)
{
    post(audio, (KilnMessage){ KILN_MESSAGE_BEND, .amount = semitones });
}

void kiln_audio_key_up(KilnAudio *audio, uint8_t note)
{
    post_to_preview(audio, (KilnMessage){ KILN_MESSAGE_KEY, note });
}

void kiln_audio_silence_keys(KilnAudio *audio)
{
    post_to_preview(audio, (KilnMessage){ .kind = KILN_MESSAGE_SILENCE });
}

/* A loop that resets the chips is a seek, which must not fall to the audio thread. */
static void prepare_loop(KilnAudio *audio, int64_t now)
{
    uint32_t row = audio->first_row;

    if (atomic_exchange(&audio->engine.standby_used, false))
        audio->standby_due = now;
    if (audio->standby_due == 0 || now < audio->standby_due)
        return;
    audio->standby_due = 0;
    if (audio->ranged || kiln_player_loop_needs_seek(audio->score->song, audio->subsong, &row))
        post(audio, (KilnMessage){ KILN_MESSAGE_STANDBY, .player = player_at(audio, row) });
}

void kiln_audio_poll(KilnAudio *audio, KilnAudioStatus *status)
{
    KilnEngine *engine = &audio->engine;
    const int64_t now = g_get_monotonic_time();
    const uint32_t made = atomic_load(&engine->reports_made);
    uint32_t read = atomic_load(&engine->reports_read);

    for (; read != made && engine->reports[read % KILN_REPORTS].heard_at <= now; read++)
        if (engine->reports[read % KILN_REPORTS].take == audio->take)
            audio->status = engine->reports[read % KILN_REPORTS].status;
    atomic_store(&engine->reports_read, read);
    if (audio->has_player && !audio->status.playing)
        kiln_audio_stop(audio);
    if (audio->has_player)
        prepare_loop(audio, now);
    kiln_queue_collect(&engine->queue);
    *status = audio->status;
}

void kiln_audio_poll_keys(KilnAudio *audio, KilnPreviewStatus *status)
{
    KilnEngine *engine = &audio->engine;

    kiln_triple_fetch(&engine->keys_triple);

    const KilnKeysReport *report = &engine->keys_reports[engine->keys_triple.front];

    *status = report->status;
    status->sounding |= report->presses != audio->presses;
    kiln_queue_collect(&engine->queue);
}
