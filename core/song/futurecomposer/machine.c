#include "core/song/futurecomposer/machine.h"

#include <string.h>

enum {
    ALL_TRACKS = (1 << KILN_FC_TRACKS) - 1,
    PATIENCE = 256, /* commands in a row, after which a list or a pattern can only repeat them */
    SLIDE = 0x80,
    LONGEST_PASS = 1 << 20, /* frames, nearly six hours */
};

/* What an editor-form song plays with. The first bytes are those that the player ASAP has. */
static const KilnFcMemory fresh = {
    .underflow = { 0x08, 0xCA, 0x30, 0x03, 0x4C, 0xEE, 0x05, 0x60 },
    .pitches = { 0xFF, 0xF1, 0xE4, 0xD7, 0xCB, 0xC0, 0xB5, 0xAA, 0xA1, 0x98, 0x8F, 0x87,
                 0x7F, 0x78, 0x72, 0x6B, 0x65, 0x5F, 0x5A, 0x55, 0x50, 0x4B, 0x47, 0x43,
                 0x3F, 0x3C, 0x38, 0x35, 0x32, 0x2F, 0x2C, 0x2A, 0x27, 0x25, 0x23, 0x21,
                 0x1F, 0x1D, 0x1C, 0x1A, 0x17, 0x16, 0x13, 0x0F, 0x07, 0x00 },
    .wide_lows = { 0x38, 0x8C, 0x00, 0x6A, 0xE8, 0x6A, 0xEF, 0x80, 0x08, 0xAE, 0x46, 0xE6, 0x95,
                   0x41, 0xF6, 0xB0, 0x6E, 0x30, 0xF6, 0xBB, 0x84, 0x52, 0x22, 0xF4, 0xC8, 0xA0,
                   0x7A, 0x55, 0x34, 0x14, 0xF5, 0xD8, 0xBD, 0xA4, 0x8D, 0x77, 0x60, 0x4E, 0x38,
                   0x27, 0x15, 0x06, 0xF7, 0xE8, 0xDB, 0xCF, 0xC3, 0xB8, 0xAC, 0xA2, 0x9A, 0x90,
                   0x88, 0x7F, 0x78, 0x70, 0x6A, 0x64, 0x5E, 0x57, 0x52, 0x32, 0x0A, 0x00 },
    .wide_highs = { 0x0B, 0x0A, 0x0A, 0x09, 0x08, 0x08, 0x07, 0x07, 0x07, 0x06, 0x06, 0x05, 0x05,
                    0x05, 0x04, 0x04, 0x04, 0x04, 0x03, 0x03, 0x03, 0x03, 0x03, 0x02, 0x02, 0x02,
                    0x02, 0x02, 0x02, 0x02, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
                    0x01, 0x01, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 },
    .registers = { [KILN_FC_AUDCTL_REGISTER] = KILN_FC_USUAL_AUDCTL },
    .vibrato_offsets = { 0x00, 0x00, 0x01, 0x01, 0x00, 0x00, 0xFF, 0xFF, 0x1F },
};

G_STATIC_ASSERT(sizeof fresh == sizeof fresh.bytes);

/*
 * Whether a compiled song has its tables and work area where KilnFcMemory has them. Either table is
 * proof enough, so a song with retuned pitches keeps them.
 */
static bool image_has_memory(const uint8_t *image, size_t size)
{
    KilnFcMemory saved;

    if (size < KILN_FC_MEMORY_OFFSET + sizeof saved)
        return false;
    memcpy(&saved, image + KILN_FC_MEMORY_OFFSET, sizeof saved);
    return !KILN_PART_DIFFERS(&saved, &fresh, pitches) ||
           !KILN_PART_DIFFERS(&saved, &fresh, vibrato_offsets);
}

KilnFcMemory kiln_fc_memory(const KilnFcSong *fc)
{
    KilnFcMemory memory = fresh;

    if (image_has_memory(fc->image, kiln_value_size(fc->image)))
        memcpy(&memory, fc->image + KILN_FC_MEMORY_OFFSET, sizeof memory);
    return memory;
}

uint16_t kiln_fc_period(const KilnFcMemory *memory, uint32_t track, uint8_t index)
{
    const size_t low = offsetof(KilnFcMemory, wide_lows) - KILN_FC_NEUTRAL + index;

    if (track > 0)
        return memory->bytes[index];
    return (uint16_t)(memory->bytes[(uint8_t)(low + KILN_FC_NOTES)] << 8 |
                      memory->bytes[(uint8_t)low]);
}

