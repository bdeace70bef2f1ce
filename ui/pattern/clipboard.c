/* The pattern editor's commands for the clipboard. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/clip.h"
#include "ui/widgets/clipboard.h"

/* Added to a KilnPasteMode. */
enum { WITH_INSTRUMENT = 0x100 };

static void copy(GtkWidget *widget, int32_t cut)
{
    KilnPatternState now = kiln_pattern_state(widget);
    g_autofree char *text = kiln_clip_copy(now.song, now.selection);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    if (cut)
        kiln_pattern_commit(&now, kiln_edit_clear(now.song, now.selection, &now.error), _("Cut"));
}

static void tell_left_out(KilnSession *session, KilnPasted pasted)
{
    const struct {
        uint32_t count;
        const char *format;
    } losses[] = {
        { pasted.channels_left,
          ngettext("%u channel did not fit in the song", "%u channels did not fit in the song",
                   pasted.channels_left) },
        { pasted.rows_left, ngettext("%u row did not fit in the pattern",
                                     "%u rows did not fit in the pattern", pasted.rows_left) },
        { pasted.effects_left,
          ngettext("%u effect has no counterpart here", "%u effects have no counterpart here",
                   pasted.effects_left) },
    };
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(losses); i++) {
        if (!losses[i].count)
            continue;
        g_string_append(text, text->len ? " · " : "");
        g_string_append_printf(text, losses[i].format, losses[i].count);
    }
    if (text->len)
        kiln_session_tell(session, text->str);
}

static void paste_text(GtkWidget *widget, const char *text, int32_t mode)
{
    KilnPatternState now = kiln_pattern_state(widget);
    KilnPasted pasted = { 0 };

    if (!now.song->subsongs)
        return;

    const KilnPasting how = {
        (KilnPasteMode)(mode & ~WITH_INSTRUMENT),
        mode & WITH_INSTRUMENT ? kiln_session_get_instrument(now.session) : KILN_EMPTY,
        kiln_mask_spared(KILN_MASK_PASTE),
    };
    const KilnSong *song =
        kiln_edit_paste(now.song, now.selection.first, text, how, &pasted, &now.error);

    now.cursor = kiln_cursor_move_rows(now.song, now.selection.first,
                                       how.mode == KILN_PASTE_FLOOD ? 0 : (int32_t)pasted.rows);
    kiln_pattern_commit(&now, song, _("Paste"));
    if (song)
        tell_left_out(now.session, pasted);
}

static void paste(GtkWidget *widget, int32_t mode)
{
    kiln_clipboard_paste(widget, paste_text, mode);
}

static const char special[] = N_("Paste _Special");

/* clang-format off */
static const KilnCommand rows[] = {
    { "pattern.cut", "<Control>x", copy, true, .label = N_("Cu_t") },
    { "pattern.copy", "<Control>c", copy, false, .label = N_("_Copy") },
    { "pattern.paste", "<Control>v", paste, KILN_PASTE_PLAIN, .label = N_("_Paste") },
    { "pattern.paste-mix", "<Control><Shift>v", paste, KILN_PASTE_MIX, .label = N_("Paste _Mix"),
      .submenu = special },
    { "pattern.paste-under", "", paste, KILN_PASTE_UNDER, .label = N_("Paste Mix _Under"),
      .submenu = special },
    { "pattern.paste-mix-instrument", "", paste, KILN_PASTE_MIX + WITH_INSTRUMENT,
      .label = N_("Paste Mix with Current Instrument"), .submenu = special },
    { "pattern.paste-under-instrument", "", paste, KILN_PASTE_UNDER + WITH_INSTRUMENT,
      .label = N_("Paste Under with Current Instrument"), .submenu = special },
    { "pattern.paste-flood", "", paste, KILN_PASTE_FLOOD, .label = N_("Paste _Flood"),
      .submenu = special },
    { "pattern.paste-overflow", "<Control><Alt>v", paste, KILN_PASTE_OVERFLOW,
      .label = N_("Paste Across _Orders"), .submenu = special },
};
/* clang-format on */

const KilnCommands kiln_pattern_clipboard_commands = KILN_TABLE(rows);
