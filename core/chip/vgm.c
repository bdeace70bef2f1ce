#include "core/chip/vgm.h"

enum { DATA_BLOCK = 0x67, SECOND_YAMAHA = 0x50, SECOND = 0x80 };

const KilnVgmFacts *kiln_vgm_facts(KilnVgmId id)
{
    static const KilnVgmFacts facts[KILN_VGM_IDS] = {
        [KILN_VGM_SN76489] = { 0x0C, 0x50, KILN_VGM_SHORT, 1024 },
        [KILN_VGM_YM2413] = { 0x10, 0x51, KILN_VGM_YAMAHA, 819 },
        [KILN_VGM_YM2612] = { 0x2C, 0x52, KILN_VGM_YAMAHA, 410 },
        [KILN_VGM_YM2151] = { 0x30, 0x54, KILN_VGM_YAMAHA, 256 },
        [KILN_VGM_SEGAPCM] = { 0x38, 0xC0, KILN_VGM_WIDE, 172 },
        [KILN_VGM_RF5C68] = { 0x40, 0xB0, KILN_VGM_SHORT, 282, .only_one = true },
        [KILN_VGM_YM2203] = { 0x44, 0x55, KILN_VGM_YAMAHA, 256, 17 },
        [KILN_VGM_YM2608] = { 0x48, 0x56, KILN_VGM_YAMAHA, 256, 13 },
        [KILN_VGM_YM2610] = { 0x4C, 0x58, KILN_VGM_YAMAHA, 256, 12 },
        [KILN_VGM_YM3812] = { 0x50, 0x5A, KILN_VGM_YAMAHA, 256 },
        [KILN_VGM_YM3526] = { 0x54, 0x5B, KILN_VGM_YAMAHA, 256 },
        [KILN_VGM_Y8950] = { 0x58, 0x5C, KILN_VGM_YAMAHA, 256 },
        [KILN_VGM_YMF262] = { 0x5C, 0x5E, KILN_VGM_YAMAHA, 256 },
        [KILN_VGM_YMF278B] = { 0x60, 0xD0, KILN_VGM_WIDE, 256 },
        [KILN_VGM_YMZ280B] = { 0x68, 0x5D, KILN_VGM_YAMAHA, 184 },
        [KILN_VGM_RF5C164] = { 0x6C, 0xB1, KILN_VGM_SHORT, 205, .only_one = true },
        [KILN_VGM_AY8910] = { 0x74, 0xA0, KILN_VGM_SHORT, 256 },
        [KILN_VGM_GAME_BOY] = { 0x80, 0xB3, KILN_VGM_SHORT, 192 },
        [KILN_VGM_NES] = { 0x84, 0xB4, KILN_VGM_SHORT, 435 },
        [KILN_VGM_MULTIPCM] = { 0x88, 0xB5, KILN_VGM_SHORT, 256 },
        [KILN_VGM_MSM6258] = { 0x90, 0xB7, KILN_VGM_SHORT, 166 },
        [KILN_VGM_MSM6295] = { 0x98, 0xB8, KILN_VGM_SHORT, 256 },
        [KILN_VGM_SCC] = { 0x9C, 0xD2, KILN_VGM_WIDE, 256 },
        [KILN_VGM_HUC6280] = { 0xA4, 0xB9, KILN_VGM_SHORT, 251 },
        [KILN_VGM_C140] = { 0xA8, 0xD4, KILN_VGM_WIDE, 256 },
        [KILN_VGM_K053260] = { 0xAC, 0xBA, KILN_VGM_SHORT, 102 },
        [KILN_VGM_POKEY] = { 0xB0, 0xBB, KILN_VGM_SHORT, 205 },
        [KILN_VGM_QSOUND] = { 0xB4, 0xC4, KILN_VGM_WIDE, 256, .only_one = true },
        [KILN_VGM_WONDERSWAN] = { 0xC0, 0xBC, KILN_VGM_SHORT, 256 },
        [KILN_VGM_VSU] = { 0xC4, 0xC7, KILN_VGM_WIDE, 184 },
        [KILN_VGM_SAA1099] = { 0xC8, 0xBD, KILN_VGM_SHORT, 256 },
        [KILN_VGM_ES5506] = { 0xD0, 0xBE, KILN_VGM_SHORT, 256 },
        [KILN_VGM_X1_010] = { 0xD8, 0xC8, KILN_VGM_WIDE, 512 },
        [KILN_VGM_GA20] = { 0xE0, 0xBF, KILN_VGM_SHORT, 102 },
        [KILN_VGM_MIKEY] = { 0xE4, 0x40, KILN_VGM_SHORT, 256, .only_one = true },
        [KILN_VGM_K007232] = { 0xE8, 0x41, KILN_VGM_SHORT, 256 },
    };

    return &facts[id];
}

void kiln_vgm_register(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    const KilnVgmFacts *facts = kiln_vgm_facts(port->id);
    const uint8_t low = (uint8_t)address, high = (uint8_t)(address >> 8);
    const uint8_t second = port->second ? SECOND : 0;

    if (facts->layout == KILN_VGM_YAMAHA)
        KILN_VGM_COMMAND(port, (uint8_t)(facts->command + high + (second ? SECOND_YAMAHA : 0)), low,
                         value);
    else if (facts->layout == KILN_VGM_SHORT)
        KILN_VGM_COMMAND(port, facts->command, low | second, value);
    else if (port->id == KILN_VGM_SEGAPCM) /* the only one with its low byte first */
        KILN_VGM_COMMAND(port, facts->command, low, high | second, value);
    else
        KILN_VGM_COMMAND(port, facts->command, high | second, low, value);
}

static void put_32(KilnVgmPort *port, size_t value)
{
    KILN_VGM_COMMAND(port, (uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16),
                     (uint8_t)(value >> 24));
}

static void begin_block(KilnVgmPort *port, uint8_t type, size_t size)
{
    KILN_VGM_COMMAND(port, DATA_BLOCK, 0x66, type);
    put_32(port, size | (size_t)port->second << 31);
}

void kiln_vgm_rom(KilnVgmPort *port, uint8_t type, uint32_t capacity, const uint8_t *data,
                  size_t size)
{
    if (size == 0)
        return;
    begin_block(port, type, size + 8);
    put_32(port, capacity);
    put_32(port, 0);
    g_byte_array_append(port->out, data, (guint)size);
}

void kiln_vgm_ram(KilnVgmPort *port, uint8_t type, uint16_t address, const uint8_t *data,
                  size_t size)
{
    if (size == 0)
        return;
    begin_block(port, type, size + 2);
    KILN_VGM_COMMAND(port, (uint8_t)address, (uint8_t)(address >> 8));
    g_byte_array_append(port->out, data, (guint)size);
}
