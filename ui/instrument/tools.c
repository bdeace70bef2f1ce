#include "ui/instrument/tools.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/compare.h"
#include "core/edit/instrument/convert.h"
#include "core/edit/instrument/vary.h"
#include "core/instrument/type.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/search-dialog.h"

#define KILN_TYPE_SOUND_TOOLS (kiln_sound_tools_get_type())
G_DECLARE_FINAL_TYPE(KilnSoundTools, kiln_sound_tools, KILN, SOUND_TOOLS, GtkBox)

struct _KilnSoundTools {
    GtkBox parent;
    KilnSubject *subject;
    KilnComparison *comparison;
    GRand *random;
    GtkWidget *sides[2], *convert;
    uint16_t offered[KILN_TYPE_LIMIT]; /* the types in the list of conversions */
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnSoundTools, kiln_sound_tools, GTK_TYPE_BOX)

static KilnSession *session_of(KilnSoundTools *self)
{
    return kiln_subject_get_session(self->subject);
}

static bool has_relatives(uint16_t type)
{
    for (uint32_t other = 0; other < KILN_TYPE_LIMIT; other++)
        if (kiln_instrument_types_are_related(type, (uint16_t)other))
            return true;
    return false;
}

static void update(KilnSoundTools *self)
{
    const int32_t index = kiln_subject_get_index(self->subject);
    const bool on_b = index >= 0 && kiln_comparison_is_on_b(self->comparison, (uint32_t)index);

    self->showing = true;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->sides[on_b]), true);
    self->showing = false;
    gtk_widget_set_visible(self->convert,
                           has_relatives(kiln_subject_get_instrument(self->subject)->type));
}

static void on_song_changed(KilnSoundTools *self, const KilnSong *before, const KilnSong *now)
{
    kiln_comparison_follow(self->comparison, before, now);
    update(self);
}

static void switch_sides(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSoundTools *self = KILN_SOUND_TOOLS(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    const KilnSong *song =
        target.song ? kiln_comparison_switch(self->comparison, target.song, target.index) : NULL;

    if (song)
        kiln_session_commit(session_of(self), song, _("Switch between A and B"), NULL);
    update(self);
}

static void on_side_toggled(KilnSoundTools *self)
{
    if (!self->showing)
        switch_sides(GTK_WIDGET(self), 0);
}

static void copy_side(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSoundTools *self = KILN_SOUND_TOOLS(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (!target.song)
        return;
    kiln_comparison_copy(self->comparison, target.song, target.index);
    kiln_session_tell(session_of(self), _("A and B are now alike"));
}

static void vary(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSoundTools *self = KILN_SOUND_TOOLS(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    GError *error = NULL;

    if (!target.song)
        return;

    const KilnSong *song =
        kiln_edit_vary_instrument(target.song, target.index, self->random, &error);

    kiln_commit_or_tell(session_of(self), song, error, _("Vary instrument"),
                        kiln_session_get_cursor(session_of(self)));
}

/* *outcome is a sentence on what is lost, or on why it cannot be done; free it. */
static const KilnSong *convert(KilnTarget target, uint16_t type, char **outcome)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_null_terminated(1, g_free, true);
    g_autoptr(GError) error = NULL;
    const KilnSong *song =
        kiln_edit_convert_instrument(target.song, target.index, type, losses, &error);
    g_autofree char *names = g_strjoinv(", ", (char **)losses->pdata);

    *outcome = !song         ? g_strdup(error->message)
               : losses->len ? g_strdup_printf(_("Not carried over: %s"), names)
                             : g_strdup(_("Everything is carried over"));
    return song;
}

static void on_type_chosen(KilnSoundTools *self, guint item)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);
    g_autofree char *outcome = NULL;
    const KilnSong *song = target.song ? convert(target, self->offered[item], &outcome) : NULL;

    if (song)
        kiln_session_commit(session_of(self), song, _("Convert instrument"), NULL);
    if (outcome)
        kiln_session_tell(session_of(self), outcome);
}

