#include "core/instrument/type.h"

#include "core/base/i18n.h"

#define HAS(feature) (1U << KILN_FEATURE_##feature)
#define OR_SYNTH .sampling = KILN_SAMPLING_OR_SYNTH
#define OR_WAVE .sampling = KILN_SAMPLING_OR_WAVE

static const KilnInstrumentType types[KILN_TYPE_LIMIT] = {
    [KILN_TYPE_SN76489] = { N_("SN76489"), .features = 0 },
    [KILN_TYPE_OPN] = { N_("FM (OPN)"), .features = HAS(FM), .operators = 4 },
    [KILN_TYPE_GAME_BOY] = { N_("Game Boy"), .features = HAS(GAME_BOY) | HAS(WAVE_SYNTH) },
    [KILN_TYPE_C64] = { N_("C64"), .features = HAS(C64) },
    [KILN_TYPE_SAMPLE] = { N_("Sample"), .features = HAS(SAMPLING) | HAS(WAVE_SYNTH), OR_WAVE },
    [KILN_TYPE_PC_ENGINE] = { N_("PC Engine"), .features = HAS(SAMPLING) | HAS(WAVE_SYNTH),
                              OR_SYNTH },
    [KILN_TYPE_AY] = { N_("AY-3-8910"), .features = HAS(SAMPLING), OR_SYNTH },
    [KILN_TYPE_AY8930] = { N_("AY8930"), .features = HAS(SAMPLING), OR_SYNTH },
    [KILN_TYPE_TIA] = { N_("TIA"), .features = 0 },
    [KILN_TYPE_SAA1099] = { N_("SAA1099"), .features = 0 },
    [KILN_TYPE_VIC] = { N_("VIC-20"), .features = 0 },
    [KILN_TYPE_PET] = { N_("PET"), .features = 0 },
    [KILN_TYPE_VRC6] = { N_("VRC6"), .features = HAS(SAMPLING), OR_SYNTH },
    [KILN_TYPE_OPLL] = { N_("FM (OPLL)"), .features = HAS(FM) | HAS(DRUMS), .operators = 2 },
    [KILN_TYPE_OPL] = { N_("FM (OPL)"), .features = HAS(FM) | HAS(DRUMS), .operators = 4 },
    [KILN_TYPE_FDS] = { N_("FDS"), .features = HAS(MODULATION) | HAS(WAVE_SYNTH) },
    [KILN_TYPE_VIRTUAL_BOY] = { N_("Virtual Boy"), .features = HAS(MODULATION) | HAS(WAVE_SYNTH) },
    [KILN_TYPE_N163] = { N_("Namco 163"), .features = HAS(N163) | HAS(WAVE_SYNTH) },
    [KILN_TYPE_SCC] = { N_("SCC"), .features = HAS(WAVE_SYNTH) },
    [KILN_TYPE_OPZ] = { N_("FM (OPZ)"), .features = HAS(FM), .operators = 4 },
    [KILN_TYPE_POKEY] = { N_("POKEY"), .features = 0 },
    [KILN_TYPE_BEEPER] = { N_("Beeper"), .features = 0 },
    [KILN_TYPE_WONDERSWAN] = { N_("WonderSwan"), .features = HAS(SAMPLING) | HAS(WAVE_SYNTH),
                               OR_SYNTH },
    [KILN_TYPE_LYNX] = { N_("Lynx"), .features = HAS(SAMPLING), OR_SYNTH },
    [KILN_TYPE_VERA] = { N_("VERA"), .features = 0 },
    [KILN_TYPE_X1_010] = { N_("X1-010"), .features = HAS(X1) | HAS(SAMPLING) | HAS(WAVE_SYNTH),
                           OR_SYNTH },
    [KILN_TYPE_VRC6_SAW] = { N_("VRC6 (saw)"), .features = 0 },
    [KILN_TYPE_ES5506] = { N_("ES5506"), .features = HAS(SAMPLING) | HAS(ES5506) },
    [KILN_TYPE_MULTIPCM] = { N_("MultiPCM"), .features = HAS(SAMPLING) | HAS(MULTIPCM) },
    [KILN_TYPE_SNES] = { N_("SNES"), .features = HAS(SAMPLING) | HAS(SNES) | HAS(WAVE_SYNTH),
                         OR_WAVE },
    [KILN_TYPE_SOUND_UNIT] = { N_("Sound Unit"), .features = HAS(SAMPLING) | HAS(SOUND_UNIT),
                               OR_SYNTH },
    [KILN_TYPE_NAMCO_WSG] = { N_("Namco WSG"), .features = HAS(WAVE_SYNTH) },
    [KILN_TYPE_OPL_DRUMS] = { N_("FM (OPL drums)"), .features = HAS(FM) | HAS(DRUMS),
                              .operators = 4 },
    [KILN_TYPE_OPM] = { N_("FM (OPM)"), .features = HAS(FM), .operators = 4 },
    [KILN_TYPE_NES] = { N_("NES"), .features = HAS(SAMPLING) | HAS(DPCM_MAP), OR_SYNTH },
    [KILN_TYPE_MSM6258] = { N_("MSM6258"), .features = HAS(SAMPLING) },
    [KILN_TYPE_MSM6295] = { N_("MSM6295"), .features = HAS(SAMPLING) },
    [KILN_TYPE_ADPCM_A] = { N_("ADPCM-A"), .features = HAS(SAMPLING) },
    [KILN_TYPE_ADPCM_B] = { N_("ADPCM-B"), .features = HAS(SAMPLING) },
    [KILN_TYPE_SEGAPCM] = { N_("SegaPCM"), .features = HAS(SAMPLING) },
    [KILN_TYPE_QSOUND] = { N_("QSound"), .features = HAS(SAMPLING) },
    [KILN_TYPE_YMZ280B] = { N_("YMZ280B"), .features = HAS(SAMPLING) },
    [KILN_TYPE_RF5C68] = { N_("RF5C68"), .features = HAS(SAMPLING) },
    [KILN_TYPE_MSM5232] = { N_("MSM5232"), .features = 0 },
    [KILN_TYPE_T6W28] = { N_("T6W28"), .features = 0 },
    [KILN_TYPE_K007232] = { N_("K007232"), .features = HAS(SAMPLING) },
    [KILN_TYPE_GA20] = { N_("GA20"), .features = HAS(SAMPLING) },
    [KILN_TYPE_POKEMON_MINI] = { N_("Pokémon Mini, QuadTone"), .features = 0 },
    [KILN_TYPE_SM8521] = { N_("SM8521"), .features = HAS(WAVE_SYNTH) },
    [KILN_TYPE_PV1000] = { N_("PV-1000"), .features = 0 },
    [KILN_TYPE_K053260] = { N_("K053260"), .features = HAS(SAMPLING) },
    [KILN_TYPE_TED] = { N_("TED"), .features = 0 },
    [KILN_TYPE_C140] = { N_("C140"), .features = HAS(SAMPLING) },
    [KILN_TYPE_C219] = { N_("C219"), .features = HAS(SAMPLING) },
    [KILN_TYPE_ESFM] = { N_("FM (ESFM)"), .features = HAS(FM) | HAS(ESFM), .operators = 4 },
    [KILN_TYPE_POWERNOISE] = { N_("PowerNoise (noise)"), .features = HAS(POWERNOISE) },
    [KILN_TYPE_POWERNOISE_SLOPE] = { N_("PowerNoise (slope)"), .features = HAS(POWERNOISE) },
    [KILN_TYPE_DAVE] = { N_("Dave"), .features = 0 },
    [KILN_TYPE_NDS] = { N_("NDS"), .features = HAS(SAMPLING) },
    [KILN_TYPE_GBA_DMA] = { N_("GBA DMA"), .features = HAS(SAMPLING) | HAS(WAVE_SYNTH), OR_WAVE },
    [KILN_TYPE_GBA_MINMOD] = { N_("GBA MinMod"), .features = HAS(SAMPLING) | HAS(WAVE_SYNTH),
                               OR_WAVE },
    [KILN_TYPE_BIFURCATOR] = { N_("Bifurcator"), .features = 0 },
    [KILN_TYPE_SID2] = { N_("SID2"), .features = HAS(C64) | HAS(SID2) },
    [KILN_TYPE_SUPERVISION] = { N_("Supervision"), .features = HAS(SAMPLING), OR_SYNTH },
    [KILN_TYPE_UPD1771C] = { N_("µPD1771C"), .features = 0 },
    [KILN_TYPE_SID3] = { N_("SID3"), .features = HAS(SID3) | HAS(SAMPLING) | HAS(WAVE_SYNTH),
                         OR_SYNTH, .operators = 4 },
    [KILN_TYPE_KLATTSCH] = { N_("Klattsch"), .features = HAS(KLATTSCH) },
};

