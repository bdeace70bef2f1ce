/* The list's rows, and which of them is chosen. */
#include "ui/assets/list-private.h"

#include "core/base/i18n.h"
#include "core/edit/assets/folders.h"
#include "core/edit/assets/list.h"
#include "ui/assets/kinds.h"
#include "ui/assets/menus.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/tab-stop.h"

enum { FIRST_ROWS = 50 };

G_DEFINE_FINAL_TYPE(KilnAssetList, kiln_asset_list, GTK_TYPE_BOX)

static const KilnSong *song_of(KilnAssetList *self)
{
    return kiln_session_get_song(self->session);
}

bool kiln_asset_list_is_closed(KilnAssetList *self, int32_t folder)
{
    return folder != KILN_NO_FOLDER &&
           g_hash_table_contains(self->closed, song_of(self)->folders[self->kind][folder]->name);
}

/* An asset in a closed folder is represented by that. */
static GtkListBoxRow *chosen_row(KilnAssetList *self, guint row_count)
{
    KilnAssetPlace wanted = { kiln_asset_actions_get_folder(self->actions), -1 };

    if (wanted.folder == KILN_NO_FOLDER) {
        wanted.asset = kiln_session_get_asset(self->session, self->kind);
        wanted.folder = kiln_folder_of(song_of(self), self->kind, (uint32_t)wanted.asset);
        if (kiln_asset_list_is_closed(self, wanted.folder))
            wanted.asset = -1;
    }
    for (guint i = 0; i < row_count; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->rows, (int)i);

        if (!row)
            break;

        const KilnAssetPlace place = kiln_asset_row_get_place(KILN_ASSET_ROW(row));

        if (place.asset == wanted.asset && place.folder == wanted.folder)
            return row;
    }
    return NULL;
}

/* A new row has no place until it has been laid out, so this waits for that. */
static gboolean reveal_chosen(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                              gpointer data G_GNUC_UNUSED)
{
    KilnAssetList *self = KILN_ASSET_LIST(widget);
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(self->rows));
    graphene_rect_t bounds;

    if (row && gtk_widget_get_mapped(row)) {
        if (!gtk_widget_get_height(row))
            return G_SOURCE_CONTINUE;
        if (gtk_widget_compute_bounds(row, GTK_WIDGET(self->rows), &bounds))
            gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                      bounds.origin.y, bounds.origin.y + 1.5 * bounds.size.height);
        if (self->wants_name)
            kiln_asset_list_ask_for_name(self);
    }
    self->wants_name = false;
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
}

static void queue_reveal(KilnAssetList *self)
{
    if (!self->scroll_tick)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), reveal_chosen, NULL, NULL);
}

static void on_rename(KilnAssetList *self)
{
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(self->rows));

    if (!row || !gtk_widget_get_mapped(row))
        return;
    self->wants_name = self->scroll_tick != 0;
    if (!self->wants_name)
        kiln_asset_list_ask_for_name(self);
}

static void select_chosen(KilnAssetList *self, guint row_count)
{
    GtkListBoxRow *row = chosen_row(self, row_count);

    if (row == gtk_list_box_get_selected_row(self->rows))
        return;
    gtk_list_box_select_row(self->rows, row);
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->rows)))
        gtk_widget_grab_focus(row ? GTK_WIDGET(row) : self->add_button);
    queue_reveal(self);
}

/* The folders with what they hold, and then what is in none. */
static GArray *list_places(const KilnSong *song, KilnAssetKind kind)
{
    const uint32_t count = kiln_count(kiln_assets(song, kind));
    const int32_t folders = (int32_t)kiln_count(song->folders[kind]);
    kiln_auto(int32_t) homes = kiln_value_new(count * sizeof *homes, 0);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(KilnAssetPlace));

    for (uint32_t asset = 0; asset < count; asset++)
        homes[asset] = kiln_folder_of(song, kind, asset);
    for (int32_t i = 0; i <= folders; i++) {
        const int32_t folder = i < folders ? i : KILN_NO_FOLDER;

        if (i < folders && *song->folders[kind][i]->name)
            g_array_append_vals(places, &(KilnAssetPlace){ folder, -1 }, 1);
        for (uint32_t asset = 0; asset < count; asset++)
            if (homes[asset] == folder)
                g_array_append_vals(places, &(KilnAssetPlace){ folder, (int32_t)asset }, 1);
    }
    return places;
}

