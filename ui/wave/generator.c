#include "ui/wave/generator.h"

#include "core/base/i18n.h"
#include "core/edit/wave/recipe.h"
#include "ui/wave/view.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

#include <string.h>

enum { GAP = 6, SHAPES = 4 };

static const struct {
    const char *name, *title;
} pages[KILN_RECIPES] = {
    { "shapes", N_("Shapes") },
    { "harmonics", N_("Harmonics") },
    { "fm", N_("FM") },
};

struct _KilnWaveGenerator {
    GtkBox parent;
    KilnSession *session; /* which its controls keep alive */
    GtkStack *stack;
    KilnWaveView *harmonics;
    GtkWidget *shapes; /* their controls, the amounts first */
    KilnWaveRecipe recipe;
    const KilnWavetable *wave, *made;
};

G_DEFINE_FINAL_TYPE(KilnWaveGenerator, kiln_wave_generator, GTK_TYPE_BOX)

static KilnRecipeKind kind_shown(KilnWaveGenerator *self)
{
    KilnRecipeKind kind = 0;

    while (kind < KILN_RECIPE_FM &&
           g_strcmp0(pages[kind].name, gtk_stack_get_visible_child_name(self->stack)) != 0)
        kind++;
    return kind;
}

static void show_harmonics(KilnWaveGenerator *self)
{
    kiln_auto(KilnWavetable) bars = kiln_wavetable_new(KILN_HARMONICS, KILN_FULL_HARMONIC);

    memcpy(bars->levels, self->recipe.harmonics, sizeof self->recipe.harmonics);
    kiln_wave_view_show(self->harmonics, bars, NULL);
}

void kiln_wave_generator_show(KilnWaveGenerator *self, const KilnWavetable *wave)
{
    KILN_TAKE(&self->wave, KILN_REF(wave));
    if (!kiln_value_equal(wave, self->made))
        kiln_wave_recipe_analyse(&self->recipe, wave);
    show_harmonics(self);
}

void kiln_wave_generator_run(KilnWaveGenerator *self)
{
    kiln_auto(const KilnWavetable) made =
        kiln_wavetable_generate(self->wave, kind_shown(self), &self->recipe);

    KILN_TAKE(&self->made, kind_shown(self) == KILN_RECIPE_HARMONICS ? KILN_REF(made) : NULL);
    g_signal_emit_by_name(self, "edited", made);
}

static void on_field_edited(KilnWaveGenerator *self, int value, KilnFieldControl *control)
{
    const KilnField *field = g_object_get_data(G_OBJECT(control), "field");

    kiln_field_set(field, &self->recipe, kiln_field_clamp(field, value));
    kiln_field_control_show(control, field, kiln_field_get(field, &self->recipe));
    kiln_wave_generator_run(self);
}

static void on_harmonics_drawn(KilnWaveGenerator *self, const KilnWavetable *bars)
{
    memcpy(self->recipe.harmonics, bars->levels, sizeof self->recipe.harmonics);
    show_harmonics(self);
    kiln_wave_generator_run(self);
}

static void on_stroke(KilnWaveGenerator *self, gboolean begins)
{
    g_signal_emit_by_name(self, "stroke", begins);
}

/* Sets the amount of one shape to the full, and those of the others to nothing. */
static void on_shape_clicked(KilnWaveGenerator *self, GtkWidget *button)
{
    const KilnField *field = kiln_wave_recipe_fields(KILN_RECIPE_SHAPES).rows;
    GtkWidget *control = gtk_widget_get_first_child(self->shapes);

    for (size_t i = 0; i < SHAPES; i++, field++, control = gtk_widget_get_next_sibling(control)) {
        kiln_field_set(field, &self->recipe,
                       field == g_object_get_data(G_OBJECT(button), "field") ? field->max : 0);
        kiln_field_control_show(KILN_FIELD_CONTROL(control), field,
                                kiln_field_get(field, &self->recipe));
    }
    kiln_session_seal(self->session);
    kiln_wave_generator_run(self);
    kiln_session_seal(self->session);
}

static GtkWidget *shape_buttons_new(KilnWaveGenerator *self)
{
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "homogeneous", true, "spacing", GAP, "margin-top", GAP, NULL);

    for (size_t i = 0; i < SHAPES; i++) {
        const KilnField *field = &kiln_wave_recipe_fields(KILN_RECIPE_SHAPES).rows[i];
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "name", field->key, "label", _(field->label), NULL);

        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_END);
        g_object_set_data(G_OBJECT(button), "field", (gpointer)field);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_shape_clicked), self);
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

/* An operator's level and multiple lie side by side. */
static GtkWidget *form_new(KilnWaveGenerator *self, KilnRecipeKind kind)
{
    const KilnFields fields = kiln_wave_recipe_fields(kind);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", GAP, "column-spacing", GAP,
                                 "column-homogeneous", true, NULL);
    int cell = 0;

    if (kind == KILN_RECIPE_HARMONICS) {
        gtk_grid_attach(grid, GTK_WIDGET(self->harmonics), 0, 0, 2, 1);
        cell = 2;
    }
    for (size_t i = 0; i < fields.count; i++) {
        const KilnField *field = &fields.rows[i];
        KilnFieldControl *control = kiln_field_control_new(self->session);
        const int width = kind == KILN_RECIPE_FM && i >= 2 ? 1 : 2;

        kiln_field_control_show(control, field, kiln_field_get(field, &self->recipe));
        g_object_set_data(G_OBJECT(control), "field", (gpointer)field);
        g_signal_connect_swapped(control, "edited", G_CALLBACK(on_field_edited), self);
        gtk_grid_attach(grid, GTK_WIDGET(control), cell % 2, cell / 2, width, 1);
        cell += width;
    }
    if (kind == KILN_RECIPE_SHAPES) {
        self->shapes = GTK_WIDGET(grid);
        gtk_grid_attach(grid, shape_buttons_new(self), 0, cell / 2, 2, 1);
    }
    return GTK_WIDGET(grid);
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_WAVE_GENERATOR(object)->wave);
    kiln_value_unref(KILN_WAVE_GENERATOR(object)->made);
    G_OBJECT_CLASS(kiln_wave_generator_parent_class)->finalize(object);
}

static void kiln_wave_generator_class_init(KilnWaveGeneratorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("edited", KILN_TYPE_WAVE_GENERATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_signal_new("stroke", KILN_TYPE_WAVE_GENERATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void kiln_wave_generator_init(KilnWaveGenerator *self)
{
    self->recipe = kiln_wave_recipe_new();
    self->stack = g_object_new(GTK_TYPE_STACK, "vexpand", true, NULL);
}

KilnWaveGenerator *kiln_wave_generator_new(KilnSession *session)
{
    KilnWaveGenerator *self = g_object_new(KILN_TYPE_WAVE_GENERATOR, "orientation",
                                           GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);

    self->session = session;
    self->harmonics = kiln_wave_view_new(session, KILN_VIEW_HARMONICS);
    g_signal_connect_swapped(self->harmonics, "edited", G_CALLBACK(on_harmonics_drawn), self);
    g_signal_connect_swapped(self->harmonics, "stroke", G_CALLBACK(on_stroke), self);
    for (KilnRecipeKind kind = 0; kind < KILN_RECIPES; kind++)
        gtk_stack_add_titled(self->stack, form_new(self, kind), pages[kind].name,
                             _(pages[kind].title));
    gtk_box_append(GTK_BOX(self), kiln_label_new(_("Generate"), "heading"));
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->stack, NULL));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->stack));
    return self;
}
