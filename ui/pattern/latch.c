/* The popover that edits what is written with each note. */
#include "ui/pattern/recorder.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "ui/pattern/options.h"
#include "ui/widgets/prompt.h"

enum { WIDEST_TRANSPOSITION = 60 };

static KilnSession *session_of(gpointer popover)
{
    return g_object_get_data(popover, "session");
}

static void store_number(GtkSpinButton *spin, int16_t *number)
{
    *number = (int16_t)gtk_spin_button_get_value_as_int(spin);
}

static void store_flag(GtkCheckButton *button, bool *flag)
{
    *flag = gtk_check_button_get_active(button);
}

static GtkWidget *bound(GtkWidget *spin, int16_t *number, const char *row, const char *column)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), *number);
    g_signal_connect(spin, "value-changed", G_CALLBACK(store_number), number);
    kiln_form_name(spin, row, column);
    return spin;
}

static GtkWidget *byte_new(int16_t *number, int32_t min, const char *row, const char *column)
{
    return bound(kiln_hex_spin_new(*number, min, UINT8_MAX), number, row, column);
}

static void add_latch(GtkGrid *grid, KilnLatch *latch, const KilnDialect *dialect)
{
    int16_t *const numbers[KILN_COLUMN_KINDS] = { NULL, &latch->instrument, &latch->volume,
                                                  &latch->code, &latch->value };
    GtkWidget *follows = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Current instrument"),
                                      "active", latch->follows_instrument, NULL);

    gtk_grid_attach(grid, kiln_form_heading_new(_("Written with Each Note")), 0, 0, 3, 1);
    for (int kind = KILN_KIND_INSTRUMENT; kind < KILN_COLUMN_KINDS; kind++) {
        const char *name = kiln_column_kind_name((uint32_t)kind);
        GtkWidget *spin = byte_new(numbers[kind], KILN_EMPTY, name, NULL);

        gtk_widget_set_sensitive(spin, dialect->max_effect_columns > 0);
        gtk_widget_set_tooltip_text(spin, _("Left empty, the column stays as it is"));
        gtk_grid_attach(grid, kiln_form_label_new(name), 0, kind + 1, 1, 1);
        gtk_grid_attach(grid, spin, 1, kind + 1, 2, 1);
    }
    g_signal_connect(follows, "toggled", G_CALLBACK(store_flag), &latch->follows_instrument);
    g_object_bind_property(follows, "active", gtk_grid_get_child_at(grid, 1, 2), "sensitive",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
    gtk_grid_attach(grid, follows, 0, 1, 3, 1);
}

static void fill(GtkPopover *popover);

static void on_layer_button(GtkWidget *button, GtkPopover *popover)
{
    KilnLatch *latch = kiln_session_latch(session_of(popover));
    const guint index = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "layer"));

    if (index == latch->layer_count)
        latch->layers[latch->layer_count++] =
            (KilnLayer){ (int16_t)MAX(kiln_session_get_instrument(session_of(popover)), 0), 12 };
    else
        kiln_latch_remove_layer(latch, index);
    fill(popover);
    gtk_widget_child_focus(gtk_popover_get_child(popover), GTK_DIR_TAB_BACKWARD);
}

static GtkWidget *layer_button(GtkPopover *popover, GtkWidget *button, guint index)
{
    g_object_set_data(G_OBJECT(button), "layer", GUINT_TO_POINTER(index));
    g_signal_connect(button, "clicked", G_CALLBACK(on_layer_button), popover);
    return button;
}

static void fill(GtkPopover *popover)
{
    KilnLatch *latch = kiln_session_latch(session_of(popover));
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 4, NULL);
    GtkWidget *heading = kiln_form_heading_new(_("Layers in the Next Channels"));
    int row = KILN_COLUMN_KINDS + 1;

    gtk_widget_add_css_class(GTK_WIDGET(grid), "latch");
    add_latch(grid, latch, kiln_dialect(kiln_session_get_song(session_of(popover))->dialect));
    gtk_widget_set_margin_top(heading, 10);
    gtk_grid_attach(grid, heading, 0, row++, 3, 1);
    if (latch->layer_count) {
        gtk_grid_attach(grid, kiln_form_label_new(_("Instrument")), 0, row, 1, 1);
        gtk_grid_attach(grid, kiln_form_label_new(_("Semitones")), 1, row++, 1, 1);
    }
    for (guint i = 0; i < latch->layer_count; i++, row++) {
        g_autofree char *name = g_strdup_printf(_("Layer %u"), i + 2);
        GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-delete-symbolic",
                                         "tooltip-text", _("Remove"), "has-frame", false, NULL);
        GtkWidget *semitones =
            gtk_spin_button_new_with_range(-WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION, 1);

        kiln_form_name(remove, name, _("Remove"));
        gtk_grid_attach(grid, byte_new(&latch->layers[i].instrument, 0, name, _("Instrument")), 0,
                        row, 1, 1);
        gtk_grid_attach(grid, bound(semitones, &latch->layers[i].semitones, name, _("Semitones")),
                        1, row, 1, 1);
        gtk_grid_attach(grid, layer_button(popover, remove, i), 2, row, 1, 1);
    }
    if (latch->layer_count < G_N_ELEMENTS(latch->layers))
        gtk_grid_attach(
            grid,
            layer_button(popover, gtk_button_new_with_label(_("Add Layer")), latch->layer_count), 0,
            row, 3, 1);
    gtk_popover_set_child(popover, GTK_WIDGET(grid));
}

static void open_latch(GtkMenuButton *button, gpointer session)
{
    GtkPopover *popover = gtk_menu_button_get_popover(button);

    g_object_set_data(G_OBJECT(popover), "session", session);
    fill(popover);
}

/* The button stands out while notes are written in any but the usual way. */
static void show_state(GtkMenuButton *button)
{
    const KilnLatch *latch = kiln_session_latch(g_object_get_data(G_OBJECT(button), "session"));

    if (!latch->follows_instrument || latch->layer_count || latch->volume != KILN_EMPTY ||
        latch->code != KILN_EMPTY || latch->value != KILN_EMPTY)
        gtk_widget_add_css_class(GTK_WIDGET(button), "accent");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(button), "accent");
}

GtkWidget *kiln_latch_button_new(KilnSession *session)
{
    GtkWidget *popover = gtk_popover_new();
    GtkMenuButton *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Latch"), "popover", popover, "tooltip-text",
                     _("Latch and Layers"), "focus-on-click", false, NULL);

    g_object_set_data(G_OBJECT(button), "session", session);
    gtk_menu_button_set_create_popup_func(button, open_latch, g_object_ref(session),
                                          g_object_unref);
    g_signal_connect_object(popover, "closed", G_CALLBACK(show_state), button, G_CONNECT_SWAPPED);
    /* A layer that is switched from elsewhere is announced. */
    g_signal_connect_object(session, "message", G_CALLBACK(show_state), button, G_CONNECT_SWAPPED);
    return GTK_WIDGET(button);
}
