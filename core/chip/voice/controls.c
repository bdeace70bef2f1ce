#include "core/chip/voice/controls.h"

#include "core/chip/driver.h"

bool kiln_voice_take_level(const KilnVoice *voice, int32_t *level)
{
    const uint32_t events = voice->events;

    if (!voice->active) {
        *level = 0;
        return events & KILN_KEYED_OFF;
    }
    *level = events & KILN_LEVEL_STEPPED ? voice->level : voice->volume;
    return events & (KILN_LEVEL_STEPPED | KILN_KEYED_ON | KILN_VOLUME_SET);
}

void kiln_voice_forget_masked_volume(KilnVoice *voice)
{
    if (voice->macros.runs[KILN_MACRO_VOLUME].running)
        voice->events &= ~(uint32_t)KILN_VOLUME_SET;
}

bool kiln_voice_take_unmasked_level(KilnVoice *voice)
{
    const uint32_t level_events = KILN_VOLUME_SET | KILN_LEVEL_STEPPED;

    kiln_voice_forget_masked_volume(voice);

    const bool due = voice->events & level_events;

    voice->events &= ~level_events;
    return due;
}

void kiln_voice_multiply_level(KilnVoice *voice, int32_t top, int32_t divisor)
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_VOLUME, &value))
        voice->level = (voice->volume & voice->traits->max_volume) * CLAMP(value, 0, top) / divisor;
}

int32_t kiln_voice_limited(const KilnVoice *voice, int32_t bias, int32_t low, int32_t high)
{
    const int32_t value = kiln_voice_register(voice) - (voice->pitch.raw ? 0 : bias);

    return CLAMP(value, low, high);
}

int32_t kiln_voice_counter_start(const KilnVoice *voice, int32_t range, int32_t longest)
{
    return voice->pitch.raw ? kiln_voice_limited(voice, 0, 0, range - 1)
                            : range - kiln_voice_limited(voice, 0, 1, longest);
}

int32_t kiln_voice_index(const KilnVoice *voice)
{
    const KilnPitch *pitch = &voice->pitch;

    return (pitch->fixed ? 0 : pitch->base) + pitch->arpeggio + pitch->macro;
}

bool kiln_voice_take_pan(const KilnVoice *voice, uint32_t bits, KilnPan *pan)
{
    const int32_t mask = (1 << bits) - 1;
    bool changed = voice->events & KILN_PAN_SET;
    int32_t left = changed ? voice->pan_left >> (8 - bits) : pan->left;
    int32_t right = changed ? voice->pan_right >> (8 - bits) : pan->right;

    changed |= kiln_voice_take(voice, KILN_MACRO_PAN_LEFT, &left);
    changed |= kiln_voice_take(voice, KILN_MACRO_PAN_RIGHT, &right);
    *pan = (KilnPan){ (uint8_t)(left & mask), (uint8_t)(right & mask) };
    return changed;
}

void kiln_voice_start_wave(const KilnVoice *voice, KilnWave *wave, int32_t width)
{
    kiln_wave_start(wave, voice->device->score->song, &kiln_voice_instrument(voice)->wave_synth,
                    width, voice->instrument_changed);
}

bool kiln_voice_tick_wave(const KilnVoice *voice, KilnWave *wave)
{
    int32_t number = 0;

    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &number))
        kiln_wave_step(wave, voice->device->score->song, number);
    return voice->active && kiln_wave_tick(wave);
}

void kiln_voice_follow_wave(const KilnVoice *voice, KilnWavePlace *place, double clock,
                            int32_t period)
{
    if (kiln_voice_resets_phase(voice)) {
        *place = (KilnWavePlace){ 0 };
    } else if (period > 0) {
        place->clocks += (uint32_t)(clock / MAX(voice->device->tick_rate, 1));
        place->position += place->clocks / (uint32_t)period;
        place->clocks %= (uint32_t)period;
    }
}
