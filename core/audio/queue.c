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
    sem_init(&queue->sent, 0, 0);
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
    sem_destroy(&queue->sent);
}

void kiln_queue_send(KilnQueue *queue, KilnMessage message)
{
    KilnQueueNode *node = g_new0(KilnQueueNode, 1);

    node->message = message;
    atomic_store(&queue->newest->next, node);
    queue->newest = node;
    sem_post(&queue->sent);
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

/* The count is also of messages that were taken without waiting. */
void kiln_queue_wait(KilnQueue *queue)
{
    while (!kiln_queue_peek(queue))
        sem_wait(&queue->sent);
}
