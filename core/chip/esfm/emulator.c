#include "core/chip/esfm/emulator.h"

#include "core/chip/esfm/feedback.h"

enum { OPERATORS = KILN_FM_OPERATORS, LAST = OPERATORS - 1, ENVELOPE_PERIOD = 2 };
enum { SNARE = 1, HAT, CYMBAL };

KILN_VECTOR_INLINE KilnWords input_of(const KilnEsfmStage *stage, KilnInts output)
{
    return (KilnWords)output << stage->input_shift & stage->input_mask;
}

/* Noise takes the place of the last operator's phase. A cymbal's modulators run an octave up. */
KILN_VECTOR_INLINE KilnWords make_noise(const KilnEsfmBank *bank, KilnWords modulation,
                                        uint32_t noise)
{
    const KilnFmOperator *ops = bank->engine.operators;
    const KilnWords bits = ((KilnWords){ 0 } + noise) >> (KilnWords){ 0, 1, 2, 3, 4, 5, 6, 7 };
    const KilnOplDrums drums =
        kiln_opl_drums(ops[LAST].phase, ops[2].phase - ops[2].step, bits, 0x80);
    KilnWords phase = ops[LAST].phase;

    phase = kiln_opl_choose(bank->snare, drums.snare, kiln_opl_choose(bank->hat, drums.hat, phase));
    if (!kiln_any(bank->cymbal))
        return phase + modulation;

    KilnInts output = bank->first;

    for (size_t op = 1; op < LAST; op++)
        output = kiln_fm_wave(&ops[2].waves, ops[2].waves.any,
                              (ops[op].phase << 1) + input_of(&bank->stages[op], output),
                              ops[op].amplitude);
    return kiln_opl_choose(bank->cymbal, drums.cymbal + input_of(&bank->stages[LAST], output >> 1),
                           phase + modulation);
}

/* The first operator runs ahead, since its feedback is worked out for the whole piece at once. */
KILN_VECTOR_INLINE void run_firsts(KilnEsfmBank *bank, KilnEsfmFirsts *firsts, uint32_t count)
{
    KilnFmEngine *engine = &bank->engine;
    KilnFmOperator *op = engine->operators;
    uint32_t counter = engine->counter, wait = engine->samples_to_step;

    for (uint32_t sample = 0; sample < count; sample++) {
        firsts->phases[sample] = op->phase;
        firsts->amplitudes[sample] = op->amplitude;
        op->phase += op->step;
        if (--wait == 0) {
            wait = ENVELOPE_PERIOD;
            if (kiln_fm_step_envelopes(engine, 0, 1, ++counter, KILN_FM_OPL))
                kiln_fm_settle(engine, 1);
        }
    }
    kiln_esfm_feed_back(firsts, op, bank->feedbacks, count);
}

static KILN_VECTORISED void play(KilnEsfmBank *bank, KilnInts *lefts, KilnInts *rights,
                                 uint32_t count)
{
    const KilnEsfmStage *stages = bank->stages;
    const bool noisy = kiln_any(bank->snare | bank->hat | bank->cymbal);
    KilnFmEngine *engine = &bank->engine;
    KilnFmOperator *ops = engine->operators;
    uint32_t counter = engine->counter, wait = engine->samples_to_step, noise = bank->noise;
    KilnEsfmFirsts firsts;

#pragma GCC unroll 4
    for (size_t op = 0; op < OPERATORS; op++)
        kiln_fm_update_amplitude(&ops[op], KILN_FM_OPL);
    run_firsts(bank, &firsts, count);
    for (uint32_t sample = 0; sample < count; sample++) {
        KilnInts outputs[OPERATORS], left = { 0 }, right = { 0 };

        outputs[1] = kiln_fm_operate(&ops[1], ops[1].waves.any, input_of(&stages[1], bank->first));
        outputs[2] = kiln_fm_operate(&ops[2], ops[2].waves.any, input_of(&stages[2], outputs[1]));

        KilnWords phase = input_of(&stages[LAST], outputs[2]);

        if (noisy)
            phase = make_noise(bank, phase, noise);
        else
            phase += ops[LAST].phase;
        outputs[LAST] =
            kiln_fm_wave(&ops[LAST].waves, ops[LAST].waves.any, phase, ops[LAST].amplitude);
        ops[LAST].phase += ops[LAST].step;
        outputs[0] = bank->first = kiln_fm_wave(&ops[0].waves, ops[0].waves.any,
                                                firsts.phases[sample] + firsts.modulations[sample],
                                                firsts.amplitudes[sample]);
#pragma GCC unroll 4
        for (size_t op = 0; op < OPERATORS; op++) {
            left += outputs[op] >> stages[op].output_shift & stages[op].left;
            right += outputs[op] >> stages[op].output_shift & stages[op].right;
        }
        lefts[sample] = left;
        rights[sample] = right;
        noise = kiln_opl_noise_next(kiln_opl_noise_next(noise));
        if (--wait == 0) {
            const uint32_t over =
                kiln_fm_step_envelopes(engine, 1, OPERATORS, ++counter, KILN_FM_OPL);

            wait = ENVELOPE_PERIOD;
            if (over)
                kiln_fm_settle(engine, over);
        }
    }
    engine->counter = counter;
    engine->samples_to_step = wait;
    bank->noise = noise;
}

