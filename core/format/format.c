#include "core/format/format.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/compress.h"
#include "core/format/funktracker/funktracker.h"
#include "core/format/furnace/furnace.h"
#include "core/format/futurecomposer/futurecomposer.h"
#include "core/format/import/import.h"
#include "core/format/reader.h"
#include "core/format/sound/sound.h"
#include "core/song/validate.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* Strict probes come first, and so does the usual format for each extension. */
static const KilnFormat *const formats[] = {
    &kiln_format_fur,     &kiln_format_fur_next, &kiln_format_fur_early, &kiln_format_fins,
    &kiln_format_fui_old, &kiln_format_fuw,      &kiln_format_wav,       &kiln_format_flac,
    &kiln_format_aiff,    &kiln_format_fc,       &kiln_format_fc_editor, &kiln_format_fc_compiled,
    &kiln_format_sap,     &kiln_format_fnk,      &kiln_format_opni,      &kiln_format_opm,
    &kiln_format_tfi,     &kiln_format_dmp,      &kiln_format_sound,     &kiln_format_brr,
    &kiln_format_dmc,     &kiln_format_raw,      &kiln_format_dmw,       &kiln_format_wave_raw,
};

/* Files that people may well try to open, so that they can be refused by name. */
static const struct {
    size_t offset;
    const char *magic, *name;
} strangers[] = {
    { 0, ".DelekDefleMask.", N_("a DefleMask song") },
    { 0, "FamiTracker Module", N_("a FamiTracker song") },
    { 0, "Dn-FamiTracker Module", N_("a FamiTracker song") },
    { 0, "Extended Module: ", N_("a FastTracker 2 module") },
    { 0, "IMPM", N_("an Impulse Tracker module") },
    { 44, "SCRM", N_("a Scream Tracker 3 module") },
    { 1080, "M.K.", N_("a ProTracker module") },
    { 0, "SMOD", N_("an Amiga Future Composer module") },
    { 0, "FC14", N_("an Amiga Future Composer module") },
    { 0, "SAP\r\n", N_("a SAP file") },
    { 0, "Vgm ", N_("a VGM register log") },
    { 0, "NESM\x1A", N_("an NSF file") },
    { 0, "MThd", N_("a MIDI file") },
    { 0, "PK\x03\x04", N_("a ZIP archive") },
    { 0, "\x1F\x8B", N_("a gzip archive") },
};

size_t kiln_format_count(void)
{
    return G_N_ELEMENTS(formats);
}

const KilnFormat *kiln_format_at(size_t index)
{
    return formats[index];
}

const KilnFormat *kiln_format_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_str_equal(formats[i]->name, name))
            return formats[i];
    return NULL;
}

const KilnFormat *kiln_dialect_format(KilnDialectId dialect)
{
    const KilnFormat *const *format = formats;

    while ((*format)->dialect != dialect || (*format)->content != KILN_CONTENT_SONG)
        format++;
    return *format;
}

const KilnFormat *kiln_format_for_song(const KilnSong *song)
{
    if (song->subsongs)
        return kiln_dialect_format(song->dialect);
    if (song->instruments)
        return &kiln_format_fins;
    return song->wavetables ? &kiln_format_fuw : &kiln_format_wav;
}

static bool has_extension(const KilnFormat *format, const char *extension)
{
    const char *other = format->other_extension;

    return g_ascii_strcasecmp(extension, format->extension) == 0 ||
           (other && g_ascii_strcasecmp(extension, other) == 0);
}

const KilnFormat *kiln_format_for_path(const char *path, const KilnFormat *source)
{
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->write && has_extension(formats[i], dot + 1))
            return formats[i] == &kiln_format_fur && source == &kiln_format_fur_next ? source
                                                                                     : formats[i];
    return NULL;
}

const KilnFormat *kiln_format_for_content(const char *path, KilnContent content)
{
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->content == content && has_extension(formats[i], dot + 1))
            return formats[i];
    return NULL;
}

KilnContent kiln_song_content(const KilnSong *song)
{
    if (song->subsongs)
        return KILN_CONTENT_SONG;
    if (song->instruments)
        return KILN_CONTENT_INSTRUMENT;
    return song->wavetables ? KILN_CONTENT_WAVETABLE : KILN_CONTENT_SAMPLE;
}

