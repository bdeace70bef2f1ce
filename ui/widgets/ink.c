#include "ui/widgets/ink.h"

#include "ui/application.h"

#include <string.h>

enum { MIDDLE_DOT = 0xB7, LINE_SPACING = 2 };

static const char *const colour_names[KILN_INKS] = {
    [KILN_INK_TEXT] = "pattern_text",
    [KILN_INK_EMPTY] = "pattern_empty",
    [KILN_INK_NUMBER] = "pattern_number",
    [KILN_INK_NOTE_END] = "pattern_note_end",
    [KILN_INK_INSTRUMENT] = "pattern_instrument",
    [KILN_INK_WRONG] = "pattern_wrong",
    [KILN_INK_MISSING] = "pattern_missing",
    [KILN_INK_VOLUME] = "pattern_volume",
    [KILN_INK_EFFECT + KILN_EFFECT_MISC] = "effect_misc",
    [KILN_INK_EFFECT + KILN_EFFECT_PITCH] = "effect_pitch",
    [KILN_INK_EFFECT + KILN_EFFECT_VOLUME] = "effect_volume",
    [KILN_INK_EFFECT + KILN_EFFECT_PANNING] = "effect_panning",
    [KILN_INK_EFFECT + KILN_EFFECT_SONG] = "effect_song",
    [KILN_INK_EFFECT + KILN_EFFECT_SPEED] = "effect_speed",
    [KILN_INK_EFFECT + KILN_EFFECT_TIME] = "effect_time",
    [KILN_INK_EFFECT + KILN_EFFECT_CHIP] = "effect_chip",
    [KILN_INK_CHANNEL + KILN_CHANNEL_PULSE] = "channel_pulse",
    [KILN_INK_CHANNEL + KILN_CHANNEL_NOISE] = "channel_noise",
    [KILN_INK_CHANNEL + KILN_CHANNEL_WAVE] = "channel_wave",
    [KILN_INK_CHANNEL + KILN_CHANNEL_FM] = "channel_fm",
    [KILN_INK_CHANNEL + KILN_CHANNEL_OPERATOR] = "channel_operator",
    [KILN_INK_CHANNEL + KILN_CHANNEL_SAMPLE] = "channel_sample",
    [KILN_INK_HEADER] = "pattern_header",
    [KILN_INK_BACKGROUND] = "pattern_background",
    [KILN_INK_BLACK_KEY] = "roll_black_key",
    [KILN_INK_WHITE_KEY] = "roll_white_key",
    [KILN_INK_RULE] = "pattern_rule",
    [KILN_INK_BEAT] = "pattern_beat",
    [KILN_INK_BAR] = "pattern_bar",
    [KILN_INK_CURSOR_ROW] = "pattern_cursor_row",
    [KILN_INK_EDIT_ROW] = "pattern_edit_row",
    [KILN_INK_PLAY_ROW] = "pattern_play_row",
    [KILN_INK_CURSOR] = "pattern_cursor",
    [KILN_INK_SELECTION] = "pattern_selection",
    [KILN_INK_VEIL] = "pattern_veil",
};

static void measure_font(KilnInks *inks)
{
    hb_font_t *face = pango_font_get_hb_font(inks->font);
    PangoRectangle zero;

    for (uint32_t code = 0; code < G_N_ELEMENTS(inks->glyphs); code++)
        if (!hb_font_get_nominal_glyph(face, code == '.' ? MIDDLE_DOT : code, &inks->glyphs[code]))
            hb_font_get_nominal_glyph(face, code, &inks->glyphs[code]);
    pango_font_get_glyph_extents(inks->font, inks->glyphs['0'], NULL, &zero);
    inks->char_width = MAX(PANGO_PIXELS(zero.width), 1);
    inks->line_height = PANGO_PIXELS(zero.height) + LINE_SPACING;
    inks->baseline = PANGO_PIXELS(-zero.y) + LINE_SPACING / 2;
}

const char *kiln_ink_name(KilnInk ink)
{
    return colour_names[ink];
}

static void choose_colours(GdkRGBA colours[KILN_INKS])
{
    g_autoptr(GVariant) chosen = g_settings_get_value(kiln_settings(), "pattern-colors");

    for (size_t ink = 0; ink < KILN_INKS; ink++) {
        const char *text = NULL;

        if (!g_variant_lookup(chosen, colour_names[ink], "&s", &text) ||
            !gdk_rgba_parse(&colours[ink], text) || ink != KILN_INK_BACKGROUND)
            continue;

        const float veil = colours[KILN_INK_VEIL].alpha;

        colours[ink].alpha = 1;
        colours[KILN_INK_HEADER] = colours[KILN_INK_VEIL] = colours[ink];
        colours[KILN_INK_VEIL].alpha = veil;
    }
}

static bool update(KilnInks *inks, GtkWidget *widget, bool chosen)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    PangoContext *context = gtk_widget_get_pango_context(widget);
    g_autoptr(PangoFontDescription) description =
        pango_font_description_copy(pango_context_get_font_description(context));
    g_autofree char *name = chosen ? g_settings_get_string(kiln_settings(), "pattern-font") : NULL;
    g_autoptr(PangoFontDescription) wanted =
        pango_font_description_from_string(name && *name ? name : "monospace");
    GdkRGBA colours[KILN_INKS] = { 0 };

    for (size_t ink = 0; ink < KILN_INKS; ink++)
        gtk_style_context_lookup_color(style, colour_names[ink], &colours[ink]);
    if (chosen)
        choose_colours(colours);

    bool changed = kiln_bytes_differ(inks->colours, colours, sizeof colours);

    memcpy(inks->colours, colours, sizeof colours);
    /* The widget's own font, which its labels use, gives the size unless one is chosen. */
    pango_font_description_merge(description, wanted, TRUE);

    g_autoptr(PangoFont) font = pango_context_load_font(context, description);

    if (font && g_set_object(&inks->font, font)) {
        measure_font(inks);
        changed = true;
    }
    return changed;
}

