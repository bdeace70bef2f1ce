/* The order list, above the two settings that belong to the cursor's order. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "ui/orders/list.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

#define KILN_TYPE_ORDER_PANEL (kiln_order_panel_get_type())
G_DECLARE_FINAL_TYPE(KilnOrderPanel, kiln_order_panel, KILN, ORDER_PANEL, GtkWidget)

struct _KilnOrderPanel {
    GtkWidget parent;
    KilnSession *session;
    KilnFieldControl *last_row, *loop;
    uint32_t order; /* the one shown */
};

G_DEFINE_FINAL_TYPE(KilnOrderPanel, kiln_order_panel, GTK_TYPE_WIDGET)

static const KilnField last_row_field = {
    "break",
    N_("Break row"),
    .max = KILN_FNK_ROWS - 1,
    .initial = KILN_FNK_ROWS - 1,
    .type = KILN_FIELD_U8,
    .hint = N_("The last row that this pattern plays"),
};

static const KilnField loop_field = {
    "loop-back",
    N_("Loop back to here"),
    .max = 1,
    .type = KILN_FIELD_BOOL,
    .hint = N_("Where the song goes on after its last order. Without one it stops."),
};

static KilnPlace place_of(KilnOrderPanel *self)
{
    return kiln_grid_place(kiln_session_get_song(self->session), 0, 0,
                           kiln_session_get_cursor(self->session).row);
}

static void update(KilnOrderPanel *self)
{
    const KilnPlace place = place_of(self);
    const int32_t loop = kiln_fnk_loop_order(kiln_session_get_song(self->session));

    self->order = place.order;
    kiln_field_control_show(self->last_row, &last_row_field, (int32_t)place.row_count - 1);
    kiln_field_control_show(self->loop, &loop_field, loop == (int32_t)place.order);
}

/* Within an order nothing changes, so a number can be typed while the song plays. */
static void on_cursor_moved(KilnOrderPanel *self)
{
    if (place_of(self).order != self->order)
        update(self);
}

/* The cursor keeps its order and, as far as it can, its row. */
static void on_last_row_edited(KilnOrderPanel *self, int row)
{
    const KilnPlace place = place_of(self);
    const KilnSong *song =
        kiln_edit_fnk_break(kiln_session_get_song(self->session), place.pattern, row);
    KilnCursor cursor = kiln_session_get_cursor(self->session);

    cursor.row = kiln_grid_order_start(song, 0, 0, place.order) +
                 MIN(place.row, kiln_fnk_pattern_rows(song, place.pattern) - 1);
    kiln_session_commit_and_move(self->session, song, _("Change break row"), self->last_row,
                                 cursor);
}

static void on_loop_edited(KilnOrderPanel *self, int loops)
{
    kiln_session_commit(
        self->session,
        kiln_edit_fnk_loop_order(kiln_session_get_song(self->session),
                                 loops ? (int32_t)place_of(self).order : KILN_EMPTY),
        _("Change loop"), NULL);
}

static void dispose(GObject *object)
{
    KilnOrderPanel *self = KILN_ORDER_PANEL(object);

    kiln_unparent_children(GTK_WIDGET(self));
    G_OBJECT_CLASS(kiln_order_panel_parent_class)->dispose(object);
    g_clear_object(&self->session);
}

static void kiln_order_panel_class_init(KilnOrderPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "fnkorders");
    gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BOX_LAYOUT);
}

static void kiln_order_panel_init(KilnOrderPanel *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                   GTK_ORIENTATION_VERTICAL);
    gtk_widget_set_hexpand(GTK_WIDGET(self), false);
}

static KilnFieldControl *add_control(KilnOrderPanel *self, GCallback on_edited)
{
    KilnFieldControl *control = kiln_field_control_new(self->session);

    g_signal_connect_object(control, "edited", on_edited, self, G_CONNECT_SWAPPED);
    gtk_widget_set_parent(GTK_WIDGET(control), GTK_WIDGET(self));
    return control;
}

GtkWidget *kiln_fnk_orders_new(KilnSession *session)
{
    KilnOrderPanel *self = g_object_new(KILN_TYPE_ORDER_PANEL, NULL);

    self->session = g_object_ref(session);
    gtk_widget_set_parent(kiln_order_list_new(session), GTK_WIDGET(self));
    gtk_widget_set_vexpand(gtk_widget_get_first_child(GTK_WIDGET(self)), true);
    self->last_row = add_control(self, G_CALLBACK(on_last_row_edited));
    self->loop = add_control(self, G_CALLBACK(on_loop_edited));
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
    return GTK_WIDGET(self);
}
