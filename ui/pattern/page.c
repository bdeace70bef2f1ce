#include "ui/pattern/page.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/commands.h"
#include "ui/orders/manager.h"
#include "ui/pattern/find.h"
#include "ui/pattern/problem-list.h"
#include "ui/pattern/recorder.h"
#include "ui/roll/roll.h"
#include "ui/widgets/field-support.h"
#include "ui/window/action-table.h"

struct _KilnPatternPage {
    GtkWidget parent;

    KilnSession *session;
    GtkWidget *view, *roll, *roll_tools, *latch;
    GtkWidget *chooser; /* of the roll's channel; made when first needed */
    GtkWindow *find;    /* weak */
    GSimpleAction *shows_roll;
};

G_DEFINE_FINAL_TYPE(KilnPatternPage, kiln_pattern_page, GTK_TYPE_WIDGET)

GtkWidget *kiln_pattern_page_get_editor(KilnPatternPage *self)
{
    return gtk_widget_get_visible(self->roll) ? self->roll : self->view;
}

static void show_page(KilnPatternPage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-page", "s", "pattern");
}

/* The computer's keys are for the column under the cursor; other keyboards only have notes. */
static void on_note(KilnPatternPage *self, const KilnNoteEvent *event)
{
    GtkWidget *editor = kiln_pattern_page_get_editor(self);
    const bool aimed = event->source == KILN_FROM_KEYBOARD
                           ? gtk_widget_is_focus(editor) &&
                                 (editor == self->roll ||
                                  kiln_session_get_cursor(self->session).column == KILN_COLUMN_NOTE)
                           : event->source != KILN_FROM_GLISSANDO && gtk_widget_get_mapped(editor);
    const bool writes = event->velocity > 0 && aimed && kiln_session_get_edit_mode(self->session);

    if (writes && event->source == KILN_FROM_MIDI && editor == self->view &&
        g_settings_get_boolean(kiln_settings(), "midi-key-values") &&
        kiln_pattern_view_type_key(KILN_PATTERN_VIEW(editor), event->note))
        return;
    if (event->velocity == 0 || writes)
        kiln_record(self->session, event);
}

/* Actions */

/* From another page, the key always leads to the roll. */
static void on_roll_switched(KilnPatternPage *self, GVariant *state)
{
    const bool roll = g_variant_get_boolean(state) || !gtk_widget_get_mapped(GTK_WIDGET(self));

    g_simple_action_set_state(self->shows_roll, g_variant_new_boolean(roll));
    gtk_widget_show(roll ? self->roll : self->view);
    gtk_widget_grab_focus(roll ? self->roll : self->view);
    gtk_widget_hide(roll ? self->view : self->roll);
    if (!self->chooser) {
        self->chooser = kiln_roll_channel_chooser_new(self->session);
        gtk_box_prepend(GTK_BOX(self->roll_tools), self->chooser);
    }
    gtk_widget_set_visible(self->roll_tools, roll);
    show_page(self);
}

static void play_row(KilnPatternPage *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);

    kiln_session_play_row(self->session, cursor.row);
    kiln_session_set_cursor(self->session,
                            kiln_cursor_move_rows(kiln_session_get_song(self->session), cursor, 1));
}

static void loop_selection(KilnPatternPage *self)
{
    KilnSelection rows = kiln_pattern_view_get_selection(KILN_PATTERN_VIEW(self->view));

    if (kiln_selection_is_spot(rows))
        rows = kiln_selection_of_pattern(kiln_session_get_song(self->session), rows.first);
    kiln_session_play_range(self->session, rows.first.row, rows.last.row);
}

static void find(KilnPatternPage *self)
{
    if (!self->find) {
        GtkWindow *window = kiln_find_window_new(KILN_PATTERN_VIEW(self->view), self->session);

        g_set_weak_pointer(&self->find, window);
    }
    show_page(self);
    kiln_find_window_open(self->find);
}

static void manage_patterns(KilnPatternPage *self)
{
    kiln_pattern_manager_show(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->session);
}

static void next_problem(KilnPatternPage *self)
{
    kiln_go_to_next_problem(self->session);
    show_page(self);
}

static void edit_latch(KilnPatternPage *self)
{
    show_page(self);
    gtk_menu_button_popup(GTK_MENU_BUTTON(self->latch));
}

static void toggle_layer(KilnPatternPage *self)
{
    if (kiln_session_get_instrument(self->session) >= 0)
        kiln_toggle_layer(self->session, kiln_session_get_instrument(self->session));
}

