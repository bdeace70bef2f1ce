#include "core/chip/opn/family-emulator.h"

#include <glib.h>

enum { PIECE = KILN_ADPCM_PIECE };
enum { RHYTHM_REGISTERS = 0x10, SSG_TOP = 16382 };

const KilnOpnModel kiln_ym2203 = { 0x07, 1, SSG_TOP };
const KilnOpnModel kiln_ym2608 = { 0x3F, 0.5F, SSG_TOP * 2.0F / 3, 0x10, 0x100, .rhythm = true };
const KilnOpnModel kiln_ym2610 = {
    0x36, 0.5F, SSG_TOP * 2.0F / 3, 0x100, 0x10, .adpcm_b_shift = 8
};
const KilnOpnModel kiln_ym2610b = {
    0x3F, 0.5F, SSG_TOP * 2.0F / 3, 0x100, 0x10, .adpcm_b_shift = 8
};

void kiln_opn_chip_reset(KilnOpnChip *chip, KilnOutput *output)
{
    kiln_opn_reset(&chip->opn,
                   (KilnFmTraits){ .samples_per_envelope_step = 3, .channel_limit = INT16_MAX });
    kiln_ay_reset(&chip->ssg, KILN_AY_YM2149, 1);
    chip->adpcm_a.rhythm = chip->model->rhythm;
    chip->adpcm_b.address_shift = chip->model->adpcm_b_shift;
    /* So that the SSG's clock is an exact share of it, and its steps fall alike in any block. */
    output->frames_per_clock -= output->frames_per_clock % chip->ssg_halves;
}

static KilnOutput ssg_output(const KilnOpnChip *chip, const KilnOutput *output)
{
    const uint64_t half = output->frames_per_clock / chip->ssg_halves;
    KilnOutput own = *output;

    own.frames_per_clock = 2 * half;
    own.origin += chip->ssg_lag * half;
    own.muted >>= KILN_OPN_MUTES_SSG;
    for (size_t from = 0; from < 2; from++)
        for (size_t to = 0; to < 2; to++)
            own.gain[from][to] *= chip->model->ssg_gain * chip->ssg_level;
    return own;
}

static uint32_t ssg_time(const KilnOpnChip *chip, uint32_t time)
{
    return (time * chip->ssg_halves + 1 - chip->ssg_lag) / 2;
}

KILN_VECTOR_INLINE KilnFloats gains_of(const KilnOpnChip *chip, uint32_t muted, uint8_t side)
{
    KilnFloats gains = { 0 };

    for (uint32_t channel = 0; channel < KILN_OPN_CHANNELS; channel++)
        if ((chip->model->channels & ~muted) >> channel & 1 &&
            chip->opn.registers[kiln_opn_address(channel, KILN_OPN_OUTPUT)] & side)
            gains[channel] = chip->model->fm_gain;
    return gains;
}

static KILN_VECTORISED void render(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t count)
{
    const uint32_t muted = board->output->muted;
    const uint8_t b_sides =
        muted >> KILN_OPN_MUTES_B & 1 ? 0 : chip->adpcm_b.registers[KILN_ADPCM_B_OUTPUT];
    const KilnFloats left = gains_of(chip, muted, 0x80), right = gains_of(chip, muted, 0x40);
    float *const sides[] = { kiln_resampler_input(board->resampler, 0) + chip->time,
                             kiln_resampler_input(board->resampler, 1) + chip->time };
    const float level = chip->fm_level;
    _Alignas(sizeof(KilnInts)) KilnInts channels[PIECE];

    kiln_opn_run(&chip->opn, channels, count);
    for (uint32_t i = 0; i < count; i++)
        kiln_sum_pair(kiln_to_floats(channels[i]) * left, kiln_to_floats(channels[i]) * right,
                      &sides[0][i], &sides[1][i]);
    kiln_adpcm_a_render(&chip->adpcm_a, board->adpcm_a, sides, count, muted >> KILN_OPN_MUTES_A);
    kiln_adpcm_b_render(&chip->adpcm_b, board->adpcm_b, sides,
                        (float[]){ b_sides & 0x80 ? 0.5F : 0, b_sides & 0x40 ? 0.5F : 0 }, count);
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; level != 1 && i < count; i++)
            sides[side][i] *= level;
        kiln_fm_clip(sides[side], count);
    }
}

static void run(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t end)
{
    while (chip->time < end) {
        uint32_t count = end - chip->time;

        if (board->output->skipping) {
            kiln_opn_run(&chip->opn, NULL, count);
            kiln_adpcm_a_skip(&chip->adpcm_a, count);
            kiln_adpcm_b_skip(&chip->adpcm_b, count);
        } else {
            count = MIN(count, (uint32_t)PIECE);
            render(chip, board, count);
        }
        chip->time += count;
    }
}

static bool lies_in(uint32_t address, uint32_t first, uint32_t count)
{
    return first > 0 && address - first < count;
}

void kiln_opn_chip_write(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t time,
                         uint16_t address, uint8_t value)
{
    const KilnOpnModel *model = chip->model;

    if (address < KILN_AY_REGISTERS) {
        const KilnOutput output = ssg_output(chip, board->output);

        kiln_ay_write(&chip->ssg, &output, ssg_time(chip, time), address, value);
        return;
    }
    run(chip, board, time);
    if (lies_in(address, model->adpcm_a, model->rhythm ? RHYTHM_REGISTERS : KILN_ADPCM_A_REGISTERS))
        kiln_adpcm_a_write(&chip->adpcm_a, address - model->adpcm_a, value);
    else if (lies_in(address, model->adpcm_b, KILN_ADPCM_B_REGISTERS))
        kiln_adpcm_b_write(&chip->adpcm_b, address - model->adpcm_b, value);
    else
        kiln_opn_write(&chip->opn, address, value);
}

void kiln_opn_chip_end_block(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t clocks)
{
    const KilnOutput output = ssg_output(chip, board->output);

    run(chip, board, clocks);
    kiln_ay_end_block(&chip->ssg, &output, ssg_time(chip, clocks));
    chip->ssg_lag = (chip->ssg_lag + clocks * chip->ssg_halves) % 2;
    chip->time = 0;
}
