#include "ui/widgets/field-grid.h"

#include "ui/widgets/field-support.h"

struct _KilnFieldGrid {
    GtkWidget parent;
    int column_width, gap;
    bool balanced, justified;
};

G_DEFINE_FINAL_TYPE(KilnFieldGrid, kiln_field_grid, GTK_TYPE_WIDGET)

static GtkWidget *shown_from(GtkWidget *child)
{
    while (child && !gtk_widget_should_layout(child))
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static GtkWidget *first_shown(KilnFieldGrid *self)
{
    return shown_from(gtk_widget_get_first_child(GTK_WIDGET(self)));
}

static GtkWidget *next_shown(GtkWidget *child)
{
    return shown_from(gtk_widget_get_next_sibling(child));
}

typedef struct {
    int columns, gap;
    int extent; /* the width and one gap more */
    bool justified;
} Grid;

static Grid grid_for(KilnFieldGrid *self, int width)
{
    Grid grid = { MAX(1, (width + self->gap) / (self->column_width + self->gap)), self->gap,
                  MAX(1, width + self->gap), self->justified };
    int count = 0;

    for (GtkWidget *child = first_shown(self); child; child = next_shown(child))
        count++;
    if (self->balanced && count) {
        const int rows = (count + grid.columns - 1) / grid.columns;

        grid.columns = (count + rows - 1) / rows;
    }
    return grid;
}

static int edge(Grid grid, int column)
{
    return grid.extent * column / grid.columns;
}

static int span_of(Grid grid, GtkWidget *child)
{
    int natural, span = 1;

    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
    while (span < grid.columns && edge(grid, span) - grid.gap < natural)
        span++;
    return span;
}

static int spare_columns(Grid grid, GtkWidget *child)
{
    int spare = grid.columns;

    for (; child && span_of(grid, child) <= spare; child = next_shown(child))
        spare -= span_of(grid, child);
    return spare;
}

/* Measures the row that begins at *child and moves on to the next; places it if given a `row`. */
static int do_row(Grid grid, GtkWidget **child, const GtkAllocation *row)
{
    int height = 0, spare = grid.justified ? spare_columns(grid, *child) : 0;

    for (int column = 0; *child; *child = next_shown(*child)) {
        const int span = span_of(grid, *child), extra = MIN(spare, span);
        const int end = column + span + extra;
        const int x = edge(grid, column), width = edge(grid, end) - x - grid.gap;
        int natural;

        if (end > grid.columns)
            break;
        gtk_widget_measure(*child, GTK_ORIENTATION_VERTICAL, width, NULL, &natural, NULL, NULL);
        height = MAX(height, natural);
        if (row)
            gtk_widget_size_allocate(*child, &(GtkAllocation){ x, row->y, width, row->height }, -1);
        column = end;
        spare -= extra;
    }
    return height;
}

static int lay_out(KilnFieldGrid *self, int width, bool place)
{
    const Grid grid = grid_for(self, width);
    int y = 0;

    for (GtkWidget *child = first_shown(self); child;) {
        GtkWidget *first = child;
        const GtkAllocation row = { .y = y, .height = do_row(grid, &child, NULL) };

        if (place)
            do_row(grid, &first, &row);
        y += row.height + self->gap;
    }
    return MAX(0, y - self->gap);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    KilnFieldGrid *self = KILN_FIELD_GRID(widget);

    *minimum = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        *minimum = lay_out(self, for_size < 0 ? G_MAXINT16 : for_size, false);
    } else {
        for (GtkWidget *child = first_shown(self); child; child = next_shown(child)) {
            int width;

            gtk_widget_measure(child, orientation, -1, &width, NULL, NULL, NULL);
            *minimum = MAX(*minimum, width);
        }
    }
    *natural = *minimum;
    *minimum_baseline = *natural_baseline = -1;
}

static void size_allocate(GtkWidget *widget, int width, int height G_GNUC_UNUSED,
                          int baseline G_GNUC_UNUSED)
{
    lay_out(KILN_FIELD_GRID(widget), width, true);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget G_GNUC_UNUSED)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void dispose(GObject *object)
{
    kiln_unparent_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(kiln_field_grid_parent_class)->dispose(object);
}

static void kiln_field_grid_class_init(KilnFieldGridClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->measure = measure;
    widget->size_allocate = size_allocate;
    widget->get_request_mode = get_request_mode;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void kiln_field_grid_init(KilnFieldGrid *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_field_grid_new(int column_width, int gap, bool balanced)
{
    KilnFieldGrid *self = g_object_new(KILN_TYPE_FIELD_GRID, NULL);

    self->column_width = column_width;
    self->gap = gap;
    self->balanced = balanced;
    return GTK_WIDGET(self);
}

void kiln_field_grid_justify(KilnFieldGrid *self)
{
    self->justified = true;
}

void kiln_field_grid_insert(KilnFieldGrid *self, GtkWidget *child, GtkWidget *sibling)
{
    gtk_widget_insert_after(child, GTK_WIDGET(self), sibling);
}

void kiln_field_grid_append(KilnFieldGrid *self, GtkWidget *child)
{
    gtk_widget_set_parent(child, GTK_WIDGET(self));
}
