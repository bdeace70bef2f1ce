/*
 * The one way in which Kiln writes a file: under a temporary name beside it, flushed, then renamed.
 * A failure at any point leaves the old file as it was. The old file's permissions are kept, and a
 * symbolic link stays a link to the new content. Messages give the cause and name no file.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct KilnOutputFile KilnOutputFile;

KilnOutputFile *kiln_output_file_open(const char *path, GError **error);
/* Seekable, unless the path names a device or a pipe, which is written directly. */
int kiln_output_file_descriptor(const KilnOutputFile *file);
bool kiln_output_file_commit(KilnOutputFile *file, GError **error);
/* Discards what was written unless it was committed. */
void kiln_output_file_free(KilnOutputFile *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnOutputFile, kiln_output_file_free)

bool kiln_file_write(const char *path, GBytes *content, GError **error);
