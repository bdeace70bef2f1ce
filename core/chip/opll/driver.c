#include "core/chip/opll/driver.h"

#include "core/chip/fm/effects.h"
#include "core/chip/fm/fallback.h"
#include "core/chip/opll/state.h"

enum { UNSET = -1 };

static const KilnFmSetter setters[] = { KILN_FM_OPL_SETTERS, KILN_FM_SETTER(0x55, EGT, BY_DIGIT) };
static const KilnFmParameters parameters = { { KILN_FM_OPL_MASKS, KILN_FM_MASK(EGT, 1) },
                                             .setters = KILN_TABLE(setters) };

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    kiln_fm_prepare_fallbacks();
    return (KilnDeviceSetup){
        .divider = 72, .write_clocks = 26.0 / 18, .gain = 37.5F / 32768, .resampled = true
    };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits[] = {
        { KILN_OPL_QUIRKS, KILN_VOLUME_LOG_ONCE_LINEAR, 15, .raw_bits = 12 },
        { KILN_OPL_QUIRKS, KILN_VOLUME_LOG_ONCE_LINEAR, 15, .raw_bits = 12, .lowest_slide = 12 },
    };
    const int32_t rom = ((const KilnOpllOptions *)device->options)->rom;
    const bool vrc7 = device->info->id == KILN_VRC7_ID;
    const KilnScale scale = { KILN_SCALE_FREQUENCY, 1180068 / device->clock, .fnum_limit = 343 };
    State *state = device->state;

    kiln_opll_reset(&state->chip, vrc7 ? KILN_OPLL_VRC7 : (KilnOpllRom)(rom & 3), vrc7);
    memset(state->wanted, UNSET, sizeof state->wanted);
    for (uint32_t i = 0; i < device->channel_count; i++) {
        kiln_voice_init(&device->voices[i], &traits[i >= FIRST_DRUM], scale);
        state->channels[i].fm = device->score->blank->fm;
    }
    if (device->channel_count == VOICES) {
        state->mode = DRUMS_BY_CHANNEL;
        kiln_opll_write_rhythm(device);
    }
}

#define BIT(parameter) (1U << KILN_OP_MACRO_##parameter)

/* All channels share the one voice that is not in the ROM, so only what changed is set. */
static void set_own_voice(State *state, Channel *channel, KilnFmChange change)
{
    const KilnFm *fm = &channel->fm;
    int16_t *wanted = state->wanted;

    for (uint32_t i = 0; change.ops && i < 2; i++) {
        const uint32_t changed = change.ops >> i & 1 ? change.parameters : 0;
        KilnOperator op = fm->operators[i];

        op.sus = op.egt;
        if (changed & (BIT(AM) | BIT(VIB) | BIT(EGT) | BIT(KSR) | BIT(MULT)))
            wanted[KILN_OPLL_CHARACTER + i] = (uint8_t)kiln_opl_character(&op);
        if (changed & (BIT(AR) | BIT(DR)))
            wanted[KILN_OPLL_ATTACK + i] = (uint8_t)kiln_opl_attack_decay(&op);
        if (changed & (BIT(SL) | BIT(RR)))
            wanted[KILN_OPLL_RELEASE + i] = (uint8_t)kiln_opl_sustain_release(&op);
        if (i == 0 && changed & (BIT(KSL) | BIT(TL)))
            wanted[KILN_OPLL_LEVEL] = (uint8_t)(op.ksl << 6 | (op.tl & 63));
        if (i == 1 && changed & BIT(KSL))
            wanted[KILN_OPLL_WAVES] = (uint8_t)(op.ksl << 6 | (fm->fms & 1) << 4 |
                                                (fm->ams & 1) << 3 | (fm->feedback & 7));
    }
    if (change.levels & 2) {
        channel->fm.operators[1].tl &= 15;
        channel->volume_stale = true;
    }
}

static const KilnFmChange waves_change = { .ops = 2, .parameters = BIT(KSL) };

