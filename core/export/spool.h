/*
 * Writes a long file from start to end in large pieces. Where the file system allows it, they go
 * straight to the disk: passing them through the kernel's cache takes as much of the processor as
 * emulating a small chip. What has been written can be written over, as a header is. It also keeps
 * the failures that libsndfile overlooks while it closes a compressed file.
 */
#pragma once

#include <sndfile.h>

typedef struct KilnSpool KilnSpool;

/* For libsndfile, with a spool as its data. */
extern const SF_VIRTUAL_IO kiln_spool_io;

/* NULL unless the descriptor is that of an empty regular file. */
KilnSpool *kiln_spool_new(int descriptor);
/* Writes the file's first bytes, after which the file begins for libsndfile. */
void kiln_spool_lead_with(KilnSpool *spool, const void *bytes, size_t count);
/* Writes what is left. */
void kiln_spool_finish(KilnSpool *spool);
/* The errno of the first write that failed, or 0. */
int kiln_spool_failure(const KilnSpool *spool);
void kiln_spool_free(KilnSpool *spool);
