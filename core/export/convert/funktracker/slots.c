#include "core/export/convert/funktracker/slots.h"

#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/play/funktracker/waves.h"
#include "core/play/furnace/pan.h"

#include <math.h>
#include <stdlib.h>

static const KilnFnkAction nothing = { KILN_FNK_NO_COMMAND, 0 };

/* One cell on its way to a slot. */
typedef struct {
    KilnFnkSlotter *slotter;
    const KilnTimedRow *row;
    uint8_t code, value; /* of the effect being read */
    bool glides, offsets;
    KilnFnkAction timed; /* a delay, a cut or a retrigger */
    KilnFnkSlot slot;
} Step;

static void lose(const Step *step, const char *what)
{
    if (step->slotter->places)
        kiln_loss_places_add(step->slotter->places, what);
}

static void lose_effect(const Step *step, const char *format)
{
    const KilnEffect *effect =
        kiln_song_effect(step->slotter->song, step->slotter->channel, step->code);
    g_autofree char *what =
        g_strdup_printf(format, step->code, effect ? _(effect->name) : _("unknown"));

    lose(step, what);
}

static uint8_t digit(double number)
{
    return (uint8_t)lround(CLAMP(number, 0, 15));
}

/* How many of Furnace's ticks pass in one of Funktracker's. */
static double pace(const Step *step)
{
    return (double)step->row->source_ticks / step->row->ticks;
}

/* Reading effects */

static void pitch_effect(Step *step)
{
    KilnFnkSlotter *slotter = step->slotter;
    const bool slides = step->code >= KILN_FX_SLIDE_UP && step->code <= KILN_FX_GLIDE;

    step->glides |= step->code == KILN_FX_GLIDE && step->value > 0;
    if (step->value > 0 || step->code == slotter->pitch_effect ||
        (slides && slotter->pitch_effect >= KILN_FX_SLIDE_UP &&
         slotter->pitch_effect <= KILN_FX_GLIDE)) {
        slotter->pitch_effect = step->code;
        slotter->pitch_value = step->value;
    }
}

static void volume_slide(Step *step)
{
    enum { FINE_UP = 0xF3, FINE_DOWN = 0xF4, FAST = 0xFA };
    const int32_t digits = step->value & 15 ? -(step->value & 15) : step->value >> 4;

    step->slotter->tremolo = 0;
    step->slotter->volume_slide = step->code == FINE_UP     ? step->value / 256.0
                                  : step->code == FINE_DOWN ? step->value / -256.0
                                  : step->code == FAST      ? digits
                                                            : digits / 4.0;
}

static void tremolo(Step *step)
{
    step->slotter->tremolo = step->value & 15 ? step->value : 0;
    step->slotter->volume_slide = 0;
}

static void pan(Step *step)
{
    kiln_pan_by_effect(step->code, step->value, &step->slotter->left, &step->slotter->right);
}

static void offset(Step *step)
{
    const uint32_t shift = 8 * (step->code & 15U);

    step->offsets = true;
    step->slotter->offset = (step->slotter->offset & ~(255U << shift)) | (uint32_t)step->value
                                                                             << shift;
}

static void timed(Step *step)
{
    const uint8_t kind = step->code == KILN_FX_RETRIGGER ? KILN_FNK_O_RETRIGGER
                         : step->code == KILN_FX_CUT     ? KILN_FNK_O_CUT
                                                         : KILN_FNK_O_DELAY;
    /* A delay that outlasts its row would never sound. */
    const double longest = kind == KILN_FNK_O_DELAY ? step->row->ticks - 1.0 : INFINITY;

    if (step->value == 0)
        return;
    if (step->timed.command != KILN_FNK_NO_COMMAND)
        lose_effect(step, _("Effect %02Xxx (%s) is left out"));
    else
        step->timed = (KilnFnkAction){ KILN_FNK_EXTENDED,
                                       kind | digit(fmin(step->value / pace(step), longest) - 1) };
}

static void legato(Step *step)
{
    step->slotter->legato = step->value;
}

static void sample_bank(Step *step)
{
    step->slotter->legacy_bank = step->value;
}

/* These have shaped the list of rows already. */
static void in_timing(G_GNUC_UNUSED Step *step)
{
}

