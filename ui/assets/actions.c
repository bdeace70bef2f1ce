/* Adding, changing and moving assets and folders, and which of the actions are enabled. */
#include "ui/assets/actions-private.h"

#include "core/base/i18n.h"
#include "core/edit/assets/folders.h"
#include "core/edit/assets/list.h"
#include "core/edit/instrument/fresh.h"
#include "core/edit/wave/fit.h"
#include "ui/window/action-table.h"

G_DEFINE_FINAL_TYPE(KilnAssetActions, kiln_asset_actions, G_TYPE_SIMPLE_ACTION_GROUP)

static void update(KilnAssetActions *self);

static const KilnSong *song_of(KilnAssetActions *self)
{
    return kiln_session_get_song(self->session);
}

static uint32_t current(KilnAssetActions *self)
{
    return (uint32_t)kiln_session_get_asset(self->session, self->kind);
}

static uint32_t count(KilnAssetActions *self)
{
    return kiln_count(kiln_assets(song_of(self), self->kind));
}

int32_t kiln_asset_actions_get_folder(KilnAssetActions *self)
{
    const KilnFolder *const *folders = song_of(self)->folders[self->kind];

    return (uint32_t)self->folder < kiln_count(folders) && *folders[self->folder]->name
               ? self->folder
               : KILN_NO_FOLDER;
}

void kiln_asset_actions_set_folder(KilnAssetActions *self, int32_t folder)
{
    if (folder == self->folder)
        return;
    self->folder = folder;
    update(self);
    g_signal_emit_by_name(self, "folder-chosen");
}

/* Adding */

/* Takes over `asset`. It goes into the chosen folder. */
static void add_asset(KilnAssetActions *self, const void *asset)
{
    g_autoptr(GError) error = NULL;
    kiln_auto(const KilnSong) song = kiln_edit_add_asset(song_of(self), self->kind, asset, &error);

    kiln_value_unref(asset);
    if (song)
        kiln_session_commit_assets(self->session, self->kind,
                                   kiln_edit_file_asset(song, self->kind, count(self),
                                                        kiln_asset_actions_get_folder(self)),
                                   _(self->traits->add));
    else
        kiln_session_tell(self->session, error->message);
}

static void add_instrument(KilnAssetActions *self, uint16_t type)
{
    KilnInstrument *instrument = kiln_instrument_new_fresh(type);
    g_autofree char *name = g_strdup_printf(_("Instrument %02X"), count(self));

    kiln_text_set(&instrument->name, name);
    add_asset(self, instrument);
}

static void add(KilnAssetActions *self)
{
    const uint32_t channel = kiln_session_get_cursor(self->session).channel;

    if (self->kind == KILN_ASSET_INSTRUMENT)
        add_instrument(self, kiln_song_channel(song_of(self), channel).group->instrument_type);
    else if (self->kind == KILN_ASSET_WAVETABLE)
        add_asset(self, kiln_wavetable_for_song(song_of(self)));
    else
        add_asset(self, kiln_sample_new());
}

static void add_type(KilnAssetActions *self, const char *number)
{
    guint64 type;

    if (g_ascii_string_to_unsigned(number, 10, 0, KILN_TYPE_LIMIT - 1, &type, NULL))
        add_instrument(self, (uint16_t)type);
}

static void duplicate(KilnAssetActions *self)
{
    g_autoptr(GError) error = NULL;
    const KilnSong *song =
        kiln_edit_duplicate_asset(song_of(self), self->kind, current(self), &error);

    if (song)
        kiln_session_commit_assets(self->session, self->kind, song, _(self->traits->duplicate));
    else
        kiln_session_tell(self->session, error->message);
}

static void ask_for_name(KilnAssetActions *self)
{
    g_signal_emit_by_name(self, "rename");
}

static void add_folder(KilnAssetActions *self)
{
    g_autoptr(GError) error = NULL;
    const KilnSong *song = kiln_edit_add_folder(song_of(self), self->kind, _("Folder"), &error);

    if (!song) {
        kiln_session_tell(self->session, error->message);
        return;
    }
    kiln_session_seal(self->session);
    kiln_session_commit(self->session, song, _("Add folder"), self);
    kiln_asset_actions_set_folder(self, (int32_t)kiln_count(song->folders[self->kind]) - 1);
    ask_for_name(self);
}

/* Changing */

