#include "core/chip/copy.h"

#include <string.h>

void kiln_device_copy(KilnDevice *to, const KilnDevice *from)
{
    void *options = to->options, *state = to->state;
    KilnVoice *voices = to->voices;
    KilnMixer *mixer = to->output.mixer;
    KilnResampler *resampler = to->resampler;

    *to = *from;
    to->options = options;
    to->state = memcpy(state, from->state, kiln_device_state_size(from));
    to->voices = memcpy(voices, from->voices, from->voice_count * sizeof *voices);
    to->output.mixer = mixer;
    to->resampler = resampler;
    to->listener = NULL;
    for (uint32_t i = 0; i < to->voice_count; i++)
        voices[i].device = to;
}
