#include "core/audio/queue.h"

struct KilnQueueNode {
    _Atomic(KilnQueueNode *) next;
    KilnMessage message;
};

static void empty(KilnMessage *message)
{
    kiln_player_free(message->player);
    kiln_value_unref(message->score);
    kiln_preview_free(message->preview);
    kiln_value_unref(message->plan.score);
    kiln_value_unref(message->reference);
    *message = (KilnMessage){ 0 };
}

/* The list is never empty: its first node is one that has been taken. */
void kiln_queue_init(KilnQueue *queue)
{
    queue->oldest = queue->newest = g_new0(KilnQueueNode, 1);
    atomic_init(&queue->taken, queue->oldest);
}

void kiln_queue_collect(KilnQueue *queue)
{
    const KilnQueueNode *taken = atomic_load(&queue->taken);

    for (;;) {
        KilnQueueNode *node = queue->oldest;

        empty(&node->message);
        if (node == taken)
            break;
        queue->oldest = atomic_load(&node->next);
        g_free(node);
    }
}

void kiln_queue_clear(KilnQueue *queue)
{
    atomic_store(&queue->taken, queue->newest);
    kiln_queue_collect(queue);
    g_free(queue->oldest);
}

void kiln_queue_send(KilnQueue *queue, KilnMessage message)
{
    KilnQueueNode *node = g_new0(KilnQueueNode, 1);

    node->message = message;
    atomic_store(&queue->newest->next, node);
    queue->newest = node;
    kiln_queue_collect(queue);
}

KilnMessage *kiln_queue_peek(KilnQueue *queue)
{
    KilnQueueNode *next = atomic_load(&atomic_load(&queue->taken)->next);

    return next ? &next->message : NULL;
}

void kiln_queue_pop(KilnQueue *queue)
{
    atomic_store(&queue->taken, atomic_load(&atomic_load(&queue->taken)->next));
}
