#include "core/chip/bifurcator/emulator.h"
#include "core/dsp/bits.h"

#include <glib.h>
#include <string.h>

enum { ONE = 1 << 16 };
/* Unheard, a channel takes only enough steps to settle. */
enum { SKIPPED_STEPS = 32 };

static uint32_t iterate(uint32_t x, uint64_t growth)
{
    return (uint32_t)((x * (growth + ONE) >> 15) * (ONE - x) >> 16) % ONE;
}

/* Without `sides`, the clocks only pass. */
static void run_channel(KilnBifurcator *chip, uint32_t channel, float *const *sides, uint32_t count)
{
    uint8_t *registers = chip->registers[channel];
    const uint32_t growth = kiln_word_at(registers + KILN_BIFURCATOR_GROWTH);
    const uint32_t rate = kiln_word_at(registers + KILN_BIFURCATOR_RATE);
    const float left = (float)registers[KILN_BIFURCATOR_VOLUME] / 1024;
    const float right = (float)registers[KILN_BIFURCATOR_VOLUME + 1] / 1024;
    uint32_t x = kiln_word_at(registers + KILN_BIFURCATOR_STATE),
             fraction = chip->fractions[channel];

    for (uint64_t steps = sides ? 0 : MIN((uint64_t)rate * count / ONE, SKIPPED_STEPS); steps > 0;
         steps--)
        x = iterate(x, growth);
    for (uint32_t i = 0; sides && i < count; i++) {
        fraction += rate;
        if (fraction >= ONE) {
            fraction -= ONE;
            x = iterate(x, growth);
        }
        sides[0][i] += ((float)x - ONE / 2.0F) * left;
        sides[1][i] += ((float)x - ONE / 2.0F) * right;
    }
    chip->fractions[channel] = fraction;
    registers[KILN_BIFURCATOR_STATE] = (uint8_t)x;
    registers[KILN_BIFURCATOR_STATE + 1] = (uint8_t)(x >> 8);
}

void kiln_bifurcator_run(KilnBifurcator *chip, const KilnOutput *output, KilnResampler *resampler,
                         uint32_t end)
{
    const uint32_t count = end - MIN(chip->time, end);
    float *sides[2] = { NULL };

    for (uint32_t side = 0; side < 2 && !output->skipping; side++)
        sides[side] =
            memset(kiln_resampler_input(resampler, side) + chip->time, 0, count * sizeof(float));
    for (uint32_t i = 0; i < KILN_BIFURCATOR_CHANNELS; i++)
        run_channel(chip, i, output->skipping || output->muted >> i & 1 ? NULL : sides, count);
    chip->time += count;
}
