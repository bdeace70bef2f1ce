/* Pictures of waves and of what moves them: pulse width, memory, modulation and octave. */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"
#include "core/play/inspect/wave-motion.h"

#include <math.h>
#include <string.h>

enum { MARGIN = 8 };

/* The wave is low until the oscillator passes the width. */
static void paint_pulse_width(KilnScene *scene)
{
    const KilnInstrument *instrument = scene->instrument;
    const bool sid3 = instrument->type == KILN_TYPE_SID3;
    const KilnFieldRef duty = kiln_setting(sid3 ? "S3" : "64", "duty");
    const KilnArea area = kiln_area_inset(scene->area, MARGIN, MARGIN);
    const double x = kiln_scene_share(scene, duty);
    const KilnSpot spots[] = { kiln_area_spot(area, 0, 1), kiln_area_spot(area, 0, 0),
                               kiln_area_spot(area, x, 0), kiln_area_spot(area, x, 1),
                               kiln_area_spot(area, 1, 1), kiln_area_spot(area, 1, 0) };

    kiln_sketch_line(scene->sketch, kiln_area_spot(area, 0.5, 0), kiln_area_spot(area, 0.5, 1),
                     KILN_PAINT(TEXT, 0.1));
    kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), area.y + area.height,
                      (sid3 ? instrument->sid3.pulse : instrument->c64.pulse)
                          ? KILN_PAINT(ACCENT, 1)
                          : KILN_PAINT(TEXT, 0.35));
    kiln_scene_add_dot(scene, kiln_area_spot(area, x, 0.5), duty, (KilnFieldRef){ 0 });
}

const KilnPainter kiln_pulse_width_painter = { "pulse-width", N_("Pulse width"), paint_pulse_width,
                                               200, 30 };

enum { MEMORY = 256, REGISTERS = 16, AXIS = 14 };

/* The channels' registers lie at the top of the same memory, the first channel's highest. */
static void draw_memory(const KilnScene *scene, KilnArea area)
{
    for (int address = 0; address < MEMORY; address += 2 * REGISTERS) {
        const KilnSpot foot = kiln_area_spot(area, (double)address / MEMORY, 0);
        g_autofree char *number = g_strdup_printf("%d", address);

        kiln_sketch_line(scene->sketch, (KilnSpot){ foot.x, area.y }, foot, KILN_PAINT(TEXT, 0.1));
        kiln_sketch_text(scene->sketch, (KilnSpot){ foot.x, foot.y + AXIS / 2.0 + 1 }, 0, number,
                         KILN_PAINT(TEXT, 0.55));
    }
    for (int channel = 1; channel <= KILN_N163_CHANNELS; channel++) {
        const double width = area.width * REGISTERS / MEMORY;
        const KilnArea block = { area.x + area.width - width * channel + 1, area.y, width - 1,
                                 area.height };
        g_autofree char *name = g_strdup_printf(_("Channel %u"), channel);

        kiln_sketch_box(scene->sketch, block, 0, KILN_PAINT(TEXT, 0.13 - 0.012 * channel));
        kiln_sketch_label(scene->sketch, block, name, KILN_PAINT(TEXT, 0.5));
    }
}

static void draw_wave(const KilnScene *scene, KilnArea area, uint32_t hue)
{
    g_autofree KilnWaveMotion *motion = kiln_wave_motion_new(scene->song, scene->instrument);
    const KilnWaveView wave = kiln_wave_motion_result(motion);
    KilnSpot spots[KILN_MAX_WAVE_STEPS];

    for (int32_t i = 0; i < wave.length; i++)
        spots[i] = kiln_area_spot(area, (i + 0.5) / wave.length, (double)wave.levels[i] / wave.top);
    kiln_sketch_curve(scene->sketch, spots, (size_t)wave.length, area.y + area.height,
                      (KilnPaint){ hue, 1 });
}

