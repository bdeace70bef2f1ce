#include "core/edit/document.h"

/* The oldest steps are forgotten when the history holds more than this. The newest never is. */
static const size_t default_history_limit = (size_t)256 << 20;

/* For its name, its link, and what the allocator adds to each of the values on an edit's path. */
enum { STEP_OVERHEAD = 320 };

/* A step, and the song on its far side: before it in the past, after it in the future. */
typedef struct {
    const KilnSong *song;
    char *name;
    KilnCursor before, after;
    size_t cost;
} Entry;

enum { PROP_MODIFIED = 1, PROP_CAN_UNDO, PROP_CAN_REDO, PROPS };

struct _KilnDocument {
    GObject parent;
    const KilnSong *song, *saved;
    GQueue past, future; /* of Entry, the nearest at the head */
    size_t history_size, history_limit;
    const void *merge_key;
    bool flags[PROPS]; /* by property, as last notified */
};

G_DEFINE_FINAL_TYPE(KilnDocument, kiln_document, G_TYPE_OBJECT)

static GParamSpec *properties[PROPS];
static guint changed_signal;

static void forget(KilnDocument *self, Entry *entry)
{
    self->history_size -= entry->cost;
    kiln_value_unref(entry->song);
    g_free(entry->name);
    g_free(entry);
}

static void forget_all(KilnDocument *self, GQueue *entries)
{
    while (!g_queue_is_empty(entries))
        forget(self, g_queue_pop_head(entries));
}

static void update_cost(KilnDocument *self, Entry *entry, const KilnSong *neighbour)
{
    self->history_size -= entry->cost;
    entry->cost = sizeof *entry + STEP_OVERHEAD + kiln_value_unshared_size(entry->song, neighbour);
    self->history_size += entry->cost;
}

static void update_flags(KilnDocument *self)
{
    const bool flags[PROPS] = {
        [PROP_MODIFIED] = !kiln_value_equal(self->song, self->saved),
        [PROP_CAN_UNDO] = !g_queue_is_empty(&self->past),
        [PROP_CAN_REDO] = !g_queue_is_empty(&self->future),
    };

    for (size_t id = PROP_MODIFIED; id < PROPS; id++) {
        if (flags[id] != self->flags[id]) {
            self->flags[id] = flags[id];
            g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
        }
    }
}

/* Takes over `song`. */
static void publish(KilnDocument *self, const KilnSong *song)
{
    kiln_auto(const KilnSong) old_song = self->song;
    kiln_auto(const KilnSong) new_song = KILN_REF(song);

    self->song = song;
    g_object_freeze_notify(G_OBJECT(self));
    update_flags(self);
    g_signal_emit(self, changed_signal, 0, old_song, new_song);
    g_object_thaw_notify(G_OBJECT(self));
}

KilnDocument *kiln_document_new(const KilnSong *song)
{
    KilnDocument *self = g_object_new(KILN_TYPE_DOCUMENT, NULL);

    self->song = KILN_REF(song);
    self->saved = KILN_REF(song);
    return self;
}

const KilnSong *kiln_document_get_song(KilnDocument *self)
{
    return self->song;
}

static Entry *begin_step(KilnDocument *self, const KilnStep *step)
{
    Entry *entry = g_new0(Entry, 1);

    entry->song = KILN_REF(self->song);
    entry->name = g_strdup(step->name);
    entry->before = step->before;
    g_queue_push_head(&self->past, entry);
    return entry;
}

void kiln_document_commit(KilnDocument *self, const KilnSong *song, const KilnStep *step)
{
    if (kiln_value_equal(song, self->song)) {
        kiln_value_unref(song);
        return;
    }

    const bool merges = step->merge_key && step->merge_key == self->merge_key;
    Entry *entry = merges ? g_queue_peek_head(&self->past) : begin_step(self, step);

    forget_all(self, &self->future);
    entry->after = step->after;
    update_cost(self, entry, song);
    self->merge_key = step->merge_key;
    /* A run of edits that has come back to its start is no step. */
    if (merges && kiln_value_equal(entry->song, song)) {
        forget(self, g_queue_pop_head(&self->past));
        kiln_document_seal(self);
    }
    while (self->history_size > self->history_limit && self->past.length > 1)
        forget(self, g_queue_pop_tail(&self->past));
    publish(self, song);
}

void kiln_document_seal(KilnDocument *self)
{
    self->merge_key = NULL;
}

static bool travel(KilnDocument *self, GQueue *from, GQueue *to, KilnCursor *cursor)
{
    Entry *entry = g_queue_pop_head(from);

    if (!entry)
        return false;

    const KilnSong *song = entry->song;

    entry->song = KILN_REF(self->song);
    update_cost(self, entry, song);
    g_queue_push_head(to, entry);
    if (cursor)
        *cursor = from == &self->past ? entry->before : entry->after;
    kiln_document_seal(self);
    publish(self, song);
    return true;
}

bool kiln_document_undo(KilnDocument *self, KilnCursor *cursor)
{
    return travel(self, &self->past, &self->future, cursor);
}

bool kiln_document_redo(KilnDocument *self, KilnCursor *cursor)
{
    return travel(self, &self->future, &self->past, cursor);
}

static const char *nearest_name(GQueue *entries)
{
    const Entry *entry = g_queue_peek_head(entries);

    return entry ? entry->name : NULL;
}

const char *kiln_document_get_undo_name(KilnDocument *self)
{
    return nearest_name(&self->past);
}

const char *kiln_document_get_redo_name(KilnDocument *self)
{
    return nearest_name(&self->future);
}

GPtrArray *kiln_document_list_steps(KilnDocument *self, guint most, guint *done)
{
    GPtrArray *names = g_ptr_array_new();

    *done = MIN(most, self->past.length);
    for (GList *link = *done ? g_queue_peek_nth_link(&self->past, *done - 1) : NULL; link;
         link = link->prev)
        g_ptr_array_add(names, ((Entry *)link->data)->name);
    for (GList *link = self->future.head; link && names->len < *done + most; link = link->next)
        g_ptr_array_add(names, ((Entry *)link->data)->name);
    return names;
}

void kiln_document_set_history_limit(KilnDocument *self, size_t bytes)
{
    self->history_limit = bytes;
}

bool kiln_document_is_modified(KilnDocument *self)
{
    return self->flags[PROP_MODIFIED];
}

void kiln_document_mark_saved(KilnDocument *self, const KilnSong *song)
{
    KILN_TAKE(&self->saved, KILN_REF(song));
    /* Undo must be able to come back to what is on the disk. */
    kiln_document_seal(self);
    update_flags(self);
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_boolean(value, KILN_DOCUMENT(object)->flags[id]);
}

static void finalize(GObject *object)
{
    KilnDocument *self = KILN_DOCUMENT(object);

    forget_all(self, &self->past);
    forget_all(self, &self->future);
    kiln_value_unref(self->song);
    kiln_value_unref(self->saved);
    G_OBJECT_CLASS(kiln_document_parent_class)->finalize(object);
}

static void kiln_document_class_init(KilnDocumentClass *klass)
{
    static const char *const names[PROPS] = { NULL, "modified", "can-undo", "can-redo" };
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->get_property = get_property;
    object_class->finalize = finalize;
    for (size_t id = PROP_MODIFIED; id < PROPS; id++)
        properties[id] = g_param_spec_boolean(names[id], NULL, NULL, FALSE,
                                              G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_properties(object_class, PROPS, properties);
    changed_signal = g_signal_new("changed", KILN_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
}

static void kiln_document_init(KilnDocument *self)
{
    self->history_limit = default_history_limit;
}
