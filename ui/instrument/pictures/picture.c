#include "ui/instrument/pictures/picture-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

G_DEFINE_FINAL_TYPE(KilnPicture, kiln_picture, GTK_TYPE_WIDGET)

void kiln_picture_compose(KilnPicture *self, cairo_t *cr, KilnScene *scene)
{
    GtkWidget *widget = GTK_WIDGET(self);

    scene->sketch = (KilnSketch){ widget, cr };
    scene->area = (KilnArea){ 0, 0, MAX(gtk_widget_get_width(widget), self->painter->width),
                              MAX(gtk_widget_get_height(widget), self->painter->height) };
    scene->song = kiln_session_get_song(kiln_subject_get_session(self->subject));
    scene->instrument = kiln_subject_get_instrument(self->subject);
    scene->record = self->record;
    scene->count = 0;
    self->painter->paint(scene);
}

/* "Attack 28 · Level 11", translated; free it. */
static char *describe_handle(const KilnHandle *handle, const KilnInstrument *instrument)
{
    const KilnFieldRef refs[] = { handle->across, handle->up };
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(refs); i++) {
        if (!refs[i].field)
            continue;

        const KilnField field = kiln_field_ref_resolve(refs[i], instrument);
        const int32_t value = handle->kind == KILN_HANDLE_CHOICE
                                  ? handle->value
                                  : kiln_field_ref_get(refs[i], instrument);
        const KilnChoice *choice = field.choices;

        while (choice && choice->label && choice->value != value)
            choice++;
        g_string_append_printf(text, "%s%s ", text->len ? " · " : "", _(field.label));
        if (handle->kind == KILN_HANDLE_SWITCH)
            g_string_append(text, value ? "✓" : "✗");
        else if (choice && choice->label)
            g_string_append(text, _(choice->label));
        else
            g_string_append_printf(text, "%" G_GINT64_FORMAT, (int64_t)value + field.bias);
    }
    return g_string_free(text, false);
}

static void draw_handle(KilnSketch sketch, const KilnHandle *handle, bool lit)
{
    const double radius = lit ? 5.5 : 4;
    const KilnArea dot = { handle->spot.x - radius, handle->spot.y - radius, 2 * radius,
                           2 * radius };

    if (handle->kind == KILN_HANDLE_DOT) {
        kiln_sketch_box(sketch, dot, radius, lit ? KILN_PAINT(ACCENT, 1) : KILN_PAINT(GROUND, 1));
        kiln_sketch_frame(sketch, dot, radius, KILN_PAINT(ACCENT, 1));
    } else if (lit) {
        kiln_sketch_box(sketch, handle->area, 4, KILN_PAINT(TEXT, 0.1));
    }
}

/* In the corner that is farthest from the handle. */
static void draw_readout(const KilnScene *scene, const KilnHandle *handle)
{
    g_autofree char *text = describe_handle(handle, scene->instrument);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(scene->sketch.widget, text);
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);

    KilnArea plate = { 2, 2, MIN(width + 10, scene->area.width - 4), height + 2 };

    if (handle->spot.x < scene->area.width / 2)
        plate.x = scene->area.width - plate.width - 2;
    if (handle->spot.y < scene->area.height / 2)
        plate.y = scene->area.height - plate.height - 2;
    kiln_sketch_box(scene->sketch, plate, 4, KILN_PAINT(GROUND, 0.9));
    kiln_sketch_label(scene->sketch, plate, text, KILN_PAINT(TEXT, 1));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnPicture *self = KILN_PICTURE(widget);
    const KilnSketch sketch = kiln_sketch_begin(widget, snapshot);
    const bool by_keys = gtk_widget_has_visible_focus(widget);
    KilnScene scene;

    kiln_picture_compose(self, sketch.cr, &scene);

    const KilnHandle *lit = self->dragging ? NULL : kiln_scene_find(&scene, &self->hovered);

    if (self->dragging || (by_keys && !lit))
        lit = kiln_scene_find(&scene, &self->current);
    for (uint32_t i = scene.count; i-- > 0;)
        draw_handle(sketch, &scene.handles[i], &scene.handles[i] == lit);
    if (lit && lit->kind != KILN_HANDLE_CHOICE)
        draw_readout(&scene, lit);
    cairo_destroy(sketch.cr);
}

static void update(KilnPicture *self)
{
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);
    if (scene.count && !kiln_scene_find(&scene, &self->current))
        self->current = scene.handles[0];

    g_autofree char *text = describe_handle(&self->current, scene.instrument);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    gtk_widget_set_visible(GTK_WIDGET(self), scene.count || self->painter->stays);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void kiln_picture_class_init(KilnPictureClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "sketch");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void kiln_picture_init(KilnPicture *self)
{
    g_object_set(self, "focusable", TRUE, "hexpand", TRUE, NULL);
}

GtkWidget *kiln_picture_new(KilnSubject *subject, const KilnPainter *painter, uint32_t record)
{
    KilnPicture *self =
        g_object_new(KILN_TYPE_PICTURE, "name", painter->name, "width-request", painter->width,
                     "height-request", painter->height, "vexpand", !painter->flat, NULL);

    self->subject = subject;
    self->painter = painter;
    kiln_picture_take_input(self);
    kiln_set_accessible_label(GTK_WIDGET(self), _(painter->label));
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    kiln_picture_show_record(self, record);
    return GTK_WIDGET(self);
}

void kiln_picture_show_record(KilnPicture *self, uint32_t record)
{
    self->record = record;
    update(self);
}

bool kiln_picture_locate(KilnPicture *self, KilnFieldRef ref, int32_t value, KilnSpot *spot)
{
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);
    for (const KilnHandle *handle = scene.handles; handle < scene.handles + scene.count; handle++) {
        const KilnFieldRef bound = handle->up.field == ref.field ? handle->up : handle->across;

        *spot = handle->spot;
        if (bound.field == ref.field && bound.record == ref.record &&
            (handle->kind != KILN_HANDLE_CHOICE || handle->value == value))
            return true;
    }
    return false;
}
