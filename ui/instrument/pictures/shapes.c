/* The small drawings in wave and filter switches, and in the lists of waves and SSG envelopes. */
#include "ui/instrument/pictures/painters.h"

#include <math.h>

typedef enum { SINE, SAW, TRIANGLE, PEAK } Base;
typedef enum { WHOLE, HALF, RECTIFIED, QUARTER, DOUBLE, DOUBLE_RECTIFIED } Cut;

static double base_at(Base base, double phase)
{
    const double sine = sin(2 * G_PI * phase);

    if (base == SAW)
        return phase < 0.5 ? 2 * phase : 2 * phase - 2;
    return base == TRIANGLE ? asin(sine) / G_PI_2 : base == PEAK ? sine * fabs(sine) : sine;
}

static double wave_at(Base base, Cut cut, double phase)
{
    const bool doubled = cut == DOUBLE || cut == DOUBLE_RECTIFIED;
    const double level = base_at(base, doubled ? 2 * phase : phase);

    if (((cut == HALF || doubled) && phase >= 0.5) || (cut == QUARTER && fmod(phase, 0.5) >= 0.25))
        return 0;
    return cut == WHOLE || cut == DOUBLE ? level : fabs(level);
}

static double opl_wave(int32_t value, double phase)
{
    enum { SQUARE = 6, LOG_SAW }; /* the waves before them are the cuts of a sine */

    if ((value & 7) == SQUARE)
        return phase < 0.5 ? 1 : -1;
    if ((value & 7) == LOG_SAW)
        return phase < 0.5 ? exp(-10 * phase) : -exp(10 * (phase - 1));
    return wave_at(SINE, (Cut)(value & 7), phase);
}

static double opz_wave(int32_t value, double phase)
{
    static const Cut cuts[] = { WHOLE, HALF, DOUBLE, DOUBLE_RECTIFIED };

    return wave_at(value & 1 ? PEAK : SINE, cuts[value >> 1 & 3], phase);
}

static double special_wave(int32_t value, double phase)
{
    enum { PLAIN = 28, CLIPPED_TRIANGLE = 2 * PLAIN };
    /* Runs of one base, each through the cuts in their order from `cut` on. */
    static const struct {
        int32_t first;
        Base base;
        Cut cut;
        int power;
    } runs[] = { { 22, TRIANGLE, WHOLE, 3 }, { 17, TRIANGLE, HALF, 1 }, { 11, SINE, WHOLE, 3 },
                 { 8, SAW, WHOLE, 3 },       { 6, SAW, HALF, 1 },       { 0, SINE, WHOLE, 1 } };
    const int32_t plain = MAX(value, 0) % PLAIN;
    size_t run = 0;

    while (runs[run].first > plain)
        run++;

    const double level =
        value >= CLIPPED_TRIANGLE
            ? base_at(value == CLIPPED_TRIANGLE ? TRIANGLE : SAW, phase)
            : pow(wave_at(runs[run].base, (Cut)((int32_t)runs[run].cut + plain - runs[run].first),
                          phase),
                  runs[run].power);

    return value < PLAIN ? level : CLAMP(2 * level, -1, 1);
}

static double ssg_envelope(int32_t value, double phase)
{
    enum { HOLDS = 1, ALTERNATES = 2, RISES = 4, ON = 8, ROUNDS = 3 };
    const int round = (int)(phase * ROUNDS);
    const bool holding = value & HOLDS && round;
    const bool turned = value & ALTERNATES && (holding || round % 2);
    const double fall = holding ? -1 : 1 - 2 * fmod(phase * ROUNDS, 1);

    if (!(value & ON))
        return 0;
    return turned != !!(value & RISES) ? -fall : fall;
}

static double triangle(int32_t value G_GNUC_UNUSED, double phase)
{
    return 1 - 4 * fabs(fmod(2 * phase, 1) - 0.5);
}

static double saw(int32_t value G_GNUC_UNUSED, double phase)
{
    return 2 * fmod(2 * phase, 1) - 1;
}

static double pulse(int32_t value G_GNUC_UNUSED, double phase)
{
    return fmod(2 * phase + 0.25, 1) < 0.5 ? -1 : 1;
}

static double noise(int32_t value G_GNUC_UNUSED, double phase)
{
    return sin(pow(floor(phase * 11) + 2, 2));
}

static double sine(int32_t value G_GNUC_UNUSED, double phase)
{
    return sin(2 * G_PI * phase);
}

static double low_pass(int32_t value G_GNUC_UNUSED, double phase)
{
    return phase < 0.45 ? 0.7 : MAX(0.7 - 9 * pow(phase - 0.45, 2), -1);
}

static double high_pass(int32_t value, double phase)
{
    return low_pass(value, 1 - phase);
}

static double band_pass(int32_t value G_GNUC_UNUSED, double phase)
{
    return MAX(0.8 - 12 * pow(phase - 0.5, 2), -1);
}

KilnShape kiln_shape_of(const KilnField *field, uint16_t type)
{
    static const struct {
        const char *key;
        KilnShape shape;
    } shapes[] = {
        { "ssg", ssg_envelope },      { "special_wave", special_wave },
        { "triangle", triangle },     { "saw", saw },
        { "pulse", pulse },           { "noise", noise },
        { "use_special_wave", sine }, { "low_pass", low_pass },
        { "band_pass", band_pass },   { "high_pass", high_pass },
    };

    if (g_str_equal(field->key, "ws"))
        return type == KILN_TYPE_OPZ ? opz_wave : opl_wave;
    /* ESFM's "noise" is a list of drums. */
    for (size_t i = 0; type != KILN_TYPE_ESFM && i < G_N_ELEMENTS(shapes); i++)
        if (g_str_equal(field->key, shapes[i].key))
            return shapes[i].shape;
    return NULL;
}
