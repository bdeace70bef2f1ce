#include "core/format/furnace/chips.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/furnace/chip-sets.h"
#include "core/song/chip-flags.h"

#include <math.h>

enum { UNITY_VOLUME = 64, FULL_PAN = 127, SINCE_OWN_TYPES = 117 };

/* Ids that stood for two chips. */
static const struct {
    uint8_t id, first, second;
    float second_volume;
} compounds[] = {
    { 0x02, 0x83, 0x03, 0.375F }, { 0x42, 0xA0, 0x03, 0.375F }, { 0x08, 0x82, 0xA9, 1 },
    { 0x43, 0x03, 0x89, 1 },      { 0x46, 0x06, 0x9D, 1 },
};

/* Chips that became louder, so that the volumes of earlier songs are divided. */
static const struct {
    uint8_t below;
    const char *chips;
    double divisor;
} louder[] = {
    { 59, NES, 4 },
    { 137, YM2612 YM2612_CSM, 2 },
    { 137, SN76489 T6W28 OPLL, 1.5 },
    { 137, X1_010, 4 },
};

enum { OFF = -2, ON = -1 };

/* The flags that bring back a behaviour. Of two rows for one key, the later wins. */
typedef struct {
    uint32_t below;
    int32_t value;
    const char *chips, *key;
    const char *unless[2]; /* keys that show that the song has chosen already */
} OldBehaviour;

static const OldBehaviour old_behaviours[] = {
    { 244, OFF, NAMCO163, "posLatch", { NULL } },
    { 242, 7, OPL4, "fmMixL", { NULL } },
    { 242, 7, OPL4, "fmMixR", { NULL } },
    { 242, 7, OPL4, "pcmMixL", { NULL } },
    { 242, 7, OPL4, "pcmMixR", { NULL } },
    { 231, 0, YM2612 YM2612_CSM, "chipType", { "chipType", "ladderEffect" } },
    { 229, 2, VERA, "chipType", { NULL } },
    { 223, ON, Y8950, "compatYPitch", { NULL } },
    { 220, OFF, SNES, "antiClick", { NULL } },
    { 217, 1, VERA, "chipType", { NULL } },
    { 213, 0, VERA, "chipType", { NULL } },
    { 213, ON, TIA, "oldPitch", { NULL } },
    { 195, ON, C64, "macroRace", { NULL } },
    { 194, OFF, OPLL, "fixedAll", { "fixedAll" } },
    { 187, 1, C64, "initResetTime", { NULL } },
    { 187, ON, C64, "multiplyRel", { NULL } },
    { 186, ON, C64, "no1EUpdate", { NULL } },
    { 176, ON, YM2151 OPZ, "brokenPitch", { NULL } },
    { 165, ON, NAMCO163, "lenCompensate", { NULL } },
    { 160, OFF, C64, "keyPriority", { NULL } },
    { 154, OFF, NES, "dpcmMode", { NULL } },
    { 153, ON, SEGAPCM, "oldSlides", { NULL } },
    { 145, OFF, NAMCO_C30, "newNoise", { NULL } },
    { 134, ON, OPL3, "compatPan", { NULL } },
    { 133, ON, EXTENDED_OPN, "fbAllOps", { NULL } },
    { 128, ON, SN76489 T6W28, "noEasyNoise", { NULL } },
    { 125, ON, EXTENDED_OPN, "noExtMacros", { NULL } },
};

/* An instrument changes type if its song has more chips of the new kind than of the old. */
static const struct {
    uint16_t old_type, new_type;
    const char *old_chips, *new_chips;
} shared_types[] = {
    { KILN_TYPE_OPN, KILN_TYPE_OPM, YM2612 YM2203 YM2608 YM2610, YM2151 OPZ },
    { KILN_TYPE_SN76489, KILN_TYPE_NES, SN76489, NES MMC5 },
};

