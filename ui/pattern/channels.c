/* The pattern editor's commands for the cursor's channel. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/properties.h"
#include "ui/widgets/prompt.h"

#include <math.h>

void kiln_pattern_change_effect_columns(KilnPatternView *self, uint32_t channel, int32_t by)
{
    const KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));
    const uint32_t columns = kiln_grid_columns(now.song, now.cursor.subsong, channel);
    const int32_t count = (int32_t)g_bit_storage(columns >> KILN_COLUMN_EFFECTS) / 2 + by;

    kiln_session_commit(
        now.session,
        kiln_edit_effect_columns(now.song, now.cursor.subsong, channel, (uint32_t)MAX(count, 0)),
        by > 0 ? _("Add effect column") : _("Remove effect column"), NULL);
}

static void effect_columns(GtkWidget *widget, int32_t by)
{
    const KilnPatternState now = kiln_pattern_state(widget);

    kiln_pattern_change_effect_columns(now.view, now.cursor.channel, by);
}

static void mute(GtkWidget *widget, int32_t others)
{
    const KilnPatternState now = kiln_pattern_state(widget);

    (others ? kiln_session_toggle_solo : kiln_session_toggle_mute)(now.session, now.cursor.channel);
}

static void unmute_all(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const KilnPatternState now = kiln_pattern_state(widget);

    for (uint32_t channel = 0; channel < kiln_song_channel_count(now.song); channel++)
        if (kiln_session_is_muted(now.session, channel))
            kiln_session_toggle_mute(now.session, channel);
}

/* Looks */

static KilnChannelLook look_of(const KilnPatternState *now)
{
    return kiln_channel_look(now->song, now->cursor.subsong, now->cursor.channel);
}

static const KilnSong *with_look(KilnPatternState *now, KilnChannelLook look)
{
    return kiln_edit_channel_look(now->song, now->cursor.subsong, now->cursor.channel, look,
                                  &now->error);
}

/* The cursor leaves what is no longer shown, since it would keep that in sight. */
static void commit_look(KilnPatternState *now, const KilnSong *song, const char *name)
{
    if (song) {
        const uint32_t subsong = now->cursor.subsong;

        for (int32_t way = 1; way >= -1; way -= 2)
            if (!kiln_channel_is_shown(song, subsong, now->cursor.channel))
                now->cursor = kiln_cursor_move_channels(song, now->cursor, way);
        now->cursor.column =
            MIN(now->cursor.column,
                g_bit_storage(kiln_shown_columns(song, subsong, now->cursor.channel)) - 1);
    }
    kiln_pattern_commit(now, song, name);
}

static void narrow(GtkWidget *widget, int32_t by)
{
    KilnPatternState now = kiln_pattern_state(widget);
    KilnChannelLook look = look_of(&now);

    look.narrowing = (uint8_t)MAX(look.narrowing + by, 0);
    commit_look(&now, with_look(&now, look), by > 0 ? _("Narrow channel") : _("Widen channel"));
}

static void hide(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    KilnChannelLook look = look_of(&now);

    look.hidden = true;
    commit_look(&now, with_look(&now, look), _("Hide channel"));
}

/* Tells why not, by way of an edit that is refused. */
static bool keeps_looks(KilnPatternState *now)
{
    if (!kiln_song_keeps_looks(now->song))
        kiln_pattern_commit(now, with_look(now, look_of(now)), NULL);
    return kiln_song_keeps_looks(now->song);
}

static void on_shown(GtkWidget *widget, const KilnPrompt *prompt, int32_t count)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const KilnSong *song = KILN_REF(now.song);
    const uint32_t channels = MIN((uint32_t)count, kiln_song_channel_count(song));

    /* Showing comes first, so that some channel is shown at every step. */
    for (uint32_t i = 0; song && i < 2 * channels; i++) {
        const uint32_t channel = i < channels ? i : i - channels;
        KilnChannelLook look = kiln_channel_look(now.song, now.cursor.subsong, channel);

        look.hidden = !gtk_switch_get_active(kiln_prompt_control(prompt, channel));
        if (look.hidden == (i >= channels))
            KILN_TAKE(&song,
                      kiln_edit_channel_look(song, now.cursor.subsong, channel, look, &now.error));
    }
    commit_look(&now, song, _("Show channels"));
}

