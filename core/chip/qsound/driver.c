#include "core/chip/qsound/emulator.h"
#include "core/dsp/bits.h"
#include "core/song/sample-codec.h"

#include <math.h>

enum {
    PCM_VOICES = KILN_QSOUND_PCM_VOICES,
    ROW = KILN_QSOUND_ROW,
    BANK_SIZE = KILN_QSOUND_BANK_SIZE
};
enum {
    FULL = 16383,
    SILENT_TAIL = 15,
    LONGEST_ECHO = 2725,
    SHORTEST_ECHO = 6,
    RATE = 24038,
    STEP_ONE = 4096
};
enum { SET_FEEDBACK = 0x10, SET_SEND, SET_SURROUND, SET_ECHO_LENGTH = 0x30 };

typedef struct {
    KilnClockOptions clock; /* not used: Furnace has no choice of it */
    int32_t echo_shortening, feedback;
} Options;

typedef struct {
    KilnQSound chip;
    bool plain[KILN_QSOUND_VOICES]; /* panned without the filters */
} State;

static void write_word(KilnDevice *device, uint32_t number, uint32_t value)
{
    kiln_sample_write_wide(device, 2 * number, 2, value);
}

static void write_echo_length(KilnDevice *device, int32_t length)
{
    write_word(device, KILN_QSOUND_ECHO_END,
               (uint32_t)(KILN_QSOUND_ECHO_START + SHORTEST_ECHO + CLAMP(length, 0, LONGEST_ECHO)));
}

static void write_send(const KilnVoice *voice, int32_t level)
{
    if (voice->index < PCM_VOICES)
        write_word(voice->device, KILN_QSOUND_SENDS + voice->index,
                   (uint32_t)CLAMP(level, 0, INT16_MAX));
}

static void write_pan(const KilnVoice *voice)
{
    const bool plain = ((State *)voice->device->state)->plain[voice->index];

    write_word(voice->device, KILN_QSOUND_PANS + voice->index,
               (uint32_t)kiln_sample_channel(voice)->position +
                   (plain ? KILN_QSOUND_PLAIN : KILN_QSOUND_SURROUND));
}

static bool has_own_type(const KilnVoice *voice)
{
    return kiln_score_instrument(voice->device->score, voice->started_with)->type ==
           KILN_TYPE_QSOUND;
}

/* Other instruments than its own reach a quarter of the range. */
static uint32_t level_of(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    if (!voice->active)
        return 0;
    return (uint32_t)(has_own_type(voice) ? channel->volume * channel->envelope / 255
                                          : 16 * channel->level);
}

static void take_macros(const KilnVoice *voice)
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_PAN_RIGHT, &value))
        ((State *)voice->device->state)->plain[voice->index] = !value;
    if (!has_own_type(voice))
        return;
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        write_send(voice, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        write_word(voice->device, KILN_QSOUND_FEEDBACK, value & FULL);
    if (kiln_voice_take(voice, KILN_MACRO_EX2, &value))
        write_echo_length(voice->device, value & 0xFFF);
}

/* Every voice loops. One that should end goes round the silence after its sample. */
static void play_pcm(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t row = voice->index * ROW;

    if (channel->starts && place) {
        const bool loops = kiln_place_loops(place);
        const uint32_t start = place->start ^ KILN_QSOUND_SIGN;

        write_word(device, kiln_qsound_bank_register(voice->index),
                   KILN_QSOUND_SIGN | start / BANK_SIZE);
        write_word(device, row + KILN_QSOUND_END,
                   start + (loops ? place->loop_end : place->frames + SILENT_TAIL));
        write_word(device, row + KILN_QSOUND_LOOP_LENGTH,
                   loops ? place->loop_end - place->loop_start : SILENT_TAIL);
        write_word(device, row + KILN_QSOUND_ADDRESS, start + kiln_sample_offset(voice, place));
        write_word(device, row + KILN_QSOUND_PHASE, KILN_QSOUND_SIGN);
    }
    if (channel->retuned)
        write_word(device, row + KILN_QSOUND_STEP, (uint32_t)channel->pitch);
    if (channel->remixed || channel->starts || channel->stops)
        write_word(device, row + KILN_QSOUND_LEVEL, place ? level_of(voice, channel) : 0);
}

/* It takes its level only when it starts, so it stops by starting again with none. */
static void play_coded(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_device_place(device, 1, channel->sample);
    const uint32_t index = voice->index - PCM_VOICES, row = 4 * index;

    if (!channel->starts && !channel->stops)
        return;
    if (place) {
        write_word(device, KILN_QSOUND_ADPCM_BANK + row,
                   KILN_QSOUND_SIGN | place->start / BANK_SIZE);
        write_word(device, KILN_QSOUND_ADPCM_START + row,
                   place->start + MIN(channel->offset, place->size));
        write_word(device, KILN_QSOUND_ADPCM_END + row, place->start + place->size);
    }
    write_word(device, KILN_QSOUND_ADPCM_LEVEL + row, place ? level_of(voice, channel) : 0);
    write_word(device, KILN_QSOUND_ADPCM_KEYS + index, 1);
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    const KilnMacroRun *runs = voice->macros.runs;

    take_macros(voice);
    if (voice->events & KILN_PAN_SET || runs[KILN_MACRO_PAN_LEFT].stepped ||
        runs[KILN_MACRO_PAN_RIGHT].stepped)
        write_pan(voice);
    (voice->index < PCM_VOICES ? play_pcm : play_coded)(voice, channel);
}

