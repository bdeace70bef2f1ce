/* A Furnace instrument on the keyboard: where it is best heard, and what releasing a key does. */
#include "core/play/rules.h"

#include "core/instrument/type.h"
#include "core/play/furnace/stand-ins.h"

#include <math.h>
#include <stdlib.h>

enum { DEFAULT_TICK_RATE = 60, MAX_TICK_RATE = 1000, DRUMS_PRESET = 16 };
enum { IN_SONG = 10, UNDER_CURSOR = 20 };

typedef struct {
    KilnMacroPosition macros[KILN_MACRO_SLOTS];
    uint32_t channel;
    int32_t bend; /* in units */
} Key;

static bool is_drum_kit(const KilnInstrument *instrument)
{
    return instrument->type == KILN_TYPE_OPL_DRUMS ||
           (kiln_instrument_type_has(instrument->type, KILN_FEATURE_DRUMS) &&
            instrument->fm.opll_preset == DRUMS_PRESET);
}

/* One type serves all the channels of some chips, so the instrument's content decides. */
static KilnChannelKind likely_kind(const KilnInstrument *instrument)
{
    if (instrument->type == KILN_TYPE_GAME_BOY &&
        (instrument->macros[KILN_MACRO_WAVE] || instrument->wave_synth.enabled))
        return KILN_CHANNEL_WAVE;
    if (instrument->type == KILN_TYPE_SID3 &&
        (instrument->sid3.use_wavetable || instrument->sampling.use_sample))
        return KILN_CHANNEL_WAVE;
    if (instrument->type == KILN_TYPE_NES &&
        (instrument->sampling.use_map || instrument->sampling.use_sample))
        return KILN_CHANNEL_SAMPLE;
    if ((instrument->type == KILN_TYPE_WONDERSWAN || instrument->type == KILN_TYPE_SUPERVISION) &&
        instrument->sampling.use_sample)
        return KILN_CHANNEL_SAMPLE;
    if (instrument->type == KILN_TYPE_UPD1771C &&
        (instrument->macros[KILN_MACRO_WAVE] || instrument->macros[KILN_MACRO_DUTY]))
        return KILN_CHANNEL_NOISE;
    if (instrument->type == KILN_TYPE_NDS && !instrument->macros[KILN_MACRO_DUTY])
        return KILN_CHANNEL_SAMPLE;
    return is_drum_kit(instrument) ? KILN_CHANNEL_NOISE : KILN_CHANNEL_PULSE;
}

/* 0 if the channel cannot play the instrument by itself; the more the better. */
static int32_t suitability(const KilnChipInfo *chip, uint32_t channel,
                           const KilnInstrument *instrument)
{
    const KilnChannelGroup *group = kiln_chip_info_group(chip, channel);
    const bool sample = instrument->type == KILN_TYPE_SAMPLE;

    if (!chip->driver ||
        (sample ? !group->takes_samples : group->instrument_type != instrument->type))
        return 0;
    if (instrument->type == KILN_TYPE_OPN && group->kind != KILN_CHANNEL_FM)
        return 0;
    return (sample ? group->instrument_type == KILN_TYPE_SAMPLE && chip->channels.count == 1
                   : group->kind == likely_kind(instrument))
               ? 2
               : 1;
}

typedef struct {
    int32_t rank;
    const KilnChipInfo *info;
    const KilnChip *chip; /* the song's, or NULL */
    uint32_t channel;
    uint32_t number; /* of the chip in the song */
} Choice;

static void consider(Choice *best, Choice other, const KilnInstrument *instrument)
{
    const int32_t suits = suitability(other.info, other.channel, instrument);

    other.rank += suits;
    if (suits > 0 && other.rank > best->rank)
        *best = other;
}

/* Such a chip goes before one that has the same channels among others. */
static bool is_made_for(const KilnChipInfo *chip, const KilnInstrument *instrument)
{
    for (size_t i = 0; i < chip->channels.count; i++)
        if (chip->channels.rows[i].instrument_type != instrument->type)
            return false;
    return true;
}

/* Of the OPL family, only the OPL3 has every waveform and four operators. */
static int32_t preference(const KilnChipInfo *chip, const KilnInstrument *instrument)
{
    enum { OPL3 = 0x91, OPL3_WITH_DRUMS = 0xA4 };

    return chip->id == (is_drum_kit(instrument) ? OPL3_WITH_DRUMS : OPL3)
               ? 2
               : is_made_for(chip, instrument);
}

