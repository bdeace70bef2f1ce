/*
 * INST, the instrument layout before FINS. It is one long row of values, so it is described once
 * and walked in either direction.
 */
#include "core/catalog/field.h"
#include "core/format/furnace/instrument.h"

typedef struct {
    KilnReader *in; /* one of these two is NULL */
    GByteArray *out;
    uint32_t version;
    KilnFurDraft *draft;
} Walk;

/* Writes `value` and returns it, or returns what is read in its place. */
static int32_t pass(Walk *walk, size_t bytes, int32_t value)
{
    if (walk->in)
        return kiln_read_signed(walk->in, bytes);
    kiln_put_number(walk->out, bytes, value);
    return value;
}

static uint8_t pass_byte(Walk *walk, uint8_t value)
{
    return (uint8_t)pass(walk, 1, value);
}

/* A member of a record. Below `since` its bytes are spare, and a list ends with 0 `bytes`. */
typedef struct {
    uint8_t bytes, since;
    uint16_t offset;
    KilnFieldType type;
} Cell;

/* clang-format off */
#define CELL(Type, member, since_) { sizeof((Type *)0)->member, .since = (since_), KILN_FIELD(Type, member) }
#define AT(member) CELL(KilnInstrument, member, 0)
#define SINCE(version, member) CELL(KilnInstrument, member, version)
#define OP(member) CELL(KilnOperator, member, 0)
#define SPARE(count) { .bytes = (count), .since = UINT8_MAX }
#define CELLS(...) (const Cell[]){ __VA_ARGS__, { 0 } }
/* clang-format on */

static void pass_record(Walk *walk, void *record, const Cell *cells)
{
    for (const Cell *cell = cells; cell->bytes; cell++) {
        const KilnField field = { .offset = cell->offset, .type = cell->type };

        if (walk->version >= cell->since)
            kiln_field_set(&field, record, pass(walk, cell->bytes, kiln_field_get(&field, record)));
        else if (walk->in)
            kiln_read_bytes(walk->in, cell->bytes);
        else
            kiln_put_zeros(walk->out, cell->bytes);
    }
}

/* A section of the instrument's members, which is absent below `since`. */
static void pass_section(Walk *walk, uint32_t since, const Cell *cells)
{
    if (walk->version >= since)
        pass_record(walk, walk->draft->instrument, cells);
}

typedef enum { LENGTHS, LOOPS, RELEASES, FLAGS, MODES, SPEEDS, DELAYS, WORDS, BYTES } Column;

static void pass_macro(Walk *walk, Column column, KilnMacro *macro)
{
    static const struct {
        size_t bytes, offset;
    } members[] = {
        [LENGTHS] = { 4, offsetof(KilnMacro, length) },
        [LOOPS] = { 4, offsetof(KilnMacro, loop) },
        [RELEASES] = { 4, offsetof(KilnMacro, release) },
        [MODES] = { 1, offsetof(KilnMacro, mode) },
        [SPEEDS] = { 1, offsetof(KilnMacro, speed) },
        [DELAYS] = { 1, offsetof(KilnMacro, delay) },
    };

    if (column == FLAGS) {
        kiln_fur_set_macro_flags(macro, pass_byte(walk, kiln_fur_macro_flags(macro)));
    } else if (column == WORDS || column == BYTES) {
        for (size_t i = 0; i < macro->length; i++)
            macro->values[i] = column == WORDS ? pass(walk, 4, macro->values[i])
                                               : pass_byte(walk, (uint8_t)macro->values[i]);
    } else {
        uint8_t *member = (uint8_t *)macro + members[column].offset;
        const bool no_point = column != LENGTHS && *member == KILN_MACRO_NO_POINT;

        *member = (uint8_t)pass(walk, members[column].bytes, no_point ? -1 : *member);
    }
}

/* The same things of each macro in the slots from `first` to `last`: a column for each of them. */
static void pass_columns(Walk *walk, size_t first, size_t last, const Column *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t slot = first; slot <= last; slot++)
            pass_macro(walk, columns[i], &walk->draft->macros[slot]);
}

static void pass_operator_columns(Walk *walk, size_t first, size_t last, const Column *columns,
                                  size_t count)
{
    for (size_t op = 0; op < KILN_OPERATORS; op++)
        pass_columns(walk, KILN_OPERATOR_SLOT(op, first), KILN_OPERATOR_SLOT(op, last), columns,
                     count);
}

#define COLUMNS(...)                                                                               \
    (const Column[]){ __VA_ARGS__ }, G_N_ELEMENTS(((const Column[]){ __VA_ARGS__ }))

