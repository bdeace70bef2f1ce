/* The colours and the fixed-width type that the pattern and the order list are drawn with. */
#pragma once

#include "core/song/song.h"

#include <gtk/gtk.h>

/* Each is a named colour in resources/pattern.css. */
typedef enum {
    KILN_INK_TEXT,
    KILN_INK_EMPTY,
    KILN_INK_NUMBER,
    KILN_INK_NOTE_END,
    KILN_INK_INSTRUMENT,
    KILN_INK_WRONG,
    KILN_INK_MISSING,
    KILN_INK_VOLUME,
    KILN_INK_EFFECT,                                           /* plus a KilnEffectKind */
    KILN_INK_CHANNEL = KILN_INK_EFFECT + KILN_EFFECT_CHIP + 1, /* plus a KilnChannelKind */
    KILN_INK_BLACK_KEY = KILN_INK_CHANNEL + KILN_CHANNEL_SAMPLE + 1,
    KILN_INK_HEADER, /* no text has this colour, or those that follow */
    KILN_INK_BACKGROUND,
    KILN_INK_WHITE_KEY,
    KILN_INK_RULE,
    KILN_INK_BEAT,
    KILN_INK_BAR,
    KILN_INK_CURSOR_ROW,
    KILN_INK_EDIT_ROW,
    KILN_INK_PLAY_ROW,
    KILN_INK_CURSOR,
    KILN_INK_SELECTION,
    KILN_INK_VEIL,
    KILN_INKS,
} KilnInk;

typedef struct {
    GdkRGBA colours[KILN_INKS];
    PangoFont *font;
    PangoGlyph glyphs[128];                    /* by ASCII code; a full stop is a middle dot */
    int32_t char_width, line_height, baseline; /* in pixels */
} KilnInks;

/* Reads the widget's style, and says whether anything has changed. */
bool kiln_inks_update(KilnInks *inks, GtkWidget *widget);
/* The same, with the font and the colours that the user has chosen for patterns. */
bool kiln_inks_update_chosen(KilnInks *inks, GtkWidget *widget);
void kiln_inks_clear(KilnInks *inks);
const char *kiln_ink_name(KilnInk ink);
/* A channel's own, or else that of its kind. */
GdkRGBA kiln_channel_colour(const KilnInks *inks, const KilnSong *song, uint32_t subsong,
                            uint32_t channel);

typedef struct {
    int32_t x, y, width, height;
} KilnBox;

static inline graphene_rect_t kiln_box_rect(KilnBox box)
{
    return (graphene_rect_t){ { (float)box.x, (float)box.y },
                              { (float)box.width, (float)box.height } };
}

void kiln_ink_fill(GtkSnapshot *snapshot, const KilnInks *inks, KilnInk ink, KilnBox box);
/* A fill that lets what is behind show through. */
void kiln_ink_tint(GtkSnapshot *snapshot, const KilnInks *inks, KilnInk ink, float strength,
                   KilnBox box);
void kiln_ink_outline(GtkSnapshot *snapshot, const GdkRGBA *colour, KilnBox box, float radius);
/* A line of words in any script, in the widget's own font. It is shortened to the box's width. */
void kiln_ink_words(GtkSnapshot *snapshot, GtkWidget *widget, const KilnInks *inks, KilnInk ink,
                    const char *text, KilnBox box);
/* A tinted box with an outline, which is faint while its widget lacks the focus. */
void kiln_ink_cursor(GtkSnapshot *snapshot, const KilnInks *inks, bool focused, KilnBox box);
void kiln_ink_place(GtkSnapshot *snapshot, GskRenderNode *node, int32_t x, int32_t y);

/* A line of text under construction. It becomes one text node per colour, however many words. */
typedef struct {
    const KilnInks *inks;
    PangoGlyphString *runs[KILN_INK_HEADER];
} KilnLine;

/* `text` is ASCII. */
void kiln_line_put(KilnLine *line, KilnInk ink, int32_t x, const char *text);
void kiln_line_put_hex(KilnLine *line, KilnInk ink, int32_t x, uint32_t byte);
/* A new node whose top is at 0. The line is empty again afterwards. */
GskRenderNode *kiln_line_finish(KilnLine *line);
void kiln_line_draw(KilnLine *line, GtkSnapshot *snapshot, int32_t y);
