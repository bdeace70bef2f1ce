#include "core/export/sound-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/dsp/vector.h"
#include "core/export/format.h"
#include "core/export/spool.h"
#include "core/format/writer.h"

#include <sndfile.h>
#include <string.h>

enum {
    BUFFER_FRAMES = 2048,
    LONGEST_TAG = 1000, /* libsndfile does not read back much longer ones */
    FLOAT_FRAMES = 1024,
    FRAME_BYTES = 4,
    MAX_FRAMES = UINT32_MAX / FRAME_BYTES - BUFFER_FRAMES
};

struct KilnSoundFile {
    KilnOutputFile *output;
    KilnSpool *spool; /* NULL for a device or a pipe */
    SNDFILE *encoder;
    bool is_wav, is_mp3, is_lossy;
    uint32_t written, buffered;
    int16_t buffer[2 * BUFFER_FRAMES];
};

static bool fail(const char *cause, GError **error)
{
    g_set_error(error, KILN_ERROR, KILN_ERROR_OUTPUT, _("The sound cannot be written: %s"), cause);
    return false;
}

static int spool_failure(const KilnSoundFile *file)
{
    return file->spool ? kiln_spool_failure(file->spool) : 0;
}

static const char *cause_of(const KilnSoundFile *file)
{
    return spool_failure(file) ? g_strerror(spool_failure(file)) : sf_strerror(file->encoder);
}

KilnSoundFile *kiln_sound_file_open(const char *path, uint32_t rate, GError **error)
{
    return kiln_sound_file_open_as(path, SF_FORMAT_WAV | SF_FORMAT_PCM_16, rate, error);
}

KilnSoundFile *kiln_sound_file_open_as(const char *path, int32_t coding, uint32_t rate,
                                       GError **error)
{
    /* libsndfile keeps the cause of a failed opening in one place for all threads. */
    static GMutex opening;
    g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&opening);
    KilnOutputFile *output = kiln_output_file_open(path, error);
    SF_INFO info = { .samplerate = (int)rate, .channels = 2, .format = coding };

    if (!output)
        return NULL;

    KilnSoundFile *file = g_new0(KilnSoundFile, 1);

    file->output = output;
    file->is_lossy = (coding & SF_FORMAT_SUBMASK) != SF_FORMAT_PCM_16;
    file->is_wav = (coding & SF_FORMAT_TYPEMASK) == SF_FORMAT_WAV;
    file->is_mp3 = (coding & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;

    const int descriptor = kiln_output_file_descriptor(output);
    SF_VIRTUAL_IO io = kiln_spool_io;

    file->spool = kiln_spool_new(descriptor);
    file->encoder = file->spool ? sf_open_virtual(&io, SFM_WRITE, &info, file->spool)
                                : sf_open_fd(descriptor, SFM_WRITE, &info, SF_FALSE);
    if (file->encoder)
        return file;
    fail(cause_of(file), error);
    kiln_sound_file_free(file);
    return NULL;
}

/* A frame of ID3v2.3, in UTF-16. */
static void put_id3_frame(GByteArray *out, const char *id, const char *text)
{
    enum { UTF_16 = 1, BYTE_ORDER_MARK = 0xFEFF };
    g_autoptr(GByteArray) body = g_byte_array_new();

    kiln_put_u8(body, UTF_16);
    if (strcmp(id, "COMM") == 0) {
        kiln_put_tag(body, "und"); /* an undetermined language, then an empty heading */
        kiln_put_u16(body, BYTE_ORDER_MARK);
        kiln_put_wide_text(body, "");
    }
    kiln_put_u16(body, BYTE_ORDER_MARK);
    kiln_put_wide_text(body, text);
    kiln_put_tag(out, id);
    kiln_put_big_endian(out, 4, body->len);
    kiln_put_zeros(out, 2); /* flags */
    kiln_put_bytes(out, body->data, body->len);
}

static void lead_with_id3(KilnSpool *spool, const GByteArray *frames)
{
    g_autoptr(GByteArray) out = g_byte_array_new();

    kiln_put_tag(out, "ID3\3");
    kiln_put_zeros(out, 2); /* the revision and flags */
    for (int32_t shift = 21; shift >= 0; shift -= 7)
        kiln_put_u8(out, frames->len >> shift & 0x7F);
    kiln_put_bytes(out, frames->data, frames->len);
    kiln_spool_lead_with(spool, out->data, out->len);
}

