#include "core/chip/opl/slot.h"

enum { TREMOLO_STEPS = 210, VIBRATO_STEPS = 8, VIBRATO_SAMPLES = 1024, DAMP_RATE = 12 };
enum { WHOLE_CYCLES = TREMOLO_STEPS / 2 * VIBRATO_STEPS * VIBRATO_SAMPLES };

void kiln_opl_lfo_pass(KilnOplLfo *lfo, uint32_t samples)
{
    lfo->age = (lfo->age + samples) % WHOLE_CYCLES;
}

uint32_t kiln_opl_lfo_read(KilnOplLfo *lfo)
{
    const uint32_t step = lfo->age / KILN_OPL_PIECE % TREMOLO_STEPS;
    const KilnOplLfo before = *lfo;

    lfo->tremolo = (uint8_t)(MIN(step, TREMOLO_STEPS - step) / 4);
    lfo->vibrato = lfo->age / VIBRATO_SAMPLES % VIBRATO_STEPS;
    return (lfo->tremolo != before.tremolo ? KILN_OPL_TREMOLO : 0U) |
           (lfo->vibrato != before.vibrato ? KILN_OPL_VIBRATO : 0U);
}

static uint32_t step_of(const KilnOplSlot *slot, const KilnOplLfo *lfo)
{
    static const uint8_t halves[] = { 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30 };
    uint32_t fnum = slot->pitch & 0x3FFU;

    if (slot->character & KILN_OPL_VIBRATO && lfo->vibrato % 4) {
        const uint32_t swing = fnum >> 7 >> lfo->vibrato % 2 >> !slot->deep_vibrato;

        fnum = lfo->vibrato & 4 ? fnum - swing : fnum + swing;
    }
    return (fnum << (slot->pitch >> 10) >> 1) * halves[slot->character & 15] & ~1U;
}

/* In steps of 0.1875 dB. Level scaling takes off 3, 1.5 or 6 dB an octave. */
static int32_t attenuation_of(const KilnOplSlot *slot, const KilnOplLfo *lfo)
{
    static const uint8_t curve[] = {
        0, 32, 40, 45, 48, 51, 53, 55, 56, 58, 59, 60, 61, 62, 63, 64
    };
    static const uint8_t quarters[] = { 0, 2, 1, 4 };
    const int32_t height = curve[slot->pitch >> 6 & 15] - 8 * (8 - (slot->pitch >> 10));
    const int32_t tremolo = slot->deep_tremolo ? lfo->tremolo : lfo->tremolo / 4;

    return (slot->level & 63) * 4 + MAX(height, 0) * quarters[slot->level >> 6] +
           (slot->character & KILN_OPL_TREMOLO ? tremolo : 0);
}

void kiln_opl_slot_sway(const KilnOplSlot *slot, const KilnOplLfo *lfo, KilnOplSeat seat)
{
    const int32_t kept = seat.engine->traits.family == KILN_FM_OPLL ? ~1 : ~0;

    kiln_fm_set_step(seat.engine, seat.lane, seat.op, step_of(slot, lfo));
    kiln_fm_set_attenuation(seat.engine, seat.lane, seat.op,
                            2 * (attenuation_of(slot, lfo) & kept));
}

static void set_shape(const KilnOplSlot *slot, KilnOplSeat seat)
{
    static const uint8_t folds[] = {
        0,
        KILN_FM_HALVED,
        KILN_FM_RECTIFIED,
        KILN_FM_RECTIFIED | KILN_FM_CHOPPED,
        KILN_FM_HALVED | KILN_FM_DOUBLED,
        KILN_FM_HALVED | KILN_FM_DOUBLED | KILN_FM_RECTIFIED,
        KILN_FM_FLATTENED,
        KILN_FM_FLATTENED | KILN_FM_FADING,
    };
    const uint32_t code =
        (slot->pitch >> 10) * 2U + (slot->pitch >> (slot->low_split ? 8 : 9) & 1U);
    const uint32_t scaling = slot->character & KILN_OPL_SCALES_RATES ? code : code / 4;
    const uint32_t sustain = slot->sustain_release >> 4;
    const bool opll = seat.engine->traits.family == KILN_FM_OPLL;
    const uint32_t rates[KILN_FM_STAGES] = {
        [KILN_FM_ATTACK] = slot->attack_decay >> 4,
        [KILN_FM_DECAY] = slot->attack_decay & 15U,
        [KILN_FM_SUSTAIN] = slot->character & KILN_OPL_HOLDS ? 0 : slot->sustain_release & 15U,
        [KILN_FM_RELEASE] = slot->release,
        [KILN_FM_DAMP] = DAMP_RATE,
    };
    KilnFmShape shape = { .sustain_level = (uint8_t)(sustain == 15 && !opll ? 31 : sustain),
                          .reset = slot->reset };
    KilnFmWaves *waves = &seat.engine->operators[seat.op].waves;

#pragma GCC unroll 6
    for (size_t stage = 0; stage < KILN_FM_STAGES; stage++)
        shape.rates[stage] = (uint8_t)(rates[stage] ? MIN(4 * rates[stage] + scaling, 63U) : 0);
    kiln_fm_set_shape(seat.engine, seat.lane, seat.op, shape);
    if (waves->folds[seat.lane] != folds[slot->wave & 7])
        kiln_fm_set_wave(waves, seat.lane, folds[slot->wave & 7]);
}

/* Songs write little but the level and the F-number's low byte, which leave the shape as it is. */
void kiln_opl_slot_change(KilnOplSlot *slot, const KilnOplSlot *next, const KilnOplLfo *lfo,
                          KilnOplSeat seat)
{
    const bool reshaped =
        slot->character != next->character || slot->attack_decay != next->attack_decay ||
        slot->sustain_release != next->sustain_release || slot->release != next->release ||
        slot->wave != next->wave || slot->reset != next->reset ||
        slot->low_split != next->low_split || (slot->pitch ^ next->pitch) >> 8;

    if (reshaped)
        set_shape(next, seat);
    kiln_opl_slot_sway(next, lfo, seat);
    *slot = *next;
}

uint32_t kiln_opl_noise_start(uint32_t first, uint32_t stride)
{
    uint32_t noise = 1, taken = 0;

    for (uint32_t step = 0, count = 0; count < 23; step++) {
        if (step == first + count * stride)
            taken |= (noise & 1) << count++;
        noise = noise >> 1 | ((noise ^ noise >> 14) & 1) << 22;
    }
    return taken;
}
