#include "core/chip/fm/fallback.h"

static const KilnInstrument *fallbacks[KILN_TYPE_LIMIT];

/* Each starts from a new instrument's operator, whose other settings it keeps. */
static KilnOperator *shape(KilnInstrument *instrument, size_t op, uint16_t adsr, uint8_t level,
                           uint8_t multiple)
{
    KilnOperator *settings = &instrument->fm.operators[op];

    settings->ar = adsr >> 12 & 15;
    settings->dr = adsr >> 8 & 15;
    settings->sl = adsr >> 4 & 15;
    settings->rr = adsr & 15;
    settings->tl = level;
    settings->mult = multiple;
    return settings;
}

static KilnInstrument *make_opll(void)
{
    KilnInstrument *made = kiln_instrument_new(KILN_TYPE_OPLL);

    made->fm.feedback = 7;
    made->fm.fms = 1;
    shape(made, 0, 0xF533, 40, 5)->vib = 1;
    shape(made, 1, 0xF1B6, 0, 1)->ssg = made->fm.operators[0].ssg = 8;
    return made;
}

static KilnInstrument *make_opl(KilnInstrumentTypeId type)
{
    KilnInstrument *made = kiln_instrument_new((uint16_t)type);

    made->fm.feedback = 7;
    made->drums = (KilnDrums){ type == KILN_TYPE_OPL_DRUMS, 1 << 10 | 576, 1 << 10 | 672, 896 };
    if (type == KILN_TYPE_OPL) {
        shape(made, 0, 0xF2F7, 22, 3)->ksl = 1;
        shape(made, 1, 0xF3BC, 0, 1);
    } else {
        shape(made, 0, 0xD848, 0, 1);
        shape(made, 1, 0xF859, 0, 5);
        shape(made, 2, 0xAA55, 0, 1)->ksr = 1;
        shape(made, 3, 0xC8A7, 0, 2);
    }
    return made;
}

static KilnInstrument *make_esfm(void)
{
    KilnInstrument *made = kiln_instrument_new(KILN_TYPE_ESFM);

    shape(made, 0, 0xF3F3, 42, 5);
    shape(made, 1, 0xF3F4, 18, 1);
    shape(made, 2, 0xF2B1, 48, 1)->sus = 1;
    shape(made, 3, 0xF3F9, 0, 1);
    for (size_t op = 0; op < KILN_OPERATORS; op++) {
        made->esfm.operators[op].modulation_input = op == 0 ? 4 : 7;
        made->esfm.operators[op].output_level = op == 3 ? 7 : 0;
        made->esfm.operators[op].detune = op % 2 ? -3 : 2;
    }
    return made;
}

void kiln_fm_prepare_fallbacks(void)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        fallbacks[KILN_TYPE_OPLL] = make_opll();
        fallbacks[KILN_TYPE_OPL] = make_opl(KILN_TYPE_OPL);
        fallbacks[KILN_TYPE_OPL_DRUMS] = make_opl(KILN_TYPE_OPL_DRUMS);
        fallbacks[KILN_TYPE_ESFM] = make_esfm();
        g_once_init_leave(&ready, 1);
    }
}

const KilnInstrument *kiln_fm_instrument(const KilnVoice *voice, KilnInstrumentTypeId type)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);

    return instrument == voice->device->score->blank ? fallbacks[type] : instrument;
}
