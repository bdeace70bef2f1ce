/* Offers a channel's effects by name: beside the cursor while one is typed, and in a search. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "ui/keyboard/keymap.h"
#include "ui/widgets/search-dialog.h"

enum { PADDING = 8, CODE_CHARACTERS = 5, WIDTH_CHARACTERS = 42, RADIUS = 6 };

typedef struct {
    const KilnEffect *effect;
    uint8_t code;
    int16_t value; /* where that chooses the effect; otherwise KILN_EMPTY */
    char text[8];  /* "04xy" */
} Offer;

static Offer offer_of(const KilnSong *song, const KilnEffect *effect, uint8_t code, int32_t value)
{
    Offer offer = { effect, code, .value = (int16_t)value };
    const int length = kiln_dialect(song->dialect)->effect_letters
                           ? g_snprintf(offer.text, sizeof offer.text, "%c", 'A' + code)
                           : g_snprintf(offer.text, sizeof offer.text, "%02X", code);
    char *rest = offer.text + length;

    if (value == KILN_EMPTY)
        g_strlcpy(rest, effect->y ? "xy" : "xx", 3);
    else
        g_snprintf(rest, 3, effect->x ? "%Xy" : "%02X", effect->x ? value >> 4 : value);
    return offer;
}

/* With `by_value`, an effect whose value chooses among others is listed as those. */
static GArray *offers_of(const KilnSong *song, uint32_t channel, uint32_t first, uint32_t count,
                         bool by_value)
{
    GArray *offers = g_array_new(FALSE, FALSE, sizeof(Offer));

    for (uint32_t code = first; code < first + count; code++) {
        const KilnEffect *effect = kiln_song_effect(song, channel, (uint8_t)code);
        const KilnEffects *kinds = effect && by_value ? effect->by_value : NULL;

        for (size_t i = 0; effect && i < (kinds ? kinds->count : 1); i++) {
            const Offer offer =
                kinds ? offer_of(song, &kinds->rows[i], (uint8_t)code, kinds->rows[i].code)
                      : offer_of(song, effect, (uint8_t)code, KILN_EMPTY);

            g_array_append_val(offers, offer);
        }
    }
    return offers;
}

static char *parameters_of(const KilnEffect *effect)
{
    return effect->y ? g_strjoin(", ", _(effect->x), _(effect->y), NULL)
                     : g_strdup(effect->x ? _(effect->x) : "");
}

/* Into the cursor's effect column, or from another column into the first that is free. */
static void write_offer(KilnPatternView *self, const Offer *offer)
{
    KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));
    KilnCell cell =
        *kiln_grid_place(now.song, now.cursor.subsong, now.cursor.channel, now.cursor.row).cell;
    const uint32_t vacant = kiln_grid_columns(now.song, now.cursor.subsong, now.cursor.channel) &
                            kiln_columns_of_kinds(1 << KILN_KIND_CODE) & ~cell.filled;
    const uint32_t column =
        now.cursor.column >= KILN_COLUMN_EFFECTS
            ? now.cursor.column - (kiln_column_kind(now.cursor.column) == KILN_KIND_VALUE)
        : vacant ? (uint32_t)g_bit_nth_lsf(vacant, -1)
                 : KILN_COLUMN_EFFECTS;

    kiln_cell_set(&cell, column, offer->code);
    if (offer->value != KILN_EMPTY)
        kiln_cell_set(&cell, column + 1, offer->value);
    now.cursor.column = column + 1;
    now.cursor.digit = 0;
    kiln_pattern_commit(&now, kiln_edit_cell(now.song, now.cursor, &cell, &now.error),
                        _("Enter effect"));
}

static void on_chosen(KilnSearchDialog *dialog, guint index, KilnPatternView *self)
{
    const GArray *offers = g_object_get_data(G_OBJECT(dialog), "offers");

    write_offer(self, &g_array_index(offers, Offer, index));
}

