#include "core/chip/opl/core.h"

enum { DRUM_ROW = 2, SNARE_LANE = 1, TOM_LANE };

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

void kiln_opl_core_reset(KilnOplCore *core, KilnFmFamily family, uint32_t channel_count)
{
    const bool opll = family == KILN_FM_OPLL;

    *core = (KilnOplCore){
        .channel_count = channel_count,
        .hat_noise = kiln_opl_noise_start(13, opll ? 2 : 4),
        .snare_noise = kiln_opl_noise_start(16, opll ? 2 : 4),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(core->engines); i++)
        kiln_fm_reset(&core->engines[i], (KilnFmTraits){ opll ? 4 : 2, .family = family });
}

void kiln_opl_core_set_slot(KilnOplCore *core, uint32_t channel, uint32_t op,
                            const KilnOplSlot *slot)
{
    core->slots[channel][op] = *slot;
    kiln_opl_slot_apply(slot, &core->lfo, seat_of(core, channel, op));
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

/* The OPLL keeps nine bits of a carrier, and its DAC leaves a gap below zero. */
KILN_VECTOR_INLINE KilnInts heard(const KilnFmOperator *op, KilnInts output, int32_t gap,
                                  KilnFmFamily family)
{
    if (family != KILN_FM_OPLL)
        return output & op->carrier;

    const KilnInts live = kiln_negative(op->level - kiln_fm_scale(family).silent);
    const KilnInts lowered = output - 1;

    return ((lowered >> 4) - (kiln_negative(lowered) & gap)) & live & op->carrier;
}

KILN_VECTOR_INLINE KilnInts play_row(KilnOplCore *core, size_t index, KilnFmFeedback *feedback,
                                     KilnInts *chain, KilnFmFamily family)
{
    const KilnOplRow *row = &core->rows[index];
    const bool drums = index == DRUM_ROW && core->rhythm & KILN_OPL_RHYTHM_ON;
    KilnFmOperator *ops = operators_of(core, index);
    KilnWords first_at = ops[0].phase, second_at = ops[1].phase;

    if (index == 1)
        first_at += (KilnWords)*chain << 22 & row->chained;
    if (drums) {
        const KilnInts snare = { 0, -1 }, tom = { 0, 0, -1 };
        const KilnWords none = { 0 }, hat = none + ops[0].phase[SNARE_LANE];
        const KilnWords cymbal = none + ops[1].phase[TOM_LANE];
        const uint32_t entry = family == KILN_FM_OPLL ? 0x100 : 0x80;
        const KilnOplDrums late = kiln_opl_drums(hat, cymbal, none + core->snare_noise, entry);

        first_at = kiln_opl_choose(
            snare, kiln_opl_drums(hat, cymbal, none + core->hat_noise, entry).hat, first_at);
        second_at =
            kiln_opl_choose(snare, late.snare, kiln_opl_choose(tom, late.cymbal, second_at));
    }
    ops[0].phase += ops[0].step;
    ops[1].phase += ops[1].step;

    const KilnInts first = kiln_fm_wave(&ops[0].waves, ops[0].waves.any,
                                        first_at + kiln_fm_fed_back(feedback), ops[0].amplitude);
    const KilnInts second =
        kiln_fm_wave(&ops[1].waves, ops[1].waves.any,
                     second_at + ((KilnWords)first << 22 & row->linked), ops[1].amplitude);
    const KilnInts sum = heard(&ops[0], first, core->dac_gap, family) +
                         heard(&ops[1], second, core->dac_gap, family);

    kiln_fm_feed_back(feedback, first);
    *chain = second;
    return sum << (int32_t)drums;
}

/* Plays the rows that have a bit in `sounding`, until an envelope has to settle. Returns the
 * samples. */
KILN_VECTOR_INLINE uint32_t play_rows(KilnOplCore *core, uint32_t sounding, KilnInts *lefts,
                                      KilnInts *rights, uint32_t count, KilnFmFamily family)
{
    KilnFmEngine *engines = core->engines;
    KilnFmFeedback feedbacks[] = { core->rows[0].feedback, core->rows[1].feedback,
                                   core->rows[2].feedback };
    uint32_t wait = engines->samples_to_step, over = 0, sample = 0;

    for (; sample < count && !over; sample++) {
        KilnInts left = { 0 }, right = { 0 }, chain = { 0 };

#pragma GCC unroll 3
        for (size_t row = 0; row < KILN_OPL_ROWS; row++) {
            if (sounding >> row & 1) {
                const KilnInts sum = play_row(core, row, &feedbacks[row], &chain, family);

                left += sum & core->rows[row].left;
                right += sum & core->rows[row].right;
            }
        }
        lefts[sample] = left;
        rights[sample] = right;
        core->hat_noise = kiln_opl_noise_next(core->hat_noise);
        core->snare_noise = kiln_opl_noise_next(core->snare_noise);
        if (--wait == 0) {
            const uint32_t counter = ++engines->counter;

            wait = engines->traits.samples_per_envelope_step;
            over = kiln_fm_step_envelopes(&engines[0], 0, 4, counter, family) |
                   kiln_fm_step_envelopes(&engines[1], 0, 2, counter, family) << 4;
        }
    }
#pragma GCC unroll 3
    for (size_t row = 0; row < KILN_OPL_ROWS; row++)
        core->rows[row].feedback = feedbacks[row];
    engines->samples_to_step = wait;
    engines[1].counter = engines->counter;
    kiln_fm_settle(&engines[0], over & 15);
    kiln_fm_settle(&engines[1], over >> 4);
    return sample;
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
    for (uint32_t done = 0; done < count;)
        done += play_rows(core, sounding, lefts + done, rights + done, count - done, family);
}

static KILN_VECTORISED void render(KilnOplCore *core, KilnFmSink sink, uint32_t count)
{
    const KilnInts all = (KilnInts){ 0 } - 1;
    KilnInts sides[2][KILN_OPL_PIECE];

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
