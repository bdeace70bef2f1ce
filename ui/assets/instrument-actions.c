#include "ui/assets/instrument-actions.h"

#include "core/base/i18n.h"
#include "core/edit/assets.h"
#include "core/instrument/type.h"
#include "ui/window/action-table.h"
#include "ui/window/dialogs.h"
#include "ui/window/panels.h"
#include "ui/window/recent.h"
#include "ui/window/transfer.h"

struct _KilnInstrumentActions {
    GObject parent;
    KilnSession *session;
    GtkWindow *window; /* outlives this */
    GActionMap *map;
};

G_DEFINE_FINAL_TYPE(KilnInstrumentActions, kiln_instrument_actions, G_TYPE_OBJECT)

static const KilnSong *song_of(KilnInstrumentActions *self)
{
    return kiln_session_get_song(self->session);
}

static uint32_t current(KilnInstrumentActions *self)
{
    return (uint32_t)kiln_session_get_instrument(self->session);
}

/* Commits an edit that added instruments and chooses the first, or tells why it failed. */
static void commit_addition(KilnInstrumentActions *self, const KilnSong *song, const char *name,
                            GError *const *error)
{
    const uint32_t first = kiln_count(song_of(self)->instruments);

    if (!song) {
        kiln_session_tell(self->session, (*error)->message);
        return;
    }
    kiln_session_commit(self->session, song, name, NULL);
    kiln_session_set_instrument(self->session, (int32_t)first);
}

static void add_of_type(KilnInstrumentActions *self, uint16_t type)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(type);
    g_autofree char *name =
        g_strdup_printf(_("Instrument %02X"), kiln_count(song_of(self)->instruments));
    g_autoptr(GError) error = NULL;

    kiln_text_set(&instrument->name, name);
    commit_addition(self, kiln_edit_add_instrument(song_of(self), instrument, &error),
                    _("Add instrument"), &error);
}

static void add_for_channel(KilnInstrumentActions *self)
{
    const uint32_t channel = kiln_session_get_cursor(self->session).channel;

    add_of_type(self, kiln_song_channel(song_of(self), channel).group->instrument_type);
}

static void add_type(KilnInstrumentActions *self, const char *number)
{
    guint64 type;

    if (g_ascii_string_to_unsigned(number, 10, 0, KILN_TYPE_LIMIT - 1, &type, NULL))
        add_of_type(self, (uint16_t)type);
}

static void duplicate(KilnInstrumentActions *self)
{
    g_autoptr(GError) error = NULL;

    commit_addition(self, kiln_edit_duplicate_instrument(song_of(self), current(self), &error),
                    _("Duplicate instrument"), &error);
}

static void remove_current(KilnInstrumentActions *self)
{
    kiln_session_commit(self->session, kiln_edit_remove_instrument(song_of(self), current(self)),
                        _("Remove instrument"), NULL);
}

static void move_to(KilnInstrumentActions *self, uint32_t to)
{
    kiln_session_commit(self->session, kiln_edit_move_instrument(song_of(self), current(self), to),
                        _("Move instrument"), NULL);
    kiln_session_set_instrument(self->session, (int32_t)to);
}

static void move_up(KilnInstrumentActions *self)
{
    move_to(self, current(self) - 1);
}

static void move_down(KilnInstrumentActions *self)
{
    move_to(self, current(self) + 1);
}

static void edit(KilnInstrumentActions *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.show-page", "s", "instrument");
}

static void import_loaded(gpointer data, GFile *file, const KilnLoaded *loaded)
{
    KilnInstrumentActions *self = data;
    g_autoptr(GError) error = NULL;

    if (loaded->format->content != KILN_CONTENT_INSTRUMENT) {
        kiln_report(self->window, _("Could Not Import “%s”"), file,
                    _("It is not an instrument file."));
        return;
    }
    commit_addition(self, kiln_edit_import_instruments(song_of(self), loaded->song, &error),
                    _("Import instrument"), &error);
}

static void import_chosen(gpointer data, GFile *file)
{
    KilnInstrumentActions *self = data;

    if (file)
        kiln_load(self->window, file, import_loaded, self);
}

static void export_chosen(gpointer data, GFile *file)
{
    KilnInstrumentActions *self = data;

    if (!file || !song_of(self)->instruments)
        return;

    kiln_auto(const KilnSong) alone = kiln_format_lone_instrument(song_of(self), current(self));

    kiln_store(&(KilnStore){ .parent = self->window, .song = alone, .file = file });
}

static void choose_file(KilnInstrumentActions *self, const char *title, const char *name,
                        void (*chosen)(gpointer, GFile *))
{
    g_autoptr(GFile) newest = kiln_recent_newest();

    kiln_choose_file(&(KilnFileChoice){ self->window, title, 1 << KILN_CONTENT_INSTRUMENT, newest,
                                        name, chosen, self });
}

