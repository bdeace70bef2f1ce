#include "ui/futurecomposer/track-panel.h"

#include "core/base/i18n.h"
#include "core/edit/futurecomposer/describe.h"
#include "core/edit/futurecomposer/patterns.h"
#include "ui/futurecomposer/panels.h"
#include "ui/orders/list.h"
#include "ui/orders/picker.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

G_DEFINE_FINAL_TYPE(KilnFcTrackPanel, kiln_fc_track_panel, GTK_TYPE_WIDGET)

static void update(KilnFcTrackPanel *self)
{
    const KilnFcSpot spot = kiln_fc_track_table_get_spot(self->table);
    const KilnFcEntry *entry =
        &kiln_fc_track_table_get_list(self->table, spot.track)->entries[spot.index];
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);
    g_autofree char *text = kiln_fc_describe_entry(song, spot);
    g_autofree char *placed =
        g_strdup_printf(_("Track %u, entry %u: %s"), spot.track + 1, spot.index + 1, text);

    self->typing = false;
    if (!self->resizing)
        KILN_TAKE(&self->before_length, NULL);
    gtk_inscription_set_text(self->description, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->table), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   placed, -1);
    self->showing = true;
    gtk_spin_button_set_value(self->length, place.row_count);
    self->showing = false;
    gtk_widget_set_sensitive(GTK_WIDGET(self->length),
                             place.kind != KILN_PLACE_NOTHING && entry->code == place.pattern);
}

static void on_length_changed(KilnFcTrackPanel *self)
{
    if (self->showing)
        return;

    const KilnSong *now = kiln_session_get_song(self->session);
    const KilnFcSpot spot = kiln_fc_track_table_get_spot(self->table);
    KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnPlace place = kiln_grid_place(now, cursor.subsong, cursor.channel, cursor.row);
    const uint32_t rows = (uint32_t)gtk_spin_button_get_value_as_int(self->length);
    g_autoptr(GError) error = NULL;

    if (!self->before_length) {
        self->before_length = KILN_REF(now);
        kiln_session_seal(self->session);
    }
    cursor.row =
        kiln_grid_order_start(self->before_length, cursor.subsong, spot.track, place.order);

    const KilnSong *song = kiln_fc_edit_pattern_length(self->before_length, cursor, rows, &error);

    self->resizing = true;
    if (song) {
        cursor.row = kiln_grid_order_start(song, cursor.subsong, spot.track, place.order) +
                     MIN(place.row, rows - 1);
        kiln_session_commit_and_move(self->session, song, _("Change pattern length"), self->length,
                                     cursor);
    } else {
        kiln_session_tell(self->session, error->message);
        update(self);
    }
    self->resizing = false;
}

static void on_length_entered(KilnFcTrackPanel *self)
{
    gtk_spin_button_update(self->length);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

static gboolean on_key_pressed(KilnFcTrackPanel *self, guint keyval, G_GNUC_UNUSED guint keycode,
                               GdkModifierType modifiers)
{
    const int32_t digit = kiln_key_digit(keyval, modifiers);
    const bool takes = digit >= 0 && kiln_may_type(self->session);

    if (takes)
        kiln_fc_track_type_digit(self, digit);
    return takes;
}

static void activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    KilnFcTrackPanel *self = KILN_FC_TRACK_PANEL(widget);

    kiln_commands_run(kiln_fc_track_commands(), name, widget, self->session);
}

static void on_menu_wanted(KilnFcTrackPanel *self, double x, double y)
{
    gtk_widget_translate_coordinates(GTK_WIDGET(self->table), GTK_WIDGET(self), x, y, &x, &y);
    kiln_commands_pop_up(kiln_fc_track_commands(), GTK_WIDGET(self), &self->menu, x, y);
}

static GtkWidget *row_new(const char *style)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    gtk_widget_add_css_class(row, style);
    return row;
}

static GtkWidget *names_new(void)
{
    GtkWidget *row = row_new("track-names");

    gtk_box_set_homogeneous(GTK_BOX(row), true);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        g_autofree char *name = g_strdup_printf(_("Track %u"), track + 1);

        gtk_box_append(GTK_BOX(row), kiln_label_new(name, "dim-label"));
    }
    return row;
}

