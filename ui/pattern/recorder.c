#include "ui/pattern/recorder.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/commands.h"
#include "ui/pattern/options.h"

#include <string.h>

typedef struct {
    KilnLatch latch;
    /* The key that each channel's note belongs to while that is held, plus 1, and its row. */
    uint16_t keys[KILN_MAX_CHANNELS];
    uint32_t rows[KILN_MAX_CHANNELS];
    uint32_t subsong;
    bool step_due; /* once the last key of a chord is up */
} Recorder;

static Recorder *recorder_of(KilnSession *session)
{
    static const char key[] = "kiln-recorder";
    Recorder *self = g_object_get_data(G_OBJECT(session), key);

    if (!self) {
        self = g_new0(Recorder, 1);
        self->latch = (KilnLatch){ true, KILN_EMPTY, KILN_EMPTY, KILN_EMPTY, .value = KILN_EMPTY };
        g_object_set_data_full(G_OBJECT(session), key, self, g_free);
    }
    return self;
}

KilnLatch *kiln_session_latch(KilnSession *session)
{
    return &recorder_of(session)->latch;
}

void kiln_latch_remove_layer(KilnLatch *latch, uint32_t index)
{
    latch->layer_count--;
    memmove(latch->layers + index, latch->layers + index + 1,
            (latch->layer_count - index) * sizeof *latch->layers);
}

void kiln_toggle_layer(KilnSession *session, int32_t instrument)
{
    KilnLatch *latch = kiln_session_latch(session);
    g_autofree char *text = NULL;
    uint32_t index = 0;

    while (index < latch->layer_count && latch->layers[index].instrument != instrument)
        index++;
    if (index < latch->layer_count) {
        kiln_latch_remove_layer(latch, index);
        text = g_strdup_printf(_("Instrument %02X is no longer a layer"), instrument);
    } else if (index < G_N_ELEMENTS(latch->layers)) {
        latch->layers[latch->layer_count++] = (KilnLayer){ (int16_t)instrument, 0 };
        text =
            g_strdup_printf(_("Instrument %02X is written as a layer of every note"), instrument);
    } else {
        text = g_strdup_printf(_("A note has at most %d layers"), KILN_MAX_LAYERS);
    }
    kiln_session_tell(session, text);
}

static uint32_t row_after(KilnSession *session, uint32_t row)
{
    return kiln_audio_row_after(kiln_session_get_audio(session), row) %
           kiln_grid_row_count(kiln_session_get_song(session),
                               kiln_session_get_cursor(session).subsong);
}

/* The cursor or, during playback, its channel at the row that begins nearest to this moment. */
static KilnCursor spot_now(KilnSession *session)
{
    KilnCursor spot = kiln_session_get_cursor(session);

    if (kiln_follows_playback(session) && kiln_session_get_playhead(session)->row_fraction >= 0.5F)
        spot.row = row_after(session, spot.row);
    return spot;
}

static KilnCursor stepped(KilnSession *session)
{
    const KilnPatternOptions options = kiln_pattern_options();

    return kiln_confine_rows(&options, kiln_session_get_song(session),
                             kiln_session_get_cursor(session), kiln_session_get_step(session));
}

