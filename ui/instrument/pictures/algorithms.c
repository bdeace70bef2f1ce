/* An FM voice's routing as a diagram, and the algorithms and built-in voices to choose among. */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/operators.h"
#include "core/instrument/fm-routing.h"

#include <math.h>

/* Sound flows to the right. Carriers stand in the last column, and every chain has its own row. */
typedef struct {
    uint32_t count, columns, rows;
    uint32_t depth[KILN_OPERATORS]; /* how many operators lie between it and the output */
    double row[KILN_OPERATORS];
} Layout;

/* Gives a row to each end of the chains that lead to an operator, and puts it amid them. */
static void place_sources(Layout *layout, const KilnInstrument *instrument, uint32_t position)
{
    double sum = 0;
    uint32_t sources = 0;

    for (uint32_t source = 0; source < position; source++) {
        if (kiln_fm_targets(instrument, source) != 1U << position)
            continue;
        place_sources(layout, instrument, source);
        sum += layout->row[source];
        sources++;
    }
    layout->row[position] = sources ? sum / sources : layout->rows++;
}

static Layout lay_out(const KilnInstrument *instrument)
{
    Layout layout = { kiln_fm_operator_count(instrument), 1 };

    for (uint32_t position = layout.count; position-- > 0;) {
        const uint32_t targets = kiln_fm_targets(instrument, position);

        layout.depth[position] = targets ? layout.depth[g_bit_nth_lsf(targets, -1)] + 1 : 0;
        layout.columns = MAX(layout.columns, layout.depth[position] + 1);
    }
    for (uint32_t position = 0; position < layout.count; position++)
        if (!kiln_fm_targets(instrument, position))
            place_sources(&layout, instrument, position);
    /* Only the first operator ever modulates several. */
    if (kiln_fm_targets(instrument, 0) & (kiln_fm_targets(instrument, 0) - 1))
        layout.row[0] = (layout.rows - 1) / 2.0;
    return layout;
}

/* Fills `boxes` with where the operators go, and draws the wires between them. */
static void draw_wires(KilnSketch sketch, const KilnInstrument *instrument, KilnArea area,
                       double largest, KilnArea *boxes)
{
    const Layout layout = lay_out(instrument);
    const double across = MIN(area.width / (layout.columns + 0.3), largest * 2);
    const double down = MIN(area.height / MAX(layout.rows, 1), largest * 1.4);
    const double size = floor(MIN(largest, MIN(across * 0.72, down * 0.86)));
    const KilnSpot middle = kiln_area_spot(area, 0.5, 0.5);
    const KilnSpot out = { middle.x + across * (layout.columns - 0.1) / 2, middle.y };
    const KilnPaint wire = KILN_PAINT(TEXT, 0.6);

    for (uint32_t i = 0; i < layout.count; i++)
        boxes[i] = (KilnArea){ round(out.x - across * (layout.depth[i] + 0.62) - size / 2),
                               round(middle.y + down * (layout.row[i] - (layout.rows - 1) / 2.0) -
                                     size / 2),
                               size, size };
    for (uint32_t i = 0; i < layout.count; i++) {
        const KilnSpot from = kiln_area_spot(boxes[i], 1, 0.5);

        for (uint32_t target = i + 1; target < layout.count; target++)
            if (kiln_fm_targets(instrument, i) >> target & 1)
                kiln_sketch_line(sketch, from, kiln_area_spot(boxes[target], 0, 0.5), wire);
        if (!kiln_fm_is_carrier(instrument, i) || layout.depth[i])
            continue;
        kiln_sketch_line(sketch, from, (KilnSpot){ out.x, from.y }, KILN_PAINT(ACCENT, 1));
        kiln_sketch_line(sketch, (KilnSpot){ out.x, from.y }, out, KILN_PAINT(ACCENT, 1));
    }
    kiln_sketch_line(sketch, out, (KilnSpot){ out.x + across / 4, out.y }, KILN_PAINT(ACCENT, 1));
}

static void draw_operator(KilnSketch sketch, const KilnInstrument *instrument, uint32_t position,
                          KilnArea box)
{
    const bool carrier = kiln_fm_is_carrier(instrument, position);
    const double alpha = kiln_fm_is_muted(instrument, position) ? 0.3 : 1;

    kiln_sketch_box(sketch, box, 4,
                    carrier ? KILN_PAINT(SOLID, alpha) : KILN_PAINT(TEXT, 0.2 * alpha));
    kiln_sketch_text(sketch, kiln_area_spot(box, 0.5, 0.5), 0.5,
                     (const char[]){ (char)('1' + position), 0 },
                     carrier ? KILN_PAINT(ON_SOLID, 1) : KILN_PAINT(TEXT, alpha));
}

/* The loop of the first operator reaches farther out as its feedback grows. */
static void paint_feedback(KilnScene *scene, KilnArea box, KilnFieldRef feedback)
{
    const double share = kiln_scene_share(scene, feedback);
    const KilnArea loop = { box.x - 7 - 14 * share, box.y + box.height * 0.15, 11 + 14 * share,
                            box.height * 0.7 };

    if (scene->sketch.cr) {
        cairo_save(scene->sketch.cr);
        cairo_rectangle(scene->sketch.cr, 0, 0, box.x, scene->area.height);
        cairo_clip(scene->sketch.cr);
        kiln_sketch_frame(scene->sketch, loop, 4, KILN_PAINT(TEXT, share > 0 ? 0.6 : 0.15));
        cairo_restore(scene->sketch.cr);
    }
    kiln_scene_add_dot(scene, kiln_area_spot(loop, 0, 0.5), feedback, (KilnFieldRef){ 0 });
}

