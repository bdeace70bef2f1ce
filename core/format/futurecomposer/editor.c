/* Writes the editor form. */
#include "core/format/futurecomposer/parts.h"
#include "core/format/writer.h"

void kiln_fc_put_streams(GByteArray *out, const KilnFcSong *fc)
{
    for (uint32_t stream = 0; stream < KILN_FC_STREAMS; stream++) {
        kiln_put_bytes(out, kiln_fc_stream(fc, stream),
                       kiln_value_size(kiln_fc_stream(fc, stream)));
        kiln_put_u8(out, KILN_FC_END);
    }
}

GByteArray *kiln_fc_write_editor(const KilnSong *song)
{
    const KilnFcSong *fc = kiln_fc(song);
    const uint32_t instruments =
        MAX(fc->instrument_count, kiln_fc_instruments_played(song, KILN_FC_INSTRUMENTS));
    GByteArray *out = g_byte_array_new();

    kiln_put_tag(out, KILN_FC_EDITOR_MAGIC);
    kiln_put_u8(out, fc->tempo);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        for (uint32_t position = 0; position < KILN_FC_LIST_SIZE; position++)
            kiln_put_u8(out, kiln_fc_list_byte(fc, 0, track, (uint8_t)position));
    kiln_put_bytes(out, fc->instruments, instruments * sizeof *fc->instruments);
    kiln_put_zeros(out, KILN_FC_EDITOR_STREAMS - out->len);
    kiln_fc_put_streams(out, fc);
    return out;
}