static Choice choose_any(const KilnInstrument *instrument)
{
    Choice best = { 0 };

    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        for (uint32_t channel = 0; channel < kiln_chip_info_channel_count(kiln_chip_info_at(i));
             channel++)
            consider(&best,
                     (Choice){ preference(kiln_chip_info_at(i), instrument), kiln_chip_info_at(i),
                               NULL, channel },
                     instrument);
    return best;
}

/* Like channels sound alike, so the cursor can move among them without cutting a note short. */
static uint32_t first_of_group(KilnChannel at)
{
    while (at.index > 0 && kiln_chip_info_group(at.info, at.index - 1) == at.group)
        at.index--;
    return at.index;
}

static Choice choose(const KilnSong *song, const KilnInstrument *instrument, int32_t hint)
{
    Choice best = { 0 };

    for (uint32_t number = 0; number < kiln_song_channel_count(song); number++) {
        const KilnChannel at = kiln_song_channel(song, number);

        if (at.index < kiln_chip_info_channel_count(at.info))
            consider(&best,
                     (Choice){ (int32_t)number == hint ? UNDER_CURSOR : IN_SONG, at.info,
                               song->chips[at.chip], first_of_group(at), at.chip },
                     instrument);
    }
    return best.info ? best : choose_any(instrument);
}

/* Notes mean nothing to drums of fixed pitch, so keys choose among them unless the cursor does. */
static uint32_t count_drums(Choice choice, const KilnInstrument *instrument)
{
    uint32_t end = choice.channel;

    while (is_drum_kit(instrument) && instrument->drums.fixed && choice.rank < UNDER_CURSOR &&
           end < kiln_chip_info_channel_count(choice.info) &&
           kiln_chip_info_group(choice.info, end)->kind == KILN_CHANNEL_NOISE)
        end++;
    return end - choice.channel;
}

/* The chip becomes the song's first. One that the song lacks holds every sample. */
static void give_samples(KilnSong *draft, Choice choice)
{
    for (uint32_t i = 0; i < kiln_count(draft->samples); i++) {
        for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++) {
            const uint32_t presence = draft->samples[i]->presence[bank];
            const bool wanted = !choice.chip || presence >> choice.number & 1;

            if (wanted != (presence & 1))
                ((KilnSample *)kiln_list_own_item(&draft->samples, i))->presence[bank] ^= 1;
        }
    }
}

static const KilnSong *make_plan(KilnPreviewPlan *plan, const KilnSong *song, uint32_t subsong,
                                 int32_t hint)
{
    const Choice choice = choose(song, song->instruments[plan->instrument], hint);

    if (!choice.info)
        return NULL;

    KilnSong *small = kiln_song_draft(song);

    KILN_TAKE(&small->subsongs, NULL);
    KILN_TAKE(&small->chips, NULL);
    kiln_list_append(&small->chips,
                     choice.chip
                         ? KILN_REF(choice.chip)
                         : kiln_stand_in_chip(choice.info, song->instruments[plan->instrument]));
    small->automatic_patchbay = true;
    give_samples(small, choice);
    kiln_add_stand_ins(small, (uint32_t)plan->instrument);
    plan->channel = choice.channel;
    plan->drums = count_drums(choice, song->instruments[plan->instrument]);
    plan->tick_rate = subsong < kiln_count(song->subsongs)
                          ? CLAMP(song->subsongs[subsong]->tick_rate, 1, MAX_TICK_RATE)
                          : DEFAULT_TICK_RATE;
    return small;
}

static void press(void *self, KilnStage *stage, const KilnPreviewPlan *plan, uint8_t note)
{
    static const uint8_t white_keys[12] = { 0, 0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 6 };
    Key *key = self;

    key->channel = plan->channel + (plan->drums ? MIN(white_keys[note % 12], plan->drums - 1) : 0);

    KilnVoice *voice = kiln_device_voice(stage->devices[0], key->channel);

    kiln_voice_select(voice, plan->instrument);
    kiln_voice_start(voice, note - KILN_NOTE_C0);
}

