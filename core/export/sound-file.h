/* A 16-bit stereo sound file being written. It replaces the one of its name only when finished. */
#pragma once

#include "core/song/song.h"

typedef struct KilnSoundFile KilnSoundFile;

/* A WAV file. */
KilnSoundFile *kiln_sound_file_open(const char *path, uint32_t rate, GError **error);
/* One in the coding of a KilnExportFormat. */
KilnSoundFile *kiln_sound_file_open_as(const char *path, int32_t coding, uint32_t rate,
                                       GError **error);
/* Before any sound is written. */
void kiln_sound_file_tag(KilnSoundFile *file, const KilnSong *song, uint32_t subsong);
/* Takes left and right pairs, and clips them to full scale. */
bool kiln_sound_file_write(KilnSoundFile *file, const float *frames, uint32_t count,
                           GError **error);
bool kiln_sound_file_finish(KilnSoundFile *file, GError **error);
void kiln_sound_file_free(KilnSoundFile *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnSoundFile, kiln_sound_file_free)