static const struct {
    void (*read)(Step *step);
    bool rough;
} effects[UINT8_MAX + 1] = {
    [0x00 ... 0x04] = { pitch_effect, true },
    [0x07] = { tremolo, true },
    [0x08] = { pan, true },
    [0x09] = { in_timing, false },
    [0x0A] = { volume_slide, true },
    [0x0B] = { in_timing, false },
    [0x0C] = { timed, true },
    [0x0D] = { in_timing, false },
    [0x0F] = { in_timing, false },
    [0x80 ... 0x82] = { pan, true },
    [0x90 ... 0x92] = { offset, true },
    [0xC0 ... 0xC3] = { in_timing, false },
    [0xEA] = { legato, false },
    [0xEB] = { sample_bank, false },
    [0xEC ... 0xED] = { timed, true },
    [0xF0] = { in_timing, false },
    [0xF3 ... 0xF4] = { volume_slide, true },
    [0xFA] = { volume_slide, true },
    [0xFD ... 0xFF] = { in_timing, false },
};

static void read_effect(Step *step)
{
    const KilnChannel place = kiln_song_channel(step->slotter->song, step->slotter->channel);
    const bool own = kiln_chip_info_effect(place.info, place.index, step->code);

    if (step->code == KILN_FX_SAMPLE_MODE && place.group->takes_samples) {
        step->slotter->legacy = step->value;
    } else if (own || !effects[step->code].read) {
        lose_effect(step, _("Effect %02Xxx (%s) is left out"));
    } else {
        effects[step->code].read(step);
        if (effects[step->code].rough && step->value > 0)
            lose_effect(step, _("Effect %02Xxx (%s) is only approximated"));
    }
}

/* What Furnace would be doing, in Funktracker's terms */

static double level_at(const KilnFnkSlotter *slotter, double volume)
{
    return kiln_fnk_sounds_level(slotter->sounds, slotter->sound, slotter->channel,
                                 (uint8_t)volume) *
           (slotter->left + slotter->right) / (2 * UINT8_MAX);
}

static int32_t volume_at(const KilnFnkSlotter *slotter, double volume)
{
    const KilnFnkSound *sound = slotter->sound;

    if (!sound)
        return 0;

    const double level = round(level_at(slotter, volume) * UINT8_MAX) / UINT8_MAX;

    return (int32_t)lround(fmin(level * sound->gain, UINT8_MAX));
}

static int32_t balance_of(const KilnFnkSlotter *slotter)
{
    const int32_t both = slotter->left + slotter->right;

    return both ? (UINT8_MAX * slotter->left + both / 2) / both : 128;
}

static double volume_after(const Step *step)
{
    const KilnFnkSlotter *slotter = step->slotter;
    const uint8_t full = kiln_song_channel(slotter->song, slotter->channel).group->max_volume;

    return CLAMP(slotter->volume + slotter->volume_slide * step->row->source_ticks, 0, full);
}

static KilnFnkAction wanted_pitch_command(const Step *step)
{
    const KilnFnkSlotter *slotter = step->slotter;
    const uint8_t value = slotter->pitch_value;
    /* How much the period changes for 1/128 semitone. */
    const double unit = kiln_fnk_period((uint32_t)slotter->pitch) * G_LN2 / (12 * 128);
    const double step_size = value * slotter->song->compat.pitch_slide_speed * pace(step) * unit;

    if (value == 0)
        return nothing;
    if (slotter->pitch_effect == KILN_FX_ARPEGGIO)
        return (KilnFnkAction){ KILN_FNK_ARPEGGIO, value };
    if (slotter->pitch_effect == KILN_FX_VIBRATO)
        return (KilnFnkAction){ KILN_FNK_VIBRATO,
                                (uint8_t)(digit(16 - (value >> 4) * pace(step)) << 4 |
                                          digit((value & 15) * unit / 2 - 1)) };
    return (KilnFnkAction){ (uint8_t)(KILN_FNK_SLIDE_UP + slotter->pitch_effect - KILN_FX_SLIDE_UP),
                            (uint8_t)lround(CLAMP(step_size / 4 - 1, 0, UINT8_MAX)) };
}