static void pass_voice(Walk *walk)
{
    KilnFm *fm = &walk->draft->instrument->fm;

    pass_section(walk, 0, CELLS(AT(fm.algorithm), AT(fm.feedback), AT(fm.fms), AT(fm.ams)));
    fm->four_operators = pass_byte(walk, fm->four_operators ? 4 : 2) == 4;
    pass_section(walk, 0, CELLS(SINCE(60, fm.opll_preset), SPARE(2)));
    for (size_t op = 0; op < KILN_OPERATORS; op++)
        pass_record(walk, &fm->operators[op],
                    CELLS(OP(am), OP(ar), OP(dr), OP(mult), OP(rr), OP(sl), OP(tl), OP(dt2), OP(rs),
                          OP(dt), OP(d2r), OP(ssg), OP(dam), OP(dvb), OP(egt), OP(ksl), OP(sus),
                          OP(vib), OP(ws), OP(ksr), CELL(KilnOperator, enabled, 114),
                          CELL(KilnOperator, kvs, 115), SPARE(10)));
    pass_section(walk, 0,
                 CELLS(AT(game_boy.volume), AT(game_boy.envelope_rises),
                       AT(game_boy.envelope_length), AT(game_boy.sound_length)));
    pass_section(walk, 0,
                 CELLS(AT(c64.triangle), AT(c64.saw), AT(c64.pulse), AT(c64.noise), AT(c64.attack),
                       AT(c64.decay), AT(c64.sustain), AT(c64.release), AT(c64.duty),
                       AT(c64.ring_modulation), AT(c64.sync), AT(c64.to_filter),
                       AT(c64.init_filter)));
    walk->draft->volume_is_cutoff = pass_byte(walk, walk->draft->volume_is_cutoff);
    pass_section(walk, 0,
                 CELLS(AT(c64.resonance), AT(c64.low_pass), AT(c64.band_pass), AT(c64.high_pass),
                       AT(c64.channel_3_off), AT(c64.cutoff), AT(c64.absolute_duty),
                       AT(c64.absolute_cutoff)));
    pass_section(walk, 0,
                 CELLS(AT(sampling.sample), SINCE(82, sampling.use_wave),
                       SINCE(82, sampling.wave_length), SPARE(12)));
}

static void pass_first_macros(Walk *walk)
{
    KilnInstrument *instrument = walk->draft->instrument;
    const size_t last = walk->version >= 17 ? KILN_MACRO_EX3 : KILN_MACRO_WAVE;

    pass_columns(walk, 0, last, COLUMNS(LENGTHS, LOOPS));
    pass_columns(walk, KILN_MACRO_ARPEGGIO, KILN_MACRO_ARPEGGIO, COLUMNS(MODES));

    /* At first the heights of the macros told the PC Engine and the AY from the SN76489. */
    const uint8_t volume_height = pass_byte(walk, 0), duty_height = pass_byte(walk, 0);

    pass_byte(walk, 0);
    if (walk->version < 17 && instrument->type == KILN_TYPE_SN76489 &&
        (volume_height == 31 || duty_height == 31))
        instrument->type = duty_height == 31 ? KILN_TYPE_AY : KILN_TYPE_PC_ENGINE;
    pass_columns(walk, 0, last, COLUMNS(WORDS));
}

static void pass_fm_macros(Walk *walk)
{
    if (walk->version >= 29) {
        pass_columns(walk, KILN_MACRO_ALGORITHM, KILN_MACRO_AMS, COLUMNS(LENGTHS, LOOPS));
        pass_columns(walk, 0, KILN_MACRO_AMS, COLUMNS(FLAGS));
        pass_columns(walk, KILN_MACRO_ALGORITHM, KILN_MACRO_AMS, COLUMNS(WORDS));
        pass_operator_columns(walk, 0, KILN_OP_MACRO_SSG, COLUMNS(LENGTHS, LOOPS, FLAGS));
        pass_operator_columns(walk, 0, KILN_OP_MACRO_SSG, COLUMNS(BYTES));
    }
    if (walk->version >= 44) {
        pass_columns(walk, 0, KILN_MACRO_AMS, COLUMNS(RELEASES));
        pass_operator_columns(walk, 0, KILN_OP_MACRO_SSG, COLUMNS(RELEASES));
    }
    if (walk->version >= 61) {
        pass_operator_columns(walk, KILN_OP_MACRO_DAM, KILN_OP_MACRO_KSR,
                              COLUMNS(LENGTHS, LOOPS, RELEASES, FLAGS));
        pass_operator_columns(walk, KILN_OP_MACRO_DAM, KILN_OP_MACRO_KSR, COLUMNS(BYTES));
    }
}

static void pass_sample_map(Walk *walk)
{
    KilnSampling *sampling = &walk->draft->instrument->sampling;

    pass_section(walk, 67, CELLS(AT(sampling.use_map)));
    if (walk->version < 67 || !sampling->use_map)
        return;
    for (size_t note = KILN_NOTE_C0; note < KILN_NOTES; note++)
        sampling->map[note].note =
            (int16_t)((int16_t)pass(walk, 4, sampling->map[note].note - KILN_NOTE_C0) +
                      KILN_NOTE_C0);
    for (size_t note = KILN_NOTE_C0; note < KILN_NOTES; note++)
        sampling->map[note].sample = (int16_t)pass(walk, 2, sampling->map[note].sample);
}

