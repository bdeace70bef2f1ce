#include "core/chip/sid/amplifier.h"

#include <math.h>

enum { KNOTS = 12, SWEEP = 16 };

typedef struct {
    double in, out;
} Knot;

/* In volts, as Dag Lem measured them on real chips. */
static const struct {
    double rest, cutoff, span, voice_centre, voice_swing;
    double mixer_gain, volume_step;
    Knot response[KNOTS]; /* of the bare amplifier */
} models[] = {
    [KILN_SID_8580] = {
        4.8131, 8.29, 7.61, 4.80, 0.25, 8.0 / 5, 1.0 / 16,
        { { 1.3, 8.91 }, { 4.77, 8.9 }, { 4.79, 8.8 }, { 4.8, 8.25 }, { 4.805, 7.5 },
          { 4.81, 6.1 }, { 4.8131, 4.8131 }, { 4.82, 2.27 }, { 4.825, 1.65 }, { 4.85, 1.43 },
          { 5, 1.31 }, { 8.91, 1.3 } },
    },
    [KILN_SID_6581] = {
        4.54, 10.87, 10.06, 5.075, 1.5, 8.0 / 6, 1.0 / 12,
        { { 0.81, 10.31 }, { 2.8, 10.26 }, { 3.15, 9.72 }, { 4, 6.89 }, { 4.35, 5.45 },
          { 4.54, 4.54 }, { 4.7, 3.65 }, { 4.92, 2.15 }, { 5.1, 1.69 }, { 5.6, 1.33 }, { 7, 1.02 },
          { 10.31, 0.81 } },
    },
};

static double point_volts(uint32_t point)
{
    return ((double)point / KILN_SID_CURVE_POINTS - 0.5) * KILN_SID_CURVE_VOLTS;
}

/* One of the (KNOTS - 1) * SWEEP + 1 places along the response. */
static Knot swept(KilnSidModel model, uint32_t place)
{
    const uint32_t knot = MIN(place / SWEEP, KNOTS - 2U);
    const Knot *from = &models[model].response[knot];
    const double share = (double)(place - knot * SWEEP) / SWEEP;

    return (Knot){ from[0].in + (from[1].in - from[0].in) * share,
                   from[0].out + (from[1].out - from[0].out) * share };
}

/*
 * With the amplifier at `at`, the voltage on the stage's input and the one that the curve is to
 * give. A `ratio` below 0 stands for an integrator: its charge, and the amplifier's own input.
 */
static Knot stage_at(KilnSidModel model, double ratio, Knot at)
{
    const double rest = models[model].rest, cutoff = models[model].cutoff;
    /* A transistor's current is the difference of these squares at its two ends. */
    const double in = pow(fmax(cutoff - at.in, 0), 2), out = pow(fmax(cutoff - at.out, 0), 2);

    if (ratio < 0)
        return (Knot){ at.in - at.out, at.in - rest };
    return (Knot){ cutoff - sqrt(fmax(in + (in - out) / ratio, 0)) - rest, rest - at.out };
}

static void trace_stage(float *curve, KilnSidModel model, double ratio)
{
    const uint32_t middle = KILN_SID_CURVE_POINTS / 2;
    Knot from = stage_at(model, ratio, swept(model, 0)), to = from;

    for (uint32_t point = 0, place = 0; point <= KILN_SID_CURVE_POINTS; point++) {
        const double volts = point_volts(point);

        while (to.in < volts && place < (KNOTS - 1) * SWEEP) {
            from = to;
            to = stage_at(model, ratio, swept(model, ++place));
        }

        const double share =
            to.in > volts && to.in > from.in ? (to.in - volts) / (to.in - from.in) : 0;

        if (point != middle)
            curve[point] = (float)((to.out + (from.out - to.out) * share) / volts);
    }
    curve[middle] = (curve[middle - 1] + curve[middle + 1]) / 2;
}

static void compute(KilnSidAmplifiers *stages, KilnSidModel model)
{
    stages->voice_offset = (float)(models[model].voice_centre - models[model].rest);
    stages->voice_swing = (float)models[model].voice_swing;
    stages->headroom = (float)(models[model].cutoff - models[model].rest);
    stages->span = (float)models[model].span;
    for (uint32_t inputs = 1; inputs < G_N_ELEMENTS(stages->mixer); inputs++)
        trace_stage(stages->mixer[inputs], model, inputs * models[model].mixer_gain);
    for (uint32_t volume = 1; volume < 16; volume++)
        trace_stage(stages->volume[volume], model, volume * models[model].volume_step);
    if (model != KILN_SID_6581)
        return; /* the 8580's filter is as good as linear */
    for (uint32_t inputs = 0; inputs < G_N_ELEMENTS(stages->summer); inputs++)
        trace_stage(stages->summer[inputs], model, inputs + 2);
    for (uint32_t resonance = 0; resonance < 15; resonance++)
        trace_stage(stages->resonance[resonance], model, (15 - resonance) / 8.0);
    trace_stage(stages->leak, model, -1);
}

const KilnSidAmplifiers *kiln_sid_amplifiers(KilnSidModel model)
{
    static KilnSidAmplifiers stages[KILN_SID_MODELS];
    static gsize ready[KILN_SID_MODELS];

    if (g_once_init_enter(&ready[model])) {
        compute(&stages[model], model);
        g_once_init_leave(&ready[model], 1);
    }
    return &stages[model];
}
