#include "core/format/furnace/blocks.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

KilnFurOffsets kiln_fur_read_offsets(KilnReader *in, uint32_t count)
{
    const uint8_t *entries =
        kiln_read_bytes(in, sizeof(uint32_t) * MIN(count, KILN_MAX_FILE_SIZE / 2));

    return (KilnFurOffsets){ entries, entries ? count : 0 };
}

uint32_t kiln_fur_offset(KilnFurOffsets offsets, uint32_t index)
{
    uint32_t offset = 0;

    if (index < offsets.count)
        memcpy(&offset, offsets.entries + index * sizeof offset, sizeof offset);
    return GUINT32_FROM_LE(offset);
}

void kiln_fur_point_here(GByteArray *out, size_t *slot)
{
    kiln_patch_number(out, *slot, sizeof(uint32_t), out->len);
    *slot += sizeof(uint32_t);
}

uint32_t kiln_fur_read_version(KilnReader *in)
{
    const uint32_t version = kiln_read_u16(in);

    if (version > KILN_FUR_NEWEST)
        g_set_error(&in->error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                    _("Furnace format %u is newer than this Kiln reads (up to %d)"), version,
                    KILN_FUR_NEWEST);
    return version;
}

uint32_t kiln_fur_open_block(KilnReader *in, const char *tag)
{
    if (!kiln_read_tag(in, tag) && kiln_reader_left(in) >= strlen(tag))
        kiln_reader_fail(in, _("no %s block begins here"), tag);
    return kiln_read_u32(in);
}

KilnChunk kiln_fur_begin_block(GByteArray *out, const char *tag)
{
    return kiln_begin_chunk(out, tag, sizeof(uint32_t));
}

void kiln_fur_read_text(KilnReader *in, const char **slot)
{
    kiln_text_set(slot, kiln_read_text(in));
}

uint32_t kiln_fur_max_assets(uint32_t version)
{
    return version >= KILN_FUR_MANY_ASSETS ? 32768 : 256;
}
