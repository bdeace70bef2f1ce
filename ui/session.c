#include "ui/session.h"

#include "core/base/i18n.h"

#include <string.h>

enum { FIRST_OCTAVE = 3 };

/* The settings are plain numbers, so that one table describes and stores them. */
typedef enum { OCTAVE = 1, STEP, INSTRUMENT, EDIT_MODE, FOLLOW, PLAYING, PROPERTIES } Property;

typedef enum {
    SONG_CHANGED,
    CURSOR_MOVED,
    MUTES_CHANGED,
    PLAYHEAD_MOVED,
    KEYS_CHANGED,
    MESSAGE,
    SIGNALS,
} Signal;

struct _KilnSession {
    GObject parent;

    KilnDocument *document;
    KilnAudio *audio; /* NULL once closed */
    GtkWidget *clock; /* weak */
    guint tick;

    int32_t values[PROPERTIES];
    KilnCursor cursor;
    KilnAudioStatus playhead;
    bool muted[KILN_MAX_CHANNELS];
    uint8_t holders[KILN_NOTES]; /* how many keys hold each note */
    bool audible;                /* the current instrument can be previewed */
    bool told_inaudible;
};

G_DEFINE_FINAL_TYPE(KilnSession, kiln_session, G_TYPE_OBJECT)

static GParamSpec *properties[PROPERTIES];
static guint signals[SIGNALS];

static void emit(KilnSession *self, Signal signal)
{
    g_signal_emit(self, signals[signal], 0);
}

static void set_value(KilnSession *self, Property property, int32_t value)
{
    if (self->values[property] == value)
        return;
    self->values[property] = value;
    g_object_notify_by_pspec(G_OBJECT(self), properties[property]);
}

/* Keys sound as they would on the cursor's channel: a drum on the noise channel, say. */
static void choose_preview(KilnSession *self, int32_t instrument)
{
    self->audible = self->audio && kiln_audio_set_instrument(self->audio, instrument,
                                                             (int32_t)self->cursor.channel);
}

static void move_cursor(KilnSession *self, KilnCursor cursor)
{
    if (memcmp(&cursor, &self->cursor, sizeof cursor) == 0)
        return;
    self->cursor = cursor;
    choose_preview(self, self->values[INSTRUMENT]);
    emit(self, CURSOR_MOVED);
}

static bool is_following(const KilnSession *self)
{
    return self->values[PLAYING] && self->values[FOLLOW];
}

/* Playback */

static void stop_polling(KilnSession *self)
{
    if (self->tick && self->clock)
        gtk_widget_remove_tick_callback(self->clock, self->tick);
    self->tick = 0;
    self->playhead.playing = false;
    memset(self->playhead.notes, KILN_NOTE_OFF, sizeof self->playhead.notes);
    set_value(self, PLAYING, false);
    emit(self, PLAYHEAD_MOVED);
}

static gboolean on_frame(GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer data)
{
    KilnSession *self = data;

    kiln_audio_poll(self->audio, &self->playhead);
    if (!self->playhead.playing) {
        self->tick = 0;
        stop_polling(self);
        return G_SOURCE_REMOVE;
    }
    if (is_following(self)) {
        KilnCursor cursor = self->cursor;

        cursor.row = self->playhead.row;
        move_cursor(self, kiln_grid_clamp(kiln_session_get_song(self), cursor));
    }
    emit(self, PLAYHEAD_MOVED);
    return G_SOURCE_CONTINUE;
}

void kiln_session_play(KilnSession *self, uint32_t row)
{
    if (!self->audio || !kiln_session_get_song(self)->subsongs)
        return;
    kiln_audio_play(self->audio, row);
    self->playhead.playing = true;
    self->playhead.row = row;
    self->playhead.row_fraction = 0;
    if (!self->tick)
        self->tick = gtk_widget_add_tick_callback(self->clock, on_frame, self, NULL);
    set_value(self, PLAYING, true);
}

void kiln_session_stop(KilnSession *self)
{
    if (!self->values[PLAYING])
        return;
    kiln_audio_stop(self->audio);
    stop_polling(self);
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
    emit(self, MUTES_CHANGED);
}

void kiln_session_toggle_solo(KilnSession *self, uint32_t channel)
{
    const uint32_t count = kiln_song_channel_count(kiln_session_get_song(self));
    bool alone = true;

    for (uint32_t other = 0; other < count; other++)
        alone = alone && self->muted[other] == (other != channel);
    for (uint32_t other = 0; other < count; other++)
        set_muted(self, other, !alone && other != channel);
    emit(self, MUTES_CHANGED);
}

