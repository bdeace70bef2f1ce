#include "core/chip/upd1771c/emulator.h"

#include "core/dsp/noise.h"

#include <glib.h>
#include <math.h>

enum { TIMBRES = 8, STEPS = KILN_UPD_STEPS, NOISE_STEPS = 255, SLOW_CLOCKS = 128, SHORTEST = 32 };

static uint8_t waves[TIMBRES][STEPS], noises[TIMBRES][NOISE_STEPS];

/* Sums of harmonics: how many, how far apart, and how fast they fall off. */
static void make_wave(uint8_t *levels, uint32_t timbre)
{
    static const struct {
        uint8_t count, spacing;
        double slope;
    } recipes[TIMBRES] = {
        { 8, 1, 0.5 }, { 15, 1, 0 }, { 7, 2, 0 },   { 5, 3, 0.3 },
        { 3, 1, 1 },   { 12, 1, 1 }, { 2, 1, 2.5 }, { 5, 1, 1.2 },
    };
    double sums[STEPS] = { 0 }, peak = 0;

    for (uint32_t step = 0; step < STEPS; step++) {
        for (uint32_t i = 0; i < recipes[timbre].count; i++) {
            const double harmonic = 1 + i * recipes[timbre].spacing;

            sums[step] -=
                sin(2 * G_PI * harmonic * step / STEPS) / pow(harmonic, recipes[timbre].slope);
        }
        peak = fmax(peak, fabs(sums[step]));
    }
    for (uint32_t step = 0; step < STEPS; step++)
        levels[step] = (uint8_t)lround(128 + 127 * sums[step] / peak);
}

void kiln_upd_prepare(void)
{
    static gsize ready;
    uint32_t seed = 1;

    if (!g_once_init_enter(&ready))
        return;
    for (uint32_t timbre = 0; timbre < TIMBRES; timbre++) {
        make_wave(waves[timbre], timbre);
        for (uint32_t step = 0; step < NOISE_STEPS; step++) {
            const uint32_t first = kiln_noise_next(&seed) >> 25;

            noises[timbre][step] = (uint8_t)(first + (kiln_noise_next(&seed) >> 25));
        }
    }
    g_once_init_leave(&ready, 1);
}

static uint64_t slow_period(uint8_t code)
{
    return kiln_clocks(SLOW_CLOCKS * (code + 1U));
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const uint8_t *packet = ((KilnUpd *)core)->packet;
    const uint32_t i = span->channel, timbre = packet[KILN_UPD_TIMBRE] >> 5;
    const uint32_t first = packet[KILN_UPD_TIMBRE] % STEPS;
    const float volume =
        (float)(packet[i == KILN_UPD_MAIN ? KILN_UPD_VOLUME : KILN_UPD_VOLUMES + i] & 31);
    KilnOscillator *oscillator = &core->oscillators[i];

    if (*packet == KILN_UPD_WAVE && i == KILN_UPD_MAIN)
        kiln_play_wave(oscillator, span,
                       &(KilnTone){ kiln_clocks(MAX(packet[KILN_UPD_PERIOD], SHORTEST)), 8 * volume,
                                    .centre = 128 },
                       &waves[timbre][first], STEPS - first);
    else if (*packet != KILN_UPD_NOISE)
        kiln_play_level(oscillator, span, &(KilnTone){ 0 }, 0);
    else if (i == KILN_UPD_MAIN)
        kiln_play_wave(
            oscillator, span,
            &(KilnTone){ slow_period(packet[KILN_UPD_PERIOD]), 4 * volume, .centre = 127 },
            noises[timbre], NOISE_STEPS);
    else
        kiln_play_square(oscillator, span,
                         &(KilnTone){ slow_period(packet[KILN_UPD_PERIODS + i]), 256 * volume });
}

static void written(KilnStepCore *core, G_GNUC_UNUSED uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    KilnUpd *upd = (KilnUpd *)core;

    upd->arriving[upd->count++] = value;
    if (upd->count < kiln_upd_packet_length(*upd->arriving))
        return;
    memcpy(upd->packet, upd->arriving, upd->count);
    upd->count = 0;
}

const KilnStepEmulator kiln_upd_emulator = { KILN_UPD_CHANNELS, play, written };