const KilnInstrumentType *kiln_instrument_type(uint16_t type)
{
    static const KilnInstrumentType unknown = { 0 };

    return type < KILN_TYPE_LIMIT ? &types[type] : &unknown;
}

char *kiln_instrument_type_name(uint16_t type)
{
    const char *name = kiln_instrument_type(type)->name;

    return name ? g_strdup(_(name)) : g_strdup_printf(_("Type %u"), type);
}

bool kiln_instrument_type_has(uint16_t type, KilnFeatureId feature)
{
    return kiln_instrument_type(type)->features >> feature & 1;
}

bool kiln_instrument_uses(const KilnInstrument *instrument, KilnFeatureId feature)
{
    if (feature == KILN_FEATURE_DRUMS && !instrument->drums.fixed)
        return false;
    if (feature == KILN_FEATURE_WAVE_SYNTH && !instrument->wave_synth.enabled)
        return false;
    return kiln_instrument_type_has(instrument->type, feature);
}

bool kiln_instrument_plays_wavetables(const KilnInstrument *instrument)
{
    if (instrument->type == KILN_TYPE_SID3)
        return instrument->sid3.use_wavetable;
    if (kiln_instrument_type(instrument->type)->sampling == KILN_SAMPLING_OR_WAVE)
        return instrument->sampling.use_wave;
    return kiln_instrument_type_has(instrument->type, KILN_FEATURE_WAVE_SYNTH);
}

bool kiln_instrument_plays_samples(const KilnInstrument *instrument)
{
    const KilnSamplingUse use = kiln_instrument_type(instrument->type)->sampling;

    if (!kiln_instrument_type_has(instrument->type, KILN_FEATURE_SAMPLING))
        return false;
    if (use == KILN_SAMPLING_OR_SYNTH)
        return instrument->sampling.use_sample;
    return use == KILN_SAMPLING_ALWAYS || !instrument->sampling.use_wave;
}

static int compare_names(const void *a, const void *b)
{
    return g_utf8_collate(_(kiln_instrument_type(*(const uint16_t *)a)->name),
                          _(kiln_instrument_type(*(const uint16_t *)b)->name));
}

size_t kiln_instrument_types_by_name(uint16_t sorted[KILN_TYPE_LIMIT])
{
    size_t count = 0;

    for (uint16_t type = 0; type < (uint16_t)KILN_TYPE_LIMIT; type++)
        if (kiln_instrument_type(type)->name)
            sorted[count++] = type;
    qsort(sorted, count, sizeof *sorted, compare_names);
    return count;
}
