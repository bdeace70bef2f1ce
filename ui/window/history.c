/* Undo and redo, which name their step and bring what it changed into view. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/assets/kinds.h"
#include "ui/window/action-table.h"
#include "ui/window/panels.h"

#include <string.h>

static bool notes_differ(const KilnSong *a, const KilnSong *b, uint32_t subsong)
{
    return a->chips == b->chips && kiln_count(a->subsongs) == kiln_count(b->subsongs) &&
           subsong < kiln_count(a->subsongs) &&
           a->subsongs[subsong]->tracks != b->subsongs[subsong]->tracks;
}

/* The first instrument of `now` that `before` does not have in the same place, or -1. */
static int32_t changed_instrument(const KilnSong *before, const KilnSong *now)
{
    for (uint32_t i = 0; i < kiln_count(now->instruments); i++)
        if (i >= kiln_count(before->instruments) || before->instruments[i] != now->instruments[i])
            return (int32_t)i;
    return -1;
}

/* Whether the step changed a sound, as opposed to the list of instruments or a name in it. */
static bool sound_differs(const KilnSong *before, const KilnSong *now, uint32_t index)
{
    if (kiln_count(before->instruments) != kiln_count(now->instruments))
        return false;

    kiln_auto(KilnSong) renamed = kiln_song_draft(before);

    kiln_text_set(&kiln_song_own_instrument(renamed, index)->name, now->instruments[index]->name);
    if (kiln_value_equal(renamed->instruments[index], now->instruments[index]))
        return false;
    kiln_list_set(&renamed->instruments, index, KILN_REF(now->instruments[index]));
    return kiln_value_equal(renamed->instruments, now->instruments);
}

static void reveal_change(KilnWindow *self, const KilnSong *before)
{
    const KilnSong *now = kiln_session_get_song(self->session);
    const int32_t instrument = changed_instrument(before, now);
    const KilnPanels *panels = kiln_panels(now->dialect);

    if (before->dialect != now->dialect)
        return;

    const char *asset_page = kiln_asset_page_of_change(
        self->session, before, gtk_stack_get_visible_child_name(self->pages));

    if (asset_page) {
        kiln_window_show_page(self, asset_page);
    } else if (panels->page_of_change) {
        const char *page = panels->page_of_change(self->session, before);

        if (page)
            kiln_window_show_page(self, page);
    } else if (instrument >= 0) {
        kiln_session_set_instrument(self->session, instrument);
        if (sound_differs(before, now, (uint32_t)instrument))
            kiln_window_show_page(self, "instrument");
    } else if (before->instruments == now->instruments &&
               before->folders[KILN_ASSET_INSTRUMENT] == now->folders[KILN_ASSET_INSTRUMENT]) {
        const uint32_t subsong = kiln_session_get_cursor(self->session).subsong;

        kiln_window_show_page(self, notes_differ(before, now, subsong) ? "pattern" : "song");
    }
}

static void travel(KilnWindow *self, bool (*step)(KilnSession *), const char *report_format,
                   const char *name)
{
    kiln_auto(const KilnSong) before = KILN_REF(kiln_session_get_song(self->session));
    g_autofree char *report = name ? g_strdup_printf(report_format, name) : NULL;

    if (!step(self->session))
        return;
    reveal_change(self, before);
    kiln_session_tell(self->session, report);
}

void kiln_window_undo(KilnWindow *self)
{
    kiln_window_finish_typing(self);
    travel(self, kiln_session_undo, _("Undone: %s"),
           kiln_document_get_undo_name(kiln_session_get_document(self->session)));
}

void kiln_window_redo(KilnWindow *self)
{
    travel(self, kiln_session_redo, _("Redone: %s"),
           kiln_document_get_redo_name(kiln_session_get_document(self->session)));
}

/* Replaces a menu item, unless it reads the same already. */
static void set_item(KilnWindow *self, int position, const char *action, const char *label,
                     bool enabled)
{
    GMenuModel *menu = G_MENU_MODEL(self->history_menu);
    g_autofree char *old = NULL;

    kiln_action_enable(self, action + strlen("win."), enabled);
    if (position < g_menu_model_get_n_items(menu)) {
        g_menu_model_get_item_attribute(menu, position, G_MENU_ATTRIBUTE_LABEL, "s", &old);
        if (g_str_equal(old, label))
            return;
        g_menu_remove(self->history_menu, position);
    }
    g_menu_insert(self->history_menu, position, label, action);
}

void kiln_window_update_history(KilnWindow *self)
{
    KilnDocument *document = kiln_session_get_document(self->session);
    const char *undo = kiln_document_get_undo_name(document);
    const char *redo = kiln_document_get_redo_name(document);
    g_autofree char *undo_label =
        undo ? g_strdup_printf(_("_Undo “%s”"), undo) : g_strdup(_("_Undo"));
    g_autofree char *redo_label =
        redo ? g_strdup_printf(_("R_edo “%s”"), redo) : g_strdup(_("R_edo"));

    set_item(self, 0, "win.undo", undo_label, undo);
    set_item(self, 1, "win.redo", redo_label, redo);
    set_item(self, 2, "win.history", _("H_istory"), true);
}
