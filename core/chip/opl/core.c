#include "core/chip/opl/core.h"

enum { CHAINED_ROW = 1, DRUM_ROW };
enum { SNARE_LANE = 1, TOM_LANE };

typedef struct {
    uint8_t row, lane;
} Place;

static Place place_of(const KilnOplCore *core, uint32_t channel)
{
    static const Place places[KILN_OPL_CHANNELS] = {
        { 0, 0 }, { 0, 1 }, { 0, 2 }, { 1, 0 }, { 1, 1 }, { 1, 2 }, { 2, 0 }, { 2, 1 }, { 2, 2 },
        { 0, 3 }, { 0, 4 }, { 0, 5 }, { 1, 3 }, { 1, 4 }, { 1, 5 }, { 0, 6 }, { 0, 7 }, { 1, 6 },
    };

    /* Nine channels cannot be chained, and so need no second row. */
    if (core->channel_count == KILN_OPL_BANK && channel < KILN_OPL_KICK_CHANNEL)
        return (Place){ 0, (uint8_t)channel };
    return places[channel];
}

static KilnOplSeat seat_of(KilnOplCore *core, uint32_t channel, uint32_t op)
{
    const Place place = place_of(core, channel);

    return (KilnOplSeat){ &core->engines[place.row / 2], place.lane, place.row % 2U * 2 + op };
}

KILN_VECTOR_INLINE KilnFmOperator *operators_of(KilnOplCore *core, size_t row)
{
    return &core->engines[row / 2].operators[row % 2 * 2];
}

KILN_VECTOR_INLINE uint32_t envelope_period(KilnFmFamily family)
{
    return family == KILN_FM_OPLL ? 4 : 2;
}

void kiln_opl_core_reset(KilnOplCore *core, KilnFmFamily family, uint32_t channel_count)
{
    const bool opll = family == KILN_FM_OPLL;

    *core = (KilnOplCore){
        .channel_count = channel_count,
        .hat_noise = kiln_opl_noise_start(13, opll ? 2 : 4),
        .snare_noise = kiln_opl_noise_start(16, opll ? 2 : 4),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(core->engines); i++)
        kiln_fm_reset(&core->engines[i],
                      (KilnFmTraits){ (uint8_t)envelope_period(family), .family = family });
}

void kiln_opl_core_set_slot(KilnOplCore *core, uint32_t channel, uint32_t op,
                            const KilnOplSlot *slot)
{
    kiln_opl_slot_change(&core->slots[channel][op], slot, &core->lfo, seat_of(core, channel, op));
}

void kiln_opl_core_wire(KilnOplCore *core, uint32_t channel, KilnOplWiring wiring)
{
    static const uint8_t drum_keys[3][2] = { { 16, 16 }, { 1, 8 }, { 4, 2 } };
    const bool drum = kiln_opl_core_is_drum(core, channel);
    const Place place = place_of(core, channel);
    KilnOplRow *row = &core->rows[place.row];
    uint32_t mutes[2] = { channel, channel };

    core->wirings[channel] = wiring;
    if (wiring.paired)
        mutes[0] = mutes[1] = channel - 3;
    if (drum) {
        wiring.heard[0] = channel != KILN_OPL_KICK_CHANNEL;
        wiring.linked &= !wiring.heard[0];
        wiring.feedback = wiring.heard[0] ? 0 : wiring.feedback;
        mutes[0] = channel == KILN_OPL_SNARE_CHANNEL ? KILN_OPL_HAT_MUTE : channel;
        mutes[1] = channel == KILN_OPL_TOM_CHANNEL ? KILN_OPL_CYMBAL_MUTE : channel;
    }
    kiln_fm_set_feedback(&row->feedback, place.lane, wiring.feedback > 0, 9U - wiring.feedback);
    row->chained[place.lane] = wiring.chained ? KILN_FM_ENTRY : 0;
    row->linked[place.lane] = wiring.linked ? KILN_FM_ENTRY : 0;
    row->left[place.lane] = -wiring.left;
    row->right[place.lane] = -wiring.right;
    for (uint32_t op = 0; op < 2; op++) {
        const KilnOplSeat seat = seat_of(core, channel, op);

        seat.engine->operators[seat.op].carrier[seat.lane] =
            -(wiring.heard[op] && !(core->muted >> mutes[op] & 1));
        kiln_fm_key(seat.engine, seat.lane, seat.op,
                    wiring.keyed || (drum && core->rhythm & drum_keys[place.lane][op]));
    }
}

