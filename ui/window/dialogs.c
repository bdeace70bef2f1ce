#include "ui/window/dialogs.h"

#include "core/base/i18n.h"
#include "ui/widgets/transient.h"
#include "ui/window/transfer.h"

#include <string.h>

char *kiln_file_display_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);

    return g_filename_display_name(name ? name : "");
}

AdwMessageDialog *kiln_dialog_new(GtkWindow *parent, const char *heading_format, const char *name,
                                  const char *body)
{
    g_autofree char *heading = g_strdup_printf(heading_format, name);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(NULL, heading, body));

    kiln_make_transient(dialog, parent);
    adw_message_dialog_set_close_response(dialog, "cancel");
    adw_message_dialog_set_default_response(dialog, "cancel");
    return dialog;
}

void kiln_dialog_add(AdwMessageDialog *dialog, const char *response, const char *label,
                     AdwResponseAppearance appearance)
{
    adw_message_dialog_add_response(dialog, response, label);
    adw_message_dialog_set_response_appearance(dialog, response, appearance);
    if (appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response(dialog, response);
}

void kiln_dialog_set_list(AdwMessageDialog *dialog, const GPtrArray *sentences)
{
    enum { WIDTH = 460, TALLEST = 280, GAP = 8 };
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);

    for (guint i = 0; i < sentences->len; i++) {
        g_autofree char *text = kiln_text_to_utf8(sentences->pdata[i]);

        gtk_box_append(GTK_BOX(list),
                       g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", true,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    }
    gtk_widget_add_css_class(list, "sentence-list");

    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "propagate-natural-height", true, "max-content-height", TALLEST,
                     "overlay-scrolling", false, "width-request", WIDTH, NULL);

    gtk_widget_add_css_class(scroller, "card");
    adw_message_dialog_set_extra_child(dialog, scroller);
}

void kiln_report(GtkWindow *parent, const char *heading_format, GFile *file, const char *cause)
{
    g_autofree char *name = kiln_file_display_name(file);
    g_autofree char *body = kiln_text_to_utf8(cause);
    AdwMessageDialog *dialog = kiln_dialog_new(parent, heading_format, name, body);

    kiln_dialog_add(dialog, "cancel", _("_Close"), ADW_RESPONSE_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
}

const char *kiln_path_or_report(GtkWindow *parent, GFile *file)
{
    g_autoptr(GError) error = NULL;
    const char *path = kiln_local_path(file, &error);

    if (!path)
        kiln_report(parent, _("Cannot Use “%s”"), file, error->message);
    return path;
}

GtkWindow *kiln_tool_window_new(GtkWindow *parent, const char *title, GtkWidget *content)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkEventController *keys = gtk_shortcut_controller_new();

    gtk_widget_set_vexpand(content, true);
    gtk_box_append(GTK_BOX(box), adw_header_bar_new());
    gtk_box_append(GTK_BOX(box), content);

    GtkWindow *window = g_object_new(ADW_TYPE_WINDOW, "title", title, "content", box, NULL);

    kiln_make_transient(window, parent);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    return window;
}

AdwHeaderBar *kiln_tool_window_header(GtkWindow *window)
{
    return ADW_HEADER_BAR(gtk_widget_get_first_child(adw_window_get_content(ADW_WINDOW(window))));
}

void kiln_tool_window_present(GtkWindow *parent, const char *name,
                              GtkWindow *(*make)(GtkWindow *parent))
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    GtkWindow *window = NULL;

    for (GList *link = windows; link; link = link->next)
        if (gtk_window_get_transient_for(link->data) == parent &&
            g_str_equal(gtk_widget_get_name(link->data), name))
            window = link->data;
    if (!window) {
        window = make(parent);
        gtk_widget_set_name(GTK_WIDGET(window), name);
    }
    gtk_window_present(window);
}

/* What libsndfile reads besides the formats in the list. */
static const char *const sounds[] = { "oga", "opus", "mp3", "au", "caf", "iff", "voc", "w64" };

bool kiln_is_sound_file(const char *name)
{
    const char *dot = strrchr(name, '.');

    for (size_t i = 0; dot && i < G_N_ELEMENTS(sounds); i++)
        if (g_ascii_strcasecmp(dot + 1, sounds[i]) == 0)
            return true;
    return kiln_format_for_content(name, KILN_CONTENT_SAMPLE) != NULL;
}

static void add_filters(GtkFileChooser *chooser, uint32_t contents, const char *extension)
{
    g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

    gtk_file_filter_set_name(known, _("Supported Files"));
    for (size_t i = 0; i < kiln_format_count(); i++) {
        const KilnFormat *format = kiln_format_at(i);

        if (!(contents >> format->content & 1))
            continue;
        gtk_file_filter_add_suffix(known, format->extension);
        if (format->other_extension)
            gtk_file_filter_add_suffix(known, format->other_extension);
    }
    for (size_t i = 0; contents & KILN_SOUND_FILES && i < G_N_ELEMENTS(sounds); i++)
        gtk_file_filter_add_suffix(known, sounds[i]);
    if (extension)
        gtk_file_filter_add_suffix(known, extension);
    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, known);
    gtk_file_chooser_add_filter(chooser, all);
}

static void on_response(GtkNativeDialog *dialog, int response, KilnFileChoice *choice)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    g_autoptr(GListModel) files =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
    g_autoptr(GFile) file = files ? g_list_model_get_item(files, 0) : NULL;

    if (choice->object && choice->chosen)
        choice->chosen(choice->object, file);
    else if (choice->object && file)
        choice->chosen_many(choice->object, files);
    g_clear_weak_pointer(&choice->object);
    g_free(choice);
    g_object_unref(dialog);
}

void kiln_choose_file(const KilnFileChoice *choice)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        choice->title, choice->parent,
        choice->name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autoptr(GFile) folder = choice->beside ? g_file_get_parent(choice->beside) : NULL;
    KilnFileChoice *pending = g_memdup2(choice, sizeof *choice);

    if (choice->folder)
        gtk_file_chooser_set_action(GTK_FILE_CHOOSER(dialog),
                                    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER);
    else if (choice->contents || choice->extension)
        add_filters(GTK_FILE_CHOOSER(dialog), choice->contents, choice->extension);
    if (choice->chosen_many)
        gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(dialog), true);
    if (folder)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder, NULL);
    if (choice->name) {
        g_autofree char *name = g_strdelimit(g_strdup(choice->name), "/\n", '-');

        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    }
    g_object_add_weak_pointer(pending->object, &pending->object);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), pending);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), true);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
