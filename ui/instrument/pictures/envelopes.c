/*
 * Envelopes as chains of stages. A stage's width grows evenly with its setting, and since those are
 * logarithms of time, a click and a swell of many seconds can be shaped in the same picture.
 */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"
#include "core/instrument/fm-routing.h"

#include <math.h>

enum { MARGIN = 8, MOST_STAGES = 5, BEND_POINTS = 12 };

typedef struct {
    KilnFieldRef time, height; /* either may be missing */
    double width, level;       /* shares of the picture */
    double bend;               /* above 0, it covers most of its way early */
    bool is_release;
} Stage;

/* What is left of a stage's room once the shortest has had enough to be taken hold of. */
static double span(double room, double share)
{
    return 0.03 + (room - 0.03) * share;
}

static void draw_floor(const KilnScene *scene, KilnArea area)
{
    for (int i = 0; i <= 2; i++)
        kiln_sketch_line(scene->sketch, kiln_area_spot(area, 0, i / 2.0),
                         kiln_area_spot(area, 1, i / 2.0), KILN_PAINT(TEXT, i ? 0.06 : 0.15));
}

static void paint_stages(KilnScene *scene, double start, const Stage *stages, size_t count,
                         bool sounding)
{
    const KilnArea area = kiln_area_inset(scene->area, MARGIN, MARGIN);
    KilnSpot spots[MOST_STAGES * BEND_POINTS + 1] = { kiln_area_spot(area, 0, start) };
    size_t used = 1;
    double x = 0, level = start;

    draw_floor(scene, area);
    for (const Stage *stage = stages; stage < stages + count; stage++) {
        if (stage->is_release)
            kiln_sketch_box(
                scene->sketch,
                (KilnArea){ area.x + area.width * x, area.y, area.width * (1 - x), area.height }, 0,
                KILN_PAINT(TEXT, 0.045));
        for (int i = 1; i <= BEND_POINTS; i++) {
            const double time = (double)i / BEND_POINTS, way = 1 - pow(1 - time, 1 + stage->bend);

            spots[used++] =
                kiln_area_spot(area, x + stage->width * time, level + (stage->level - level) * way);
        }
        x += stage->width;
        level = stage->level;
        kiln_scene_add_dot(scene, spots[used - 1], stage->time, stage->height);
    }
    kiln_sketch_curve(scene->sketch, spots, used, area.y + area.height,
                      sounding ? KILN_PAINT(ACCENT, 1) : KILN_PAINT(TEXT, 0.35));
}

/* The fields of an envelope in Yamaha's manner, whose rates stand still at 0. */
typedef struct {
    KilnFieldRef delay, level, attack, decay, sustain, decay_2, release;
    bool held, sounding;
} Rates;

static void paint_rates(KilnScene *scene, const Rates *rates)
{
    const double peak = rates->level.field ? 1 - kiln_scene_share(scene, rates->level) : 1;
    const double depth = kiln_scene_share(scene, rates->sustain);
    const bool decays = kiln_scene_get(scene, rates->decay) || depth == 0;
    const double sustain = decays ? peak * (1 - depth) : peak;
    const double held = rates->decay_2.field && decays
                            ? sustain * (1 - kiln_scene_share(scene, rates->decay_2))
                            : sustain;
    const double room = rates->delay.field ? 0.22 : 0.25;
    Stage stages[MOST_STAGES];
    size_t count = 0;

    if (rates->delay.field)
        stages[count++] =
            (Stage){ rates->delay, .width = 0.12 * kiln_scene_share(scene, rates->delay) };
    stages[count++] = (Stage){ rates->attack, rates->level,
                               room * (1 - kiln_scene_share(scene, rates->attack)), peak, 2 };
    stages[count++] =
        (Stage){ rates->decay, rates->sustain,
                 span(room + 0.05, 1 - kiln_scene_share(scene, rates->decay)), sustain };
    if (rates->held)
        stages[count++] = (Stage){ .height = rates->decay_2, room - 0.07, held };
    stages[count++] =
        (Stage){ rates->release,
                 .width = span(room + 0.02, 1 - kiln_scene_share(scene, rates->release)),
                 .is_release = rates->held };
    paint_stages(scene, 0, stages, count, rates->sounding && kiln_scene_get(scene, rates->attack));
}

static void paint_fm(KilnScene *scene)
{
#define FIELD(key) kiln_fm_operator_field(instrument, scene->record, key)
    const KilnInstrument *instrument = scene->instrument;
    const bool opn = kiln_fm_is_opn_like(instrument);
    Rates rates = {
        .level = FIELD("tl"),
        .attack = FIELD("ar"),
        .decay = FIELD("dr"),
        .sustain = FIELD("sl"),
        .release = FIELD("rr"),
        .held = opn || kiln_fm_is_held(instrument, scene->record),
        .sounding = !opn || kiln_fm_operator(instrument, scene->record)->enabled,
    };

    if (opn)
        rates.decay_2 = FIELD("d2r");
    if (instrument->type == KILN_TYPE_ESFM)
        rates.delay = FIELD("delay");
    if (kiln_field_ref_applies(rates.attack, instrument))
        paint_rates(scene, &rates);
#undef FIELD
}

const KilnPainter kiln_fm_envelope_painter = { "envelope", N_("Envelope"), paint_fm, 150, 40 };