/* What the operators of all rows have between two steps of the envelopes. */
typedef struct {
    KilnFloats rows[KILN_OPL_ROWS][2];
} Amplitudes;

/* A stretch of samples in which no envelope changes its stage. */
typedef struct {
    KilnFmFamily family;
    uint32_t sounding;    /* a bit for each row */
    uint32_t lead, count; /* the samples since the envelopes' last step, and its own */
    const Amplitudes *amplitudes;
    KilnInts *lefts, *rights;
} Stretch;

KILN_VECTOR_INLINE const KilnFloats *amplitudes_at(const Stretch *stretch, size_t row,
                                                   uint32_t sample)
{
    return stretch->amplitudes[(stretch->lead + sample) / envelope_period(stretch->family)]
        .rows[row];
}

/* Runs the envelopes ahead, and ends the stretch where any need to settle. Returns those. */
KILN_VECTOR_INLINE uint32_t run_envelopes(KilnOplCore *core, Stretch *stretch,
                                          Amplitudes *amplitudes)
{
    const uint32_t period = envelope_period(stretch->family);
    KilnFmEngine *engines = core->engines;
    uint32_t step_at = engines->samples_to_step, counter = engines->counter, over = 0;

    for (; !over; step_at += period, amplitudes++) {
#pragma GCC unroll 6
        for (size_t i = 0; i < 2 * (size_t)KILN_OPL_ROWS; i++)
            amplitudes->rows[i / 2][i % 2] = operators_of(core, i / 2)[i % 2].amplitude;
        if (step_at > stretch->count)
            break;
        counter++;
        over = kiln_fm_step_envelopes(&engines[0], 0, 4, counter, stretch->family) |
               kiln_fm_step_envelopes(&engines[1], 0, 2, counter, stretch->family) << 4;
    }
    if (over)
        stretch->count = step_at - period;
    engines->samples_to_step = step_at - stretch->count;
    engines[0].counter = engines[1].counter = counter;
    return over;
}

/* The OPLL keeps nine bits of a carrier, and its DAC leaves a gap below zero until it has ended. */
KILN_VECTOR_INLINE KilnInts heard(const KilnFmOperator *op, KilnInts output, KilnFloats amplitude,
                                  int32_t gap, KilnFmFamily family)
{
    if (family != KILN_FM_OPLL)
        return output & op->carrier;

    const KilnInts live = kiln_negative((KilnInts)(KILN_FM_UNIT - amplitude));
    const KilnInts lowered = output - 1;

    return ((lowered >> 4) - (kiln_negative(lowered) & gap)) & live & op->carrier;
}

KILN_VECTOR_INLINE bool has_drums(const KilnOplCore *core, size_t row)
{
    return row == DRUM_ROW && core->rhythm & KILN_OPL_RHYTHM_ON;
}

/* A mask of one lane. */
KILN_VECTOR_INLINE KilnInts only(int32_t lane)
{
    return kiln_negative(((KilnInts){ 0, 1, 2, 3, 4, 5, 6, 7 } ^ lane) - 1);
}

KILN_VECTOR_INLINE KilnOplDrums drums_of(uint32_t hat_phase, uint32_t cymbal_phase, uint32_t noise,
                                         KilnFmFamily family)
{
    const KilnWords none = { 0 };

    return kiln_opl_drums(none + hat_phase, none + cymbal_phase, none + noise,
                          family == KILN_FM_OPLL ? 0x100 : 0x80);
}

