/*
 * Messages to the audio thread. The queue has no bound, so it drops nothing, and neither side has
 * to wait. The sender allocates every message and frees it once it has been taken. The audio thread
 * leaves in it whatever it has finished with, so the same queue carries that back.
 */
#pragma once

#include "core/audio/reference.h"
#include "core/play/player.h"
#include "core/play/preview.h"
#include "core/play/snapshot.h"

#include <semaphore.h>
#include <stdatomic.h>

typedef enum {
    KILN_MESSAGE_WAKE,    /* only ends kiln_queue_wait() */
    KILN_MESSAGE_PLAY,    /* `player`, or NULL to stop; `number` is the take; `on` if ranged */
    KILN_MESSAGE_ROW,     /* the same, for a player whose notes ring out after its range */
    KILN_MESSAGE_STANDBY, /* `player`, or NULL: one that waits at the loop's start */
    KILN_MESSAGE_SCORE,   /* `score`, for the player */
    KILN_MESSAGE_MUTE,    /* channel `number` is muted if `on` */
    KILN_MESSAGE_PREVIEW, /* `preview`, or NULL */
    KILN_MESSAGE_PLAN,    /* `plan`, for the preview */
    KILN_MESSAGE_KEY,     /* note `number` goes down at `velocity`, alone if `on`; up at 0 */
    KILN_MESSAGE_BEND,    /* the keys are bent by `amount` semitones */
    KILN_MESSAGE_SILENCE,
    KILN_MESSAGE_METRONOME, /* `on` */
    KILN_MESSAGE_SNAPSHOT,  /* `snapshot` is to be taken */
    KILN_MESSAGE_REFERENCE, /* `reference`, or NULL, and its `mix` */
} KilnMessageKind;

/* It owns what it points to. */
typedef struct {
    KilnMessageKind kind;
    uint32_t number;
    bool on;
    uint8_t velocity;
    float amount;
    KilnPlayer *player;
    const KilnScore *score;
    KilnPreview *preview;
    KilnPreviewPlan plan;
    KilnSnapshot *snapshot; /* only lent */
    const KilnReference *reference;
    KilnReferenceMix mix;
} KilnMessage;

typedef struct KilnQueueNode KilnQueueNode;

typedef struct {
    KilnQueueNode *oldest, *newest; /* the sender's */
    _Atomic(KilnQueueNode *) taken; /* the last that the audio thread is done with */
    sem_t sent;
} KilnQueue;

void kiln_queue_init(KilnQueue *queue);
/* Only once the audio thread is gone. */
void kiln_queue_clear(KilnQueue *queue);

/* For the sender. */
void kiln_queue_send(KilnQueue *queue, KilnMessage message);
void kiln_queue_collect(KilnQueue *queue);

/* For the audio thread: the next message or NULL, and being done with it. */
KilnMessage *kiln_queue_peek(KilnQueue *queue);
void kiln_queue_pop(KilnQueue *queue);
/* For one that serves no device, and so may wait: sleeps until there is a message. */
void kiln_queue_wait(KilnQueue *queue);
