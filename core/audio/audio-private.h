/* What the files on the owner's side of live sound share. */
#pragma once

#include "core/audio/sink.h"
#include "core/play/bookmarks.h"

typedef struct KilnMidiSender KilnMidiSender;

/* The first score and its bookmarks, while another thread makes them. */
typedef struct {
    GThread *thread;
    const KilnSong *song;
    uint32_t rate;
    atomic_bool wanted; /* so the thread leaves no more bookmarks */
} KilnLoader;

struct KilnAudio {
    KilnEngine engine;
    KilnSink *sink; /* NULL while suspended */
    GError *problem;
    uint32_t buffers_seen, idle_checks;
    KilnMidiSender *midi_sender;
    KilnSnapshot *snapshot;

    KilnLoader loader;
    KilnBookmarks *bookmarks;
    const KilnScore *score;
    uint32_t subsong;
    bool has_player;
    bool ranged;
    uint32_t first_row, last_row;
    uint32_t take;
    KilnAudioStatus status;
    int64_t standby_due; /* or 0 if the standby is up to date */

    int32_t instrument, channel;
    const KilnScore *guest;
    const KilnScore *const *spares; /* a list; see preparation.h */
    int32_t guest_instrument;
    uint32_t presses;
    KilnPreviewPlan plan; /* of the preview that the audio thread has; no score if it has none */
};

/* audio.c: takes the score of kiln_audio_load_song(), if that is still to come. */
void kiln_audio_finish_loading(KilnAudio *audio);
/* With no sink open, drops what was made for the old rate, and then makes it again. */
void kiln_audio_drop_players(KilnAudio *audio);
void kiln_audio_restore_players(KilnAudio *audio);

/* Puts a score of the song in *slot, sharing with whichever of those at hand suits it best. */
void kiln_audio_renew_score(KilnAudio *audio, const KilnScore **slot, const KilnSong *song);
