#include "core/play/inspect/compare.h"

#include "core/play/player.h"

enum { RATE = 44100, CHUNK = 2048, PASSES = 2 };

static bool subsongs_sound_alike(const KilnScore *const scores[2], uint32_t subsong,
                                 GCancellable *cancellable)
{
    g_autoptr(KilnPlayer) a = kiln_player_new(scores[0], subsong, RATE);
    g_autoptr(KilnPlayer) b = kiln_player_new(scores[1], subsong, RATE);
    float frames[2][2 * CHUNK];

    for (uint32_t passes = 0; passes < PASSES && kiln_player_state(a) != KILN_STOPPED;) {
        const uint32_t count = kiln_player_render(a, frames[0], CHUNK);

        if (g_cancellable_is_cancelled(cancellable) ||
            kiln_player_render(b, frames[1], CHUNK) != count ||
            kiln_player_state(a) != kiln_player_state(b) ||
            kiln_bytes_differ(frames[0], frames[1], 2 * count * sizeof **frames))
            return false;
        passes += kiln_player_state(a) == KILN_AT_LOOP;
        kiln_player_loop(a);
        kiln_player_loop(b);
    }
    return true;
}

bool kiln_songs_sound_alike(const KilnSong *a, const KilnSong *b, GCancellable *cancellable)
{
    kiln_auto(const KilnScore) first = kiln_score_new(a, NULL);
    kiln_auto(const KilnScore) second = kiln_score_new(b, first);
    bool alike = kiln_count(a->subsongs) == kiln_count(b->subsongs);

    for (uint32_t subsong = 0; alike && subsong < kiln_count(a->subsongs); subsong++)
        alike = subsongs_sound_alike((const KilnScore *[]){ first, second }, subsong, cancellable);
    return alike;
}
