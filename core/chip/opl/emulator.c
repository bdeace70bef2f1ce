#include "core/chip/opl/emulator.h"

typedef enum { ALONE, LEADS, FOLLOWS } Role;

static bool is_new(const KilnOpl *chip)
{
    return chip->registers[KILN_OPL_NEW] & 1;
}

/* The first three channels of a bank can each lead the one that is three above. */
static Role role_of(const KilnOpl *chip, uint32_t channel)
{
    const uint32_t place = channel % KILN_OPL_BANK, pair = channel / KILN_OPL_BANK * 3 + place % 3;

    if (!is_new(chip) || place >= KILN_OPL_KICK_CHANNEL ||
        !(chip->registers[KILN_OPL_PAIRS] >> pair & 1))
        return ALONE;
    return place < 3 ? LEADS : FOLLOWS;
}

static void update_slot(KilnOpl *chip, uint32_t channel, uint32_t op)
{
    const uint8_t *common = chip->registers, *own = common + kiln_opl_operator_offset(channel, op);
    const bool waves = chip->generation == 3 ||
                       (chip->generation == 2 && common[KILN_OPL_TEST] & KILN_OPL_WAVES_ON);
    const KilnOplSlot slot = {
        own[KILN_OPL_CHARACTER],
        own[KILN_OPL_LEVEL],
        own[KILN_OPL_ATTACK],
        own[KILN_OPL_RELEASE],
        .release = own[KILN_OPL_RELEASE] & 15,
        .wave = own[KILN_OPL_WAVE] & (is_new(chip) ? 7
                                      : waves      ? 3
                                                   : 0),
        .deep_tremolo = common[KILN_OPL_RHYTHM] & 0x80,
        .deep_vibrato = common[KILN_OPL_RHYTHM] & 0x40,
        .low_split = common[KILN_OPL_SPLIT] & 0x40,
        .pitch = chip->pitches[channel],
    };

    kiln_opl_core_set_slot(&chip->core, channel, op, &slot);
}

static uint8_t wiring_of(const KilnOpl *chip, uint32_t channel)
{
    return chip->registers[KILN_OPL_WIRING + kiln_opl_channel_offset(channel)];
}

/* A pair's two adding bits choose among 1>2>3>4, (1>2)+(3>4), 1+(2>3>4) and 1+(2>3)+4. */
static void update_wiring(KilnOpl *chip, uint32_t channel)
{
    const Role role = role_of(chip, channel);
    const uint8_t own = wiring_of(chip, channel);
    const uint8_t first = role == FOLLOWS ? wiring_of(chip, channel - 3) : own;
    const uint8_t last = role == LEADS ? wiring_of(chip, channel + 3) : own;
    const bool split = role != ALONE && last & 1 && !(first & 1);
    const bool adds = role == FOLLOWS ? first & last & 1 : own & 1;

    kiln_opl_core_wire(&chip->core, channel,
                       (KilnOplWiring){
                           .feedback = role == FOLLOWS ? 0 : own >> 1 & 7,
                           .paired = role == FOLLOWS,
                           .chained = role == FOLLOWS && !split,
                           .linked = !adds,
                           .heard = { adds, role != LEADS || split },
                           .left = !is_new(chip) || last & 0x10,
                           .right = !is_new(chip) || last & 0x20,
                           .keyed = chip->keys[channel],
                       });
}

static void update_channels(KilnOpl *chip, uint32_t from, uint32_t to)
{
    for (uint32_t channel = from; channel < to; channel++) {
        update_slot(chip, channel, 0);
        update_slot(chip, channel, 1);
        update_wiring(chip, channel);
    }
}

static void write_pitch(KilnOpl *chip, uint32_t channel, bool high, uint8_t value)
{
    const Role role = role_of(chip, channel);
    const uint32_t old = chip->pitches[channel];
    const uint16_t pitch =
        (uint16_t)(high ? (old & 0xFF) | (value & 31U) << 8 : (old & 0x1F00) | value);

    if (role == FOLLOWS)
        return;
    for (uint32_t i = channel; i <= channel + (role == LEADS ? 3 : 0); i += 3) {
        const bool key = high ? value & KILN_OPL_KEY : chip->keys[i];

        if (pitch != chip->pitches[i] || key != chip->keys[i]) {
            chip->pitches[i] = pitch;
            chip->keys[i] = key;
            update_channels(chip, i, i + 1);
        }
    }
}

void kiln_opl_write(KilnOpl *chip, KilnFmSink sink, uint32_t time, uint16_t address, uint8_t value)
{
    const uint32_t group = address & 0xF0U, bank = address / 0x100U * KILN_OPL_BANK;
    const uint32_t place = address % 16U, offset = address % 32U;
    const bool pitch = (group == KILN_OPL_FNUM || group == KILN_OPL_BLOCK) && place < KILN_OPL_BANK;

    if (bank >= chip->core.channel_count)
        return;

    const uint8_t changed = chip->registers[address] ^ value;

    /* A channel that was part of a pair may hold another pitch and key than were written to it. */
    if (!changed && !pitch)
        return;
    kiln_opl_core_run(&chip->core, sink, time);
    chip->registers[address] = value;
    if (pitch) {
        write_pitch(chip, bank + place, group == KILN_OPL_BLOCK, value);
    } else if (address == KILN_OPL_RHYTHM) {
        chip->core.rhythm = value;
        if (changed & 0xC0)
            update_channels(chip, 0, chip->core.channel_count);
        update_channels(chip, KILN_OPL_KICK_CHANNEL, KILN_OPL_BANK);
    } else if (group < KILN_OPL_CHARACTER) {
        update_channels(chip, 0, chip->core.channel_count);
    } else if (group == KILN_OPL_WIRING && place < KILN_OPL_BANK) {
        const Role role = role_of(chip, bank + place);

        update_wiring(chip, bank + place);
        if (role != ALONE)
            update_wiring(chip, role == LEADS ? bank + place + 3 : bank + place - 3);
    } else if ((group < KILN_OPL_FNUM || group >= KILN_OPL_WAVE) && offset < 24 && offset % 8 < 6) {
        update_slot(chip, bank + offset / 8 * 3 + offset % 8 % 3, offset % 8 / 3);
    }
}

void kiln_opl_reset(KilnOpl *chip, uint32_t generation)
{
    *chip = (KilnOpl){ .generation = generation };
    kiln_opl_core_reset(&chip->core, KILN_FM_OPL,
                        generation == 3 ? KILN_OPL_CHANNELS : KILN_OPL_BANK);
    update_channels(chip, 0, chip->core.channel_count);
}
