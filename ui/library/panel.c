#include "ui/library/panel.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/instrument/type.h"
#include "ui/application.h"
#include "ui/assets/kinds.h"
#include "ui/commands.h"
#include "ui/library/entries.h"
#include "ui/library/folders.h"
#include "ui/widgets/tab-stop.h"
#include "ui/window/transfer.h"

/* The rows of the filter. The types follow them. */
enum { ALL_TYPES, SONG_TYPES, FIRST_TYPE };

struct _KilnLibraryPanel {
    AdwBin parent;
    KilnSession *session;
    GtkEditable *search;
    GtkDropDown *types;
    GtkWidget *scroller;
    GtkListView *list;
    GtkLabel *count;
    GMenu *folders_menu;
    GtkEventControllerFocus *focus;
    GtkFilter *filter;
    GtkSingleSelection *selection;

    GStrv words;
    uint16_t type_rows[KILN_TYPE_LIMIT];
    bool wanted[KILN_TYPE_LIMIT];
    const KilnSong *chosen; /* the selected instrument by itself, once its file is read */
    bool add_when_read;
    bool has_keys;
};

G_DEFINE_FINAL_TYPE(KilnLibraryPanel, kiln_library_panel, ADW_TYPE_BIN)

/* Filtering */

static gboolean matches(gpointer item, gpointer data)
{
    const KilnLibraryPanel *self = data;
    const KilnLibraryEntry *entry = item;

    return entry->type < KILN_TYPE_LIMIT && self->wanted[entry->type] &&
           kiln_library_entry_matches(entry, (const char *const *)self->words);
}

static void update_filter(KilnLibraryPanel *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const guint row = gtk_drop_down_get_selected(self->types);

    for (uint16_t type = 0; type < (uint16_t)KILN_TYPE_LIMIT; type++)
        self->wanted[type] =
            row == ALL_TYPES || (row >= FIRST_TYPE && self->type_rows[row - FIRST_TYPE] == type);
    if (row == SONG_TYPES)
        kiln_song_mark_types(song, self->wanted);
    g_strfreev(self->words);
    self->words = kiln_library_words(gtk_editable_get_text(self->search));
    gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
}

static void follow_chips(KilnLibraryPanel *self, const KilnSong *old_song, const KilnSong *new_song)
{
    if (old_song->chips != new_song->chips)
        update_filter(self);
}

static void update_count(KilnLibraryPanel *self)
{
    const guint count = g_list_model_get_n_items(G_LIST_MODEL(self->selection));
    g_autofree char *text =
        g_strdup_printf(ngettext("%u instrument", "%u instruments", count), count);

    gtk_label_set_text(self->count, text);
    gtk_widget_set_visible(self->scroller, count > 0);
}

static void list_types(KilnLibraryPanel *self)
{
    g_autoptr(GtkStringList) names =
        gtk_string_list_new((const char *[]){ _("All Types"), _("For This Song"), NULL });
    const size_t count = kiln_instrument_types_by_name(self->type_rows);

    for (size_t i = 0; i < count; i++)
        gtk_string_list_take(names, kiln_instrument_type_name(self->type_rows[i]));
    gtk_drop_down_set_model(self->types, G_LIST_MODEL(names));
}

/* Trying and adding */

/* The keys play the selected instrument for as long as the focus is in the panel. */
static void lend_keys(KilnLibraryPanel *self)
{
    const bool had_keys = self->has_keys;

    if (!self->session)
        return;
    self->has_keys = self->chosen && gtk_event_controller_focus_contains_focus(self->focus);
    if (self->has_keys) {
        kiln_session_set_guest(self->session, self->chosen, 0);
    } else if (had_keys) {
        kiln_session_set_guest(self->session, NULL, -1);
        /* At this a Wave or Sample page that is in view takes the keys back. */
        g_object_notify(G_OBJECT(self->session), "instrument");
    }
}

static void add(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnLibraryPanel *self = KILN_LIBRARY_PANEL(widget);
    g_autoptr(GError) error = NULL;

    self->add_when_read = !self->chosen;
    if (!self->chosen)
        return;

    const KilnSong *song = kiln_edit_import_assets(kiln_session_get_song(self->session),
                                                   KILN_ASSET_INSTRUMENT, self->chosen, &error);
    g_autofree char *name = kiln_text_to_utf8(self->chosen->instruments[0]->name);
    g_autofree char *report = g_strdup_printf(_("Added “%s”"), name);

    if (song)
        kiln_session_commit_assets(self->session, KILN_ASSET_INSTRUMENT, song, _("Add instrument"));
    lend_keys(self); /* which the new current instrument took */
    kiln_session_tell(self->session, song ? report : error->message);
}

static void on_read(gpointer data, GFile *file, const KilnLoaded *loaded)
{
    KilnLibraryPanel *self = data;
    const KilnLibraryEntry *entry =
        self->session ? gtk_single_selection_get_selected_item(self->selection) : NULL;

    if (!entry || g_strcmp0(entry->path, g_file_peek_path(file)) != 0)
        return;
    if (entry->index >= kiln_count(loaded->song->instruments)) {
        kiln_library_refresh(); /* the file has changed */
        return;
    }
    KILN_TAKE(&self->chosen, kiln_format_lone_instrument(loaded->song, entry->index));
    lend_keys(self);
    if (self->add_when_read)
        add(GTK_WIDGET(self), 0);
}

