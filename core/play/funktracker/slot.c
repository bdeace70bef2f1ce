/* What the four kinds of slot do, the commands that act once, and the two row commands. */
#include "core/play/funktracker/channel.h"

#include "core/play/funktracker/waves.h"

static void load_attributes(KilnFnkChannel *channel, const KilnSong *song, uint8_t sample)
{
    channel->sample = sample;
    channel->attributes = kiln_fnk_record(song, sample)->attributes;
}

/* An empty sample leaves the voice playing what it was, which songs use to glide on a note. */
static void restart(KilnFnkChannel *channel, const KilnSong *song)
{
    if (kiln_fnk_record(song, channel->sample)->sample->frames == 0)
        return;
    channel->voice.sample = channel->sample;
    channel->voice.position = 0;
    channel->voice.playing = channel->jumped = true;
}

static void take_note(KilnFnkChannel *channel, KilnFnkSlot slot)
{
    const int32_t period = kiln_fnk_period(slot.note);

    channel->note = slot.note;
    channel->pitch_command.step = channel->volume_command.step = NULL;
    if (slot.command == KILN_FNK_GLIDE) {
        channel->target_period = period;
        channel->target_rate = period > 0 ? KILN_FNK_CLOCK / period : 0;
    } else {
        kiln_fnk_set_period(channel, period);
    }
}

static void apply(KilnFnkChannel *channel, const KilnSong *song, KilnFnkSlot slot)
{
    const bool full = slot.note <= KILN_FNK_SILENT;

    if (slot.note == KILN_FNK_NULL)
        return;
    load_attributes(channel, song, slot.sample);
    if (slot.note != KILN_FNK_RELOAD)
        restart(channel, song);
    if (full)
        take_note(channel, slot);
    if (slot.command == KILN_FNK_VOLUME_GLIDE) {
        channel->target_volume = channel->attributes.volume;
        if (full)
            kiln_fnk_set_volume(channel, channel->volume);
    } else if (slot.note != KILN_FNK_SAMPLE_ONLY) {
        kiln_fnk_set_volume(channel, channel->attributes.volume);
    }
}

static bool delay(KilnFnkChannel *channel, const KilnSong *song)
{
    /* The counter stays where it is at the end, for a null slot to find. */
    if (channel->delay_counter < channel->row_wait) {
        channel->delay_counter++;
        return true;
    }
    apply(channel, song, channel->delayed);
    return false;
}

static bool retrigger(KilnFnkChannel *channel, const KilnSong *song)
{
    if (!kiln_fnk_wait(&channel->retrigger_counter, channel->row_wait))
        return true;
    if (channel->plays >= channel->attributes.retrigger_limit)
        return false;
    channel->plays++;
    load_attributes(channel, song, channel->sample);
    restart(channel, song);
    return true;
}

static void start_row_command(KilnFnkChannel *channel, KilnFnkSlot slot, KilnFnkStep step)
{
    channel->row_command = step;
    channel->row_wait = slot.value & 15;
    if (slot.note == KILN_FNK_NULL)
        return;
    if (step == delay) {
        channel->delayed = slot;
        channel->delay_counter = 0;
    } else {
        channel->plays = 1;
        channel->retrigger_counter = 0;
    }
}

static void skip_ahead(KilnFnkChannel *channel, const KilnSong *song, KilnFnkSlot slot)
{
    if (slot.note == KILN_FNK_NULL)
        return;

    const uint32_t frames = MIN((uint32_t)slot.value << channel->attributes.offset_shift,
                                kiln_fnk_record(song, slot.sample)->sample->frames);

    channel->voice.position += frames;
    channel->jumped |= frames > 0 && channel->voice.playing;
}

static void replace_volume(KilnFnkChannel *channel, int32_t volume)
{
    channel->volume_command.step = NULL;
    kiln_fnk_set_volume(channel, volume);
}

static void control(KilnFnkChannel *channel, uint8_t value)
{
    if (value < KILN_FNK_O_TREMOLO_WAVE)
        channel->attributes.vibrato_wave = value;
    else if (value < KILN_FNK_O_HALT_NOTE)
        channel->attributes.tremolo_wave = value - KILN_FNK_O_TREMOLO_WAVE;
    if (value == KILN_FNK_O_HALT_NOTE || value == KILN_FNK_O_HALT_BOTH)
        channel->pitch_command.step = NULL;
    if (value == KILN_FNK_O_HALT_VOLUME || value == KILN_FNK_O_HALT_BOTH)
        channel->volume_command.step = NULL;
}

static void extended(KilnFnkChannel *channel, KilnFnkSlot slot)
{
    const uint8_t kind = slot.value & 0xF0, amount = slot.value & 15;

    switch (kind) {
    case 0:
        control(channel, amount);
        break;
    case KILN_FNK_O_DELAY:
    case KILN_FNK_O_RETRIGGER:
        start_row_command(channel, slot, kind == KILN_FNK_O_DELAY ? delay : retrigger);
        break;
    case KILN_FNK_O_ARPEGGIO_SPEED:
        channel->attributes.arpeggio_speed = amount;
        break;
    case KILN_FNK_O_STEP_UP:
    case KILN_FNK_O_STEP_DOWN:
        channel->pitch_command.step = NULL;
        kiln_fnk_slide(channel, kind == KILN_FNK_O_STEP_UP, amount);
        break;
    case KILN_FNK_O_LOUDER:
        replace_volume(channel, channel->volume + kiln_fnk_volume_step(amount));
        break;
    case KILN_FNK_O_SOFTER:
        replace_volume(channel, channel->volume - kiln_fnk_volume_step(amount));
        break;
    case KILN_FNK_O_ECHO_FEEDBACK:
        channel->voice.echo_feedback = amount;
        break;
    case KILN_FNK_O_ECHO_DELAY:
        channel->voice.echo_delay = amount;
        break;
    case KILN_FNK_O_ECHO_LEVEL:
        channel->voice.echo_level = amount;
        break;
    case KILN_FNK_O_BALANCE:
        channel->voice.balance = channel->attributes.balance = (uint8_t)(amount << 4);
        break;
    default:
        break;
    }
}

void kiln_fnk_play_slot(KilnFnkChannel *channel, const KilnSong *song, KilnFnkSlot slot)
{
    const KilnFnkRunning before = channel->pitch_command;

    channel->row_command = NULL;
    if (!kiln_fnk_slot_has(slot, KILN_FNK_O_DELAY))
        apply(channel, song, slot);
    if (kiln_fnk_start_running(channel, slot, before))
        return;
    if (slot.command == KILN_FNK_OFFSET)
        skip_ahead(channel, song, slot);
    else if (slot.command == KILN_FNK_VOLUME)
        replace_volume(channel, slot.value);
    else if (slot.command == KILN_FNK_EXTENDED)
        extended(channel, slot);
}
