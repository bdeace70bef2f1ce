/* Every register write of a subsong, with its time and the point from which the writes repeat. */
#pragma once

#include "core/play/player.h"

typedef struct {
    uint32_t frame;
    uint16_t address;
    uint8_t chip, value;
} KilnLoggedWrite;

typedef struct {
    KilnPlayer *player; /* that made the writes */
    GArray *writes;     /* of KilnLoggedWrite, in the order of their frames */
    uint32_t frames;
    bool loops;
    uint32_t loop_frame, loop_write;
} KilnWriteLog;

typedef struct {
    uint32_t subsong, rate;
    double limit; /* seconds at which to stop early, and then without a loop, or 0 */
    /* Told now and then how much is done, from 0 to 1. False stops the work. May be NULL. */
    bool (*progress)(double done, void *data, GError **error);
    void *data;
} KilnLogOptions;

/*
 * A song's second pass begins in another state than its first: notes still sound, and settings are
 * not written again. So the log goes on into the second pass until that is the same as the first,
 * and loops from there.
 */
KilnWriteLog *kiln_write_log_new(const KilnSong *song, const KilnLogOptions *options,
                                 GError **error);
void kiln_write_log_free(KilnWriteLog *log);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnWriteLog, kiln_write_log_free)
