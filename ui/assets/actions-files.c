/* The actions that ask for files to import from or to export to. */
#include "ui/assets/actions-private.h"

#include "core/base/i18n.h"
#include "ui/assets/transfer.h"
#include "ui/window/dialogs.h"
#include "ui/window/panels.h"
#include "ui/window/recent.h"

static void import_chosen(gpointer data, GListModel *files)
{
    const KilnAssetActions *self = data;

    kiln_import_assets(self->window, self->kind, files);
}

static void export_chosen(gpointer data, GFile *file)
{
    const KilnAssetActions *self = data;

    if (file)
        kiln_export_asset(self->window, self->kind, file);
}

static void folder_chosen(gpointer data, GFile *folder)
{
    const KilnAssetActions *self = data;

    if (folder)
        kiln_export_all_assets(self->window, self->kind, folder);
}

static void choose_files(KilnAssetActions *self, KilnFileChoice choice)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autoptr(GFile) newest = kiln_recent_newest();

    choice.parent = GTK_WINDOW(self->window);
    choice.contents |= 1U << kiln_asset_traits(kiln_stored_kind(song, self->kind))->content;
    choice.beside = newest;
    choice.object = self;
    kiln_choose_file(&choice);
}

void kiln_asset_actions_import(KilnAssetActions *self)
{
    const KilnPanels *panels = kiln_panels(kiln_session_get_song(self->session)->dialect);

    if (panels->import_instrument)
        panels->import_instrument(GTK_WINDOW(self->window));
    else
        choose_files(self, (KilnFileChoice){
                               .title = _(self->traits->import_title),
                               .contents = self->kind == KILN_ASSET_SAMPLE ? KILN_SOUND_FILES : 0,
                               .chosen_many = import_chosen });
}

void kiln_asset_actions_export(KilnAssetActions *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t index = kiln_session_get_asset(self->session, self->kind);
    const KilnAssetKind stored = kiln_stored_kind(song, self->kind);
    g_autofree char *name = kiln_asset_file_name(song, self->kind, (uint32_t)index);

    choose_files(self, (KilnFileChoice){ .title = _(kiln_asset_traits(stored)->export_title),
                                         .name = name,
                                         .chosen = export_chosen });
}

void kiln_asset_actions_export_all(KilnAssetActions *self)
{
    choose_files(self, (KilnFileChoice){ .title = _("Export All to a Folder"),
                                         .chosen = folder_chosen,
                                         .folder = true });
}
