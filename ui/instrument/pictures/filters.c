/* Filters' response curves, worked out from the ideal circuit that each chip approaches. */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"

#include <complex.h>
#include <math.h>

enum { MARGIN = 7, POINTS = 160, LOWEST_DECIBELS = -30, HIGHEST_DECIBELS = 16 };

typedef double (*Response)(const void *filter, double hertz);

static KilnSpot spot_of(KilnArea area, double hertz, double gain)
{
    const double level =
        (20 * log10(MAX(gain, 1e-6)) - LOWEST_DECIBELS) / (HIGHEST_DECIBELS - LOWEST_DECIBELS);

    return kiln_area_spot(area, kiln_frequency_share(hertz), CLAMP(level, 0, 1));
}

static KilnArea draw_response(const KilnScene *scene, Response response, const void *filter,
                              bool heard)
{
    const KilnArea area = kiln_area_inset(scene->area, MARGIN, MARGIN);
    KilnSpot spots[POINTS + 1];

    if (!scene->sketch.cr)
        return area;
    kiln_sketch_frequencies(scene->sketch, area);
    kiln_sketch_line(scene->sketch, spot_of(area, 0, 1), spot_of(area, INFINITY, 1),
                     KILN_PAINT(TEXT, 0.1));
    for (int i = 0; i <= POINTS; i++) {
        const double hertz = kiln_share_frequency((double)i / POINTS);

        spots[i] = spot_of(area, hertz, response(filter, hertz));
    }
    kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), area.y + area.height,
                      heard ? KILN_PAINT(ACCENT, 1) : KILN_PAINT(TEXT, 0.35));
    return area;
}

typedef struct {
    double hertz, quality;
    bool low, band, high;
} StateVariable;

static double respond(const void *data, double hertz)
{
    const StateVariable *filter = data;
    const double complex s = I * hertz / filter->hertz;

    return cabs((filter->low + filter->band * s + filter->high * s * s) /
                (s * s + s / filter->quality + 1));
}

/*
 * `top` is the highest cutoff in hertz, and `reach` what full resonance adds to the quality. With
 * no mode on, it shows a low pass in grey.
 */
static void paint_state_variable(KilnScene *scene, const char *code, const char *part, double top,
                                 double reach, bool heard)
{
#define FIELD(key) kiln_field_ref_find(code, part, scene->record, key)
    StateVariable filter = {
        30 + top * kiln_scene_share(scene, FIELD("cutoff")),
        G_SQRT2 / 2 + reach * kiln_scene_share(scene, FIELD("resonance")),
        kiln_scene_get(scene, FIELD("low_pass")),
        kiln_scene_get(scene, FIELD("band_pass")),
        kiln_scene_get(scene, FIELD("high_pass")),
    };
    const bool passes = filter.low || filter.band || filter.high;

    filter.low |= !passes;

    const KilnArea area = draw_response(scene, respond, &filter, heard && passes);

    kiln_scene_add_dot(scene, spot_of(area, filter.hertz, filter.quality), FIELD("cutoff"),
                       FIELD("resonance"));
#undef FIELD
}

static void paint_sid(KilnScene *scene)
{
    paint_state_variable(scene, "64", "settings", 12500,
                         scene->instrument->type == KILN_TYPE_SID2 ? 2.5 : 1,
                         scene->instrument->c64.to_filter);
}

const KilnPainter kiln_sid_filter_painter = { "filter", N_("Filter"), paint_sid, 200, 80 };

static void paint_sid3(KilnScene *scene)
{
    paint_state_variable(scene, "S3", "filters", 13100, 4,
                         scene->instrument->sid3.filters[scene->record].enabled);
}

const KilnPainter kiln_sid3_filter_painter = { "filter", N_("Filter"), paint_sid3, 200, 80, true };

enum { ES5506_RATE = 31250 };

/* Four single poles, of which the first two are low passes at K1. */
static double respond_es5506(const void *data, double hertz)
{
    const KilnEs5506 *filter = data;
    const double complex delay = cexp(-2 * G_PI * I * MIN(hertz / ES5506_RATE, 0.5));
    const double k1 = filter->k1 / 65536.0, k2 = filter->k2 / 65536.0;
    const double low_1 = cabs(k1 / (1 - (1 - k1) * delay));
    const double low_2 = cabs(k2 / (1 - (1 - k2) * delay));
    const double high = cabs((1 - delay) / (1 - (1 + k2) / 2 * delay));
    const double last_two[] = { high * high, high * low_1, low_2 * low_2, low_2 * low_1 };

    return low_1 * low_1 * last_two[filter->filter_mode & 3];
}

static void paint_es5506(KilnScene *scene)
{
    static const char *const keys[] = { "k1", "k2" }, *const names[] = { "K1", "K2" };
    const KilnArea area = draw_response(scene, respond_es5506, &scene->instrument->es5506, true);

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const KilnFieldRef ref = kiln_setting("ES", keys[i]);
        const bool high = i && scene->instrument->es5506.filter_mode < 2;
        const double share = kiln_scene_share(scene, ref), k = high ? (1 - share) / 2 : share;
        /* The pole's corner, bent so that a fully open one ends at half the rate. */
        const double x = kiln_frequency_share(ES5506_RATE / 2.0 * k / (G_PI - (G_PI - 1) * k));
        const KilnSpot spot = kiln_area_spot(area, x, i ? 0.2 : 0.45);

        kiln_sketch_line(scene->sketch, kiln_area_spot(area, x, 0), kiln_area_spot(area, x, 1),
                         KILN_PAINT(ACCENT, 0.4));
        kiln_sketch_text(scene->sketch, (KilnSpot){ spot.x + (x < 0.5 ? 8 : -8), spot.y }, x >= 0.5,
                         names[i], KILN_PAINT(TEXT, 0.8));
        kiln_scene_add_dot(scene, spot, ref, (KilnFieldRef){ 0 });
    }
}

const KilnPainter kiln_es5506_filter_painter = { "filter", N_("Filter"), paint_es5506, 200, 110 };
