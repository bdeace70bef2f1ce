/* A song's header (INFO, or INF2 from format 240), which says where every other block lies. */
#pragma once

#include "core/format/furnace/blocks.h"

/* The kinds of block, numbered as INF2 does. */
typedef enum {
    KILN_FUR_SUBSONGS = 1,
    KILN_FUR_CHIP_FLAGS,
    KILN_FUR_FOLDERS,
    KILN_FUR_INSTRUMENTS,
    KILN_FUR_WAVETABLES,
    KILN_FUR_SAMPLES,
    KILN_FUR_PATTERNS,
    KILN_FUR_COMPAT,
    KILN_FUR_COMMENT,
    KILN_FUR_GROOVES,
    KILN_FUR_KINDS,
} KilnFurKind;

/* The formats at which the parts of INFO and of its subsongs arrive. */
enum {
    KILN_FUR_SINCE_TUNING = 33,
    KILN_FUR_SINCE_TRACK_NAMES = 39,
    KILN_FUR_SINCE_VOLUME = 59,
    KILN_FUR_SINCE_MORE_FLAGS = 70,
    KILN_FUR_SINCE_SUBSONGS = 95,
    KILN_FUR_SINCE_TEMPO = 96,
    KILN_FUR_SINCE_ALBUM = 103,
    KILN_FUR_SINCE_FLAG_BLOCKS = 119,
    KILN_FUR_SINCE_PATCHBAY = 135,
    KILN_FUR_SINCE_AUTO_PATCHBAY = 136,
    KILN_FUR_SINCE_LAST_FLAGS = 138,
    KILN_FUR_SINCE_GROOVES = 139,
    KILN_FUR_SINCE_FOLDERS = 156,
    KILN_FUR_SINCE_ONE_LINEARITY = 237,
};

/* A writer's plan: how many blocks of each kind, and where the header left room to list them. */
typedef struct {
    uint32_t counts[KILN_FUR_KINDS];
    size_t slots[KILN_FUR_KINDS];
} KilnFurPlan;

/* `index` has an entry for each kind. INFO holds the first subsong and the grooves itself. */
void kiln_fur_read_info(KilnReader *in, uint32_t version, KilnSong *song, KilnFurOffsets *index);
void kiln_fur_read_inf2(KilnReader *in, KilnSong *song, KilnFurOffsets *index);
void kiln_fur_write_info(GByteArray *out, uint32_t version, const KilnSong *song,
                         KilnFurPlan *plan);
void kiln_fur_write_inf2(GByteArray *out, const KilnSong *song, KilnFurPlan *plan);

/* Parts that both headers have. */
void kiln_fur_read_levels(KilnReader *in, KilnChip *chip);
void kiln_fur_write_levels(GByteArray *out, const KilnChip *chip);
void kiln_fur_read_patchbay(KilnReader *in, KilnSong *song);
void kiln_fur_write_patchbay(GByteArray *out, const KilnSong *song);

/* The CFLG block. */
void kiln_fur_read_compat(KilnReader *in, KilnCompat *compat);
void kiln_fur_write_compat(GByteArray *out, KilnCompat compat);