static void follow_lfo(KilnEsfmBank *bank)
{
    const uint32_t moved = kiln_opl_lfo_read(&bank->lfo);

    for (uint32_t lane = 0; moved && lane < KILN_LANES; lane++)
        for (uint32_t op = 0; op < OPERATORS; op++)
            if (bank->slots[lane][op].character & moved)
                kiln_opl_slot_sway(&bank->slots[lane][op], &bank->lfo,
                                   (KilnOplSeat){ &bank->engine, lane, op });
}

static void render(KilnEsfmChip *chip, KilnFmSink sink, KilnEsfmBank *bank, uint32_t count)
{
    const uint32_t muted = sink.output->muted >> KILN_LANES * (size_t)(bank - chip->banks);
    KilnInts sides[2][KILN_OPL_PIECE], open;

    follow_lfo(bank);
    if (!bank->engine.sounding) {
        kiln_fm_rest(&bank->engine, count);
        for (uint32_t i = 0; i < 2 * count; i++)
            bank->noise = kiln_opl_noise_next(bank->noise);
        return;
    }
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        open[lane] = (int32_t)(muted >> lane & 1) - 1;
    play(bank, sides[0], sides[1], count);
    for (uint32_t side = 0; side < 2; side++)
        kiln_fm_mix(kiln_resampler_input(sink.resampler, side) + bank->time, sides[side], &open,
                    count, true);
}

/* Lets time pass for the keys that are delayed. Returns the samples until the next is due. */
static uint32_t pass_delays(KilnEsfmBank *bank, uint32_t samples)
{
    uint32_t next = UINT32_MAX;

    for (uint32_t rest = bank->delayed; rest; rest &= rest - 1) {
        const uint32_t at = (uint32_t)__builtin_ctz(rest);

        bank->delays[at] -= (uint16_t)samples;
        if (bank->delays[at] > 0) {
            next = MIN(next, bank->delays[at]);
        } else {
            bank->delayed &= ~(1U << at);
            kiln_fm_key(&bank->engine, at / OPERATORS, at % OPERATORS, true);
        }
    }
    return next;
}

static void run(KilnEsfmChip *chip, KilnFmSink sink, KilnEsfmBank *bank, uint32_t end)
{
    const bool skipping = sink.output->skipping;

    for (uint32_t side = 0; side < 2 && !skipping && chip->cleared < end; side++)
        memset(kiln_resampler_input(sink.resampler, side) + chip->cleared, 0,
               (end - chip->cleared) * sizeof(float));
    chip->cleared = MAX(chip->cleared, end);
    for (uint32_t steady = bank->time < end ? pass_delays(bank, 0) : 0; bank->time < end;) {
        uint32_t count = MIN(end - bank->time, steady);

        if (skipping) {
            kiln_fm_skip(&bank->engine, count);
        } else {
            count = kiln_opl_piece(&bank->lfo, count);
            render(chip, sink, bank, count);
        }
        kiln_opl_lfo_pass(&bank->lfo, count);
        bank->time += count;
        steady = pass_delays(bank, count);
    }
}

static const uint8_t *registers_of(const KilnEsfmChip *chip, uint32_t channel, uint32_t op)
{
    return &chip->registers[(size_t)(channel * OPERATORS + op) * KILN_ESFM_OPERATOR_REGISTERS];
}

static void connect(KilnEsfmBank *bank, uint32_t lane, uint32_t op, const uint8_t *own)
{
    const uint32_t input = own[KILN_ESFM_INPUT] >> 1 & 7, noise = own[KILN_ESFM_OUTPUT] >> 3 & 3;
    const int32_t output = own[KILN_ESFM_OUTPUT] >> 5;
    KilnEsfmStage *stage = &bank->stages[op];

    stage->input_shift[lane] = 15 + input;
    stage->input_mask[lane] = input ? KILN_FM_ENTRY : 0;
    stage->output_shift[lane] = 7 - output;
    stage->left[lane] = -(output && own[KILN_ESFM_INPUT] & 0x10);
    stage->right[lane] = -(output && own[KILN_ESFM_INPUT] & 0x20);
    if (op == 0)
        bank->feedbacks[lane] = (uint8_t)input;
    if (op == LAST) {
        bank->snare[lane] = -(noise == SNARE);
        bank->hat[lane] = -(noise == HAT);
        bank->cymbal[lane] = -(noise == CYMBAL);
    }
}

