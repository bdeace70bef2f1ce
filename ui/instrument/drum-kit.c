/* "Make a drum kit": choose samples and a first key, and each sample gets a key of its own. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/sample-map.h"
#include "ui/commands.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

enum { LIST_HEIGHT = 240, WIDTH = 240 };

#define KILN_TYPE_DRUM_KIT (kiln_drum_kit_get_type())
G_DECLARE_FINAL_TYPE(KilnDrumKit, kiln_drum_kit, KILN, DRUM_KIT, GtkPopover)

struct _KilnDrumKit {
    GtkPopover parent;
    KilnSubject *subject;
    GtkWidget *checks;
    uint8_t first_key;
};

G_DEFINE_FINAL_TYPE(KilnDrumKit, kiln_drum_kit, GTK_TYPE_POPOVER)

static void make(KilnDrumKit *self)
{
    KilnSession *session = kiln_subject_get_session(self->subject);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    g_autoptr(GArray) samples = g_array_new(false, false, sizeof(uint16_t));
    GError *error = NULL;
    uint16_t number = 0;

    for (GtkWidget *check = gtk_widget_get_first_child(self->checks); check;
         check = gtk_widget_get_next_sibling(check), number++)
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
            g_array_append_val(samples, number);
    if (!target.song)
        return;

    const KilnSong *song = kiln_edit_drum_kit(target.song, target.index, (void *)samples->data,
                                              samples->len, self->first_key, &error);

    if (song)
        gtk_popover_popdown(GTK_POPOVER(self));
    kiln_commit_or_tell(session, song, error, _("Make drum kit"), kiln_session_get_cursor(session));
}

static void show_first_key(KilnDrumKit *self, int note, KilnFieldControl *control)
{
    static const KilnField field = { "first_key",
                                     N_("First key"),
                                     .type = KILN_FIELD_U8,
                                     .min = KILN_FIRST_MAPPED_NOTE,
                                     .max = KILN_LAST_MAPPED_NOTE,
                                     .initial = KILN_NOTE_C0 + 36,
                                     .control = KILN_CONTROL_NOTE };

    self->first_key = (uint8_t)kiln_field_clamp(&field, note);
    kiln_field_control_show(control, &field, self->first_key);
}

static GtkWidget *sample_list_new(KilnDrumKit *self, const KilnSong *song)
{
    self->checks = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    for (uint32_t i = 0; i < kiln_count(song->samples); i++) {
        g_autofree char *name = kiln_text_to_utf8(song->samples[i]->name);
        g_autofree char *text = g_strdup_printf("%u  %s", i, *name ? name : _("Sample"));
        GtkWidget *label = kiln_label_new(text, NULL);
        GtkWidget *check =
            g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "active", TRUE, NULL);

        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 28, NULL);
        kiln_set_accessible_label(check, text);
        gtk_box_append(GTK_BOX(self->checks), check);
    }
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->checks, "hscrollbar-policy",
                        GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                        LIST_HEIGHT, "width-request", WIDTH, NULL);
}

static void kiln_drum_kit_class_init(KilnDrumKitClass *class G_GNUC_UNUSED)
{
}

static void kiln_drum_kit_init(KilnDrumKit *self G_GNUC_UNUSED)
{
}

/* The kit starts on the lowest letter key. */
static void fill_menu(GtkMenuButton *button, gpointer subject)
{
    KilnSession *session = kiln_subject_get_session(subject);
    const KilnSong *song = kiln_session_get_song(session);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
    KilnDrumKit *self = g_object_new(KILN_TYPE_DRUM_KIT, "child", box, NULL);

    self->subject = subject;
    gtk_menu_button_set_popover(button, GTK_WIDGET(self));
    if (!song->samples) {
        gtk_box_append(box, gtk_label_new(_("Add some samples first")));
        return;
    }

    KilnFieldControl *key = kiln_field_control_new(session);
    GtkWidget *confirm =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Make Drum Kit"), "name", "make-drum-kit", NULL);

    show_first_key(self, KILN_NOTE_C0 + 12 * kiln_session_get_octave(session), key);
    gtk_widget_add_css_class(confirm, "suggested-action");
    g_signal_connect_swapped(key, "edited", G_CALLBACK(show_first_key), self);
    g_signal_connect_swapped(confirm, "clicked", G_CALLBACK(make), self);
    gtk_box_append(box, sample_list_new(self, song));
    gtk_box_append(box, GTK_WIDGET(key));
    gtk_box_append(box, confirm);
}

GtkWidget *kiln_drum_kit_button_new(KilnSubject *subject)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Drum Kit"), "name", "drum-kit",
                     "tooltip-text", _("Give each of the song’s samples a key of its own"), NULL);

    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill_menu, g_object_ref(subject),
                                          g_object_unref);
    return button;
}
