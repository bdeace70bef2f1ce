/* ZSM files, revision 1: the Commander X16's register log, which counts time in ticks. */
#include "core/export/format.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/export/zsm-pcm.h"
#include "core/format/writer.h"
#include "core/play/log/write-log.h"
#include "core/song/chip-flags.h"

#include <math.h>

enum { RATE = 44100, YM2151 = 0x82, VERA = 0xAC, LARGEST = 1 << 24 };
enum { LOOP_OFFSET = 3, PCM_OFFSET = 6 };
enum {
    EXTENSION = 0x40,
    FM_WRITES = 0x40,
    END = 0x80,
    DELAY = 0x80,
    MOST_PAIRS = 63,
    LONGEST_DELAY = 127
};
enum { PCM_EVENT = 0x02, SYNC_EVENT = 0x82, PLAY_SAMPLE = 2 };
/* The registers that matter here. */
enum { FM_KEYS = 0x08, FM_CHANNELS = 0x20 };
enum { PSG_LEVEL = 2, PCM_CONTROL = 0x40, PCM_RATE, PCM_DATA, SYNC, PCM_RESET = 0x80 };

typedef struct {
    const KilnSong *song;
    const KilnLoggedWrite *writes;
    uint32_t count, tick_rate;
    uint32_t fm_mask, psg_mask; /* the channels that sound; a game keeps the others for itself */

    GByteArray *out;
    uint32_t tick;
    size_t open_fm; /* where the last command is, if it can take another FM write */
    GPtrArray *samples;
} Stream;

bool kiln_export_check_zsm(const KilnSong *song, GError **error)
{
    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        const KilnChip *chip = song->chips[i];

        if ((chip->id == YM2151 || chip->id == VERA) &&
            (i == 0 || (i == 1 && chip->id != song->chips[0]->id)) &&
            kiln_chip_get_flag(chip, "clockSel", 0) == 0 &&
            kiln_chip_get_flag(chip, "customClock", 0) == 0)
            continue;
        g_set_error(
            error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
            _("ZSM files hold one VERA and one YM2151 at their usual clocks, and not this: %s"),
            kiln_chip_info_find(chip->id)->name);
        return false;
    }
    return true;
}

static bool is_fm(const Stream *stream, const KilnLoggedWrite *write)
{
    return stream->song->chips[write->chip]->id == YM2151;
}

static void find_channels(Stream *stream)
{
    for (const KilnLoggedWrite *write = stream->writes; write < stream->writes + stream->count;
         write++) {
        if (is_fm(stream, write))
            stream->fm_mask |= (uint32_t)(write->address == FM_KEYS && write->value & 0x78)
                               << (write->value & 7);
        else if (write->address < PCM_CONTROL && write->address % 4 == PSG_LEVEL &&
                 write->value & 63)
            stream->psg_mask |= 1U << write->address / 4;
    }
}

static void wait_until(Stream *stream, uint32_t frame)
{
    /* A tick's first frame may be rounded down. */
    const uint32_t tick = (uint32_t)((frame + UINT64_C(1)) * stream->tick_rate / RATE);

    while (stream->tick < tick) {
        const uint32_t length = MIN(tick - stream->tick, (uint32_t)LONGEST_DELAY);

        kiln_put_u8(stream->out, DELAY + length);
        stream->tick += length;
        stream->open_fm = 0;
    }
}

static void put_fm(Stream *stream, const KilnLoggedWrite *write)
{
    const uint32_t channel = (write->address == FM_KEYS ? write->value : write->address) & 7U;
    const bool for_all = write->address < FM_CHANNELS && write->address != FM_KEYS;

    if (for_all ? !stream->fm_mask : !(stream->fm_mask >> channel & 1))
        return;
    wait_until(stream, write->frame);
    if (!stream->open_fm || stream->out->data[stream->open_fm] == FM_WRITES + MOST_PAIRS) {
        stream->open_fm = stream->out->len;
        kiln_put_u8(stream->out, FM_WRITES);
    }
    stream->out->data[stream->open_fm]++;
    kiln_put_u8(stream->out, write->address);
    kiln_put_u8(stream->out, write->value);
}

