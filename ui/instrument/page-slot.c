#include "ui/instrument/page-slot.h"

#include <adwaita.h>

#define KILN_TYPE_PAGE_SLOT (kiln_page_slot_get_type())
G_DECLARE_FINAL_TYPE(KilnPageSlot, kiln_page_slot, KILN, PAGE_SLOT, AdwBin)

struct _KilnPageSlot {
    AdwBin parent;
    KilnSubject *subject;
    KilnPageBuilder build;
    bool by_type;
    int32_t type; /* for which the page was built */
};

G_DEFINE_FINAL_TYPE(KilnPageSlot, kiln_page_slot, ADW_TYPE_BIN)

static void rebuild(KilnPageSlot *self)
{
    const uint16_t type = kiln_subject_get_instrument(self->subject)->type;
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;

    if (!self->by_type || type == self->type)
        return;
    self->type = type;
    /* The editor's keys go on working when the focused control is taken away. */
    if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
        gtk_root_set_focus(root, GTK_WIDGET(self));
    adw_bin_set_child(ADW_BIN(self), self->build(self->subject));
}

static void map(GtkWidget *widget)
{
    KilnPageSlot *self = KILN_PAGE_SLOT(widget);

    if (!self->by_type && !adw_bin_get_child(ADW_BIN(self)))
        adw_bin_set_child(ADW_BIN(self), self->build(self->subject));
    kiln_subject_set_awake(self->subject, true);
    GTK_WIDGET_CLASS(kiln_page_slot_parent_class)->map(widget);
}

static void unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kiln_page_slot_parent_class)->unmap(widget);
    kiln_subject_set_awake(KILN_PAGE_SLOT(widget)->subject, false);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_PAGE_SLOT(object)->subject);
    G_OBJECT_CLASS(kiln_page_slot_parent_class)->finalize(object);
}

static void kiln_page_slot_class_init(KilnPageSlotClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->map = map;
    GTK_WIDGET_CLASS(class)->unmap = unmap;
}

static void kiln_page_slot_init(KilnPageSlot *self)
{
    self->type = -1;
    gtk_widget_set_focusable(GTK_WIDGET(self), true);
}

GtkWidget *kiln_page_slot_new(KilnSession *session, KilnPageBuilder build, bool by_type)
{
    KilnPageSlot *self = g_object_new(KILN_TYPE_PAGE_SLOT, NULL);

    self->subject = kiln_subject_new(session);
    self->build = build;
    self->by_type = by_type;
    /* Last, so that controls have dropped any half-typed number before they are taken away. */
    g_signal_connect_object(self->subject, "changed", G_CALLBACK(rebuild), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return GTK_WIDGET(self);
}
