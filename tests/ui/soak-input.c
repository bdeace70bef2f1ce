#include "tests/ui/soak.h"

#include <math.h>

/* Controls */

static void set_any_value(Soak *soak, GtkAdjustment *range)
{
    const double share = CLAMP(pow(g_rand_double(soak->dice), 3) * 1.2 - 0.01, 0, 1);
    const double lower = gtk_adjustment_get_lower(range), upper = gtk_adjustment_get_upper(range);

    gtk_adjustment_set_value(range, round(lower + share * (upper - lower)));
}

static void click_button(G_GNUC_UNUSED Soak *soak, gpointer button)
{
    g_signal_emit_by_name(button, "clicked");
}

static void activate(G_GNUC_UNUSED Soak *soak, gpointer widget)
{
    gtk_widget_activate(widget);
}

static void slide(Soak *soak, gpointer range)
{
    set_any_value(soak, gtk_range_get_adjustment(range));
}

static void spin(Soak *soak, gpointer button)
{
    set_any_value(soak, gtk_spin_button_get_adjustment(button));
}

static void choose(Soak *soak, gpointer chooser)
{
    g_autoptr(GListModel) model = NULL;

    g_object_get(chooser, "model", &model, NULL);
    if (model && g_list_model_get_n_items(model) > 0)
        g_object_set(chooser, "selected", soak_below(soak, g_list_model_get_n_items(model)), NULL);
}

static void enter_text(Soak *soak, gpointer entry)
{
    static const char *const texts[] = { "",    "0",     "-1",          "7",   "FF", "99999999999",
                                         "1e9", "nan",   "0 | 5 / 3 2", "C-4", "a",  "<b>&%s%n",
                                         "6 3", "Żółć ♫" };

    if (!gtk_editable_get_editable(entry))
        return;
    gtk_editable_set_text(entry, SOAK_PICK(soak, texts));
    gtk_widget_activate(entry);
}

/* Not scrolled away, covered or outside its window. */
static bool is_in_reach(GtkWidget *widget)
{
    GtkWidget *native = GTK_WIDGET(gtk_widget_get_native(widget));
    double x = gtk_widget_get_width(widget) / 2.0, y = gtk_widget_get_height(widget) / 2.0;

    if (!gtk_widget_translate_coordinates(widget, native, x, y, &x, &y))
        return false;

    GtkWidget *hit = gtk_widget_pick(native, x, y, GTK_PICK_DEFAULT);

    return hit && (hit == widget || gtk_widget_is_ancestor(hit, widget));
}

void soak_work_control(Soak *soak)
{
    const struct {
        GType type;
        void (*work)(Soak *soak, gpointer widget);
    } controls[] = {
        { GTK_TYPE_BUTTON, click_button },
        { GTK_TYPE_CHECK_BUTTON, activate },
        { GTK_TYPE_SWITCH, activate },
        { GTK_TYPE_EXPANDER, activate },
        { GTK_TYPE_LIST_BOX_ROW, activate },
        { GTK_TYPE_RANGE, slide },
        { GTK_TYPE_SPIN_BUTTON, spin },
        { GTK_TYPE_DROP_DOWN, choose },
        { ADW_TYPE_COMBO_ROW, choose },
        { GTK_TYPE_TEXT, enter_text },
        { g_type_from_name("GtkModelButton"), click_button },
    };
    GtkWidget *popover = test_find(soak->front, GTK_TYPE_POPOVER, NULL);
    g_autoptr(GPtrArray) widgets = soak_widgets(popover ? popover : GTK_WIDGET(soak->front));

    for (guint tried = 0; tried < widgets->len; tried++) {
        GtkWidget *widget = widgets->pdata[soak_below(soak, widgets->len)];

        for (size_t i = 0; i < G_N_ELEMENTS(controls); i++) {
            if (controls[i].type && G_TYPE_CHECK_INSTANCE_TYPE(widget, controls[i].type) &&
                is_in_reach(widget)) {
                g_test_message("work %s in %s", gtk_widget_get_name(widget),
                               gtk_widget_get_name(gtk_widget_get_parent(widget)));
                controls[i].work(soak, widget);
                return;
            }
        }
    }
}

/* Keys */

static const char *const note_keys[] = { "z", "s", "x", "v", "q", "2", "e", "p" };

void soak_press_key(Soak *soak)
{
    static const char *const modifiers[] = { "", "", "", "", "", "shift+", "ctrl+", "alt+" };
    static const char *const keys[] = {
        "Up",     "Down", "Left",      "Right", "Up",    "Down",  "Left",   "Right",  "Tab",
        "Tab",    "Home", "End",       "Prior", "Next",  "space", "Return", "Escape", "Delete",
        "Insert", "Menu", "BackSpace", "plus",  "minus", "equal", "grave",  "0",      "1",
        "3",      "9",    "a",         "b",     "c",     "d",     "f",      "v",      "x",
        "y",      "z",    "F2",        "F3",    "F4",    "F6",    "F7",     "F8",     "F10",
    };
    const char *modifier = SOAK_PICK(soak, modifiers), *key = SOAK_PICK(soak, keys);

    g_test_message("key %s%s", modifier, key);
    test_xdotool("key --delay 0 %s%s", modifier, key);
}