static void paint_wave_memory(KilnScene *scene)
{
    const bool apart = scene->instrument->n163.per_channel;
    const uint32_t lanes = apart ? KILN_N163_CHANNELS : 1;
    KilnArea area = kiln_area_inset(scene->area, MARGIN, 4);

    area.height -= AXIS;
    if (scene->sketch.cr)
        draw_memory(scene, area);
    for (uint32_t lane = 0; lane < lanes; lane++) {
        const KilnFieldRef position =
            kiln_field_ref_find("N1", apart ? "positions" : "settings", lane, "position");
        const KilnFieldRef length =
            kiln_field_ref_find("N1", apart ? "lengths" : "settings", lane, "length");
        const int32_t start = kiln_scene_get(scene, position);
        const int32_t end = MIN(start + (kiln_scene_get(scene, length) & ~3), MEMORY);
        const KilnArea block = { area.x + area.width * start / MEMORY,
                                 area.y + area.height * lane / lanes,
                                 area.width * (end - start) / MEMORY, area.height / lanes - 1 };
        const uint32_t hue = apart ? KILN_HUE_SERIES + lane : KILN_HUE_ACCENT;

        kiln_sketch_box(scene->sketch, block, 2, (KilnPaint){ hue, apart ? 0.4 : 0.15 });
        if (apart)
            kiln_sketch_text(scene->sketch, kiln_area_spot(block, 0.5, 0.5), 0.5,
                             (const char[]){ (char)('1' + lane), 0 }, KILN_PAINT(TEXT, 1));
        else if (scene->sketch.cr)
            draw_wave(scene, kiln_area_inset(block, 0, 6), hue);
        kiln_scene_add_dot(scene, kiln_area_spot(block, 0, 0.5), position, (KilnFieldRef){ 0 });
        kiln_scene_add_dot(scene, kiln_area_spot(block, 1, 0.5), length, (KilnFieldRef){ 0 });
    }
}

const KilnPainter kiln_wave_memory_painter = { "wave-memory", N_("Wave memory"), paint_wave_memory,
                                               300, 124 };

/* The FDS's entries are changes of pitch, and -4 returns to the note: this is their running sum. */
static void draw_bend(const KilnScene *scene, KilnArea area)
{
    static const int8_t changes[] = { 0, 1, 2, 4, 0, -4, -2, -1 };
    KilnSpot spots[KILN_FDS_TABLE_STEPS + 1] = { { 0 } };
    double reach = 8;

    for (int i = 0; i < KILN_FDS_TABLE_STEPS; i++) {
        const int entry = scene->instrument->modulation.table[i] & 7;

        spots[i + 1].y = entry == 4 ? 0 : spots[i].y + changes[entry];
        reach = MAX(reach, fabs(spots[i + 1].y));
    }
    for (int i = 0; i <= KILN_FDS_TABLE_STEPS; i++)
        spots[i] = kiln_area_spot(area, (double)i / KILN_FDS_TABLE_STEPS,
                                  4.5 / 8 + 0.42 * spots[i].y / reach);
    kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), spots[0].y,
                      KILN_PAINT(SERIES, 0.9));
}

