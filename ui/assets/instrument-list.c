#include "ui/assets/instrument-list.h"

#include "core/base/i18n.h"
#include "core/edit/assets.h"
#include "core/instrument/type.h"
#include "ui/application.h"
#include "ui/assets/instrument-actions.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/window/action-table.h"

struct _KilnInstrumentList {
    GtkBox parent;
    KilnSession *session;
    KilnInstrumentActions *actions;
    GActionMap *map;
    const KilnInstrument *const *shown; /* the list that the rows show */
    bool updating;
    guint scroll_tick;

    GtkListBox *rows;
    GtkScrolledWindow *scroller;
    GtkMenuButton *type_button;
    GtkPopover *context_menu, *rename_popover;
    GtkEditable *rename_entry;
};

G_DEFINE_FINAL_TYPE(KilnInstrumentList, kiln_instrument_list, GTK_TYPE_BOX)

static GtkListBoxRow *current_row(KilnInstrumentList *self)
{
    const int32_t index = kiln_session_get_instrument(self->session);

    return index < 0 ? NULL : gtk_list_box_get_row_at_index(self->rows, index);
}

static GtkWidget *row_new(uint32_t index)
{
    g_autofree char *text = g_strdup_printf("%02X", index);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *number = gtk_label_new(text);

    gtk_widget_add_css_class(number, "number");
    gtk_box_append(GTK_BOX(box), number);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", true,
                                              "max-width-chars", 1, "ellipsize",
                                              PANGO_ELLIPSIZE_END, "single-line-mode", true, NULL));
    return box;
}

static void fill_row(GtkListBoxRow *row, const KilnInstrument *instrument)
{
    GtkWidget *label = gtk_widget_get_last_child(gtk_list_box_row_get_child(row));
    g_autofree char *name = kiln_text_to_utf8(instrument->name);
    g_autofree char *type = kiln_instrument_type_name(instrument->type);
    g_autofree char *tooltip = g_strconcat(name, *name ? "\n" : "", type, NULL);

    gtk_label_set_text(GTK_LABEL(label), *name ? name : type);
    gtk_widget_set_opacity(label, *name ? 1 : 0.55);
    gtk_widget_set_tooltip_text(GTK_WIDGET(row), tooltip);
}

/* A new row has no place until it has been laid out, so this waits for a frame that gives it one.
 */
static gboolean scroll_to_current(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                  gpointer data G_GNUC_UNUSED)
{
    KilnInstrumentList *self = KILN_INSTRUMENT_LIST(widget);
    GtkWidget *row = GTK_WIDGET(current_row(self));
    graphene_rect_t bounds;

    if (row && gtk_widget_get_mapped(row)) {
        if (!gtk_widget_get_height(row))
            return G_SOURCE_CONTINUE;
        if (gtk_widget_compute_bounds(row, GTK_WIDGET(self->rows), &bounds))
            gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                      bounds.origin.y, bounds.origin.y + 1.5 * bounds.size.height);
    }
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
}

static void select_current(KilnInstrumentList *self)
{
    GtkListBoxRow *row = current_row(self);

    if (row == gtk_list_box_get_selected_row(self->rows))
        return;
    gtk_list_box_select_row(self->rows, row);
    if (row && gtk_widget_get_focus_child(GTK_WIDGET(self->rows)))
        gtk_widget_grab_focus(GTK_WIDGET(row));
    if (!self->scroll_tick)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_current, NULL, NULL);
}

static void update(KilnInstrumentList *self)
{
    const KilnInstrument *const *instruments = kiln_session_get_song(self->session)->instruments;
    const uint32_t count = kiln_count(instruments), old_count = kiln_count(self->shown);
    const KilnDialect *dialect = kiln_dialect(kiln_session_get_song(self->session)->dialect);
    const bool plain = dialect->plain_instruments;

    self->updating = true;
    for (uint32_t i = 0; i < count; i++) {
        if (i >= old_count)
            gtk_list_box_append(self->rows, row_new(i));
        if (i >= old_count || instruments[i] != self->shown[i])
            fill_row(gtk_list_box_get_row_at_index(self->rows, (int)i), instruments[i]);
    }
    /* The focus moves to a row that stays before its own goes. */
    select_current(self);
    if (!count && gtk_widget_get_focus_child(GTK_WIDGET(self->rows)))
        gtk_widget_grab_focus(GTK_WIDGET(self->type_button));
    for (uint32_t i = count; i < old_count; i++)
        gtk_list_box_remove(self->rows,
                            GTK_WIDGET(gtk_list_box_get_row_at_index(self->rows, (int)count)));
    KILN_TAKE(&self->shown, KILN_REF(instruments));
    kiln_action_enable(self->map, "rename", count > 0 && !plain);
    gtk_widget_set_visible(GTK_WIDGET(self->type_button), !plain && !dialect->sample_instruments);
    self->updating = false;
}

