/* File formats: one list of them, and reading and writing through it. */
#pragma once

#include "core/song/song.h"

#include <gio/gio.h>

/* What a file is. A lone asset is a song with it, the assets that it uses and no subsong. */
typedef enum {
    KILN_CONTENT_SONG,
    KILN_CONTENT_INSTRUMENT,
    KILN_CONTENT_WAVETABLE,
    KILN_CONTENT_SAMPLE,
} KilnContent;

typedef struct KilnFormat KilnFormat;

/* What a reader found. */
typedef struct {
    const KilnSong *song;
    const KilnFormat *format;
    uint32_t version;
} KilnLoaded;

struct KilnFormat {
    const char *name;        /* as `kiln-cli --format` takes it */
    const char *description; /* untranslated */
    const char *extension;   /* without the dot */
    KilnContent content;
    /* NULL, like `read`, if only written. NULL by itself if only its extension tells it. */
    bool (*probe)(const uint8_t *data, size_t size);
    bool (*read)(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
    /* Adds a translated sentence to `losses` for each thing it cannot store. NULL if read only. */
    GBytes *(*write)(const KilnSong *song, GPtrArray *losses, GError **error);
    KilnDialectId dialect; /* of the songs that it reads, and the only one that `write` takes */
    const char *other_extension; /* besides the usual one, or NULL */
};

size_t kiln_format_count(void);
const KilnFormat *kiln_format_at(size_t index);
const KilnFormat *kiln_format_find(const char *name);
/* The usual format for a dialect's songs. */
const KilnFormat *kiln_dialect_format(KilnDialectId dialect);
/* The usual format for a song, or for the lone instrument or wavetable that it stands for. */
const KilnFormat *kiln_format_for_song(const KilnSong *song);

/* The format to write for a file name's extension, given the one that the song came in, or NULL. */
const KilnFormat *kiln_format_for_path(const char *path, const KilnFormat *source);

/* The format for such content that has the file name's extension, or NULL. */
const KilnFormat *kiln_format_for_content(const char *path, KilnContent content);

/*
 * Content decides the format. The name counts only for files that have no header, such as BRR. The
 * song is validated. Messages name no file.
 */
bool kiln_format_read(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
bool kiln_format_load(const char *path, KilnLoaded *loaded, GError **error);
/* The same where `expected` settles what a file without a header holds. */
bool kiln_format_load_content(const char *path, KilnContent expected, KilnLoaded *loaded,
                              GError **error);

/* What a file of this song would be. */
KilnContent kiln_song_content(const KilnSong *song);
/* One instrument of a song, alone with the samples and wavetables that it uses. */
const KilnSong *kiln_format_lone_instrument(const KilnSong *song, uint32_t instrument);
const KilnSong *kiln_format_lone_wavetable(const KilnSong *song, uint32_t wavetable);
const KilnSong *kiln_format_lone_sample(const KilnSong *song, uint32_t sample);

static inline void kiln_loaded_clear(KilnLoaded *loaded)
{
    KILN_TAKE(&loaded->song, NULL);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KilnLoaded, kiln_loaded_clear)