/* `chain` is the output of the row before. */
KILN_VECTOR_INLINE void play_first(KilnOplCore *core, const Stretch *stretch, size_t index,
                                   uint32_t sample, KilnInts chain)
{
    KilnOplRow *row = &core->rows[index];
    KilnFmOperator *ops = operators_of(core, index);
    KilnWords phase = ops[0].phase;

    if (!(stretch->sounding >> index & 1))
        return;
    if (index == CHAINED_ROW)
        phase += (KilnWords)chain << 22 & row->chained;
    if (has_drums(core, index))
        phase = kiln_opl_choose(only(SNARE_LANE),
                                drums_of(ops[0].phase[SNARE_LANE], ops[1].phase[TOM_LANE],
                                         core->hat_noise, stretch->family)
                                    .hat,
                                phase);
    ops[0].phase += ops[0].step;
    kiln_fm_feed_back(&row->feedback, kiln_fm_wave(&ops[0].waves, kiln_opl_folds(&ops[0].waves),
                                                   phase + kiln_fm_fed_back(&row->feedback),
                                                   amplitudes_at(stretch, index, sample)[0]));
}

/* After the same sample of the first operator. Adds both to the sides, and returns its output. */
KILN_VECTOR_INLINE KilnInts play_second(KilnOplCore *core, const Stretch *stretch, size_t index,
                                        uint32_t sample, KilnInts sides[2])
{
    const KilnOplRow *row = &core->rows[index];
    const KilnFloats *amplitudes = amplitudes_at(stretch, index, sample);
    const KilnInts first = row->feedback.outputs[0];
    KilnFmOperator *ops = operators_of(core, index);
    KilnWords phase = ops[1].phase;

    if (!(stretch->sounding >> index & 1))
        return (KilnInts){ 0 };
    if (has_drums(core, index)) {
        const KilnOplDrums drums =
            drums_of(ops[0].phase[SNARE_LANE] - ops[0].step[SNARE_LANE], ops[1].phase[TOM_LANE],
                     core->snare_noise, stretch->family);

        phase = kiln_opl_choose(only(SNARE_LANE), drums.snare, phase);
        phase = kiln_opl_choose(only(TOM_LANE), drums.cymbal, phase);
    }
    ops[1].phase += ops[1].step;

    const KilnInts second =
        kiln_fm_wave(&ops[1].waves, kiln_opl_folds(&ops[1].waves),
                     phase + ((KilnWords)first << 22 & row->linked), amplitudes[1]);
    KilnInts sum = heard(&ops[0], first, amplitudes[0], core->dac_gap, stretch->family) +
                   heard(&ops[1], second, amplitudes[1], core->dac_gap, stretch->family);

    if (has_drums(core, index))
        sum += sum;
    sides[0] += sum & row->left;
    sides[1] += sum & row->right;
    return second;
}

/* So that no operator waits for another, each of a chain's four works a sample behind the last. */
KILN_VECTOR_INLINE void play_stretch(KilnOplCore *core, const Stretch *stretch)
{
    const bool chains = stretch->family != KILN_FM_OPLL && stretch->sounding >> CHAINED_ROW & 1;
    const uint32_t count = stretch->count;
    const KilnInts none = { 0 };
    KilnInts chain = none;

    for (uint32_t turn = 0; turn < count + (chains ? 3 : 1); turn++) {
        if (chains && turn - 3 < count) {
            KilnInts sides[] = { stretch->lefts[turn - 3], stretch->rights[turn - 3] };

            play_second(core, stretch, CHAINED_ROW, turn - 3, sides);
            stretch->lefts[turn - 3] = sides[0];
            stretch->rights[turn - 3] = sides[1];
        }
        if (chains && turn - 2 < count)
            play_first(core, stretch, CHAINED_ROW, turn - 2, chain);
        if (turn - 1 < count) {
            KilnInts sides[] = { none, none };

            chain = play_second(core, stretch, 0, turn - 1, sides);
            play_second(core, stretch, DRUM_ROW, turn - 1, sides);
            stretch->lefts[turn - 1] = sides[0];
            stretch->rights[turn - 1] = sides[1];
            core->snare_noise = kiln_opl_noise_next(core->snare_noise);
        }
        if (turn < count) {
            play_first(core, stretch, 0, turn, none);
            play_first(core, stretch, DRUM_ROW, turn, none);
            core->hat_noise = kiln_opl_noise_next(core->hat_noise);
        }
    }
}

