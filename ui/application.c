#include "ui/application.h"

#include "core/base/i18n.h"
#include "core/play/rhythm-rom.h"
#include "resources/kiln-resources.h"
#include "ui/preferences/window.h"
#include "ui/widgets/names.h"
#include "ui/widgets/tooltips.h"
#include "ui/window/window.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

struct _KilnApplication {
    AdwApplication parent;
    GSettings *settings;
    bool drafts_offered;
};

G_DEFINE_FINAL_TYPE(KilnApplication, kiln_application, ADW_TYPE_APPLICATION)

GSettings *kiln_settings(void)
{
    return KILN_APPLICATION(g_application_get_default())->settings;
}

void kiln_settings_put(const char *key, const char *name, const char *value)
{
    g_autoptr(GVariant) before = g_settings_get_value(kiln_settings(), key);
    GVariantBuilder after = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{ss}"));
    GVariantIter entries;

    g_variant_iter_init(&entries, before);
    for (const char *other, *its_value;
         g_variant_iter_next(&entries, "{&s&s}", &other, &its_value);)
        if (!g_str_equal(other, name))
            g_variant_builder_add(&after, "{ss}", other, its_value);
    if (value)
        g_variant_builder_add(&after, "{ss}", name, value);
    g_settings_set_value(kiln_settings(), key, g_variant_builder_end(&after));
}

/* A program in the build folder uses the schema built with it, not an installed one. */
static GSettingsSchema *find_schema(void)
{
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "");
    g_autofree char *data = g_build_filename(folder, "..", "data", NULL);
    g_autoptr(GSettingsSchemaSource) built =
        g_settings_schema_source_new_from_directory(data, installed, true, NULL);
    GSettingsSchemaSource *source = built ? built : installed;

    return source ? g_settings_schema_source_lookup(source, KILN_APP_ID, true) : NULL;
}

static GSettings *open_settings(GApplication *application)
{
    g_autoptr(GSettingsSchema) schema = find_schema();
    g_autoptr(GSettingsBackend) backend = NULL;

    /* dconf cannot store anything without a session bus. */
    if (!g_application_get_dbus_connection(application)) {
        g_autofree char *path =
            g_build_filename(g_get_user_config_dir(), "kiln", "settings.ini", NULL);

        backend = g_keyfile_settings_backend_new(path, "/app/kiln/", NULL);
    }
    return g_settings_new_full(schema, backend, NULL);
}

static void apply_color_scheme(GSettings *settings)
{
    adw_style_manager_set_color_scheme(
        adw_style_manager_get_default(),
        (AdwColorScheme)g_settings_get_enum(settings, "color-scheme"));
}

/* Every style sheet among the resources, so that a widget's own needs no other mention. */
static void load_styles(void)
{
    g_auto(GStrv) names = g_resources_enumerate_children(KILN_RESOURCES, 0, NULL);

    for (char **name = names; *name; name++) {
        if (!g_str_has_suffix(*name, ".css") || g_str_has_prefix(*name, "style"))
            continue; /* libadwaita loads style.css and style-dark.css */

        g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
        g_autofree char *path = g_build_path("/", KILN_RESOURCES, *name, NULL);

        gtk_css_provider_load_from_resource(provider, path);
        gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                                   GTK_STYLE_PROVIDER(provider),
                                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

static void show_start_page(GSimpleAction *action G_GNUC_UNUSED, GVariant *value G_GNUC_UNUSED,
                            gpointer application)
{
    gtk_window_present(GTK_WINDOW(kiln_window_get_vacant(application)));
}

static void show_preferences(GSimpleAction *action G_GNUC_UNUSED, GVariant *page,
                             gpointer application)
{
    kiln_preferences_show(gtk_application_get_active_window(application),
                          page ? g_variant_get_string(page, NULL) : NULL);
}

static void show_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *value G_GNUC_UNUSED,
                       gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          _("Kiln"), "application-icon", KILN_APP_ID, "version", KILN_VERSION,
                          "comments", _("A chiptune tracker that opens and saves Furnace songs"),
                          "license-type", GTK_LICENSE_GPL_2_0,
                          /* Translators: say who or what made this translation. */
                          "translator-credits", _("translator-credits"), NULL);
}