static void on_selected(KilnLibraryPanel *self)
{
    const KilnLibraryEntry *entry = gtk_single_selection_get_selected_item(self->selection);
    g_autoptr(GFile) file = entry && entry->path ? g_file_new_for_path(entry->path) : NULL;

    self->add_when_read = false;
    KILN_TAKE(&self->chosen, entry && entry->preset ? kiln_preset_make(entry->preset) : NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "library.add", entry != NULL);
    if (file)
        kiln_load(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), file, on_read, self);
    else
        lend_keys(self);
}

static void on_activated(GtkWidget *self)
{
    add(self, 0);
}

/* From the search field, where the letters would be text and not notes. */
static void enter_list(KilnLibraryPanel *self)
{
    if (!gtk_single_selection_get_selected_item(self->selection))
        gtk_single_selection_set_selected(self->selection, 0);
    gtk_widget_child_focus(GTK_WIDGET(self->list), GTK_DIR_TAB_FORWARD);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(KILN_LIBRARY_PANEL(widget)->search));
}

static void search(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    grab_focus(widget);
}

static void add_folder(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_library_add_folder(widget);
}

static void refresh(GtkWidget *widget G_GNUC_UNUSED, int32_t amount G_GNUC_UNUSED)
{
    kiln_library_refresh();
}

static const KilnCommand rows[] = {
    { "library.add", "Insert KP_Insert <Control>Return", add, .title = N_("Add to the Song") },
    { "library.search", "<Control>f", search, .title = N_("Search") },
    { "library.add-folder", "", add_folder, .title = N_("Add a Folder…") },
    { "library.refresh", "", refresh, .title = N_("Read the Folders Again") },
};

static const KilnCommands commands = KILN_TABLE(rows);

static void activate(GtkWidget *widget, const char *name, GVariant *parameter)
{
    if (parameter)
        kiln_library_remove_folder(widget, g_variant_get_string(parameter, NULL));
    else
        kiln_commands_run(commands, name, widget, KILN_LIBRARY_PANEL(widget)->session);
}

/* The widget */

static void set_up_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    for (int line = 0; line < 2; line++)
        gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                  PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
    gtk_widget_set_css_classes(gtk_widget_get_last_child(box),
                               (const char *[]){ "dim-label", "caption", NULL });
    gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
    gtk_list_item_set_child(item, box);
}

static void bind_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    const KilnLibraryEntry *entry = gtk_list_item_get_item(item);
    GtkWidget *box = gtk_list_item_get_child(item);

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(box)), entry->name);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), entry->detail);
}

static void dispose(GObject *object)
{
    KilnLibraryPanel *self = KILN_LIBRARY_PANEL(object);

    if (self->selection) {
        g_signal_handlers_disconnect_by_data(self->selection, self);
        gtk_single_selection_set_model(self->selection, NULL);
    }
    g_clear_object(&self->selection);
    g_clear_object(&self->session);
    g_clear_pointer(&self->words, g_strfreev);
    KILN_TAKE(&self->chosen, NULL);
    G_OBJECT_CLASS(kiln_library_panel_parent_class)->dispose(object);
}

static void kiln_library_panel_class_init(KilnLibraryPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->grab_focus = grab_focus;
    gtk_widget_class_set_css_name(widget, "library");
    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/library.ui");
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, search);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, types);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, scroller);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, list);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, count);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, folders_menu);
    gtk_widget_class_bind_template_child(widget, KilnLibraryPanel, focus);
    gtk_widget_class_bind_template_callback(widget, set_up_row);
    gtk_widget_class_bind_template_callback(widget, bind_row);
    gtk_widget_class_bind_template_callback(widget, on_activated);
    gtk_widget_class_bind_template_callback(widget, enter_list);
    gtk_widget_class_bind_template_callback(widget, lend_keys);
    kiln_commands_install(commands, widget, activate);
    gtk_widget_class_install_action(widget, "library.remove-folder", "s", activate);
}

static void kiln_library_panel_init(KilnLibraryPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_types(self);
    gtk_drop_down_set_selected(self->types, SONG_TYPES);
    kiln_make_one_tab_stop(GTK_WIDGET(self->list));
    kiln_library_list_folders(self->folders_menu);
    g_signal_connect_object(kiln_settings(), "changed::library-folders",
                            G_CALLBACK(kiln_library_list_folders), self->folders_menu,
                            G_CONNECT_SWAPPED);
}

GtkWidget *kiln_library_panel_new(KilnWindow *window)
{
    KilnLibraryPanel *self = g_object_new(KILN_TYPE_LIBRARY_PANEL, NULL);

    self->session = g_object_ref(kiln_window_get_session(window));
    self->filter = GTK_FILTER(gtk_custom_filter_new(matches, self, NULL));
    update_filter(self);

    g_autoptr(GtkFilterListModel) found =
        gtk_filter_list_model_new(g_object_ref(kiln_library_entries()), self->filter);

    self->selection = g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", false, NULL);
    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(found));
    gtk_list_view_set_model(self->list, GTK_SELECTION_MODEL(self->selection));
    g_signal_connect_swapped(self->selection, "notify::selected-item", G_CALLBACK(on_selected),
                             self);
    g_signal_connect_swapped(self->selection, "items-changed", G_CALLBACK(update_count), self);
    g_signal_connect_swapped(self->search, "changed", G_CALLBACK(update_filter), self);
    g_signal_connect_swapped(self->types, "notify::selected", G_CALLBACK(update_filter), self);
    g_signal_connect_object(self->session, "song-changed", G_CALLBACK(follow_chips), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "library.add", false);
    update_count(self);
    return GTK_WIDGET(self);
}
