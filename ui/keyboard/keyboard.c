#include "ui/keyboard/keyboard.h"

#include "ui/futurecomposer/track-table.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/orders/list.h"
#include "ui/pattern/view.h"
#include "ui/widgets/events.h"

#include <adwaita.h>

enum { KEYCODES = 256, NO_NOTE = -1 };

/* Keys go by position, so that every layout has the same piano. These are X11's and Wayland's. */
static const uint8_t pitch_keycodes[] = {
    52, 39, 53, 40, 54, 55, 42, 56, 43, 57, 44, 58, /* Z S X D C V G B H N J M */
    24, 11, 25, 12, 26, 27, 14, 28, 15, 29, 16, 30, /* Q 2 W 3 E R 5 T 6 Y 7 U */
    31, 18, 32, 19, 33, 34, 0,  35,                 /* I 9 O 0 P [ (none) ] */
};

static const struct {
    uint8_t keycode, note;
} release_keys[] = {
    { 10, KILN_NOTE_OFF },           /* 1 */
    { 23, KILN_NOTE_OFF },           /* Tab */
    { 21, KILN_NOTE_RELEASE },       /* = */
    { 49, KILN_NOTE_MACRO_RELEASE }, /* ` */
};

typedef struct {
    GtkWindow *window;
    KilnSession *session;
    bool held[KEYCODES];     /* key events do not say whether they are repeats */
    uint8_t notes[KEYCODES]; /* what each held key began to play, or KILN_NOTE_OFF */
    bool tabbing;            /* the focus was last moved with Tab, not with the pointer */
} Keyboard;

static int32_t note_of_key(guint keycode, int32_t octave)
{
    for (int32_t i = 0; i < (int32_t)G_N_ELEMENTS(pitch_keycodes); i++) {
        const int32_t note = KILN_NOTE_C0 + 12 * octave + i;

        if (keycode && pitch_keycodes[i] == keycode && note < KILN_NOTES)
            return note;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(release_keys); i++)
        if (release_keys[i].keycode == keycode)
            return release_keys[i].note;
    return NO_NOTE;
}

static gpointer focused(GtkWindow *window, GType type)
{
    GtkWidget *focus = gtk_window_get_focus(window);

    return focus ? gtk_widget_get_ancestor(focus, type) : NULL;
}

static bool is_typing(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);

    return GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus) || focused(window, GTK_TYPE_POPOVER);
}

/* Someone who works without a pointer needs Space and Return for the control they went to. */
static bool is_operating_control(const Keyboard *self)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);

    return self->tabbing &&
           (GTK_IS_BUTTON(focus) || GTK_IS_CHECK_BUTTON(focus) || GTK_IS_SWITCH(focus) ||
            GTK_IS_EXPANDER(focus) || ADW_IS_PREFERENCES_ROW(focus));
}

static bool is_digit_wanted(const Keyboard *self, guint keyval)
{
    KilnPatternView *pattern = focused(self->window, KILN_TYPE_PATTERN_VIEW);

    if (!kiln_session_get_edit_mode(self->session))
        return false;
    if (pattern)
        return kiln_pattern_view_wants_digit(pattern, keyval);
    return (focused(self->window, KILN_TYPE_ORDER_LIST) ||
            focused(self->window, KILN_TYPE_FC_TRACK_TABLE)) &&
           g_unichar_isxdigit(gdk_keyval_to_unicode(keyval));
}

static KilnPatternView *pattern_being_edited(GtkWindow *window, KilnSession *session)
{
    return kiln_session_get_edit_mode(session) ? focused(window, KILN_TYPE_PATTERN_VIEW) : NULL;
}

static void hold(Keyboard *self, guint keycode, uint8_t note)
{
    self->held[keycode] = true;
    self->notes[keycode] = note;
}

static bool press_transport_key(Keyboard *self, guint keyval, guint keycode)
{
    const bool is_return = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;

    if ((!is_return && keyval != GDK_KEY_space) || is_operating_control(self))
        return false;
    hold(self, keycode, KILN_NOTE_OFF);
    kiln_shortcuts_press(self->window, keyval);
    return true;
}

static bool press_note_key(Keyboard *self, guint keyval, guint keycode)
{
    const int32_t note = note_of_key(keycode, kiln_session_get_octave(self->session));

    if (note == NO_NOTE || is_digit_wanted(self, keyval))
        return false;
    if (note >= KILN_NOTES && !pattern_being_edited(self->window, self->session))
        return false;
    hold(self, keycode, (uint8_t)note);
    kiln_session_send_note(
        self->session, (KilnNoteEvent){ KILN_FROM_KEYBOARD, (uint8_t)note, KILN_FULL_VELOCITY });
    return true;
}

static gboolean on_pressed(Keyboard *self, guint keyval, guint keycode, GdkModifierType state)
{
    const bool plain = !(state & gtk_accelerator_get_default_mod_mask());

    if (keycode >= KEYCODES)
        return false;
    if (self->held[keycode])
        return true;
    if (plain && !is_typing(self->window) &&
        (press_transport_key(self, keyval, keycode) || press_note_key(self, keyval, keycode)))
        return true;
    if (keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab)
        self->tabbing = true;
    return false;
}

static void release(Keyboard *self, guint keycode)
{
    if (keycode >= KEYCODES || !self->held[keycode])
        return;
    self->held[keycode] = false;
    kiln_session_send_note(self->session,
                           (KilnNoteEvent){ KILN_FROM_KEYBOARD, self->notes[keycode] });
}

static Keyboard *keyboard_of(gpointer controller)
{
    return g_object_get_data(controller, "keyboard");
}

static void on_released(gpointer controller, GdkEvent *event)
{
    release(keyboard_of(controller), gdk_key_event_get_keycode(event));
}

/* The keys are another window's or a menu's from here on. */
static void on_focus_moved(GtkEventController *controller)
{
    Keyboard *self = keyboard_of(controller);

    if (gtk_window_is_active(self->window) && !focused(self->window, GTK_TYPE_POPOVER))
        return;
    for (guint keycode = 0; keycode < KEYCODES; keycode++)
        release(self, keycode);
}

static gboolean on_event(Keyboard *self, GdkEvent *event)
{
    if (gdk_event_get_event_type(event) == GDK_BUTTON_PRESS)
        self->tabbing = false;
    return false;
}

static void keyboard_free(gpointer data)
{
    Keyboard *self = data;

    g_object_unref(self->session);
    g_free(self);
}

void kiln_keyboard_attach(GtkWindow *window, KilnSession *session)
{
    Keyboard *self = g_new0(Keyboard, 1);
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *pointer = gtk_event_controller_legacy_new();

    self->window = window;
    self->session = g_object_ref(session);
    g_object_set_data_full(G_OBJECT(keys), "keyboard", self, keyboard_free);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_pressed), self);
    kiln_watch_events(GDK_KEY_RELEASE, on_released, keys);
    g_signal_connect_swapped(pointer, "event", G_CALLBACK(on_event), self);
    g_signal_connect_object(window, "notify::is-active", G_CALLBACK(on_focus_moved), keys,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), keys,
                            G_CONNECT_SWAPPED);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_phase(pointer, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    gtk_widget_add_controller(GTK_WIDGET(window), pointer);
}