static bool holds_any(const Recorder *self)
{
    for (size_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        if (self->keys[channel])
            return true;
    return false;
}

/* The song with the note and its layers. `chord` gains their channels. */
static const KilnSong *with_note(KilnSession *session, const KilnNoteEvent *event, KilnCursor home,
                                 KilnChord *chord, GError **error)
{
    Recorder *self = recorder_of(session);
    const KilnLatch *latch = &self->latch;
    const KilnSong *song = KILN_REF(kiln_session_get_song(session));
    const KilnLayer own = { latch->follows_instrument
                                ? (int16_t)kiln_session_get_instrument(session)
                                : latch->instrument,
                            0 };

    for (uint32_t i = 0; song && i <= latch->layer_count; i++) {
        const KilnLayer layer = i ? latch->layers[i - 1] : own;
        const int32_t channel = kiln_chord_channel(song, home, chord, layer.instrument);
        const int32_t note = event->note < KILN_NOTES
                                 ? CLAMP(event->note + layer.semitones, 0, KILN_NOTES - 1)
                                 : event->note;
        KilnCursor spot = home;

        if (channel == KILN_EMPTY) {
            kiln_session_tell(session, _("No channel of this kind is free for another note"));
            continue;
        }
        spot.channel = (uint32_t)channel;
        chord->taken[channel] = true;
        self->keys[channel] = event->note < KILN_NOTES ? event->note + 1 : 0;
        self->rows[channel] = spot.row;
        KILN_TAKE(&song, kiln_edit_strike(song, spot,
                                          (KilnStrike){ (uint8_t)note, layer.instrument,
                                                        latch->volume, latch->code, latch->value,
                                                        event->sensed ? event->velocity : 0 },
                                          error));
    }
    return song;
}

static void press(KilnSession *session, const KilnNoteEvent *event)
{
    Recorder *self = recorder_of(session);
    const bool chords = g_settings_get_boolean(kiln_settings(), "chord-input");
    const bool waits = (chords || event->has_channel) && event->note < KILN_NOTES;
    KilnCursor home = spot_now(session);
    KilnChord chord = { 0 };
    g_autoptr(GError) error = NULL;

    if (event->has_channel &&
        event->channel >= kiln_song_channel_count(kiln_session_get_song(session)))
        return;
    if (event->has_channel)
        home.channel = event->channel;
    for (size_t channel = 0; waits && !event->has_channel && channel < KILN_MAX_CHANNELS; channel++)
        chord.taken[channel] = self->keys[channel];
    if (!waits || !holds_any(self))
        kiln_session_seal(session);
    self->subsong = home.subsong;

    const KilnSong *song = with_note(session, event, home, &chord, &error);

    if (error) {
        kiln_session_tell(session, error->message);
        return;
    }
    self->step_due = waits && !kiln_follows_playback(session);
    kiln_session_commit_and_move(session, song, _("Enter note"), self,
                                 waits ? kiln_session_get_cursor(session) : stepped(session));
}

/* A note lasts at least a row, and its end never replaces another note. */
static const KilnSong *with_ending(KilnSession *session, const KilnSong *song, uint32_t channel)
{
    KilnCursor spot = spot_now(session);

    spot.channel = channel;
    if (spot.row == recorder_of(session)->rows[channel])
        spot.row = row_after(session, spot.row);

    const uint32_t filled = kiln_grid_place(song, spot.subsong, channel, spot.row).cell->filled;
    const bool vacant = kiln_dialect(song->dialect)->has_volume_column ? !(filled & 1) : !filled;
    const KilnSong *ended =
        vacant ? kiln_edit_note(song, &spot, KILN_NOTE_OFF, KILN_EMPTY, 0, NULL) : NULL;

    return ended ? ended : KILN_REF(song);
}

static void release(KilnSession *session, uint8_t note)
{
    Recorder *self = recorder_of(session);
    const bool ends = kiln_follows_playback(session) && kiln_session_get_edit_mode(session) &&
                      self->subsong == kiln_session_get_cursor(session).subsong &&
                      g_settings_get_boolean(kiln_settings(), "record-note-offs");
    const KilnSong *song = KILN_REF(kiln_session_get_song(session));

    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++) {
        if (self->keys[channel] != note + 1)
            continue;
        self->keys[channel] = 0;
        if (ends && channel < kiln_song_channel_count(song))
            KILN_TAKE(&song, with_ending(session, song, channel));
    }
    if (ends)
        kiln_session_commit(session, song, _("Enter note"), self);
    else
        kiln_value_unref(song);
    if (self->step_due && !holds_any(self)) {
        self->step_due = false;
        if (!kiln_follows_playback(session))
            kiln_session_set_cursor(session, stepped(session));
    }
}

void kiln_record(KilnSession *session, const KilnNoteEvent *event)
{
    if (!kiln_session_get_song(session)->subsongs)
        return;
    if (event->velocity > 0)
        press(session, event);
    else
        release(session, event->note);
}