void kiln_pattern_search_effects(KilnPatternView *self)
{
    const KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));

    if (!kiln_dialect(now.song->dialect)->max_effect_columns) {
        kiln_session_tell(now.session, _("This song’s patterns have no effects"));
        return;
    }

    g_autofree char *channel =
        kiln_song_channel_name(now.song, now.cursor.subsong, now.cursor.channel);
    g_autofree char *title = g_strdup_printf(_("Effects of %s"), channel);
    KilnSearchDialog *dialog =
        kiln_search_dialog_new(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), title);
    GArray *offers = offers_of(now.song, now.cursor.channel, 0, UINT8_MAX + 1, true);

    for (guint i = 0; i < offers->len; i++) {
        const Offer *offer = &g_array_index(offers, Offer, i);
        g_autofree char *parameters = parameters_of(offer->effect);
        g_autofree char *detail = g_strjoin("  ", offer->text, parameters, NULL);

        kiln_search_dialog_add(dialog, _(offer->effect->name), detail, "");
    }
    g_object_set_data_full(G_OBJECT(dialog), "offers", offers, (GDestroyNotify)g_array_unref);
    g_signal_connect_object(dialog, "chosen", G_CALLBACK(on_chosen), self, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* Beside the cursor */

/* What the next key can make of the effect under the cursor. NULL unless one is being typed. */
static GArray *next_offers(KilnPatternView *self)
{
    const KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));
    const KilnCursor at = now.cursor;

    if (!self->options.offers_effects || at.column < KILN_COLUMN_EFFECTS || self->selected ||
        !kiln_session_get_edit_mode(now.session) || kiln_follows_playback(self->session) ||
        !gtk_widget_has_focus(GTK_WIDGET(self)))
        return NULL;

    const KilnCell *cell = kiln_grid_place(now.song, at.subsong, at.channel, at.row).cell;
    const bool letters = kiln_dialect(now.song->dialect)->effect_letters;
    const int32_t code =
        kiln_cell_get(cell, at.column - (kiln_column_kind(at.column) == KILN_KIND_VALUE));
    const KilnEffect *effect =
        code < 0 ? NULL : kiln_song_effect(now.song, at.channel, (uint8_t)code);

    if (kiln_column_kind(at.column) == KILN_KIND_VALUE)
        return effect && effect->by_value && at.row == self->typed_row
                   ? offers_of(now.song, at.channel, (uint32_t)code, 1, true)
                   : NULL;
    if (letters ? code != KILN_EMPTY : !at.digit)
        return NULL;
    return offers_of(now.song, at.channel, letters ? 0 : (uint32_t)(code & 15) << 4, 16, false);
}

/* Those that do not fit are left to the search, which the last line points to. */
static KilnBox offers_box(KilnPatternView *self, GArray *offers)
{
    const KilnPatternLayout *layout = &self->layout;
    const KilnBox cursor = kiln_pattern_spot_box(self, kiln_session_get_cursor(self->session));
    const int32_t line = self->inks.line_height + 1;
    const int32_t room = (layout->height - layout->header - 3 * PADDING) / line - 1;
    KilnBox box = { cursor.x + cursor.width + 3 * self->inks.char_width,
                    .width = WIDTH_CHARACTERS * self->inks.char_width };

    g_array_set_size(offers, MIN(offers->len, (guint)MAX(room, 0)));
    box.height = ((int32_t)offers->len + 1) * line + 2 * PADDING;
    if (box.x + box.width > layout->width)
        box.x = MAX(cursor.x - box.width - PADDING, 0);
    box.y = MAX(MIN(cursor.y - PADDING, layout->height - box.height - PADDING / 2), layout->header);
    return box;
}

bool kiln_pattern_take_offer(KilnPatternView *self, double x, double y)
{
    g_autoptr(GArray) offers = next_offers(self);

    if (!offers)
        return false;

    const KilnBox box = offers_box(self, offers);
    const guint index = (guint)MAX((y - box.y - PADDING) / (self->inks.line_height + 1), 0);

    if (x < box.x || x >= box.x + box.width || y < box.y || y >= box.y + box.height)
        return false;
    if (index < offers->len)
        write_offer(self, &g_array_index(offers, Offer, index));
    else
        kiln_pattern_search_effects(self);
    return true;
}

void kiln_pattern_paint_offers(KilnPatternView *self, GtkSnapshot *snapshot)
{
    g_autoptr(GArray) offers = next_offers(self);

    if (!offers)
        return;

    const KilnInks *inks = &self->inks;
    const KilnBox box = offers_box(self, offers);
    const graphene_rect_t area = kiln_box_rect(box);
    const int32_t indent = PADDING + CODE_CHARACTERS * inks->char_width;
    KilnBox words = { box.x + indent, box.y + PADDING, box.width - indent - PADDING,
                      inks->line_height };
    GskRoundedRect outline;

    gsk_rounded_rect_init_from_rect(&outline, &area, RADIUS);
    gtk_snapshot_push_rounded_clip(snapshot, &outline);
    kiln_ink_fill(snapshot, inks, KILN_INK_HEADER, box);
    gtk_snapshot_pop(snapshot);
    kiln_ink_outline(snapshot, &inks->colours[KILN_INK_EMPTY], box, RADIUS);
    for (guint i = 0; i < offers->len; i++, words.y += inks->line_height + 1) {
        const Offer *offer = &g_array_index(offers, Offer, i);
        KilnLine line = { .inks = inks };

        kiln_line_put(&line, KILN_INK_EFFECT + offer->effect->kind, box.x + PADDING, offer->text);
        kiln_line_draw(&line, snapshot, words.y);
        kiln_ink_words(snapshot, GTK_WIDGET(self), inks, KILN_INK_TEXT, _(offer->effect->name),
                       words);
    }

    g_autofree char *keys = kiln_command_first_key(kiln_pattern_typing_commands.rows);
    g_autofree char *key = kiln_keys_label(keys);
    g_autofree char *hint = g_strdup_printf(_("%s searches all effects"), key);

    kiln_ink_words(snapshot, GTK_WIDGET(self), inks, KILN_INK_NUMBER, hint, words);
}