/* Each window with unsaved work asks its own question, and stays if the answer is to cancel. */
static void quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *value G_GNUC_UNUSED,
                 gpointer application)
{
    g_autolist(GtkWindow) windows = g_list_copy_deep(gtk_application_get_windows(application),
                                                     (GCopyFunc)(GCallback)g_object_ref, NULL);

    for (GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        { .name = "new", .activate = show_start_page },
        { .name = "preferences", .activate = show_preferences },
        { .name = "preferences-page", .activate = show_preferences, .parameter_type = "s" },
        { .name = "about", .activate = show_about },
        { .name = "quit", .activate = quit },
    };
    static const char *const setting_actions[] = { "color-scheme",     "show-orders",
                                                   "show-instruments", "show-piano",
                                                   "show-scopes",      "show-channel-scopes",
                                                   "preview-mono" };
    KilnApplication *self = KILN_APPLICATION(application);

    G_APPLICATION_CLASS(kiln_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(KILN_APP_ID);
    load_styles();
    kiln_name_controls();
    kiln_hide_tooltips_at_keys(GTK_APPLICATION(self));
    /* The preferences tell what is wrong with a file that cannot be used. */
    kiln_rhythm_rom_use_installed(NULL);

    self->settings = open_settings(application);
    g_signal_connect(self->settings, "changed::color-scheme", G_CALLBACK(apply_color_scheme), NULL);
    apply_color_scheme(self->settings);

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    for (size_t i = 0; i < G_N_ELEMENTS(setting_actions); i++) {
        g_autoptr(GAction) action = g_settings_create_action(self->settings, setting_actions[i]);

        g_action_map_add_action(G_ACTION_MAP(self), action);
    }
}

static void offer_drafts_once(GApplication *application)
{
    KilnApplication *self = KILN_APPLICATION(application);

    if (!self->drafts_offered)
        kiln_window_offer_drafts(
            KILN_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(self))));
    self->drafts_offered = true;
}

static void activate(GApplication *application)
{
    show_start_page(NULL, NULL, application);
    offer_drafts_once(application);
}

static void open_files(GApplication *application, GFile **files, int count,
                       const char *hint G_GNUC_UNUSED)
{
    GtkWindow *active = gtk_application_get_active_window(GTK_APPLICATION(application));
    KilnWindow *window =
        active ? KILN_WINDOW(active) : kiln_window_get_vacant(GTK_APPLICATION(application));

    for (int i = 0; i < count; i++)
        kiln_window_open(window, files[i]);
    offer_drafts_once(application);
}

static void window_removed(GtkApplication *application, GtkWindow *window)
{
    if (KILN_IS_WINDOW(window))
        kiln_window_leave(KILN_WINDOW(window));
    GTK_APPLICATION_CLASS(kiln_application_parent_class)->window_removed(application, window);
}

static int handle_local_options(GApplication *application G_GNUC_UNUSED, GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        g_print("Kiln %s\n", KILN_VERSION);
        return EXIT_SUCCESS;
    }

    g_autoptr(GSettingsSchema) schema = find_schema();

    if (!schema)
        g_printerr(_("kiln: the settings schema %s is not installed\n"), KILN_APP_ID);
    return schema ? -1 : EXIT_FAILURE;
}

static void finalize(GObject *object)
{
    g_clear_object(&KILN_APPLICATION(object)->settings);
    G_OBJECT_CLASS(kiln_application_parent_class)->finalize(object);
}

static void kiln_application_class_init(KilnApplicationClass *class)
{
    GApplicationClass *application = G_APPLICATION_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_APPLICATION_CLASS(class)->window_removed = window_removed;
    application->startup = startup;
    application->activate = activate;
    application->open = open_files;
    application->handle_local_options = handle_local_options;
    kiln_register_resource();
}

static void kiln_application_init(KilnApplication *self)
{
    GApplication *application = G_APPLICATION(self);

    g_set_application_name(_("Kiln"));
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version and exit"), NULL);
}

KilnApplication *kiln_application_new(void)
{
    return g_object_new(KILN_TYPE_APPLICATION, "application-id", KILN_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, "register-session", true, NULL);
}
