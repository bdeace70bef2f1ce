#include "ui/widgets/wrap.h"

#include "ui/widgets/field-support.h"

#include <stdbool.h>

struct _KilnWrap {
    GtkWidget parent;
    int gap;
    bool balanced;
};

G_DEFINE_FINAL_TYPE(KilnWrap, kiln_wrap, GTK_TYPE_WIDGET)

typedef struct {
    GtkWidget *child;
    int x, width;
    int row_height; /* set in a row's first cell, like `row_expands` */
    bool row_expands;
} Cell;

static GArray *cells_of(KilnWrap *self)
{
    GArray *cells = g_array_new(false, true, sizeof(Cell));

    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
         child = gtk_widget_get_next_sibling(child)) {
        Cell cell = { child };

        if (!gtk_widget_should_layout(child))
            continue;
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &cell.width, NULL, NULL, NULL);
        g_array_append_val(cells, cell);
    }
    return cells;
}

static void fill_row(Cell *row, int count, int width, int gap)
{
    int needed = 0, done = 0;

    for (int i = 0; i < count; i++)
        needed += row[i].width;

    const gint64 room = MAX(needed, width - gap * (count - 1));

    for (int i = 0; i < count; i++) {
        const int from = (int)(room * done / MAX(needed, 1));
        int height;

        done += row[i].width;
        row[i].x = from + gap * i;
        row[i].width = (int)(room * done / MAX(needed, 1)) - from;
        gtk_widget_measure(row[i].child, GTK_ORIENTATION_VERTICAL, row[i].width, &height, NULL,
                           NULL, NULL);
        row->row_height = MAX(row->row_height, MAX(height, 1));
        row->row_expands |= gtk_widget_compute_expand(row[i].child, GTK_ORIENTATION_VERTICAL);
    }
}

/* Where the row that begins at `first` ends. */
static guint end_of_row(const KilnWrap *self, GArray *cells, guint first, int width)
{
    int used = g_array_index(cells, Cell, first).width;
    guint end = first + 1;

    for (; end < cells->len; end++) {
        used += self->gap + g_array_index(cells, Cell, end).width;
        if (used > width)
            break;
    }

    const guint left = cells->len - first, rows = (left + end - first - 1) / (end - first);

    return self->balanced ? first + (left + rows - 1) / rows : end;
}

/* Returns the height that the rows need. */
static int break_rows(const KilnWrap *self, GArray *cells, int width)
{
    const int gap = self->gap;
    Cell *all = (Cell *)(void *)cells->data;
    int height = 0;

    for (guint first = 0, end; first < cells->len; first = end) {
        end = end_of_row(self, cells, first, width);
        fill_row(all + first, (int)(end - first), width, gap);
        height += all[first].row_height + (first ? gap : 0);
    }
    return height;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    KilnWrap *self = KILN_WRAP(widget);
    g_autoptr(GArray) cells = cells_of(self);

    *minimum = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL)
        *minimum = break_rows(self, cells, for_size < 0 ? G_MAXINT16 : for_size);
    for (guint i = 0; orientation == GTK_ORIENTATION_HORIZONTAL && i < cells->len; i++)
        *minimum = MAX(*minimum, g_array_index(cells, Cell, i).width);
    *natural = *minimum;
    *minimum_baseline = *natural_baseline = -1;
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline G_GNUC_UNUSED)
{
    KilnWrap *self = KILN_WRAP(widget);
    g_autoptr(GArray) cells = cells_of(self);
    int spare = height - break_rows(self, cells, width), expanding = 0;
    GtkAllocation place = { .y = -self->gap };

    for (guint i = 0; i < cells->len; i++)
        expanding += g_array_index(cells, Cell, i).row_expands;
    for (guint i = 0; i < cells->len; i++) {
        const Cell *cell = &g_array_index(cells, Cell, i);

        if (cell->row_height) {
            const int share = cell->row_expands && expanding ? MAX(spare, 0) / expanding-- : 0;

            place.y += place.height + self->gap;
            place.height = cell->row_height + share;
            spare -= share;
        }
        place.x = cell->x;
        place.width = cell->width;
        gtk_widget_size_allocate(cell->child, &place, -1);
    }
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget G_GNUC_UNUSED)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void compute_expand(GtkWidget *widget, gboolean *hexpand, gboolean *vexpand)
{
    *hexpand = *vexpand = false;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        *vexpand |= gtk_widget_compute_expand(child, GTK_ORIENTATION_VERTICAL);
}

static void dispose(GObject *object)
{
    kiln_unparent_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(kiln_wrap_parent_class)->dispose(object);
}

static void kiln_wrap_class_init(KilnWrapClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->measure = measure;
    widget->size_allocate = size_allocate;
    widget->get_request_mode = get_request_mode;
    widget->compute_expand = compute_expand;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void kiln_wrap_init(KilnWrap *self G_GNUC_UNUSED)
{
}

void kiln_wrap_balance(KilnWrap *self)
{
    self->balanced = true;
}

GtkWidget *kiln_wrap_new(int gap)
{
    KilnWrap *self = g_object_new(KILN_TYPE_WRAP, NULL);

    self->gap = gap;
    return GTK_WIDGET(self);
}