static void offer_conversions(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSoundTools *self = KILN_SOUND_TOOLS(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    const uint16_t from = kiln_subject_get_instrument(self->subject)->type;
    size_t count = 0;

    if (!target.song || !has_relatives(from)) {
        kiln_session_tell(session_of(self), _("Only FM and pulse instruments can be converted"));
        return;
    }

    KilnSearchDialog *dialog =
        kiln_search_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), _("Convert To"));

    for (uint32_t type = 0; type < KILN_TYPE_LIMIT; type++) {
        if (!kiln_instrument_types_are_related(from, (uint16_t)type))
            continue;

        g_autofree char *name = kiln_instrument_type_name((uint16_t)type), *outcome = NULL;

        kiln_value_unref(convert(target, (uint16_t)type, &outcome));
        kiln_search_dialog_add(dialog, name, outcome, "");
        self->offered[count++] = (uint16_t)type;
    }
    g_signal_connect_object(dialog, "chosen", G_CALLBACK(on_type_chosen), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

KilnCommands kiln_sound_commands(void)
{
    static const KilnCommand rows[] = {
        { "sound.compare", "<Control>b", switch_sides, .label = N_("Switch Between A and B") },
        { "sound.copy-side", "<Control><Shift>b", copy_side,
          .label = N_("Copy to the Other Side") },
        { "sound.vary", "<Control>u", vary, .label = N_("Vary the Sound at Random") },
        { "sound.convert", "", offer_conversions, .label = N_("Convert to a Related Type…") },
    };

    return (KilnCommands)KILN_TABLE(rows);
}

static void finalize(GObject *object)
{
    kiln_comparison_free(KILN_SOUND_TOOLS(object)->comparison);
    g_rand_free(KILN_SOUND_TOOLS(object)->random);
    G_OBJECT_CLASS(kiln_sound_tools_parent_class)->finalize(object);
}

static void kiln_sound_tools_class_init(KilnSoundToolsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static GtkWidget *add_button(GtkWidget *box, const char *action, const char *property,
                             const char *face)
{
    GtkWidget *button = kiln_command_button_new(kiln_sound_commands(), action);

    g_object_set(button, "name", action, property, face, "hexpand", FALSE, NULL);
    gtk_widget_remove_css_class(button, "flat");
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

static void kiln_sound_tools_init(KilnSoundTools *self)
{
    GtkWidget *sides = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    self->comparison = kiln_comparison_new();
    self->random = g_rand_new();
    self->convert = add_button(GTK_WIDGET(self), "sound.convert", "label", _("Convert…"));
    add_button(GTK_WIDGET(self), "sound.vary", "label", _("Vary"));
    for (size_t side = 0; side < G_N_ELEMENTS(self->sides); side++) {
        self->sides[side] =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", side ? "B" : "A", "name",
                         side ? "side-b" : "side-a", "active", !side, "group",
                         side ? self->sides[0] : NULL, "focus-on-click", FALSE, "tooltip-text",
                         _("Compare two versions. B starts as the sound before your edits."), NULL);
        gtk_box_append(GTK_BOX(sides), self->sides[side]);
    }
    g_signal_connect_swapped(self->sides[1], "toggled", G_CALLBACK(on_side_toggled), self);
    add_button(sides, "sound.copy-side", "icon-name", "edit-copy-symbolic");
    gtk_widget_add_css_class(sides, "linked");
    gtk_widget_add_css_class(GTK_WIDGET(self), "sound-tools");
    gtk_box_append(GTK_BOX(self), sides);
}

GtkWidget *kiln_sound_tools_new(KilnSubject *subject)
{
    KilnSoundTools *self = g_object_new(KILN_TYPE_SOUND_TOOLS, "spacing", 8, NULL);

    self->subject = subject;
    g_signal_connect_object(session_of(self), "song-changed", G_CALLBACK(on_song_changed), self,
                            G_CONNECT_SWAPPED);
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    return GTK_WIDGET(self);
}
