#include "tests/ui/at-spi.h"

#include "tests/ui/harness.h"

#define ACCESSIBLE "org.a11y.atspi.Accessible"
#define ROOT "/org/a11y/atspi/accessible/root"

enum { STATE_FOCUSABLE = 1 << 11, STATE_FOCUSED = 1 << 12 };

static GDBusConnection *bus;
static char *application; /* its name on the bus */

const char *const *test_at_spi_bus(void)
{
    static const char *command[] = {
        "dbus-daemon", "--config-file=/usr/share/defaults/at-spi2/accessibility.conf",
        "--nofork",    "--print-address",
        "--address",   NULL,
        NULL
    };
    g_autofree char *socket = test_ui_path("at-spi");
    g_autofree char *address = g_strconcat("unix:path=", socket, NULL);

    g_setenv("AT_SPI_BUS_ADDRESS", address, true);
    /* GTK 4.8 takes the paths of its objects from the application's on the session bus. */
    g_setenv("DBUS_SESSION_BUS_ADDRESS", address, true);
    g_setenv("GTK_A11Y", "atspi", true);
    command[5] = g_getenv("AT_SPI_BUS_ADDRESS");
    return command;
}

static void keep_result(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer place)
{
    *(GAsyncResult **)place = g_object_ref(result);
}

/* The reply's one value, or NULL if the object has gone meanwhile. */
static GVariant *call(const char *peer, const char *path, const char *interface, const char *method,
                      GVariant *arguments)
{
    g_autoptr(GAsyncResult) result = NULL;

    g_dbus_connection_call(bus, peer, path, interface, method, arguments, NULL,
                           G_DBUS_CALL_FLAGS_NONE, G_MAXINT, NULL, keep_result, (gpointer)&result);
    TEST_WAIT(result);

    g_autoptr(GVariant) reply = g_dbus_connection_call_finish(bus, result, NULL);

    return reply ? g_variant_get_child_value(reply, 0) : NULL;
}

static char *read_text(const char *path, const char *property)
{
    g_autoptr(GVariant) boxed = call(application, path, "org.freedesktop.DBus.Properties", "Get",
                                     g_variant_new("(ss)", ACCESSIBLE, property));
    g_autoptr(GVariant) text = boxed ? g_variant_get_variant(boxed) : NULL;

    return text ? g_variant_dup_string(text, NULL) : NULL;
}

static guint32 read_states(const char *path)
{
    g_autoptr(GVariant) words = call(application, path, ACCESSIBLE, "GetState", NULL);
    guint32 states = 0;

    if (words)
        g_variant_get_child(words, 0, "u", &states);
    return states;
}

static bool find_application(void)
{
    g_autoptr(GVariant) all =
        call("org.a11y.atspi.Registry", ROOT, ACCESSIBLE, "GetChildren", NULL);

    if (all && g_variant_n_children(all))
        g_variant_get_child(all, 0, "(so)", &application, NULL);
    return application;
}

/* Gives false to leave out what lies below. `way` is the paths from the window down to `path`. */
typedef bool (*Visit)(const char *path, const GPtrArray *way, gpointer data);

static void walk_below(const char *path, GPtrArray *way, Visit visit, gpointer data)
{
    g_autoptr(GVariant) children = call(application, path, ACCESSIBLE, "GetChildren", NULL);

    for (gsize i = 0; children && i < g_variant_n_children(children); i++) {
        char *child;

        g_variant_get_child(children, i, "(&s&o)", NULL, &child);
        g_ptr_array_add(way, child);
        if (visit(child, way, data))
            walk_below(child, way, visit, data);
        g_ptr_array_remove_index(way, way->len - 1);
    }
}

static void walk(Visit visit, gpointer data)
{
    g_autoptr(GPtrArray) way = g_ptr_array_new();

    if (!bus)
        bus = g_dbus_connection_new_for_address_sync(
            g_getenv("AT_SPI_BUS_ADDRESS"),
            G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
            NULL, NULL, NULL);
    g_assert_nonnull(bus);
    TEST_WAIT(application || find_application());
    walk_below(ROOT, way, visit, data);
}

/* Unnamed controls */

typedef struct {
    GString *unnamed;
    guint controls;
} Findings;

static bool is_control(const char *path, const char *role)
{
    static const char *const roles[] = { "check box",     "check menu item", "combo box",
                                         "entry",         "menu item",       "page tab",
                                         "push button",   "radio button",    "radio menu item",
                                         "slider",        "spin button",     "text",
                                         "toggle button", "progress bar",    NULL };

    return g_strv_contains(roles, role) || read_states(path) & STATE_FOCUSABLE;
}

/* For want of a name, GTK gives that of the widget's type. */
static bool is_name(const char *name)
{
    g_auto(GStrv) words = g_strsplit(name, " ", -1);

    for (char **word = words; *word; word++)
        if (g_type_from_name(*word) > G_TYPE_FUNDAMENTAL_MAX)
            return false;
    return *name;
}

static bool check_name(const char *path, const GPtrArray *way, gpointer data)
{
    static GHashTable *met;
    Findings *findings = data;

    if (!met)
        met = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    if (!g_hash_table_add(met, g_strdup(path)))
        return true;

    g_autoptr(GVariant) role = call(application, path, ACCESSIBLE, "GetRoleName", NULL);

    if (!role || !is_control(path, g_variant_get_string(role, NULL)))
        return true;

    g_autofree char *name = read_text(path, "Name");

    findings->controls++;
    if (!name || is_name(name))
        return true;
    g_string_append_printf(findings->unnamed, "%s:", g_variant_get_string(role, NULL));
    for (guint i = MAX(way->len, 6) - 6; i < way->len; i++) {
        g_autofree char *step = read_text(way->pdata[i], "Name");

        g_string_append_printf(findings->unnamed, " / %s", step ? step : "");
    }
    g_string_append_c(findings->unnamed, '\n');
    return true;
}

char *test_at_spi_find_unnamed(guint *controls)
{
    Findings findings = { g_string_new(NULL), 0 };

    walk(check_name, &findings);
    *controls += findings.controls;
    return g_string_free(findings.unnamed, false);
}

/* The focus */

static bool read_if_focused(const char *path, const GPtrArray *way G_GNUC_UNUSED, gpointer data)
{
    char **text = data;

    if (!*text && read_states(path) & STATE_FOCUSED) {
        g_autofree char *name = read_text(path, "Name");
        g_autofree char *description = read_text(path, "Description");

        *text = g_strjoin(": ", name, description, NULL);
    }
    return !*text;
}

char *test_at_spi_read_focus(void)
{
    char *text = NULL;

    walk(read_if_focused, (gpointer)&text);
    return text;
}
