#include "ui/futurecomposer/subsongs.h"

#include "core/base/i18n.h"
#include "core/edit/futurecomposer/subsongs.h"
#include "core/song/futurecomposer/rows.h"
#include "ui/commands.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"

typedef enum { BY_POSITION, BY_ADDRESSES, WAYS } Way;

static const struct {
    const char *id, *title, *hint, *example;
    const KilnSong *(*add)(const KilnSong *song, const char *text, uint32_t *index, GError **error);
} ways[WAYS] = {
    [BY_POSITION] = { "start-position", N_("Start position"), N_("In hex, for all three lists"),
                      "10", kiln_fc_edit_add_subsong_at },
    [BY_ADDRESSES] = { "track-addresses", N_("Track addresses"), N_("As the game sets them"),
                       "4A00 4A20 4A40", kiln_fc_edit_add_subsong_by_addresses },
};

#define KILN_TYPE_FC_SUBSONG_LIST (kiln_fc_subsong_list_get_type())
G_DECLARE_FINAL_TYPE(KilnFcSubsongList, kiln_fc_subsong_list, KILN, FC_SUBSONG_LIST, GtkBox)

struct _KilnFcSubsongList {
    GtkBox parent;
    KilnSession *session;
    AdwPreferencesGroup *group;
    AdwActionRow *rows[KILN_FC_SUBSONGS]; /* made when first needed */
    GtkWidget *marks[KILN_FC_SUBSONGS];
    AdwActionRow *way_rows[WAYS];
    GtkWidget *entries[WAYS];
};

G_DEFINE_FINAL_TYPE(KilnFcSubsongList, kiln_fc_subsong_list, GTK_TYPE_BOX)

static uint32_t number_of(gpointer widget)
{
    return GPOINTER_TO_UINT(g_object_get_data(widget, "number"));
}

static void connect_numbered(KilnFcSubsongList *self, gpointer widget, const char *signal,
                             uint32_t number,
                             void (*handler)(KilnFcSubsongList *self, GtkWidget *widget))
{
    g_object_set_data(widget, "number", GUINT_TO_POINTER(number));
    g_signal_connect_swapped(widget, signal, G_CALLBACK(handler), self);
}

static void on_add(KilnFcSubsongList *self, G_GNUC_UNUSED GtkWidget *button)
{
    KilnCursor cursor = { 0 };
    GError *error = NULL;
    const KilnSong *song =
        kiln_fc_edit_add_subsong(kiln_session_get_song(self->session), &cursor.subsong, &error);

    kiln_commit_or_tell(self->session, song, error, _("Add subsong"), cursor);
}

static void on_remove(KilnFcSubsongList *self, GtkWidget *button)
{
    KilnCursor cursor = kiln_session_get_cursor(self->session);
    GError *error = NULL;
    const KilnSong *song = kiln_fc_edit_remove_subsong(kiln_session_get_song(self->session),
                                                       number_of(button), &error);

    cursor.subsong -= cursor.subsong > number_of(button);
    kiln_commit_or_tell(self->session, song, error, _("Remove subsong"), cursor);
}

static void on_chosen(KilnFcSubsongList *self, GtkWidget *row)
{
    kiln_session_set_cursor(self->session, (KilnCursor){ .subsong = number_of(row) });
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

/* A fault is shown in place of the row's hint. */
static void on_entered(KilnFcSubsongList *self, GtkWidget *entry)
{
    const Way way = number_of(entry);
    KilnCursor cursor = { 0 };
    g_autoptr(GError) error = NULL;
    const KilnSong *song =
        ways[way].add(kiln_session_get_song(self->session),
                      gtk_editable_get_text(GTK_EDITABLE(entry)), &cursor.subsong, &error);

    kiln_set_css_class(entry, "error", !song);
    adw_action_row_set_subtitle(self->way_rows[way], song ? _(ways[way].hint) : error->message);
    if (!song)
        return;
    gtk_editable_set_text(GTK_EDITABLE(entry), "");
    kiln_session_commit_and_move(self->session, song, _("Add subsong"), NULL, cursor);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

static char *summary_of(const KilnSong *song, uint32_t subsong)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);
    const uint16_t *addresses = kiln_fc(song)->lists[part->lists]->addresses;
    const uint32_t seconds =
        (uint32_t)((double)part->row_count * kiln_fc_row_frames(kiln_fc(song)) /
                   song->subsongs[subsong]->tick_rate);
    g_autofree char *place = part->lists ? g_strdup_printf(_("Tracks at %04X %04X %04X"),
                                                           addresses[0], addresses[1], addresses[2])
                                         : g_strdup_printf(_("From position %02X"), part->start);

    return g_strdup_printf("%s · %u:%02u · %s", place, seconds / 60, seconds % 60,
                           part->lanes[part->longest]->stops ? _("stops") : _("loops"));
}

