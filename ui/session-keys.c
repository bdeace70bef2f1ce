/* The session's preview: which instrument keys play, and which notes they hold. */
#include "ui/session-private.h"

#include "core/base/i18n.h"

/* Keys sound as they would on the cursor's channel: a drum on the noise channel, say. */
void kiln_session_choose_preview(KilnSession *self, int32_t instrument)
{
    if (self->audio)
        kiln_audio_set_instrument(self->audio, instrument, (int32_t)self->cursor.channel);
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
    if (instrument != self->values[INSTRUMENT])
        kiln_session_set_guest(self, NULL, -1);
    else if (self->told_inaudible && self->audio && kiln_audio_is_audible(self->audio))
        self->told_inaudible = false;
    kiln_session_set_value(self, INSTRUMENT, instrument);
}

void kiln_session_set_guest(KilnSession *self, const KilnSong *song, int32_t instrument)
{
    self->has_guest = song;
    self->told_inaudible = false;
    if (self->audio)
        kiln_audio_set_guest(self->audio, song, instrument);
}

bool kiln_session_has_guest(KilnSession *self)
{
    return self->has_guest;
}

/* The note's progress */

const KilnPreviewStatus *kiln_session_get_preview_status(KilnSession *self)
{
    return &self->preview;
}

void kiln_session_stop_watching_keys(KilnSession *self)
{
    if (self->preview_tick && self->clock)
        gtk_widget_remove_tick_callback(self->clock, self->preview_tick);
    self->preview_tick = 0;
}

static gboolean on_frame(GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer data)
{
    KilnSession *self = data;

    kiln_audio_poll_keys(self->audio, &self->preview);
    if (!self->preview.sounding)
        kiln_session_stop_watching_keys(self);
    kiln_session_emit(self, PREVIEW_MOVED);
    return G_SOURCE_CONTINUE;
}

/* Keys */

static void strike(KilnSession *self, uint8_t note)
{
    kiln_audio_strike(self->audio, note, self->notes[note].event.velocity, self->values[MONO]);
    if (!self->preview_tick && self->clock)
        self->preview_tick = gtk_widget_add_tick_callback(self->clock, on_frame, self, NULL);
}

static void press(KilnSession *self, KilnNoteEvent event)
{
    if (event.note >= KILN_NOTES || !self->audio)
        return;
    if (!kiln_audio_is_audible(self->audio) && !self->told_inaudible) {
        self->told_inaudible = true;
        kiln_session_tell(self, self->values[INSTRUMENT] < 0 && !self->has_guest
                                    ? _("Add an instrument to hear the keys")
                                    : _("Kiln cannot play this type of instrument yet"));
    }
    self->notes[event.note].holders++;
    self->notes[event.note].age = ++self->presses;
    self->notes[event.note].event = event;
    strike(self, event.note);
    kiln_session_emit(self, KEYS_CHANGED);
}

void kiln_session_key_down(KilnSession *self, uint8_t note)
{
    press(self, (KilnNoteEvent){ .note = note, .velocity = KILN_FULL_VELOCITY });
}

/* The held note that was pressed last, or KILN_NOTE_OFF. */
static uint8_t newest_held(const KilnSession *self)
{
    uint8_t newest = KILN_NOTE_OFF;

    for (uint32_t note = 0; note < KILN_NOTES; note++)
        if (self->notes[note].holders &&
            (newest == KILN_NOTE_OFF || self->notes[note].age > self->notes[newest].age))
            newest = (uint8_t)note;
    return newest;
}

void kiln_session_key_up(KilnSession *self, uint8_t note)
{
    const bool was_heard = note == newest_held(self);

    if (!kiln_session_is_key_down(self, note) || --self->notes[note].holders)
        return;
    kiln_audio_key_up(self->audio, note);
    /* A single voice goes back to the key that is still down, as in a trill. */
    if (self->values[MONO] && was_heard && newest_held(self) != KILN_NOTE_OFF)
        strike(self, newest_held(self));
    kiln_session_emit(self, KEYS_CHANGED);
}

bool kiln_session_is_key_down(KilnSession *self, uint8_t note)
{
    return note < KILN_NOTES && self->notes[note].holders;
}

void kiln_session_send_note(KilnSession *self, KilnNoteEvent event)
{
    if (!self->audio)
        return;
    if (event.velocity > 0) {
        if (event.note < KILN_NOTES)
            self->notes[event.note].played++;
        press(self, event);
    } else if (event.note < KILN_NOTES && self->notes[event.note].played > 0) {
        self->notes[event.note].played--;
        kiln_session_key_up(self, event.note);
    } else {
        return;
    }
    kiln_session_emit_note(self, &event);
}

void kiln_session_bend(KilnSession *self, float semitones)
{
    if (self->audio)
        kiln_audio_bend(self->audio, semitones);
}

void kiln_session_release_keys(KilnSession *self)
{
    for (uint32_t note = 0; note < KILN_NOTES; note++)
        self->notes[note].holders = 0;
    for (uint32_t note = 0; note < KILN_NOTES; note++) {
        KilnNoteEvent event = self->notes[note].event;

        event.velocity = 0;
        while (self->notes[note].played > 0)
            kiln_session_send_note(self, event);
    }
    kiln_session_emit(self, KEYS_CHANGED);
}
