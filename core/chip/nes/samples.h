/* The NES's fifth channel: delta-coded samples from memory, or plain ones that software feeds. */
#pragma once

#include "core/chip/sample/memory.h"
#include "core/chip/voice/stream.h"

typedef struct {
    bool delta_coded; /* otherwise `stream` plays */
    bool pitched;     /* by the note, not at the sample's own rate */
    KilnStream stream;
    int32_t sample;
    uint32_t offset;
    double frames_per_second;
    bool starts;                   /* on this tick */
    int8_t rate, last_rate, level; /* as a note or an effect has chosen them, or -1 */
    uint8_t ramp;                  /* how far the DAC has been eased up to the first sample */
} KilnNesSamples;

/* The samples in banks, as a cartridge would hold them. */
extern const KilnMemoryLayout kiln_nes_memory;

enum { KILN_NES_SAMPLE_MODE = 0x18, KILN_NES_SAMPLE_RATE = 0x20 }; /* effects */

void kiln_nes_samples_reset(KilnNesSamples *samples, KilnVoice *voice, bool delta_coded);
bool kiln_nes_samples_start(KilnNesSamples *samples, KilnVoice *voice, bool moves);
void kiln_nes_samples_effect(KilnNesSamples *samples, KilnDevice *device, uint8_t code,
                             uint8_t value);
void kiln_nes_samples_tick(KilnNesSamples *samples, KilnVoice *voice);
void kiln_nes_samples_feed(KilnNesSamples *samples, KilnDevice *device, uint32_t time);
