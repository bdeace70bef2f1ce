#include "ui/instrument/scope-draw.h"

#include "core/base/i18n.h"
#include "core/dsp/spectrum.h"

#include <math.h>

enum {
    GAP = 6,
    WINDOW = 4096,
    CYCLES = 3,
    MOST_POINTS = 1024,
    RANGE_DECIBELS = 72,
    NOTE_A4 = KILN_NOTE_C0 + 57,
};

static const float SILENCE = 1e-4F;

KilnScopePanes kiln_scope_panes(double width, double height)
{
    const double third = floor((width - 2 * GAP) / 3), half = floor((width - GAP) / 2);
    const double strip = floor(MAX(height / 4, 22)), upper = height - strip - GAP;

    if (width > 6 * height)
        return (KilnScopePanes){ { third + GAP, 0, third, height },
                                 { 2 * (third + GAP), 0, width - 2 * (third + GAP), height },
                                 { 0, 0, third, height } };
    return (KilnScopePanes){ { 0, 0, half, upper },
                             { half + GAP, 0, width - half - GAP, upper },
                             { 0, height - strip, width, strip } };
}

static float peak_of(const float *frames, int32_t count)
{
    float peak = 0;

    for (int32_t i = 0; i < count; i++)
        peak = MAX(peak, fabsf(frames[i]));
    return peak;
}

int32_t kiln_portrait_best_moment(const KilnPortrait *portrait)
{
    enum { STRETCH = KILN_PORTRAIT_RATE / 20 };
    int32_t moment = STRETCH;

    while (moment + 2 * STRETCH < KILN_PORTRAIT_FRAMES &&
           peak_of(portrait->frames + moment, STRETCH) < portrait->peak / 2)
        moment += STRETCH;
    return moment + 2 * STRETCH < KILN_PORTRAIT_FRAMES ? moment : 0;
}

static void draw_level(KilnSketch sketch, KilnArea area, const KilnPortrait *portrait,
                       int32_t moment)
{
    const int32_t columns = (int32_t)CLAMP(area.width / 2, 2, MOST_POINTS);
    /* Long enough for a cycle of a bass note, so that the outline does not ripple. */
    const int32_t stretch = MAX(KILN_PORTRAIT_FRAMES / columns, KILN_PORTRAIT_RATE / 100);
    const double held = (double)KILN_PORTRAIT_HELD_FRAMES / KILN_PORTRAIT_FRAMES;
    const double x = (double)moment / KILN_PORTRAIT_FRAMES;
    const KilnNoteName name = kiln_note_name(portrait->note);
    g_autofree char *caption =
        g_strdup_printf(_("%s at %d ms"), name.text, moment * 1000 / KILN_PORTRAIT_RATE);
    KilnSpot spots[MOST_POINTS];

    for (int32_t i = 0; i < columns; i++) {
        const int32_t at = (KILN_PORTRAIT_FRAMES - stretch) / (columns - 1) * i;

        spots[i] = kiln_area_spot(kiln_area_inset(area, 0, 2), (double)i / (columns - 1),
                                  peak_of(portrait->frames + at, stretch) / portrait->peak * 0.95);
    }
    kiln_sketch_box(
        sketch,
        (KilnArea){ area.x + area.width * held, area.y, area.width * (1 - held), area.height }, 0,
        KILN_PAINT(TEXT, 0.05));
    kiln_sketch_curve(sketch, spots, (size_t)columns, area.y + area.height, KILN_PAINT(ACCENT, 1));
    kiln_sketch_line(sketch, kiln_area_spot(area, x, 0), kiln_area_spot(area, x, 1),
                     KILN_PAINT(TEXT, 0.8));
    kiln_sketch_text(sketch, (KilnSpot){ area.x + area.width - 4, area.y + 9 }, 1, caption,
                     KILN_PAINT(TEXT, 0.7));
}

/* The steepest rise within a cycle, so that the wave stands still from one edit to the next. */
static int32_t find_trigger(const float *frames, int32_t period)
{
    const int32_t reach = MAX(period / 4, 1);
    float steepest = -INFINITY;
    int32_t best = 0;

    for (int32_t at = 0; at < period; at++) {
        float rise = 0;

        for (int32_t i = 0; i < reach; i += 1 + reach / 16)
            rise += frames[at + reach + i] - frames[at + i];
        if (rise > steepest) {
            steepest = rise;
            best = at + reach;
        }
    }
    return best;
}

