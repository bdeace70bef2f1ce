/* The pitch and volume commands, which run from tick to tick. */
#include "core/play/funktracker/channel.h"

#include "core/play/funktracker/waves.h"

enum {
    SHORTEST_PERIOD = 448,
    LONGEST_PERIOD = 13696,
    HIGHEST_RATE = 63920,
    LOWEST_RATE = 2090,
    SLOWEST = 15, /* of an oscillator's speeds */
};

#define STEP(name) static bool name(KilnFnkChannel *channel, G_GNUC_UNUSED const KilnSong *song)

static uint8_t high_digit(const KilnFnkRunning *command)
{
    return command->value >> 4;
}

static uint8_t low_digit(const KilnFnkRunning *command)
{
    return command->value & 15;
}

bool kiln_fnk_wait(uint8_t *counter, int32_t limit)
{
    *counter = *counter < limit ? *counter + 1 : 0;
    return *counter == 0;
}

static int32_t oscillate(uint8_t wave, uint8_t *phase, int32_t slowness, uint8_t depth)
{
    const int32_t height = kiln_fnk_wave(wave, *phase) * (depth + 1) >> 4;

    *phase = (uint8_t)((*phase + SLOWEST + 1 - slowness) % KILN_FNK_WAVE_STEPS);
    return height;
}

/* Pitch. */

void kiln_fnk_set_period(KilnFnkChannel *channel, int32_t period)
{
    channel->period = period;
    channel->voice.rate = period > 0 ? KILN_FNK_CLOCK / period : 0;
}

bool kiln_fnk_slide(KilnFnkChannel *channel, bool up, uint8_t size)
{
    int32_t *rate = &channel->voice.rate;

    if (channel->attributes.slide_type) {
        *rate = up ? MIN(*rate + 8 * (size + 1), HIGHEST_RATE)
                   : MAX(*rate - 8 * (size + 1), LOWEST_RATE);
        return *rate != (up ? HIGHEST_RATE : LOWEST_RATE);
    }
    kiln_fnk_set_period(channel, up ? MAX(channel->period - 4 * (size + 1), SHORTEST_PERIOD)
                                    : MIN(channel->period + 4 * (size + 1), LONGEST_PERIOD));
    return channel->period != (up ? SHORTEST_PERIOD : LONGEST_PERIOD);
}

STEP(slide_up)
{
    return kiln_fnk_slide(channel, true, channel->pitch_command.value);
}

STEP(slide_down)
{
    return kiln_fnk_slide(channel, false, channel->pitch_command.value);
}

/* Positive while the target is the higher pitch. */
static int32_t glide_left(const KilnFnkChannel *channel)
{
    return channel->attributes.slide_type ? channel->target_rate - channel->voice.rate
                                          : channel->period - channel->target_period;
}

STEP(glide)
{
    const int32_t left = glide_left(channel);

    if (left == 0)
        return false;

    const bool in_range = kiln_fnk_slide(channel, left > 0, channel->pitch_command.value);

    if (left > 0 ? glide_left(channel) > 0 : glide_left(channel) < 0)
        return in_range;
    if (channel->attributes.slide_type)
        channel->voice.rate = channel->target_rate;
    else
        kiln_fnk_set_period(channel, channel->target_period);
    return false;
}

/* The three vibratos keep their slowness in `progress`. */
STEP(vibrato)
{
    const KilnFnkRunning *command = &channel->pitch_command;
    const int32_t height = oscillate(channel->attributes.vibrato_wave, &channel->vibrato_phase,
                                     command->progress, low_digit(command));

    channel->voice.rate = KILN_FNK_CLOCK / MAX(channel->period + 2 * height, 1);
    return true;
}

STEP(slowing_vibrato)
{
    KilnFnkRunning *command = &channel->pitch_command;

    if (command->progress < SLOWEST && kiln_fnk_wait(&command->counter, 4 * high_digit(command)))
        command->progress++;
    return vibrato(channel, song);
}

