/* WAVE blocks. */
#include "core/format/furnace/blocks.h"

#include "core/base/i18n.h"

KilnWavetable *kiln_fur_read_wavetable(KilnReader *in)
{
    KilnWavetable *wave = kiln_wavetable_new(1, 0);

    kiln_fur_open_block(in, "WAVE");
    kiln_fur_read_text(in, &wave->name);

    const uint32_t length =
        kiln_reader_check(in, _("the length"), kiln_read_u32(in), 0, KILN_MAX_WAVE_STEPS);

    kiln_read_u32(in); /* the lowest level, which is always 0 */

    const int32_t top = kiln_read_signed(in, 4);

    wave->top = CLAMP(top, 0, UINT8_MAX);
    wave->length = (uint16_t)MAX(length, 1);
    wave->was_empty = length == 0;
    for (uint32_t step = 0; step < length; step++)
        wave->levels[step] = kiln_read_signed(in, 4);
    return wave;
}

void kiln_fur_read_wavetables(KilnReader *in, KilnFurOffsets offsets, KilnSong *song)
{
    kiln_list_resize(&song->wavetables, offsets.count);
    for (uint32_t i = 0; i < offsets.count && !in->error; i++) {
        kiln_reader_enter(in, _("wavetable %02X"), i);
        kiln_reader_seek(in, kiln_fur_offset(offsets, i));
        kiln_list_set(&song->wavetables, i, kiln_fur_read_wavetable(in));
    }
}

void kiln_fur_write_wavetable(GByteArray *out, const KilnWavetable *wave)
{
    const KilnChunk block = kiln_fur_begin_block(out, "WAVE");
    const bool empty = wave->was_empty && wave->length == 1 && wave->levels[0] == 0;
    const uint32_t length = empty ? 0 : wave->length;

    kiln_put_text(out, wave->name);
    kiln_put_u32(out, length);
    kiln_put_u32(out, 0);
    kiln_put_u32(out, wave->top);
    for (uint32_t step = 0; step < length; step++)
        kiln_put_u32(out, wave->levels[step]);
    kiln_end_chunk(out, block);
}
