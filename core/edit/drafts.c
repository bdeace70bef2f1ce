#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for flock() */
#include "core/edit/drafts.h"

#include "core/base/file.h"
#include "core/base/value-image.h"
#include "core/format/furnace/furnace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

enum { PRIVATE = 0700 };

static const char note_name[] = "draft.ini", image_name[] = "exact.image", group[] = "Draft";

struct KilnDraft {
    char *folder; /* NULL while nothing is on the disk */
    int lock;
    char *song_name;
    KilnDraftNote note;
};

static const struct {
    const char *key;
    size_t offset;
} texts[] = {
    { "Name", offsetof(KilnDraftNote, name) },
    { "Original", offsetof(KilnDraftNote, uri) },
    { "Format", offsetof(KilnDraftNote, format) },
    { "Stamp", offsetof(KilnDraftNote, stamp) },
};

static char **text_of(const KilnDraftNote *note, size_t index)
{
    return G_STRUCT_MEMBER_P(note, texts[index].offset);
}

void kiln_draft_note_clear(KilnDraftNote *note)
{
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_clear_pointer(text_of(note, i), g_free);
}

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "kiln", "drafts", NULL);
}

KilnDraft *kiln_draft_new(void)
{
    KilnDraft *draft = g_new0(KilnDraft, 1);

    draft->lock = -1;
    return draft;
}

static void let_go(KilnDraft *draft)
{
    if (draft->lock >= 0)
        g_close(draft->lock, NULL);
    draft->lock = -1;
    g_clear_pointer(&draft->folder, g_free);
    g_clear_pointer(&draft->song_name, g_free);
}

void kiln_draft_free(KilnDraft *draft)
{
    if (!draft)
        return;
    let_go(draft);
    kiln_draft_note_clear(&draft->note);
    g_free(draft);
}

/* False if another holds it. A file system without locks cannot tell, which counts as free. */
static bool take_hold(KilnDraft *draft, const char *folder)
{
    draft->folder = g_strdup(folder);
    draft->lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return draft->lock >= 0 && (flock(draft->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

static bool make_folder(KilnDraft *draft, GError **error)
{
    g_autofree char *parent = drafts_folder();
    g_autofree char *folder = g_build_filename(parent, "XXXXXX", NULL);

    if (draft->folder && g_file_test(draft->folder, G_FILE_TEST_IS_DIR))
        return true;
    let_go(draft);
    if (g_mkdir_with_parents(parent, PRIVATE) == 0 && g_mkdtemp(folder) && take_hold(draft, folder))
        return true;
    g_set_error_literal(error, G_FILE_ERROR, (gint)g_file_error_from_errno(errno),
                        g_strerror(errno));
    let_go(draft);
    return false;
}

/* With NULL content, removes the file. */
static bool store(const KilnDraft *draft, const char *name, GBytes *content, GError **error)
{
    g_autofree char *path = g_build_filename(draft->folder, name, NULL);

    if (!content)
        g_remove(path);
    return !content || kiln_file_write(path, content, error);
}

static bool write_note(const KilnDraft *draft, const KilnDraftNote *note, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    gsize size = 0;

    g_key_file_set_int64(file, group, "Time", note->time);
    if (draft->song_name)
        g_key_file_set_string(file, group, "Song", draft->song_name);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (*text_of(note, i))
            g_key_file_set_string(file, group, texts[i].key, *text_of(note, i));

    char *text = g_key_file_to_data(file, &size, NULL);
    g_autoptr(GBytes) content = g_bytes_new_take(text, size);

    return store(draft, note_name, content, error);
}

static const KilnFormat *format_for(const KilnSong *song)
{
    const KilnFormat *usual = kiln_format_for_song(song);

    return usual == &kiln_format_fur && song->rules > KILN_RULES_STABLE ? &kiln_format_fur_next
                                                                        : usual;
}

bool kiln_draft_write(KilnDraft *draft, const KilnSong *song, const KilnDraftNote *note,
                      GError **error)
{
    const KilnFormat *format = format_for(song);
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) refusal = NULL;
    g_autoptr(GBytes) content = format->write(song, losses, &refusal);
    g_autoptr(GBytes) image = !content || losses->len > 0 ? kiln_value_to_image(song) : NULL;
    g_autofree char *name = g_strconcat("song.", format->extension, NULL);

    if (!content && !image) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    if (!make_folder(draft, error) || (content && !store(draft, name, content, error)) ||
        !store(draft, image_name, image, error))
        return false;
    if (content) {
        g_free(draft->song_name);
        draft->song_name = g_steal_pointer(&name);
    }
    return write_note(draft, note, error);
}

void kiln_draft_discard(KilnDraft *draft)
{
    g_autoptr(GDir) files = draft->folder ? g_dir_open(draft->folder, 0, NULL) : NULL;

    if (files) {
        store(draft, note_name, NULL, NULL);
        for (const char *name; (name = g_dir_read_name(files));)
            store(draft, name, NULL, NULL);
        g_rmdir(draft->folder);
    }
    let_go(draft);
}

static bool read_note(KilnDraft *draft)
{
    g_autofree char *path = g_build_filename(draft->folder, note_name, NULL);
    g_autoptr(GKeyFile) file = g_key_file_new();

    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return false;
    draft->song_name = g_key_file_get_string(file, group, "Song", NULL);
    draft->note.time = g_key_file_get_int64(file, group, "Time", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        *text_of(&draft->note, i) = g_key_file_get_string(file, group, texts[i].key, NULL);
    return true;
}

/* A crash may have come between the first song and its note. */
static bool find_song(KilnDraft *draft)
{
    g_autoptr(GDir) files = g_dir_open(draft->folder, 0, NULL);

    for (const char *name; files && !draft->song_name && (name = g_dir_read_name(files));)
        if (g_str_has_prefix(name, "song."))
            draft->song_name = g_strdup(name);
    return draft->song_name != NULL;
}

GPtrArray *kiln_drafts_left_behind(void)
{
    g_autofree char *parent = drafts_folder();
    g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)kiln_draft_free);

    for (const char *name; folders && (name = g_dir_read_name(folders));) {
        g_autofree char *folder = g_build_filename(parent, name, NULL);
        KilnDraft *draft = kiln_draft_new();

        if (take_hold(draft, folder) && (read_note(draft) || find_song(draft)))
            g_ptr_array_add(drafts, draft);
        else
            kiln_draft_free(draft);
    }
    return drafts;
}

const KilnDraftNote *kiln_draft_note(const KilnDraft *draft)
{
    return &draft->note;
}

const KilnSong *kiln_draft_read(const KilnDraft *draft, GError **error)
{
    g_autoptr(GFile) file = g_file_new_build_filename(draft->folder, image_name, NULL);
    g_autoptr(GBytes) image = g_file_load_bytes(file, NULL, NULL, NULL);
    const KilnSong *exact = image ? kiln_value_from_image(image) : NULL;
    g_autofree char *path =
        g_build_filename(draft->folder, draft->song_name ? draft->song_name : "song", NULL);
    KilnLoaded loaded = { 0 };

    if (exact || kiln_format_load(path, &loaded, error))
        return exact ? exact : loaded.song;
    g_prefix_error(error, "%s: ", path);
    return NULL;
}
