#include "ui/session-private.h"

#include <string.h>

enum { FIRST_OCTAVE = 3 };

G_DEFINE_FINAL_TYPE(KilnSession, kiln_session, G_TYPE_OBJECT)

static GParamSpec *properties[PROPERTIES];
static guint signals[SIGNALS];

void kiln_session_emit(KilnSession *self, Signal signal)
{
    g_signal_emit(self, signals[signal], 0);
}

void kiln_session_emit_note(KilnSession *self, const KilnNoteEvent *event)
{
    g_signal_emit(self, signals[NOTE], 0, event);
}

void kiln_session_set_value(KilnSession *self, Property property, int32_t value)
{
    if (self->values[property] == value)
        return;
    self->values[property] = value;
    if (property == METRONOME && self->audio)
        kiln_audio_set_metronome(self->audio, value);
    if (property == REPEAT && self->values[PLAYING])
        kiln_session_play(self, self->playhead.row);
    g_object_notify_by_pspec(G_OBJECT(self), properties[property]);
}

void kiln_session_move_cursor(KilnSession *self, KilnCursor cursor)
{
    if (memcmp(&cursor, &self->cursor, sizeof cursor) == 0)
        return;
    self->cursor = cursor;
    kiln_session_choose_preview(self, self->values[INSTRUMENT]);
    kiln_session_emit(self, CURSOR_MOVED);
}

bool kiln_session_is_following(const KilnSession *self)
{
    return self->values[PLAYING] && self->values[FOLLOW];
}

/* The document and the cursor */

static void on_changed(KilnSession *self, const KilnSong *old_song, const KilnSong *new_song)
{
    const KilnCursor before = self->cursor;

    self->cursor = kiln_grid_carry(old_song, new_song, before);

    const bool unmuted = kiln_session_drop_mutes(self, old_song, new_song);

    if (self->audio)
        kiln_audio_set_song(self->audio, new_song, self->cursor.subsong);

    /* Widgets hear of the new song before they hear of another current instrument in it. */
    g_object_freeze_notify(G_OBJECT(self));
    if (old_song->instruments != new_song->instruments)
        kiln_session_set_instrument(self, self->values[INSTRUMENT]);
    g_signal_emit(self, signals[SONG_CHANGED], 0, old_song, new_song);
    g_object_thaw_notify(G_OBJECT(self));
    if (unmuted)
        kiln_session_emit(self, MUTES_CHANGED);
    if (memcmp(&before, &self->cursor, sizeof before) != 0)
        kiln_session_emit(self, CURSOR_MOVED);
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
    } else if (kiln_session_is_following(self) && cursor.row != self->cursor.row) {
        kiln_session_play(self, cursor.row);
    }
    kiln_session_move_cursor(self, cursor);
}

/* An edit never makes playback jump. */
static void move_to_edit(KilnSession *self, KilnCursor cursor)
{
    if (kiln_session_is_following(self))
        cursor.row = self->cursor.row;
    kiln_session_set_cursor(self, cursor);
}

void kiln_session_commit(KilnSession *self, const KilnSong *song, const char *name,
                         const void *merge_key)
{
    const KilnCursor after = kiln_grid_carry(kiln_session_get_song(self), song, self->cursor);

    kiln_document_commit(self->document, song, &(KilnStep){ name, merge_key, self->cursor, after });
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
        kiln_session_set_value(self, id, g_value_get_boolean(value));
    else
        kiln_session_set_value(self, id, g_value_get_int(value));
}

void kiln_session_watch(KilnSession *self, const char *signal_names, GCallback update,
                        gpointer object)
{
    g_auto(GStrv) names = g_strsplit(signal_names, " ", -1);

    for (char **name = names; *name; name++)
        g_signal_connect_object(self, *name, update, object, G_CONNECT_SWAPPED);
    ((void (*)(gpointer))update)(object);
}

static void finalize(GObject *object)
{
    KilnSession *self = KILN_SESSION(object);

    kiln_session_stop_polling(self);
    kiln_session_stop_watching_keys(self);
    g_clear_weak_pointer(&self->clock);
    kiln_session_close_output(self);
    g_object_unref(self->document);
    G_OBJECT_CLASS(kiln_session_parent_class)->finalize(object);
}

static void kiln_session_class_init(KilnSessionClass *class)
{
    static const char *const plain_signals[SIGNALS] = {
        [CURSOR_MOVED] = "cursor-moved",     [MUTES_CHANGED] = "mutes-changed",
        [PLAYHEAD_MOVED] = "playhead-moved", [PREVIEW_MOVED] = "preview-moved",
        [OUTPUT_CHANGED] = "output-changed", [PANIC] = "panic",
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
    properties[WAVE] = g_param_spec_int("wave", NULL, NULL, 0, G_MAXINT, 0, flags);
    properties[SAMPLE] = g_param_spec_int("sample", NULL, NULL, 0, G_MAXINT, 0, flags);
    properties[EDIT_MODE] = g_param_spec_boolean("edit-mode", NULL, NULL, false, flags);
    properties[FOLLOW] = g_param_spec_boolean("follow", NULL, NULL, true, flags);
    properties[METRONOME] = g_param_spec_boolean("metronome", NULL, NULL, false, flags);
    properties[REPEAT] = g_param_spec_boolean("repeat-pattern", NULL, NULL, false, flags);
    properties[MONO] = g_param_spec_boolean("mono", NULL, NULL, false, flags);
    properties[PLAYING] = g_param_spec_boolean("playing", NULL, NULL, false, G_PARAM_READABLE);
    g_object_class_install_properties(object, PROPERTIES, properties);

    for (Signal signal = CURSOR_MOVED; signal <= KEYS_CHANGED; signal++)
        signals[signal] = g_signal_new(plain_signals[signal], KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST,
                                       0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SONG_CHANGED] =
        g_signal_new("song-changed", KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    signals[NOTE] = g_signal_new("note", KILN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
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
    kiln_session_open_output(self);
    kiln_audio_load_song(self->audio, song);
    kiln_session_set_instrument(self, 0);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
