#include "core/chip/esfm/emulator.h"

#include "core/chip/esfm/feedback.h"

enum { OPERATORS = KILN_FM_OPERATORS, LAST = OPERATORS - 1, ENVELOPE_PERIOD = 2 };
enum { SNARE = 1, HAT, CYMBAL };

KILN_VECTOR_INLINE KilnWords input_of(const KilnEsfmStage *stage, KilnInts output)
{
    return (KilnWords)output << stage->input_shift & stage->input_mask;
}

/* The OPL's sequence, of which a sample takes 18 bits. With 46 of them known, that is one step. */
static uint64_t first_noise(uint32_t bank)
{
    uint64_t noise = kiln_opl_noise_start(bank * KILN_LANES * OPERATORS + LAST, OPERATORS);

    for (uint32_t bit = 0; bit < 23; bit++)
        noise |= ((noise >> bit ^ noise >> (bit + 14)) & 1) << (bit + 23);
    return noise;
}

static inline uint64_t next_noise(uint64_t noise)
{
    return noise >> 18 | ((noise ^ noise >> 28) & 0x3FFFF) << 28;
}

/* A piece of a bank, worked out an operator at a time. */
typedef struct {
    _Alignas(sizeof(KilnFloats)) KilnFloats amplitudes[OPERATORS][KILN_OPL_PIECE];
    KilnWords modulations[KILN_OPL_PIECE]; /* of the operator whose turn it is */
    KilnInts firsts[1 + KILN_OPL_PIECE];   /* the first operator's outputs, from the one before */
    KilnInts outputs[KILN_OPL_PIECE];      /* those of the others in turn */
    KilnInts sides[2][KILN_OPL_PIECE];
    uint32_t count;
} Piece;

/* Gives an operator's amplitude at each sample. The engine's own count stays as it is. */
KILN_VECTOR_INLINE void run_envelope(KilnFmEngine *engine, uint32_t index, KilnFloats *amplitudes,
                                     uint32_t count)
{
    KilnFmOperator *op = &engine->operators[index];
    uint32_t counter = engine->counter, sample = 0;

    kiln_fm_update_amplitude(op, KILN_FM_OPL);
    for (uint32_t step_at = engine->samples_to_step; step_at <= count; step_at += ENVELOPE_PERIOD) {
        amplitudes[sample] = amplitudes[step_at - 1] = op->amplitude;
        sample = step_at;
        if (kiln_fm_step_envelope(op, kiln_fm_beat(++counter), KILN_FM_OPL))
            kiln_fm_settle(engine, 1U << index);
    }
    if (sample < count)
        amplitudes[sample] = op->amplitude;
}

/* Noise takes the place of the last operator's phase. A cymbal's modulators run an octave up. */
KILN_VECTOR_INLINE void make_noise(const KilnEsfmBank *bank, Piece *piece)
{
    const KilnFmOperator *ops = bank->engine.operators;
    uint64_t noise = bank->noise;

    for (uint32_t sample = 0; sample < piece->count; sample++) {
        const KilnWords bits =
            ((KilnWords){ 0 } + (uint32_t)noise) >> (KilnWords){ 0, 1, 2, 3, 4, 5, 6, 7 };
        const KilnWords own = ops[LAST].phase + ops[LAST].step * sample;
        const KilnOplDrums drums =
            kiln_opl_drums(own, ops[2].phase + ops[2].step * sample, bits, 0x80);
        KilnWords phase =
            piece->modulations[sample] +
            kiln_opl_choose(bank->snare, drums.snare, kiln_opl_choose(bank->hat, drums.hat, own));

        if (kiln_any(bank->cymbal)) {
            KilnInts output = piece->firsts[sample];

            for (size_t op = 1; op < LAST; op++)
                output = kiln_fm_wave(&ops[2].waves, kiln_opl_folds(&ops[2].waves),
                                      ((ops[op].phase + ops[op].step * (sample + 1)) << 1) +
                                          input_of(&bank->stages[op], output),
                                      piece->amplitudes[op][sample]);
            phase = kiln_opl_choose(
                bank->cymbal, drums.cymbal + input_of(&bank->stages[LAST], output >> 1), phase);
        }
        piece->modulations[sample] = phase - own;
        noise = next_noise(noise);
    }
}

/* `any` is as for kiln_fm_wave(). */
KILN_VECTOR_INLINE void operate(const KilnFmOperator *op, uint32_t any,
                                const KilnFloats *amplitudes, const Piece *piece, KilnInts *outputs)
{
    const KilnFmWaves waves = op->waves;
    const KilnWords step = op->step;
    KilnWords phase = op->phase;

    for (size_t sample = 0, count = piece->count; sample < count; sample++, phase += step)
        outputs[sample] =
            kiln_fm_wave(&waves, any, phase + piece->modulations[sample], amplitudes[sample]);
}

