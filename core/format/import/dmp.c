/* DefleMask presets. They have no signature, and name their system only from version 11. */
#include "core/base/i18n.h"
#include "core/format/import/import.h"

enum {
    SINCE_MODE = 2,
    SINCE_WIDE_STEPS = 6,
    SINCE_ARPEGGIO_MODE = 9,
    SINCE_FOUR_OPERATORS = 10,
    SINCE_SYSTEM = 11
};

/* The sizes of early FM presets with four operators, whose own word on that is not to be trusted.
 */
enum { FULL_SIZE_1 = 49, FULL_SIZE_2 = 51 };

typedef struct {
    uint8_t id;
    uint16_t plain, fm; /* the instrument types */
    uint16_t loud;      /* the type if the volume macro goes past 15 */
} System;

/* The first is for presets that name none. */
static const System systems[] = {
    { 0x00, KILN_TYPE_SN76489, KILN_TYPE_OPN, KILN_TYPE_PC_ENGINE },
    { 0x01, KILN_TYPE_SN76489, KILN_TYPE_OPL, KILN_TYPE_SN76489 },
    { 0x02, KILN_TYPE_SN76489, KILN_TYPE_OPN, KILN_TYPE_SN76489 },
    { 0x03, KILN_TYPE_SN76489, KILN_TYPE_OPLL, KILN_TYPE_SN76489 },
    { 0x04, KILN_TYPE_GAME_BOY, KILN_TYPE_OPN, KILN_TYPE_GAME_BOY },
    { 0x05, KILN_TYPE_PC_ENGINE, KILN_TYPE_OPN, KILN_TYPE_PC_ENGINE },
    { 0x06, KILN_TYPE_SN76489, KILN_TYPE_OPLL, KILN_TYPE_FDS },
    { 0x07, KILN_TYPE_C64, KILN_TYPE_OPN, KILN_TYPE_C64 },
    { 0x17, KILN_TYPE_C64, KILN_TYPE_OPN, KILN_TYPE_C64 },
    { 0x08, KILN_TYPE_OPM, KILN_TYPE_OPM, KILN_TYPE_OPM },
    { 0x09, KILN_TYPE_AY, KILN_TYPE_OPN, KILN_TYPE_AY },
};

static const System *read_system(KilnReader *in)
{
    const uint8_t id = kiln_read_u8(in);

    for (size_t i = 1; i < G_N_ELEMENTS(systems); i++)
        if (systems[i].id == id)
            return &systems[i];
    kiln_reader_fail(in, _("there is no system %u"), id);
    return systems;
}

/* Each takes a byte for every member. */
static void read_numbers(KilnReader *in, uint8_t *const *members, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *members[i] = kiln_read_u8(in);
}

static void read_switches(KilnReader *in, bool *const *members, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *members[i] = kiln_read_u8(in) != 0;
}

#define COUNT(...) G_N_ELEMENTS(((void *[]){ __VA_ARGS__ }))
#define NUMBERS(...) read_numbers(in, (uint8_t *const[]){ __VA_ARGS__ }, COUNT(__VA_ARGS__))
#define SWITCHES(...) read_switches(in, (bool *const[]){ __VA_ARGS__ }, COUNT(__VA_ARGS__))

static void read_operator(KilnReader *in, uint16_t type, KilnOperator *op)
{
    NUMBERS(&op->mult, &op->tl, &op->ar, &op->dr, &op->sl, &op->rr, &op->am);
    if (type == KILN_TYPE_OPL) {
        NUMBERS(&op->ws, &op->ksl, &op->vib, &op->egt, &op->sus, &op->ksr, &op->dvb, &op->dam);
    } else if (type == KILN_TYPE_OPLL) {
        NUMBERS(&op->ksr, &op->vib, &op->ksl, &op->ssg);
        op->ksl = op->ksl != 0;
    } else {
        NUMBERS(&op->rs, &op->dt, &op->d2r, &op->ssg);
        op->dt2 = op->dt >> 4;
    }
}

static void read_fm(KilnReader *in, uint32_t version, KilnInstrument *instrument)
{
    KilnFm *fm = &instrument->fm;
    const bool first = version < SINCE_MODE;

    fm->four_operators = version >= SINCE_FOUR_OPERATORS || (kiln_read_u8(in) != 0) != first ||
                         in->size == (first ? FULL_SIZE_1 : FULL_SIZE_2);
    if (!first)
        NUMBERS(&fm->fms);
    NUMBERS(&fm->feedback, &fm->algorithm);
    if (instrument->type != KILN_TYPE_OPL)
        NUMBERS(&fm->ams);
    for (size_t op = 0; op < (fm->four_operators ? 4U : 2U); op++)
        read_operator(in, instrument->type, &fm->operators[op]);
    if (instrument->type == KILN_TYPE_OPLL)
        fm->opll_preset = fm->operators[0].vib >> 4;
}

