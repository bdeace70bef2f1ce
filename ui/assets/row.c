#include "ui/assets/row.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/instrument/type.h"
#include "ui/assets/kinds.h"
#include "ui/widgets/field-support.h"

enum { PICTURE_WIDTH = 48, PICTURE_HEIGHT = 17, INDENT = 14, GAP = 8 };

struct _KilnAssetRow {
    GtkListBoxRow parent;
    GtkWidget *box, *number, *name;
    GtkWidget *arrow, *detail, *warning; /* made when they are first needed */

    KilnAssetPlace place;
    const void *shown;
    const KilnWavetable *wave; /* `shown`, if that is one */
    char *problem;
    bool closed;
};

G_DEFINE_FINAL_TYPE(KilnAssetRow, kiln_asset_row, GTK_TYPE_LIST_BOX_ROW)

static void show_icon(KilnAssetRow *self, GtkWidget **image, const char *icon, GtkWidget *after)
{
    if (icon && !*image) {
        *image = gtk_image_new();
        gtk_box_insert_child_after(GTK_BOX(self->box), *image, after);
    }
    if (*image)
        g_object_set(*image, "icon-name", icon, "visible", icon != NULL, NULL);
}

static void show_detail(KilnAssetRow *self, const char *text)
{
    if (text && !self->detail) {
        self->detail = kiln_label_new("", "detail");
        gtk_box_append(GTK_BOX(self->box), self->detail);
    }
    if (self->detail)
        g_object_set(self->detail, "label", text, "visible", text != NULL, NULL);
}

/* What stands in for a missing name; free it. */
static char *describe(const KilnSong *song, KilnAssetKind kind, uint32_t index)
{
    if (kind == KILN_ASSET_INSTRUMENT)
        return kiln_instrument_type_name(song->instruments[index]->type);
    if (kind == KILN_ASSET_WAVETABLE)
        return g_strdup_printf("%u × %d", song->wavetables[index]->length,
                               song->wavetables[index]->top + 1);
    return g_strdup(_(kiln_asset_traits(kind)->unnamed));
}

static void show_asset(KilnAssetRow *self, const KilnSong *song, KilnAssetKind kind)
{
    const uint32_t index = (uint32_t)self->place.asset;
    const KilnSample *sample = kind == KILN_ASSET_SAMPLE ? song->samples[index] : NULL;
    g_autofree char *number = g_strdup_printf("%02X", index);
    g_autofree char *name = kiln_text_to_utf8(kiln_asset_name(song, kind, index));
    g_autofree char *what = describe(song, kind, index);
    g_autofree char *label = g_strjoin(" ", number, *name ? name : what, self->problem, NULL);
    g_autofree char *tooltip =
        g_strconcat(name, *name ? "\n" : "", self->problem ? self->problem : what, NULL);
    g_autofree char *length =
        sample ? g_strdup_printf(_("%.2f s"), (double)sample->frames / MAX(sample->c4_rate, 1))
               : NULL;

    gtk_label_set_text(GTK_LABEL(self->number), number);
    gtk_label_set_text(GTK_LABEL(self->name), *name ? name : what);
    gtk_widget_set_opacity(self->name, *name ? 1 : 0.55);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), tooltip);
    kiln_set_accessible_label(GTK_WIDGET(self), label);
    gtk_accessible_reset_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_EXPANDED);
    show_detail(self, length);
}

static void show_folder(KilnAssetRow *self, const KilnFolder *folder)
{
    g_autofree char *name = kiln_text_to_utf8(folder->name);
    g_autofree char *count =
        g_strdup_printf("%zu", kiln_value_size(folder->items) / sizeof(uint16_t));

    gtk_label_set_text(GTK_LABEL(self->name), name);
    gtk_widget_set_opacity(self->name, 1);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), name);
    kiln_set_accessible_label(GTK_WIDGET(self), name);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_EXPANDED, !self->closed,
                                -1);
    show_detail(self, count);
}

void kiln_asset_row_show(KilnAssetRow *self, const KilnSong *song, KilnAssetKind kind,
                         KilnAssetPlace place, const char *problem, bool closed)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const bool is_folder = place.asset < 0;
    const void *shown =
        is_folder ? song->folders[kind][place.folder] : kiln_assets(song, kind)[place.asset];
    const char *arrow = closed ? "pan-end-symbolic" : "pan-down-symbolic";

    if (shown == self->shown && place.asset == self->place.asset &&
        place.folder == self->place.folder && closed == self->closed &&
        g_strcmp0(problem, self->problem) == 0)
        return;
    kiln_value_take(&self->shown, kiln_value_ref(shown));
    g_free(self->problem);
    self->problem = g_strdup(problem);
    self->wave = kind == KILN_ASSET_WAVETABLE && !is_folder ? shown : NULL;
    self->place = place;
    self->closed = closed;
    if (is_folder)
        show_folder(self, shown);
    else
        show_asset(self, song, kind);
    show_icon(self, &self->arrow, is_folder ? arrow : NULL, NULL);
    show_icon(self, &self->warning, problem ? "dialog-warning-symbolic" : NULL, self->name);
    if (self->warning)
        gtk_widget_add_css_class(self->warning, "warning");
    kiln_set_css_class(widget, "folder", is_folder);
    gtk_widget_set_visible(self->number, !is_folder);
    gtk_widget_set_visible(widget, is_folder || !closed);
    gtk_widget_set_margin_start(self->box, !is_folder && place.folder >= 0 ? INDENT : 0);
    gtk_widget_set_margin_end(self->box, self->wave ? PICTURE_WIDTH + GAP : 0);
    gtk_widget_queue_draw(widget);
}

KilnAssetPlace kiln_asset_row_get_place(KilnAssetRow *self)
{
    return self->place;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const KilnWavetable *wave = KILN_ASSET_ROW(widget)->wave;
    const int left = gtk_widget_get_width(widget) - PICTURE_WIDTH;
    const int bottom = (gtk_widget_get_height(widget) + PICTURE_HEIGHT) / 2;

    GTK_WIDGET_CLASS(kiln_asset_row_parent_class)->snapshot(widget, snapshot);
    for (int x = 0; wave && x < PICTURE_WIDTH; x++) {
        const int32_t level = CLAMP(wave->levels[x * wave->length / PICTURE_WIDTH], 0, wave->top);
        const int height = 1 + level * (PICTURE_HEIGHT - 1) / MAX(wave->top, 1);

        kiln_fill(widget, snapshot, "graph_bit_color", left + x, bottom - height, 1, height);
    }
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_ASSET_ROW(object)->shown);
    g_free(KILN_ASSET_ROW(object)->problem);
    G_OBJECT_CLASS(kiln_asset_row_parent_class)->finalize(object);
}

static void kiln_asset_row_class_init(KilnAssetRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
}

static void kiln_asset_row_init(KilnAssetRow *self)
{
    self->box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    self->number = kiln_label_new("", "number");
    self->name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", true, "max-width-chars", 1,
                              "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", true, NULL);
    gtk_box_append(GTK_BOX(self->box), self->number);
    gtk_box_append(GTK_BOX(self->box), self->name);
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(self), self->box);
}

KilnAssetRow *kiln_asset_row_new(void)
{
    /* Until it is filled in: setting a visible widget's tooltip waits for the X server. */
    return g_object_new(KILN_TYPE_ASSET_ROW, "visible", false, NULL);
}
