#include "core/play/log/vgm-commands.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/chip/vgm.h"
#include "core/play/backstage.h"

#include <math.h>
#include <string.h>

enum { VERSION = 0x08, DATA_OFFSET = 0x34, VOLUME = 0x7C, EXTRA_OFFSET = 0xBC, YM2612_DAC = 0x2A };

struct KilnVgmCommands {
    KilnVgmPort ports[KILN_MAX_CHIPS];
    uint32_t count;
    uint8_t header[KILN_VGM_HEADER_SIZE];
};

static bool give_places(KilnVgmCommands *self, const KilnStage *stage, GError **error)
{
    uint8_t taken[KILN_VGM_IDS][2] = { 0 };

    for (self->count = 0; self->count < stage->chip_count; self->count++) {
        const KilnChipInfo *info = kiln_chip_info_find(stage->score->song->chips[self->count]->id);
        const KilnDevice *device = stage->devices[self->count];
        const KilnVgmChip *chip = info->vgm;

        if (!chip) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                        _("VGM files cannot hold this chip: %s"), info->name);
            return false;
        }

        const KilnVgmId id = chip->choose ? chip->choose(device) : chip->id;
        uint8_t *count = &taken[id][chip->add_on];

        self->ports[self->count] = (KilnVgmPort){
            device, id, *count > 0, (uint32_t)device->clock | chip->clock_flags, self->header,
        };
        *count = (uint8_t)(*count + (chip->clock_flags & KILN_VGM_PAIR ? 2 : 1));
        if (*count > (kiln_vgm_facts(id)->only_one ? 1 : 2)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                        _("VGM files cannot hold so many of this chip: %s"), info->name);
            return false;
        }
    }
    return true;
}

bool kiln_vgm_check(const KilnSong *song, GError **error)
{
    kiln_auto(KilnSong) bare = kiln_song_draft(song);

    KILN_TAKE(&bare->samples, NULL); /* slow to code, and no part of which chips there are */

    kiln_auto(const KilnScore) score = kiln_score_new(bare, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, KILN_VGM_RATE);
    KilnVgmCommands commands;

    return give_places(&commands, kiln_player_stage(player), error);
}

static void set_32(uint8_t *at, uint32_t value)
{
    for (uint32_t i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> 8 * i);
}

static void put_level(GByteArray *list, const KilnVgmPort *port, uint32_t part, double level)
{
    const KilnChip *chip = port->device->score->song->chips[port->device->chip];
    const uint32_t share = (uint32_t)fmin(fabs(chip->volume * level), 0x7FFF);
    const uint8_t entry[] = { (uint8_t)(port->id | part << 7), port->second, (uint8_t)share,
                              (uint8_t)(share >> 8 | 0x80) };

    g_byte_array_append(list, entry, sizeof entry);
}

static void put_clock(GByteArray *list, const KilnVgmPort *port)
{
    uint8_t entry[5] = { (uint8_t)port->id };

    set_32(entry + 1, port->clock & ~KILN_VGM_PAIR);
    g_byte_array_append(list, entry, sizeof entry);
}

/* The header has one clock for both chips of a pair. The extra header has the second's own. */
static void put_extra_header(KilnVgmCommands *self, GByteArray *out)
{
    g_autoptr(GByteArray) clocks = g_byte_array_new(), levels = g_byte_array_new();
    uint32_t first_clocks[KILN_VGM_IDS] = { 0 };
    uint8_t start[12] = { sizeof start }, counts[2] = { 0 };

    for (const KilnVgmPort *port = self->ports; port < self->ports + self->count; port++) {
        const KilnVgmFacts *facts = kiln_vgm_facts(port->id);
        uint32_t *clock = &first_clocks[port->id];

        if (port->second && (port->clock ^ *clock) & (KILN_VGM_PAIR - 1))
            put_clock(clocks, port);
        *clock |= port->second ? KILN_VGM_PAIR
                  : *clock     ? port->clock & KILN_VGM_VARIANT
                               : port->clock;
        set_32(self->header + facts->clock_offset, *clock);
        if (!port->device->info->vgm->add_on)
            put_level(levels, port, 0, facts->level);
        if (facts->ssg)
            put_level(levels, port, 1, facts->ssg * 25.6);
    }
    counts[0] = (uint8_t)(clocks->len / 5);
    counts[1] = (uint8_t)(levels->len / 4);
    set_32(start + 4, 8);
    set_32(start + 8, 5 + clocks->len);
    g_byte_array_append(out, start, sizeof start);
    g_byte_array_append(out, &counts[0], 1);
    g_byte_array_append(out, clocks->data, clocks->len);
    g_byte_array_append(out, &counts[1], 1);
    g_byte_array_append(out, levels->data, levels->len);
}

KilnVgmCommands *kiln_vgm_commands_new(const KilnWriteLog *log, GByteArray *out)
{
    const KilnStage *stage = kiln_player_stage(log->player);
    KilnVgmCommands *self = g_new0(KilnVgmCommands, 1);
    g_autoptr(GByteArray) memory = g_byte_array_new();
    uint32_t version = 0x171;

    give_places(self, stage, NULL);
    /* Backward, so that the first chip of a pair decides the fields that they share. */
    for (uint32_t i = self->count; i-- > 0;) {
        KilnVgmPort *port = &self->ports[i];

        port->out = memory;
        if (port->device->info->vgm->begin)
            port->device->info->vgm->begin(port);
        port->out = out;
        version = port->id >= KILN_VGM_MIKEY ? 0x172 : version;
    }
    g_byte_array_set_size(out, KILN_VGM_HEADER_SIZE);
    put_extra_header(self, out);
    memcpy(self->header, (const uint8_t[]){ 'V', 'g', 'm', ' ' }, 4);
    set_32(self->header + VERSION, version);
    set_32(self->header + DATA_OFFSET, out->len - DATA_OFFSET);
    set_32(self->header + EXTRA_OFFSET, KILN_VGM_HEADER_SIZE - EXTRA_OFFSET);
    self->header[VOLUME] =
        (uint8_t)(int32_t)fminf(fmaxf(roundf(32 * log2f(stage->score->song->volume)), -63), 192);
    memcpy(out->data, self->header, sizeof self->header);
    g_byte_array_append(out, memory->data, memory->len);
    return self;
}

void kiln_vgm_commands_put(KilnVgmCommands *commands, const KilnLoggedWrite *write)
{
    KilnVgmPort *port = &commands->ports[write->chip];
    const KilnVgmChip *chip = port->device->info->vgm;

    (chip->write ? chip->write : kiln_vgm_register)(port, write->address, write->value);
}

bool kiln_vgm_commands_is_dac(const KilnVgmCommands *commands, const KilnLoggedWrite *write)
{
    const KilnVgmPort *port = &commands->ports[write->chip];

    return port->id == KILN_VGM_YM2612 && !port->second && write->address == YM2612_DAC;
}
