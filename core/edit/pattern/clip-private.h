/* A clip as it is read from text, for the files that read and paste one. */
#pragma once

#include "core/edit/pattern/clip.h"

#define KILN_OPENMPT_SIGNATURE "ModPlug Tracker "

/* One channel's part of one of a clip's rows. */
typedef struct {
    KilnCell cell;
    uint32_t columns; /* those that the text covers */
} KilnClipPiece;

typedef struct {
    GPtrArray *rows; /* of GArray of KilnClipPiece; NULL before the first */
    bool letters;    /* its effects are those of a dialect that has letters for them */
    uint32_t effects_left;
} KilnClip;

static inline void kiln_clip_clear(KilnClip *clip)
{
    g_clear_pointer(&clip->rows, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KilnClip, kiln_clip_clear)

/* An effect's code for either of its columns; other columns as they are. */
static inline uint32_t kiln_column_start(uint32_t column)
{
    return column - (kiln_column_kind(column) == KILN_KIND_VALUE);
}

/* The channel that a clip's next one goes to. It may lie past the last. */
static inline uint32_t kiln_clip_next_channel(const KilnSong *song, uint32_t subsong,
                                              uint32_t channel)
{
    while (++channel < kiln_song_channel_count(song) &&
           !kiln_channel_is_shown(song, subsong, channel))
        continue;
    return channel;
}

GArray *kiln_clip_add_row(KilnClip *clip);
/* Reads text that is to be pasted at the cursor. */
bool kiln_clip_read(KilnClip *clip, const char *text, const KilnSong *song, KilnCursor cursor,
                    GError **error);
/* Returns the line that is damaged, counted from 1, or 0. */
uint32_t kiln_clip_read_openmpt(KilnClip *clip, char **lines, const KilnSong *song,
                                KilnCursor cursor);
