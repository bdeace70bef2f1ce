#include "core/format/funktracker/layout.h"

#include "core/base/i18n.h"
#include "core/format/funktracker/funktracker.h"
#include "core/format/reader.h"

#include <string.h>

const char kiln_fnk_revision_tags[KILN_FNK_R1_FIXED + 1][3] = {
    [KILN_FNK_R2] = "F2",
    [KILN_FNK_R1] = "Fv",
    [KILN_FNK_R1_FIXED] = "Fk",
};

KilnFnkSlot kiln_fnk_unpack_slot(const uint8_t bytes[KILN_FNK_SLOT_SIZE])
{
    return (KilnFnkSlot){ bytes[0] >> 2, (uint8_t)((bytes[0] & 3) << 4 | bytes[1] >> 4),
                          bytes[1] & 15, bytes[2] };
}

void kiln_fnk_pack_slot(KilnFnkSlot slot, uint8_t bytes[KILN_FNK_SLOT_SIZE])
{
    bytes[0] = (uint8_t)(slot.note << 2 | slot.sample >> 4);
    bytes[1] = (uint8_t)(slot.sample << 4 | slot.command);
    bytes[2] = slot.value;
}

size_t kiln_fnk_idle_offset(uint32_t pattern, uint32_t row)
{
    return ((size_t)pattern * KILN_FNK_ROWS + row) * KILN_FNK_SLOT_SIZE;
}

uint8_t kiln_fnk_mode_bpm(uint8_t mode)
{
    const int32_t distance = mode >> 1 & 63;

    return (uint8_t)(KILN_FNK_USUAL_BPM + (mode & 0x80 ? -distance : distance));
}

uint8_t kiln_fnk_mode_depth(uint8_t mode)
{
    return mode & 1 ? KILN_CODEC_16_BIT : KILN_CODEC_8_BIT;
}

char *kiln_fnk_stored_name(const KilnFnkRecord *record)
{
    size_t length = strnlen((const char *)record->stored_name, sizeof record->stored_name);

    while (length > 0 && record->stored_name[length - 1] == ' ')
        length--;
    return g_strndup((const char *)record->stored_name, length);
}

static bool probe(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, KILN_FNK_MAGIC);
}

const KilnFormat kiln_format_fnk = {
    .name = "fnk",
    .description = N_("Funktracker module"),
    .extension = "fnk",
    .other_extension = "funk",
    .content = KILN_CONTENT_SONG,
    .dialect = KILN_DIALECT_FUNKTRACKER,
    .probe = probe,
    .read = kiln_fnk_read,
    .write = kiln_fnk_write,
};