static void paint_modulation_table(KilnScene *scene)
{
    KilnFieldRef ref = kiln_field_ref_find("FD", "table", 0, "step");
    const KilnField field = kiln_field_ref_resolve(ref, scene->instrument);
    const KilnArea area = kiln_area_inset(scene->area, 4, 4);
    const double levels = field.max - field.min + 1, width = area.width / KILN_FDS_TABLE_STEPS;
    const double zero = kiln_area_spot(area, 0, (0.5 - field.min) / levels).y;

    for (int i = 0; i <= 8; i++)
        kiln_sketch_line(scene->sketch, kiln_area_spot(area, i / 8.0, 0),
                         kiln_area_spot(area, i / 8.0, 1), KILN_PAINT(TEXT, 0.08));
    if (memcmp(scene->instrument->modulation.table, (int8_t[KILN_FDS_TABLE_STEPS]){ 0 },
               KILN_FDS_TABLE_STEPS) == 0)
        kiln_sketch_text(scene->sketch, kiln_area_spot(area, 0.5, 0.8), 0.5, _("Drag to draw"),
                         KILN_PAINT(TEXT, 0.6));
    for (; ref.record < KILN_FDS_TABLE_STEPS; ref.record++) {
        const double level = (kiln_scene_share(scene, ref) * (levels - 1) + 0.5) / levels;
        const KilnSpot top = kiln_area_spot(area, (ref.record + 0.5) / KILN_FDS_TABLE_STEPS, level);
        const double x = round(top.x - width / 2) + 1, bar = floor(width) - 1;

        kiln_sketch_box(scene->sketch, (KilnArea){ x, MIN(top.y, zero), bar, fabs(top.y - zero) },
                        0, KILN_PAINT(ACCENT, 0.3));
        kiln_sketch_box(scene->sketch, (KilnArea){ x, round(top.y) - 1, bar, 2 }, 0,
                        KILN_PAINT(ACCENT, 1));
        kiln_scene_add(scene, (KilnHandle){ KILN_HANDLE_COLUMN,
                                            .up = ref,
                                            top,
                                            { top.x - width / 2, 0, width, scene->area.height } });
    }
    if (scene->sketch.cr && scene->instrument->type == KILN_TYPE_FDS)
        draw_bend(scene, area);
}

const KilnPainter kiln_modulation_table_painter = { "modulation-table", N_("Modulation table"),
                                                    paint_modulation_table, 300, 110 };

/* Vibrato above and tremolo below, each held by its first crest. */
static void paint_lfo(KilnScene *scene)
{
    enum { CORNERS = 28 };
    static const char *const keys[] = { "vibrato", "tremolo" };
    const KilnFieldRef rate = kiln_setting("MP", "lfo_rate");
    const double quarter = 0.4 - 0.35 * kiln_scene_share(scene, rate);

    for (uint32_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const KilnFieldRef depth = kiln_setting("MP", keys[i]);
        const KilnArea area = kiln_area_inset(
            (KilnArea){ 0, scene->area.height * i / 2, scene->area.width, scene->area.height / 2 },
            MARGIN, MARGIN);
        const double swing = kiln_scene_share(scene, depth) / 2;
        KilnSpot spots[CORNERS];

        for (int corner = 0; corner < CORNERS; corner++) {
            const double x = MIN(corner * quarter, 1);

            spots[corner] =
                kiln_area_spot(area, x, 0.5 + swing * asin(sin(x / quarter * G_PI_2)) / G_PI_2);
        }
        kiln_sketch_text(scene->sketch, (KilnSpot){ area.x + area.width, area.y + 2 }, 1,
                         _(depth.field->label), KILN_PAINT(TEXT, 0.55));
        kiln_sketch_curve(scene->sketch, spots, CORNERS, spots[0].y, KILN_PAINT(ACCENT, 1));
        kiln_scene_add_dot(scene, spots[1], rate, depth);
    }
}

const KilnPainter kiln_multipcm_lfo_painter = { "lfo", N_("LFO"), paint_lfo, 160, 110 };

static void paint_octave(KilnScene *scene)
{
    const KilnFieldRef octave = kiln_setting("PN", "octave");
    const double width = scene->area.width / (octave.field->max + 1);

    for (int32_t value = 0; value <= octave.field->max; value++) {
        const KilnArea tile =
            kiln_area_inset((KilnArea){ width * value, 0, width, scene->area.height }, 2, 2);
        const bool chosen = value == kiln_scene_get(scene, octave);
        g_autofree char *number = g_strdup_printf("%d", value);

        kiln_sketch_box(scene->sketch, tile, 5, KILN_PAINT(SOLID, chosen));
        kiln_sketch_label(scene->sketch, tile, number,
                          chosen ? KILN_PAINT(ON_SOLID, 1) : KILN_PAINT(TEXT, 1));
        kiln_scene_add(scene,
                       (KilnHandle){ KILN_HANDLE_CHOICE, octave, .area = tile, .value = value });
    }
}

const KilnPainter kiln_octave_painter = { "octaves", N_("Octave offset"), paint_octave, 320,
                                          32,        .flat = true };
