/* The forms in which a song leaves Kiln and does not come back: sound, register logs, scores. */
#pragma once

#include "core/song/song.h"

typedef struct {
    uint32_t subsong, rate;
    uint32_t loops; /* extra passes of a song that loops */
    double fade;    /* seconds for which such a song then goes on, fading out */
    double limit;   /* seconds at which to stop early, faded by then, or 0 */
    int32_t solo;   /* the one channel to hear, or -1 */
    /* Told now and then how much is done, from 0 to 1. False stops the work. May be NULL. */
    bool (*progress)(double done, void *data, GError **error);
    void *data;
} KilnRenderOptions;

/* A whole file's content. Only `subsong`, `limit` and `progress` count. */
typedef GBytes *KilnExporter(const KilnSong *song, const KilnRenderOptions *options,
                             GError **error);

KilnExporter kiln_export_vgm, kiln_export_vgz, kiln_export_zsm, kiln_export_midi, kiln_export_text;
bool kiln_export_check_zsm(const KilnSong *song, GError **error);

typedef struct {
    const char *extension;   /* without the dot */
    const char *description; /* untranslated */

    /* For sound. */
    int32_t coding;        /* libsndfile's */
    const uint32_t *rates; /* the usual one first and 0 last; NULL for any */

    /* For the rest. `check` may be NULL. */
    KilnExporter *make;
    bool (*check)(const KilnSong *song, GError **error);
    bool needs_no_chips; /* so it takes a song that Kiln cannot play */
} KilnExportFormat;

size_t kiln_export_format_count(void);
const KilnExportFormat *kiln_export_format_at(size_t index);
/* By the name's extension, or NULL. */
const KilnExportFormat *kiln_export_format_for_path(const char *path);
uint32_t kiln_export_format_usual_rate(const KilnExportFormat *format);
bool kiln_export_format_takes_rate(const KilnExportFormat *format, uint32_t rate);

static inline bool kiln_export_format_is_sound(const KilnExportFormat *format)
{
    return !format->make;
}

/* For tags. Among several subsongs, a named one is a track of the song. */
typedef struct {
    const char *title, *album;
} KilnTrackNames;

KilnTrackNames kiln_track_names(const KilnSong *song, uint32_t subsong);
