#include "core/chip/adpcm/rhythm.h"
#include "core/chip/adpcm/unit.h"

#include <glib.h>

enum { CLOCKS = KILN_ADPCM_A_CLOCKS, CODES_PER_UNIT = 512, SILENT = 63 };

static uint32_t address_of(const KilnAdpcmA *unit, uint32_t first, uint32_t channel)
{
    const uint8_t *low = &unit->registers[first + channel];

    return ((uint32_t)low[KILN_ADPCM_A_HIGH] << 8 | low[0]) * CODES_PER_UNIT;
}

static uint32_t end_of(const KilnAdpcmA *unit, uint32_t channel)
{
    return unit->rhythm ? 2U * kiln_rhythm_starts[channel + 1]
                        : address_of(unit, KILN_ADPCM_A_END, channel) + CODES_PER_UNIT;
}

static uint32_t period_of(const KilnAdpcmA *unit, uint32_t channel)
{
    return unit->rhythm && channel >= KILN_RHYTHM_FIRST_SLOW ? 2 * CLOCKS : CLOCKS;
}

void kiln_adpcm_a_write(KilnAdpcmA *unit, uint32_t address, uint8_t value)
{
    unit->registers[address] = value;
    for (uint32_t i = 0; address == KILN_ADPCM_A_KEYS && i < KILN_ADPCM_A_CHANNELS; i++)
        if (value >> i & 1)
            unit->readers[i] = (KilnAdpcmReader){
                !(value & KILN_ADPCM_A_STOP),
                unit->rhythm ? 2U * kiln_rhythm_starts[i] : address_of(unit, KILN_ADPCM_A_START, i),
            };
}

/* Attenuation counts 0.75 dB: a shift, and eight straight steps between shifts. */
static float gain_of(const KilnAdpcmA *unit, uint32_t channel)
{
    const uint32_t attenuation = (~unit->registers[KILN_ADPCM_A_LEVEL + channel] & 31U) +
                                 (~unit->registers[KILN_ADPCM_A_TOTAL_LEVEL] & 63U);

    return attenuation >= SILENT ? 0
                                 : (float)(15 - attenuation % 8) / (float)(32 << attenuation / 8);
}

static void skip_channel(KilnAdpcmA *unit, uint32_t channel, uint32_t count)
{
    KilnAdpcmReader *reader = &unit->readers[channel];

    if (!reader->playing)
        return;
    reader->owed += period_of(unit, channel) == CLOCKS ? (unit->clock % CLOCKS + count) / CLOCKS
                                                       : (unit->clock + count) / (2 * CLOCKS);
    reader->playing = reader->position + reader->owed <= end_of(unit, channel);
}

void kiln_adpcm_a_skip(KilnAdpcmA *unit, uint32_t count)
{
    for (uint32_t i = 0; i < KILN_ADPCM_A_CHANNELS; i++)
        skip_channel(unit, i, count);
    unit->clock = (unit->clock + count) % (2 * CLOCKS);
}

static KILN_VECTORISED void render_channel(KilnAdpcmA *unit, uint32_t channel, KilnRom memory,
                                           float *const sides[2], uint32_t count)
{
    const uint32_t period = period_of(unit, channel), end = end_of(unit, channel);
    const uint8_t output = unit->registers[KILN_ADPCM_A_LEVEL + channel];
    const float gain = gain_of(unit, channel);
    const float left = output & 0x80 ? gain : 0, right = output & 0x40 ? gain : 0;
    KilnAdpcmReader *reader = &unit->readers[channel];
    float levels[KILN_ADPCM_PIECE + KILN_LANES];
    uint32_t done = 0;

    for (; reader->owed > 0; reader->owed--)
        kiln_adpcm_a_step(&reader->decoder, kiln_adpcm_read(reader, memory));
    for (uint32_t change = period - unit->clock % period; reader->playing; change += period) {
        *(KilnFloats *)&levels[done] = (KilnFloats){ 0 } + (float)reader->decoder.level;
        done = MIN(change, count);
        if (change > count)
            break;
        reader->playing = reader->position < end;
        kiln_adpcm_a_step(&reader->decoder, kiln_adpcm_read(reader, memory));
    }
    kiln_adpcm_add(sides[0], levels, left, done);
    kiln_adpcm_add(sides[1], levels, right, done);
}

void kiln_adpcm_a_render(KilnAdpcmA *unit, KilnRom memory, float *const sides[2], uint32_t count,
                         uint32_t muted)
{
    for (uint32_t i = 0; i < KILN_ADPCM_A_CHANNELS; i++) {
        if (unit->readers[i].playing && !(muted >> i & 1))
            render_channel(unit, i, memory, sides, count);
        else
            skip_channel(unit, i, count);
    }
    unit->clock = (unit->clock + count) % (2 * CLOCKS);
}