/* A new folder and its first name are one step. */
void kiln_asset_actions_rename(KilnAssetActions *self, const char *name)
{
    const int32_t folder = kiln_asset_actions_get_folder(self);
    g_autoptr(GError) error = NULL;

    if (folder != KILN_NO_FOLDER) {
        const KilnSong *song =
            kiln_edit_rename_folder(song_of(self), self->kind, (uint32_t)folder, name, &error);

        if (song)
            kiln_session_commit(self->session, song, _("Rename folder"), self);
        else
            kiln_session_tell(self->session, error->message);
    } else if (count(self) > 0) {
        kiln_session_commit(self->session,
                            kiln_edit_rename_asset(song_of(self), self->kind, current(self), name),
                            _(self->traits->rename), NULL);
    }
    kiln_session_seal(self->session);
}

static void remove_chosen(KilnAssetActions *self)
{
    const int32_t folder = kiln_asset_actions_get_folder(self);

    kiln_asset_actions_set_folder(self, KILN_NO_FOLDER);
    if (folder != KILN_NO_FOLDER)
        kiln_session_commit(self->session,
                            kiln_edit_remove_folder(song_of(self), self->kind, (uint32_t)folder),
                            _("Remove folder"), NULL);
    else
        kiln_session_commit(self->session,
                            kiln_edit_remove_asset(song_of(self), self->kind, current(self)),
                            _(self->traits->remove), NULL);
}

void kiln_asset_actions_move(KilnAssetActions *self, int32_t folder, int32_t asset)
{
    const KilnSong *song = song_of(self);
    const int32_t chosen = kiln_asset_actions_get_folder(self);

    if (chosen != KILN_NO_FOLDER && folder != KILN_NO_FOLDER) {
        kiln_session_commit(
            self->session,
            kiln_edit_move_folder(song, self->kind, (uint32_t)chosen, (uint32_t)folder),
            _("Move folder"), NULL);
        kiln_asset_actions_set_folder(self, folder);
    } else if (chosen != KILN_NO_FOLDER || count(self) == 0) {
        return;
    } else if (folder != kiln_folder_of(song, self->kind, current(self))) {
        kiln_session_commit(self->session,
                            kiln_edit_file_asset(song, self->kind, current(self), folder),
                            _("Move to folder"), NULL);
    } else if (asset >= 0) {
        kiln_session_commit(self->session,
                            kiln_edit_move_asset(song, self->kind, current(self), (uint32_t)asset),
                            _(self->traits->move), NULL);
        kiln_session_set_asset(self->session, self->kind, asset);
    }
}

/* The next folder in a direction, or the next asset of the same folder; -1 if there is none. */
static int32_t neighbour(KilnAssetActions *self, int32_t direction)
{
    const KilnSong *song = song_of(self);
    const KilnFolder *const *folders = song->folders[self->kind];
    const int32_t folder = kiln_asset_actions_get_folder(self);

    if (folder != KILN_NO_FOLDER) {
        for (int32_t i = folder + direction; (uint32_t)i < kiln_count(folders); i += direction)
            if (*folders[i]->name)
                return i;
        return -1;
    }

    const int32_t home = kiln_folder_of(song, self->kind, current(self));

    for (int32_t i = (int32_t)current(self) + direction; (uint32_t)i < count(self); i += direction)
        if (kiln_folder_of(song, self->kind, (uint32_t)i) == home)
            return i;
    return -1;
}

static void move_by(KilnAssetActions *self, int32_t direction)
{
    if (kiln_asset_actions_get_folder(self) != KILN_NO_FOLDER)
        kiln_asset_actions_move(self, neighbour(self, direction), -1);
    else
        kiln_asset_actions_move(self, kiln_folder_of(song_of(self), self->kind, current(self)),
                                neighbour(self, direction));
}

static void move_up(KilnAssetActions *self)
{
    move_by(self, -1);
}

static void move_down(KilnAssetActions *self)
{
    move_by(self, 1);
}

static void move_to_folder(KilnAssetActions *self, const char *number)
{
    const int64_t last = (int64_t)kiln_count(song_of(self)->folders[self->kind]) - 1;
    gint64 folder;

    if (g_ascii_string_to_signed(number, 10, KILN_NO_FOLDER, last, &folder, NULL))
        kiln_asset_actions_move(self, (int32_t)folder, -1);
}

