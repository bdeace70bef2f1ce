#include "core/song/funktracker/module.h"

#include "core/base/i18n.h"

#include <string.h>

G_STATIC_ASSERT(KILN_FNK_LOWEST_NOTE == KILN_NOTE_C0 + 24);

enum { LINUX_WITH_16_BIT_SOUND = 0x69 };

static const KilnChoice slide_types[] = { { 0, N_("Curved") }, { 1, N_("Linear") }, { 0 } };
static const KilnChoice waves[] = {
    { 0, N_("Sine") },     { 1, N_("Triangle") }, { 2, N_("Square") },
    { 3, N_("Sawtooth") }, { 4, N_("Random") },   { 0 },
};

#define FIELD(member) KILN_FIELD(KilnFnkAttributes, member)

/* clang-format off */
static const KilnField attribute_fields[] = {
    { "volume", N_("Volume"), FIELD(volume), .max = 255, .initial = 255, .stored = { 0, 0, 8 } },
    { "balance", N_("Balance"), FIELD(balance), .max = 255, .initial = 128, .stored = { 1, 0, 8 },
      .hint = N_("0 is right and 255 is left") },
    { "offset_shift", N_("Offset shift"), FIELD(offset_shift), .max = 15, .initial = 8,
      .stored = { 2, 0, 4 }, .hint = N_("Command M counts in 2 to this power of frames") },
    { "retrigger_limit", N_("Retrigger limit"), FIELD(retrigger_limit), .max = 15, .initial = 4,
      .stored = { 4, 4, 4 }, .hint = N_("How often command OD plays the sample in all") },
    { "arpeggio_speed", N_("Arpeggio wait"), FIELD(arpeggio_speed), .max = 15,
      .stored = { 4, 0, 4 }, .hint = N_("Extra ticks for each note of command L") },
    { "slide_type", N_("Pitch slides"), FIELD(slide_type), .max = 1, .stored = { 2, 4, 4 },
      .choices = slide_types, .hint = N_("Curved slides step the period, linear ones the rate") },
    { "vibrato_wave", N_("Vibrato wave"), FIELD(vibrato_wave), .max = KILN_FNK_WAVES - 1,
      .stored = { 3, 4, 4 }, .choices = waves },
    { "tremolo_wave", N_("Tremolo wave"), FIELD(tremolo_wave), .max = KILN_FNK_WAVES - 1,
      .stored = { 3, 0, 4 }, .choices = waves },
};
/* clang-format on */

const KilnFields kiln_fnk_attribute_fields = KILN_TABLE(attribute_fields);

static KilnFnkRecord *record_new(uint8_t depth)
{
    KilnFnkRecord *record = KILN_NEW(KilnFnkRecord, attributes);
    KilnSample *sample = kiln_sample_new();

    sample->codec = depth;
    sample->c4_rate = sample->legacy_rate = KILN_FNK_C4_RATE;
    record->sample = sample;
    kiln_fields_reset(kiln_fnk_attribute_fields, &record->attributes);
    return record;
}

KilnInstrument *kiln_fnk_instrument_new(uint8_t depth)
{
    KilnInstrument *instrument = kiln_instrument_new(KILN_TYPE_SAMPLE);

    instrument->native = record_new(depth);
    return instrument;
}

KilnSong *kiln_fnk_song_new(uint32_t channel_count)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FUNKTRACKER);
    KilnFnkModule *module = KILN_NEW(KilnFnkModule, revision);
    KilnChip *mixer = kiln_chip_new(&kiln_fnk_mixer);
    KilnSubsong *subsong = kiln_subsong_new(channel_count);

    module->depth = KILN_CODEC_8_BIT;
    module->blank = record_new(module->depth);
    module->loop_order = KILN_FNK_NO_LOOP;
    module->machine = LINUX_WITH_16_BIT_SOUND;
    memset(module->breaks, KILN_FNK_ROWS - 1, sizeof module->breaks);
    memset(module->order_padding, UINT8_MAX, sizeof module->order_padding);
    song->native = module;
    mixer->channel_count = (uint16_t)channel_count;
    kiln_list_append(&song->chips, mixer);
    subsong->groove.speeds[0] = KILN_FNK_FIRST_TEMPO + 1;
    kiln_list_append(&song->subsongs, subsong);
    kiln_fnk_set_bpm(song, KILN_FNK_USUAL_BPM);
    return song;
}

void kiln_fnk_set_bpm(KilnSong *draft, uint8_t bpm)
{
    kiln_fnk_own_module(draft)->bpm = bpm;
    kiln_song_own_subsong(draft, 0)->tick_rate = (float)kiln_fnk_ticks_per_second(draft);
}

const KilnFnkRecord *kiln_fnk_record(const KilnSong *song, uint32_t number)
{
    return number < kiln_count(song->instruments) ? song->instruments[number]->native
                                                  : kiln_fnk_module(song)->blank;
}

KilnFnkRecord *kiln_fnk_own_record(KilnSong *draft, uint32_t number)
{
    return KILN_OWN(&kiln_song_own_instrument(draft, number)->native);
}