static void pass_wave_chips(Walk *walk)
{
    int8_t *table = walk->draft->instrument->modulation.table;

    pass_section(walk, 73,
                 CELLS(AT(n163.wave), AT(n163.position), AT(n163.length), AT(n163.mode), SPARE(1)));
    if (walk->version >= 76) {
        pass_columns(walk, KILN_MACRO_PAN_LEFT, KILN_MACRO_EX8,
                     COLUMNS(LENGTHS, LOOPS, RELEASES, FLAGS, WORDS));
        pass_section(
            walk, 0,
            CELLS(AT(modulation.speed), AT(modulation.depth), AT(modulation.table_flag), SPARE(3)));
        for (size_t i = 0; i < KILN_FDS_TABLE_STEPS; i++)
            table[i] = (int8_t)pass(walk, 1, table[i]);
    }
    pass_section(walk, 77, CELLS(AT(fm.fms2), AT(fm.ams2)));
    pass_section(walk, 79,
                 CELLS(AT(wave_synth.first_wave), AT(wave_synth.second_wave),
                       AT(wave_synth.rate_divider), AT(wave_synth.effect), AT(wave_synth.enabled),
                       AT(wave_synth.global), AT(wave_synth.speed), AT(wave_synth.parameters[0]),
                       AT(wave_synth.parameters[1]), AT(wave_synth.parameters[2]),
                       AT(wave_synth.parameters[3])));
}

static void pass_late_chips(Walk *walk)
{
    KilnGameBoy *game_boy = &walk->draft->instrument->game_boy;
    KilnSnes *snes = &walk->draft->instrument->snes;

    pass_section(walk, 89, CELLS(AT(c64.no_test)));
    pass_section(walk, 93,
                 CELLS(AT(multipcm.attack), AT(multipcm.decay_1), AT(multipcm.decay_level),
                       AT(multipcm.decay_2), AT(multipcm.release), AT(multipcm.rate_correction),
                       AT(multipcm.lfo_rate), AT(multipcm.vibrato), AT(multipcm.tremolo),
                       SPARE(23)));
    pass_section(walk, 104, CELLS(AT(sampling.use_sample), AT(sound_unit.switch_roles)));
    pass_section(walk, 105, CELLS(AT(game_boy.step_count)));
    for (size_t i = 0; walk->version >= 105 && i < game_boy->step_count; i++)
        pass_record(walk, &game_boy->steps[i],
                    CELLS(CELL(KilnGameBoyStep, command, 0), CELL(KilnGameBoyStep, data, 0)));
    pass_section(walk, 106, CELLS(AT(game_boy.software_envelope), AT(game_boy.always_init)));
    pass_section(walk, 107,
                 CELLS(AT(es5506.filter_mode), AT(es5506.k1), AT(es5506.k2),
                       AT(es5506.envelope_length), AT(es5506.left_ramp), AT(es5506.right_ramp),
                       AT(es5506.k1_ramp), AT(es5506.k2_ramp), AT(es5506.k1_slow),
                       AT(es5506.k2_slow)));
    if (walk->version < 109)
        return;
    pass_section(walk, 0,
                 CELLS(AT(snes.use_envelope), SINCE(118, snes.gain_mode), SINCE(118, snes.gain),
                       AT(snes.attack), AT(snes.decay)));

    const uint8_t sustain =
        pass_byte(walk, (uint8_t)(snes->sustain | (snes->sustain_mode != 0) << 3));

    snes->sustain = sustain & 7;
    snes->sustain_mode = sustain >> 3 & 1;
    pass_section(walk, 0, CELLS(AT(snes.release)));
}

static void pass_instrument(Walk *walk)
{
    KilnInstrument *instrument = walk->draft->instrument;

    pass(walk, 2, (int32_t)walk->version);
    instrument->type = pass_byte(walk, (uint8_t)instrument->type);
    pass_byte(walk, 0);
    if (walk->in)
        kiln_fur_read_text(walk->in, &instrument->name);
    else
        kiln_put_text(walk->out, instrument->name);
    pass_voice(walk);
    pass_first_macros(walk);
    pass_fm_macros(walk);
    pass_section(
        walk, 63,
        CELLS(AT(drums.fixed), SPARE(1), AT(drums.kick), AT(drums.snare_hat), AT(drums.tom_top)));
    pass_sample_map(walk);
    pass_wave_chips(walk);
    if (walk->version >= 84) {
        pass_columns(walk, 0, KILN_MACRO_VOLUME, COLUMNS(MODES));
        pass_columns(walk, KILN_MACRO_DUTY, KILN_MACRO_EX8, COLUMNS(MODES));
    }
    pass_late_chips(walk);
    if (walk->version >= 111) {
        pass_columns(walk, 0, KILN_MACRO_EX8, COLUMNS(SPEEDS, DELAYS));
        pass_operator_columns(walk, 0, KILN_OP_MACRO_KSR, COLUMNS(SPEEDS, DELAYS));
    }
}

void kiln_fur_read_inst(KilnReader *in, uint32_t version, KilnFurDraft *draft)
{
    pass_instrument(&(Walk){ .in = in, .version = version, .draft = draft });
}

void kiln_fur_write_inst(GByteArray *out, uint32_t version, KilnFurDraft *draft)
{
    pass_instrument(&(Walk){ .out = out, .version = version, .draft = draft });
}