/* Adds an operator's outputs to the sides, and makes them the modulations of the next. */
KILN_VECTOR_INLINE void pass_on(const KilnEsfmBank *bank, uint32_t index, Piece *piece)
{
    const KilnEsfmStage stage = bank->stages[index], next = bank->stages[(index + 1) % OPERATORS];
    const KilnInts *outputs = index == 0 ? piece->firsts + 1 : piece->outputs;
    const KilnInts *inputs = index == 0 ? piece->firsts : piece->outputs;
    const size_t heard = kiln_any(stage.left | stage.right) ? piece->count : 0;

    for (size_t sample = 0; sample < heard; sample++) {
        const KilnInts output = outputs[sample] >> stage.output_shift;

        piece->sides[0][sample] += output & stage.left;
        piece->sides[1][sample] += output & stage.right;
    }
    for (size_t sample = 0, count = index < LAST ? piece->count : 0; sample < count; sample++)
        piece->modulations[sample] = input_of(&next, inputs[sample]);
}

/* Leaves the phases, the count of the envelopes and the noise where they were. */
static KILN_VECTORISED void play(KilnEsfmBank *bank, Piece *piece)
{
    const uint32_t count = piece->count;

    for (size_t side = 0; side < 2; side++)
        memset(piece->sides[side], 0, count * sizeof(KilnInts));
    piece->firsts[0] = bank->first;
    for (uint32_t index = 0; index < OPERATORS; index++) {
        const KilnFmOperator *op = &bank->engine.operators[index];
        KilnFloats *amplitudes = piece->amplitudes[index];
        KilnInts *outputs = index == 0 ? piece->firsts + 1 : piece->outputs;

        run_envelope(&bank->engine, index, amplitudes, count);
        if (index == 0)
            kiln_esfm_feed_back(op, bank->feedbacks, amplitudes, piece->modulations, count);
        if (index == LAST && kiln_any(bank->snare | bank->hat | bank->cymbal))
            make_noise(bank, piece);
        if (op->waves.any)
            operate(op, kiln_opl_folds(&op->waves), amplitudes, piece, outputs);
        else
            operate(op, 0, amplitudes, piece, outputs);
        pass_on(bank, index, piece);
    }
    bank->first = piece->firsts[count];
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

    follow_lfo(bank);
    if (bank->engine.sounding) {
        KilnInts open;
        Piece piece;

        for (uint32_t lane = 0; lane < KILN_LANES; lane++)
            open[lane] = (int32_t)(muted >> lane & 1) - 1;
        piece.count = count;
        play(bank, &piece);
        for (uint32_t side = 0; side < 2; side++)
            kiln_fm_mix(kiln_resampler_input(sink.resampler, side) + bank->time, piece.sides[side],
                        &open, count, true);
    }
    kiln_fm_rest(&bank->engine, count);
    for (uint32_t i = 0; i < count; i++)
        bank->noise = next_noise(bank->noise);
}

/* Presses the delayed keys that are due, and finds when the next is. */
static void press_delayed_keys(KilnEsfmBank *bank)
{
    bank->next_due = UINT64_MAX;
    for (uint32_t rest = bank->delayed; rest; rest &= rest - 1) {
        const uint32_t at = (uint32_t)__builtin_ctz(rest);

        if (bank->dues[at] > bank->age) {
            bank->next_due = MIN(bank->next_due, bank->dues[at]);
        } else {
            bank->delayed &= ~(1U << at);
            kiln_fm_key(&bank->engine, at / OPERATORS, at % OPERATORS, true);
        }
    }
}

static void run(KilnEsfmChip *chip, KilnFmSink sink, KilnEsfmBank *bank, uint32_t end)
{
    const bool skipping = sink.output->skipping;

    for (uint32_t side = 0; side < 2 && !skipping && chip->cleared < end; side++)
        memset(kiln_resampler_input(sink.resampler, side) + chip->cleared, 0,
               (end - chip->cleared) * sizeof(float));
    chip->cleared = MAX(chip->cleared, end);
    while (bank->time < end) {
        uint32_t count = (uint32_t)MIN(end - bank->time, bank->next_due - bank->age);

        if (skipping) {
            kiln_fm_skip(&bank->engine, count);
        } else {
            count = kiln_opl_piece(&bank->lfo, count);
            render(chip, sink, bank, count);
        }
        kiln_opl_lfo_pass(&bank->lfo, count);
        bank->time += count;
        bank->age += count;
        if (bank->age == bank->next_due)
            press_delayed_keys(bank);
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
    const KilnOplSlot slot = {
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

    kiln_opl_slot_change(&bank->slots[lane][op], &slot, &bank->lfo,
                         (KilnOplSeat){ &bank->engine, lane, op });
    if (written >= KILN_ESFM_INPUT)
        connect(bank, lane, op, own);
}

static void set_key(KilnEsfmChip *chip, uint32_t channel, uint32_t op, bool on)
{
    const uint32_t delay = registers_of(chip, channel, op)[KILN_ESFM_BLOCK] >> 5;
    const uint32_t lane = channel % KILN_LANES, at = lane * OPERATORS + op;
    KilnEsfmBank *bank = &chip->banks[channel / KILN_LANES];

    bank->dues[at] = bank->age + (256U << delay);
    if (on && delay)
        bank->next_due = MIN(bank->next_due, bank->dues[at]);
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
        chip->banks[i].next_due = UINT64_MAX;
        chip->banks[i].noise = first_noise(i);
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
