#include "core/catalog/wave-chips.h"

#include <glib.h>

static const KilnWaveChip chips[] = {
    { 0x04, 2, 32, 16, 0x10 },          /* Game Boy */
    { 0x05, 5, 32, 32, 0x10 },          /* PC Engine */
    { 0x8A, 15, 64, 64, 0x10, 0x15 },   /* Famicom Disk System */
    { 0x8C, 17, 0, 16, 0x10 },          /* Namco 163 */
    { 0xA1, 18, 32, 256, 0x10 },        /* SCC */
    { 0xB4, 18, 32, 256, 0x10 },        /* SCC+ */
    { 0xAD, 18, 32, 16, 0x10 },         /* Bubble System */
    { 0x96, 22, 32, 16, 0x10 },         /* WonderSwan */
    { 0x9C, 16, 32, 64, 0x10, 0x15 },   /* Virtual Boy */
    { 0xB9, 31, 32, 16, 0x10 },         /* Namco WSG */
    { 0xBA, 31, 32, 16, 0x10 },         /* Namco C15 */
    { 0xBB, 31, 32, 16, 0x10 },         /* Namco C30 */
    { 0xE4, 31, 32, 16, 0x10 },         /* Pole Position */
    { 0xC8, 48, 32, 16, 0x10 },         /* SM8521 */
    { 0xB0, 25, 128, 256, 0x10, 0x11 }, /* X1-010 */
    { 0x87, 29, 0, 16, 0x10 },          /* SNES */
    { 0x81, 4, 0, 256, 0x13 },          /* Amiga */
    { 0xD7, 60, 0, 256, 0x10 },         /* Game Boy Advance DMA */
    { 0xD8, 61, 0, 256, 0x10 },         /* Game Boy Advance MinMod */
    { 0xF5, 66, 256, 256 },             /* SID3 */
    { 0xC0, 4, 0, 256, 0x10 },          /* the generic DAC */
};

size_t kiln_wave_chip_count(void)
{
    return G_N_ELEMENTS(chips);
}

const KilnWaveChip *kiln_wave_chip_at(size_t index)
{
    return &chips[index];
}

const KilnWaveChip *kiln_wave_chip_find(uint16_t chip)
{
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++)
        if (chips[i].chip == chip)
            return &chips[i];
    return NULL;
}