void kiln_sound_file_tag(KilnSoundFile *file, const KilnSong *song, uint32_t subsong)
{
    const KilnTrackNames names = kiln_track_names(song, subsong);
    const struct {
        int kind;
        const char *id3, *text;
    } tags[] = {
        { SF_STR_TITLE, "TIT2", names.title },
        { SF_STR_ALBUM, "TALB", names.album },
        { SF_STR_ARTIST, "TPE1", song->texts[KILN_TEXT_AUTHOR] },
        { SF_STR_COMMENT, "COMM", song->texts[KILN_TEXT_COMMENT] },
    };
    g_autoptr(GByteArray) frames = g_byte_array_new();

    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++) {
        g_autofree char *text = kiln_text_to_utf8(tags[i].text);

        text[kiln_text_fit(text, LONGEST_TAG)] = '\0';
        if (!*text)
            continue;
        /* libsndfile would mark an MP3's text as Latin-1. */
        if (file->is_mp3 && file->spool)
            put_id3_frame(frames, tags[i].id3, text);
        else
            sf_set_string(file->encoder, tags[i].kind, text);
    }
    if (frames->len > 0)
        lead_with_id3(file->spool, frames);
}

static bool flush(KilnSoundFile *file, GError **error)
{
    const uint32_t count = file->buffered;

    if (file->is_wav && file->written > MAX_FRAMES) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("The sound is too long for a WAV file, which holds 4 GiB"));
        return false;
    }
    file->written += count;
    file->buffered = 0;
    return sf_writef_short(file->encoder, file->buffer, count) == count ||
           fail(cause_of(file), error);
}

KILN_VECTOR_INLINE int16_t to_16_bits(float level)
{
    /* Shifted above zero, where cutting off the fraction rounds to nearest. */
    union {
        float level;
        int32_t bits;
    } shifted = { level * 32768 + 32768.5F }, top = { UINT16_MAX };

    /* There floats are in the order of their bits, which the compiler clamps far better. */
    shifted.bits = MIN(MAX(shifted.bits, 0), top.bits);
    return (int16_t)((int32_t)shifted.level - 32768);
}

static KILN_VECTORISED void convert(int16_t *restrict to, const float *restrict from, size_t count)
{
    size_t done = 0;

    for (; done + 2 * KILN_LANES <= count; done += 2 * KILN_LANES)
        for (size_t lane = 0; lane < 2 * KILN_LANES; lane++)
            to[done + lane] = to_16_bits(from[done + lane]);
    for (; done < count; done++)
        to[done] = to_16_bits(from[done]);
}

/* libsndfile 1.2.0 garbles an MP3 that it is given as 16-bit pairs, so these go as they are. */
static bool write_floats(KilnSoundFile *file, const float *frames, uint32_t count, GError **error)
{
    for (uint32_t done = 0; done < count; done += FLOAT_FRAMES) {
        const uint32_t length = MIN(count - done, (uint32_t)FLOAT_FRAMES);
        float clipped[2 * FLOAT_FRAMES];

        for (uint32_t i = 0; i < 2 * length; i++)
            clipped[i] = CLAMP(frames[2 * done + i], -1, 1);
        if (sf_writef_float(file->encoder, clipped, length) != length)
            return fail(cause_of(file), error);
    }
    return true;
}

bool kiln_sound_file_write(KilnSoundFile *file, const float *frames, uint32_t count, GError **error)
{
    if (file->is_lossy)
        return write_floats(file, frames, count, error);
    while (count > 0) {
        const uint32_t length = MIN(count, BUFFER_FRAMES - file->buffered);

        convert(file->buffer + 2 * file->buffered, frames, 2 * (size_t)length);
        file->buffered += length;
        frames += 2 * length;
        count -= length;
        if (file->buffered == BUFFER_FRAMES && !flush(file, error))
            return false;
    }
    return true;
}

bool kiln_sound_file_finish(KilnSoundFile *file, GError **error)
{
    if (!flush(file, error))
        return false;

    const int result = sf_close(g_steal_pointer(&file->encoder));

    if (file->spool)
        kiln_spool_finish(file->spool);
    if (spool_failure(file))
        return fail(cause_of(file), error);
    if (result != SF_ERR_NO_ERROR)
        return fail(sf_error_number(result), error);
    return kiln_output_file_commit(file->output, error);
}

void kiln_sound_file_free(KilnSoundFile *file)
{
    if (!file)
        return;
    g_clear_pointer(&file->encoder, sf_close);
    g_clear_pointer(&file->spool, kiln_spool_free);
    g_clear_pointer(&file->output, kiln_output_file_free);
    g_free(file);
}