KILN_VECTOR_INLINE void play(KilnOplCore *core, KilnInts *lefts, KilnInts *rights, uint32_t count,
                             KilnFmFamily family)
{
    uint32_t sounding = 0;

#pragma GCC unroll 3
    for (uint32_t row = 0; row < KILN_OPL_ROWS; row++) {
        const KilnInts *outputs = core->rows[row].feedback.outputs;
        const bool sounds = core->engines[row / 2].sounding & 0x33333333U << row % 2 * 2 ||
                            kiln_any(outputs[0] | outputs[1]);
        KilnFmOperator *ops = operators_of(core, row);

        sounding |= (uint32_t)sounds << row;
        for (size_t op = 0; op < 2; op++) {
            kiln_fm_update_amplitude(&ops[op], family);
            ops[op].phase += ops[op].step * (sounds ? 0 : count);
        }
    }
    for (uint32_t done = 0; done < count;) {
        _Alignas(sizeof(KilnFloats)) Amplitudes amplitudes[KILN_OPL_PIECE / 2 + 1];
        Stretch stretch = {
            family,       sounding,   envelope_period(family) - core->engines->samples_to_step,
            count - done, amplitudes, lefts + done,
            rights + done
        };
        const uint32_t over = run_envelopes(core, &stretch, amplitudes);

        play_stretch(core, &stretch);
        kiln_fm_settle(&core->engines[0], over & 15);
        kiln_fm_settle(&core->engines[1], over >> 4);
        done += stretch.count;
    }
}

static KILN_VECTORISED void render(KilnOplCore *core, KilnFmSink sink, uint32_t count)
{
    const KilnInts all = (KilnInts){ 0 } - 1;
    _Alignas(sizeof(KilnInts)) KilnInts sides[2][KILN_OPL_PIECE];

    if (core->engines[0].traits.family == KILN_FM_OPLL)
        play(core, sides[0], sides[1], count, KILN_FM_OPLL);
    else
        play(core, sides[0], sides[1], count, KILN_FM_OPL);
    /* The chips of nine channels have one output. */
    for (uint32_t side = 0; side < core->channel_count / KILN_OPL_BANK; side++)
        kiln_fm_mix(kiln_resampler_input(sink.resampler, side) + core->time, sides[side], &all,
                    count, false);
}

static void follow_lfo(KilnOplCore *core)
{
    const uint32_t moved = kiln_opl_lfo_read(&core->lfo);

    for (uint32_t channel = 0; moved && channel < core->channel_count; channel++)
        for (uint32_t op = 0; op < 2; op++)
            if (core->slots[channel][op].character & moved)
                kiln_opl_slot_sway(&core->slots[channel][op], &core->lfo,
                                   seat_of(core, channel, op));
}

void kiln_opl_core_run(KilnOplCore *core, KilnFmSink sink, uint32_t end)
{
    if (core->muted != sink.output->muted) {
        core->muted = sink.output->muted;
        for (uint32_t channel = 0; channel < core->channel_count; channel++)
            kiln_opl_core_wire(core, channel, core->wirings[channel]);
    }
    for (uint32_t count; core->time < end; core->time += count) {
        if (sink.output->skipping) {
            count = end - core->time;
            for (size_t i = 0; i < G_N_ELEMENTS(core->engines); i++)
                kiln_fm_skip(&core->engines[i], count);
        } else {
            count = kiln_opl_piece(&core->lfo, end - core->time);
            follow_lfo(core);
            render(core, sink, count);
        }
        kiln_opl_lfo_pass(&core->lfo, count);
    }
}

void kiln_opl_core_end_block(KilnOplCore *core, KilnFmSink sink, uint32_t clocks)
{
    kiln_opl_core_run(core, sink, clocks);
    core->time = 0;
    for (uint32_t side = 0; side < 2 && !sink.output->skipping; side++)
        kiln_fm_clip(kiln_resampler_input(sink.resampler, side), clocks);
}