static void paint_multipcm(KilnScene *scene)
{
    paint_rates(scene, &(Rates){ .attack = kiln_setting("MP", "attack"),
                                 .decay = kiln_setting("MP", "decay_1"),
                                 .sustain = kiln_setting("MP", "decay_level"),
                                 .decay_2 = kiln_setting("MP", "decay_2"),
                                 .release = kiln_setting("MP", "release"),
                                 .held = true,
                                 .sounding = true });
}

const KilnPainter kiln_multipcm_envelope_painter = { "envelope", N_("Envelope"), paint_multipcm,
                                                     200, 90 };

static void paint_sid(KilnScene *scene)
{
    const char *code = scene->instrument->type == KILN_TYPE_SID3 ? "S3" : "64";
    const KilnFieldRef attack = kiln_setting(code, "attack"), decay = kiln_setting(code, "decay");
    const KilnFieldRef sustain = kiln_setting(code, "sustain");
    const KilnFieldRef fade = kiln_setting(code, "sustain_rate");
    const KilnFieldRef release = kiln_setting(code, "release");
    const double level = kiln_scene_share(scene, sustain);
    const Stage stages[] = {
        { attack, .width = 0.26 * kiln_scene_share(scene, attack), 1 },
        { decay, sustain, span(0.29, kiln_scene_share(scene, decay)), level, 2 },
        { .height = fade, 0.16, fade.field ? level * (1 - kiln_scene_share(scene, fade)) : level },
        { release, .width = span(0.29, kiln_scene_share(scene, release)), 0, 2, true },
    };

    paint_stages(scene, 0, stages, G_N_ELEMENTS(stages), true);
}

const KilnPainter kiln_sid_envelope_painter = { "envelope", N_("Envelope"), paint_sid, 200, 70 };

static void paint_snes_gain(KilnScene *scene)
{
    enum { FALL = 4, FALL_EXPONENTIALLY, RISE, RISE_WITH_A_BEND };
    const KilnFieldRef gain = kiln_setting("SN", "gain");
    const double share = kiln_scene_share(scene, gain), width = span(1, 1 - share);
    const uint8_t mode = scene->instrument->snes.gain_mode;
    const double start = mode < RISE ? 1 : 0;
    const double end = share > 0 ? 1 - start : start;
    const Stage constant[] = { { .height = gain, 0.5, share }, { .width = 0.5, share } };
    const Stage ramp[] = {
        { gain, .width = width, end, mode == FALL_EXPONENTIALLY ? 3 : mode == RISE_WITH_A_BEND },
        { .width = 1 - width, end },
    };

    paint_stages(scene, mode < FALL ? share : start, mode < FALL ? constant : ramp, 2, true);
}

/* Where releasing the key cuts the note, the release rate runs while it is held. */
static void paint_snes(KilnScene *scene)
{
    const KilnSnes *snes = &scene->instrument->snes;
    const KilnFieldRef attack = kiln_setting("SN", "attack"), decay = kiln_setting("SN", "decay");
    const KilnFieldRef release = kiln_setting("SN", "release");
    const KilnFieldRef fade = snes->sustain_mode ? kiln_setting("SN", "decay_2") : release;
    const double level = ((snes->sustain & 7) + 1) / 8.0;
    Stage stages[] = {
        { attack, .width = 0.24 * (1 - kiln_scene_share(scene, attack)), 1 },
        { decay, kiln_setting("SN", "sustain"), span(0.26, 1 - kiln_scene_share(scene, decay)),
          level, 2 },
        { .height = fade, 0.24, level * (1 - kiln_scene_share(scene, fade)), 2 },
        { .width = 0.01, .is_release = true },
    };

    if (snes->sustain_mode)
        stages[3] = (Stage){ release, .width = span(0.26, 1 - kiln_scene_share(scene, release)), 0,
                             snes->sustain_mode == 1 ? 0 : 2, true };
    if (snes->use_envelope)
        paint_stages(scene, 0, stages, G_N_ELEMENTS(stages), true);
    else
        paint_snes_gain(scene);
}

const KilnPainter kiln_snes_envelope_painter = { "envelope", N_("Envelope"), paint_snes, 200, 90 };

/* The four ramps share their length. */
static void paint_ramps(KilnScene *scene)
{
    static const char *const keys[] = { "left_ramp", "right_ramp", "k1_ramp", "k2_ramp" };
    const KilnFieldRef length = kiln_setting("ES", "envelope_length");
    const double x = kiln_scene_share(scene, length);
    const double width = scene->area.width / 2, height = scene->area.height / 2;

    for (uint32_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const uint32_t column = i % 2, row = i / 2;
        const KilnFieldRef ramp = kiln_setting("ES", keys[i]);
        const KilnArea area = kiln_area_inset(
            (KilnArea){ width * column, height * row, width, height }, MARGIN, MARGIN);
        const double y = kiln_scene_share(scene, ramp);
        const KilnSpot spots[] = { kiln_area_spot(area, 0, 0.5), kiln_area_spot(area, x, y),
                                   kiln_area_spot(area, 1, y) };

        draw_floor(scene, area);
        kiln_sketch_text(scene->sketch, (KilnSpot){ area.x + area.width, area.y + 6 }, 1,
                         _(ramp.field->label), KILN_PAINT(TEXT, 0.55));
        kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), spots[0].y,
                          KILN_PAINT(ACCENT, 1));
        kiln_scene_add_dot(scene, spots[1], length, ramp);
    }
}

const KilnPainter kiln_es5506_ramps_painter = { "ramps", N_("Ramps"), paint_ramps, 200, 110 };