static void load(KilnVoice *voice)
{
    State *state = voice->device->state;
    Channel *channel = &state->channels[voice->index];

    if (!voice->instrument_changed)
        return;
    voice->instrument_changed = false;
    channel->fm = kiln_fm_instrument(voice, KILN_TYPE_OPLL)->fm;
    voice->scale.fixed_block = channel->fm.block;
    for (uint32_t op = 0; op < 2; op++)
        channel->fm.operators[op].egt = channel->fm.operators[op].ssg >> 3 & 1;
    if (is_drum(voice, DRUMS_BY_CHANNEL))
        return;

    const bool drums = channel->fm.opll_preset == DRUMS_PRESET;

    if (channel->fm.opll_preset == 0)
        set_own_voice(state, channel, (KilnFmChange){ .ops = 3, .parameters = UINT32_MAX });
    if (voice->index >= FIRST_DRUM && voice->device->channel_count < VOICES)
        kiln_opll_switch_drums_by_note(voice->device, drums);
    channel->volume_stale |= !drums;
}

static void legato(KilnVoice *voice)
{
    if (voice->index < FIRST_DRUM || (is_drum(voice, NO_DRUMS) && !is_idle(voice)))
        load(voice);
}

static void set_volume(State *state, Channel *channel, const KilnVoice *voice)
{
    const bool set = voice->events & (KILN_VOLUME_SET | KILN_LEVEL_STEPPED);

    if (is_drum(voice, DRUMS_BY_CHANNEL) && set) {
        state->drum_levels[drum_of(voice)] = (uint8_t)(QUIETEST - voice->level);
        kiln_opll_set_drum_levels(state);
    } else if ((set || channel->volume_stale) && (voice->index < FIRST_DRUM || !state->mode)) {
        const int32_t level =
            kiln_voice_scale(voice, voice->level, QUIETEST - channel->fm.operators[1].tl);

        state->wanted[KILN_OPLL_VOLUME + voice->index] =
            (uint8_t)(channel->fm.opll_preset << 4 | (QUIETEST - level));
    }
    channel->volume_stale = false;
}

static bool start(KilnVoice *voice, bool moves)
{
    State *state = voice->device->state;

    if (is_idle(voice))
        return false;
    load(voice);
    if (is_drum(voice, DRUMS_BY_CHANNEL)) {
        /* A volume beside the note finds the last note's macro running, and keeps its level. */
        set_volume(state, &state->channels[voice->index], voice);
        voice->events &= ~(uint32_t)KILN_VOLUME_SET;
        state->unplayed &= (uint8_t) ~(1U << drum_of(voice));
        if (moves)
            kiln_opll_fix_drum_pitches(voice);
        kiln_opll_set_drum_levels(state);
    } else if (is_drum(voice, DRUMS_BY_NOTE) && moves) {
        const int32_t room = QUIETEST - state->channels[voice->index].fm.operators[1].tl;

        state->drum_levels[MIN(drum_of(voice), KILN_OPL_DRUMS - 1U)] =
            (uint8_t)(QUIETEST - voice->volume * room / QUIETEST);
        kiln_opll_set_drum_levels(state);
    }
    return true;
}

static void update(KilnDevice *device, const KilnScore *before)
{
    for (KilnVoice *voice = device->voices; voice < device->voices + device->channel_count; voice++)
        if (kiln_fm_was_edited(voice, before))
            legato(voice);
}

static void take_macros(State *state, Channel *channel, KilnVoice *voice)
{
    KilnFm *fm = &channel->fm;

    if (kiln_voice_resets_phase(voice) && voice->active)
        voice->events |= KILN_KEYED_ON;
    if (fm->opll_preset != DRUMS_PRESET)
        channel->volume_stale |= kiln_fm_take_byte(voice, KILN_MACRO_WAVE, &fm->opll_preset);
    if (fm->opll_preset != 0)
        return;
    if (kiln_fm_take_byte(voice, KILN_MACRO_ALGORITHM, &fm->algorithm))
        voice->events |= KILN_PITCH_CHANGED;

    bool stepped = kiln_fm_take_byte(voice, KILN_MACRO_FEEDBACK, &fm->feedback);

    stepped |= kiln_fm_take_byte(voice, KILN_MACRO_FMS, &fm->fms);
    stepped |= kiln_fm_take_byte(voice, KILN_MACRO_AMS, &fm->ams);
    if (stepped)
        set_own_voice(state, channel, waves_change);
    set_own_voice(state, channel, kiln_fm_take_macros(fm, &parameters, voice, 3));
}