static void read_macro(KilnReader *in, uint32_t version, KilnMacro *macro)
{
    macro->length = kiln_read_u8(in);
    macro->open = macro->length > 0;
    for (size_t i = 0; i < macro->length; i++)
        macro->values[i] = kiln_read_signed(in, version >= SINCE_WIDE_STEPS ? 4 : 1);
    if (macro->length > 0)
        macro->loop = kiln_read_u8(in);
}

static void read_c64(KilnReader *in, KilnFurDraft *draft)
{
    KilnC64 *c64 = &draft->instrument->c64;
    KilnMacro *volume = &draft->macros[KILN_MACRO_VOLUME],
              *cutoff = &draft->macros[KILN_MACRO_ALGORITHM];

    SWITCHES(&c64->triangle, &c64->saw, &c64->pulse, &c64->noise);
    NUMBERS(&c64->attack, &c64->decay, &c64->sustain, &c64->release);
    c64->duty = (uint16_t)(kiln_read_u8(in) * 4095 / 100);
    SWITCHES(&c64->ring_modulation, &c64->sync, &c64->to_filter, &draft->volume_is_cutoff,
             &c64->init_filter);
    NUMBERS(&c64->resonance);
    c64->cutoff = (uint16_t)(kiln_read_u8(in) * 2047 / 100);
    SWITCHES(&c64->high_pass, &c64->band_pass, &c64->low_pass, &c64->channel_3_off);
    kiln_fur_scale_macro(&draft->macros[KILN_MACRO_DUTY], 1, -12);
    if (draft->volume_is_cutoff) {
        *cutoff = *volume;
        cutoff->open = false;
        kiln_fur_scale_macro(cutoff, -1, 18);
        volume->length = 0;
    }
}

static void read_plain(KilnReader *in, uint32_t version, const System *system, KilnFurDraft *draft)
{
    KilnInstrument *instrument = draft->instrument;
    KilnGameBoy *game_boy = &instrument->game_boy;
    KilnMacro *macros = draft->macros;

    for (KilnMacroCode code = instrument->type == KILN_TYPE_GAME_BOY ? KILN_MACRO_ARPEGGIO
                                                                     : KILN_MACRO_VOLUME;
         code <= KILN_MACRO_WAVE; code++) {
        read_macro(in, version, &macros[code]);
        if (code == KILN_MACRO_ARPEGGIO && version >= SINCE_ARPEGGIO_MODE)
            NUMBERS(&macros[code].mode);
    }
    for (size_t i = 0; i < macros[KILN_MACRO_VOLUME].length; i++)
        if (macros[KILN_MACRO_VOLUME].values[i] > 15)
            instrument->type = system->loud;
    if (instrument->type == KILN_TYPE_AY)
        kiln_fur_scale_macro(&macros[KILN_MACRO_WAVE], 1, 1);
    if (instrument->type == KILN_TYPE_C64)
        read_c64(in, draft);
    if (instrument->type == KILN_TYPE_GAME_BOY) {
        NUMBERS(&game_boy->volume);
        SWITCHES(&game_boy->envelope_rises);
        NUMBERS(&game_boy->envelope_length, &game_boy->sound_length);
    }
}

static uint32_t import_dmp(KilnReader *in, KilnFurDraft *draft)
{
    const uint32_t version =
        kiln_reader_check(in, _("the version"), kiln_read_u8(in), 1, SINCE_SYSTEM);
    const System *system = version >= SINCE_SYSTEM ? read_system(in) : systems;
    const bool fm =
        version < SINCE_MODE || kiln_reader_check(in, _("the mode"), kiln_read_u8(in), 0, 1);

    draft->instrument->type = fm ? system->fm : system->plain;
    if (fm)
        read_fm(in, version, draft->instrument);
    else
        read_plain(in, version, system, draft);
    return version;
}

static bool probe(const uint8_t *data, size_t size)
{
    return kiln_import_fits(data, size, import_dmp);
}

static bool read_dmp(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return kiln_import(data, size, import_dmp, loaded, error);
}

const KilnFormat kiln_format_dmp = {
    "dmp", N_("DefleMask preset"), "dmp", KILN_CONTENT_INSTRUMENT, probe, read_dmp,
    NULL,  KILN_DIALECT_FURNACE,
};