static void ask_shown(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const uint32_t count = kiln_song_channel_count(now.song);

    if (!keeps_looks(&now))
        return;

    KilnPrompt *prompt = kiln_prompt_new(widget, _("Shown Channels"), on_shown, (int32_t)count);

    for (uint32_t channel = 0; channel < count; channel++) {
        g_autofree char *name = kiln_song_channel_name(now.song, now.cursor.subsong, channel);

        kiln_prompt_add(
            prompt, name,
            kiln_form_switch_new(kiln_channel_is_shown(now.song, now.cursor.subsong, channel)));
    }
    kiln_prompt_show(prompt);
}

static GtkWidget *name_entry_new(const char *stored, const char *usual)
{
    g_autofree char *text = kiln_text_to_utf8(stored);

    return g_object_new(GTK_TYPE_ENTRY, "text", text, "placeholder-text", usual, NULL);
}

/* A track's colour has red in its lowest byte, and is opaque. */
static uint32_t pack_colour(GdkRGBA colour)
{
    return 0xFF000000 | (uint32_t)(lroundf(colour.blue * 255) << 16 |
                                   lroundf(colour.green * 255) << 8 | lroundf(colour.red * 255));
}

static void on_named(GtkWidget *widget, const KilnPrompt *prompt, int32_t coloured)
{
    KilnPatternState now = kiln_pattern_state(widget);
    KilnChannelLook look = look_of(&now);
    GdkRGBA colour = { 0 };

    look.name = gtk_editable_get_text(kiln_prompt_control(prompt, 0));
    look.short_name = gtk_editable_get_text(kiln_prompt_control(prompt, 1));
    if (coloured) {
        gtk_color_chooser_get_rgba(kiln_prompt_control(prompt, 3), &colour);
        look.colour =
            gtk_switch_get_active(kiln_prompt_control(prompt, 2)) ? pack_colour(colour) : 0;
    }
    kiln_pattern_commit(&now, with_look(&now, look), _("Name channel"));
}

static void ask_name(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const KilnChannel channel = kiln_song_channel(now.song, now.cursor.channel);
    const bool coloured = kiln_song_keeps_colours(now.song);
    g_autofree char *usual = kiln_chip_info_channel_name(channel.info, channel.index);

    if (!keeps_looks(&now))
        return;

    KilnPrompt *prompt = kiln_prompt_new(widget, usual, on_named, coloured);

    kiln_prompt_add(prompt, _("Name"), name_entry_new(look_of(&now).name, usual));
    kiln_prompt_add(prompt, _("Short name"), name_entry_new(look_of(&now).short_name, ""));
    if (coloured) {
        const GdkRGBA colour =
            kiln_channel_colour(&now.view->inks, now.song, now.cursor.subsong, now.cursor.channel);
        GtkWidget *own = kiln_form_switch_new(look_of(&now).colour);
        GtkWidget *button =
            g_object_new(GTK_TYPE_COLOR_BUTTON, "rgba", &colour, "use-alpha", false, NULL);

        g_object_bind_property(own, "active", button, "sensitive", G_BINDING_SYNC_CREATE);
        kiln_prompt_add(prompt, _("Own colour"), own);
        kiln_prompt_add(prompt, _("Colour"), button);
    }
    kiln_prompt_show(prompt);
}

static void on_pattern_named(GtkWidget *widget, const KilnPrompt *prompt, int32_t pattern)
{
    KilnPatternState now = kiln_pattern_state(widget);

    kiln_pattern_commit(
        &now,
        kiln_edit_pattern_name(now.song, now.cursor.subsong, now.cursor.channel, (uint32_t)pattern,
                               gtk_editable_get_text(kiln_prompt_control(prompt, 0)), &now.error),
        _("Name pattern"));
}

static void ask_pattern_name(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const KilnCursor at = now.cursor;
    const uint32_t number = kiln_grid_place(now.song, at.subsong, at.channel, at.row).pattern;
    const KilnPattern *pattern =
        kiln_track_pattern(now.song->subsongs[at.subsong]->tracks[at.channel], number);
    g_autofree char *heading = g_strdup_printf(_("Pattern %02X"), number);

    if (!keeps_looks(&now))
        return;

    KilnPrompt *prompt = kiln_prompt_new(widget, heading, on_pattern_named, (int32_t)number);

    kiln_prompt_add(prompt, _("Name"), name_entry_new(pattern ? pattern->name : "", ""));
    kiln_prompt_show(prompt);
}

/* Swapping and copying */