/* Preview */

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
    emit(self, KEYS_CHANGED);
}

void kiln_session_key_up(KilnSession *self, uint8_t note)
{
    if (!kiln_session_is_key_down(self, note) || --self->holders[note])
        return;
    kiln_audio_key_up(self->audio, note);
    emit(self, KEYS_CHANGED);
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
    emit(self, KEYS_CHANGED);
}

int32_t kiln_session_get_instrument(KilnSession *self)
{
    return self->values[INSTRUMENT];
}

void kiln_session_set_instrument(KilnSession *self, int32_t instrument)
{
    const int32_t last = (int32_t)kiln_count(kiln_session_get_song(self)->instruments) - 1;

    instrument = MIN(MAX(instrument, 0), last);
    choose_preview(self, instrument);
    if (self->audible || instrument != self->values[INSTRUMENT])
        self->told_inaudible = false;
    set_value(self, INSTRUMENT, instrument);
}

/* The document and the cursor */

static void on_changed(KilnSession *self, const KilnSong *old_song, const KilnSong *new_song)
{
    const KilnCursor before = self->cursor;

    self->cursor = kiln_grid_clamp(new_song, before);
    if (self->audio)
        kiln_audio_set_song(self->audio, new_song, self->cursor.subsong);

    /* Widgets hear of the new song before they hear of another current instrument in it. */
    g_object_freeze_notify(G_OBJECT(self));
    if (old_song->instruments != new_song->instruments)
        kiln_session_set_instrument(self, self->values[INSTRUMENT]);
    g_signal_emit(self, signals[SONG_CHANGED], 0, old_song, new_song);
    g_object_thaw_notify(G_OBJECT(self));
    if (memcmp(&before, &self->cursor, sizeof before) != 0)
        emit(self, CURSOR_MOVED);
}

KilnCursor kiln_session_get_cursor(KilnSession *self)
{
    return self->cursor;
}

void kiln_session_set_cursor(KilnSession *self, KilnCursor cursor)
{
    const KilnSong *song = kiln_session_get_song(self);

    cursor = kiln_grid_clamp(song, cursor);
    if (cursor.subsong != self->cursor.subsong && self->audio) {
        kiln_session_stop(self);
        kiln_audio_set_song(self->audio, song, cursor.subsong);
    } else if (is_following(self) && cursor.row != self->cursor.row) {
        kiln_session_play(self, cursor.row);
    }
    move_cursor(self, cursor);
}

/* An edit never makes playback jump. */
static void move_to_edit(KilnSession *self, KilnCursor cursor)
{
    if (is_following(self))
        cursor.row = self->cursor.row;
    kiln_session_set_cursor(self, cursor);
}

void kiln_session_commit(KilnSession *self, const KilnSong *song, const char *name,
                         const void *merge_key)
{
    kiln_document_commit(self->document, song,
                         &(KilnStep){ name, merge_key, self->cursor, self->cursor });
}

void kiln_session_commit_and_move(KilnSession *self, const KilnSong *song, const char *name,
                                  const void *merge_key, KilnCursor after)
{
    kiln_document_commit(self->document, song, &(KilnStep){ name, merge_key, self->cursor, after });
    move_to_edit(self, after);
}

void kiln_session_seal(KilnSession *self)
{
    kiln_document_seal(self->document);
}

static bool travel(KilnSession *self, bool (*step)(KilnDocument *, KilnCursor *))
{
    KilnCursor cursor;

    if (!step(self->document, &cursor))
        return false;
    move_to_edit(self, cursor);
    return true;
}

bool kiln_session_undo(KilnSession *self)
{
    return travel(self, kiln_document_undo);
}

bool kiln_session_redo(KilnSession *self)
{
    return travel(self, kiln_document_redo);
}

void kiln_session_tell(KilnSession *self, const char *text)
{
    g_signal_emit(self, signals[MESSAGE], 0, text);
}

KilnDocument *kiln_session_get_document(KilnSession *self)
{
    return self->document;
}

const KilnSong *kiln_session_get_song(KilnSession *self)
{
    return kiln_document_get_song(self->document);
}

int32_t kiln_session_get_octave(KilnSession *self)
{
    return self->values[OCTAVE];
}