static void rewind_track(KilnFcMachine *machine, uint32_t track)
{
    KilnFcMemory *memory = &machine->memory;

    memory->position[track] = machine->start;
    memory->pattern_position[track] = memory->duration[track] = 0;
    memory->registers[KILN_FC_AUDCTL_REGISTER] = KILN_FC_USUAL_AUDCTL;
    machine->travelled[track] = 0;
}

void kiln_fc_machine_init(KilnFcMachine *machine, const KilnSong *song, uint32_t subsong)
{
    KilnFcMemory *memory = &machine->memory;

    *machine = (KilnFcMachine){ .fc = kiln_fc(song),
                                .lists = kiln_fc_subsong(song, subsong)->lists,
                                .start = kiln_fc_subsong(song, subsong)->start,
                                .memory = kiln_fc_memory(kiln_fc(song)) };
    memory->status = KILN_FC_PLAYING;
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        rewind_track(machine, track);
        memory->countdown[track] = memory->base[track] = 0;
        memory->transposition[track] = KILN_FC_NEUTRAL;
        machine->voices[track].instrument = KILN_EMPTY;
    }
}

static uint8_t list_byte(const KilnFcMachine *machine, uint32_t track)
{
    return kiln_fc_list_byte(machine->fc, machine->lists, track, machine->memory.position[track]);
}

static void advance(KilnFcMachine *machine, uint32_t track)
{
    machine->memory.position[track]++;
    machine->travelled[track]++;
}

static void count_loop(KilnFcMachine *machine, uint32_t track)
{
    machine->looped |= (uint8_t)(1U << track);
}

/* Obeys a track's list up to a pattern. KILN_EMPTY if it stops, or has none. */
static int32_t find_pattern(KilnFcMachine *machine, uint32_t track)
{
    KilnFcMemory *memory = &machine->memory;

    for (uint32_t tries = 0; tries < PATIENCE; tries++) {
        const uint8_t byte = list_byte(machine, track);

        /* A list with no loop entry comes round all the same. */
        if (machine->travelled[track] >= KILN_FC_LIST_SIZE) {
            machine->travelled[track] -= KILN_FC_LIST_SIZE;
            count_loop(machine, track);
        }
        if (byte < KILN_FC_PATTERNS)
            return byte;
        if (byte == KILN_FC_STOP) {
            memory->status = byte;
            break;
        }
        if (byte == KILN_FC_LOOP) {
            rewind_track(machine, track);
            count_loop(machine, track);
            continue;
        }
        if (byte == KILN_FC_AUDCTL) {
            advance(machine, track);
            memory->registers[KILN_FC_AUDCTL_REGISTER] = list_byte(machine, track);
        } else if (byte >= KILN_FC_TRANSPOSE) {
            memory->transposition[track] = byte & 15;
        }
        advance(machine, track);
    }
    return KILN_EMPTY;
}

void kiln_fc_machine_select(KilnFcMachine *machine, uint32_t track, uint32_t instrument)
{
    const KilnFcInstrument *bytes = &machine->fc->instruments[instrument];
    KilnFcMemory *memory = &machine->memory;

    memory->envelope[track] = bytes->envelope;
    memory->distortion[track] = bytes->distortion;
    memory->arpeggio[track] = bytes->arpeggio;
    memory->effect[track] = bytes->effect;
    machine->voices[track].instrument = (int8_t)instrument;
}

void kiln_fc_machine_start(KilnFcMachine *machine, uint32_t track, uint8_t note)
{
    KilnFcMemory *memory = &machine->memory;

    memory->note[track] = note;
    memory->countdown[track] = memory->duration[track];

    const uint16_t period =
        kiln_fc_period(memory, track, (uint8_t)(note + memory->transposition[track]));

    if (track == 0) {
        memory->registers[0] = (uint8_t)period;
        memory->registers[kiln_fc_audf(track)] = (uint8_t)(period >> 8);
    } else {
        memory->registers[kiln_fc_audf(track)] = memory->base[track] = (uint8_t)period;
    }
    memory->envelope_position[track] = 0;
    machine->voices[track].position = memory->position[track];
    machine->voices[track].pattern_position = memory->pattern_position[track];
    machine->voices[track].starts = true;
}

