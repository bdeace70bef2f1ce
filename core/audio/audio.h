/*
 * Live sound: the audio thread, as the thread that owns it sees it. No call here waits for the
 * audio thread, which in turn never locks, allocates or frees.
 */
#pragma once

#include "core/play/preview-status.h"
#include "core/song/song.h"

typedef struct KilnAudio KilnAudio;

/* What is being heard at this moment. */
typedef struct {
    bool playing;
    uint32_t row;                     /* of the grid: counted from the start of the song */
    float row_fraction;               /* how much of that row has passed, from 0 to 1 */
    double seconds;                   /* into the song */
    uint32_t loops;                   /* how often it has come round */
    float load;                       /* the share of real time that making the sound takes */
    uint8_t notes[KILN_MAX_CHANNELS]; /* each channel's held note, or KILN_NOTE_OFF */
} KilnAudioStatus;

/*
 * Opens the default sound device, or the sink that KILN_AUDIO names: "null", or "wav:PATH" to
 * record what would be heard. Never fails: without a device, time passes in silence.
 */
KilnAudio *kiln_audio_new(void);
void kiln_audio_free(KilnAudio *audio);
/* Why there is no sound, translated, or NULL if there is (or KILN_AUDIO asked for none). */
const char *kiln_audio_problem(const KilnAudio *audio);
uint32_t kiln_audio_rate(const KilnAudio *audio);

/*
 * Optional, in place of the first kiln_audio_set_song(): prepares the song on another thread. The
 * first call that needs it waits for that.
 */
void kiln_audio_load_song(KilnAudio *audio, const KilnSong *song);
/* Call at every change: playback goes on with the new song from its next tick. */
void kiln_audio_set_song(KilnAudio *audio, const KilnSong *song, uint32_t subsong);
/* Starts at a row of the grid, in the state that playing up to there would give. */
void kiln_audio_play(KilnAudio *audio, uint32_t row);
/* Repeats the rows from `first` to `last`, each time in the state that the song has there. */
void kiln_audio_play_range(KilnAudio *audio, uint32_t first, uint32_t last);
/* The same, beginning the first pass at `row`. */
void kiln_audio_play_within(KilnAudio *audio, uint32_t first, uint32_t last, uint32_t row);
/* The next row of the grid, or at the end of a repeated range its first. */
uint32_t kiln_audio_row_after(const KilnAudio *audio, uint32_t row);
/* Plays one row and lets its notes ring out. That does not count as playing. */
void kiln_audio_play_row(KilnAudio *audio, uint32_t row);
void kiln_audio_stop(KilnAudio *audio);
void kiln_audio_set_muted(KilnAudio *audio, uint32_t channel, bool muted);
void kiln_audio_set_metronome(KilnAudio *audio, bool on);

/*
 * Chooses the song's instrument that keys play, or none with -1. It sounds as on `channel` if that
 * takes it.
 */
void kiln_audio_set_instrument(KilnAudio *audio, int32_t instrument, int32_t channel);
/* Makes keys play an instrument of another song instead, until `song` is NULL. */
void kiln_audio_set_guest(KilnAudio *audio, const KilnSong *song, int32_t instrument);
/* Whether keys have anything to play. */
bool kiln_audio_is_audible(KilnAudio *audio);
/* See kiln_preview_strike(). */
void kiln_audio_strike(KilnAudio *audio, uint8_t note, uint8_t velocity, bool alone);
void kiln_audio_key_up(KilnAudio *audio, uint8_t note);
void kiln_audio_bend(KilnAudio *audio, float semitones);
/* Silences every key at once, release tails too. */
void kiln_audio_silence_keys(KilnAudio *audio);

/* Call regularly while playing. Also frees what the audio thread has finished with. */
void kiln_audio_poll(KilnAudio *audio, KilnAudioStatus *status);
/* A key that has gone down counts as sounding even before it is heard. */
void kiln_audio_poll_keys(KilnAudio *audio, KilnPreviewStatus *status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnAudio, kiln_audio_free)