uint32_t kiln_fnk_order_count(const KilnSong *song)
{
    return song->subsongs[0]->order_count;
}

uint32_t kiln_fnk_order_pattern(const KilnSong *song, uint32_t order)
{
    return song->subsongs[0]->tracks[0]->orders[order];
}

int32_t kiln_fnk_loop_order(const KilnSong *song)
{
    const uint8_t order = kiln_fnk_module(song)->loop_order;

    return order < kiln_fnk_order_count(song) && order != KILN_FNK_NO_LOOP ? order : KILN_EMPTY;
}

uint32_t kiln_fnk_pattern_rows(const KilnSong *song, uint32_t pattern)
{
    return MIN(kiln_fnk_module(song)->breaks[pattern] + 1U, (uint32_t)KILN_FNK_ROWS);
}

bool kiln_fnk_pattern_is_empty(const KilnSong *song, uint32_t pattern)
{
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        if (kiln_track_pattern(song->subsongs[0]->tracks[channel], pattern))
            return false;
    return true;
}

uint32_t kiln_fnk_stored_patterns(const KilnSong *song)
{
    uint32_t count = 0;

    for (uint32_t order = 0; order < kiln_fnk_order_count(song); order++)
        count = MAX(count, kiln_fnk_order_pattern(song, order) + 1);
    return count;
}

uint32_t kiln_fnk_ticks_per_second(const KilnSong *song)
{
    return 2 * (kiln_fnk_module(song)->bpm / 5U);
}

int32_t kiln_fnk_period(uint32_t pitch)
{
    /* The octaves are not exact halves of each other. */
    static const uint16_t periods[KILN_FNK_PITCHES] = {
        13696, 12928, 12192, 11520, 10848, 10240, 9664, 9120, 8608, 8128, 7680, 7248,
        6848,  6464,  6096,  5760,  5424,  5120,  4832, 4560, 4304, 4064, 3840, 3624,
        3424,  3232,  3048,  2880,  2712,  2560,  2416, 2280, 2152, 2032, 1920, 1808,
        1712,  1616,  1520,  1440,  1360,  1280,  1208, 1144, 1080, 1016, 960,  904,
        856,   808,   760,   720,   680,   640,   600,  568,  536,  504,  480,  448,
    };

    return pitch < KILN_FNK_PITCHES ? periods[pitch] : 0;
}

/* The notes of cells that stand for KILN_FNK_SILENT, KILN_FNK_RELOAD and KILN_FNK_SAMPLE_ONLY. */
static const uint8_t kind_notes[] = { KILN_NOTE_OFF, KILN_NOTE_RELOAD, KILN_NOTE_SAMPLE_ONLY };

static uint8_t slot_note(int32_t note)
{
    if (note >= KILN_FNK_LOWEST_NOTE && note < KILN_FNK_LOWEST_NOTE + KILN_FNK_PITCHES)
        return (uint8_t)(note - KILN_FNK_LOWEST_NOTE);
    for (size_t i = 0; i < G_N_ELEMENTS(kind_notes); i++)
        if (note == kind_notes[i])
            return (uint8_t)(KILN_FNK_SILENT + i);
    return KILN_FNK_NULL;
}

KilnFnkSlot kiln_fnk_slot_of(const KilnCell *cell)
{
    const int32_t command = kiln_cell_get(cell, KILN_COLUMN_CODE(0));
    KilnFnkSlot slot = { .note = slot_note(kiln_cell_get(cell, KILN_COLUMN_NOTE)),
                         .command = KILN_FNK_NO_COMMAND };

    if (slot.note != KILN_FNK_NULL)
        slot.sample = MIN(cell->values[KILN_COLUMN_INSTRUMENT], KILN_FNK_SAMPLES - 1);
    if (command != KILN_EMPTY && command < KILN_FNK_NO_COMMAND) {
        slot.command = (uint8_t)command;
        slot.value = cell->values[KILN_COLUMN_VALUE(0)];
    }
    return slot;
}

KilnCell kiln_fnk_cell_of(KilnFnkSlot slot)
{
    KilnCell cell = { 0 };

    if (slot.note != KILN_FNK_NULL) {
        kiln_cell_set(&cell, KILN_COLUMN_NOTE,
                      slot.note < KILN_FNK_PITCHES ? KILN_FNK_LOWEST_NOTE + slot.note
                                                   : kind_notes[slot.note - KILN_FNK_SILENT]);
        kiln_cell_set(&cell, KILN_COLUMN_INSTRUMENT, slot.sample);
    }
    if (slot.command != KILN_FNK_NO_COMMAND) {
        kiln_cell_set(&cell, KILN_COLUMN_CODE(0), slot.command);
        kiln_cell_set(&cell, KILN_COLUMN_VALUE(0), slot.value);
    }
    return cell;
}

KilnFnkSlot kiln_fnk_slot(const KilnSong *song, uint32_t channel, uint32_t pattern, uint32_t row)
{
    return kiln_fnk_slot_of(
        kiln_pattern_cell(kiln_track_pattern(song->subsongs[0]->tracks[channel], pattern), row));
}
