#include "core/play/furnace/effects.h"

#include "core/catalog/furnace-effects.h"
#include "core/play/furnace/pan.h"
#include "core/play/furnace/sequencer.h"

enum { HIGHEST_SLIDE = 255, HIGHEST_LIMITED_SLIDE = 96, LOWEST_SLIDE = -60 };

static KilnVoice *voice_of(const KilnCellState *cell)
{
    return kiln_channel_voice(cell->channel);
}

static uint8_t high_digit(const KilnCellState *cell)
{
    return cell->value >> 4;
}

static uint8_t low_digit(const KilnCellState *cell)
{
    return cell->value & 15;
}

/* Pitch. */

static void arpeggio(KilnCellState *cell)
{
    if (kiln_note_is_raw(cell->channel->note))
        return;
    cell->channel->arpeggio.notes = cell->value;
    cell->channel->arpeggio.returns |= cell->value == 0 && cell->compat->arp0_reset;
}

static void arpeggio_period(KilnCellState *cell)
{
    if (cell->value > 0)
        cell->channel->sequencer->arpeggio_period = cell->value;
}

static void aim_slide(KilnCellState *cell, int32_t target, int32_t speed, bool gliding)
{
    KilnSequencerChannel *channel = cell->channel;

    channel->slide.target = target;
    channel->slide.speed = speed;
    channel->slide.gliding = gliding;
    channel->slide.stops_at_off = gliding && cell->compat->stop_porta_on_note_off;
    channel->slide.ends_at_next_note = channel->slide.shortcut = false;
}

static int32_t slide_limit(const KilnCellState *cell, bool up)
{
    const bool next_rules = cell->channel->sequencer->song->rules >= KILN_RULES_NEWEST;

    if (kiln_note_is_raw(cell->channel->note))
        return KILN_RAW_NOTE + (up ? KILN_RAW_MAX : 0);
    if (cell->compat->limit_slides)
        return up ? HIGHEST_LIMITED_SLIDE : voice_of(cell)->traits->lowest_slide;
    return !up ? LOWEST_SLIDE : next_rules ? KILN_NOTES - KILN_NOTE_C0 - 1 : HIGHEST_SLIDE;
}

static void announce_slide(const KilnCellState *cell, bool sliding)
{
    if (!cell->compat->arp_non_porta)
        kiln_voice_set_sliding(voice_of(cell), sliding, false);
}

static void slide(KilnCellState *cell)
{
    if (cell->compat->ignore_duplicate_slides &&
        (cell->last_slide == cell->code || cell->last_slide == KILN_EFFECT_GLIDE))
        return;
    cell->last_slide = cell->code;
    aim_slide(cell, slide_limit(cell, cell->code == KILN_FX_SLIDE_UP), cell->value, false);
    announce_slide(cell, cell->value > 0);
}

static void single_step(KilnCellState *cell)
{
    aim_slide(cell, 0, 0, false);
    announce_slide(cell, true);
    kiln_voice_slide(voice_of(cell), slide_limit(cell, cell->code == KILN_FX_STEP_UP), cell->value);
    announce_slide(cell, false);
}

static void start_glide(KilnCellState *cell, uint8_t speed)
{
    KilnSequencerChannel *channel = cell->channel;
    const bool in_vain = cell->compat->buggy_porta_after_slide && !channel->slide.gliding &&
                         channel->note == channel->previous_note;

    aim_slide(cell, channel->note, in_vain ? 0 : speed, speed > 0 && !in_vain);
    kiln_voice_set_sliding(voice_of(cell), speed > 0, speed > 0);
    if (speed == 0)
        return;
    channel->slide.last_speed = speed;
    cell->asked_glide = true;
    cell->last_slide = KILN_EFFECT_GLIDE;
    cell->starts_note &= !channel->key_down;
}

static void glide(KilnCellState *cell)
{
    start_glide(cell, cell->value);
}

static void note_slide(KilnCellState *cell)
{
    const bool moves = low_digit(cell) > 0;

    if (kiln_note_is_raw(cell->channel->note))
        return;

    aim_slide(cell,
              cell->channel->note +
                  (cell->code == KILN_FX_NOTE_SLIDE_UP ? low_digit(cell) : -low_digit(cell)),
              4 * high_digit(cell), moves);
    cell->channel->slide.shortcut = moves;
    cell->asked_shortcut |= moves;
    if (!cell->compat->broken_shortcut_slides)
        kiln_voice_set_sliding(voice_of(cell), moves, false);
    if (moves && cell->compat->e1e2_also_take_priority)
        cell->last_slide = KILN_EFFECT_GLIDE;
}

