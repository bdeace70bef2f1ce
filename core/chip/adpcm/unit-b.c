#include "core/chip/adpcm/unit.h"

#include "core/dsp/bits.h"

enum { ONE = 1 << 16 };

static uint32_t word_at(const KilnAdpcmB *unit, uint32_t address)
{
    return kiln_word_at(&unit->registers[address]);
}

/* In codes. */
static uint32_t position_of(const KilnAdpcmB *unit, uint32_t address)
{
    return 2 * address << kiln_adpcm_b_shift(unit->address_shift,
                                             unit->registers[KILN_ADPCM_B_OUTPUT]);
}

static uint32_t end_of(const KilnAdpcmB *unit)
{
    return position_of(unit, word_at(unit, KILN_ADPCM_B_END) + 1);
}

static bool loops(const KilnAdpcmB *unit)
{
    return unit->registers[KILN_ADPCM_B_CONTROL] & KILN_ADPCM_B_LOOP;
}

static void restart(KilnAdpcmB *unit, bool playing)
{
    unit->reader =
        (KilnAdpcmReader){ playing, position_of(unit, word_at(unit, KILN_ADPCM_B_START)) };
    unit->previous = 0;
    unit->fraction = 0;
}

void kiln_adpcm_b_write(KilnAdpcmB *unit, uint32_t address, uint8_t value)
{
    unit->registers[address] = value;
    if (address == KILN_ADPCM_B_CONTROL)
        restart(unit, value & KILN_ADPCM_B_PLAY && !(value & KILN_ADPCM_B_RESET));
}

/* A loop starts the decoder afresh, but with the last code, which has been fetched by then. */
static inline void advance(KilnAdpcmB *unit, KilnRom memory, uint32_t end)
{
    const int32_t code = kiln_adpcm_read(&unit->reader, memory);

    if (unit->reader.position >= end)
        restart(unit, loops(unit));
    unit->previous = unit->reader.decoder.level;
    kiln_adpcm_b_step(&unit->reader.decoder, code);
}

KILN_VECTORISED void kiln_adpcm_b_render(KilnAdpcmB *unit, KilnRom memory, float *const sides[2],
                                         const float gains[2], uint32_t count)
{
    const uint32_t rate = word_at(unit, KILN_ADPCM_B_RATE), end = end_of(unit);
    const float level = (float)unit->registers[KILN_ADPCM_B_LEVEL] / 256;
    float levels[KILN_ADPCM_PIECE];
    uint32_t done = 0;

    while (unit->reader.playing && unit->reader.owed > 0) {
        unit->reader.owed--;
        advance(unit, memory, end);
    }

    uint32_t fraction = unit->fraction;
    float from = (float)unit->previous, rise = (float)(unit->reader.decoder.level - unit->previous);

    for (; done < count && unit->reader.playing; done++) {
        fraction += rate;
        if (fraction >= ONE) {
            unit->fraction = fraction - ONE;
            advance(unit, memory, end);
            fraction = unit->fraction;
            from = (float)unit->previous;
            rise = (float)(unit->reader.decoder.level - unit->previous);
        }
        levels[done] = from + rise * (float)(int32_t)fraction / ONE;
    }
    unit->fraction = fraction;
    for (size_t side = 0; side < 2; side++)
        kiln_adpcm_add(sides[side], levels, gains[side] * level, done);
}

void kiln_adpcm_b_skip(KilnAdpcmB *unit, uint32_t count)
{
    const uint64_t passed = unit->fraction + (uint64_t)word_at(unit, KILN_ADPCM_B_RATE) * count;
    const uint32_t end = end_of(unit);
    KilnAdpcmReader *reader = &unit->reader;

    if (!reader->playing)
        return;
    reader->owed += (uint32_t)(passed / ONE);
    if (reader->position + reader->owed >= end) {
        const uint32_t beyond = reader->position + reader->owed - end;

        restart(unit, loops(unit));
        reader->owed = end > reader->position ? beyond % (end - reader->position) : 0;
    }
    unit->fraction = (uint32_t)(passed % ONE);
}
