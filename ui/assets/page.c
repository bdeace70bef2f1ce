#include "ui/assets/page.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/sample/tools.h"
#include "ui/assets/header.h"
#include "ui/assets/kinds.h"

typedef struct {
    KilnSession *session;
    GtkStack *states;
    GtkWidget *canvas, *add, *import;
    int32_t shown;
} KilnAssetPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(KilnAssetPage, kiln_asset_page, ADW_TYPE_BIN)

static KilnAssetPagePrivate *private_of(gpointer self)
{
    return kiln_asset_page_get_instance_private(self);
}

KilnSession *kiln_asset_page_get_session(gpointer self)
{
    return private_of(self)->session;
}

const KilnSong *kiln_asset_page_get_song(gpointer self)
{
    return kiln_session_get_song(private_of(self)->session);
}

static KilnAssetKind listed_kind(gpointer self)
{
    return kiln_listed_kind(kiln_asset_page_get_song(self), KILN_ASSET_PAGE_GET_CLASS(self)->kind);
}

int32_t kiln_asset_page_get_index(gpointer self)
{
    return kiln_session_get_asset(private_of(self)->session, listed_kind(self));
}

static void aim_button(GtkWidget *button, KilnAssetKind kind, const char *action)
{
    g_autofree char *name = g_strconcat(kiln_asset_traits(kind)->group, ".", action, NULL);

    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), name);
}

void kiln_asset_page_refresh(gpointer self)
{
    KilnAssetPagePrivate *own = private_of(self);
    const KilnAssetPageClass *class = KILN_ASSET_PAGE_GET_CLASS(self);

    if (!gtk_widget_get_mapped(self))
        return;

    const int32_t index = kiln_asset_page_get_index(self);
    const bool switched = index != own->shown;

    own->shown = index;
    if (switched)
        kiln_session_seal(own->session);
    gtk_stack_set_visible_child_name(own->states, index < 0 ? "empty" : "asset");
    if (index < 0) {
        aim_button(own->add, listed_kind(self), "add");
        aim_button(own->import, listed_kind(self), "import");
        kiln_session_set_guest(own->session, NULL, -1);
        return;
    }
    class->show(self, (uint32_t)index, switched);

    kiln_auto(const KilnSong) guest = class->audition(self);

    kiln_session_set_guest(own->session, guest, 0);
    if (gtk_widget_is_focus(self))
        gtk_widget_grab_focus(own->canvas);
}

void kiln_asset_page_add(gpointer self, KilnAssetKind kind, const void *asset)
{
    KilnSession *session = private_of(self)->session;
    const KilnSong *song = kiln_session_get_song(session);
    const KilnAssetKind listed = kiln_listed_kind(song, kind);
    g_autoptr(GError) error = NULL;
    const KilnSong *longer = kind == KILN_ASSET_SAMPLE
                                 ? kiln_edit_add_sample(song, asset, &error)
                                 : kiln_edit_add_asset(song, kind, asset, &error);

    if (!longer) {
        kiln_session_tell(session, error->message);
        return;
    }
    kiln_session_commit_assets(session, listed, longer, _(kiln_asset_traits(kind)->add));
    gtk_widget_activate_action(self, "win.show-page", "s", kiln_asset_traits(kind)->page);
}

void kiln_asset_page_activate(GtkWidget *widget, const char *name,
                              GVariant *parameter G_GNUC_UNUSED)
{
    const GArray *all = kiln_commands_of(G_OBJECT_TYPE(widget));
    const KilnCommand *command =
        kiln_commands_find((KilnCommands){ (const void *)all->data, all->len }, name);

    if (gtk_widget_get_mapped(widget) && kiln_asset_page_get_index(widget) >= 0)
        command->run(widget, command->amount);
}

static GtkWidget *add_pill(GtkWidget *box, const char *label)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", label, "focus-on-click", false, NULL);

    gtk_widget_add_css_class(button, "pill");
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

static GtkWidget *empty_state_new(KilnAssetPage *self)
{
    const KilnAssetTraits *traits = kiln_asset_traits(KILN_ASSET_PAGE_GET_CLASS(self)->kind);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 12, "halign", GTK_ALIGN_CENTER, NULL);

    private_of(self)->add = add_pill(box, _(traits->add_title));
    private_of(self)->import = add_pill(box, _(traits->import_title));
    return g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", traits->icon, "title", _(traits->none),
                        "child", box, NULL);
}

void kiln_asset_page_start(KilnAssetPage *self, KilnSession *session, GtkWidget *tools,
                           GtkWidget *content, GtkWidget *canvas)
{
    KilnAssetPagePrivate *own = private_of(self);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *header = kiln_asset_header_new(session, KILN_ASSET_PAGE_GET_CLASS(self)->kind);

    own->session = g_object_ref(session);
    own->canvas = canvas;
    gtk_widget_add_css_class(content, "cards");
    gtk_widget_set_hexpand(tools, false);
    gtk_box_append(GTK_BOX(header), tools);
    gtk_box_append(GTK_BOX(box), header);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", content, "vexpand", true, NULL));
    gtk_stack_add_named(own->states, box, "asset");
    gtk_stack_add_named(own->states, empty_state_new(self), "empty");
    kiln_session_watch(session, KILN_ASSET_SIGNALS, G_CALLBACK(kiln_asset_page_refresh), self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    if (kiln_asset_page_get_index(widget) >= 0 && gtk_widget_get_mapped(private_of(widget)->canvas))
        return gtk_widget_grab_focus(private_of(widget)->canvas);
    return GTK_WIDGET_CLASS(kiln_asset_page_parent_class)->grab_focus(widget);
}

/* The page itself holds the focus only while it has nothing to show, so Tab passes it by. */
static gboolean move_focus(GtkWidget *widget, GtkDirectionType direction)
{
    return gtk_widget_child_focus(GTK_WIDGET(private_of(widget)->states), direction);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kiln_asset_page_parent_class)->map(widget);
    kiln_asset_page_refresh(widget);
}

static void unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kiln_asset_page_parent_class)->unmap(widget);
    kiln_session_set_guest(private_of(widget)->session, NULL, -1);
}

static void finalize(GObject *object)
{
    g_object_unref(private_of(object)->session);
    G_OBJECT_CLASS(kiln_asset_page_parent_class)->finalize(object);
}

static void kiln_asset_page_class_init(KilnAssetPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->grab_focus = grab_focus;
    widget->focus = move_focus;
    widget->map = map;
    widget->unmap = unmap;
    gtk_widget_class_set_css_name(widget, "assetpage");
}

static void kiln_asset_page_init(KilnAssetPage *self)
{
    KilnAssetPagePrivate *own = private_of(self);

    own->shown = -1;
    own->states = g_object_new(GTK_TYPE_STACK, "hhomogeneous", false, "vhomogeneous", false, NULL);
    gtk_widget_set_focusable(GTK_WIDGET(self), true);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(own->states));
}
