#include "core/library/preset-rows.h"

#include "core/instrument/macro-run.h"
#include "core/instrument/macro-text.h"
#include "core/instrument/type.h"

static const KilnPresets *const families[] = { &kiln_fm_presets, &kiln_pulse_presets,
                                               &kiln_sid_presets, &kiln_wave_presets };

size_t kiln_preset_count(void)
{
    size_t count = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(families); i++)
        count += families[i]->count;
    return count;
}

const KilnPreset *kiln_preset_at(size_t index)
{
    const KilnPresets *const *family = families;

    while (index >= (*family)->count)
        index -= (*family++)->count;
    return &(*family)->rows[index];
}

const char *kiln_preset_name(const KilnPreset *preset)
{
    return preset->name;
}

uint16_t kiln_preset_type(const KilnPreset *preset)
{
    return (uint16_t)preset->type;
}

bool kiln_preset_is_starter(const KilnPreset *preset)
{
    return preset->starter;
}

static void set_operators(KilnFm *fm, const KilnPreset *preset)
{
    enum { NO_DETUNE = 3 };
    const bool has_two = preset->type == KILN_TYPE_OPL || preset->type == KILN_TYPE_OPLL;

    fm->opll_preset = preset->opll_voice;
    if (preset->opll_voice) {
        fm->operators[1].tl = 0;
        return;
    }
    fm->algorithm = preset->algorithm;
    fm->feedback = preset->feedback;
    for (uint32_t i = 0; i < (has_two ? 2 : KILN_OPERATORS); i++) {
        const KilnPresetOperator *from = &preset->operators[i];
        KilnOperator *to = &fm->operators[has_two ? i : kiln_operator_swap(i)];

        to->mult = from->mult;
        to->tl = from->tl;
        to->ar = from->ar;
        to->dr = from->dr;
        to->sl = from->sl;
        to->rr = from->rr;
        to->ws = from->wave;
        if (has_two) {
            to->sus = !from->fades;
            to->vib = from->vibrato;
        } else {
            to->d2r = from->d2r;
            to->rs = from->rs;
            to->dt = (uint8_t)(NO_DETUNE + from->detune);
        }
    }
}

static void set_macros(KilnInstrument *instrument, const KilnPreset *preset)
{
    KilnMacroList offered;

    kiln_instrument_list_macros(instrument, &offered);
    for (uint32_t slot = 0; slot < KILN_COMMON_MACROS; slot++) {
        if (!preset->macros[slot])
            continue;

        const KilnMacroInfo *info = kiln_macro_list_find(&offered, slot);
        KilnMacro *macro = kiln_macro_new();

        if (!info || !kiln_macro_parse(macro, info, preset->macros[slot], NULL))
            g_critical("Macro %u of the preset “%s” is not valid", slot, preset->name);
        macro->open = true;
        instrument->macros[slot] = macro;
    }
}

static void add_waves(KilnSong *song, KilnInstrument *instrument, const KilnPreset *preset)
{
    enum { FADE = 0x82 };
    static const struct {
        uint16_t type, length, top;
    } sizes[] = {
        { KILN_TYPE_PC_ENGINE, 32, 31 },
        { KILN_TYPE_FDS, 64, 63 },
        { KILN_TYPE_VIRTUAL_BOY, 32, 63 },
        { KILN_TYPE_SCC, 32, 255 },
        { 0, 32, 15 },
    };
    size_t size = 0;

    while (sizes[size].type && sizes[size].type != preset->type)
        size++;
    for (size_t i = 0; i < KILN_PRESET_WAVES && preset->waves[i][0]; i++)
        kiln_list_append(
            &song->wavetables,
            kiln_preset_wavetable(preset->waves[i], sizes[size].length, sizes[size].top));
    if (preset->morph_speed)
        instrument->wave_synth = (KilnWaveSynth){ .second_wave = 1,
                                                  .rate_divider = 1,
                                                  .effect = FADE,
                                                  .enabled = true,
                                                  .speed = (uint8_t)(sizes[size].length - 1),
                                                  .parameters = { preset->morph_speed } };
    if (preset->type == KILN_TYPE_N163)
        instrument->n163.wave = 0;
}

static void set_modulation(KilnModulation *modulation, const KilnPreset *preset)
{
    modulation->speed = preset->modulation_speed;
    modulation->depth = preset->modulation_depth;
    /* Its entries are the steps of a triangle. */
    for (int32_t i = 0; i < KILN_FDS_TABLE_STEPS; i++)
        modulation->table[i] =
            (i + KILN_FDS_TABLE_STEPS / 4) % KILN_FDS_TABLE_STEPS < KILN_FDS_TABLE_STEPS / 2 ? 1
                                                                                             : -1;
}

KilnSong *kiln_preset_make(const KilnPreset *preset)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnInstrument *instrument = kiln_instrument_new((uint16_t)preset->type);

    kiln_text_set(&instrument->name, _(preset->name));
    if (kiln_instrument_type(instrument->type)->operators)
        set_operators(&instrument->fm, preset);
    if (preset->type == KILN_TYPE_GAME_BOY) {
        instrument->game_boy.volume = preset->level;
        instrument->game_boy.envelope_length = preset->decay;
        instrument->game_boy.envelope_rises = preset->rises;
    }
    if (preset->type == KILN_TYPE_C64)
        instrument->c64 = preset->c64;
    if (preset->modulation_depth)
        set_modulation(&instrument->modulation, preset);
    if (preset->type == KILN_TYPE_SAMPLE) {
        instrument->sampling.sample = 0;
        kiln_list_append(&song->samples, kiln_preset_sample(preset));
    } else {
        add_waves(song, instrument, preset);
    }
    set_macros(instrument, preset);
    kiln_list_append(&song->instruments, instrument);
    return song;
}
