#include "ui/widgets/events.h"

typedef struct {
    GdkEventType type;
    KilnEventSeen seen;
    gpointer object;
    guint signal;
    gulong hook;
} Watch;

static gboolean on_event(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                         const GValue *arguments, gpointer data)
{
    const Watch *watch = data;
    GdkEvent *event = g_value_peek_pointer(&arguments[1]);

    if (gdk_event_get_event_type(event) == watch->type)
        watch->seen(watch->object, event);
    return G_SOURCE_CONTINUE;
}

static void end_watch(gpointer data, GObject *gone G_GNUC_UNUSED)
{
    const Watch *watch = data;

    g_signal_remove_emission_hook(watch->signal, watch->hook);
}

void kiln_watch_events(GdkEventType type, KilnEventSeen seen, gpointer object)
{
    /* A signal exists only once its class does. */
    G_GNUC_UNUSED g_autoptr(GTypeClass) surfaces = g_type_class_ref(GDK_TYPE_SURFACE);
    Watch *watch = g_new(Watch, 1);

    *watch = (Watch){ type, seen, object, .signal = g_signal_lookup("event", GDK_TYPE_SURFACE) };
    watch->hook = g_signal_add_emission_hook(watch->signal, 0, on_event, watch, g_free);
    g_object_weak_ref(object, end_watch, watch);
}
