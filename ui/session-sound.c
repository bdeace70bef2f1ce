/* The session's sound: playback and mutes. */
#include "ui/session-private.h"

#include "core/edit/pattern/selection.h"

#include <string.h>

enum { SLOW_POLL_MILLISECONDS = 100 };

void kiln_session_stop_polling(KilnSession *self)
{
    if (self->tick && self->clock)
        gtk_widget_remove_tick_callback(self->clock, self->tick);
    self->tick = 0;
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void report_stop(KilnSession *self)
{
    kiln_session_stop_polling(self);
    self->playhead.playing = false;
    memset(self->playhead.notes, KILN_NOTE_OFF, sizeof self->playhead.notes);
    kiln_session_set_value(self, PLAYING, false);
    kiln_session_emit(self, PLAYHEAD_MOVED);
}

static gboolean poll_audio(gpointer data)
{
    KilnSession *self = data;

    kiln_audio_poll(self->audio, &self->playhead);
    if (!self->playhead.playing) {
        report_stop(self);
        return G_SOURCE_REMOVE;
    }
    if (kiln_session_is_following(self)) {
        KilnCursor cursor = self->cursor;

        cursor.row = self->playhead.row;
        kiln_session_move_cursor(self, kiln_grid_clamp(kiln_session_get_song(self), cursor));
    }
    kiln_session_emit(self, PLAYHEAD_MOVED);
    return G_SOURCE_CONTINUE;
}

static gboolean on_frame(GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer self)
{
    return poll_audio(self);
}

/* A hidden window gets no frames, and the sound still needs looking after. */
static void start_polling(KilnSession *self)
{
    if (self->tick)
        return;
    self->tick = gtk_widget_add_tick_callback(self->clock, on_frame, self, NULL);
    self->timer = g_timeout_add(SLOW_POLL_MILLISECONDS, poll_audio, self);
}

static bool can_play(KilnSession *self)
{
    return self->audio && kiln_session_get_song(self)->subsongs;
}

static void report_start(KilnSession *self, uint32_t row)
{
    self->playhead.playing = true;
    self->playhead.row = row;
    self->playhead.row_fraction = 0;
    start_polling(self);
    kiln_session_set_value(self, PLAYING, true);
}

void kiln_session_play(KilnSession *self, uint32_t row)
{
    if (!can_play(self))
        return;

    const KilnSong *song = kiln_session_get_song(self);
    KilnCursor spot = self->cursor;

    spot.row = row;
    spot = kiln_grid_clamp(song, spot);
    if (self->values[REPEAT])
        kiln_audio_play_within(self->audio, kiln_cursor_pattern_start(song, spot).row,
                               kiln_cursor_pattern_end(song, spot).row, row);
    else
        kiln_audio_play(self->audio, row);
    report_start(self, row);
}

void kiln_session_play_range(KilnSession *self, uint32_t first, uint32_t last)
{
    if (!can_play(self))
        return;
    kiln_audio_play_range(self->audio, first, last);
    report_start(self, MIN(first, last));
}

void kiln_session_play_row(KilnSession *self, uint32_t row)
{
    kiln_session_stop(self);
    if (can_play(self))
        kiln_audio_play_row(self->audio, row);
}

void kiln_session_stop(KilnSession *self)
{
    /* A single row may be ringing. */
    if (self->audio)
        kiln_audio_stop(self->audio);
    if (self->values[PLAYING])
        report_stop(self);
}

KilnAudio *kiln_session_get_audio(KilnSession *self)
{
    return self->audio;
}

const KilnAudioStatus *kiln_session_get_playhead(KilnSession *self)
{
    return &self->playhead;
}

static void set_muted(KilnSession *self, uint32_t channel, bool muted)
{
    self->muted[channel] = muted;
    if (self->audio)
        kiln_audio_set_muted(self->audio, channel, muted);
}

bool kiln_session_drop_mutes(KilnSession *self, const KilnSong *old_song, const KilnSong *new_song)
{
    bool dropped = false;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(old_song); channel++) {
        if (!self->muted[channel] || (channel < kiln_song_channel_count(new_song) &&
                                      kiln_song_channel(old_song, channel).group ==
                                          kiln_song_channel(new_song, channel).group))
            continue;
        set_muted(self, channel, false);
        dropped = true;
    }
    return dropped;
}

bool kiln_session_is_muted(KilnSession *self, uint32_t channel)
{
    return self->muted[channel];
}

void kiln_session_toggle_mute(KilnSession *self, uint32_t channel)
{
    set_muted(self, channel, !self->muted[channel]);
    kiln_session_emit(self, MUTES_CHANGED);
}

void kiln_session_toggle_solo(KilnSession *self, uint32_t channel)
{
    const uint32_t count = kiln_song_channel_count(kiln_session_get_song(self));
    bool alone = true;

    for (uint32_t other = 0; other < count; other++)
        alone = alone && self->muted[other] == (other != channel);
    for (uint32_t other = 0; other < count; other++)
        set_muted(self, other, !alone && other != channel);
    kiln_session_emit(self, MUTES_CHANGED);
}

void kiln_session_panic(KilnSession *self)
{
    if (!self->audio)
        return;
    kiln_session_release_keys(self);
    kiln_session_stop(self);
    kiln_audio_silence_keys(self->audio);
    kiln_audio_bend(self->audio, 0);
    kiln_session_emit(self, PANIC);
}

void kiln_session_close(KilnSession *self)
{
    kiln_session_panic(self);
    kiln_session_stop_watching_keys(self);
    kiln_session_close_output(self);
}
