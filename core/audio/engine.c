#include "core/audio/engine.h"

#include <string.h>

enum { PIECE = 256 };

/* A single row's notes sound on for this many seconds, and fade during the last. */
enum { RING_SECONDS = 2 };

#define EXCHANGE(a, b)                                                                             \
    do {                                                                                           \
        __typeof__(a) held = (a);                                                                  \
        (a) = (b);                                                                                 \
        (b) = held;                                                                                \
    } while (0)

static void apply_mutes(const KilnEngine *engine)
{
    for (uint32_t channel = 0; engine->player && channel < KILN_MAX_CHANNELS; channel++)
        if (engine->muted[channel])
            kiln_player_set_muted(engine->player, channel, true);
}

static bool is_ringing(const KilnEngine *engine)
{
    return engine->one_row && engine->loops > 0;
}

static float song_gain(const KilnEngine *engine)
{
    return is_ringing(engine) ? MIN((float)engine->ring_left / (float)engine->rate, 1) : 1;
}

/* A player that is cut off gets a moment's fade, in place of a click. */
static void fade_out(KilnPlayer *player, float gain, float *frames, uint32_t count)
{
    float tail[2 * PIECE];
    const uint32_t length =
        player ? kiln_player_render(player, tail, MIN(count, (uint32_t)PIECE)) : 0;

    for (uint32_t i = 0; i < 2 * length; i++)
        frames[i] += tail[i] * gain * (1 - (float)i / (float)(2 * length));
}

static void obey(KilnEngine *engine, KilnMessage *message, float *frames, uint32_t count)
{
    engine->quiet_frames = 0;
    switch (message->kind) {
    case KILN_MESSAGE_WAKE:
        break;
    case KILN_MESSAGE_PLAY:
    case KILN_MESSAGE_ROW:
        EXCHANGE(engine->player, message->player);
        fade_out(message->player, song_gain(engine), frames, count);
        kiln_midi_writer_stop(&engine->midi, engine->heard_at);
        engine->one_row = message->kind == KILN_MESSAGE_ROW;
        engine->ring_left = RING_SECONDS * engine->rate;
        engine->ranged = message->on;
        engine->take = message->number;
        engine->loops = 0;
        engine->standby_ready = false;
        apply_mutes(engine);
        break;
    case KILN_MESSAGE_STANDBY:
        EXCHANGE(engine->standby, message->player);
        engine->standby_ready = engine->standby;
        break;
    case KILN_MESSAGE_SCORE:
        message->score = kiln_player_switch(engine->player, message->score);
        engine->standby_ready = false;
        break;
    case KILN_MESSAGE_MUTE:
        engine->muted[message->number] = message->on;
        if (engine->player)
            kiln_player_set_muted(engine->player, message->number, message->on);
        break;
    case KILN_MESSAGE_PREVIEW:
        EXCHANGE(engine->preview, message->preview);
        break;
    case KILN_MESSAGE_PLAN:
        kiln_preview_switch(engine->preview, &message->plan);
        break;
    case KILN_MESSAGE_KEY:
        engine->presses += message->velocity > 0;
        if (message->velocity > 0)
            kiln_preview_strike(engine->preview, (uint8_t)message->number, message->velocity,
                                message->on);
        else
            kiln_preview_key_up(engine->preview, (uint8_t)message->number);
        break;
    case KILN_MESSAGE_BEND:
        engine->bend = message->amount;
        break;
    case KILN_MESSAGE_METRONOME:
        engine->clicking = message->on;
        break;
    case KILN_MESSAGE_SNAPSHOT:
        if (engine->player)
            kiln_snapshot_take(message->snapshot, engine->player);
        atomic_store(&engine->snapshot_lent, false);
        break;
    case KILN_MESSAGE_REFERENCE:
        EXCHANGE(engine->reference, message->reference);
        engine->reference_mix = message->mix;
        break;
    case KILN_MESSAGE_SILENCE:
        kiln_preview_silence(engine->preview);
        break;
    }
}

static void loop(KilnEngine *engine)
{
    engine->loops++;
    if (engine->one_row) {
        kiln_player_hold(engine->player);
    } else if (engine->standby_ready &&
               (engine->ranged ||
                kiln_player_next_row(engine->standby) == kiln_player_next_row(engine->player))) {
        EXCHANGE(engine->player, engine->standby);
        engine->standby_ready = false;
        apply_mutes(engine);
        atomic_store(&engine->standby_used, true);
    } else {
        kiln_player_loop(engine->player);
    }
}