static void edit(KilnAssetActions *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.show-page", "s", self->traits->page);
}

/* The object */

static void update(KilnAssetActions *self)
{
    const KilnSong *song = song_of(self);
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    /* A lone file is what it is for good; only an instrument's own assets come and go. */
    const bool open = song->subsongs ? kiln_asset_limit(song, self->kind) > 0
                                     : song->instruments && self->kind != KILN_ASSET_INSTRUMENT;
    const bool named = !dialect->plain_instruments;

    if (self->last_current != (int32_t)current(self)) {
        self->last_current = (int32_t)current(self);
        kiln_asset_actions_set_folder(self, KILN_NO_FOLDER);
    }

    const bool on_folder = kiln_asset_actions_get_folder(self) != KILN_NO_FOLDER;
    const bool on_asset = !on_folder && self->last_current >= 0;
    const struct {
        const char *name;
        bool enabled;
    } states[] = {
        { "add", open },
        { "add-type",
          open && named && !dialect->sample_instruments && self->kind == KILN_ASSET_INSTRUMENT },
        { "add-folder", kiln_song_takes_folders(song) },
        { "duplicate", open && on_asset },
        { "remove", open && (on_asset || on_folder) },
        { "rename", named && (on_asset || on_folder) },
        { "move-up", open && neighbour(self, -1) >= 0 },
        { "move-down", open && neighbour(self, 1) >= 0 },
        { "move-to-folder", on_asset && song->folders[self->kind] },
        { "edit", on_asset },
        { "import", open && named },
        { "export", named && self->last_current >= 0 },
        { "export-all", named && count(self) > 0 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(states); i++)
        kiln_action_enable(self, states[i].name, states[i].enabled);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_ASSET_ACTIONS(object)->session);
    G_OBJECT_CLASS(kiln_asset_actions_parent_class)->finalize(object);
}

static void kiln_asset_actions_class_init(KilnAssetActionsClass *class)
{
    static const char *const signals[] = { "folder-chosen", "rename" };

    G_OBJECT_CLASS(class)->finalize = finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], KILN_TYPE_ASSET_ACTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void kiln_asset_actions_init(KilnAssetActions *self)
{
    static const KilnAction actions[] = {
        { "add", .run = G_CALLBACK(add) },
        { "add-type", .run_with = G_CALLBACK(add_type) },
        { "add-folder", .run = G_CALLBACK(add_folder) },
        { "duplicate", .run = G_CALLBACK(duplicate) },
        { "remove", .run = G_CALLBACK(remove_chosen) },
        { "rename", .run = G_CALLBACK(ask_for_name) },
        { "move-up", .run = G_CALLBACK(move_up) },
        { "move-down", .run = G_CALLBACK(move_down) },
        { "move-to-folder", .run_with = G_CALLBACK(move_to_folder) },
        { "edit", .run = G_CALLBACK(edit) },
        { "import", .run = G_CALLBACK(kiln_asset_actions_import) },
        { "export", .run = G_CALLBACK(kiln_asset_actions_export) },
        { "export-all", .run = G_CALLBACK(kiln_asset_actions_export_all) },
    };

    self->folder = KILN_NO_FOLDER;
    kiln_actions_add(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}

/* GTK 4.8 keeps a window's action groups after the window has gone. */
static void leave_window(GtkWidget *window, KilnAssetActions *self)
{
    gtk_widget_insert_action_group(window, self->traits->group, NULL);
}

KilnAssetActions *kiln_asset_actions_of(KilnWindow *window, KilnAssetKind kind)
{
    const KilnAssetTraits *traits = kiln_asset_traits(kind);
    KilnAssetActions *self = g_object_get_data(G_OBJECT(window), traits->group);

    if (self)
        return self;
    self = g_object_new(KILN_TYPE_ASSET_ACTIONS, NULL);
    self->window = window;
    self->session = g_object_ref(kiln_window_get_session(window));
    self->kind = kind;
    self->traits = traits;
    g_object_set_data_full(G_OBJECT(window), traits->group, self, g_object_unref);
    gtk_widget_insert_action_group(GTK_WIDGET(window), traits->group, G_ACTION_GROUP(self));
    g_signal_connect(window, "unrealize", G_CALLBACK(leave_window), self);
    kiln_session_watch(self->session, KILN_ASSET_SIGNALS, G_CALLBACK(update), self);
    return self;
}
