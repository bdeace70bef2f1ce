#include "ui/scope/icons.h"

#include "core/play/motion.h"
#include "ui/widgets/field-support.h"

enum { SIDE = 7, TILE = SIDE + 2 };

/* Each is a picture by columns, with bit 0 at the bottom. A column's bits lie together. */
static const struct Icon {
    KilnMotion motion;
    const char *colour;
    uint8_t columns[SIDE];
} icons[] = {
    { KILN_PITCH_RISES, "effect_pitch", { 0x08, 0x18, 0x30, 0x7F, 0x30, 0x18, 0x08 } },
    { KILN_PITCH_FALLS, "effect_pitch", { 0x08, 0x0C, 0x06, 0x7F, 0x06, 0x0C, 0x08 } },
    { KILN_PITCH_WOBBLES, "effect_pitch", { 0x38, 0x60, 0x70, 0x1C, 0x07, 0x03, 0x0E } },
    { KILN_PITCH_STEPS, "effect_pitch", { 0x03, 0x03, 0x1C, 0x1C, 0x1C, 0x60, 0x60 } },
    { KILN_VOLUME_RISES, "effect_volume", { 0x01, 0x03, 0x07, 0x0F, 0x1F, 0x3F, 0x7F } },
    { KILN_VOLUME_FALLS, "effect_volume", { 0x7F, 0x3F, 0x1F, 0x0F, 0x07, 0x03, 0x01 } },
    { KILN_VOLUME_WOBBLES, "effect_volume", { 0x1F, 0x7F, 0x1F, 0x03, 0x1F, 0x7F, 0x1F } },
};

static void paint_icon(GtkWidget *widget, GtkSnapshot *snapshot, const struct Icon *icon,
                       double left, double top)
{
    kiln_fill(widget, snapshot, "view_bg_color", left, top, TILE, TILE);
    for (int x = 0; x < SIDE; x++) {
        const int low = g_bit_nth_lsf(icon->columns[x], -1);
        const int high = g_bit_nth_msf(icon->columns[x], -1);

        kiln_fill(widget, snapshot, icon->colour, left + 1 + x, top + SIDE - high, 1,
                  high - low + 1);
    }
}

void kiln_paint_motions(GtkWidget *widget, GtkSnapshot *snapshot, uint32_t motions,
                        const graphene_rect_t *area)
{
    float x = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(icons) && x + TILE <= area->size.width; i++) {
        if (!(motions & icons[i].motion))
            continue;
        paint_icon(widget, snapshot, &icons[i], area->origin.x + x, area->origin.y);
        x += TILE + 1;
    }
}
