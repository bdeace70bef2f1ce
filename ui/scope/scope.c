#include "ui/scope/scope.h"

#include "core/base/i18n.h"
#include "ui/scope/pictures.h"
#include "ui/widgets/field-support.h"

struct _KilnScope {
    GtkWidget parent;
    KilnPaint *paint;
    KilnPicture picture;
};

G_DEFINE_FINAL_TYPE(KilnScope, kiln_scope, GTK_TYPE_WIDGET)

static const struct Kind {
    const char *name, *label;
    KilnPaint *paint;
    int width; /* or 0 to share what is left */
} kinds[] = {
    { "meter", N_("Level meter"), kiln_paint_meter, 13 },
    { "wave", N_("Scope"), kiln_paint_wave, 0 },
    { "xy", N_("X-Y scope"), kiln_paint_xy, 104 },
    { "spectrum", N_("Spectrum"), kiln_paint_spectrum, 0 },
    { "tuner", N_("Tuner"), kiln_paint_tuner, 150 },
};

static void snapshot_scope(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnScope *self = KILN_SCOPE(widget);

    self->paint(&self->picture, widget, snapshot);
}

static void kiln_scope_class_init(KilnScopeClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = snapshot_scope;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "scope");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_scope_init(KilnScope *self)
{
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}

static GtkWidget *scope_new(KilnSession *session, const struct Kind *kind, int32_t chip)
{
    KilnScope *self = g_object_new(KILN_TYPE_SCOPE, "name", kind->name, "width-request",
                                   kind->width, "hexpand", kind->width == 0, NULL);
    GtkWidget *widget = GTK_WIDGET(self);

    self->paint = kind->paint;
    self->picture.chip = chip;
    self->picture.monitor = kiln_monitor_attach(
        session, widget, chip == KILN_MASTER ? KILN_NEEDS_MIX : KILN_NEEDS_CHIP_LEVELS);
    gtk_widget_add_css_class(widget, kind->name);
    kiln_set_accessible_label(widget, _(kind->label));
    return widget;
}

GtkWidget *kiln_meter_new(KilnSession *session, int32_t chip)
{
    return scope_new(session, kinds, chip);
}

GtkWidget *kiln_scopes_new(KilnSession *session)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    gtk_widget_add_css_class(box, "scopes");
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        gtk_box_append(GTK_BOX(box), scope_new(session, &kinds[i], KILN_MASTER));
    return box;
}
