/* The 32-bit words that held a chip's flags before format 119. */
#include "core/format/furnace/chip-sets.h"
#include "core/format/furnace/chips.h"
#include "core/song/chip-flags.h"

typedef enum {
    NUMBER,
    NUMBER_IF_SET, /* 0 gives no key */
    SWITCH,        /* likewise */
    LESS_ONE,
} Kind;

typedef struct {
    const char *chips, *key;
    uint32_t mask; /* the value's bits, which need not be neighbours */
    uint32_t max;  /* a larger value gives no key */
    Kind kind;
} Bits;

#define CLOCK "clockSel"
#define TYPE "chipType"

static const Bits layout[] = {
    { NES VRC6 FDS MMC5 SAA1099 OPZ, CLOCK, UINT32_MAX, 2, NUMBER },
    { MSM6258, CLOCK, UINT32_MAX, 3, NUMBER },
    { YM2610, CLOCK, 0xFF, 1, NUMBER },
    { YM2151 OPL4, CLOCK, 0xFF, 2, NUMBER },
    { OPL3, CLOCK, 0xFF, 4, NUMBER },
    { OPL_AND_OPL2 Y8950 YMZ280B, CLOCK, 0xFF, 5, NUMBER },
    { X1_010, CLOCK, 0x0F, 1, NUMBER },
    { C64 NAMCO163 RF5C68, CLOCK, 0x0F, 2, NUMBER },
    { OPLL VRC7, CLOCK, 0x0F, 3, NUMBER },
    { AY8930, CLOCK, 0x0F, 12, NUMBER },
    { AY8910, CLOCK, 0x0F, 14, NUMBER },
    { YM2608, CLOCK, 0x1F, 1, NUMBER },
    { YM2203, CLOCK, 0x1F, 5, NUMBER },
    { SCC, CLOCK, 0x3F, 3, NUMBER },
    { MSM6295, CLOCK, 0x3F, 14, NUMBER },
    { PC_ENGINE TIA VIC20 ZX_BEEPER SOUND_UNIT, CLOCK, 1, 1, NUMBER },
    { AMIGA, CLOCK, 1, 1, NUMBER_IF_SET },
    { SN76489, CLOCK, 0xFF03, 6, NUMBER },
    { YM2612, CLOCK, 0x7FFFFFFF, 4, NUMBER },

    { SN76489, TYPE, 0xCC, 9, NUMBER },
    { GAME_BOY, TYPE, 0x03, 3, NUMBER },
    { PC_ENGINE, TYPE, 0x04, 1, NUMBER },
    { AY8910, TYPE, 0x30, 3, NUMBER },
    { AMIGA, TYPE, 0x02, 1, NUMBER_IF_SET },
    { RF5C68, TYPE, 0xFFFFFFF0, 1, NUMBER },

    { SN76489, "noPhaseReset", 0x10, 1, SWITCH },
    { GAME_BOY PC_ENGINE, "noAntiClick", 0x08, 1, SWITCH },
    { AY8910 AY8930, "stereo", 0x40, 1, SWITCH },
    { AY8910 AY8930, "halfClock", 0x80, 1, SWITCH },
    { AY8910 AY8930, "stereoSep", 0xFF00, 255, NUMBER },
    { AMIGA, "bypassLimits", 0x04, 1, SWITCH },
    { AMIGA, "stereoSep", 0x7F00, 127, NUMBER },
    { YM2612, "ladderEffect", 0x80000000, 1, SWITCH },
    { YM2203 YM2608, "prescale", 0x60, 2, NUMBER },
    { TIA, "mixingType", 0x06, 2, NUMBER },
    { SNES, "volScaleL", 0x7F, 127, NUMBER },
    { SNES, "volScaleR", 0x7F00, 127, NUMBER },
    { PC_SPEAKER, "speakerType", 0x03, 3, NUMBER },
    { OPLL, "patchSet", 0xFFFFFFF0, 3, NUMBER },
    { NAMCO163, "channels", 0x70, 7, NUMBER },
    { NAMCO163, "multiplex", 0x80, 1, SWITCH },
    { MSM6295, "rateSel", 0x80, 1, SWITCH },
    { X1_010, "stereo", 0x10, 1, SWITCH },
    { SOUND_UNIT, "echo", 0x04, 1, SWITCH },
    { SOUND_UNIT, "swapEcho", 0x08, 1, SWITCH },
    { SOUND_UNIT, "sampleMemSize", 0x10, 1, NUMBER },
    { SOUND_UNIT, "pdm", 0x20, 1, SWITCH },
    { SOUND_UNIT, "echoDelay", 0x3F00, 63, NUMBER },
    { SOUND_UNIT, "echoFeedback", 0x0F0000, 15, NUMBER },
    { SOUND_UNIT, "echoResolution", 0xF00000, 15, NUMBER },
    { SOUND_UNIT, "echoVol", 0xFF000000, 255, NUMBER },
    { PCM_DAC, "rate", 0xFFFF, 65535, LESS_ONE },
    { PCM_DAC, "outDepth", 0x0F0000, 15, NUMBER },
    { PCM_DAC, "stereo", 0x100000, 1, SWITCH },
    { QSOUND, "echoDelay", 0x0FFF, 4095, NUMBER },
    { QSOUND, "echoFeedback", 0x0FF000, 255, NUMBER },
};

/* What a word of 0 stands for: 44100 Hz in 16-bit stereo on the DAC, and itself elsewhere. */
static uint32_t usual_word(const KilnChip *chip)
{
    return kiln_fur_chip_in(chip, PCM_DAC) ? 0x1F0000 + 44100 - 1 : 0;
}

static uint32_t gather(uint32_t word, uint32_t mask)
{
    uint32_t value = 0;

    for (uint32_t bit = 1U << 31; bit; bit >>= 1)
        if (mask & bit)
            value = value << 1 | ((word & bit) != 0);
    return value;
}

static uint32_t scatter(uint32_t value, uint32_t mask)
{
    uint32_t word = 0;

    for (uint32_t bit = 1; bit; bit <<= 1)
        if (mask & bit) {
            word |= value & 1 ? bit : 0;
            value >>= 1;
        }
    return word;
}

void kiln_fur_set_flag_word(KilnChip *chip, uint32_t word)
{
    for (const Bits *bits = layout; bits < layout + G_N_ELEMENTS(layout); bits++) {
        const uint32_t value = gather(word ? word : usual_word(chip), bits->mask);
        const bool implied = value == 0 && (bits->kind == NUMBER_IF_SET || bits->kind == SWITCH);

        if (!kiln_fur_chip_in(chip, bits->chips) || value > bits->max || implied)
            continue;
        if (bits->kind == SWITCH)
            kiln_chip_set_switch(chip, bits->key, true);
        else
            kiln_chip_set_flag(chip, bits->key, (int32_t)value + (bits->kind == LESS_ONE));
    }
}

uint32_t kiln_fur_flag_word(const KilnChip *chip)
{
    uint32_t word = usual_word(chip);

    for (const Bits *bits = layout; bits < layout + G_N_ELEMENTS(layout); bits++) {
        const uint32_t value =
            (uint32_t)kiln_chip_get_flag(chip, bits->key, -1) - (bits->kind == LESS_ONE);

        if (kiln_fur_chip_in(chip, bits->chips) && value <= bits->max)
            word = (word & ~bits->mask) | scatter(value, bits->mask);
    }
    return word;
}
