#include "core/chip/sid/effects.h"

#include "core/chip/sid/driver.h"

/* The SID's numbers for SID2's effects 10 to 1A. */
static const uint8_t sid2_codes[] = {
    KILN_SID_SET_WAVE,     KILN_SID_SET_RESONANCE, KILN_SID_SET_FILTER_MODE, KILN_SID_KEEP_ENVELOPE,
    KILN_SID_RESET_CUTOFF, KILN_SID_RESET_WIDTH,   KILN_SID_SET_OTHER,       KILN_SID_WIDTH_UP,
    KILN_SID_WIDTH_DOWN,   KILN_SID_CUTOFF_UP,     KILN_SID_CUTOFF_DOWN,
};

/* By the high digit of KILN_SID_SET_OTHER, after the envelope's four. */
enum { RING = KILN_SID_ENVELOPE_SETTINGS, SYNC, FILTER_MODE, MIX, NOISE_MODE, PHASE, GATE, ROUTE };

static void set_other_of_sid2(KilnVoice *voice, uint32_t what, uint8_t digit)
{
    KilnSidChannel *channel = kiln_sid_channel(voice);

    if (what == FILTER_MODE) {
        kiln_sid_filter(voice)->mode = digit;
    } else if (what == MIX) {
        channel->mix = digit;
    } else if (what == NOISE_MODE) {
        channel->noise_mode = digit;
        voice->events |= KILN_PITCH_CHANGED;
    } else if (what == PHASE) {
        kiln_sid_reset_phase(voice);
    } else if (what == GATE) {
        channel->switches =
            (uint8_t)((channel->switches & ~KILN_SID_GATE) | (digit & KILN_SID_GATE));
        kiln_sid_put_control(voice, voice->active, 0);
    } else if (what == ROUTE) {
        channel->filtered = digit & 1;
    }
    kiln_sid_put_filter(voice);
}

/* As in Furnace, the switches can only be turned on this way. */
static void set_other(KilnVoice *voice, uint32_t what, uint8_t digit)
{
    KilnSidChannel *channel = kiln_sid_channel(voice);

    if (what < KILN_SID_ENVELOPE_SETTINGS) {
        channel->envelope[what] = digit;
        if (!((const KilnSidOptions *)voice->device->options)->settings_wait_for_note)
            kiln_sid_put_envelope(voice, (KilnSidStage)what);
    } else if (what == RING || what == SYNC) {
        channel->switches |= what == RING ? KILN_SID_RING : KILN_SID_SYNC;
        kiln_sid_put_control(voice, voice->active, 0);
    } else if (kiln_sid_state(voice)->sid2) {
        set_other_of_sid2(voice, what, digit);
    } else if (what == FILTER_MODE) {
        kiln_sid_filter(voice)->mode |= 8;
    }
}

static void set_envelope_pair(const KilnVoice *voice, KilnSidStage first, uint8_t value)
{
    kiln_sid_channel(voice)->envelope[first] = value >> 4;
    kiln_sid_channel(voice)->envelope[first + 1] = value & 15;
    kiln_sid_put_envelope(voice, first);
}

static void apply(KilnVoice *voice, uint8_t code, uint8_t value)
{
    const KilnC64 *patch = &kiln_voice_instrument(voice)->c64;
    KilnSidState *state = kiln_sid_state(voice);
    KilnSidChannel *channel = kiln_sid_channel(voice);
    KilnSidFilterSettings *filter = kiln_sid_filter(voice);

    switch (code) {
    case KILN_SID_SET_WAVE:
        channel->wave = value;
        kiln_sid_put_control(voice, voice->active, 0);
        voice->events |= state->sid2 ? KILN_PITCH_CHANGED : 0;
        break;
    case KILN_SID_SET_COARSE_CUTOFF:
        kiln_sid_put_cutoff(voice, (value + 2) * 2047 / 102);
        break;
    case KILN_SID_SET_COARSE_WIDTH:
        kiln_sid_put_width(voice, value * KILN_SID_TOP / 100);
        break;
    case KILN_SID_SET_RESONANCE:
        filter->resonance = state->sid2 ? value : MIN(value, 15);
        kiln_sid_put_filter(voice);
        break;
    case KILN_SID_SET_FILTER_MODE:
        filter->mode = value & 7;
        kiln_sid_put_filter(voice);
        break;
    case KILN_SID_SET_RESET_TIME:
        state->reset_ticks = value;
        break;
    case KILN_SID_KEEP_ENVELOPE:
        channel->keeps_envelope = value;
        break;
    case KILN_SID_RESET_CUTOFF:
        if (value & 15 && patch->init_filter)
            kiln_sid_put_cutoff(voice, patch->cutoff);
        channel->notes_reset_filter = value >> 4;
        break;
    case KILN_SID_RESET_WIDTH:
        if (value & 15)
            kiln_sid_put_width(voice, patch->duty);
        channel->notes_reset_width = value >> 4;
        break;
    case KILN_SID_SET_OTHER:
        set_other(voice, value >> 4, value & 15);
        break;
    case KILN_SID_SET_ATTACK_DECAY:
    case KILN_SID_SET_SUSTAIN_RELEASE:
        set_envelope_pair(
            voice, code == KILN_SID_SET_ATTACK_DECAY ? KILN_SID_ATTACK : KILN_SID_SUSTAIN, value);
        break;
    case KILN_SID_WIDTH_UP:
    case KILN_SID_WIDTH_DOWN:
        /* The register counts the low part of the wave. */
        channel->width_slide = code == KILN_SID_WIDTH_UP ? -value : value;
        break;
    default:
        filter->slide = code == KILN_SID_CUTOFF_UP ? value : -value;
    }
}

void kiln_sid_effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (voice->index >= KILN_SID_VOICES)
        return;
    kiln_sid_catch_up_volumes(voice->device);
    /* As in Furnace, this reaches only the lower half of SID2's cutoffs. */
    if (code >= KILN_SID_SET_CUTOFF)
        kiln_sid_put_cutoff(voice, (code & 7) << 8 | value);
    else if (code >= KILN_SID_SET_WIDTH)
        kiln_sid_put_width(voice, code << 8 | value);
    else
        apply(voice, kiln_sid_state(voice)->sid2 ? sid2_codes[code - KILN_SID_SET_WAVE] : code,
              value);
}