/* Pieces end with ticks, so that whatever goes with a row begins on its first frame. */
static void mix_song(KilnEngine *engine, float *frames, uint32_t count)
{
    const double frame_time = (double)G_USEC_PER_SEC / engine->rate;
    uint32_t done = 0;

    while (done < count && kiln_player_state(engine->player) != KILN_STOPPED &&
           engine->ring_left > 0) {
        float piece[2 * PIECE];
        KilnAccent accent = KILN_ACCENT_NONE;
        const bool row_begins = kiln_player_row_begins(engine->player, &accent);
        const uint32_t left = kiln_player_tick_left(engine->player);
        const uint32_t wanted = CLAMP(left, 1U, (uint32_t)PIECE);
        const uint32_t length =
            kiln_player_render(engine->player, piece, MIN(count - done, wanted));
        const float gain = song_gain(engine);

        if (length > 0 && row_begins && engine->clicking && !engine->one_row)
            kiln_metronome_strike(&engine->metronome, accent, engine->rate);
        kiln_metronome_mix(&engine->metronome, piece, length);
        if (engine->reference && !is_ringing(engine))
            kiln_reference_add(engine->reference, engine->reference_mix,
                               kiln_player_position(engine->player).seconds -
                                   (double)length / engine->rate,
                               engine->rate, piece, length);
        for (uint32_t i = 0; i < 2 * length; i++)
            *frames++ += piece[i] * gain;
        if (length > 0 && !engine->one_row)
            kiln_midi_writer_follow(
                &engine->midi, engine->player, engine->muted,
                (KilnStretch){ engine->heard_at + (int64_t)(done * frame_time),
                               engine->heard_at + (int64_t)((done + length) * frame_time),
                               left == 0, row_begins });
        done += length;
        if (is_ringing(engine))
            engine->ring_left -= MIN(engine->ring_left, length);
        if (kiln_player_state(engine->player) == KILN_AT_LOOP)
            loop(engine);
    }
    if (kiln_player_state(engine->player) == KILN_STOPPED)
        kiln_midi_writer_stop(&engine->midi, engine->heard_at + (int64_t)(done * frame_time));
}

static void report(KilnEngine *engine, int64_t heard_at)
{
    const uint32_t made = atomic_load(&engine->reports_made);
    const KilnPlayPosition position = kiln_player_position(engine->player);

    if (made - atomic_load(&engine->reports_read) == KILN_REPORTS)
        return;

    KilnReport *next = &engine->reports[made % KILN_REPORTS];

    *next = (KilnReport){ heard_at,
                          engine->take,
                          {
                              .playing = kiln_player_state(engine->player) != KILN_STOPPED,
                              .row = position.row,
                              .row_fraction = position.row_fraction,
                              .seconds = position.seconds,
                              .loops = engine->loops,
                              .load = engine->load,
                          } };
    kiln_player_notes(engine->player, next->status.notes);
    atomic_store(&engine->reports_made, made + 1);
}

static void mix_keys(KilnEngine *engine, float *frames, uint32_t count)
{
    KilnKeysReport *next = &engine->keys_reports[engine->keys_triple.back];

    *next = (KilnKeysReport){ engine->presses };
    if (engine->preview) {
        kiln_preview_bend(engine->preview, engine->bend);
        kiln_preview_mix(engine->preview, frames, count);
        kiln_preview_status(engine->preview, &next->status);
    }
    if (next->status.sounding)
        engine->quiet_frames = 0;
    kiln_triple_publish(&engine->keys_triple);
}

static void feed_tap(KilnTap *tap, const float *frames, uint32_t count)
{
    const uint32_t made = atomic_load(&tap->made);
    const uint32_t room = KILN_TAP_FRAMES - (made - atomic_load(&tap->taken));

    count = MIN(count, room);
    for (uint32_t i = 0; i < count; i++)
        memcpy(tap->frames[(made + i) % KILN_TAP_FRAMES], frames + 2 * i, sizeof *tap->frames);
    atomic_store(&tap->made, made + count);
}

void kiln_engine_process(KilnEngine *engine, float *frames, uint32_t count, double latency)
{
    const int64_t began = g_get_monotonic_time();
    const double length = (double)count / engine->rate;

    engine->heard_at = began + (int64_t)(latency * G_USEC_PER_SEC);
    atomic_fetch_add(&engine->buffers, 1);
    memset(frames, 0, 2 * count * sizeof *frames);
    for (KilnMessage *message; (message = kiln_queue_peek(&engine->queue));
         kiln_queue_pop(&engine->queue))
        obey(engine, message, frames, count);
    if (engine->player)
        mix_song(engine, frames, count);
    if (engine->player && !engine->one_row)
        report(engine, began + (int64_t)((latency + length) * G_USEC_PER_SEC));
    engine->quiet_frames = engine->player && engine->ring_left > 0
                               ? 0
                               : MIN(engine->quiet_frames + count, engine->rate);
    mix_keys(engine, frames, count);
    if (atomic_load(&engine->tap.on))
        feed_tap(&engine->tap, frames, count);
    for (uint32_t i = 0; i < 2 * count; i++)
        frames[i] = CLAMP(frames[i], -1, 1);

    /* Averaged over about a second. */
    const double busy = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;

    engine->load += (float)(busy - engine->load * MIN(length, 1));
}

bool kiln_engine_is_at_rest(const KilnEngine *engine)
{
    return engine->quiet_frames >= engine->rate;
}