static void copy_to(KilnPatternState *now, uint32_t channel, bool swap)
{
    const uint32_t from = now->cursor.channel;

    if (channel == from || channel >= kiln_song_channel_count(now->song))
        return;
    now->cursor.channel = channel;
    kiln_pattern_commit(
        now,
        kiln_edit_copy_channel(now->song, now->cursor.subsong, from, channel, swap, &now->error),
        swap ? _("Swap channels") : _("Copy channel"));
}

static void swap_aside(GtkWidget *widget, int32_t by)
{
    KilnPatternState now = kiln_pattern_state(widget);

    copy_to(&now, kiln_cursor_move_channels(now.song, now.cursor, by).channel, true);
}

static void on_other_channel(GtkWidget *widget, const KilnPrompt *prompt, int32_t swap)
{
    KilnPatternState now = kiln_pattern_state(widget);

    copy_to(&now, gtk_drop_down_get_selected(kiln_prompt_control(prompt, 0)), swap);
}

GListModel *kiln_channel_names_new(const KilnSong *song, uint32_t subsong)
{
    GtkStringList *names = gtk_string_list_new(NULL);

    for (uint32_t channel = 0; song->subsongs && channel < kiln_song_channel_count(song); channel++)
        gtk_string_list_take(names, kiln_song_channel_name(song, subsong, channel));
    return G_LIST_MODEL(names);
}

static void ask_other_channel(GtkWidget *widget, int32_t swap)
{
    const KilnPatternState now = kiln_pattern_state(widget);
    KilnPrompt *prompt = kiln_prompt_new(widget, swap ? _("Swap channels") : _("Copy channel"),
                                         on_other_channel, swap);
    GtkWidget *chooser =
        gtk_drop_down_new(kiln_channel_names_new(now.song, now.cursor.subsong), NULL);

    gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser),
                               (now.cursor.channel + 1) % kiln_song_channel_count(now.song));
    kiln_prompt_add(prompt, swap ? _("With") : _("To"), chooser);
    kiln_prompt_show(prompt);
}

static const char menu[] = N_("C_hannel");

/* clang-format off */
static const KilnCommand rows[] = {
    { "pattern.mute", "<Alt>F9", mute, false, KILN_COMMAND_SECTION, N_("Mute Channel"),
      .submenu = menu },
    { "pattern.solo", "<Alt>F10", mute, true, .label = N_("Solo Channel"), .submenu = menu },
    { "pattern.unmute-all", "<Alt><Shift>F9", unmute_all, .label = N_("Unmute All Channels"),
      .submenu = menu },
    { "pattern.add-effect-column", "<Control><Shift>Right", effect_columns, 1,
      KILN_COMMAND_SECTION, N_("Add Effect Column"), .submenu = menu },
    { "pattern.remove-effect-column", "<Control><Shift>Left", effect_columns, -1,
      .label = N_("Remove Effect Column"), .submenu = menu },
    { "pattern.narrow-channel", "<Control>bracketleft", narrow, 1, .label = N_("Narrow Channel"),
      .submenu = menu },
    { "pattern.widen-channel", "<Control>bracketright", narrow, -1, .label = N_("Widen Channel"),
      .submenu = menu },
    { "pattern.hide-channel", "<Control>h", hide, .label = N_("Hide Channel"), .submenu = menu },
    { "pattern.shown-channels", "<Control><Shift>h", ask_shown, .label = N_("Shown Channels…"),
      .submenu = menu },
    { "pattern.name-channel", "<Shift>F2", ask_name, 0, KILN_COMMAND_SECTION, N_("Name Channel…"),
      .submenu = menu },
    { "pattern.swap-channel-left", "<Alt><Shift>Left", swap_aside, -1,
      .title = N_("Swap Channel with the Previous") },
    { "pattern.swap-channel-right", "<Alt><Shift>Right", swap_aside, 1,
      .title = N_("Swap Channel with the Next") },
    { "pattern.swap-channel", "", ask_other_channel, true, .label = N_("Swap Channel…"),
      .submenu = menu },
    { "pattern.copy-channel", "", ask_other_channel, false, .label = N_("Copy Channel…"),
      .submenu = menu },
    { "pattern.name-pattern", "F2", ask_pattern_name, .label = N_("_Name Pattern…") },
};
/* clang-format on */

const KilnCommands kiln_pattern_channel_commands = KILN_TABLE(rows);
