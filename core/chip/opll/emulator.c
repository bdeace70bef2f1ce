#include "core/chip/opll/emulator.h"

enum { OWN_VOICE = 0, VOICE_BYTES = 8, SLOW_RELEASE = 5, PERCUSSIVE_RELEASE = 7 };

static uint32_t channel_count(const KilnOpll *chip)
{
    return chip->vrc7 ? 6 : KILN_OPL_BANK;
}

static uint32_t voice_number(const KilnOpll *chip, uint32_t channel)
{
    return chip->registers[KILN_OPLL_VOLUME + channel] >> 4;
}

static void find_voice(const KilnOpll *chip, uint32_t channel, uint8_t voice[VOICE_BYTES])
{
    const uint32_t number = voice_number(chip, channel);
    const bool drum = kiln_opl_core_is_drum(&chip->core, channel);

    if (!drum && number == OWN_VOICE) {
        memcpy(voice, chip->registers, VOICE_BYTES);
        return;
    }

    const uint64_t bytes = GUINT64_TO_BE(drum ? kiln_opll_drums[channel - KILN_OPL_KICK_CHANNEL]
                                              : kiln_opll_presets[chip->rom][number - 1]);

    memcpy(voice, &bytes, VOICE_BYTES);
}

/* A modulator stands still once the key is up. */
static uint8_t release_of(const uint8_t *voice, uint32_t op, bool alone, bool slow)
{
    if (op == 0 && !alone)
        return 0;
    if (slow)
        return SLOW_RELEASE;
    return op == 0 || voice[KILN_OPLL_CHARACTER + op] & KILN_OPL_HOLDS
               ? voice[KILN_OPLL_RELEASE + op] & 15
               : PERCUSSIVE_RELEASE;
}

static void update_channel(KilnOpll *chip, uint32_t channel, bool rewired)
{
    /* The OPL has the two bits of level scaling the other way round. */
    static const uint8_t scalings[] = { 0x00, 0x80, 0x40, 0xC0 };
    const uint8_t *own = chip->registers + channel;
    const uint8_t block = own[KILN_OPLL_BLOCK], volume = own[KILN_OPLL_VOLUME];
    /* Four of the drums are an operator each. */
    const bool alone =
        kiln_opl_core_is_drum(&chip->core, channel) && channel != KILN_OPL_KICK_CHANNEL;
    uint8_t voice[VOICE_BYTES];

    find_voice(chip, channel, voice);
    for (uint32_t op = 0; op < 2; op++) {
        const int32_t level = op      ? (volume & 15) * 4
                              : alone ? (volume >> 4) * 4
                                      : voice[KILN_OPLL_LEVEL] & 63;
        const KilnOplSlot slot = {
            voice[KILN_OPLL_CHARACTER + op],
            (uint8_t)(scalings[voice[KILN_OPLL_LEVEL + op] >> 6] | level),
            voice[KILN_OPLL_ATTACK + op],
            voice[KILN_OPLL_RELEASE + op],
            .release = release_of(voice, op, alone, block & KILN_OPLL_SLOW_RELEASE),
            .wave = voice[KILN_OPLL_WAVES] >> (3 + op) & 1,
            .reset = alone ? KILN_FM_RESETS_ITSELF
                     : op  ? KILN_FM_RESETS_PAIR
                           : KILN_FM_RESETS_NONE,
            .deep_tremolo = true,
            .deep_vibrato = true,
            .pitch = (uint16_t)(((block & 15) << 8 | own[KILN_OPLL_FNUM]) << 1),
        };

        kiln_opl_core_set_slot(&chip->core, channel, op, &slot);
    }
    if (rewired)
        kiln_opl_core_wire(&chip->core, channel,
                           (KilnOplWiring){ voice[KILN_OPLL_WAVES] & 7, .linked = true,
                                            .heard = { false, true }, .left = true,
                                            .keyed = block & KILN_OPLL_KEY });
}

void kiln_opll_write(KilnOpll *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                     uint8_t value)
{
    if (address >= KILN_OPLL_REGISTERS || chip->registers[address] == value)
        return;
    kiln_opl_core_run(&chip->core, sink, time);
    chip->registers[address] = value;
    chip->core.rhythm = chip->vrc7 ? 0 : chip->registers[KILN_OPLL_RHYTHM];
    if (address >= KILN_OPLL_FNUM) {
        if (address % 16U < channel_count(chip))
            update_channel(chip, address % 16U, address >= KILN_OPLL_BLOCK);
        return;
    }
    for (uint32_t channel = 0; channel < channel_count(chip); channel++)
        if (address == KILN_OPLL_RHYTHM ? channel >= KILN_OPL_KICK_CHANNEL
                                        : voice_number(chip, channel) == OWN_VOICE)
            update_channel(chip, channel, true);
}

void kiln_opll_reset(KilnOpll *chip, KilnOpllRom rom, bool vrc7)
{
    *chip = (KilnOpll){ .rom = rom, .vrc7 = vrc7 };
    kiln_opl_core_reset(&chip->core, KILN_FM_OPLL, KILN_OPL_BANK);
    chip->core.dac_gap = vrc7 ? 1 : 3;
    for (uint32_t channel = 0; channel < channel_count(chip); channel++)
        update_channel(chip, channel, true);
}
