#include "core/export/sound-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/dsp/vector.h"
#include "core/export/format.h"
#include "core/export/spool.h"

#include <sndfile.h>

enum {
    BUFFER_FRAMES = 32768,
    LONGEST_TAG = 1000, /* libsndfile does not read back much longer ones */
    FLOAT_FRAMES = 1024,
    FRAME_BYTES = 4,
    MAX_FRAMES = UINT32_MAX / FRAME_BYTES - BUFFER_FRAMES
};

struct KilnSoundFile {
    KilnOutputFile *output;
    KilnSpool *spool; /* for a WAV file that is not a device or a pipe */
    SNDFILE *encoder;
    bool is_wav, is_lossy;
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

    const int descriptor = kiln_output_file_descriptor(output);
    SF_VIRTUAL_IO io = kiln_spool_io;

    file->spool = file->is_wav ? kiln_spool_new(descriptor) : NULL;
    file->encoder = file->spool ? sf_open_virtual(&io, SFM_WRITE, &info, file->spool)
                                : sf_open_fd(descriptor, SFM_WRITE, &info, SF_FALSE);
    if (file->encoder)
        return file;
    fail(cause_of(file), error);
    kiln_sound_file_free(file);
    return NULL;
}

void kiln_sound_file_tag(KilnSoundFile *file, const KilnSong *song, uint32_t subsong)
{
    const KilnTrackNames names = kiln_track_names(song, subsong);
    const struct {
        int kind;
        const char *text;
    } tags[] = {
        { SF_STR_TITLE, names.title },
        { SF_STR_ALBUM, names.album },
        { SF_STR_ARTIST, song->texts[KILN_TEXT_AUTHOR] },
        { SF_STR_COMMENT, song->texts[KILN_TEXT_COMMENT] },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++) {
        g_autofree char *text = kiln_text_to_utf8(tags[i].text);

        text[kiln_text_fit(text, LONGEST_TAG)] = '\0';
        if (*text)
            sf_set_string(file->encoder, tags[i].kind, text);
    }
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
    const float shifted = level * 32768 + 32768.5F, floored = shifted > 0 ? shifted : 0;

    return (int16_t)((int32_t)(floored < 65535 ? floored : 65535) - 32768);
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
