/* A 16-bit stereo WAV file being written. It replaces the file of that name only when finished. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct KilnSoundFile KilnSoundFile;

KilnSoundFile *kiln_sound_file_open(const char *path, uint32_t rate, GError **error);
/* Takes left and right pairs, and clips them to full scale. */
bool kiln_sound_file_write(KilnSoundFile *file, const float *frames, uint32_t count,
                           GError **error);
bool kiln_sound_file_finish(KilnSoundFile *file, GError **error);
void kiln_sound_file_free(KilnSoundFile *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnSoundFile, kiln_sound_file_free)
