/* Edits of a subsong's channels. Those with a GError return NULL on failure. */
#pragma once

#include "core/song/song.h"

enum { KILN_MAX_NARROWING = 3 };

typedef struct {
    const char *name, *short_name; /* empty for the chip's own */
    uint32_t colour;               /* 0xAABBGGRR, or 0 for the usual one */
    bool hidden;
    uint8_t narrowing; /* takes away the effects, then the volume, then the instrument */
} KilnChannelLook;

/* Whether the dialect stores how channels look, and the names of patterns. */
bool kiln_song_keeps_looks(const KilnSong *song);
bool kiln_song_keeps_colours(const KilnSong *song);
/* Its texts are the song's. */
KilnChannelLook kiln_channel_look(const KilnSong *song, uint32_t subsong, uint32_t channel);
/* Two characters of ASCII: "F3" for FM 3, "12" for FM 12, "NO" for Noise. */
void kiln_channel_short_name(const KilnSong *song, uint32_t subsong, uint32_t channel,
                             char text[3]);
/* One channel always stays shown. */
const KilnSong *kiln_edit_channel_look(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                       KilnChannelLook look, GError **error);

/* Gives a channel the patterns, orders and effect columns of another, or exchanges them. */
const KilnSong *kiln_edit_copy_channel(const KilnSong *song, uint32_t subsong, uint32_t from,
                                       uint32_t to, bool swap, GError **error);
const KilnSong *kiln_edit_pattern_name(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                       uint32_t pattern, const char *name, GError **error);
