#include "core/audio/tap.h"

#include "core/audio/audio-private.h"

#include <string.h>

void kiln_audio_set_tap(KilnAudio *audio, bool on)
{
    KilnTap *tap = &audio->engine.tap;

    if (atomic_exchange(&tap->on, on) != on)
        atomic_store(&tap->taken, atomic_load(&tap->made));
}

uint32_t kiln_audio_read_tap(KilnAudio *audio, float *frames, uint32_t count)
{
    KilnTap *tap = &audio->engine.tap;
    const uint32_t taken = atomic_load(&tap->taken), ready = atomic_load(&tap->made) - taken;

    count = MIN(count, ready);
    for (uint32_t i = 0; i < count; i++)
        memcpy(frames + 2 * i, tap->frames[(taken + i) % KILN_TAP_FRAMES], sizeof *tap->frames);
    atomic_store(&tap->taken, taken + count);
    return count;
}

void kiln_audio_request_snapshot(KilnAudio *audio)
{
    KilnEngine *engine = &audio->engine;

    if (atomic_load(&engine->snapshot_lent))
        return;
    if (audio->snapshot)
        kiln_snapshot_empty(audio->snapshot);
    if (!audio->has_player)
        return;
    if (!audio->snapshot ||
        !kiln_snapshot_suits(audio->snapshot, audio->score->song, engine->rate)) {
        kiln_snapshot_free(audio->snapshot);
        audio->snapshot = kiln_snapshot_new(audio->score, engine->rate);
    }
    atomic_store(&engine->snapshot_lent, true);
    kiln_queue_send(&engine->queue,
                    (KilnMessage){ KILN_MESSAGE_SNAPSHOT, .snapshot = audio->snapshot });
}

KilnSnapshot *kiln_audio_snapshot(KilnAudio *audio)
{
    if (!audio->snapshot || atomic_load(&audio->engine.snapshot_lent))
        return NULL;
    return kiln_snapshot_song(audio->snapshot) ? audio->snapshot : NULL;
}
