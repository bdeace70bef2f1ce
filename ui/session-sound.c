/* The session's sound: playback, mutes and the preview. */
#include "ui/session-private.h"

#include "core/base/i18n.h"

#include <string.h>

enum { SLOW_POLL_MILLISECONDS = 100 };

/* Playback */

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

void kiln_session_play(KilnSession *self, uint32_t row)
{
    if (!self->audio || !kiln_session_get_song(self)->subsongs)
        return;
    kiln_audio_play(self->audio, row);
    self->playhead.playing = true;
    self->playhead.row = row;
    self->playhead.row_fraction = 0;
    start_polling(self);
    kiln_session_set_value(self, PLAYING, true);
}

void kiln_session_stop(KilnSession *self)
{
    if (!self->values[PLAYING])
        return;
    kiln_audio_stop(self->audio);
    report_stop(self);
}

const KilnAudio *kiln_session_get_audio(KilnSession *self)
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

/* Preview */

/* Keys sound as they would on the cursor's channel: a drum on the noise channel, say. */
void kiln_session_choose_preview(KilnSession *self, int32_t instrument)
{
    self->audible = self->audio && kiln_audio_set_instrument(self->audio, instrument,
                                                             (int32_t)self->cursor.channel);
}

void kiln_session_key_down(KilnSession *self, uint8_t note)
{
    if (note >= KILN_NOTES || !self->audio)
        return;
    if (!self->audible && !self->told_inaudible) {
        self->told_inaudible = true;
        kiln_session_tell(self, self->values[INSTRUMENT] < 0
                                    ? _("Add an instrument to hear the keys")
                                    : _("Kiln cannot play this type of instrument yet"));
    }
    if (self->holders[note]++)
        kiln_audio_key_up(self->audio, note);
    kiln_audio_key_down(self->audio, note);
    kiln_session_emit(self, KEYS_CHANGED);
}

void kiln_session_key_up(KilnSession *self, uint8_t note)
{
    if (!kiln_session_is_key_down(self, note) || --self->holders[note])
        return;
    kiln_audio_key_up(self->audio, note);
    kiln_session_emit(self, KEYS_CHANGED);
}

bool kiln_session_is_key_down(KilnSession *self, uint8_t note)
{
    return note < KILN_NOTES && self->holders[note];
}

void kiln_session_panic(KilnSession *self)
{
    if (!self->audio)
        return;
    kiln_session_stop(self);
    memset(self->holders, 0, sizeof self->holders);
    kiln_audio_silence_keys(self->audio);
    kiln_session_emit(self, KEYS_CHANGED);
}

int32_t kiln_session_get_instrument(KilnSession *self)
{
    return self->values[INSTRUMENT];
}

void kiln_session_set_instrument(KilnSession *self, int32_t instrument)
{
    const int32_t last = (int32_t)kiln_count(kiln_session_get_song(self)->instruments) - 1;

    instrument = MIN(MAX(instrument, 0), last);
    kiln_session_choose_preview(self, instrument);
    if (self->audible || instrument != self->values[INSTRUMENT])
        self->told_inaudible = false;
    kiln_session_set_value(self, INSTRUMENT, instrument);
}

void kiln_session_close(KilnSession *self)
{
    kiln_session_panic(self);
    g_clear_pointer(&self->audio, kiln_audio_free);
}