static void start_vibrato(KilnCellState *cell, uint8_t value)
{
    cell->channel->vibrato.rate = value >> 4;
    cell->channel->vibrato.depth = value & 15;
    cell->channel->last_vibrato = value ? value : cell->channel->last_vibrato;
    kiln_channel_send_offset(cell->channel);
}

static void vibrato(KilnCellState *cell)
{
    start_vibrato(cell, cell->value);
}

static void vibrato_shape(KilnCellState *cell)
{
    cell->channel->vibrato_shape = cell->value;
}

static void vibrato_range(KilnCellState *cell)
{
    cell->channel->vibrato_range = cell->value;
}

static void fine_pitch(KilnCellState *cell)
{
    enum { SINCE_FULL_FINE_PITCH = 236 };
    const bool doubled = kiln_voice_is(voice_of(cell), KILN_ONCE_DOUBLED_FINE_PITCH) &&
                         cell->channel->sequencer->song->rules < SINCE_FULL_FINE_PITCH;
    const int32_t units = (cell->value - 128) * (doubled ? 2 : 1);

    cell->channel->fine_pitch = CLAMP(units, -128, 127);
    kiln_channel_send_offset(cell->channel);
}

static void song_detune(KilnCellState *cell)
{
    KilnSequencer *sequencer = cell->channel->sequencer;

    sequencer->detune = CLAMP(sequencer->detune + cell->value - 128, INT16_MIN, INT16_MAX);
}

static void legato_mode(KilnCellState *cell)
{
    cell->channel->legato = cell->value;
}

static void quick_legato(KilnCellState *cell)
{
    enum { EITHER_WAY = 0xE6, DOWN = 0xE9 };
    const bool down = cell->code == DOWN || (cell->code == EITHER_WAY && high_digit(cell) >= 8);
    const uint32_t ticks = high_digit(cell) % (cell->code == EITHER_WAY ? 8U : 16U);

    cell->channel->legato_wait = low_digit(cell) ? ticks + 1 : 0;
    cell->channel->legato_step = down ? -low_digit(cell) : low_digit(cell);
}

/* Volume. */

static void set_volume_slide(KilnSequencerChannel *channel, int32_t speed, bool ends_tremolo)
{
    channel->volume_speed = speed;
    channel->volume_target = KILN_NO_TARGET;
    if (ends_tremolo)
        channel->tremolo.depth = 0;
}

static void volume_slide(KilnCellState *cell)
{
    enum { FAST = 0xFA };
    const int32_t step = cell->code == FAST ? KILN_VOLUME_ONE : KILN_VOLUME_ONE / 4;

    set_volume_slide(cell->channel, step * (low_digit(cell) ? -low_digit(cell) : high_digit(cell)),
                     cell->value);
}

static void volume_slide_and_vibrato(KilnCellState *cell)
{
    start_vibrato(cell, cell->value ? cell->channel->last_vibrato : 0);
    volume_slide(cell);
}

static void volume_slide_and_glide(KilnCellState *cell)
{
    start_glide(cell, cell->value ? cell->channel->slide.last_speed : 0);
    volume_slide(cell);
}

static void fine_volume_slide(KilnCellState *cell)
{
    enum { UP = 0xF3 };

    set_volume_slide(cell->channel, cell->code == UP ? cell->value : -cell->value, true);
}

static void volume_glide(KilnCellState *cell)
{
    const int32_t step = cell->code == KILN_EFFECT_VOLUME_GLIDE ? 1 : KILN_VOLUME_ONE;
    const int32_t speed = cell->volume == KILN_EMPTY ? 0 : cell->value * step;
    const int32_t target = cell->volume * KILN_VOLUME_ONE;

    set_volume_slide(cell->channel, target > cell->channel->volume ? speed : -speed, true);
    if (speed > 0)
        cell->channel->volume_target = target;
}

static void volume_step(KilnCellState *cell)
{
    enum { UP = 0xF8 };
    KilnSequencerChannel *channel = cell->channel;
    const int32_t change = cell->value * KILN_VOLUME_ONE;

    set_volume_slide(channel, 0, false);
    channel->volume = cell->code == UP ? MIN(channel->volume + change, channel->max_volume)
                                       : MAX(channel->volume - change, 0);
    kiln_channel_send_volume(channel);
}

static void set_wobble(KilnWobble *wobble, const KilnCellState *cell)
{
    *wobble = (KilnWobble){ high_digit(cell), low_digit(cell), wobble->depth ? wobble->phase : 0 };
}

static void tremolo(KilnCellState *cell)
{
    set_wobble(&cell->channel->tremolo, cell);
    if (low_digit(cell) > 0)
        set_volume_slide(cell->channel, 0, false);
    else
        kiln_channel_send_volume(cell->channel);
}

/* Panning. The rear pair, 88 to 8A, is not heard in stereo. */