static GtkWidget *table_new(KilnFcTrackPanel *self)
{
    GtkScrolledWindow *scrolled = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vexpand", TRUE,
                                               "hscrollbar-policy", GTK_POLICY_NEVER, NULL);

    self->table =
        kiln_fc_track_table_new(self->session, gtk_scrolled_window_get_vadjustment(scrolled));
    kiln_order_picker_share(self->table, self);
    g_signal_connect_swapped(self->table, "menu-wanted", G_CALLBACK(on_menu_wanted), self);
    g_signal_connect_swapped(self->table, "changed", G_CALLBACK(update), self);
    kiln_take_input(self->table, self, &(KilnInput){ .key = G_CALLBACK(on_key_pressed) });
    gtk_scrolled_window_set_child(scrolled, g_object_new(GTK_TYPE_VIEWPORT, "child", self->table,
                                                         "scroll-to-focus", FALSE, NULL));
    return GTK_WIDGET(scrolled);
}

static GtkWidget *length_new(KilnFcTrackPanel *self)
{
    GtkWidget *row = row_new("pattern-length");
    GtkWidget *label = kiln_label_new(_("Pattern length"), "name");

    self->length = kiln_row_spin_new(1, kiln_dialect(KILN_DIALECT_FUTURE_COMPOSER)->max_rows, 0);
    g_object_set(self->length, "name", "rows", "width-chars", 4, NULL);
    kiln_give_up_undo(GTK_WIDGET(self->length));
    kiln_set_accessible_label(GTK_WIDGET(self->length), _("Pattern length"));
    g_signal_connect_swapped(self->length, "value-changed", G_CALLBACK(on_length_changed), self);
    g_signal_connect_swapped(gtk_editable_get_delegate(GTK_EDITABLE(self->length)), "activate",
                             G_CALLBACK(on_length_entered), self);
    gtk_widget_set_hexpand(label, true);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(self->length));
    return row;
}

static GtkWidget *entry_buttons_new(void)
{
    static const char *const buttons[][2] = {
        { "orders.add-transposition", N_("Transpose") },
        { "orders.add-audctl", N_("AUDCTL") },
        { "orders.loop-or-stop", N_("Loop/Stop") },
    };
    GtkWidget *row = row_new("entry-buttons");

    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        GtkWidget *button = kiln_command_button_new(kiln_fc_track_commands(), buttons[i][0]);

        gtk_button_set_label(GTK_BUTTON(button), _(buttons[i][1]));
        gtk_box_append(GTK_BOX(row), button);
    }
    return row;
}

static void dispose(GObject *object)
{
    KilnFcTrackPanel *self = KILN_FC_TRACK_PANEL(object);

    self->showing = true;
    kiln_unparent_children(GTK_WIDGET(self));
    KILN_TAKE(&self->before_length, NULL);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_fc_track_panel_parent_class)->dispose(object);
}

static void kiln_fc_track_panel_class_init(KilnFcTrackPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_css_name(widget, "orderlist");
    gtk_widget_class_set_layout_manager_type(widget, GTK_TYPE_BOX_LAYOUT);
    kiln_commands_install(kiln_fc_track_commands(), widget, activate);
}

static void kiln_fc_track_panel_init(KilnFcTrackPanel *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                   GTK_ORIENTATION_VERTICAL);
    gtk_widget_set_hexpand(GTK_WIDGET(self), false);
}

GtkWidget *kiln_fc_track_panel_new(KilnSession *session)
{
    KilnFcTrackPanel *self = g_object_new(KILN_TYPE_FC_TRACK_PANEL, NULL);

    self->session = g_object_ref(session);
    self->description = g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow",
                                     GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->description), "description");

    GtkWidget *const parts[] = {
        names_new(),      table_new(self),     GTK_WIDGET(self->description),
        length_new(self), entry_buttons_new(), kiln_order_buttons_new(kiln_fc_track_commands())
    };

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        gtk_widget_set_parent(parts[i], GTK_WIDGET(self));
    update(self);
    return GTK_WIDGET(self);
}
