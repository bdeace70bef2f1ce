/* New songs: the machines to start from, each with instruments that sound at the first key. */
#pragma once

#include "core/song/song.h"

typedef struct {
    const char *id;      /* the target of the window's "new-song" action: never changes */
    const char *name;    /* untranslated */
    const char *summary; /* untranslated */
    const char *flags;   /* the first chip's */
    uint16_t chips[2];   /* 0 is none */
    uint8_t tick_rate;
    bool is_variant; /* of the nearest system before it that is none */
    /* Makes a song in another dialect than Furnace, in place of the chips and the tick rate. */
    const KilnSong *(*make)(void);
} KilnSystem;

size_t kiln_system_count(void);
const KilnSystem *kiln_system_at(size_t index);
const KilnSystem *kiln_system_find(const char *id);

const KilnSong *kiln_new_song(const KilnSystem *system);