static KilnFnkAction wanted_volume_command(const Step *step)
{
    const KilnFnkSlotter *slotter = step->slotter;
    const int32_t now = volume_at(slotter, slotter->volume);
    const double slope = (double)(volume_at(slotter, volume_after(step)) - now) / step->row->ticks;
    KilnFnkAction best = { slope > 0 ? KILN_FNK_VOLUME_UP : KILN_FNK_VOLUME_DOWN, 0 };
    double least = INFINITY;

    if (slotter->tremolo) {
        const int32_t dip =
            now - volume_at(slotter, fmax(slotter->volume - (slotter->tremolo & 15), 0));

        return (KilnFnkAction){
            KILN_FNK_TREMOLO, (uint8_t)(digit(16 - (slotter->tremolo >> 4) * pace(step) / 2) << 4 |
                                        digit(dip / 16.0 - 1))
        };
    }
    for (uint32_t value = 0; value <= UINT8_MAX; value++) {
        const double miss =
            fabs(kiln_fnk_volume_step(value & 15) / ((value >> 4) + 1.0) - fabs(slope));

        if (miss < least) {
            least = miss;
            best.value = (uint8_t)value;
        }
    }
    return slope == 0 ? nothing : best;
}

/* Writing the slot */

static bool same(KilnFnkAction a, KilnFnkAction b)
{
    return a.command == b.command && a.value == b.value;
}

static bool put(Step *step, KilnFnkAction action)
{
    if (step->slot.command != KILN_FNK_NO_COMMAND) {
        lose(step, _("A volume or an effect comes late or never, as a slot holds one command"));
        return false;
    }
    step->slot.command = action.command;
    step->slot.value = action.value;
    return true;
}

static void count_note(const KilnFnkSlotter *slotter, KilnFnkSound *sound, uint8_t note)
{
    slotter->sound->notes[note]++;
    sound->levels[lround(level_at(slotter, slotter->volume) * UINT8_MAX)]++;
    sound->balances[balance_of(slotter)]++;
}

static void write_note(Step *step, const KilnFnkSound *sound, uint8_t note)
{
    KilnFnkSlotter *slotter = step->slotter;
    int32_t pitch = note - sound->shift;

    if (pitch < 0 || pitch >= KILN_FNK_PITCHES)
        lose(step, _("A note moves by octaves, to lie within its sample’s five"));
    while (pitch < 0 || pitch >= KILN_FNK_PITCHES)
        pitch += pitch < 0 ? 12 : -12;
    step->slot.note = (uint8_t)pitch;
    step->slot.sample = (uint8_t)sound->number;
    slotter->pitch = pitch;
    slotter->heard_volume = sound->attributes.volume;
    slotter->balance = sound->attributes.balance;
    slotter->pitch_command = slotter->volume_command = nothing;
}

static void read_note(Step *step, uint8_t note)
{
    KilnFnkSlotter *slotter = step->slotter;
    KilnFnkSound *sound =
        kiln_fnk_sounds_find(slotter->sounds, slotter->channel, slotter->instrument,
                             slotter->legacy ? slotter->legacy_bank : KILN_EMPTY, &note);

    /* A glide is over by the next note, as far as this can tell. */
    if (slotter->pitch_effect == KILN_FX_GLIDE && !(step->glides && slotter->sound))
        slotter->pitch_value = step->glides = false;
    if (slotter->sound && (step->glides || slotter->legato))
        sound = kiln_fnk_sounds_continue(slotter->sounds, slotter->sound);
    else
        slotter->sound = sound;
    if (sound && !slotter->places)
        count_note(slotter, sound, note);
    if (!sound || !slotter->places)
        return;
    if (sound->continued && sound->number == KILN_EMPTY) {
        lose(step, _("A glide or legato note restarts its sample"));
        sound = slotter->sound;
    }
    if (sound->number != KILN_EMPTY)
        write_note(step, sound, note);
}

static void mend_volume(Step *step)
{
    KilnFnkSlotter *slotter = step->slotter;
    const int32_t wanted = volume_at(slotter, slotter->volume);
    const bool stops = slotter->volume_command.command != KILN_FNK_NO_COMMAND &&
                       same(wanted_volume_command(step), nothing);

    if ((stops || abs(wanted - slotter->heard_volume) > wanted / 16) &&
        put(step, (KilnFnkAction){ KILN_FNK_VOLUME, (uint8_t)wanted })) {
        slotter->heard_volume = wanted;
        slotter->volume_command = nothing;
    }
}

