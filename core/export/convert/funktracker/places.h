/* Losses that recur in a Furnace song's cells. Each is listed once, with where and how often. */
#pragma once

#include "core/play/furnace/flow.h"

typedef struct {
    const KilnSong *song;
    KilnPosition at; /* where the conversion is */
    uint32_t channel;
    GArray *found;
} KilnLossPlaces;

KilnLossPlaces kiln_loss_places_new(const KilnSong *song);
/* Notes a loss at the present place. `what` is translated. */
void kiln_loss_places_add(KilnLossPlaces *places, const char *what);
/* Adds them all to `losses`, and frees them. */
void kiln_loss_places_finish(KilnLossPlaces *places, GPtrArray *losses);
