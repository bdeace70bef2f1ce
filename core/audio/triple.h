/*
 * Hands the newest of a series of records from one thread to another, with neither waiting. Of
 * three records one is being written, one read, and the third lies between them.
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t back, front; /* the writer's record and the reader's */
    atomic_uint middle;
} KilnTriple;

enum { KILN_TRIPLE = 3, KILN_TRIPLE_FRESH = 4 };

static inline void kiln_triple_init(KilnTriple *triple)
{
    triple->back = 0;
    triple->front = 1;
    atomic_init(&triple->middle, 2);
}

static inline void kiln_triple_publish(KilnTriple *triple)
{
    triple->back =
        atomic_exchange(&triple->middle, triple->back | KILN_TRIPLE_FRESH) % KILN_TRIPLE_FRESH;
}

/* Whether `front` is now a newer record. */
static inline bool kiln_triple_fetch(KilnTriple *triple)
{
    if (!(atomic_load(&triple->middle) & KILN_TRIPLE_FRESH))
        return false;
    triple->front = atomic_exchange(&triple->middle, triple->front) % KILN_TRIPLE_FRESH;
    return true;
}
