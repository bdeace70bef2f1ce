/* What the pointer and the keys do in the list: menus, names, folding and dragging. */
#include "ui/assets/list-private.h"

#include "core/base/i18n.h"
#include "core/edit/assets/folders.h"
#include "core/edit/assets/list.h"
#include "ui/assets/kinds.h"
#include "ui/assets/menus.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/pattern/recorder.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"
#include "ui/widgets/popover.h"

#include <math.h>

enum { DRAG_THRESHOLD = 8, SCROLL_REACH = 24, ARROW_WIDTH = 36 };

static KilnAssetPlace place_of(gpointer row)
{
    return kiln_asset_row_get_place(KILN_ASSET_ROW(row));
}

static void point_at(KilnAssetList *self, GtkPopover *popover, graphene_rect_t area)
{
    if (!gtk_widget_get_parent(GTK_WIDGET(popover)))
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(popover));
    kiln_popover_open_at(popover, (GdkRectangle){ (int)area.origin.x, (int)area.origin.y,
                                                  (int)area.size.width, (int)area.size.height });
}

static void open_menu(KilnAssetList *self, double x, double y)
{
    g_autoptr(GMenuModel) menu =
        kiln_asset_menu_new(kiln_session_get_song(self->session), self->kind);

    if (!self->context_menu)
        self->context_menu = g_object_new(GTK_TYPE_POPOVER_MENU, "has-arrow", false, "halign",
                                          GTK_ALIGN_START, NULL);
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->context_menu), menu);
    gtk_widget_translate_coordinates(GTK_WIDGET(self->rows), GTK_WIDGET(self), x, y, &x, &y);
    point_at(self, self->context_menu, GRAPHENE_RECT_INIT((float)x, (float)y, 1, 1));
}

static void finish_rename(KilnAssetList *self, GtkEditable *entry)
{
    gtk_popover_popdown(self->rename_popover);
    kiln_asset_actions_rename(self->actions, gtk_editable_get_text(entry));
    if (gtk_list_box_get_selected_row(self->rows))
        gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->rows)));
}

void kiln_asset_list_ask_for_name(KilnAssetList *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->rows);
    const int32_t folder = kiln_asset_actions_get_folder(self->actions);
    const int32_t asset = kiln_session_get_asset(self->session, self->kind);
    g_autofree char *name = kiln_text_to_utf8(
        folder != KILN_NO_FOLDER ? song->folders[self->kind][folder]->name
                                 : kiln_asset_name(song, self->kind, (uint32_t)asset));
    graphene_rect_t bounds;

    if (!gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self), &bounds))
        return;
    if (!self->rename_popover) {
        GtkWidget *entry = gtk_entry_new();

        kiln_set_accessible_label(entry, _("Name"));
        g_signal_connect_swapped(entry, "activate", G_CALLBACK(finish_rename), self);
        self->rename_popover = g_object_new(GTK_TYPE_POPOVER, "child", entry, NULL);
    }
    gtk_editable_set_text(GTK_EDITABLE(gtk_popover_get_child(self->rename_popover)), name);
    point_at(self, self->rename_popover, bounds);
    gtk_widget_grab_focus(gtk_popover_get_child(self->rename_popover));
}

static void toggle_folder(KilnAssetList *self, GtkListBoxRow *row)
{
    kiln_asset_list_fold(self, row, !kiln_asset_list_is_closed(self, place_of(row).folder));
}

static void on_activated(KilnAssetList *self, GtkListBoxRow *row)
{
    if (place_of(row).asset < 0)
        toggle_folder(self, row);
    else
        g_action_group_activate_action(G_ACTION_GROUP(self->actions), "edit", NULL);
}

static void on_pressed(KilnAssetList *self, int presses, double x, double y,
                       GtkGestureSingle *click)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->rows, (int)y);

    kiln_asset_list_choose(self, row);
    if (row && x < ARROW_WIDTH && presses == 1 &&
        gtk_gesture_single_get_current_button(click) != GDK_BUTTON_SECONDARY)
        toggle_folder(self, row);
}

static void on_released(KilnAssetList *self, int presses G_GNUC_UNUSED, double x, double y,
                        GtkGestureSingle *click)
{
    if (gtk_gesture_single_get_current_button(click) == GDK_BUTTON_SECONDARY)
        open_menu(self, x, y);
}

