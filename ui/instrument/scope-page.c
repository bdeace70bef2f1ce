#include "ui/instrument/scope-page.h"

#include "ui/instrument/scope.h"
#include "ui/widgets/field-support.h"

/* What pictures are to have beyond their least height before a small scope gives way. */
enum { ELBOW_ROOM = 70 };

#define KILN_TYPE_SCOPE_PAGE (kiln_scope_page_get_type())
G_DECLARE_FINAL_TYPE(KilnScopePage, kiln_scope_page, KILN, SCOPE_PAGE, GtkWidget)

struct _KilnScopePage {
    GtkWidget parent;
    GtkWidget *body, *content, *scope, *small_scope;
};

G_DEFINE_FINAL_TYPE(KilnScopePage, kiln_scope_page, GTK_TYPE_WIDGET)

static int least(GtkWidget *widget, GtkOrientation orientation, int for_size)
{
    int size;

    gtk_widget_measure(widget, orientation, for_size, &size, NULL, NULL, NULL);
    return size;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size G_GNUC_UNUSED,
                    int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
    KilnScopePage *self = KILN_SCOPE_PAGE(widget);
    const int body = least(self->body, orientation, -1),
              scope = least(self->scope, orientation, -1);

    *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL ? body + scope : MAX(body, scope);
    *minimum_baseline = *natural_baseline = -1;
}

/* What is laid out cannot be shown or hidden until that is over. */
static gboolean swap_scopes(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                            gpointer data G_GNUC_UNUSED)
{
    KilnScopePage *self = KILN_SCOPE_PAGE(widget);

    gtk_widget_set_visible(self->small_scope, !gtk_widget_get_child_visible(self->scope));
    return G_SOURCE_REMOVE;
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline G_GNUC_UNUSED)
{
    KilnScopePage *self = KILN_SCOPE_PAGE(widget);
    const int body_width = least(self->body, GTK_ORIENTATION_HORIZONTAL, -1);
    const int content_width = MAX(least(self->content, GTK_ORIENTATION_HORIZONTAL, -1), width);
    const int needed = MAX(least(self->content, GTK_ORIENTATION_VERTICAL, content_width),
                           least(self->body, GTK_ORIENTATION_VERTICAL, MAX(width, body_width)));
    const int scope = least(self->scope, GTK_ORIENTATION_VERTICAL, width);
    const int spare = MAX(height - needed - scope, 0);
    const bool below = !self->small_scope || spare >= ELBOW_ROOM;
    const bool shares = gtk_widget_compute_expand(self->content, GTK_ORIENTATION_VERTICAL);
    const int lower = !below ? 0 : scope + (shares ? spare / 2 : spare);

    gtk_widget_set_child_visible(self->scope, below);
    if (self->small_scope && gtk_widget_get_visible(self->small_scope) == below)
        gtk_widget_add_tick_callback(widget, swap_scopes, NULL, NULL);
    gtk_widget_size_allocate(self->body, &(GtkAllocation){ 0, 0, width, height - lower }, -1);
    if (below)
        gtk_widget_size_allocate(self->scope, &(GtkAllocation){ 0, height - lower, width, lower },
                                 -1);
}

static void dispose(GObject *object)
{
    kiln_unparent_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(kiln_scope_page_parent_class)->dispose(object);
}

static void kiln_scope_page_class_init(KilnScopePageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->measure = measure;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
}

static void kiln_scope_page_init(KilnScopePage *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_scope_page_new(KilnSubject *subject, GtkWidget *body, GtkWidget *content,
                               GtkWidget *small_scope)
{
    KilnScopePage *self = g_object_new(KILN_TYPE_SCOPE_PAGE, NULL);

    self->body = body;
    self->content = content;
    self->small_scope = small_scope;
    self->scope = kiln_scope_card_new(subject);
    gtk_widget_add_css_class(self->scope, "below");
    gtk_widget_set_child_visible(self->scope, !small_scope);
    gtk_widget_set_parent(body, GTK_WIDGET(self));
    gtk_widget_set_parent(self->scope, GTK_WIDGET(self));
    return GTK_WIDGET(self);
}