static void mend_commands(Step *step)
{
    KilnFnkSlotter *slotter = step->slotter;
    const KilnFnkAction pitch = wanted_pitch_command(step), volume = wanted_volume_command(step);
    const int32_t balance = balance_of(slotter);
    /* Halting leaves the pitch where it is; an arpeggio of no steps goes back to the note. */
    const KilnFnkAction halt = slotter->pitch_command.command <= KILN_FNK_GLIDE
                                   ? (KilnFnkAction){ KILN_FNK_EXTENDED, KILN_FNK_O_HALT_NOTE }
                                   : (KilnFnkAction){ KILN_FNK_ARPEGGIO, 0 };

    if (!same(pitch, slotter->pitch_command) && put(step, same(pitch, nothing) ? halt : pitch))
        slotter->pitch_command = pitch;
    if (!same(volume, nothing) && !same(volume, slotter->volume_command) && put(step, volume))
        slotter->volume_command = volume;
    if (digit(balance / 16.0) != digit(slotter->balance / 16.0) &&
        put(step, (KilnFnkAction){ KILN_FNK_EXTENDED, KILN_FNK_O_BALANCE | digit(balance / 16.0) }))
        slotter->balance = balance;
}

static void write_command(Step *step)
{
    KilnFnkSlotter *slotter = step->slotter;
    const bool has_note = step->slot.note != KILN_FNK_NULL;

    if (has_note && step->glides && put(step, wanted_pitch_command(step)))
        slotter->pitch_command = wanted_pitch_command(step);
    if (has_note && step->offsets && slotter->offset > 0)
        put(step, (KilnFnkAction){ KILN_FNK_OFFSET, (uint8_t)MIN(slotter->offset >> 8, 255U) });
    /* A delay needs a note of its own; without one it would replay the last. */
    if (!same(step->timed, nothing) && (has_note || (step->timed.value & 0xF0) != KILN_FNK_O_DELAY))
        put(step, step->timed);
    mend_volume(step);
    if (slotter->sound && !kiln_fnk_slot_has(step->slot, KILN_FNK_O_CUT))
        mend_commands(step);
    if (slotter->volume_command.command != KILN_FNK_NO_COMMAND)
        slotter->heard_volume +=
            volume_at(slotter, volume_after(step)) - volume_at(slotter, slotter->volume);
}

KilnFnkSlotter kiln_fnk_slotter_new(const KilnSong *song, KilnFnkSounds *sounds,
                                    KilnLossPlaces *places, uint32_t channel)
{
    return (KilnFnkSlotter){
        .song = song,
        .sounds = sounds,
        .places = places,
        .channel = channel,
        .instrument = KILN_EMPTY,
        .left = UINT8_MAX,
        .right = UINT8_MAX,
        .volume = kiln_song_channel(song, channel).group->max_volume,
        .pitch_command = nothing,
        .volume_command = nothing,
    };
}

KilnFnkSlot kiln_fnk_slotter_next(KilnFnkSlotter *slotter, const KilnTimedRow *row)
{
    const KilnSubsong *subsong = slotter->song->subsongs[0];
    const KilnCell *cell = kiln_flow_cell(subsong, slotter->channel, row->at);
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    Step step = { slotter, row, .timed = nothing,
                  .slot = { .note = KILN_FNK_NULL, .command = KILN_FNK_NO_COMMAND } };

    if (kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT) != KILN_EMPTY)
        slotter->instrument = cell->values[KILN_COLUMN_INSTRUMENT];
    if (kiln_cell_get(cell, KILN_COLUMN_VOLUME) != KILN_EMPTY)
        slotter->volume = cell->values[KILN_COLUMN_VOLUME];
    for (uint32_t i = 0; i < subsong->tracks[slotter->channel]->effect_columns; i++) {
        step.code = cell->values[KILN_COLUMN_CODE(i)];
        step.value = kiln_flow_effect_value(cell, i);
        if (kiln_cell_get(cell, KILN_COLUMN_CODE(i)) != KILN_EMPTY)
            read_effect(&step);
    }
    if (note == KILN_NOTE_OFF || note == KILN_NOTE_RELEASE)
        slotter->sound = NULL;
    else if (note >= KILN_NOTES)
        lose(&step, _("A macro release or a raw pitch is left out"));
    else if (note != KILN_EMPTY)
        read_note(&step, (uint8_t)note);
    if (slotter->places)
        write_command(&step);
    slotter->volume = volume_after(&step);
    if (step.timed.command == KILN_FNK_EXTENDED && (step.timed.value & 0xF0) == KILN_FNK_O_CUT) {
        slotter->sound = NULL;
        if (kiln_fnk_slot_has(step.slot, KILN_FNK_O_CUT)) {
            slotter->heard_volume = 0;
            slotter->volume_command = nothing;
        }
    }
    return step.slot;
}
