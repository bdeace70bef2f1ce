#include "ui/assets/menus.h"

#include "core/base/i18n.h"
#include "core/edit/assets/folders.h"
#include "core/instrument/type.h"
#include "ui/assets/kinds.h"

static void append(GMenu *menu, KilnAssetKind kind, const char *label, const char *action)
{
    g_autofree char *name = g_strconcat(kiln_asset_traits(kind)->group, ".", action, NULL);

    g_menu_append(menu, label, name);
}

static void append_folders(GMenu *section, const KilnSong *song, KilnAssetKind kind)
{
    g_autoptr(GMenu) menu = g_menu_new();

    for (uint32_t i = 0; i < kiln_count(song->folders[kind]); i++) {
        g_autofree char *name = kiln_text_to_utf8(song->folders[kind][i]->name);
        g_autofree char *action = g_strdup_printf("move-to-folder::%u", i);
        g_autoptr(GString) label = g_string_new(name);

        g_string_replace(label, "_", "__", 0);
        if (*name)
            append(menu, kind, label->str, action);
    }
    append(menu, kind, _("_No Folder"), "move-to-folder::-1");
    if (song->folders[kind])
        g_menu_append_submenu(section, _("_Move to Folder"), G_MENU_MODEL(menu));
    append(section, kind, _("New _Folder"), "add-folder");
}

GMenuModel *kiln_asset_menu_new(const KilnSong *song, KilnAssetKind kind)
{
    enum { CHOSEN, PLACE, FILES, SECTIONS };
    static const struct {
        uint8_t section;
        const char *label, *action;
    } items[] = {
        { CHOSEN, N_("_Edit"), "edit" },
        { CHOSEN, N_("Re_name…"), "rename" },
        { CHOSEN, N_("_Duplicate"), "duplicate" },
        { CHOSEN, N_("_Remove"), "remove" },
        { PLACE, N_("Move _Up"), "move-up" },
        { PLACE, N_("Move Do_wn"), "move-down" },
        { FILES, N_("_Import…"), "import" },
        { FILES, N_("E_xport…"), "export" },
        { FILES, N_("Export _All…"), "export-all" },
    };
    GMenu *menu = g_menu_new();

    for (uint32_t number = 0; number < SECTIONS; number++) {
        g_autoptr(GMenu) section = g_menu_new();

        for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
            if (items[i].section == number)
                append(section, kind, _(items[i].label), items[i].action);
        if (number == PLACE && kiln_song_takes_folders(song))
            append_folders(section, song, kind);
        g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
    return G_MENU_MODEL(menu);
}

GMenuModel *kiln_instrument_type_menu_new(const KilnSong *song)
{
    GMenu *menu = g_menu_new();
    g_autoptr(GMenu) others = g_menu_new();
    bool used[KILN_TYPE_LIMIT] = { false };
    uint16_t types[KILN_TYPE_LIMIT];
    const size_t count = kiln_instrument_types_by_name(types);

    kiln_song_mark_types(song, used);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *action = g_strdup_printf("instruments.add-type::%u", types[i]);

        g_menu_append(used[types[i]] ? menu : others, _(kiln_instrument_type(types[i])->name),
                      action);
    }
    g_menu_append_submenu(menu, _("For _Other Chips"), G_MENU_MODEL(others));
    return G_MENU_MODEL(menu);
}