static void draw_waveform(KilnSketch sketch, KilnArea area, const KilnPortrait *portrait,
                          int32_t moment)
{
    const double hertz = 440 * exp2((portrait->note - NOTE_A4) / 12.0);
    const int32_t period = (int32_t)CLAMP(KILN_PORTRAIT_RATE / hertz, 8, 2000);
    const int32_t length = CYCLES * period, count = MIN(length, MOST_POINTS);
    const float *frames =
        portrait->frames + MIN(moment, KILN_PORTRAIT_FRAMES - length - 2 * period);
    KilnSpot spots[MOST_POINTS];

    frames += find_trigger(frames, period);
    for (int32_t i = 0; i < count; i++) {
        const int32_t at = i * length / count;

        spots[i] =
            kiln_area_spot(area, (double)i / (count - 1), 0.5 + 0.46 * frames[at] / portrait->peak);
    }
    kiln_sketch_line(sketch, kiln_area_spot(area, 0, 0.5), kiln_area_spot(area, 1, 0.5),
                     KILN_PAINT(TEXT, 0.1));
    kiln_sketch_curve(sketch, spots, (size_t)count, area.y + area.height / 2,
                      KILN_PAINT(ACCENT, 1));
}

/* A column shows the strongest of its bands, and lies between two where it is narrower than one. */
static double level_between(const float *levels, double low, double high)
{
    const int32_t first = (int32_t)low;
    double level = levels[first] + (levels[first + 1] - levels[first]) * (low - first);

    for (int32_t band = first + 1; band <= (int32_t)high; band++)
        level = MAX(level, levels[band]);
    return level;
}

static void draw_spectrum(KilnSketch sketch, KilnArea area, const KilnPortrait *portrait,
                          int32_t moment)
{
    const int32_t columns = (int32_t)CLAMP(area.width, 2, MOST_POINTS);
    const int32_t start = CLAMP(moment - WINDOW / 4, 0, KILN_PORTRAIT_FRAMES - WINDOW);
    const double bands_per_hertz = (double)WINDOW / KILN_PORTRAIT_RATE;
    float levels[WINDOW / 2];
    KilnSpot spots[MOST_POINTS];

    kiln_spectrum(portrait->frames + start, WINDOW, levels);
    for (int32_t i = 0; i < columns; i++) {
        const double level =
            level_between(levels, kiln_share_frequency((double)i / columns) * bands_per_hertz,
                          kiln_share_frequency((i + 1.0) / columns) * bands_per_hertz);
        const double height = 0.92 + 20 * log10(MAX(level / portrait->peak, 1e-9)) / RANGE_DECIBELS;

        spots[i] = kiln_area_spot(area, (double)i / (columns - 1), CLAMP(height, 0.01, 1));
    }
    kiln_sketch_frequencies(sketch, area);
    kiln_sketch_curve(sketch, spots, (size_t)columns, area.y + area.height, KILN_PAINT(ACCENT, 1));
}

void kiln_scope_draw(KilnSketch sketch, KilnScopePanes panes, const KilnPortrait *portrait,
                     int32_t moment)
{
    const KilnArea whole = { 0, 0, gtk_widget_get_width(sketch.widget),
                             gtk_widget_get_height(sketch.widget) };
    const KilnArea areas[] = { panes.waveform, panes.spectrum, panes.level };

    if (!portrait || portrait->peak < SILENCE) {
        kiln_sketch_box(sketch, whole, 5, KILN_PAINT(TEXT, 0.04));
        if (portrait)
            kiln_sketch_label(sketch, whole,
                              portrait->playable
                                  ? _("This note is silent")
                                  : _("Kiln cannot play this type of instrument yet"),
                              KILN_PAINT(TEXT, 0.7));
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(areas); i++)
        kiln_sketch_box(sketch, areas[i], 5, KILN_PAINT(TEXT, 0.04));
    draw_level(sketch, panes.level, portrait, moment);
    draw_waveform(sketch, panes.waveform, portrait, moment);
    draw_spectrum(sketch, panes.spectrum, portrait, moment);
}