/* A GPropertyAction would keep the session alive beyond its window. */
static void on_flag_switched(GAction *action, GVariant *state, KilnSession *session)
{
    g_object_set(session, g_action_get_name(action), g_variant_get_boolean(state), NULL);
}

static void on_flag_changed(GObject *session, GParamSpec *property, GSimpleAction *action)
{
    gboolean on = false;

    g_object_get(session, property->name, &on, NULL);
    g_simple_action_set_state(action, g_variant_new_boolean(on));
}

static void add_actions(KilnPatternPage *self, GActionMap *map)
{
    static const KilnAction actions[] = {
        { "play-row", .run = G_CALLBACK(play_row) },
        { "loop-selection", .run = G_CALLBACK(loop_selection) },
        { "find", .run = G_CALLBACK(find) },
        { "pattern-manager", .run = G_CALLBACK(manage_patterns) },
        { "next-problem", .run = G_CALLBACK(next_problem) },
        { "latch", .run = G_CALLBACK(edit_latch) },
        { "toggle-layer", .run = G_CALLBACK(toggle_layer) },
    };
    static const char *const flags[] = { "metronome", "repeat-pattern" };
    static const char *const settings[] = { "chord-input",   "record-note-offs",
                                            "follow-orders", "pattern-lock-order",
                                            "roll-ghosts",   "show-hex-pad" };

    kiln_actions_add(map, actions, G_N_ELEMENTS(actions), self);
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(flags[i], NULL, g_variant_new_boolean(false));
        g_autofree char *signal = g_strconcat("notify::", flags[i], NULL);

        g_signal_connect_object(action, "change-state", G_CALLBACK(on_flag_switched), self->session,
                                0);
        g_signal_connect_object(self->session, signal, G_CALLBACK(on_flag_changed), action, 0);
        g_action_map_add_action(map, G_ACTION(action));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(GAction) action = g_settings_create_action(kiln_settings(), settings[i]);

        g_action_map_add_action(map, action);
    }
    self->shows_roll =
        g_simple_action_new_stateful("piano-roll", NULL, g_variant_new_boolean(false));
    g_signal_connect_object(self->shows_roll, "change-state", G_CALLBACK(on_roll_switched), self,
                            G_CONNECT_SWAPPED);
    g_action_map_add_action(map, G_ACTION(self->shows_roll));
}

/* The widget */

static void dispose(GObject *object)
{
    KilnPatternPage *self = KILN_PATTERN_PAGE(object);

    if (self->find)
        gtk_window_destroy(self->find);
    g_clear_weak_pointer(&self->find);
    kiln_unparent_children(GTK_WIDGET(self));
    g_clear_object(&self->shows_roll);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_pattern_page_parent_class)->dispose(object);
}

static void kiln_pattern_page_class_init(KilnPatternPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    gtk_widget_class_set_css_name(widget_class, "patternpage");
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
}

static void kiln_pattern_page_init(KilnPatternPage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                   GTK_ORIENTATION_VERTICAL);
}

static GtkWidget *bar_new(KilnPatternPage *self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(KILN_RESOURCES "/pattern-bar.ui");

    self->latch = kiln_latch_button_new(self->session);
    self->roll_tools = GTK_WIDGET(gtk_builder_get_object(builder, "roll_tools"));
    kiln_menu_button_defer(GTK_MENU_BUTTON(gtk_builder_get_object(builder, "more_button")),
                           G_MENU_MODEL(gtk_builder_get_object(builder, "more")));
    gtk_box_append(GTK_BOX(gtk_builder_get_object(builder, "entry_tools")), self->latch);
    return GTK_WIDGET(g_object_ref(gtk_builder_get_object(builder, "bar")));
}

GtkWidget *kiln_pattern_page_new(KilnSession *session, GActionMap *actions)
{
    KilnPatternPage *self = g_object_new(KILN_TYPE_PATTERN_PAGE, NULL);

    self->session = g_object_ref(session);
    self->view = kiln_pattern_view_new(session);
    self->roll = kiln_roll_new(session);

    g_autoptr(GtkWidget) bar = bar_new(self);

    gtk_widget_hide(self->roll);
    gtk_widget_set_parent(bar, GTK_WIDGET(self));
    gtk_widget_set_parent(self->view, GTK_WIDGET(self));
    gtk_widget_set_parent(self->roll, GTK_WIDGET(self));
    gtk_widget_set_parent(kiln_pattern_pad_new(KILN_PATTERN_VIEW(self->view)), GTK_WIDGET(self));
    if (kiln_session_get_song(session)->subsongs)
        add_actions(self, actions);
    g_signal_connect_object(session, "note", G_CALLBACK(on_note), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