/* The pitch is worked out in 16ths of a sample at the chip's own rate. */
static void note(KilnVoice *voice, KilnSampleChannel *channel)
{
    const KilnSample *sample = kiln_score_sample(voice->device->score, channel->sample);

    channel->ratio = sample && sample->c4_rate ? sample->c4_rate / (16.0 * RATE) : 1;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == SET_FEEDBACK) {
        write_word(voice->device, KILN_QSOUND_FEEDBACK, value * 64U);
    } else if (code == SET_SEND) {
        write_send(voice, value * 128);
    } else if (code == SET_SURROUND) {
        ((State *)voice->device->state)->plain[voice->index] = !value;
        write_pan(voice);
    } else {
        write_echo_length(voice->device, (code - SET_ECHO_LENGTH) << 8 | value);
    }
}

static void cut(KilnDevice *device, uint32_t voice)
{
    if (voice >= PCM_VOICES)
        ((State *)device->state)->chip.coded[voice - PCM_VOICES].level = 0;
}

static void begin(KilnDevice *device)
{
    const Options *options = device->options;

    for (uint32_t i = 0; i < KILN_QSOUND_VOICES; i++) {
        device->voices[i].scale.factor = STEP_ONE / (440 * exp2(0.25));
        write_pan(&device->voices[i]);
    }
    write_echo_length(device, LONGEST_ECHO - CLAMP(options->echo_shortening, 0, LONGEST_ECHO));
    write_word(device, KILN_QSOUND_FEEDBACK, (uint32_t)(options->feedback & 255) * 64);
}

/* What is coded here has its treble raised, as Capcom's own samples have. */
static void store_coded(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    if (sample->codec == place->codec) {
        kiln_memory_store(sample, place, room);
        return;
    }

    uint32_t count;
    g_autofree int16_t *pcm = kiln_memory_frames(sample, place, &count);

    for (int32_t i = 0, before = 0, treble = 0; i < (int32_t)count; i++) {
        treble = treble / 4 + pcm[i] - before;
        before = pcm[i];
        pcm[i] = (int16_t)kiln_saturate(before + treble / 2, 16);
    }
    kiln_sample_encode_frames(sample, place->codec, pcm, count, room);
}

static void begin_vgm(KilnVgmPort *port)
{
    const KilnRom rom = kiln_sample_memory(port->device, 1);

    kiln_vgm_rom(port, 0x8F, 1 << 24, rom.bytes, rom.size);
}

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    if (address % 2 == 0)
        port->latch = value;
    else
        KILN_VGM_COMMAND(port, kiln_vgm_facts(port->id)->command, (uint8_t)port->latch, value,
                         (uint8_t)(address / 2));
}

static const KilnMemoryLayout layouts[] = {
    { "PCM", KILN_TYPE_QSOUND, .codec = KILN_CODEC_8_BIT, .size = 1 << 24, .bank_size = BANK_SIZE,
      .flip = KILN_QSOUND_SIGN, .tail = SILENT_TAIL + 1, .ends_at_loop = true },
    { "ADPCM", KILN_TYPE_QSOUND, PCM_VOICES, KILN_CODEC_QSOUND, .size = 1 << 24,
      .bank_size = BANK_SIZE, .follows = true, .tail = 2, .looping = KILN_LOOPS_NEVER,
      .store = store_coded },
};
static const KilnMemoryPlan plan = { KILN_TABLE(layouts) };

static const double clocks[] = { 60000000 };
static const KilnField options[] = {
    { "echoDelay", N_("Shorten the echo by"), KILN_FIELD(Options, echo_shortening),
      .max = LONGEST_ECHO },
    { "echoFeedback", N_("Echo feedback"), KILN_FIELD(Options, feedback), .max = 255 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },
    .setup = { .divider = 2496, .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE | KILN_KEY_UP_ENDS_ARPEGGIO,
                   .max_volume = 255, .raw_bits = 16 },
        .type = KILN_TYPE_QSOUND,
        .quirks = KILN_OFFSET_WAITS,
        .scale = KILN_SCALE_FREQUENCY,
        .max_pitch = 0xEFFF,
        .pan = KILN_PAN_POSITION,
        .max_pan = KILN_QSOUND_POSITIONS,
        .max_envelope = FULL,
    },
    .play = play,
    .begin = begin,
    .note = note,
    .decode = kiln_qsound_decode,
    .render = kiln_qsound_render,
    .cut = cut,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_FEEDBACK, N_("Echo feedback"), N_("level")),
    KILN_CHIP_EFFECT(SET_SEND, N_("Echo level"), N_("level")),
    { SET_SURROUND, KILN_EFFECT_PANNING, .name = N_("Surround"), N_("on") },
    KILN_CHIP_EFFECT(SET_ECHO_LENGTH, N_("Echo length"), N_("length"), .extra_codes = 15),
};

static const KilnChannelGroup channels[] = {
    { N_("PCM"), KILN_CHANNEL_SAMPLE, PCM_VOICES, 1, KILN_TYPE_QSOUND, 255, .takes_samples = true },
    { N_("ADPCM"), KILN_CHANNEL_NOISE, KILN_QSOUND_ADPCM_VOICES, 1, KILN_TYPE_QSOUND, 255,
      .takes_samples = true },
};

const KilnChipInfo kiln_chip_qsound = {
    0xE0,
    "Capcom QSound",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "The program's other filters and its second mode, which no effect selects.",
    &(const KilnVgmChip){ KILN_VGM_QSOUND, .begin = begin_vgm, .write = write_vgm },
};
