/* The cells of a subsong that will not sound as they are written. */
#pragma once

#include "core/song/grid.h"

typedef enum {
    KILN_PROBLEM_MISSING_INSTRUMENT,
    KILN_PROBLEM_WRONG_TYPE,
    KILN_PROBLEM_MISSING_SAMPLE,
    KILN_PROBLEM_SAMPLE_MISFIT, /* the chip holds only a part of it, or none */
    KILN_PROBLEM_RANGE,
    KILN_PROBLEM_VOLUME,
    KILN_PROBLEM_UNKNOWN_EFFECT,
    KILN_PROBLEM_MISSING_ORDER,
} KilnProblemKind;

typedef struct {
    KilnCursor spot;
    KilnProblemKind kind;
    uint16_t number; /* of the instrument, sample, note, volume, effect or order at fault */
    uint32_t count;  /* in a summary, the places that have the same problem in that channel */
} KilnProblem;

/* Remembers what takes long to find out about a song's chips. For one thread at a time. */
typedef struct KilnProblemFinder KilnProblemFinder;

KilnProblemFinder *kiln_problem_finder_new(void);
void kiln_problem_finder_free(KilnProblemFinder *finder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnProblemFinder, kiln_problem_finder_free)

/* An array of KilnProblem, by channel and then by row. It takes too long for a keystroke. */
GArray *kiln_problems_find(KilnProblemFinder *finder, const KilnSong *song, uint32_t subsong);
/* The first of each that are alike, by row. */
GArray *kiln_problems_summarise(const GArray *problems);
/* The index of the first problem at or after a cell. */
uint32_t kiln_problems_search(const GArray *problems, uint32_t channel, uint32_t row);
/* A sentence in UTF-8; free it. */
char *kiln_problem_reason(const KilnProblem *problem);
