#include "core/chip/sample/reader.h"

#include "core/dsp/bits.h"
#include "core/dsp/codecs.h"

#include <string.h>

static float byte_levels[KILN_FRAMES_C140 + 1][256];

/* A sign, a 4-bit mantissa and a 3-bit exponent. */
static int32_t c140_level(int32_t code)
{
    const int32_t exponent = code & 7, mantissa = 16 * (code >> 3 & 15);
    const int32_t segment = code & 0x80 ? (exponent ? -0x200 : -0x100) : (exponent ? 0x100 : 0);

    return (segment + mantissa) * (1 << MAX(exponent - 1, 0));
}

void kiln_reader_prepare(void)
{
    static gsize ready;

    if (!g_once_init_enter(&ready))
        return;
    for (int32_t code = 0; code < 256; code++) {
        int16_t c219;

        kiln_decode_c219(&(uint8_t){ (uint8_t)code }, 1, &c219);

        const int32_t levels[G_N_ELEMENTS(byte_levels)] = {
            [KILN_FRAMES_SIGNED] = 256 * kiln_sign_extend(code, 8),
            [KILN_FRAMES_UNSIGNED] = 256 * (code - 128),
            [KILN_FRAMES_7_BIT] = 512 * ((code & 127) - 64),
            [KILN_FRAMES_4_BIT] = 2048 * ((code & 15) - 8),
            [KILN_FRAMES_SIGN_MAGNITUDE] = (code & 0x80 ? 256 : -256) * (code & 127),
            [KILN_FRAMES_C219] = c219,
            [KILN_FRAMES_C140] = c140_level(code),
        };

        for (size_t format = 0; format < G_N_ELEMENTS(levels); format++)
            byte_levels[format][code] = (float)levels[format];
    }
    g_once_init_leave(&ready, 1);
}

void kiln_reader_start(KilnReader *reader)
{
    reader->playing = true;
    reader->decoded = reader->position;
    reader->adpcm_at_loop = reader->adpcm;
}

/* Fetchers give `count` frames from the position on, within one pass. */
typedef void Fetcher(KilnReader *reader, KilnRom rom, float *frames, uint32_t count);

/* `level` is an expression of `data`, which begins at the base, and of the frame's number `at`. */
#define PLAIN_FETCHER(name, frames_in_group, group_size, level)                                    \
    static void name(KilnReader *reader, KilnRom rom, float *frames, uint32_t count)               \
    {                                                                                              \
        const uint32_t size = rom.size - MIN(reader->base, rom.size), flip = reader->flip;         \
        const uint32_t limit = size / (group_size) * (frames_in_group);                            \
        const uint32_t stride = reader->backward ? UINT32_MAX : 1;                                 \
        const uint8_t *data = size ? rom.bytes + reader->base : NULL;                              \
        G_GNUC_UNUSED const float *table = byte_levels[MIN(reader->format, KILN_FRAMES_C140)];     \
        uint32_t position = (uint32_t)reader->position;                                            \
                                                                                                   \
        for (uint32_t i = 0; i < count; i++, position += stride) {                                 \
            const size_t at = position ^ flip;                                                     \
                                                                                                   \
            frames[i] = data && at < limit ? (float)(level) : 0;                                   \
        }                                                                                          \
    }

PLAIN_FETCHER(fetch_bytes, 1, 1, table[data[at]])
PLAIN_FETCHER(fetch_companded, 1, 2, table[data[2 * at + 1]])
PLAIN_FETCHER(fetch_low_first, 1, 2, (int16_t)(data[2 * at + 1] << 8 | data[2 * at]))
PLAIN_FETCHER(fetch_high_first, 1, 2, (int16_t)(data[2 * at] << 8 | data[2 * at + 1]))
PLAIN_FETCHER(fetch_packed, 2, 3,
              (int16_t)(data[at / 2 * 3 + at % 2 * 2] << 8 |
                        kiln_nibble(data + at / 2 * 3 + 1, ~at % 2) << 4))

static int32_t decode_code(KilnReader *reader, KilnRom rom, int32_t position)
{
    const uint32_t at = (uint32_t)position ^ reader->flip;
    const uint8_t byte = kiln_rom_byte(rom, reader->base + at / 2);

    if (position == reader->loop_start && !reader->backward)
        reader->adpcm_at_loop = reader->adpcm;
    return reader->step(&reader->adpcm, kiln_nibble(&byte, at % 2));
}

