#include "core/chip/sid3/special.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

enum { STEPS = 1 << KILN_SID3_SPECIAL_BITS, UNCLIPPED = 28 };

typedef enum { SINE, SAW, TRIANGLE } Shape;
/* As the OPL3 cuts up its sine. */
typedef enum { WHOLE, HALF, FOLDED, QUARTERS, SQUEEZED, SQUEEZED_FOLDED } Cut;

/* Runs of waves, in the order of their numbers. The same follow clipped, and then two more. */
static const struct {
    Shape shape;
    bool cubed;
    Cut first, last;
} runs[] = {
    { SINE, false, WHOLE, SQUEEZED_FOLDED },
    { SAW, false, HALF, FOLDED },
    { SAW, true, WHOLE, FOLDED },
    { SINE, true, WHOLE, SQUEEZED_FOLDED },
    { TRIANGLE, false, HALF, SQUEEZED_FOLDED },
    { TRIANGLE, true, WHOLE, SQUEEZED_FOLDED },
};

/* Each rises from 0 at first. */
static double shape_at(Shape shape, double turn)
{
    if (shape == SINE)
        return sin(2 * G_PI * turn);
    if (shape == SAW)
        return 2 * turn - (turn < 0.5 ? 0 : 2);
    return turn < 0.75 ? 1 - fabs(4 * turn - 1) : 4 * turn - 4;
}

static double cut_at(Shape shape, Cut cut, double turn)
{
    const bool squeezed = cut >= SQUEEZED;
    const double level = shape_at(shape, squeezed ? fmod(2 * turn, 1) : turn);

    if (((cut == HALF || squeezed) && turn >= 0.5) || (cut == QUARTERS && fmod(turn, 0.5) >= 0.25))
        return 0;
    if (cut == WHOLE || cut == SQUEEZED || level >= 0)
        return level;
    return shape == SAW ? level + 1 : -level;
}

static uint16_t to_code(double level)
{
    return (uint16_t)(INT16_MAX * (1 + CLAMP(level, -1, 1)));
}

static void compute(uint16_t waves[][STEPS], uint32_t step)
{
    const double turn = (double)step / STEPS;
    size_t number = 0;

    for (size_t run = 0; run < G_N_ELEMENTS(runs); run++) {
        for (Cut cut = runs[run].first; cut <= runs[run].last; cut++, number++) {
            const double plain = cut_at(runs[run].shape, cut, turn);
            const double level = runs[run].cubed ? plain * plain * plain : plain;

            waves[number][step] = to_code(level);
            waves[UNCLIPPED + number][step] = to_code(2 * level);
        }
    }
    waves[UNCLIPPED + number][step] = to_code(2 * shape_at(TRIANGLE, turn));
    waves[UNCLIPPED + number + 1][step] = to_code(2 * shape_at(SAW, turn));
}

const uint16_t *kiln_sid3_special_wave(uint32_t number)
{
    static uint16_t waves[KILN_SID3_SPECIAL_WAVES][STEPS];
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        for (uint32_t step = 0; step < STEPS; step++)
            compute(waves, step);
        g_once_init_leave(&ready, 1);
    }
    return waves[number % KILN_SID3_SPECIAL_WAVES];
}