int32_t kiln_session_get_step(KilnSession *self)
{
    return self->values[STEP];
}

bool kiln_session_get_edit_mode(KilnSession *self)
{
    return self->values[EDIT_MODE];
}

bool kiln_session_get_follow(KilnSession *self)
{
    return self->values[FOLLOW];
}

/* The object */

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const int32_t number = KILN_SESSION(object)->values[id];

    if (spec->value_type == G_TYPE_BOOLEAN)
        g_value_set_boolean(value, number);
    else
        g_value_set_int(value, number);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    KilnSession *self = KILN_SESSION(object);

    if (id == INSTRUMENT)
        kiln_session_set_instrument(self, g_value_get_int(value));
    else if (spec->value_type == G_TYPE_BOOLEAN)
        set_value(self, id, g_value_get_boolean(value));
    else
        set_value(self, id, g_value_get_int(value));
}

void kiln_session_watch(KilnSession *self, const char *signal_names, GCallback update,
                        gpointer object)
{
    g_auto(GStrv) names = g_strsplit(signal_names, " ", -1);

    for (char **name = names; *name; name++)
        g_signal_connect_object(self, *name, update, object, G_CONNECT_SWAPPED);
    ((void (*)(gpointer))update)(object);
}

void kiln_session_close(KilnSession *self)
{
    kiln_session_panic(self);
    g_clear_pointer(&self->audio, kiln_audio_free);
}

static void finalize(GObject *object)
{
    KilnSession *self = KILN_SESSION(object);

    if (self->tick && self->clock)
        gtk_widget_remove_tick_callback(self->clock, self->tick);
    g_clear_weak_pointer(&self->clock);
    g_clear_pointer(&self->audio, kiln_audio_free);
    g_object_unref(self->document);
    G_OBJECT_CLASS(kiln_session_parent_class)->finalize(object);
}

static void kiln_session_class_init(KilnSessionClass *class)
{
    static const char *const plain_signals[SIGNALS] = {
        [CURSOR_MOVED] = "cursor-moved",
        [MUTES_CHANGED] = "mutes-changed",
        [PLAYHEAD_MOVED] = "playhead-moved",
        [KEYS_CHANGED] = "keys-changed",
    };
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY;
    GObjectClass *object = G_OBJECT_CLASS(class);

    object->get_property = get_property;
    object->set_property = set_property;
    object->finalize = finalize;

    properties[OCTAVE] = g_param_spec_int("octave", NULL, NULL, KILN_LOWEST_OCTAVE,
                                          KILN_HIGHEST_OCTAVE, FIRST_OCTAVE, flags);
    properties[STEP] = g_param_spec_int("step", NULL, NULL, 0, KILN_LONGEST_STEP, 1, flags);
    properties[INSTRUMENT] = g_param_spec_int("instrument", NULL, NULL, -1, G_MAXINT, -1, flags);
    properties[EDIT_MODE] = g_param_spec_boolean("edit-mode", NULL, NULL, false, flags);
    properties[FOLLOW] = g_param_spec_boolean("follow", NULL, NULL, true, flags);
    properties[PLAYING] = g_param_spec_boolean("playing", NULL, NULL, false, G_PARAM_READABLE);
    g_object_class_install_properties(object, PROPERTIES, properties);

    for (Signal signal = CURSOR_MOVED; signal <= KEYS_CHANGED; signal++)
        signals[signal] = g_signal_new(plain_signals[signal], KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST,
                                       0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SONG_CHANGED] =
        g_signal_new("song-changed", KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    signals[MESSAGE] = g_signal_new("message", KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void kiln_session_init(KilnSession *self)
{
    self->values[OCTAVE] = FIRST_OCTAVE;
    self->values[STEP] = 1;
    self->values[FOLLOW] = true;
    memset(self->playhead.notes, KILN_NOTE_OFF, sizeof self->playhead.notes);
}

KilnSession *kiln_session_new(KilnDocument *document, GtkWidget *clock)
{
    KilnSession *self = g_object_new(KILN_TYPE_SESSION, NULL);
    const KilnSong *song = kiln_document_get_song(document);

    self->document = g_object_ref(document);
    g_set_weak_pointer(&self->clock, clock);
    self->audio = kiln_audio_new();
    kiln_audio_set_song(self->audio, song, 0);
    kiln_session_set_instrument(self, 0);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