static void write_key(KilnVoice *voice, bool on)
{
    State *state = voice->device->state;
    const Channel *channel = &state->channels[voice->index];

    if (voice->index < FIRST_DRUM || !state->mode) {
        kiln_device_write(voice->device, KILN_OPLL_BLOCK + voice->index,
                          channel->pitch >> 8 | (on ? KILN_OPLL_KEY : 0) |
                              (channel->fm.algorithm ? KILN_OPLL_SLOW_RELEASE : 0));
        return;
    }

    const uint32_t key = (uint32_t)KILN_OPL_KICK_KEY >> drum_of(voice);

    state->drum_keys = (uint8_t)(on ? state->drum_keys | key : state->drum_keys & ~key);
    kiln_opll_write_rhythm(voice->device);
}

static void write_pitch(KilnVoice *voice)
{
    KilnDevice *device = voice->device;
    Channel *channel = &((State *)device->state)->channels[voice->index];
    const bool drum = is_drum(voice, DRUMS_BY_CHANNEL), fixed = drum && channel->fixed;
    const int32_t value = fixed ? channel->fixed : kiln_voice_register(voice);
    const uint32_t at = drum ? kiln_opl_drum_channel(drum_of(voice)) : voice->index;

    channel->pitch = voice->pitch.raw && !fixed
                         ? value & 0xFFF
                         : kiln_opl_pack_pitch(&voice->scale, value, FNUM_BITS);
    if (is_drum(voice, DRUMS_BY_NOTE) ||
        (voice->index >= KILN_OPL_BANK &&
         ((const KilnOpllOptions *)device->options)->three_drums_tune))
        return;
    kiln_device_write(device, KILN_OPLL_FNUM + at, channel->pitch);
    if (drum)
        kiln_device_write(device, KILN_OPLL_BLOCK + at, channel->pitch >> 8);
}

static void set_wanted(KilnDevice *device, uint32_t from, uint32_t to)
{
    const int16_t *wanted = ((const State *)device->state)->wanted;

    for (uint32_t address = from; address < to; address++)
        if (wanted[address] != device->registers[address] && wanted[address] != UNSET)
            kiln_device_set(device, address, wanted[address]);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    KilnVoice *end = device->voices + (state->mode == DRUMS_BY_CHANNEL
                                           ? VOICES
                                           : MIN(device->channel_count, (uint32_t)KILN_OPL_BANK));

    for (KilnVoice *voice = device->voices; voice < end; voice++) {
        if (voice->macros.count > 0)
            take_macros(state, &state->channels[voice->index], voice);
        set_volume(state, &state->channels[voice->index], voice);
        if (voice->events & (KILN_KEYED_ON | KILN_KEYED_OFF))
            write_key(voice, false);
    }
    set_wanted(device, KILN_OPLL_CHARACTER, KILN_OPLL_RELEASE + 2);
    set_wanted(device, KILN_OPLL_VOLUME, KILN_OPLL_VOLUME + KILN_OPL_BANK);
    for (KilnVoice *voice = device->voices; voice < end; voice++) {
        const bool moved = voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_OFF);

        if (moved)
            write_pitch(voice);
        if (voice->events & KILN_KEYED_ON || (moved && (voice->index < FIRST_DRUM || !state->mode)))
            write_key(voice, voice->active);
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    Channel *channel = &state->channels[voice->index];

    if (code == KILN_OPL_SET_DRUMS) {
        if ((state->mode == DRUMS_BY_CHANNEL) != (value != 0))
            kiln_opll_switch_drum_channels(voice->device, value);
    } else if (is_idle(voice)) {
        return;
    } else if (code == KILN_OPLL_SET_PRESET) {
        if (voice->index < FIRST_DRUM || !state->mode) {
            channel->fm.opll_preset = value & 15;
            channel->volume_stale = true;
        }
    } else if (code == KILN_FM_SET_FEEDBACK) {
        channel->fm.feedback = value & 7;
        set_own_voice(state, channel, waves_change);
    } else {
        set_own_voice(state, channel,
                      kiln_fm_apply_setter(&channel->fm, &parameters, false, code, value));
    }
}

KILN_FM_EMULATOR(kiln_opll_write, kiln_opl_core_end_block)

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5, 4e6, KILN_NTSC / 2 };

const KilnDriverClass kiln_opll_driver = {
    sizeof(KilnOpllOptions), sizeof(State),  KILN_TABLE(clocks), .setup = setup,
    .reset = reset,          .tick = tick,   .effect = effect,   .write = write,
    .end_block = end_block,  .start = start, .legato = legato,   .update = update,
    .mute = kiln_opll_mute,
};