static const char *stranger_name(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < G_N_ELEMENTS(strangers); i++) {
        const size_t offset = strangers[i].offset;

        if (size > offset &&
            kiln_bytes_start_with(data + offset, size - offset, strangers[i].magic))
            return strangers[i].name;
    }
    return NULL;
}

static void refuse(const uint8_t *data, size_t size, GError **error)
{
    uint8_t start[32];
    const size_t inflated = kiln_inflate_start(data, size, start, sizeof start);
    const char *name = inflated > 0 ? stranger_name(start, inflated) : stranger_name(data, size);

    if (size == 0)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT, _("The file is empty"));
    else if (name)
        g_set_error(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
                    _("This is %s, which Kiln does not open"), _(name));
    else
        g_set_error_literal(
            error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
            _("This is not a song, instrument, wavetable or sample in a format that Kiln knows"));
}

static bool too_large(GError **error)
{
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT, _("The file is larger than 1 GiB"));
    return false;
}

static bool read_as(const KilnFormat *format, const uint8_t *data, size_t size, KilnLoaded *loaded,
                    GError **error)
{
    g_auto(KilnLoaded) found = { .format = format };

    if (!format->read(data, size, &found, error) || !kiln_song_validate(found.song, error))
        return false;
    *loaded = found;
    found.song = NULL;
    return true;
}

bool kiln_format_read(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    if (size > KILN_MAX_FILE_SIZE)
        return too_large(error);
    for (size_t i = 0; size > 0 && i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->probe && formats[i]->probe(data, size))
            return read_as(formats[i], data, size, loaded, error);
    refuse(data, size, error);
    return false;
}

/* The format that only the file's name can tell, unless the content has a sure sign of another. */
static const KilnFormat *headerless_format(const char *path, KilnContent expected,
                                           const GByteArray *content)
{
    const KilnContent contents[] = { expected, KILN_CONTENT_SAMPLE, KILN_CONTENT_WAVETABLE };
    const KilnFormat *named = NULL;

    for (size_t i = 0; i < G_N_ELEMENTS(contents) && !named; i++)
        named = kiln_format_for_content(path, contents[i]);
    if (!named || named->probe || !named->read || content->len == 0)
        return NULL;
    /* From Future Composer on, a probe may take headerless data for its own. */
    for (const KilnFormat *const *format = formats; *format != &kiln_format_fc; format++)
        if ((*format)->probe && (*format)->probe(content->data, content->len))
            return NULL;
    return named;
}

static bool system_failure(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code),
                        code == EISDIR ? _("This is a folder, not a file") : g_strerror(code));
    return false;
}

/* A pipe or a device has no size, so the limit is also watched on the way. */
static bool read_all(FILE *file, GByteArray *content, GError **error)
{
    uint8_t block[1 << 15];
    struct stat status;

    if (fstat(fileno(file), &status) == 0 && (uint64_t)status.st_size > KILN_MAX_FILE_SIZE)
        return too_large(error);
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;) {
        if (content->len + count > KILN_MAX_FILE_SIZE)
            return too_large(error);
        g_byte_array_append(content, block, (guint)count);
    }
    return !ferror(file) || system_failure(error, errno);
}

/* An instrument or a sample often has no name but its file's. */
static void name_after_file(KilnSong *song, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');

    if (dot)
        *dot = '\0';
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        if (!*song->instruments[i]->name)
            kiln_text_set(&kiln_song_own_instrument(song, i)->name, name);
    if (!song->instruments)
        kiln_text_set(&kiln_song_own_sample(song, 0)->name, name);
}

bool kiln_format_load_content(const char *path, KilnContent expected, KilnLoaded *loaded,
                              GError **error)
{
    g_autoptr(GByteArray) content = g_byte_array_new();
    FILE *file = fopen(path, "rbe");

    if (!file)
        return system_failure(error, errno);

    const bool whole = read_all(file, content, error);

    fclose(file);
    if (!whole)
        return false;

    const KilnFormat *named = headerless_format(path, expected, content);

    if (named ? !read_as(named, content->data, content->len, loaded, error)
              : !kiln_format_read(content->data, content->len, loaded, error))
        return false;
    if (loaded->format->content == KILN_CONTENT_INSTRUMENT ||
        loaded->format->content == KILN_CONTENT_SAMPLE)
        name_after_file(KILN_OWN(&loaded->song), path);
    return true;
}

bool kiln_format_load(const char *path, KilnLoaded *loaded, GError **error)
{
    return kiln_format_load_content(path, KILN_CONTENT_SAMPLE, loaded, error);
}
