/* VGM files: the chips' commands with waits between them, a loop point and tags. */
#include "core/export/format.h"

#include "core/export/dac-bank.h"
#include "core/format/writer.h"
#include "core/play/log/vgm-commands.h"

#include <gio/gio.h>

enum { RATE = 44100 };
enum {
    END_OFFSET = 0x04,
    TAGS_OFFSET = 0x14,
    FRAMES = 0x18,
    LOOP_OFFSET = 0x1C,
    LOOP_FRAMES = 0x20
};
enum {
    WAIT = 0x61,
    WAIT_60TH,
    WAIT_50TH,
    END = 0x66,
    DATA_BLOCK,
    SHORT_WAIT = 0x70,
    DAC_AND_WAIT = 0x80,
    DAC_SEEK = 0xE0,
};

typedef struct {
    GByteArray *out;
    uint32_t frame;
    size_t open_dac; /* where the last command is, if it is a DAC write that can take a wait */
    uint32_t bank_position;
} Stream;

static void wait_until(Stream *stream, uint32_t frame)
{
    GByteArray *out = stream->out;
    uint32_t left = frame - stream->frame;

    if (stream->open_dac) {
        out->data[stream->open_dac] |= (uint8_t)MIN(left, 15U);
        left -= MIN(left, 15U);
    }
    for (uint32_t length = 0; left > 0; left -= length) {
        length = MIN(left, (uint32_t)UINT16_MAX);
        if (length <= 16) {
            kiln_put_u8(out, SHORT_WAIT + length - 1);
        } else if (length == RATE / 60 || length == RATE / 50) {
            kiln_put_u8(out, length == RATE / 60 ? WAIT_60TH : WAIT_50TH);
        } else {
            kiln_put_u8(out, WAIT);
            kiln_put_u16(out, length);
        }
    }
    stream->frame = frame;
    stream->open_dac = 0;
}

static void put_dac(Stream *stream, uint32_t position)
{
    if (position != stream->bank_position) {
        kiln_put_u8(stream->out, DAC_SEEK);
        kiln_put_u32(stream->out, position);
    }
    stream->open_dac = stream->out->len;
    stream->bank_position = position + 1;
    kiln_put_u8(stream->out, DAC_AND_WAIT);
}

/* Returns where each of the DAC's writes lies in the block. */
static uint32_t *put_dac_block(GByteArray *out, const KilnWriteLog *log,
                               const KilnVgmCommands *commands)
{
    g_autoptr(GByteArray) levels = g_byte_array_new(), bank = g_byte_array_new();

    for (uint32_t i = 0; i < log->writes->len; i++) {
        const KilnLoggedWrite *write = &g_array_index(log->writes, KilnLoggedWrite, i);

        if (kiln_vgm_commands_is_dac(commands, write))
            kiln_put_u8(levels, write->value);
    }

    uint32_t *positions = kiln_dac_bank_fill(bank, levels->data, levels->len);

    if (bank->len > 0) {
        kiln_put_bytes(out, (const uint8_t[]){ DATA_BLOCK, END, 0 }, 3);
        kiln_put_u32(out, bank->len);
        kiln_put_bytes(out, bank->data, bank->len);
    }
    return positions;
}

static void put_commands(GByteArray *out, const KilnWriteLog *log)
{
    g_autoptr(KilnVgmCommands) commands = kiln_vgm_commands_new(log, out);
    g_autofree uint32_t *positions = put_dac_block(out, log, commands);
    Stream stream = { out, .bank_position = UINT32_MAX };

    for (uint32_t i = 0, dac_writes = 0;; i++) {
        if (log->loops && i == log->loop_write) {
            wait_until(&stream, log->loop_frame);
            stream.bank_position = UINT32_MAX;
            kiln_patch_number(out, LOOP_OFFSET, 4, out->len - LOOP_OFFSET);
            kiln_patch_number(out, LOOP_FRAMES, 4, log->frames - log->loop_frame);
        }
        if (i == log->writes->len)
            break;

        const KilnLoggedWrite *write = &g_array_index(log->writes, KilnLoggedWrite, i);

        wait_until(&stream, write->frame);
        if (kiln_vgm_commands_is_dac(commands, write))
            put_dac(&stream, positions[dac_writes++]);
        else
            kiln_vgm_commands_put(commands, write);
    }
    wait_until(&stream, log->frames);
    kiln_put_u8(out, END);
    kiln_patch_number(out, FRAMES, 4, log->frames);
}

static void put_tags(GByteArray *out, const KilnSong *song, uint32_t subsong)
{
    const char *const *texts = song->texts;
    const KilnTrackNames names = kiln_track_names(song, subsong);
    const char *const tags[] = {
        names.title,
        texts[KILN_TEXT_TITLE_JAPANESE],
        names.album,
        texts[KILN_TEXT_ALBUM_JAPANESE],
        texts[KILN_TEXT_SYSTEM],
        texts[KILN_TEXT_SYSTEM_JAPANESE],
        texts[KILN_TEXT_AUTHOR],
        texts[KILN_TEXT_AUTHOR_JAPANESE],
        "", /* the date */
        "Kiln",
        texts[KILN_TEXT_COMMENT],
    };

    kiln_patch_number(out, TAGS_OFFSET, 4, out->len - TAGS_OFFSET);
    kiln_put_tag(out, "Gd3 ");
    kiln_put_u32(out, 0x100);

    const KilnChunk chunk = kiln_begin_chunk(out, "", 4);

    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++)
        kiln_put_wide_text(out, tags[i]);
    kiln_end_chunk(out, chunk);
}

GBytes *kiln_export_vgm(const KilnSong *song, const KilnRenderOptions *options, GError **error)
{
    const KilnLogOptions wanted = { options->subsong, RATE, options->limit, options->progress,
                                    options->data };
    g_autoptr(KilnWriteLog) log = kiln_write_log_new(song, &wanted, error);

    if (!log)
        return NULL;

    GByteArray *out = g_byte_array_new();

    put_commands(out, log);
    put_tags(out, song, options->subsong);
    kiln_patch_number(out, END_OFFSET, 4, out->len - END_OFFSET);
    return g_byte_array_free_to_bytes(out);
}

GBytes *kiln_export_vgz(const KilnSong *song, const KilnRenderOptions *options, GError **error)
{
    g_autoptr(GBytes) plain = kiln_export_vgm(song, options, error);
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(gzip));

    if (!plain ||
        !g_output_stream_write_all(stream, g_bytes_get_data(plain, NULL), g_bytes_get_size(plain),
                                   NULL, NULL, error) ||
        !g_output_stream_close(stream, NULL, error))
        return NULL;
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}