bool kiln_inks_update(KilnInks *inks, GtkWidget *widget)
{
    return update(inks, widget, false);
}

bool kiln_inks_update_chosen(KilnInks *inks, GtkWidget *widget)
{
    return update(inks, widget, true);
}

GdkRGBA kiln_channel_colour(const KilnInks *inks, const KilnSong *song, uint32_t subsong,
                            uint32_t channel)
{
    const uint32_t own = song->subsongs[subsong]->tracks[channel]->colour;

    if (!own)
        return inks->colours[KILN_INK_CHANNEL + kiln_song_channel(song, channel).group->kind];
    return (GdkRGBA){ (float)(own & 255) / 255, (float)(own >> 8 & 255) / 255,
                      (float)(own >> 16 & 255) / 255, 1 };
}

void kiln_inks_clear(KilnInks *inks)
{
    g_clear_object(&inks->font);
}

void kiln_ink_tint(GtkSnapshot *snapshot, const KilnInks *inks, KilnInk ink, float strength,
                   KilnBox box)
{
    const graphene_rect_t rect = kiln_box_rect(box);
    GdkRGBA colour = inks->colours[ink];

    colour.alpha *= strength;
    if (box.width > 0 && box.height > 0)
        gtk_snapshot_append_color(snapshot, &colour, &rect);
}

void kiln_ink_fill(GtkSnapshot *snapshot, const KilnInks *inks, KilnInk ink, KilnBox box)
{
    kiln_ink_tint(snapshot, inks, ink, 1, box);
}

void kiln_ink_outline(GtkSnapshot *snapshot, const GdkRGBA *colour, KilnBox box, float radius)
{
    const graphene_rect_t rect = kiln_box_rect(box);
    GskRoundedRect outline;

    gsk_rounded_rect_init_from_rect(&outline, &rect, radius);
    gtk_snapshot_append_border(snapshot, &outline, (float[]){ 1, 1, 1, 1 },
                               (GdkRGBA[]){ *colour, *colour, *colour, *colour });
}

void kiln_ink_cursor(GtkSnapshot *snapshot, const KilnInks *inks, bool focused, KilnBox box)
{
    if (focused)
        kiln_ink_tint(snapshot, inks, KILN_INK_CURSOR, 0.22F, box);
    kiln_ink_outline(snapshot, &inks->colours[focused ? KILN_INK_CURSOR : KILN_INK_EMPTY], box, 2);
}

void kiln_ink_words(GtkSnapshot *snapshot, GtkWidget *widget, const KilnInks *inks, KilnInk ink,
                    const char *text, KilnBox box)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);

    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(layout, MAX(box.width, 0) * PANGO_SCALE);

    const int32_t top = box.y + inks->baseline - pango_layout_get_baseline(layout) / PANGO_SCALE;

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &(graphene_point_t){ (float)box.x, (float)top });
    gtk_snapshot_append_layout(snapshot, layout, &inks->colours[ink]);
    gtk_snapshot_restore(snapshot);
}

void kiln_ink_place(GtkSnapshot *snapshot, GskRenderNode *node, int32_t x, int32_t y)
{
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &(graphene_point_t){ (float)x, (float)y });
    gtk_snapshot_append_node(snapshot, node);
    gtk_snapshot_restore(snapshot);
}

void kiln_line_put(KilnLine *line, KilnInk ink, int32_t x, const char *text)
{
    if (!line->runs[ink])
        line->runs[ink] = pango_glyph_string_new();

    PangoGlyphString *run = line->runs[ink];
    int32_t end = run->num_glyphs;

    /* Glyphs have no width here, so each one's offset is its place in the line. */
    pango_glyph_string_set_size(run, end + (int32_t)strlen(text));
    for (; *text; text++, x += line->inks->char_width)
        run->glyphs[end++] = (PangoGlyphInfo){ .glyph = line->inks->glyphs[*text & 127],
                                               .geometry.x_offset = x * PANGO_SCALE };
}

void kiln_line_put_hex(KilnLine *line, KilnInk ink, int32_t x, uint32_t byte)
{
    static const char digits[] = "0123456789ABCDEF";

    kiln_line_put(line, ink, x, (char[]){ digits[byte >> 4 & 15], digits[byte & 15], 0 });
}

GskRenderNode *kiln_line_finish(KilnLine *line)
{
    const KilnInks *inks = line->inks;
    GskRenderNode *nodes[G_N_ELEMENTS(line->runs)];
    uint32_t count = 0;

    for (size_t ink = 0; ink < G_N_ELEMENTS(line->runs); ink++) {
        if (!line->runs[ink])
            continue;
        nodes[count] = gsk_text_node_new(inks->font, line->runs[ink], &inks->colours[ink],
                                         &(graphene_point_t){ 0, (float)inks->baseline });
        count += nodes[count] != NULL;
        g_clear_pointer(&line->runs[ink], pango_glyph_string_free);
    }

    GskRenderNode *node = gsk_container_node_new(nodes, count);

    while (count > 0)
        gsk_render_node_unref(nodes[--count]);
    return node;
}

void kiln_line_draw(KilnLine *line, GtkSnapshot *snapshot, int32_t y)
{
    g_autoptr(GskRenderNode) node = kiln_line_finish(line);

    kiln_ink_place(snapshot, node, 0, y);
}