static void pan(KilnCellState *cell)
{
    KilnSequencerChannel *channel = cell->channel;

    kiln_pan_by_effect(cell->code, cell->value, &channel->pan_left, &channel->pan_right);
    kiln_voice_set_pan(voice_of(cell), channel->pan_left, channel->pan_right);
}

static void pan_slide(KilnCellState *cell)
{
    cell->channel->pan_speed = low_digit(cell) ? low_digit(cell) : -high_digit(cell);
    if (cell->value > 0)
        cell->channel->panbrello.depth = 0;
}

static void panbrello(KilnCellState *cell)
{
    set_wobble(&cell->channel->panbrello, cell);
    if (low_digit(cell) > 0)
        cell->channel->pan_speed = 0;
}

/* Time. */

static void retrigger(KilnCellState *cell)
{
    if (cell->value == 0)
        return;
    cell->channel->retrigger_period = cell->value;
    cell->channel->retrigger_wait = 1;
}

static void timed_cut(KilnCellState *cell)
{
    KilnSequencerChannel *channel = cell->channel;
    const bool in_time = cell->compat->delay_behavior == KILN_DELAYS_UNLIMITED ||
                         cell->value < channel->sequencer->speed;

    if (!in_time || (cell->value == 0 && cell->code != KILN_FX_RELEASE))
        return;
    *(cell->code == KILN_FX_MUTE ? &channel->mute : &channel->cut) = cell->value + 1U;
    channel->cut_kind = cell->code == KILN_FX_RELEASE         ? KILN_CUT_RELEASE
                        : cell->code == KILN_FX_MACRO_RELEASE ? KILN_CUT_MACRO_RELEASE
                                                              : KILN_CUT_OFF;
}

/* Samples and macros. */

static void sample_offset(KilnCellState *cell)
{
    KilnSequencerChannel *channel = cell->channel;
    const uint32_t digit = cell->code & 15;

    if (cell->compat->old_sample_offset) {
        kiln_voice_set_sample_offset(voice_of(cell), (digit << 8 | cell->value) << 8);
    } else if (digit < 3) {
        channel->sample_offset =
            (channel->sample_offset & ~(0xFFU << 8 * digit)) | (uint32_t)cell->value << 8 * digit;
        kiln_voice_set_sample_offset(voice_of(cell), channel->sample_offset);
    }
}

static void sample_bank(KilnCellState *cell)
{
    if (cell->channel->device->driver->set_bank)
        cell->channel->device->driver->set_bank(voice_of(cell), cell->value);
}

static void macro_command(KilnCellState *cell)
{
    enum { FIRST = 0xF5 };

    kiln_macros_command(&voice_of(cell)->macros, (KilnMacroCommand)(cell->code - FIRST),
                        cell->value);
}

typedef void (*Handler)(KilnCellState *cell);

static const Handler before_note[256] = {
    [0x00] = arpeggio,
    [0x01] = slide,
    [0x02] = slide,
    [0x03] = glide,
    [0x04] = vibrato,
    [0x05] = volume_slide_and_vibrato,
    [0x06] = volume_slide_and_glide,
    [0x07] = tremolo,
    [0x08] = pan,
    [0x0A] = volume_slide,
    [0x0C] = retrigger,
    [0x80] = pan,
    [0x81] = pan,
    [0x82] = pan,
    [0x83] = pan_slide,
    [0x84] = panbrello,
    [0x90 ... 0x9F] = sample_offset,
    [0xD3] = volume_glide,
    [0xD4] = volume_glide,
    [0xDC] = timed_cut,
    [0xE0] = arpeggio_period,
    [0xE1] = note_slide,
    [0xE2] = note_slide,
    [0xE3] = vibrato_shape,
    [0xE4] = vibrato_range,
    [0xE5] = fine_pitch,
    [0xE6] = quick_legato,
    [0xE7] = timed_cut,
    [0xE8] = quick_legato,
    [0xE9] = quick_legato,
    [0xEA] = legato_mode,
    [0xEB] = sample_bank,
    [0xEC] = timed_cut,
    [0xEF] = song_detune,
    [0xF3] = fine_volume_slide,
    [0xF4] = fine_volume_slide,
    [0xF5] = macro_command,
    [0xF6] = macro_command,
    [0xF7] = macro_command,
    [0xF8] = volume_step,
    [0xF9] = volume_step,
    [0xFA] = volume_slide,
    [0xFC] = timed_cut,
};

void kiln_effect_apply(KilnCellState *cell, KilnEffectTiming timing)
{
    if (timing == KILN_BEFORE_NOTE && before_note[cell->code])
        before_note[cell->code](cell);
    else if (timing == KILN_AFTER_NOTE &&
             (cell->code == KILN_FX_STEP_UP || cell->code == KILN_FX_STEP_DOWN))
        single_step(cell);
}
