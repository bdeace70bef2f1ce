#define _GNU_SOURCE /* NOLINT: for O_DIRECT and MADV_HUGEPAGE */

#include "core/export/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* One huge page, where the kernel grants that: the disk then gets it whole, not in 512 parts. */
enum { PIECE = 2 << 20 };

struct KilnSpool {
    int descriptor, failure;
    bool direct;                          /* until the file system refuses that */
    sf_count_t position, written, length; /* the piece holds what lies between the last two */
    sf_count_t origin;                    /* where libsndfile counts from */
    char *piece;
};

KilnSpool *kiln_spool_new(int descriptor)
{
    struct stat status;

    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size != 0)
        return NULL;

    KilnSpool *spool = g_new(KilnSpool, 1);

    *spool = (KilnSpool){ descriptor, .direct = true, .piece = g_aligned_alloc(1, PIECE, PIECE) };
#ifdef MADV_HUGEPAGE
    madvise(spool->piece, PIECE, MADV_HUGEPAGE);
#endif
    return spool;
}

void kiln_spool_free(KilnSpool *spool)
{
    g_aligned_free(spool->piece);
    g_free(spool);
}

int kiln_spool_failure(const KilnSpool *spool)
{
    return spool->failure;
}

static void put(KilnSpool *spool, const char *bytes, sf_count_t count, sf_count_t at)
{
    for (sf_count_t done = 0; done < count && !spool->failure;) {
        const ssize_t taken =
            pwrite(spool->descriptor, bytes + done, (size_t)(count - done), at + done);

        if (taken < 0 && errno != EINTR)
            spool->failure = errno;
        done += MAX(taken, 0);
    }
}

/* Whatever goes wrong with a direct write, an ordinary one then does the job or tells the cause. */
static bool put_directly(KilnSpool *spool)
{
    const int flags = fcntl(spool->descriptor, F_GETFL);

    if (flags < 0 || fcntl(spool->descriptor, F_SETFL, flags | O_DIRECT) != 0)
        return false;

    const bool done = pwrite(spool->descriptor, spool->piece, PIECE, spool->written) == PIECE;

    return fcntl(spool->descriptor, F_SETFL, flags) == 0 && done;
}

static void put_piece(KilnSpool *spool)
{
    const sf_count_t count = spool->length - spool->written;

    spool->direct = spool->direct && count == PIECE && put_directly(spool);
    if (!spool->direct)
        put(spool, spool->piece, count, spool->written);
    spool->written = spool->length;
}

void kiln_spool_finish(KilnSpool *spool)
{
    put_piece(spool);
}

static sf_count_t write_bytes(const void *bytes, sf_count_t count, void *data)
{
    KilnSpool *spool = data;

    for (sf_count_t done = 0, taken; done < count && !spool->failure; done += taken) {
        const sf_count_t at = spool->position - spool->written;

        taken = MIN(count - done, at < 0 ? -at : PIECE - at);
        if (at < 0)
            put(spool, (const char *)bytes + done, taken, spool->position);
        else
            memcpy(spool->piece + at, (const char *)bytes + done, (size_t)taken);
        spool->position += taken;
        spool->length = MAX(spool->length, spool->position);
        if (spool->length == spool->written + PIECE)
            put_piece(spool);
    }
    return spool->failure ? 0 : count;
}

void kiln_spool_lead_with(KilnSpool *spool, const void *bytes, size_t count)
{
    spool->origin = write_bytes(bytes, (sf_count_t)count, spool);
}

static sf_count_t length_of(void *data)
{
    const KilnSpool *spool = data;

    return spool->length - spool->origin;
}

static sf_count_t position_of(void *data)
{
    const KilnSpool *spool = data;

    return spool->position - spool->origin;
}

static sf_count_t seek(sf_count_t offset, int whence, void *data)
{
    KilnSpool *spool = data;

    offset += whence == SEEK_CUR ? position_of(spool) : whence == SEEK_END ? length_of(spool) : 0;
    if (offset < 0 || offset > length_of(spool))
        return -1;
    spool->position = spool->origin + offset;
    return offset;
}

const SF_VIRTUAL_IO kiln_spool_io = { length_of, seek, NULL, write_bytes, position_of };