/* Comes before the list's own click, which would take the focus and choose the row. */
static void on_layer_click(KilnAssetList *self, int presses G_GNUC_UNUSED, double x G_GNUC_UNUSED,
                           double y, GtkGesture *click)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->rows, (int)y);

    if (row && self->kind == KILN_ASSET_INSTRUMENT && place_of(row).asset >= 0 &&
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(click)) &
            GDK_SHIFT_MASK) {
        gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
        kiln_toggle_layer(self->session, place_of(row).asset);
    }
}

static gboolean on_key(KilnAssetList *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->rows);
    graphene_rect_t bounds;

    if (!row || !gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self->rows), &bounds))
        return false;
    if (keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && state & GDK_SHIFT_MASK))
        open_menu(self, ARROW_WIDTH, bounds.origin.y + bounds.size.height);
    else if (place_of(row).asset < 0 && (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right))
        kiln_asset_list_fold(self, row, keyval == GDK_KEY_Left);
    else
        return false;
    return true;
}

/* Dragging */

static void mark_target(KilnAssetList *self, GtkWidget *row)
{
    static const char *const marks[] = { "drop-above", "drop-below", "drop-into" };

    for (size_t i = 0; self->target && i < G_N_ELEMENTS(marks); i++)
        gtk_widget_remove_css_class(self->target, marks[i]);
    g_set_weak_pointer(&self->target, row);
    if (!row || row == self->dragged)
        return;

    const KilnAssetPlace from = place_of(self->dragged), to = place_of(row);
    const bool below = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)) >
                       gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(self->dragged));

    gtk_widget_add_css_class(row, marks[from.asset >= 0 && from.folder != to.folder ? 2 : below]);
}

/* Choosing the row is the drag's own doing, so it does not cancel the drag. */
static void on_grab(KilnAssetList *self, const KilnDrag *drag)
{
    kiln_asset_list_choose(self, gtk_list_box_get_row_at_y(self->rows, (int)drag->y));
}

static void on_drag(KilnAssetList *self, const KilnDrag *drag)
{
    const double y = drag->y;

    if (!self->dragged) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->rows, (int)drag->start_y);

        if (!row || fabs(drag->dy) < DRAG_THRESHOLD)
            return;
        gtk_gesture_set_state(drag->gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        g_set_weak_pointer(&self->dragged, GTK_WIDGET(row));
        gtk_widget_add_css_class(self->dragged, "dragged");
    }
    mark_target(self,
                GTK_WIDGET(gtk_list_box_get_row_at_y(self->rows, (int)MAX(y, DRAG_THRESHOLD))));
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller), y - SCROLL_REACH,
                              y + SCROLL_REACH);
}

/* Below the last row lies the end of the top level. */
static void on_release(KilnAssetList *self, const KilnDrag *drag)
{
    if (!self->dragged) {
        mark_target(self, NULL); /* an undo may have taken the dragged row away */
        return;
    }

    const uint32_t count =
        kiln_count(kiln_assets(kiln_session_get_song(self->session), self->kind));
    const KilnAssetPlace to = self->target ? place_of(self->target)
                                           : (KilnAssetPlace){ KILN_NO_FOLDER, (int32_t)count - 1 };
    GtkWidget *row = self->dragged;

    mark_target(self, NULL);
    g_clear_weak_pointer(&self->dragged);
    gtk_widget_remove_css_class(row, "dragged");
    if (drag->cancelled)
        return;
    gtk_widget_grab_focus(row);
    kiln_asset_actions_move(self->actions, to.folder, to.asset);
}

void kiln_asset_list_add_controllers(KilnAssetList *self)
{
    GtkWidget *rows = GTK_WIDGET(self->rows), *scroller = GTK_WIDGET(self->scroller);
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *layers =
        g_object_new(GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

    g_signal_connect_swapped(layers, "pressed", G_CALLBACK(on_layer_click), self);
    gtk_widget_add_controller(rows, layers);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
    g_signal_connect_swapped(rows, "row-activated", G_CALLBACK(on_activated), self);
    gtk_widget_add_controller(rows, GTK_EVENT_CONTROLLER(click));
    kiln_take_input(rows, self,
                    &(KilnInput){ self->session, .press = G_CALLBACK(on_grab),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release) });
    /* Without the session, since a key that comes up must not part a new folder from its name. */
    kiln_take_input(rows, self, &(KilnInput){ .key = G_CALLBACK(on_key) });
    /* The three lists have the same keys, which are bound to the names of the first's actions. */
    gtk_widget_insert_action_group(scroller, kiln_asset_traits(KILN_ASSET_INSTRUMENT)->group,
                                   G_ACTION_GROUP(self->actions));
    kiln_shortcuts_attach(scroller, KILN_KEYS_INSTRUMENT_LIST);
}
