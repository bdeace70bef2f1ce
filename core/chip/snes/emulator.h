/* The SNES's S-DSP: eight voices of BRR with envelopes, noise and pitch modulation, and an echo. */
#pragma once

#include "core/chip/sample/chip.h"

enum { KILN_SNES_VOICES = 8, KILN_SNES_ROW = 0x10, KILN_SNES_TAPS = 8 };

/* Each voice has a row of these. */
enum {
    KILN_SNES_LEFT,
    KILN_SNES_RIGHT,
    KILN_SNES_PITCH,
    KILN_SNES_ATTACK_DECAY = 5,
    KILN_SNES_SUSTAIN,
    KILN_SNES_GAIN,
};

/* The right side's volumes, and each next tap, lie a row further. */
enum {
    KILN_SNES_MASTER = 0x0C,
    KILN_SNES_ECHO_VOLUME = 0x2C,
    KILN_SNES_KEY_ON = 0x4C,
    KILN_SNES_KEY_OFF = 0x5C,
    KILN_SNES_FLAGS = 0x6C,
    KILN_SNES_FEEDBACK = 0x0D,
    KILN_SNES_MODULATED = 0x2D,
    KILN_SNES_NOISY = 0x3D,
    KILN_SNES_ECHOED = 0x4D,
    KILN_SNES_ECHO_PAGE = 0x6D,
    KILN_SNES_ECHO_DELAY = 0x7D,
    KILN_SNES_TAP = 0x0F,
};

enum { KILN_SNES_USES_ADSR = 0x80, KILN_SNES_ECHO_OFF = 0x20, KILN_SNES_NOISE_RATE = 0x1F };
enum { KILN_SNES_ECHO_UNIT = 512, KILN_SNES_MAX_DELAY = 15 }; /* frames, and how many of those */

/* The gain register's top three bits. Below these, it is the level itself. */
enum { KILN_SNES_FALL = 4, KILN_SNES_DECAY, KILN_SNES_RISE, KILN_SNES_BENT_RISE };

/* What a voice's entry in the directory points to. The chip's processor writes it into RAM. */
typedef struct {
    uint32_t start, loop; /* addresses */
    uint32_t wave_length; /* if it is the channel's wave instead */
} KilnSnesSource;

typedef struct {
    enum {
        KILN_SNES_RELEASING,
        KILN_SNES_ATTACKING,
        KILN_SNES_DECAYING,
        KILN_SNES_SUSTAINING
    } phase;
    int32_t level;  /* of 11 bits */
    uint32_t delay; /* frames until a key-on takes hold */
} KilnSnesEnvelope;

typedef struct {
    KilnSampleState shared;
    KilnWave waves[KILN_SNES_VOICES];
    KilnSnesSource sources[KILN_SNES_VOICES];
    KilnPcmMode interpolation;

    KilnSnesEnvelope envelopes[KILN_SNES_VOICES];
    uint32_t counter; /* of frames, from which all rates derive */
    int32_t noise;

    uint32_t echo_at, echo_length;
    int32_t echoed[2][KILN_SNES_TAPS]; /* the last that came out, for the filter */
    int16_t echo[2][KILN_SNES_MAX_DELAY * KILN_SNES_ECHO_UNIT + KILN_LANES];
} KilnSnesDsp;

/* For a KilnSampleDriver whose state begins with a KilnSnesDsp. */
void kiln_snes_decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
void kiln_snes_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count);

/* Its samples. The echo takes the top of the memory, and a directory and the waves the bottom. */
enum { KILN_SNES_ECHO_END = 0xF800 };
extern const KilnMemoryLayout kiln_snes_memory; /* its digest is of KilnBrrBlock */

/* The bytes from a sample's start to the block that it comes round to. */
uint32_t kiln_snes_loop_offset(const KilnSamplePlace *place);