static void import(KilnInstrumentActions *self)
{
    const KilnPanels *panels = kiln_panels(song_of(self)->dialect);

    if (panels->import_instrument)
        panels->import_instrument(self->window);
    else
        choose_file(self, _("Import Instrument"), NULL, import_chosen);
}

static void export(KilnInstrumentActions *self)
{
    g_autofree char *own = kiln_text_to_utf8(song_of(self)->instruments[current(self)]->name);
    g_autofree char *name = g_strconcat(*own ? own : _("Untitled"), ".fui", NULL);

    choose_file(self, _("Export Instrument"), name, export_chosen);
}

static void update_enabled(KilnInstrumentActions *self)
{
    static const char *const need_one[] = { "duplicate", "remove", "edit" };
    const int32_t count = (int32_t)kiln_count(song_of(self)->instruments);
    const int32_t index = kiln_session_get_instrument(self->session);
    const bool plain = kiln_dialect(song_of(self)->dialect)->plain_instruments;
    const bool typed = !plain && !kiln_dialect(song_of(self)->dialect)->sample_instruments;

    for (size_t i = 0; i < G_N_ELEMENTS(need_one); i++)
        kiln_action_enable(self->map, need_one[i], count > 0);
    kiln_action_enable(self->map, "add-type", typed);
    kiln_action_enable(self->map, "import", !plain);
    kiln_action_enable(self->map, "export", count > 0 && typed);
    kiln_action_enable(self->map, "move-up", index > 0);
    kiln_action_enable(self->map, "move-down", index + 1 < count);
}

static void finalize(GObject *object)
{
    KilnInstrumentActions *self = KILN_INSTRUMENT_ACTIONS(object);

    g_object_unref(self->session);
    g_object_unref(self->map);
    G_OBJECT_CLASS(kiln_instrument_actions_parent_class)->finalize(object);
}

static void kiln_instrument_actions_class_init(KilnInstrumentActionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kiln_instrument_actions_init(KilnInstrumentActions *self G_GNUC_UNUSED)
{
}

KilnInstrumentActions *kiln_instrument_actions_new(KilnSession *session, GtkWindow *window,
                                                   GActionMap *map)
{
    static const KilnAction actions[] = {
        { "add", .run = G_CALLBACK(add_for_channel) },
        { "add-type", .run_with = G_CALLBACK(add_type) },
        { "duplicate", .run = G_CALLBACK(duplicate) },
        { "remove", .run = G_CALLBACK(remove_current) },
        { "move-up", .run = G_CALLBACK(move_up) },
        { "move-down", .run = G_CALLBACK(move_down) },
        { "edit", .run = G_CALLBACK(edit) },
        { "import", .run = G_CALLBACK(import) },
        { "export", .run = G_CALLBACK(export) },
    };
    KilnInstrumentActions *self = g_object_new(KILN_TYPE_INSTRUMENT_ACTIONS, NULL);

    self->session = g_object_ref(session);
    self->window = window;
    self->map = g_object_ref(map);
    kiln_actions_add(map, actions, G_N_ELEMENTS(actions), self);
    kiln_session_watch(session, "song-changed notify::instrument", G_CALLBACK(update_enabled),
                       self);
    return self;
}

static int compare_type_names(const void *a, const void *b)
{
    return g_utf8_collate(_(kiln_instrument_type(*(const uint16_t *)a)->name),
                          _(kiln_instrument_type(*(const uint16_t *)b)->name));
}

GMenuModel *kiln_instrument_type_menu_new(const KilnSong *song)
{
    GMenu *menu = g_menu_new();
    g_autoptr(GMenu) others = g_menu_new();
    bool used[UINT8_MAX + 1] = { false };
    uint16_t types[KILN_TYPE_LIMIT];
    size_t count = 0;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        const KilnChannelGroup *group = kiln_song_channel(song, channel).group;

        used[group->instrument_type] = true;
        used[KILN_TYPE_SAMPLE] |= group->takes_samples;
    }
    for (uint16_t type = 0; type < (uint16_t)KILN_TYPE_LIMIT; type++)
        if (kiln_instrument_type(type)->name)
            types[count++] = type;
    qsort(types, count, sizeof *types, compare_type_names);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *action = g_strdup_printf("instruments.add-type::%u", types[i]);

        g_menu_append(used[types[i]] ? menu : others, _(kiln_instrument_type(types[i])->name),
                      action);
    }
    g_menu_append_submenu(menu, _("For _Other Chips"), G_MENU_MODEL(others));
    return G_MENU_MODEL(menu);
}