/* ESFM is one chain, with a level for each link and for each operator's way out. */
static void paint_esfm(KilnScene *scene)
{
    const KilnArea area = kiln_area_inset(scene->area, 10, 8);
    const double across = area.width / KILN_OPERATORS, size = 20, bus = area.y + area.height;

    kiln_sketch_line(scene->sketch, (KilnSpot){ area.x + across - size / 2, bus },
                     (KilnSpot){ area.x + area.width + 6, bus }, KILN_PAINT(ACCENT, 1));
    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        const KilnFieldRef input = kiln_fm_operator_field(scene->instrument, i, "modulation_input");
        const KilnFieldRef output = kiln_fm_operator_field(scene->instrument, i, "output_level");
        const KilnArea box = { round(area.x + across * (i + 1) - size), area.y, size, size };
        const KilnArea link = { box.x - across + size, box.y, across - size, size };
        const KilnArea drop = { box.x, box.y + size, size, area.height - size };
        const double in = kiln_scene_share(scene, input), out = kiln_scene_share(scene, output);
        const KilnSpot in_spot = kiln_area_spot(kiln_area_inset(link, 6, 0), in, 0.5);
        const KilnSpot out_spot = kiln_area_spot(kiln_area_inset(drop, 0, 7), 0.5, 1 - out);

        if (i) {
            kiln_sketch_line(scene->sketch, kiln_area_spot(link, 0, 0.5),
                             kiln_area_spot(link, 1, 0.5), KILN_PAINT(TEXT, 0.12 + 0.7 * in));
            kiln_scene_add_dot(scene, in_spot, input, (KilnFieldRef){ 0 });
        } else {
            paint_feedback(scene, box, input);
        }
        kiln_sketch_line(scene->sketch, kiln_area_spot(drop, 0.5, 1), kiln_area_spot(drop, 0.5, 0),
                         KILN_PAINT(ACCENT, 0.2 + 0.8 * out));
        kiln_scene_add_dot(scene, out_spot, (KilnFieldRef){ 0 }, output);
        draw_operator(scene->sketch, scene->instrument, i, box);
    }
}

static void paint_algorithm(KilnScene *scene)
{
    const KilnInstrument *instrument = scene->instrument;
    KilnArea area = kiln_area_inset(scene->area, 4, 4), boxes[KILN_OPERATORS] = { 0 };

    if (instrument->type == KILN_TYPE_ESFM) {
        paint_esfm(scene);
        return;
    }
    area.x += 22;
    area.width -= 22;
    draw_wires(scene->sketch, instrument, area, 22, boxes);
    paint_feedback(scene, boxes[0], kiln_setting("FM", "feedback"));
    for (uint32_t i = 0; i < kiln_fm_operator_count(instrument); i++) {
        draw_operator(scene->sketch, instrument, i, boxes[i]);
        kiln_scene_add(scene, (KilnHandle){ KILN_HANDLE_SWITCH,
                                            kiln_fm_operator_field(instrument, i, "enabled"),
                                            .area = boxes[i] });
    }
}

const KilnPainter kiln_algorithm_painter = { "routing", N_("Algorithm"), paint_algorithm, 160, 72 };

/* The tile for one of `count` choices, which lie in rows of `columns`. */
static KilnArea add_tile(KilnScene *scene, KilnFieldRef ref, uint32_t value, uint32_t count,
                         uint32_t columns)
{
    const uint32_t rows = (count + columns - 1) / columns, row = value / columns;
    const double width = scene->area.width / columns, height = scene->area.height / rows;
    const KilnArea tile =
        kiln_area_inset((KilnArea){ round(width * (value % columns)), round(height * row),
                                    round(width), round(height) },
                        1, 1);

    if (kiln_scene_get(scene, ref) == (int32_t)value) {
        kiln_sketch_box(scene->sketch, tile, 5, KILN_PAINT(ACCENT, 0.14));
        kiln_sketch_frame(scene->sketch, tile, 5, KILN_PAINT(ACCENT, 1));
    }
    kiln_scene_add(scene,
                   (KilnHandle){ KILN_HANDLE_CHOICE, ref, .area = tile, .value = (int32_t)value });
    return tile;
}

static void paint_choices(KilnScene *scene)
{
    const uint32_t count = kiln_fm_algorithm_count(scene->instrument);
    KilnInstrument other = *scene->instrument;

    for (uint8_t algorithm = 0; count > 1 && algorithm < count; algorithm++) {
        const KilnArea tile =
            add_tile(scene, kiln_setting("FM", "algorithm"), algorithm, count, MAX(count / 2, 2));
        KilnArea boxes[KILN_OPERATORS] = { 0 };

        other.fm.algorithm = algorithm;
        draw_wires(scene->sketch, &other, kiln_area_inset(tile, 4, 4), count > 4 ? 8 : 11, boxes);
        for (uint32_t i = 0; i < kiln_fm_operator_count(&other); i++)
            kiln_sketch_box(scene->sketch, boxes[i], 2,
                            kiln_fm_is_carrier(&other, i) ? KILN_PAINT(SOLID, 1)
                                                          : KILN_PAINT(TEXT, 0.5));
    }
}

const KilnPainter kiln_algorithm_choices_painter = { "algorithms", N_("Algorithm"), paint_choices,
                                                     208, 84 };

static void paint_voices(KilnScene *scene)
{
    const KilnFieldRef preset = kiln_setting("FM", "preset");

    for (const KilnChoice *choice = preset.field->choices; choice->label; choice++) {
        const KilnArea tile =
            add_tile(scene, preset, (uint32_t)choice->value, (uint32_t)preset.field->max + 1, 5);

        kiln_sketch_label(scene->sketch, tile, _(choice->label), KILN_PAINT(TEXT, 1));
    }
}

const KilnPainter kiln_opll_voices_painter = { "voices", N_("Voice"), paint_voices, 500, 84 };
