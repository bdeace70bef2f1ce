#include "core/chip/fds/emulator.h"

#include "core/dsp/bits.h"

#include <glib.h>
#include <math.h>

enum { STEP_BITS = 16, BIAS_BITS = 7, FULL_GAIN = 32, ENVELOPES_OFF = 0x40, CUTOFF = 2000 };

void kiln_fds_reset(KilnFds *fds, uint32_t divider, double sample_rate)
{
    uint8_t *registers = fds->core.registers;

    fds->divider = divider;
    fds->smoothing = (float)(1 - exp(-2 * G_PI * CUTOFF / sample_rate));
    /* As the machine's BIOS leaves them. */
    registers[KILN_FDS_VOLUME] = registers[KILN_FDS_DEPTH] = KILN_FDS_FIXED;
    registers[KILN_FDS_FREQUENCY + 1] = registers[KILN_FDS_SPEED + 1] = KILN_FDS_HALT;
    registers[KILN_FDS_ENVELOPE_SPEED] = 0xE8;
}

/* True if the gain may have changed. */
static bool run_envelope(KilnFdsEnvelope *envelope, const uint8_t *registers, uint32_t address,
                         uint32_t cycles)
{
    const uint32_t control = registers[address];
    const uint32_t period = 8 * ((control & 63) + 1) * registers[KILN_FDS_ENVELOPE_SPEED];

    if (control & KILN_FDS_FIXED || period == 0 ||
        registers[KILN_FDS_FREQUENCY + 1] & (KILN_FDS_HALT | ENVELOPES_OFF))
        return false;
    envelope->clocks += cycles;
    if (envelope->clocks < period)
        return false;

    const int32_t steps = (int32_t)MIN(envelope->clocks / period, 64U);

    envelope->clocks %= period;
    envelope->gain = control & KILN_FDS_RISING
                         ? MAX(MIN(envelope->gain + steps, FULL_GAIN), envelope->gain)
                         : MAX(envelope->gain - steps, 0);
    return true;
}

/* True if it has taken a step. */
static bool run_table(KilnFds *fds, uint32_t distance)
{
    enum { CLEAR = 4 };
    static const int8_t moves[8] = { 0, 1, 2, 4, 0, -4, -2, -1 };
    const uint32_t first = fds->table_phase >> STEP_BITS;
    const uint32_t last = (fds->table_phase + distance) >> STEP_BITS;

    for (uint32_t step = first; step < last; step++) {
        const uint8_t entry = fds->table[step % KILN_FDS_STEPS];

        fds->bias = entry == CLEAR ? 0 : kiln_sign_extend(fds->bias + moves[entry], BIAS_BITS);
    }
    fds->table_phase = (fds->table_phase + distance) % (KILN_FDS_STEPS << STEP_BITS);
    return last > first;
}

/* The chip's multiplier rounds away from zero, and keeps eight bits from -64 on. */
static int32_t modulated_frequency(const KilnFds *fds)
{
    const uint8_t *registers = &fds->core.registers[KILN_FDS_FREQUENCY];
    const int32_t frequency = (int32_t)kiln_word(registers) & 0xFFF;
    const int32_t product = fds->bias * fds->depth.gain;
    const int32_t rounding = product < 0 ? -1 : 2;
    const int32_t bend = (product >> 4) + (product & 15 && !(product & 0x800) ? rounding : 0);

    if (registers[1] & KILN_FDS_HALT)
        return 0;
    return frequency + ((frequency * (((bend + 64) & 255) - 64) + 32) >> 6);
}

static bool run_envelopes(KilnFds *fds, uint32_t cycles)
{
    run_envelope(&fds->volume, fds->core.registers, KILN_FDS_VOLUME, cycles);
    return run_envelope(&fds->depth, fds->core.registers, KILN_FDS_DEPTH, cycles);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnFds *fds = (KilnFds *)core;
    const uint8_t *registers = core->registers, master = registers[KILN_FDS_MASTER];
    const uint32_t speed = registers[KILN_FDS_SPEED + 1] & KILN_FDS_HALT
                               ? 0
                               : kiln_word(&registers[KILN_FDS_SPEED]) & 0xFFF;
    const bool enveloped =
        !(registers[KILN_FDS_VOLUME] & registers[KILN_FDS_DEPTH] & KILN_FDS_FIXED);
    const float gain = kiln_span_hears(span, 0) ? 2.0F / (float)(2 + (master & 3)) : 0;
    int32_t frequency = modulated_frequency(fds);
    float smoothed = fds->smoothed;

    if (span->output->skipping) {
        run_envelopes(fds, (span->to - span->from) * fds->divider);
        return;
    }
    for (uint32_t time = span->from; time < span->to; time++) {
        const bool deepened = enveloped && run_envelopes(fds, fds->divider);

        if (run_table(fds, speed * fds->divider) || deepened)
            frequency = modulated_frequency(fds);
        fds->phase += (uint32_t)frequency * fds->divider;
        if (!(master & KILN_FDS_WRITING))
            fds->held =
                (registers[KILN_FDS_WAVE + (fds->phase >> STEP_BITS) % KILN_FDS_STEPS] & 63) *
                MIN(fds->volume.gain, FULL_GAIN);
        /* The small offset keeps silence out of the denormal numbers. */
        smoothed += ((float)fds->held + 1e-9F - smoothed) * fds->smoothing;
        span->samples[0][time] = smoothed * gain;
    }
    fds->smoothed = smoothed;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    KilnFds *fds = (KilnFds *)core;

    if (address >= KILN_FDS_WAVE && address < KILN_FDS_VOLUME) {
        if (!(core->registers[KILN_FDS_MASTER] & KILN_FDS_WRITING))
            core->registers[address] = before;
    } else if (address == KILN_FDS_VOLUME || address == KILN_FDS_DEPTH) {
        KilnFdsEnvelope *envelope = address == KILN_FDS_VOLUME ? &fds->volume : &fds->depth;

        *envelope = (KilnFdsEnvelope){ 0, value & KILN_FDS_FIXED ? value & 63 : envelope->gain };
    } else if (address == KILN_FDS_FREQUENCY + 1 && value & KILN_FDS_HALT) {
        fds->phase = 0;
    } else if (address == KILN_FDS_SPEED + 1 && value & KILN_FDS_HALT) {
        fds->table_phase &= ~0U << STEP_BITS;
    } else if (address == KILN_FDS_BIAS) {
        fds->bias = kiln_sign_extend(value, BIAS_BITS);
    } else if (address == KILN_FDS_TABLE && core->registers[KILN_FDS_SPEED + 1] & KILN_FDS_HALT) {
        for (uint32_t i = 0; i < 2; i++) {
            fds->table[fds->table_phase >> STEP_BITS] = value & 7;
            fds->table_phase =
                (fds->table_phase + (1 << STEP_BITS)) % (KILN_FDS_STEPS << STEP_BITS);
        }
    }
}

const KilnStepEmulator kiln_fds_emulator = { 1, play, written };
