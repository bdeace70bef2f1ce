#include "core/chip/copy.h"

#include <string.h>

/* One of a device's blocks of memory, and its counterpart in the copy. */
typedef struct {
    const void *from;
    void *to;
    size_t size;
} Block;

/*
 * A driver's state may point to its device, its voices or its options. Any word that holds such an
 * address is taken for a pointer: 64 bits of sound data do not hit one by chance.
 */
static void redirect(uint8_t *state, size_t size, const Block *blocks, size_t count)
{
    for (size_t at = 0; at + sizeof(uintptr_t) <= size; at += sizeof(uintptr_t)) {
        uintptr_t word;

        memcpy(&word, state + at, sizeof word);
        for (const Block *block = blocks; word && block < blocks + count; block++) {
            if (word - (uintptr_t)block->from < block->size) {
                word += (uintptr_t)block->to - (uintptr_t)block->from;
                memcpy(state + at, &word, sizeof word);
                break;
            }
        }
    }
}

void kiln_device_copy(KilnDevice *to, const KilnDevice *from)
{
    enum { STATE, VOICES, OPTIONS, RESAMPLER };
    const Block blocks[] = {
        [STATE] = { from->state, to->state, kiln_device_state_size(from) },
        [VOICES] = { from->voices, to->voices, from->voice_count * sizeof *from->voices },
        [OPTIONS] = { from->options, to->options, from->driver->options_size },
        [RESAMPLER] = { from->resampler, to->resampler,
                        from->resampler ? sizeof *to->resampler : 0 },
        { from, to, sizeof *from },
    };
    KilnMixer *mixer = to->output.mixer;

    *to = *from;
    to->state = memcpy(blocks[STATE].to, from->state, blocks[STATE].size);
    to->voices = memcpy(blocks[VOICES].to, from->voices, blocks[VOICES].size);
    to->options = blocks[OPTIONS].to;
    to->resampler = blocks[RESAMPLER].to;
    to->output.mixer = mixer;
    to->listener = NULL;
    for (KilnVoice *voice = to->voices; voice < to->voices + to->voice_count; voice++) {
        voice->device = to;
        /* Traits that depend on the options are in the driver's state. */
        redirect((uint8_t *)&voice->traits, sizeof(uintptr_t), &blocks[STATE], 1);
    }
    redirect(to->state, blocks[STATE].size, blocks, G_N_ELEMENTS(blocks));
}
