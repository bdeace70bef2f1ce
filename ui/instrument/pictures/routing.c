/* The SID3's four filters: a diagram of what feeds what, beside a matrix of pins that wires it. */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"

#include <math.h>

/* The voice, the filters and the output, in a row. */
enum { VOICE, OUTPUT = KILN_SID3_FILTERS + 1, NODES, BOX = 22, MARGIN = 6 };

static KilnFieldRef filter_field(uint32_t node, const char *key)
{
    return kiln_field_ref_find("S3", "filters", node - 1, key);
}

/* The switch that wires one node to another. The voice has none to the output. */
static KilnFieldRef pin_of(uint32_t from, uint32_t to)
{
    static const char *const inputs[] = { "from_envelope", "from_filter_1", "from_filter_2",
                                          "from_filter_3", "from_filter_4" };

    if (to == OUTPUT)
        return from == VOICE ? (KilnFieldRef){ 0 } : filter_field(from, "to_output");
    return filter_field(to, inputs[from]);
}

static bool is_on(const KilnScene *scene, uint32_t node)
{
    return node == VOICE || node == OUTPUT || scene->instrument->sid3.filters[node - 1].enabled;
}

/* With every filter off, the voice goes straight out. */
static bool is_wired(const KilnScene *scene, uint32_t from, uint32_t to)
{
    bool filtered = false;

    if (pin_of(from, to).field)
        return is_on(scene, from) && is_on(scene, to) && kiln_scene_get(scene, pin_of(from, to));
    for (uint32_t node = 1; node < OUTPUT; node++)
        filtered |= is_on(scene, node);
    return !filtered;
}

static const char *name_of(uint32_t node)
{
    static const char *const numbers[] = { "1", "2", "3", "4" };

    return node == VOICE ? _("In") : node == OUTPUT ? _("Out") : numbers[node - 1];
}

static KilnArea box_of(KilnArea area, uint32_t node)
{
    const double width = node == VOICE || node == OUTPUT ? BOX + 6 : BOX;
    const KilnSpot middle = kiln_area_spot(area, (node + 0.5) / NODES, 0.5);

    return (KilnArea){ round(middle.x - width / 2), round(middle.y - BOX / 2.0), width, BOX };
}

/* Wires that run forward arch above the row, and those that feed back hang below it. */
static void draw_wire(KilnSketch sketch, KilnArea area, uint32_t from, uint32_t to)
{
    const bool forward = to > from;
    const KilnSpot start = kiln_area_spot(box_of(area, from), 0.75, forward);
    const KilnSpot end = kiln_area_spot(box_of(area, to), 0.25, forward);
    const double rise = (area.height - BOX) / 2 * (fabs((double)to - from) + 2) / NODES;
    const double y = start.y + (forward ? -rise : rise);

    if (!sketch.cr)
        return;
    kiln_sketch_use(sketch, KILN_PAINT(ACCENT, 1));
    cairo_move_to(sketch.cr, start.x, start.y);
    cairo_curve_to(sketch.cr, start.x, y, end.x, y, end.x, end.y);
    cairo_set_line_width(sketch.cr, 1.5);
    cairo_stroke(sketch.cr);
    kiln_sketch_arrowhead(sketch, (KilnSpot){ end.x, y }, end, KILN_PAINT(ACCENT, 1));
}

static void paint_diagram(KilnScene *scene, KilnArea area)
{
    for (uint32_t from = 0; from < OUTPUT; from++)
        for (uint32_t to = 1; to < NODES; to++)
            if (is_wired(scene, from, to))
                draw_wire(scene->sketch, area, from, to);
    for (uint32_t node = 0; node < NODES; node++) {
        const KilnArea box = box_of(area, node);
        const bool is_filter = node != VOICE && node != OUTPUT;
        const bool lit = is_filter && is_on(scene, node);

        kiln_sketch_box(scene->sketch, box, 4,
                        lit ? KILN_PAINT(SOLID, 1) : KILN_PAINT(TEXT, is_filter ? 0.08 : 0.2));
        kiln_sketch_label(scene->sketch, box, name_of(node),
                          lit ? KILN_PAINT(ON_SOLID, 1) : KILN_PAINT(TEXT, is_filter ? 0.6 : 1));
        if (is_filter)
            kiln_scene_add(scene, (KilnHandle){ KILN_HANDLE_SWITCH, filter_field(node, "enabled"),
                                                .area = box });
    }
}

/* A row for each source and a column for each destination, with their names along two edges. */
static void paint_matrix(KilnScene *scene, KilnArea area)
{
    const double size = area.width / NODES;

    for (uint32_t i = 0; i < OUTPUT; i++) {
        const double middle = size * (i + 1.5), end = size * (NODES - 0.5);

        kiln_sketch_text(scene->sketch, (KilnSpot){ area.x + size - 3, area.y + middle }, 1,
                         name_of(i), KILN_PAINT(TEXT, 0.7));
        kiln_sketch_text(scene->sketch, (KilnSpot){ area.x + middle, area.y + size / 2 }, 0.5,
                         name_of(i + 1), KILN_PAINT(TEXT, 0.7));
        kiln_sketch_line(scene->sketch, (KilnSpot){ area.x + size, area.y + middle },
                         (KilnSpot){ area.x + end, area.y + middle }, KILN_PAINT(TEXT, 0.12));
        kiln_sketch_line(scene->sketch, (KilnSpot){ area.x + middle, area.y + size },
                         (KilnSpot){ area.x + middle, area.y + end }, KILN_PAINT(TEXT, 0.12));
    }
    for (uint32_t from = 0; from < OUTPUT; from++) {
        for (uint32_t to = 1; to < NODES; to++) {
            const KilnArea cell = { area.x + size * to, area.y + size * (from + 1), size, size };
            const KilnArea pin = kiln_area_inset(cell, size / 2 - 5, size / 2 - 5);

            if (!kiln_scene_add(scene,
                                (KilnHandle){ KILN_HANDLE_SWITCH, pin_of(from, to), .area = cell }))
                continue;
            kiln_sketch_box(scene->sketch, pin, 5,
                            kiln_scene_get(scene, pin_of(from, to)) ? KILN_PAINT(SOLID, 1)
                                                                    : KILN_PAINT(GROUND, 1));
            kiln_sketch_frame(scene->sketch, pin, 5, KILN_PAINT(TEXT, 0.3));
        }
    }
}

static void paint_routing(KilnScene *scene)
{
    KilnArea area = kiln_area_inset(scene->area, MARGIN, MARGIN);
    const double side = MIN(area.height, area.width * 0.4);

    area.width -= side + MARGIN;
    paint_diagram(scene, area);
    paint_matrix(scene, (KilnArea){ area.x + area.width + MARGIN, area.y + (area.height - side) / 2,
                                    side, side });
}

const KilnPainter kiln_sid3_routing_painter = { "filter-routing", N_("Filter routing"),
                                                paint_routing, 330, 110 };