static void update_operator(KilnEsfmChip *chip, uint32_t channel, uint32_t op, uint32_t written)
{
    const uint8_t *own = registers_of(chip, channel, op);
    const uint32_t lane = channel % KILN_LANES;
    KilnEsfmBank *bank = &chip->banks[channel / KILN_LANES];

    bank->slots[lane][op] = (KilnOplSlot){
        own[KILN_ESFM_CHARACTER],
        own[KILN_ESFM_LEVEL],
        own[KILN_ESFM_ATTACK],
        own[KILN_ESFM_RELEASE],
        .release = own[KILN_ESFM_RELEASE] & 15,
        .wave = own[KILN_ESFM_OUTPUT] & 7,
        .deep_tremolo = own[KILN_ESFM_INPUT] & 0x80,
        .deep_vibrato = own[KILN_ESFM_INPUT] & 0x40,
        .pitch = (uint16_t)((own[KILN_ESFM_BLOCK] & 31) << 8 | own[KILN_ESFM_FNUM]),
    };

    const KilnOplSeat seat = { &bank->engine, lane, op };

    /* The two that songs write most leave the envelope and the wiring as they are. */
    if (written == KILN_ESFM_FNUM || written == KILN_ESFM_LEVEL) {
        kiln_opl_slot_sway(&bank->slots[lane][op], &bank->lfo, seat);
    } else {
        kiln_opl_slot_apply(&bank->slots[lane][op], &bank->lfo, seat);
        connect(bank, lane, op, own);
    }
}

static void set_key(KilnEsfmChip *chip, uint32_t channel, uint32_t op, bool on)
{
    const uint32_t delay = registers_of(chip, channel, op)[KILN_ESFM_BLOCK] >> 5;
    const uint32_t lane = channel % KILN_LANES, at = lane * OPERATORS + op;
    KilnEsfmBank *bank = &chip->banks[channel / KILN_LANES];

    bank->delays[at] = (uint16_t)(256 << delay);
    bank->delayed = (bank->delayed & ~(1U << at)) | (uint32_t)(on && delay) << at;
    kiln_fm_key(&bank->engine, lane, op, on && !delay);
}

void kiln_esfm_write(KilnEsfmChip *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                     uint8_t value)
{
    const uint32_t key = address - (uint32_t)KILN_ESFM_KEYS,
                   slot = address / (uint32_t)KILN_ESFM_OPERATOR_REGISTERS;
    const bool keys = address >= KILN_ESFM_KEYS, whole = key < KILN_ESFM_WHOLE_KEYS;
    const uint32_t channel = !keys   ? slot / OPERATORS
                             : whole ? key
                                     : (key + KILN_ESFM_WHOLE_KEYS) / 2;

    if (address >= KILN_ESFM_REGISTERS || !((chip->registers[address] ^ value) & (keys ? 1 : 0xFF)))
        return;
    run(chip, sink, &chip->banks[channel / KILN_LANES], time);
    chip->registers[address] = value;
    if (!keys)
        update_operator(chip, channel, slot % OPERATORS, address % KILN_ESFM_OPERATOR_REGISTERS);
    for (uint32_t op = 0; keys && op < OPERATORS; op++)
        if (whole || op / 2 == key % 2)
            set_key(chip, channel, op, value & 1);
}

void kiln_esfm_reset(KilnEsfmChip *chip)
{
    *chip = (KilnEsfmChip){ 0 };
    for (uint32_t i = 0; i < KILN_ESFM_BANKS; i++) {
        kiln_fm_reset(&chip->banks[i].engine,
                      (KilnFmTraits){ ENVELOPE_PERIOD, .family = KILN_FM_OPL });
        chip->banks[i].noise = kiln_opl_noise_start(i * KILN_LANES * OPERATORS + LAST, OPERATORS);
    }
}

void kiln_esfm_end_block(KilnEsfmChip *chip, KilnFmSink sink, uint32_t clocks)
{
    for (KilnEsfmBank *bank = chip->banks; bank < chip->banks + KILN_ESFM_BANKS; bank++) {
        run(chip, sink, bank, clocks);
        bank->time = 0;
    }
    chip->cleared = 0;
    for (uint32_t side = 0; side < 2 && !sink.output->skipping; side++)
        kiln_fm_clip(kiln_resampler_input(sink.resampler, side), clocks);
}
