/* The rhythm mode, in which the last three channels make five drums. */
#include "core/chip/opll/state.h"

enum { KICK, SNARE, TOM, CYMBAL, HAT };

void kiln_opll_write_rhythm(KilnDevice *device)
{
    const State *state = device->state;

    kiln_device_write(device, KILN_OPLL_RHYTHM,
                      state->mode ? KILN_OPL_RHYTHM_ON | state->drum_keys : 0);
}

void kiln_opll_set_drum_levels(State *state)
{
    int16_t levels[KILN_OPL_DRUMS], *volumes = &state->wanted[KILN_OPLL_VOLUME + FIRST_DRUM];

    for (uint32_t drum = 0; drum < KILN_OPL_DRUMS; drum++)
        levels[drum] = state->unplayed >> drum & 1 ? QUIETEST : state->drum_levels[drum] & 15;
    volumes[0] = levels[KICK];
    volumes[1] = (int16_t)(levels[HAT] << 4 | levels[SNARE]);
    volumes[2] = (int16_t)(levels[TOM] << 4 | levels[CYMBAL]);
}

void kiln_opll_switch_drums_by_note(KilnDevice *device, bool on)
{
    static const uint16_t pitches[] = { 0x520, 0x550, 0x1C0 };
    State *state = device->state;

    if (!on && state->mode == NO_DRUMS)
        return;
    state->mode = on ? DRUMS_BY_NOTE : NO_DRUMS;
    for (uint32_t i = 0; on && i < G_N_ELEMENTS(pitches); i++) {
        kiln_device_write(device, KILN_OPLL_FNUM + FIRST_DRUM + i, pitches[i]);
        kiln_device_write(device, KILN_OPLL_BLOCK + FIRST_DRUM + i, pitches[i] >> 8);
    }
    if (!on) {
        state->drum_keys = 0;
        kiln_opll_write_rhythm(device);
    }
}

void kiln_opll_fix_drum_pitches(KilnVoice *voice)
{
    const KilnDrums *drums = &kiln_voice_instrument(voice)->drums;
    KilnDevice *device = voice->device;
    State *state = device->state;
    const bool all = ((const KilnOpllOptions *)device->options)->kit_tunes_all_drums;

    if (!drums->fixed || state->channels[voice->index].fm.opll_preset != DRUMS_PRESET)
        return;
    for (uint32_t drum = 0; drum < KILN_OPL_DRUMS; drum++) {
        if (all || FIRST_DRUM + drum == voice->index)
            state->channels[FIRST_DRUM + drum].fixed = kiln_opl_drum_pitch(drums, drum, FNUM_BITS);
        if (all && drum != KICK && drum != HAT)
            device->voices[FIRST_DRUM + drum].events |= KILN_PITCH_CHANGED;
    }
}

void kiln_opll_mute(KilnDevice *device)
{
    const State *state = device->state;
    uint32_t muted = 0;

    for (uint32_t i = 0; i < device->channel_count; i++)
        muted |= (uint32_t)device->muted[i]
                 << (i < FIRST_DRUM ? i : kiln_opl_drum_mute(i - FIRST_DRUM));
    /* Without drum channels, the channels that hold the cymbal and the hi-hat mute those too. */
    if (state->mode != DRUMS_BY_CHANNEL)
        muted |= (uint32_t)device->muted[KILN_OPL_TOM_CHANNEL] << KILN_OPL_CYMBAL_MUTE |
                 (uint32_t)device->muted[KILN_OPL_SNARE_CHANNEL] << KILN_OPL_HAT_MUTE;
    device->output.muted = muted;
}

void kiln_opll_switch_drum_channels(KilnDevice *device, bool on)
{
    State *state = device->state;

    state->mode = on ? DRUMS_BY_CHANNEL : NO_DRUMS;
    state->drum_keys = state->unplayed = 0;
    for (uint32_t i = FIRST_DRUM; i < VOICES; i++) {
        KilnVoice *voice = &device->voices[i];

        if (on && !(voice->events & KILN_KEYED_ON))
            state->unplayed |= (uint8_t)(1U << drum_of(voice));
        if (i >= KILN_OPL_BANK)
            continue;
        kiln_device_forget(device, KILN_OPLL_VOLUME + i);
        if (on) {
            kiln_device_write(device, KILN_OPLL_BLOCK + i, 0);
            kiln_device_write(device, KILN_OPLL_FNUM + i, 0);
        } else {
            voice->events |= voice->active ? KILN_KEYED_ON | KILN_PITCH_CHANGED : 0U;
            voice->instrument_changed = true;
        }
    }
    if (on)
        kiln_opll_set_drum_levels(state);
    kiln_opll_write_rhythm(device);
    kiln_opll_mute(device);
}