static void update(KilnAssetList *self);

static gboolean show_the_rest(gpointer self)
{
    update(self);
    return G_SOURCE_REMOVE;
}

static void show_rows(KilnAssetList *self)
{
    const KilnSong *song = song_of(self);
    g_autoptr(GArray) places = list_places(song, self->kind);
    g_autoptr(GPtrArray) problems = kiln_asset_problems(song, self->kind);
    /* A song's first frame does not wait for the rows that are out of sight. */
    const bool partly = places->len > FIRST_ROWS && !gtk_list_box_get_row_at_index(self->rows, 0) &&
                        kiln_session_get_asset(self->session, self->kind) == 0;

    if (partly) {
        g_array_set_size(places, FIRST_ROWS);
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_the_rest, g_object_ref(self), g_object_unref);
    }
    self->updating = true;
    for (guint i = 0; i < places->len; i++) {
        const KilnAssetPlace place = g_array_index(places, KilnAssetPlace, i);

        if (!gtk_list_box_get_row_at_index(self->rows, (int)i))
            gtk_list_box_append(self->rows, GTK_WIDGET(kiln_asset_row_new()));
        kiln_asset_row_show(KILN_ASSET_ROW(gtk_list_box_get_row_at_index(self->rows, (int)i)), song,
                            self->kind, place,
                            place.asset < 0 ? NULL : problems->pdata[place.asset],
                            kiln_asset_list_is_closed(self, place.folder));
    }
    /* The focus moves to a row that stays before its own goes. */
    select_chosen(self, places->len);
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->rows, (int)places->len));)
        gtk_list_box_remove(self->rows, GTK_WIDGET(row));
    kiln_value_take(&self->assets, partly ? NULL : kiln_value_ref(kiln_assets(song, self->kind)));
    kiln_value_take(&self->folders, kiln_value_ref(song->folders[self->kind]));
    kiln_value_take(&self->chips, kiln_value_ref(song->chips));
    self->updating = false;
}

/* A list that is out of sight waits until it is shown. */
static void update(KilnAssetList *self)
{
    if (!self->session || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    const KilnSong *song = song_of(self);
    const KilnDialect *dialect = kiln_dialect(song->dialect);

    gtk_widget_set_visible(self->type_button, self->kind == KILN_ASSET_INSTRUMENT &&
                                                  !dialect->plain_instruments &&
                                                  !dialect->sample_instruments);
    if (self->assets != kiln_assets(song, self->kind) ||
        self->folders != song->folders[self->kind] || self->chips != song->chips) {
        show_rows(self);
    } else {
        self->updating = true;
        select_chosen(self, G_MAXINT);
        self->updating = false;
    }
}

void kiln_asset_list_choose(KilnAssetList *self, GtkListBoxRow *row)
{
    if (!row || self->updating)
        return;

    const KilnAssetPlace place = kiln_asset_row_get_place(KILN_ASSET_ROW(row));

    if (place.asset >= 0)
        kiln_session_set_asset(self->session, self->kind, place.asset);
    kiln_asset_actions_set_folder(self->actions, place.asset < 0 ? place.folder : KILN_NO_FOLDER);
}

void kiln_asset_list_fold(KilnAssetList *self, GtkListBoxRow *row, bool closed)
{
    const KilnAssetPlace place = kiln_asset_row_get_place(KILN_ASSET_ROW(row));

    if (place.asset >= 0)
        return;

    const char *name = song_of(self)->folders[self->kind][place.folder]->name;

    if (closed)
        g_hash_table_add(self->closed, g_strdup(name));
    else
        g_hash_table_remove(self->closed, name);
    show_rows(self);
}

/* Menus are made when they are asked for, so that a song opens sooner. */
static void make_menu(GtkMenuButton *button, gpointer data)
{
    KilnAssetList *self = data;
    g_autoptr(GMenuModel) menu = GTK_WIDGET(button) == self->type_button
                                     ? kiln_instrument_type_menu_new(song_of(self))
                                     : kiln_asset_menu_new(song_of(self), self->kind);

    gtk_menu_button_set_menu_model(button, menu);
}

static GtkWidget *add_menu_button(KilnAssetList *self, GtkWidget *header, const char *label)
{
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "has-frame", false, "focus-on-click",
                                     false, "tooltip-text", label, NULL);

    kiln_set_accessible_label(button, label);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_menu, self, NULL);
    gtk_box_append(GTK_BOX(header), button);
    return button;
}