KilnChip *kiln_fur_add_chip(KilnReader *in, KilnSong *song, uint16_t id)
{
    const KilnChipInfo *info = id == KILN_MIXER_ID ? NULL : kiln_chip_info_find(id);

    kiln_reader_check(in, _("the number of chips"), kiln_count(song->chips) + 1, 1, KILN_MAX_CHIPS);
    if (!info && !in->error)
        g_set_error(&in->error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                    _("The song uses a chip with the id %02X, which Kiln does not know"), id);
    if (in->error)
        return NULL;

    KilnChip *chip = kiln_chip_new(info);

    kiln_list_append(&song->chips, chip);
    return chip;
}

static void add_at_levels(KilnReader *in, KilnSong *song, uint8_t id, float volume, int8_t pan)
{
    KilnChip *chip = kiln_fur_add_chip(in, song, id);

    if (chip) {
        chip->volume = volume / UNITY_VOLUME;
        chip->pan = (float)pan / FULL_PAN;
    }
}

void kiln_fur_add_old_chip(KilnReader *in, KilnSong *song, uint8_t id, int8_t volume, int8_t pan)
{
    for (size_t i = 0; i < G_N_ELEMENTS(compounds); i++)
        if (compounds[i].id == id) {
            add_at_levels(in, song, compounds[i].first, volume, pan);
            add_at_levels(in, song, compounds[i].second, (float)volume * compounds[i].second_volume,
                          pan);
            return;
        }
    add_at_levels(in, song, id, volume, pan);
}

static double volume_divisor(const KilnChip *chip, uint32_t version)
{
    for (size_t i = 0; i < G_N_ELEMENTS(louder); i++)
        if (version < louder[i].below && kiln_fur_chip_in(chip, louder[i].chips))
            return louder[i].divisor;
    return 1;
}

static int8_t to_byte(double value)
{
    return (int8_t)lrint(CLAMP(value, INT8_MIN, INT8_MAX));
}

int8_t kiln_fur_old_volume(uint32_t version, const KilnChip *chip)
{
    return to_byte(chip->volume * volume_divisor(chip, version) * UNITY_VOLUME);
}

int8_t kiln_fur_old_pan(const KilnChip *chip)
{
    return to_byte((double)chip->pan * FULL_PAN);
}

static void restore(KilnChip *chip, const OldBehaviour *old)
{
    for (size_t i = 0; i < G_N_ELEMENTS(old->unless); i++)
        if (old->unless[i] && kiln_chip_has_flag(chip, old->unless[i]))
            return;
    if (old->value == ON || old->value == OFF)
        kiln_chip_set_switch(chip, old->key, old->value == ON);
    else
        kiln_chip_set_flag(chip, old->key, old->value);
}

void kiln_fur_upgrade_chips(KilnSong *song, uint32_t from, uint32_t to)
{
    for (uint32_t index = 0; index < kiln_count(song->chips); index++) {
        KilnChip *chip = kiln_song_own_chip(song, index);

        chip->volume = (float)(chip->volume / volume_divisor(chip, from));
        for (size_t i = 0; i < G_N_ELEMENTS(old_behaviours); i++) {
            const OldBehaviour *old = &old_behaviours[i];

            if (from < old->below && to >= old->below && kiln_fur_chip_in(chip, old->chips))
                restore(chip, old);
        }
    }
}

static uint32_t count_chips(const KilnSong *song, const char *set)
{
    uint32_t count = 0;

    for (uint32_t i = 0; i < kiln_count(song->chips); i++)
        count += kiln_fur_chip_in(song->chips[i], set);
    return count;
}

void kiln_fur_upgrade_instrument_types(KilnSong *song, uint32_t from)
{
    for (size_t i = 0; from < SINCE_OWN_TYPES && i < G_N_ELEMENTS(shared_types); i++) {
        if (count_chips(song, shared_types[i].new_chips) <=
            count_chips(song, shared_types[i].old_chips))
            continue;
        for (uint32_t index = 0; index < kiln_count(song->instruments); index++)
            if (song->instruments[index]->type == shared_types[i].old_type)
                kiln_song_own_instrument(song, index)->type = shared_types[i].new_type;
    }
}
