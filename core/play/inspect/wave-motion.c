#include "core/play/inspect/wave-motion.h"

#include "core/chip/voice/wave.h"
#include "core/instrument/type.h"

struct KilnWaveMotion {
    KilnWave wave;
};

typedef struct {
    uint16_t length, top;
} Size;

static Size size_for(const KilnInstrument *instrument)
{
    static const Size sizes[KILN_TYPE_LIMIT] = {
        [KILN_TYPE_PC_ENGINE] = { 32, 31 },   [KILN_TYPE_FDS] = { 64, 63 },
        [KILN_TYPE_VIRTUAL_BOY] = { 32, 63 }, [KILN_TYPE_SCC] = { 32, 255 },
        [KILN_TYPE_X1_010] = { 128, 255 },    [KILN_TYPE_SID3] = { 256, 255 },
    };

    if (kiln_instrument_type(instrument->type)->sampling == KILN_SAMPLING_OR_WAVE)
        return (Size){ (uint16_t)(instrument->sampling.wave_length + 1),
                       instrument->type == KILN_TYPE_SNES ? 15 : 255 };
    if (instrument->type == KILN_TYPE_N163)
        return (Size){ (uint16_t)MAX(instrument->n163.length & ~3, 4), 15 };
    if (instrument->type < KILN_TYPE_LIMIT && sizes[instrument->type].length)
        return sizes[instrument->type];
    return (Size){ instrument->type == KILN_TYPE_GAME_BOY && instrument->game_boy.double_wave ? 64
                                                                                              : 32,
                   15 };
}

KilnWaveMotion *kiln_wave_motion_new(const KilnSong *song, const KilnInstrument *instrument)
{
    KilnWaveMotion *motion = g_new(KilnWaveMotion, 1);
    const KilnMacro *macro = instrument->macros[KILN_MACRO_WAVE];
    const Size size = size_for(instrument);

    kiln_wave_init(&motion->wave, size.length, size.top);
    if (instrument->type == KILN_TYPE_N163 && instrument->n163.wave >= 0)
        kiln_wave_choose(&motion->wave, song, instrument->n163.wave);
    kiln_wave_start(&motion->wave, song, &instrument->wave_synth, size.length, true);
    if (macro)
        kiln_wave_choose(&motion->wave, song, macro->values[0]);
    return motion;
}

bool kiln_wave_motion_tick(KilnWaveMotion *motion)
{
    return kiln_wave_tick(&motion->wave);
}

KilnWaveView kiln_wave_motion_result(const KilnWaveMotion *motion)
{
    return (KilnWaveView){ motion->wave.levels, motion->wave.width, motion->wave.top };
}

KilnWaveView kiln_wave_motion_source(const KilnWaveMotion *motion, uint32_t which)
{
    return (KilnWaveView){ motion->wave.waves[which], motion->wave.width, motion->wave.top };
}