static GtkWidget *add_button(KilnAssetList *self, GtkWidget *header, const char *icon,
                             const char *label, const char *action)
{
    g_autofree char *name = g_strconcat(kiln_asset_traits(self->kind)->group, ".", action, NULL);
    GtkWidget *button = kiln_icon_button_new(icon, label);

    g_object_set(button, "name", action, "action-name", name, "focus-on-click", false, NULL);
    gtk_box_append(GTK_BOX(header), button);
    return button;
}

static GtkWidget *header_new(KilnAssetList *self, const KilnAssetTraits *traits)
{
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *title = kiln_label_new(_(traits->title), "heading");

    g_object_set(title, "hexpand", true, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(header, "panel-header");
    gtk_box_append(GTK_BOX(header), title);
    self->add_button = add_button(self, header, "list-add-symbolic", _(traits->add_title), "add");
    self->type_button = add_menu_button(self, header, _("Add an Instrument of a Chosen Type"));
    gtk_widget_set_visible(self->type_button, self->kind == KILN_ASSET_INSTRUMENT);
    if (self->kind != KILN_ASSET_INSTRUMENT)
        add_button(self, header, "document-open-symbolic", _(traits->import_title), "import");
    gtk_menu_button_set_icon_name(GTK_MENU_BUTTON(add_menu_button(self, header, _("List Menu"))),
                                  "view-more-symbolic");
    return header;
}

static gboolean grab_focus(GtkWidget *widget)
{
    KilnAssetList *self = KILN_ASSET_LIST(widget);
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->rows);

    return gtk_widget_grab_focus(row ? GTK_WIDGET(row) : self->add_button);
}

static void dispose(GObject *object)
{
    KilnAssetList *self = KILN_ASSET_LIST(object);

    self->updating = true;
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_asset_list_parent_class)->dispose(object);
    g_clear_weak_pointer(&self->dragged);
    g_clear_weak_pointer(&self->target);
    g_clear_object(&self->actions);
}

static void finalize(GObject *object)
{
    KilnAssetList *self = KILN_ASSET_LIST(object);

    kiln_value_unref(self->assets);
    kiln_value_unref(self->folders);
    kiln_value_unref(self->chips);
    g_hash_table_unref(self->closed);
    G_OBJECT_CLASS(kiln_asset_list_parent_class)->finalize(object);
}

static void kiln_asset_list_class_init(KilnAssetListClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "assetlist");
}

static void kiln_asset_list_init(KilnAssetList *self)
{
    self->closed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    self->rows = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE,
                              "activate-on-single-click", false, NULL);
    self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                  "vexpand", true, "child", self->rows, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->rows), "navigation-sidebar");
    kiln_make_one_tab_stop(GTK_WIDGET(self->rows));
    g_signal_connect_swapped(self->rows, "row-selected", G_CALLBACK(kiln_asset_list_choose), self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_asset_list_new(KilnWindow *window, KilnAssetKind kind)
{
    const KilnAssetTraits *traits = kiln_asset_traits(kind);
    KilnAssetList *self =
        g_object_new(KILN_TYPE_ASSET_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *none = gtk_label_new(_(traits->none));

    self->session = g_object_ref(kiln_window_get_session(window));
    self->actions = g_object_ref(kiln_asset_actions_of(window, kind));
    self->kind = kind;
    gtk_widget_add_css_class(none, "dim-label");
    gtk_widget_add_css_class(none, "placeholder");
    gtk_list_box_set_placeholder(self->rows, none);
    kiln_set_accessible_label(GTK_WIDGET(self->rows), _(traits->title));
    gtk_box_append(GTK_BOX(self), header_new(self, traits));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->scroller));
    kiln_asset_list_add_controllers(self);
    g_signal_connect_object(self->actions, "folder-chosen", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->actions, "rename", G_CALLBACK(on_rename), self,
                            G_CONNECT_SWAPPED);
    kiln_session_watch(self->session, KILN_ASSET_SIGNALS, G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