static void add_row(KilnFcSubsongList *self, uint32_t subsong)
{
    g_autofree char *title = g_strdup_printf(_("Subsong %u"), subsong + 1);
    g_autofree char *name = g_strdup_printf("remove-subsong-%u", subsong);
    GtkWidget *remove = kiln_icon_button_new("user-trash-symbolic", _("Remove Subsong"));
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "activatable", TRUE, NULL);

    self->rows[subsong] = row;
    self->marks[subsong] = gtk_image_new_from_icon_name("object-select-symbolic");
    g_object_set(remove, "name", name, "valign", GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
    connect_numbered(self, row, "activated", subsong, on_chosen);
    connect_numbered(self, remove, "clicked", subsong, on_remove);
    adw_action_row_add_prefix(row, self->marks[subsong]);
    adw_action_row_add_suffix(row, remove);
    adw_preferences_group_add(self->group, GTK_WIDGET(row));
}

static void update(KilnFcSubsongList *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const uint32_t count = kiln_count(song->subsongs);

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    for (uint32_t i = 0; i < count; i++) {
        g_autofree char *summary = summary_of(song, i);

        if (!self->rows[i])
            add_row(self, i);
        adw_action_row_set_subtitle(self->rows[i], summary);
        gtk_widget_set_opacity(self->marks[i], i == kiln_session_get_cursor(self->session).subsong);
    }
    for (uint32_t i = 0; i < KILN_FC_SUBSONGS && self->rows[i]; i++)
        gtk_widget_set_visible(GTK_WIDGET(self->rows[i]), i < count);
    gtk_widget_set_visible(GTK_WIDGET(self->way_rows[BY_ADDRESSES]), kiln_fc(song)->image != NULL);
}

static GtkWidget *ways_new(KilnFcSubsongList *self)
{
    AdwPreferencesGroup *group = g_object_new(
        ADW_TYPE_PREFERENCES_GROUP, "title", _("Find Another Subsong"), "description",
        _("The file does not list its subsongs. If one is missing, say where it begins."), NULL);

    for (Way way = 0; way < WAYS; way++) {
        self->entries[way] = g_object_new(GTK_TYPE_ENTRY, "name", ways[way].id, "placeholder-text",
                                          ways[way].example, "max-width-chars", 16, NULL);
        self->way_rows[way] =
            kiln_row_add(group, self->session, _(ways[way].title), self->entries[way]);
        adw_action_row_set_subtitle(self->way_rows[way], _(ways[way].hint));
        connect_numbered(self, self->entries[way], "activate", way, on_entered);
    }
    return GTK_WIDGET(group);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_FC_SUBSONG_LIST(object)->session);
    G_OBJECT_CLASS(kiln_fc_subsong_list_parent_class)->finalize(object);
}

static void kiln_fc_subsong_list_class_init(KilnFcSubsongListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kiln_fc_subsong_list_init(KilnFcSubsongList *self)
{
    GtkWidget *add = kiln_icon_button_new("list-add-symbolic", _("Add Subsong"));

    g_object_set(add, "name", "add-subsong", "focus-on-click", FALSE, NULL);
    connect_numbered(self, add, "clicked", 0, on_add);
    self->group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Subsongs"), "header-suffix",
                               add, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->group));
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_fc_subsong_list_new(KilnSession *session)
{
    KilnFcSubsongList *self = g_object_new(KILN_TYPE_FC_SUBSONG_LIST, "orientation",
                                           GTK_ORIENTATION_VERTICAL, "spacing", 18, NULL);

    self->session = g_object_ref(session);
    gtk_box_append(GTK_BOX(self), ways_new(self));
    kiln_session_watch(session, "song-changed cursor-moved", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
