#include "tests/ui/at-spi.h"

#include "tests/ui/harness.h"

#define ACCESSIBLE "org.a11y.atspi.Accessible"
#define ROOT "/org/a11y/atspi/accessible/root"

enum { STATE_FOCUSABLE = 1 << 11 };

static GDBusConnection *bus;
static char *application; /* its name on the bus */
static char *focus, *announcement;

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

/* Asking. Many questions go out at once, as there are thousands. */

typedef struct Node {
    char *path;
    const struct Node *parent;
    GVariant *children, *role, *states, *name; /* NULL if the object has gone meanwhile */
} Node;

static guint unanswered;

static void keep_answer(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer place)
{
    g_autoptr(GVariant) reply = g_dbus_connection_call_finish(bus, result, NULL);

    *(GVariant **)place = reply ? g_variant_get_child_value(reply, 0) : NULL;
    unanswered--;
}

static void ask(const char *peer, const char *path, const char *method, GVariant **answer)
{
    const bool is_property = !g_str_has_prefix(method, "Get");

    unanswered++;
    g_dbus_connection_call(bus, peer, path,
                           is_property ? "org.freedesktop.DBus.Properties" : ACCESSIBLE,
                           is_property ? "Get" : method,
                           is_property ? g_variant_new("(ss)", ACCESSIBLE, method) : NULL, NULL,
                           G_DBUS_CALL_FLAGS_NONE, G_MAXINT, NULL, keep_answer, (gpointer)answer);
}

static char *read_name(const char *path)
{
    g_autoptr(GVariant) boxed = NULL;
    char *name = NULL;

    ask(application, path, "Name", &boxed);
    TEST_WAIT(!unanswered);
    if (boxed) {
        g_autoptr(GVariant) text = g_variant_get_variant(boxed);

        name = g_variant_dup_string(text, NULL);
    }
    return name ? name : g_strdup("");
}

static void on_event(GDBusConnection *connection G_GNUC_UNUSED, const char *sender G_GNUC_UNUSED,
                     const char *path, const char *interface G_GNUC_UNUSED,
                     const char *signal G_GNUC_UNUSED, GVariant *event, gpointer data G_GNUC_UNUSED)
{
    g_autoptr(GVariant) value = NULL;
    const char *kind;
    gint32 is_on;

    g_variant_get_child(event, 0, "&s", &kind);
    g_variant_get_child(event, 1, "i", &is_on);
    g_variant_get_child(event, 3, "v", &value);
    if (g_str_equal(kind, "focused") && is_on) {
        g_free(focus);
        focus = g_strdup(path);
    } else if (g_str_equal(kind, "accessible-description") && g_strcmp0(path, focus) == 0) {
        g_free(announcement);
        announcement = g_variant_dup_string(value, NULL);
    }
}

static bool find_application(void)
{
    g_autoptr(GVariant) all = NULL;

    ask("org.a11y.atspi.Registry", ROOT, "GetChildren", &all);
    TEST_WAIT(!unanswered);
    if (all && g_variant_n_children(all))
        g_variant_get_child(all, 0, "(so)", &application, NULL);
    return application;
}

static void connect_once(void)
{
    if (!bus)
        bus = g_dbus_connection_new_for_address_sync(
            g_getenv("AT_SPI_BUS_ADDRESS"),
            G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
            NULL, NULL, NULL);
    g_assert_nonnull(bus);
    TEST_WAIT(application || find_application());
}

/* The tree */

static void node_free(gpointer data)
{
    Node *node = data;

    g_clear_pointer(&node->children, g_variant_unref);
    g_clear_pointer(&node->role, g_variant_unref);
    g_clear_pointer(&node->states, g_variant_unref);
    g_clear_pointer(&node->name, g_variant_unref);
    g_free(node->path);
    g_free(node);
}

static void add_node(GPtrArray *nodes, const char *path, const Node *parent)
{
    Node *node = g_new0(Node, 1);

    node->path = g_strdup(path);
    node->parent = parent;
    g_ptr_array_add(nodes, node);
    ask(application, path, "GetChildren", &node->children);
}

/* The application, its newest window, and all within that, a level at a time. */
static GPtrArray *read_tree(void)
{
    GPtrArray *nodes = g_ptr_array_new_with_free_func(node_free);

    add_node(nodes, ROOT, NULL);
    for (guint done = 0; done < nodes->len;) {
        TEST_WAIT(!unanswered);
        for (const guint end = nodes->len; done < end; done++) {
            const Node *node = nodes->pdata[done];
            const gsize count = node->children ? g_variant_n_children(node->children) : 0;

            for (gsize i = node->parent ? 0 : count - 1; i < count; i++) {
                const char *path;

                g_variant_get_child(node->children, i, "(&s&o)", NULL, &path);
                add_node(nodes, path, node);
            }
        }
    }
    return nodes;
}

static bool is_control(const Node *node)
{
    static const char *const roles[] = {
        "button", "checkbox",    "combo box", "menu item", "progress bar", "radio", "search box",
        "slider", "spin button", "switch",    "tab",       "text box",     NULL
    };
    guint32 states;

    if (!node->role || !node->states)
        return false;
    g_variant_get_child(node->states, 0, "u", &states);
    return states & STATE_FOCUSABLE ||
           g_strv_contains(roles, g_variant_get_string(node->role, NULL));
}

/* For want of a name, GTK gives that of the widget's type. */
static bool is_name(GVariant *boxed)
{
    g_autoptr(GVariant) text = g_variant_get_variant(boxed);
    g_auto(GStrv) words = g_strsplit(g_variant_get_string(text, NULL), " ", -1);

    for (char **word = words; *word; word++)
        if (g_type_from_name(*word) > G_TYPE_FUNDAMENTAL_MAX)
            return false;
    return *words;
}

static void describe(GString *text, const Node *node)
{
    g_string_append(text, g_variant_get_string(node->role, NULL));
    for (; node->parent; node = node->parent) {
        g_autofree char *name = read_name(node->path);

        if (*name)
            g_string_append_printf(text, " < %s", name);
    }
    g_string_append_c(text, '\n');
}

char *test_at_spi_find_unnamed(guint *controls)
{
    connect_once();

    g_autoptr(GPtrArray) nodes = read_tree();
    GString *unnamed = g_string_new(NULL);
    Node **all = (Node **)nodes->pdata;

    for (guint i = 1; i < nodes->len; i++) {
        ask(application, all[i]->path, "GetRoleName", &all[i]->role);
        ask(application, all[i]->path, "GetState", &all[i]->states);
    }
    TEST_WAIT(!unanswered);
    for (guint i = 1; i < nodes->len; i++)
        if (is_control(all[i]))
            ask(application, all[i]->path, "Name", &all[i]->name);
    *controls = unanswered;
    TEST_WAIT(!unanswered);
    for (guint i = 1; i < nodes->len; i++)
        if (all[i]->name && !is_name(all[i]->name))
            describe(unnamed, all[i]);
    return g_string_free(unnamed, false);
}

/* Listening */

void test_at_spi_listen(void)
{
    static guint subscription;

    connect_once();
    if (!subscription)
        subscription =
            g_dbus_connection_signal_subscribe(bus, application, "org.a11y.atspi.Event.Object",
                                               NULL, NULL, NULL, 0, on_event, NULL, NULL);

    g_free(read_name(ROOT)); /* by now the bus has the subscription */
}

char *test_at_spi_last_heard(void)
{
    g_free(read_name(ROOT)); /* what was sent before the answer has arrived */

    g_autofree char *name = read_name(focus ? focus : ROOT);

    return g_strjoin(": ", name, announcement, NULL);
}