STEP(quickening_vibrato)
{
    KilnFnkRunning *command = &channel->pitch_command;

    if (command->progress > 0 && kiln_fnk_wait(&command->counter, 4 * high_digit(command)))
        command->progress--;
    return vibrato(channel, song);
}

STEP(arpeggio)
{
    KilnFnkRunning *command = &channel->pitch_command;
    const uint8_t intervals[] = { high_digit(command), low_digit(command), 0 };
    const uint32_t note = channel->note + intervals[command->progress];

    if (kiln_fnk_wait(&command->counter, channel->attributes.arpeggio_speed)) {
        kiln_fnk_set_period(channel,
                            kiln_fnk_period(note < KILN_FNK_PITCHES ? note : channel->note));
        command->progress = (command->progress + 1) % (int32_t)G_N_ELEMENTS(intervals);
    }
    return true;
}

/* Volume and balance. */

static void latch(KilnFnkChannel *channel, int32_t heard_volume)
{
    channel->voice.volume = (uint8_t)CLAMP(heard_volume, 0, UINT8_MAX);
    channel->voice.balance = channel->attributes.balance;
}

bool kiln_fnk_set_volume(KilnFnkChannel *channel, int32_t volume)
{
    latch(channel, volume);
    channel->volume = channel->voice.volume;
    return channel->volume == volume;
}

static int32_t volume_step(const KilnFnkChannel *channel)
{
    return kiln_fnk_volume_step(low_digit(&channel->volume_command));
}

static bool volume_is_due(KilnFnkChannel *channel)
{
    return kiln_fnk_wait(&channel->volume_command.counter, high_digit(&channel->volume_command));
}

STEP(volume_up)
{
    return !volume_is_due(channel) ||
           kiln_fnk_set_volume(channel, channel->volume + volume_step(channel));
}

STEP(volume_down)
{
    return !volume_is_due(channel) ||
           kiln_fnk_set_volume(channel, channel->volume - volume_step(channel));
}

STEP(volume_glide)
{
    const int32_t left = channel->target_volume - channel->volume, step = volume_step(channel);

    if (!volume_is_due(channel))
        return true;
    if (left != 0)
        kiln_fnk_set_volume(channel, channel->volume + CLAMP(left, -step, step));
    return channel->volume != channel->target_volume;
}

/* Falls away, and jumps back to a peak, in `progress`, that is lower each time. */
STEP(reverb)
{
    KilnFnkRunning *command = &channel->volume_command;

    if (!kiln_fnk_wait(&command->counter, 4 * high_digit(command))) {
        kiln_fnk_set_volume(channel, channel->volume - volume_step(channel));
        return true;
    }
    command->progress -= (256 - command->value) >> 4 & 15;
    kiln_fnk_set_volume(channel, command->progress);
    return command->progress > 0;
}

STEP(tremolo)
{
    const KilnFnkRunning *command = &channel->volume_command;

    latch(channel,
          channel->volume + oscillate(channel->attributes.tremolo_wave, &channel->tremolo_phase,
                                      high_digit(command), low_digit(command)));
    return true;
}

STEP(pan)
{
    const int32_t balance = channel->attributes.balance +
                            (channel->volume_command.value == KILN_FNK_O_PAN_LEFT ? 1 : -1);

    channel->attributes.balance = (uint8_t)CLAMP(balance, 0, UINT8_MAX);
    latch(channel, channel->voice.volume);
    return balance == channel->attributes.balance;
}

STEP(cut)
{
    if (!kiln_fnk_wait(&channel->volume_command.counter, low_digit(&channel->volume_command)))
        return true;
    kiln_fnk_set_volume(channel, 0);
    return false;
}