static void on_row_selected(KilnInstrumentList *self, GtkListBoxRow *row)
{
    if (row && !self->updating)
        kiln_session_set_instrument(self->session, gtk_list_box_row_get_index(row));
}

static void on_row_activated(GtkWidget *self)
{
    gtk_widget_activate_action(self, "instruments.edit", NULL);
}

static void on_secondary_click(KilnInstrumentList *self, int presses G_GNUC_UNUSED, double x,
                               double y)
{
    on_row_selected(self, gtk_list_box_get_row_at_y(self->rows, (int)y));
    gtk_widget_translate_coordinates(GTK_WIDGET(self->rows), GTK_WIDGET(self), x, y, &x, &y);
    gtk_popover_set_pointing_to(self->context_menu, &(GdkRectangle){ (int)x, (int)y, 1, 1 });
    gtk_popover_popup(self->context_menu);
}

static void begin_rename(KilnInstrumentList *self)
{
    g_autofree char *name =
        kiln_text_to_utf8(self->shown[kiln_session_get_instrument(self->session)]->name);
    graphene_rect_t row;

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        !gtk_widget_compute_bounds(GTK_WIDGET(current_row(self)), GTK_WIDGET(self), &row))
        return;
    gtk_editable_set_text(self->rename_entry, name);
    gtk_popover_set_pointing_to(self->rename_popover,
                                &(GdkRectangle){ (int)row.origin.x, (int)row.origin.y,
                                                 (int)row.size.width, (int)row.size.height });
    gtk_popover_popup(self->rename_popover);
    gtk_widget_grab_focus(GTK_WIDGET(self->rename_entry));
}

static void finish_rename(KilnInstrumentList *self)
{
    const int32_t index = kiln_session_get_instrument(self->session);

    gtk_popover_popdown(self->rename_popover);
    if (index < 0)
        return;
    kiln_session_commit(self->session,
                        kiln_edit_rename_instrument(kiln_session_get_song(self->session),
                                                    (uint32_t)index,
                                                    gtk_editable_get_text(self->rename_entry)),
                        _("Rename instrument"), NULL);
    gtk_widget_grab_focus(GTK_WIDGET(current_row(self)));
}

static void dispose(GObject *object)
{
    KilnInstrumentList *self = KILN_INSTRUMENT_LIST(object);

    self->updating = true;
    G_OBJECT_CLASS(kiln_instrument_list_parent_class)->dispose(object);
    KILN_TAKE(&self->shown, NULL);
    g_clear_object(&self->actions);
    g_clear_object(&self->map);
    g_clear_object(&self->session);
}

static void kiln_instrument_list_class_init(KilnInstrumentListClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_css_name(widget, "instrumentlist");
    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/instrument-list.ui");
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, rows);
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, scroller);
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, type_button);
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, context_menu);
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, rename_popover);
    gtk_widget_class_bind_template_child(widget, KilnInstrumentList, rename_entry);
    gtk_widget_class_bind_template_callback(widget, on_row_selected);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
    gtk_widget_class_bind_template_callback(widget, on_secondary_click);
    gtk_widget_class_bind_template_callback(widget, finish_rename);
}

static void kiln_instrument_list_init(KilnInstrumentList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* The long menu of types is built when it is asked for, so that a song opens sooner. */
static void make_type_menu(GtkMenuButton *button, gpointer data)
{
    KilnInstrumentList *self = data;
    g_autoptr(GMenuModel) menu =
        kiln_instrument_type_menu_new(kiln_session_get_song(self->session));

    gtk_menu_button_set_menu_model(button, menu);
}

GtkWidget *kiln_instrument_list_new(KilnSession *session, GtkWindow *window)
{
    static const KilnAction rename = { "rename", .run = G_CALLBACK(begin_rename) };
    KilnInstrumentList *self = g_object_new(KILN_TYPE_INSTRUMENT_LIST, NULL);

    self->session = g_object_ref(session);
    self->map = G_ACTION_MAP(g_simple_action_group_new());
    self->actions = kiln_instrument_actions_new(session, window, self->map);
    kiln_actions_add(self->map, &rename, 1, self);
    gtk_widget_insert_action_group(GTK_WIDGET(window), "instruments", G_ACTION_GROUP(self->map));
    kiln_shortcuts_attach(GTK_WIDGET(self->scroller), KILN_KEYS_INSTRUMENT_LIST);
    gtk_menu_button_set_create_popup_func(self->type_button, make_type_menu, self, NULL);
    kiln_session_watch(session, "song-changed notify::instrument", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