void soak_hold_key(Soak *soak)
{
    const char *verb = soak_below(soak, 3) ? "keyup" : "keydown", *key = SOAK_PICK(soak, note_keys);

    g_test_message("%s %s", verb, key);
    test_xdotool("%s --delay 0 %s", verb, key);
}

void soak_release_keys(void)
{
    g_autoptr(GString) keys = g_string_new(NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(note_keys); i++)
        g_string_append_printf(keys, " %s", note_keys[i]);
    test_xdotool("keyup --delay 0%s", keys->str);
}

/* The pointer */

enum { BORDER = 2 }; /* a press this near the edge resizes the window */

/*
 * Kiln's own widgets are few among GTK's, but have most of the code that takes the pointer. Returns
 * what is under it then, or NULL for the window's border and beyond.
 */
static GtkWidget *point_somewhere(Soak *soak)
{
    g_autoptr(GPtrArray) widgets = soak_widgets(soak->front);
    GtkWidget *front = GTK_WIDGET(soak->front), *widget = NULL;

    for (uint32_t tries = soak_below(soak, 2) ? 1 : 40; tries > 0; tries--) {
        widget = widgets->pdata[soak_below(soak, widgets->len)];
        if (g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Kiln"))
            break;
    }

    double x = g_rand_double(soak->dice) * gtk_widget_get_width(widget);
    double y = g_rand_double(soak->dice) * gtk_widget_get_height(widget);

    g_test_message("point at %s %.0f %.0f", gtk_widget_get_name(widget), x, y);
    test_point(widget, x, y);
    gtk_widget_translate_coordinates(widget, front, x, y, &x, &y);
    if (MIN(x, gtk_widget_get_width(front) - x) < BORDER ||
        MIN(y, gtk_widget_get_height(front) - y) < BORDER)
        return NULL;
    return gtk_widget_pick(front, x, y, GTK_PICK_DEFAULT);
}

void soak_click(Soak *soak)
{
    static const char *const clicks[] = {
        "click 1",
        "click 1",
        "click 1",
        "click --repeat 2 --delay 1 1",
        "click 2",
        "click 3",
        "click 4",
        "click 5",
        "keydown ctrl click 4 keyup ctrl",
        "keydown ctrl click 5 keyup ctrl",
        "keydown shift click 1 keyup shift",
    };
    const char *click = SOAK_PICK(soak, clicks);

    /* A middle click in a text field asks for this, and GTK 4.8 leaks if there is none. */
    gdk_clipboard_set_text(gdk_display_get_primary_clipboard(gdk_display_get_default()), "7");
    if (!point_somewhere(soak))
        return;
    g_test_message("%s", click);
    test_xdotool("%s", click);

    /* GTK 4.8 bounces back 50 ms after the wheel, even if the window has closed since. */
    const gint64 bounced = g_get_monotonic_time() + 60 * G_TIME_SPAN_MILLISECOND;

    TEST_WAIT(g_get_monotonic_time() > bounced);
}

/*
 * In any program, GTK 4.8 warns of its count of presses when a drag moves or resizes the window,
 * or goes on into the menu of a text field.
 */
static bool makes_gtk_miscount(GtkWidget *start, uint32_t button)
{
    const bool has_menu = GTK_IS_TEXT(start) || GTK_IS_TEXT_VIEW(start) ||
                          (GTK_IS_LABEL(start) && gtk_label_get_selectable(GTK_LABEL(start)));

    return gtk_widget_get_ancestor(start, GTK_TYPE_WINDOW_HANDLE) ||
           (button == GDK_BUTTON_SECONDARY && has_menu);
}

/* Now and then an undo changes the song in the middle of the drag. */
void soak_drag(Soak *soak)
{
    const uint32_t button = soak_below(soak, 5) ? 1 : 3;
    GtkWidget *start = point_somewhere(soak);

    if (!start || makes_gtk_miscount(start, button))
        return;
    g_test_message("drag with button %u", button);
    test_xdotool("mousedown %u", button);
    for (uint32_t move = 0; move < 2; move++) {
        const int32_t x = g_rand_int_range(soak->dice, -120, 120);

        test_xdotool("mousemove_relative -- %d %d", x, g_rand_int_range(soak->dice, -80, 80));
        if (soak->front == GTK_WINDOW(soak->window) &&
            gtk_widget_get_mapped(GTK_WIDGET(soak->window)) && soak_below(soak, 8) == 0)
            gtk_widget_activate_action(GTK_WIDGET(soak->window), "win.undo", NULL);
    }
    test_xdotool("mouseup %u", button);
}
