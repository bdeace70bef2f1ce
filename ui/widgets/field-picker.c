#include "ui/widgets/field-picker.h"

#include "ui/widgets/field-support.h"

enum {
    SHORT_LIST = 20, /* a longer one can be searched */
    MAX_TEXT_WIDTH = 190,
};

struct _KilnPicker {
    AdwBin parent;
    GtkDropDown *drop_down;
    GtkStringList *names;
    GArray *values;
    KilnShape shape;
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnPicker, kiln_picker, ADW_TYPE_BIN)

KilnPickerItems kiln_picker_items_new(void)
{
    return (KilnPickerItems){ g_array_new(false, false, sizeof(int32_t)),
                              g_ptr_array_new_null_terminated(1, g_free, true) };
}

void kiln_picker_items_add(KilnPickerItems *items, int32_t value, char *name)
{
    g_array_append_val(items->values, value);
    g_ptr_array_add(items->names, name);
}

/* Leaves the common beginning alone, so that an open list keeps its rows. */
static void set_names(KilnPicker *self, const GPtrArray *names)
{
    const guint count = g_list_model_get_n_items(G_LIST_MODEL(self->names));
    const char *const *texts = (const char *const *)names->pdata;
    guint same = 0;

    while (same < MIN(count, names->len) &&
           g_str_equal(texts[same], gtk_string_list_get_string(self->names, same)))
        same++;
    if (same < count || same < names->len)
        gtk_string_list_splice(self->names, same, count - same, texts + same);
}

void kiln_picker_show(KilnPicker *self, KilnPickerItems items, int32_t value, const char *stray)
{
    guint position = 0;

    while (position < items.values->len && g_array_index(items.values, int32_t, position) != value)
        position++;
    if (position == items.values->len)
        kiln_picker_items_add(&items, value, g_strdup(stray));
    self->showing = true;
    g_clear_pointer(&self->values, g_array_unref);
    self->values = items.values;
    set_names(self, items.names);
    gtk_drop_down_set_selected(self->drop_down, position);
    gtk_drop_down_set_enable_search(self->drop_down, items.values->len > SHORT_LIST);
    self->showing = false;
    g_ptr_array_unref(items.names);
}

void kiln_picker_set_label(KilnPicker *self, const char *label)
{
    kiln_set_accessible_label(GTK_WIDGET(self->drop_down), label);
}

static void on_selected(KilnPicker *self)
{
    const guint position = gtk_drop_down_get_selected(self->drop_down);

    if (!self->showing && self->values && position < self->values->len)
        g_signal_emit_by_name(self, "edited", g_array_index(self->values, int32_t, position));
}

static void set_up_item(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                               "max-width-chars", 1, "ellipsize",
                                               PANGO_ELLIPSIZE_END, NULL));
}

static void bind_item(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static void set_up_shaped_item(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item,
                               gpointer squeezed)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *label = kiln_label_new("", NULL);

    if (squeezed)
        g_object_set(label, "hexpand", TRUE, "max-width-chars", 1, "ellipsize", PANGO_ELLIPSIZE_END,
                     NULL);
    gtk_box_append(GTK_BOX(box), kiln_glyph_new());
    gtk_box_append(GTK_BOX(box), label);
    gtk_list_item_set_child(item, box);
}

/* Searching filters the list, so an item is known by its name and not by its position. */
static void bind_shaped_item(KilnPicker *self, GtkListItem *item)
{
    const char *name = gtk_string_object_get_string(gtk_list_item_get_item(item));
    GtkWidget *box = gtk_list_item_get_child(item);

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), name);
    for (guint i = 0; self->values && i < self->values->len; i++)
        if (g_strcmp0(name, gtk_string_list_get_string(self->names, i)) == 0)
            kiln_glyph_show(gtk_widget_get_first_child(box), self->shape,
                            g_array_index(self->values, int32_t, i));
}

void kiln_picker_set_shape(KilnPicker *self, KilnShape shape)
{
    self->shape = shape;
    for (int on_button = 0; on_button < 2; on_button++) {
        g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

        g_signal_connect(factory, "setup", G_CALLBACK(set_up_shaped_item),
                         GINT_TO_POINTER(on_button));
        g_signal_connect_object(factory, "bind", G_CALLBACK(bind_shaped_item), self,
                                G_CONNECT_SWAPPED);
        (on_button ? gtk_drop_down_set_factory : gtk_drop_down_set_list_factory)(self->drop_down,
                                                                                 factory);
    }
}

static int widest_name(KilnPicker *self)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(
        gtk_widget_get_first_child(GTK_WIDGET(self->drop_down)), NULL);
    const char *name;
    int widest = 0, width;

    for (guint i = 0;
         widest < MAX_TEXT_WIDTH && (name = gtk_string_list_get_string(self->names, i)); i++) {
        pango_layout_set_text(layout, name, -1);
        pango_layout_get_pixel_size(layout, &width, NULL);
        widest = MAX(widest, width);
    }
    return MIN(widest, MAX_TEXT_WIDTH);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size G_GNUC_UNUSED,
                    int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
    KilnPicker *self = KILN_PICKER(widget);

    gtk_widget_measure(GTK_WIDGET(self->drop_down), orientation, -1, minimum, natural,
                       minimum_baseline, natural_baseline);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *natural = *minimum + widest_name(self);
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    gtk_widget_allocate(GTK_WIDGET(KILN_PICKER(widget)->drop_down), width, height, baseline, NULL);
}

static void dispose(GObject *object)
{
    g_clear_pointer(&KILN_PICKER(object)->values, g_array_unref);
    G_OBJECT_CLASS(kiln_picker_parent_class)->dispose(object);
}

static void kiln_picker_class_init(KilnPickerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("edited", KILN_TYPE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT);
}

static void kiln_picker_init(KilnPicker *self)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

    self->names = gtk_string_list_new(NULL);
    self->drop_down = GTK_DROP_DOWN(
        gtk_drop_down_new(G_LIST_MODEL(self->names),
                          gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string")));
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    gtk_drop_down_set_list_factory(self->drop_down, gtk_drop_down_get_factory(self->drop_down));
    gtk_drop_down_set_factory(self->drop_down, factory);
    g_signal_connect_object(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(NULL, measure, allocate));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->drop_down));
}

GtkWidget *kiln_picker_new(void)
{
    return g_object_new(KILN_TYPE_PICKER, NULL);
}