static void fetch_adpcm(KilnReader *reader, KilnRom rom, float *frames, uint32_t count)
{
    const int32_t stride = reader->backward ? -1 : 1;

    if (reader->backward ? reader->position > reader->decoded
                         : reader->position < reader->decoded) {
        reader->adpcm = reader->adpcm_at_loop;
        reader->decoded = reader->backward ? reader->loop_end - 1 : reader->loop_start;
    }
    for (; (reader->position - reader->decoded) * stride > 0; reader->decoded += stride)
        decode_code(reader, rom, reader->decoded);
    for (uint32_t i = 0; i < count; i++, reader->decoded += stride)
        frames[i] = (float)decode_code(reader, rom, reader->decoded);
}

static void fetch_brr(KilnReader *reader, KilnRom rom, float *frames, uint32_t count)
{
    static const uint8_t silence[KILN_BRR_BYTES];

    for (int32_t position = reader->position; count > 0;) {
        const uint32_t first = (uint32_t)position % KILN_BRR_FRAMES;
        const uint32_t taken = MIN(count, KILN_BRR_FRAMES - first);
        /* A whole block goes straight to its place. */
        float *block =
            taken == KILN_BRR_FRAMES && reader->decoded <= position ? frames : reader->block;

        for (; reader->decoded <= position; reader->decoded += KILN_BRR_FRAMES) {
            const uint32_t at =
                reader->base + (uint32_t)reader->decoded / KILN_BRR_FRAMES * KILN_BRR_BYTES;

            if (at >= rom.size || rom.size - at < KILN_BRR_BYTES)
                kiln_brr_decode_block(&reader->brr, silence, block);
            else if (reader->known)
                kiln_brr_recall_block(&reader->brr, rom.bytes + at,
                                      &reader->known[at / KILN_BRR_BYTES], block);
            else
                kiln_brr_decode_block(&reader->brr, rom.bytes + at, block);
        }
        if (block != frames)
            memcpy(frames, block + first, taken * sizeof *frames);
        frames += taken;
        position += (int32_t)taken;
        count -= taken;
    }
}

/* The frames left in this pass, up to `wanted`. */
static uint32_t take(const KilnReader *reader, uint64_t wanted)
{
    const int32_t left = reader->backward ? reader->position + 1 - reader->loop_start
                                          : reader->end - reader->position;

    return (uint32_t)MIN(wanted, (uint32_t)MAX(left, 0));
}

static void move(KilnReader *reader, uint32_t count)
{
    reader->position += reader->backward ? -(int32_t)count : (int32_t)count;
}

/* Begins the next pass, or ends. */
static bool come_round(KilnReader *reader)
{
    reader->playing = reader->repeat != KILN_ONCE && reader->loop_start < reader->loop_end;
    if (!reader->playing)
        return false;
    reader->backward ^= reader->repeat == KILN_TO_AND_FRO;
    reader->backward |= reader->repeat == KILN_THEN_BACKWARD;
    reader->position = reader->backward ? reader->loop_end - 1 : reader->loop_start;
    reader->end = reader->loop_end;
    if (reader->format == KILN_FRAMES_BRR)
        reader->decoded = reader->position;
    return true;
}

uint32_t kiln_reader_read(KilnReader *reader, KilnRom rom, float *frames, uint32_t count)
{
    static Fetcher *const fetchers[] = {
        [KILN_FRAMES_C140] = fetch_companded,        [KILN_FRAMES_LOW_FIRST] = fetch_low_first,
        [KILN_FRAMES_HIGH_FIRST] = fetch_high_first, [KILN_FRAMES_12_BIT] = fetch_packed,
        [KILN_FRAMES_ADPCM] = fetch_adpcm,           [KILN_FRAMES_BRR] = fetch_brr,
    };
    Fetcher *const fetch = fetchers[reader->format] ? fetchers[reader->format] : fetch_bytes;
    uint32_t done = 0;

    while (done < count && reader->playing) {
        const uint32_t taken = take(reader, count - done);

        if (taken > 0)
            fetch(reader, rom, frames + done, taken);
        move(reader, taken);
        done += taken;
        if (done < count && reader->repeat == KILN_RESTART)
            reader->playing = false;
        else if (done < count)
            come_round(reader);
    }
    if (done < count)
        memset(frames + done, 0, (count - done) * sizeof *frames);
    return done;
}

void kiln_reader_skip(KilnReader *reader, uint64_t count)
{
    while (count > 0 && reader->playing) {
        const uint32_t taken = take(reader, count);

        move(reader, taken);
        count -= taken;
        if (count > 0 && come_round(reader))
            count %= 2 * (uint64_t)(reader->loop_end - reader->loop_start);
    }
}

uint32_t kiln_rom_find(KilnRom rom, uint32_t from, uint8_t marker)
{
    const uint8_t *found =
        from < rom.size ? memchr(rom.bytes + from, marker, rom.size - from) : NULL;

    return found ? (uint32_t)(found - rom.bytes) : rom.size;
}
