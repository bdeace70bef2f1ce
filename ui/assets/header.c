#include "ui/assets/header.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "ui/assets/kinds.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

struct _KilnAssetHeader {
    GtkBox parent;
    KilnSession *session;
    KilnAssetKind kind;
    GtkWidget *number, *name;
    int32_t index; /* of the asset shown */
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnAssetHeader, kiln_asset_header, GTK_TYPE_BOX)

static void seal(KilnAssetHeader *self)
{
    kiln_session_seal(self->session);
}

static void update(KilnAssetHeader *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t index = kiln_session_get_asset(self->session, self->kind);

    if (index < 0 || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autofree char *number = g_strdup_printf("%02X", (uint32_t)index);
    g_autofree char *name = kiln_text_to_utf8(
        kiln_asset_name(song, kiln_listed_kind(song, self->kind), (uint32_t)index));

    if (index != self->index)
        seal(self);
    self->index = index;
    self->showing = true;
    gtk_label_set_text(GTK_LABEL(self->number), number);
    gtk_entry_set_max_length(GTK_ENTRY(self->name),
                             (int)kiln_dialect(song->dialect)->max_name_size);
    if (!g_str_equal(name, gtk_editable_get_text(GTK_EDITABLE(self->name))))
        gtk_editable_set_text(GTK_EDITABLE(self->name), name);
    self->showing = false;
}

static void on_name_changed(KilnAssetHeader *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnAssetKind kind = kiln_listed_kind(song, self->kind);
    const int32_t index = kiln_session_get_asset(self->session, kind);
    const char *name = gtk_editable_get_text(GTK_EDITABLE(self->name));

    if (!self->showing && index >= 0)
        kiln_session_commit(self->session,
                            kiln_edit_rename_asset(song, kind, (uint32_t)index, name),
                            _(kiln_asset_traits(kind)->rename), self);
}

/* Hands the letter keys back to the piano. */
static void on_name_done(GtkWidget *entry)
{
    gtk_widget_activate_action(entry, "win.focus-page", NULL);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_ASSET_HEADER(object)->session);
    G_OBJECT_CLASS(kiln_asset_header_parent_class)->finalize(object);
}

static void kiln_asset_header_class_init(KilnAssetHeaderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kiln_asset_header_init(KilnAssetHeader *self)
{
    self->number = kiln_label_new("", "asset-number");
    self->name = g_object_new(GTK_TYPE_ENTRY, "name", "asset-name", "hexpand", true, "width-chars",
                              8, "placeholder-text", _("Unnamed"), NULL);
    kiln_give_up_undo(self->name);
    kiln_take_input(self->name, self, &(KilnInput){ .focus_left = G_CALLBACK(seal) });
    g_signal_connect_swapped(self->name, "changed", G_CALLBACK(on_name_changed), self);
    g_signal_connect(self->name, "activate", G_CALLBACK(on_name_done), NULL);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "asset-header");
    gtk_box_append(GTK_BOX(self), self->number);
    gtk_box_append(GTK_BOX(self), self->name);
}

GtkWidget *kiln_asset_header_new(KilnSession *session, KilnAssetKind kind)
{
    KilnAssetHeader *self = g_object_new(KILN_TYPE_ASSET_HEADER, "spacing", 8, NULL);

    self->session = g_object_ref(session);
    self->kind = kind;
    kiln_set_accessible_label(self->name,
                              kind == KILN_ASSET_INSTRUMENT ? _("Instrument name") : _("Name"));
    kiln_session_watch(session, KILN_ASSET_SIGNALS, G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
