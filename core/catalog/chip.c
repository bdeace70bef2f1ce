#include "core/catalog/chip.h"

#include "core/base/i18n.h"
#include "core/catalog/funktracker.h"

const KilnChipInfo *kiln_chip_info_find(uint16_t id)
{
    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        if (kiln_chip_info_at(i)->id == id)
            return kiln_chip_info_at(i);
    return id == KILN_MIXER_ID ? &kiln_fnk_mixer : NULL;
}

uint32_t kiln_chip_info_channel_count(const KilnChipInfo *chip)
{
    uint32_t count = 0;

    for (size_t i = 0; i < chip->channels.count; i++)
        count += chip->channels.rows[i].count;
    return count;
}

/* Finds a channel's group and turns *channel into its place within it. */
static const KilnChannelGroup *find_group(const KilnChipInfo *chip, uint32_t *channel)
{
    const KilnChannelGroup *group = chip->channels.rows;
    const KilnChannelGroup *last = group + chip->channels.count - 1;

    for (; group < last && *channel >= group->count; group++)
        *channel -= group->count;
    return group;
}

const KilnChannelGroup *kiln_chip_info_group(const KilnChipInfo *chip, uint32_t channel)
{
    return find_group(chip, &channel);
}

char *kiln_chip_info_channel_name(const KilnChipInfo *chip, uint32_t channel)
{
    const KilnChannelGroup *group = find_group(chip, &channel);

    if (group->first_number == 0 && channel == 0)
        return g_strdup(_(group->name));
    return g_strdup_printf("%s %u", _(group->name), MAX(group->first_number, 1U) + channel);
}

const KilnEffect *kiln_chip_info_effect(const KilnChipInfo *chip, uint32_t channel, uint8_t code)
{
    const KilnEffect *own = kiln_effects_find(kiln_chip_info_group(chip, channel)->effects, code);

    return own ? own : kiln_effects_find(chip->effects, code);
}