static bool has_release(const KilnInstrument *instrument)
{
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacro *macro = instrument->macros[slot];

        if (macro && (macro->kind == KILN_MACRO_ADSR ||
                      (macro->kind == KILN_MACRO_SEQUENCE && macro->release < macro->length)))
            return true;
    }
    for (size_t i = 0;
         instrument->type == KILN_TYPE_GAME_BOY && i < instrument->game_boy.step_count; i++)
        if (instrument->game_boy.steps[i].command == KILN_GB_WAIT_FOR_RELEASE ||
            instrument->game_boy.steps[i].command == KILN_GB_LOOP_UNTIL_RELEASE)
            return true;
    return false;
}

/* A run knows only its next step, so the one that a tick plays is noted before that tick. */
static void note_steps(Key *key, const KilnMacros *macros)
{
    for (uint32_t i = 0; i < macros->count; i++) {
        const KilnMacro *macro = macros->instrument->macros[macros->slots[i]];
        const KilnMacroRun *run = &macros->runs[macros->slots[i]];
        uint8_t *step = &key->macros[macros->slots[i]].step;

        if (macro->kind != KILN_MACRO_SEQUENCE)
            continue;
        if (macros->released && macro->instant_release && run->position < macro->release &&
            macro->release < macro->length)
            *step = macro->release;
        else if (run->wait == 0)
            *step = (uint8_t)MIN(run->position, macro->length - 1);
    }
}

static void note_values(Key *key, const KilnMacros *macros)
{
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacroRun *run = &macros->runs[slot];

        key->macros[slot] =
            (KilnMacroPosition){ run->running || run->stepped, key->macros[slot].step, run->stage,
                                 run->position, run->value };
    }
}

static double tick(void *self, KilnStage *stage, const KilnPreviewPlan *plan, KilnKeyState state)
{
    KilnVoice *voice = kiln_device_voice(stage->devices[0], ((Key *)self)->channel);

    if (voice->active && state == KILN_KEY_RELEASED && has_release(kiln_voice_instrument(voice)))
        kiln_voice_release(voice);
    else if (voice->active && state != KILN_KEY_HELD)
        kiln_voice_stop(voice);
    note_steps(self, &voice->macros);
    kiln_stage_tick(stage, plan->tick_rate, 0);
    note_values(self, &voice->macros);
    return stage->mixer.rate / plan->tick_rate;
}

/* Where pitch is not linear an offset counts the register's steps, so it is scaled to suit. */
static int32_t offset_for(const KilnVoice *voice, const KilnSong *song, int32_t units)
{
    enum { PROBE = 4 };
    KilnPitch pitch = { .base = voice->pitch.base };
    const bool block = voice->scale.kind == KILN_SCALE_BLOCK;
    const int32_t whole = kiln_pitch_register(&pitch, &voice->scale, song, 0);

    pitch.offset = PROBE;

    const int32_t moved = abs(kiln_pitch_register(&pitch, &voice->scale, song, 0) - whole);
    const double value = block ? whole % (1 << KILN_FNUM_BITS) : whole;
    const double octaves = units / (12.0 * KILN_UNITS_PER_SEMITONE);
    const double change =
        voice->scale.kind == KILN_SCALE_PERIOD ? 1 - exp2(-octaves) : exp2(octaves) - 1;

    if (song->compat.linear_pitch != KILN_PITCH_REGISTER || moved == 0)
        return units;
    return (int32_t)lround(CLAMP(value * change * PROBE / moved, INT16_MIN, INT16_MAX));
}

static void bend(void *self, KilnStage *stage, G_GNUC_UNUSED const KilnPreviewPlan *plan,
                 float semitones)
{
    Key *key = self;
    KilnVoice *voice = kiln_device_voice(stage->devices[0], key->channel);
    const int32_t units = (int32_t)lroundf(semitones * KILN_UNITS_PER_SEMITONE);

    if (units != key->bend)
        kiln_voice_set_offset(voice, offset_for(voice, stage->score->song, units));
    key->bend = units;
}

static const KilnMacroPosition *macros_of(const void *self)
{
    return ((const Key *)self)->macros;
}

const KilnKeyRules kiln_furnace_keys = {
    .size = sizeof(Key),
    .plan = make_plan,
    .press = press,
    .tick = tick,
    .bend = bend,
    .macros = macros_of,
};
