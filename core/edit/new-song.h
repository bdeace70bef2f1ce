/* New songs: the machines to start from, each with instruments that sound at the first key. */
#pragma once

#include "core/song/song.h"

typedef struct {
    uint8_t id;        /* 0 ends the list */
    const char *flags; /* or NULL */
    float volume;      /* 0 for the usual */
} KilnSystemChip;

typedef enum {
    KILN_SYSTEM_LISTED,   /* only in the list of all */
    KILN_SYSTEM_FEATURED, /* on the start page too */
    KILN_SYSTEM_VARIANT,  /* in the menu of the featured system before it */
} KilnSystemRank;

typedef struct {
    const char *id;      /* the target of the window's "new-song" action: never changes */
    const char *name;    /* untranslated */
    const char *summary; /* untranslated; NULL unless it is on the start page */
    KilnSystemChip chips[4];
    float tick_rate;
    KilnSystemRank rank;
    /* Makes a song in another dialect than Furnace, in place of the chips and the tick rate. */
    const KilnSong *(*make)(void);
} KilnSystem;

/* The machines, and after them every playable chip by itself, with an id such as "chip-82". */
size_t kiln_system_count(void);
const KilnSystem *kiln_system_at(size_t index);
const KilnSystem *kiln_system_find(const char *id);

/* The system itself, unless it is a variant. */
const KilnSystem *kiln_system_machine(const KilnSystem *system);
/* Both are translated; free them. The first includes the name of the system that it varies. */
char *kiln_system_full_name(const KilnSystem *system);
char *kiln_system_chip_names(const KilnSystem *system);

const KilnSong *kiln_new_song(const KilnSystem *system);