/* Obeys a pattern up to a note, and starts that. False if it has none. */
static bool play_pattern(KilnFcMachine *machine, uint32_t track, uint32_t pattern)
{
    KilnFcMemory *memory = &machine->memory;
    uint8_t *at = &memory->pattern_position[track];

    for (uint32_t tries = 0; tries < PATIENCE; tries++) {
        const uint8_t byte = kiln_fc_pattern_byte(machine->fc, pattern, *at);

        if (byte >= KILN_FC_SELECT)
            kiln_fc_machine_select(machine, track, byte % KILN_FC_SELECTABLE);
        else if (byte >= KILN_FC_DURATION)
            memory->duration[track] = machine->fc->durations[byte % KILN_FC_DURATIONS];
        else
            kiln_fc_machine_start(machine, track, byte);
        ++*at;
        if (byte < KILN_FC_NOTES &&
            kiln_fc_pattern_byte(machine->fc, pattern, *at) == KILN_FC_END) {
            *at = 0;
            advance(machine, track);
        } else if (*at == 0) { /* a pattern that never ends comes round too */
            count_loop(machine, track);
        }
        if (byte < KILN_FC_NOTES)
            return true;
    }
    return false;
}

/* False if the envelope's byte is direct, which leaves no room for an arpeggio or an effect. */
static bool play_envelope(KilnFcMachine *machine, uint32_t track)
{
    KilnFcMemory *memory = &machine->memory;
    uint8_t *audf = &memory->registers[kiln_fc_audf(track)], *audc = audf + 1;
    const uint8_t byte = kiln_fc_envelope_byte(machine->fc, memory->envelope[track],
                                               memory->envelope_position[track]);

    if (byte == KILN_FC_END)
        return true;
    memory->envelope_position[track]++;
    if (byte >= KILN_FC_DIRECT) {
        *audc = byte;
        *audf = 0;
        return false;
    }
    *audc = byte | memory->distortion[track];
    if (track > 0)
        *audf = memory->base[track];
    return true;
}

static void play_effects(KilnFcMemory *memory, uint32_t track)
{
    uint8_t *audf = &memory->registers[kiln_fc_audf(track)];

    if (memory->arpeggio[track]) {
        const uint32_t sum =
            memory->note[track] + (memory->counter % 2 ? 0U : memory->arpeggio[track]);

        /* The carry out of the first addition goes into the second. */
        *audf = memory->bytes[(uint8_t)(sum + (sum >> 8) + memory->transposition[track])];
    }
    if (memory->effect[track] >= SLIDE && memory->base[track] != UINT8_MAX) {
        *audf = memory->base[track];
        memory->base[track] += 2;
    } else if (memory->effect[track] > 0 && memory->effect[track] < SLIDE) {
        const uint8_t phase = memory->vibrato_position[track] % 8;

        memory->vibrato_position[track] = phase + 1;
        *audf = (uint8_t)(memory->base[track] + memory->vibrato_offsets[phase]);
    }
}

static void sound(KilnFcMachine *machine, uint32_t track)
{
    if (play_envelope(machine, track))
        play_effects(&machine->memory, track);
    machine->memory.countdown[track]--;
}

void kiln_fc_machine_hold(KilnFcMachine *machine, uint32_t track)
{
    machine->memory.counter++;
    sound(machine, track);
}

/* A track that finds no note would hang the original player. Here it sits the frame out. */
static void play_track(KilnFcMachine *machine, uint32_t track)
{
    if (machine->memory.countdown[track] == 0) {
        const int32_t pattern =
            machine->stuck >> track & 1 ? KILN_EMPTY : find_pattern(machine, track);

        if (pattern == KILN_EMPTY || !play_pattern(machine, track, (uint32_t)pattern)) {
            machine->stuck |= (uint8_t)((pattern != KILN_EMPTY) << track);
            count_loop(machine, track);
            return;
        }
    }
    sound(machine, track);
}

void kiln_fc_machine_step(KilnFcMachine *machine)
{
    KilnFcMemory *memory = &machine->memory;

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        machine->voices[track].starts = false;
    if (kiln_fc_machine_stopped(machine)) {
        memset(memory->registers, 0, KILN_FC_AUDCTL_REGISTER);
        memory->status = KILN_FC_SILENCED;
        return;
    }
    memory->counter++;
    for (uint32_t track = KILN_FC_TRACKS; track-- > 0 && !kiln_fc_machine_stopped(machine);)
        play_track(machine, track);

    const bool round = machine->looped == ALL_TRACKS && machine->pass_frames > 0;

    if ((round || machine->pass_frames == LONGEST_PASS) && !kiln_fc_machine_stopped(machine)) {
        machine->pass++;
        machine->pass_frames = machine->looped = 0;
    }
    machine->pass_frames++;
}

uint32_t kiln_fc_measure(const KilnSong *song, uint32_t subsong, bool *stops)
{
    KilnFcMachine machine;

    kiln_fc_machine_init(&machine, song, subsong);
    for (uint32_t frames = 0;; frames++) {
        kiln_fc_machine_step(&machine);
        *stops = kiln_fc_machine_stopped(&machine);
        if (*stops || machine.pass > 0)
            return frames;
    }
}