STEP(crest)
{
    enum { RISING, HOLDING, FALLING };
    KilnFnkRunning *command = &channel->volume_command;

    if (command->progress == RISING) {
        command->progress += !kiln_fnk_set_volume(channel, channel->volume + volume_step(channel));
        return true;
    }
    if (command->progress == HOLDING) {
        command->progress += kiln_fnk_wait(&command->counter, 15 - low_digit(command));
        return true;
    }

    const int32_t lower = channel->volume - (volume_step(channel) / 4 + 1);

    kiln_fnk_set_volume(channel, MAX(lower, channel->target_volume));
    return lower > channel->target_volume;
}

/* Starting them. */

static bool start_pitch_command(KilnFnkChannel *channel, KilnFnkSlot slot, KilnFnkRunning before)
{
    static const KilnFnkStep steps[KILN_FNK_NO_COMMAND + 1] = {
        [KILN_FNK_SLIDE_UP] = slide_up,
        [KILN_FNK_SLIDE_DOWN] = slide_down,
        [KILN_FNK_GLIDE] = glide,
        [KILN_FNK_VIBRATO] = vibrato,
        [KILN_FNK_VIBRATO_SLOWING] = slowing_vibrato,
        [KILN_FNK_VIBRATO_QUICKENING] = quickening_vibrato,
        [KILN_FNK_ARPEGGIO] = arpeggio,
    };
    KilnFnkRunning command = { .step = steps[slot.command], .value = slot.value };
    const bool changes_speed =
        command.step == slowing_vibrato || command.step == quickening_vibrato;

    if (!command.step)
        return false;
    if (command.step == vibrato)
        command.progress = high_digit(&command);
    else if (changes_speed && before.step == vibrato)
        command.progress = before.progress;
    else if (command.step == quickening_vibrato)
        command.progress = SLOWEST;
    channel->pitch_command = command;
    return true;
}

static KilnFnkStep volume_step_of(KilnFnkSlot slot)
{
    static const KilnFnkStep steps[KILN_FNK_NO_COMMAND + 1] = {
        [KILN_FNK_VOLUME_UP] = volume_up,       [KILN_FNK_VOLUME_DOWN] = volume_down,
        [KILN_FNK_VOLUME_GLIDE] = volume_glide, [KILN_FNK_REVERB] = reverb,
        [KILN_FNK_TREMOLO] = tremolo,
    };

    if (slot.command != KILN_FNK_EXTENDED)
        return steps[slot.command];
    if (slot.value == KILN_FNK_O_PAN_RIGHT || slot.value == KILN_FNK_O_PAN_LEFT)
        return pan;
    if (kiln_fnk_slot_has(slot, KILN_FNK_O_CUT))
        return cut;
    return kiln_fnk_slot_has(slot, KILN_FNK_O_CREST) ? crest : NULL;
}

bool kiln_fnk_start_running(KilnFnkChannel *channel, KilnFnkSlot slot, KilnFnkRunning before)
{
    const KilnFnkStep step = volume_step_of(slot);

    if (!step)
        return start_pitch_command(channel, slot, before);
    channel->volume_command = (KilnFnkRunning){ .step = step, .value = slot.value };
    if (step == reverb)
        channel->volume_command.progress = channel->volume;
    if (step == crest)
        channel->target_volume = channel->volume;
    return true;
}

void kiln_fnk_channel_reset(KilnFnkChannel *channel)
{
    *channel = (KilnFnkChannel){
        .note = KILN_FNK_NULL,
        .sample = KILN_FNK_SAMPLES - 1,
        .delayed = { .note = KILN_FNK_NULL, .command = KILN_FNK_NO_COMMAND },
    };
    kiln_fields_reset(kiln_fnk_attribute_fields, &channel->attributes);
    latch(channel, 0);
}

void kiln_fnk_channel_tick(KilnFnkChannel *channel, const KilnSong *song)
{
    KilnFnkStep *const systems[] = { &channel->pitch_command.step, &channel->volume_command.step,
                                     &channel->row_command };

    channel->jumped = false;
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        if (*systems[i] && !(*systems[i])(channel, song))
            *systems[i] = NULL;
}