static void put_event(Stream *stream, uint8_t kind, uint32_t first, uint32_t second)
{
    kiln_put_bytes(stream->out,
                   (const uint8_t[]){ EXTENSION, kind, (uint8_t)first, (uint8_t)second }, 4);
}

/* A note's frames are those from the write that resets the queue up to the next such write. */
static void start_sample(Stream *stream, const KilnLoggedWrite *reset)
{
    g_autoptr(GByteArray) played = g_byte_array_new();
    uint8_t heard = 0;

    for (const KilnLoggedWrite *write = reset + 1; write < stream->writes + stream->count;
         write++) {
        if (write->chip != reset->chip)
            continue;
        if (write->address == PCM_CONTROL && write->value & PCM_RESET)
            break;
        if (write->address == PCM_DATA) {
            kiln_put_u8(played, write->value);
            heard |= write->value;
        }
    }
    if (heard)
        put_event(stream, PCM_EVENT, PLAY_SAMPLE,
                  kiln_zsm_samples_add(stream->samples,
                                       reset->value & (KILN_ZSM_STEREO | KILN_ZSM_WIDE), played));
}

static void put_vera(Stream *stream, const KilnLoggedWrite *write)
{
    if (write->address == PCM_DATA ||
        (write->address < PCM_CONTROL && !(stream->psg_mask >> write->address / 4 & 1)))
        return;
    wait_until(stream, write->frame);
    stream->open_fm = 0;
    if (write->address < PCM_CONTROL) {
        kiln_put_u8(stream->out, write->address);
        kiln_put_u8(stream->out, write->value);
    } else if (write->address == SYNC) {
        put_event(stream, SYNC_EVENT, 0, write->value);
    } else if (write->address == PCM_RATE) {
        put_event(stream, PCM_EVENT, 1, write->value);
    } else {
        put_event(stream, PCM_EVENT, 0, write->value & (PCM_RESET | 15));
        if (write->value & PCM_RESET)
            start_sample(stream, write);
    }
}

static void put_stream(Stream *stream, const KilnWriteLog *log)
{
    GByteArray *out = stream->out;

    kiln_put_tag(out, "zm\1");
    kiln_put_zeros(out, 6);
    kiln_put_u8(out, stream->fm_mask);
    kiln_put_u16(out, stream->psg_mask);
    kiln_put_u16(out, stream->tick_rate);
    kiln_put_zeros(out, 2);
    for (uint32_t i = 0; i <= stream->count; i++) {
        if (log->loops && i == log->loop_write) {
            wait_until(stream, log->loop_frame);
            stream->open_fm = 0;
            kiln_patch_number(out, LOOP_OFFSET, 3, out->len);
        }
        if (i < stream->count)
            (is_fm(stream, &stream->writes[i]) ? put_fm : put_vera)(stream, &stream->writes[i]);
    }
    wait_until(stream, log->frames);
    kiln_put_u8(out, END);
}

GBytes *kiln_export_zsm(const KilnSong *song, const KilnRenderOptions *options, GError **error)
{
    const KilnLogOptions wanted = { options->subsong, RATE, options->limit, options->progress,
                                    options->data };
    g_autoptr(KilnWriteLog) log = kiln_write_log_new(song, &wanted, error);
    g_autoptr(GPtrArray) samples = kiln_zsm_samples_new();
    g_autoptr(GByteArray) out = g_byte_array_new();

    if (!log)
        return NULL;

    Stream stream = { song,
                      (const KilnLoggedWrite *)(void *)log->writes->data,
                      log->writes->len,
                      (uint32_t)CLAMP(lroundf(song->subsongs[options->subsong]->tick_rate), 1,
                                      UINT16_MAX),
                      .out = out,
                      .samples = samples };

    find_channels(&stream);
    put_stream(&stream, log);
    if (samples->len > 0) {
        kiln_patch_number(out, PCM_OFFSET, 3, out->len);
        kiln_zsm_samples_put(samples, out);
    }
    if (samples->len <= KILN_ZSM_MOST_SAMPLES && out->len < LARGEST)
        return g_byte_array_free_to_bytes(g_steal_pointer(&out));
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                        _("A ZSM file holds 256 samples and 16 MiB at the most"));
    return NULL;
}
