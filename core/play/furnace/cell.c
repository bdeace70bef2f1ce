/* A cell acts in this order: instrument, key-up, volume, effects, note, late effects. */
#include "core/play/furnace/effects.h"
#include "core/play/furnace/sequencer.h"

/* Without `state`, only the chip's own effects act. */
static void apply_effects(KilnSequencerChannel *channel, const KilnCell *cell,
                          KilnEffectTiming timing, KilnCellState *state)
{
    for (uint32_t i = 0; i < kiln_channel_effect_count(channel, cell); i++) {
        const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));
        const uint8_t value = kiln_flow_effect_value(cell, i);

        if (code == KILN_EMPTY)
            continue;

        const KilnEffect *own =
            kiln_chip_info_effect(channel->device->info, channel->index, (uint8_t)code);

        if (own && own->timing == timing) {
            channel->device->driver->effect(kiln_channel_voice(channel), (uint8_t)code, value);
        } else if (!own && state) {
            state->code = (uint8_t)code;
            state->value = value;
            kiln_effect_apply(state, timing);
        }
    }
}

void kiln_channel_chip_effects(KilnSequencerChannel *channel, const KilnCell *cell,
                               KilnEffectTiming timing)
{
    apply_effects(channel, cell, timing, NULL);
}

/* Old volume slides end one past the maximum, which is silent. */
static void recover_volume(KilnSequencerChannel *channel)
{
    if (channel->volume > channel->max_volume) {
        channel->volume = channel->max_volume;
        kiln_channel_send_volume(channel);
    }
}

static bool read_instrument(KilnSequencerChannel *channel, int32_t instrument)
{
    if (instrument == KILN_EMPTY || instrument == channel->instrument)
        return false;
    channel->instrument = instrument;
    kiln_voice_select(kiln_channel_voice(channel), instrument);
    if (channel->volume == channel->max_volume + 1 &&
        channel->sequencer->song->compat.legacy_volume_slides)
        recover_volume(channel);
    return true;
}

static void set_note(KilnCellState *state, int32_t note)
{
    KilnSequencerChannel *channel = state->channel;

    /* A slide cannot go from a note to a register value, or back. */
    if (kiln_note_is_raw(note) != kiln_note_is_raw(channel->note) && channel->slide.speed > 0) {
        channel->slide.speed = 0;
        channel->slide.gliding = false;
        kiln_voice_set_sliding(kiln_channel_voice(channel), false, false);
    }
    channel->previous_note = channel->note;
    channel->note = note;
    if (kiln_note_is_raw(note) || (!channel->key_down && kiln_voice_is(kiln_channel_voice(channel),
                                                                       KILN_KEY_UP_ENDS_ARPEGGIO)))
        channel->arpeggio.notes = 0;
    channel->arpeggio.pauses |= channel->arpeggio.notes && state->compat->compatible_arpeggio;
    state->starts_note = true;
}

static void read_note(KilnCellState *state, const KilnCell *cell)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    KilnSequencerChannel *channel = state->channel;
    KilnVoice *voice = kiln_channel_voice(channel);

    if (note == KILN_NOTE_MACRO_RELEASE) {
        kiln_voice_release_macros(voice);
    } else if (note == KILN_NOTE_OFF || note == KILN_NOTE_RELEASE) {
        channel->key_down = false;
        channel->has_played = true;
        kiln_channel_interrupt_glide(channel);
        (note == KILN_NOTE_OFF ? kiln_voice_stop : kiln_voice_release)(voice);
    } else if (note == KILN_NOTE_RAW) {
        set_note(state, KILN_RAW_NOTE + (int32_t)(cell->raw_pitch & KILN_RAW_MAX));
    } else if (note != KILN_EMPTY) {
        set_note(state, note - KILN_NOTE_C0);
    }
}

static bool glides_to_volume(const KilnSequencerChannel *channel, const KilnCell *cell)
{
    for (uint32_t i = 0; i < kiln_channel_effect_count(channel, cell); i++) {
        const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));

        if (code == KILN_EFFECT_VOLUME_GLIDE || code == KILN_EFFECT_FAST_VOLUME_GLIDE)
            return kiln_flow_effect_value(cell, i) > 0;
    }
    return false;
}

static void read_volume(const KilnCellState *state, const KilnCell *cell)
{
    KilnSequencerChannel *channel = state->channel;
    const bool skips_same =
        state->compat->old_always_set_volume &&
        kiln_voice_is(kiln_channel_voice(channel), KILN_ONCE_SKIPPED_SAME_VOLUME);

    if (state->volume == KILN_EMPTY || glides_to_volume(channel, cell) ||
        (skips_same &&
         state->volume == MIN(channel->volume, channel->max_volume) / KILN_VOLUME_ONE))
        return;
    channel->volume = state->volume * KILN_VOLUME_ONE;
    kiln_channel_send_volume(channel);
}

/* A note may start, move the pitch alone, or only give a glide a new target. */
static void sound_note(const KilnCellState *state)
{
    KilnSequencerChannel *channel = state->channel;
    KilnVoice *voice = kiln_channel_voice(channel);
    const KilnCompat *compat = state->compat;

    if (channel->legato && (!channel->slide.gliding || compat->broken_porta_legato)) {
        kiln_voice_legato(voice, channel->note);
    } else if (!channel->slide.gliding || !channel->key_down || state->asked_shortcut) {
        kiln_voice_start(voice, channel->note);
        if (compat->reset_arp_phase_on_new_note)
            channel->arpeggio.stage = 0;
    } else if (channel->slide.shortcut && compat->e1e2_stop_on_same_note) {
        channel->slide.speed = 0;
        channel->slide.gliding = channel->slide.shortcut = false;
        if (!compat->broken_shortcut_slides)
            kiln_voice_set_sliding(voice, false, false);
    } else {
        channel->slide.target = channel->note;
    }
}

static void start_note(const KilnCellState *state)
{
    KilnSequencerChannel *channel = state->channel;

    if (!state->compat->continuous_vibrato)
        channel->vibrato.phase = 0;
    kiln_channel_send_offset(channel);
    sound_note(state);
    if (!channel->key_down && channel->slide.ends_at_next_note) {
        channel->slide.speed = 0;
        channel->slide.gliding = channel->slide.ends_at_next_note = false;
    }
    if (!channel->key_down)
        recover_volume(channel);
    channel->key_down = channel->has_played = true;
}

void kiln_channel_play_cell(KilnSequencerChannel *channel, const KilnCell *cell)
{
    channel->retrigger_wait = 0;
    if (!cell->filled)
        return;
    channel->at_rest = false;

    KilnCellState state = { channel, &channel->sequencer->song->compat,
                            .volume = kiln_cell_get(cell, KILN_COLUMN_VOLUME) };
    const bool new_instrument =
        read_instrument(channel, kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT));

    read_note(&state, cell);
    read_volume(&state, cell);
    apply_effects(channel, cell, KILN_BEFORE_NOTE, &state);
    if (new_instrument && (channel->slide.gliding || state.asked_glide) &&
        state.compat->new_ins_triggers_in_porta)
        kiln_voice_start(kiln_channel_voice(channel), KILN_SAME_NOTE);
    if (state.starts_note)
        start_note(&state);
    apply_effects(channel, cell, KILN_AFTER_NOTE, &state);
}
