/* Choosing where live sound goes, and carrying on when that fails. */
#pragma once

#include "core/audio/audio.h"

enum { KILN_MIN_BUFFER = 32, KILN_BUFFER_FRAMES = 256, KILN_MAX_BUFFER = 4096 };

/* NULL, "" or 0 asks for the default. So does a device that is not there. */
typedef struct {
    const char *device;
    uint32_t rate, buffer;
} KilnOutputChoice;

typedef struct {
    const char *device; /* NULL if the sound goes to none */
    uint32_t buffer;
    double latency;     /* in seconds */
    uint32_t underruns; /* how often the device has run dry since it was opened */
} KilnOutputStatus;

KilnAudio *kiln_audio_new_for(KilnOutputChoice choice);
/*
 * Gives up the device, and takes one again. A song that was playing goes on. Devices that have come
 * or gone are only noticed while the whole program has none open. A recording is never interrupted.
 */
void kiln_audio_suspend(KilnAudio *audio);
void kiln_audio_resume(KilnAudio *audio, KilnOutputChoice choice);
/*
 * Call about twice a second. True if the device has just been found dead: time then passes in
 * silence, and kiln_audio_problem() says why.
 */
bool kiln_audio_check_output(KilnAudio *audio);
KilnOutputStatus kiln_audio_output_status(const KilnAudio *audio);

/* The names of the devices that can play stereo, in UTF-8. */
GStrv kiln_audio_list_devices(void);
