#include "core/chip/sid/driver.h"
#include "core/chip/voice/controls.h"

void kiln_sid_put(const KilnVoice *voice, uint32_t address, int32_t value)
{
    kiln_device_write(voice->device, voice->index * KILN_SID_VOICE_REGISTERS + address, value);
}

void kiln_sid_put_control(const KilnVoice *voice, bool gated, uint8_t extra)
{
    const KilnSidChannel *channel = kiln_sid_channel(voice);

    kiln_sid_put(voice, KILN_SID_CONTROL,
                 channel->wave << 4 | (channel->switches & ~(gated ? 0 : KILN_SID_GATE)) | extra);
}

void kiln_sid_reset_phase(const KilnVoice *voice)
{
    kiln_sid_put_control(voice, voice->active, KILN_SID_TEST);
    kiln_sid_put_control(voice, voice->active, 0);
}

void kiln_sid_put_envelope(const KilnVoice *voice, KilnSidStage setting)
{
    const uint8_t *pair = &kiln_sid_channel(voice)->envelope[setting & 2];

    kiln_sid_put(voice, KILN_SID_ENVELOPE + setting / 2, pair[0] << 4 | (pair[1] & 15));
}

void kiln_sid_put_width(const KilnVoice *voice, int32_t width)
{
    KilnSidChannel *channel = kiln_sid_channel(voice);

    channel->width = width & KILN_SID_TOP;
    kiln_sid_put(voice, KILN_SID_WIDTH, channel->width);
    kiln_sid_put(voice, KILN_SID_WIDTH + 1, channel->level << 4 | channel->width >> 8);
}

void kiln_sid_put_modes(KilnDevice *device)
{
    const KilnSidChannel *channels = ((const KilnSidState *)device->state)->channels;
    int32_t noises = 0, mixes = 0, tops = 0;

    for (int32_t i = 0; i < KILN_SID_VOICES; i++) {
        noises |= (channels[i].noise_mode & 3) << 2 * i;
        mixes |= (channels[i].mix & 3) << 2 * i;
        tops |= channels[i].frequency >> 16 << i;
    }
    kiln_device_set(device, KILN_SID2_NOISE_MODES, noises | tops << 6);
    kiln_device_set(device, KILN_SID2_MIX_MODES, mixes | tops >> 2 << 6);
}

void kiln_sid_put_frequency(const KilnVoice *voice)
{
    /* What brings SID2's short noises into tune. */
    static const double tunings[] = { 1, 523.25 / 349, 523.25 / 270, 523.25 / 133 };
    KilnSidChannel *channel = kiln_sid_channel(voice);
    const double highest = (1 << voice->traits->raw_bits) - 1;
    const double wanted = kiln_voice_register(voice) *
                          tunings[channel->wave == KILN_SID_NOISE ? channel->noise_mode & 3 : 0];

    channel->frequency = (int32_t)CLAMP(wanted, 0, highest);
    kiln_sid_put(voice, KILN_SID_FREQUENCY, channel->frequency);
    kiln_sid_put(voice, KILN_SID_FREQUENCY + 1, channel->frequency >> 8);
}

int32_t kiln_sid_volume_register(const KilnDevice *device)
{
    const KilnSidState *state = device->state;
    const bool sampling = state->stream.sample && !device->muted[KILN_SID_VOICES];

    return state->filters[0].mode << 4 | (sampling ? state->sample_level : state->volume);
}

void kiln_sid_put_filter(const KilnVoice *voice)
{
    KilnDevice *device = voice->device;
    const KilnSidState *state = device->state;
    const KilnSidFilterSettings *filter = kiln_sid_filter(voice);
    int32_t routed = 0;

    if (state->sid2) {
        const uint32_t at = KILN_SID_CUTOFF + voice->index * KILN_SID2_FILTER_REGISTERS;

        kiln_device_set(device, at,
                        kiln_sid_channel(voice)->filtered << 7 | (filter->mode & 7) << 4 |
                            (filter->cutoff & 15));
        kiln_device_set(device, at + 1, filter->cutoff >> 4);
        kiln_device_set(device, at + 2, filter->resonance);
        return;
    }
    for (int32_t i = 0; i < KILN_SID_VOICES; i++)
        routed |= state->channels[i].filtered << i;
    kiln_device_write(device, KILN_SID_CUTOFF, filter->cutoff & 7);
    kiln_device_write(device, KILN_SID_CUTOFF + 1, filter->cutoff >> 3);
    kiln_device_write(device, KILN_SID_RESONANCE, filter->resonance << 4 | routed);
    kiln_device_write(device, KILN_SID_VOLUME, kiln_sid_volume_register(device));
}

void kiln_sid_put_cutoff(const KilnVoice *voice, int32_t cutoff)
{
    kiln_sid_filter(voice)->cutoff = CLAMP(cutoff, 0, kiln_sid_state(voice)->sid2 ? 4095 : 2047);
    kiln_sid_put_filter(voice);
}

void kiln_sid_catch_up_volumes(KilnDevice *device)
{
    KilnSidState *state = device->state;

    for (KilnVoice *voice = device->voices; voice < device->voices + KILN_SID_VOICES; voice++) {
        KilnSidChannel *channel = kiln_sid_channel(voice);

        if (!state->sid2 && voice->events & KILN_VOLUME_SET) {
            voice->events &= ~(uint32_t)KILN_VOLUME_SET;
            state->volume = voice->volume & 15;
            kiln_sid_put_filter(voice);
        } else if (kiln_voice_take_unmasked_level(voice)) {
            channel->level = voice->level & 15;
            kiln_sid_put_width(voice, channel->width);
        }
    }
}
