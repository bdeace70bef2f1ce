#include "core/chip/sound-unit/driver.h"

#include "core/chip/sample/memory.h"
#include "core/chip/sound-unit/emulator.h"
#include "core/chip/voice/controls.h"

enum { CHANNELS = KILN_SU_CHANNELS, CYCLES = 4 * KILN_SU_SAMPLES };
enum { FULL_CUTOFF = 16380, FINE_DUTY_BITS = 5, STEREO_ECHO = 3, STEPS_PER_TICK = 8 };

/* The chip changes its own volume, frequency and cutoff, so repeated writes are not left out. */
typedef struct {
    int32_t wave, filter, switches;
    int32_t fine_duty, duty_slide;
    int32_t cutoff, chosen_cutoff, cutoff_slide;
    int32_t reset_period, sample;
    bool sampling;
    bool swapped;        /* the note sets the reset timer, and the timer's macro the frequency */
    uint32_t step, wait; /* in the instrument's sequence */
} Channel;

typedef struct {
    KilnSu su;
    Channel channels[CHANNELS];
} State;

/* The volume macro's range depends on the instrument's type, so it is applied here. */
static const KilnVoiceTraits traits = {
    KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME |
        KILN_SLIDES_FROM_LEVEL,
    KILN_VOLUME_NO_MACRO,
    127,
    .raw_bits = 16,
};

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static void put(const KilnVoice *voice, uint32_t address, int32_t value)
{
    kiln_device_write(voice->device, voice->index * KILN_SU_CHANNEL_REGISTERS + address, value);
}

static void put_word(const KilnVoice *voice, uint32_t address, int32_t word)
{
    put(voice, address, word);
    put(voice, address + 1, word >> 8);
}

static void put_mode(const KilnVoice *voice)
{
    const Channel *channel = channel_of(voice);

    put(voice, KILN_SU_MODE,
        (channel->filter & 15) << 4 | (channel->sampling ? KILN_SU_PLAYS_SAMPLE : 0) |
            (channel->wave & 7));
}

static void put_switch(const KilnVoice *voice, int32_t bit, bool on)
{
    Channel *channel = channel_of(voice);

    channel->switches = on ? channel->switches | bit : channel->switches & ~bit;
    put(voice, KILN_SU_SWITCHES, channel->switches);
    channel->switches &= ~KILN_SU_RESET_PHASE;
}

static void put_duty(const KilnVoice *voice, int32_t fine)
{
    channel_of(voice)->fine_duty = fine;
    put(voice, KILN_SU_DUTY, fine >> FINE_DUTY_BITS);
}

static void put_cutoff(const KilnVoice *voice, int32_t cutoff)
{
    channel_of(voice)->cutoff = cutoff;
    put_word(voice, KILN_SU_CUTOFF, cutoff);
}

static void put_reset_period(const KilnVoice *voice, uint32_t address, int32_t period)
{
    channel_of(voice)->reset_period = period;
    put_word(voice, address, period);
    put_switch(voice, KILN_SU_TIMED << KILN_SU_RESETS, period > 0);
}

/* `sweep` counts from the frequency's. */
static uint32_t sweep_address(uint32_t sweep, uint32_t part)
{
    return KILN_SU_SWEEPS + sweep * KILN_SU_SWEEP_REGISTERS + part;
}

static void put_sweep(const KilnVoice *voice, uint32_t sweep, uint8_t amount)
{
    put(voice, sweep_address(sweep, KILN_SU_AMOUNT), amount);
    put_switch(voice, KILN_SU_TIMED << (KILN_SU_SWEEPS_PITCH + sweep), amount > 0);
}

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    return (KilnDeviceSetup){
        .divider = CYCLES, .gain = 1.0F / 32768, .stereo = true, .resampled = true
    };
}

static KilnScale scale_of(const KilnVoice *voice)
{
    const double clock = voice->device->clock_rate * CYCLES;

    return channel_of(voice)->swapped ? kiln_period_scale(clock, 2)
                                      : kiln_frequency_scale(clock, 524288);
}

static void reset(KilnDevice *device)
{
    const KilnSuOptions *options = device->options;

    kiln_su_reset(&((State *)device->state)->su, options->multiplexed);
    for (KilnVoice *voice = device->voices; voice < device->voices + CHANNELS; voice++) {
        *channel_of(voice) = (Channel){
            .fine_duty = 0x800, .cutoff = 0x3FFF, .chosen_cutoff = FULL_CUTOFF, .sample = -1
        };
        kiln_voice_init(voice, &traits, scale_of(voice));
        put(voice, KILN_SU_DUTY, 63);
    }
    kiln_device_write(device, KILN_SU_ECHO_VOLUME, options->echo_volume);
    kiln_device_write(device, KILN_SU_ECHO_ROUTING,
                      STEREO_ECHO | (options->echo ? KILN_SU_ECHO_HEARD : 0));
    kiln_device_write(device, KILN_SU_ECHO_SIZE,
                      (options->echo_length & 63) | (options->echo ? KILN_SU_ECHO_ON : 0) |
                          (options->echo_swapped ? KILN_SU_ECHO_SWAPPED : 0));
    kiln_device_write(device, KILN_SU_ECHO_FEEDBACK,
                      (options->echo_rate & 15) << 4 | (options->echo_feedback & 15));
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    Channel *channel = channel_of(voice);
    const bool sampled = channel->sampling;

    channel->swapped = instrument->sound_unit.switch_roles;
    channel->sampling = instrument->type == KILN_TYPE_SAMPLE || instrument->sampling.use_sample;
    channel->step = channel->wait = 0;
    voice->scale = scale_of(voice);
    if (!channel->sampling)
        voice->transposition = 0;
    else if (moves)
        channel->sample = kiln_voice_choose_sample(voice);
    if (sampled && !channel->sampling)
        put_mode(voice);
    put(voice, KILN_SU_VOLUME, voice->volume);
    return true;
}

static void take_macros(KilnVoice *voice)
{
    const int32_t full = kiln_voice_instrument(voice)->type == KILN_TYPE_SAMPLE ? 64 : 128;
    Channel *channel = channel_of(voice);
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_VOLUME, &value)) {
        voice->level = (voice->volume & 127) * CLAMP(value, 0, MIN(full, 127)) / full;
        put(voice, KILN_SU_VOLUME, voice->level);
    }
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        put_duty(voice, (value & 255) << FINE_DUTY_BITS);
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &channel->wave))
        put_mode(voice);
    if (kiln_voice_take(voice, KILN_MACRO_PHASE_RESET, &value))
        put_switch(voice, KILN_SU_RESET_PHASE, value);
    if (kiln_voice_take(voice, KILN_MACRO_PAN_LEFT, &value))
        put(voice, KILN_SU_PAN, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        put_cutoff(voice, (value & 0x3FFF) * channel->chosen_cutoff / FULL_CUTOFF);
    if (kiln_voice_take(voice, KILN_MACRO_EX2, &value))
        put(voice, KILN_SU_RESONANCE, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX3, &channel->filter))
        put_mode(voice);
    if (kiln_voice_take(voice, KILN_MACRO_EX4, &value))
        put_reset_period(voice, channel->swapped ? KILN_SU_FREQUENCY : KILN_SU_RESET_PERIOD,
                         value & 0xFFFF);
}

static void run_sequence(const KilnVoice *voice)
{
    static const uint8_t sweeps[] = {
        [KILN_SU_PITCH_SWEEP] = 0, [KILN_SU_VOLUME_SWEEP] = 1, [KILN_SU_CUTOFF_SWEEP] = 2
    };
    const KilnSoundUnit *sequence = &kiln_voice_instrument(voice)->sound_unit;
    const bool held = !voice->macros.released;
    Channel *channel = channel_of(voice);

    channel->wait -= channel->wait > 0;
    for (uint32_t i = 0;
         i < STEPS_PER_TICK && !channel->wait && channel->step < sequence->step_count; i++) {
        const KilnSoundUnitStep *step = &sequence->steps[channel->step];

        if (step->command == KILN_SU_WAIT_FOR_RELEASE && held)
            return;
        channel->step++;
        if (step->command < G_N_ELEMENTS(sweeps)) {
            put_word(voice, sweep_address(sweeps[step->command], 0), step->period);
            put(voice, sweep_address(sweeps[step->command], KILN_SU_BOUND), step->bound);
            put_sweep(voice, sweeps[step->command], step->value);
        } else if (step->command == KILN_SU_WAIT) {
            channel->wait = step->value + 1U;
        } else if (step->command == KILN_SU_LOOP ||
                   (step->command == KILN_SU_LOOP_UNTIL_RELEASE && held)) {
            channel->step = step->value;
        }
    }
}

static void start_sample(KilnVoice *voice)
{
    const KilnSamplePlace *place = kiln_device_place(voice->device, 0, channel_of(voice)->sample);
    const uint32_t offset = kiln_voice_take_sample_offset(voice);

    if (!place)
        return;

    const uint32_t length = kiln_place_loops(place) ? place->loop_end : place->frames;

    put_word(voice, KILN_SU_POSITION, (int32_t)(place->start + MIN(offset, length)));
    put_word(voice, KILN_SU_END, (int32_t)MIN(place->start + length, UINT16_MAX));
    put_word(voice, KILN_SU_LOOP_START, (int32_t)(place->start + place->loop_start));
    put_mode(voice);
    put_switch(voice, KILN_SU_LOOPS, kiln_place_loops(place));
}

static void put_pitch(KilnVoice *voice)
{
    const Channel *channel = channel_of(voice);
    const KilnSample *sample = kiln_score_sample(voice->device->score, channel->sample);
    const double wanted = channel->sampling && !voice->pitch.raw
                              ? kiln_voice_sample_rate(voice, sample) / 4
                              : kiln_voice_register(voice);

    put_word(voice, channel->swapped ? KILN_SU_RESET_PERIOD : KILN_SU_FREQUENCY,
             (int32_t)CLAMP(wanted, 0, UINT16_MAX));
    /* Slides that are not linear grow with the pitch. */
    voice->scale.slide_step = (uint8_t)CLAMP(1 + voice->pitch.base / 512, 1, UINT8_MAX);
}

static void tick_voice(KilnVoice *voice)
{
    const Channel *channel = channel_of(voice);
    const int32_t left = voice->pan_left, right = voice->pan_right;

    if (voice->events & KILN_VOLUME_SET && voice->active &&
        !voice->macros.runs[KILN_MACRO_VOLUME].running)
        put(voice, KILN_SU_VOLUME, voice->volume);
    if (voice->events & KILN_PAN_SET)
        put(voice, KILN_SU_PAN, 127 * (right - left) / MAX(MAX(left, right), 1));
    if (channel->duty_slide)
        put_duty(voice, CLAMP(channel->fine_duty + channel->duty_slide, 0, 0xFFF));
    if (channel->cutoff_slide)
        put_cutoff(voice, CLAMP(channel->cutoff + 4 * channel->cutoff_slide, 0, 0x3FFF));
    take_macros(voice);
    if (voice->active)
        run_sequence(voice);
    if (voice->events & KILN_MOVED)
        put_pitch(voice);
    if (channel->sampling && voice->events & (KILN_KEYED_ON | KILN_OFFSET_SET))
        start_sample(voice);
    if (voice->events & KILN_KEYED_OFF)
        put(voice, KILN_SU_VOLUME, 0);
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_voice(&device->voices[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = channel_of(voice);
    const uint32_t number = code;

    if (code >= KILN_SU_SET_CUTOFF) {
        channel->chosen_cutoff = ((code & 15) << 8 | value) * 4;
        if (!voice->macros.runs[KILN_MACRO_EX1].running)
            put_cutoff(voice, channel->chosen_cutoff);
    } else if (code >= KILN_SU_CUTOFF_UP) {
        channel->cutoff_slide = code == KILN_SU_CUTOFF_UP ? value : -value;
    } else if (code >= KILN_SU_DUTY_UP) {
        channel->duty_slide = code == KILN_SU_DUTY_UP ? -value : value;
    } else if (code >= KILN_SU_SET_SWEEP) {
        put_sweep(voice, number - KILN_SU_SET_SWEEP, value);
    } else if (code >= KILN_SU_SET_RESET_LOW) {
        put_reset_period(voice, KILN_SU_RESET_PERIOD,
                         code == KILN_SU_SET_RESET_LOW
                             ? (channel->reset_period & 0xFF00) | value
                             : (channel->reset_period & 0xFF) | value << 8);
    } else if (code >= KILN_SU_SET_SWEEP_BOUND) {
        put(voice, sweep_address(number - KILN_SU_SET_SWEEP_BOUND, KILN_SU_BOUND), value);
    } else if (code >= KILN_SU_SET_SWEEP_PERIOD) {
        put(voice,
            sweep_address((number - KILN_SU_SET_SWEEP_PERIOD) / 2,
                          (number - KILN_SU_SET_SWEEP_PERIOD) % 2),
            value);
    } else if (code == KILN_SU_SET_FILTER) {
        channel->filter = value; /* as in Furnace, it is heard from the next change of waveform */
    } else if (code == KILN_SU_SET_RESONANCE) {
        put(voice, KILN_SU_RESONANCE, value);
    } else if (code == KILN_SU_SET_DUTY) {
        put_duty(voice, (value & 127) << FINE_DUTY_BITS);
    } else {
        channel->wave = value;
        put_mode(voice);
    }
}

static KilnSuBoard board_of(const KilnDevice *device)
{
    const KilnMemory *memory = kiln_device_memory(device, 0);

    return (KilnSuBoard){ &device->output, device->resampler, memory->bytes, memory->used };
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    const KilnSuBoard board = board_of(device);

    kiln_su_write(&((State *)device->state)->su, &board, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    const KilnSuBoard board = board_of(device);

    kiln_su_end_block(&((State *)device->state)->su, &board, clocks);
}

/* The echo takes its room from the end of the memory. */
static void size_memory(KilnMemoryLayout *layout, const void *record)
{
    const KilnSuOptions *options = record;
    const int32_t echo = options->echo ? ((options->echo_length & 63) + 1) * KILN_SU_ECHO_UNIT : 0;

    layout->size = (uint32_t)MAX((options->large_memory ? 0x10000 : 0x2000) - echo, 1);
}

static const KilnMemoryLayout layouts[] = {
    { .instrument_type = KILN_TYPE_SOUND_UNIT, .codec = KILN_CODEC_8_BIT, .size = 0x2000 },
};
static const KilnMemoryPlan memory = { KILN_TABLE(layouts), size_memory };
static const double clocks[] = { 1236000, 1190000 };

const KilnDriverClass kiln_su_driver = {
    sizeof(KilnSuOptions),  sizeof(State),  KILN_TABLE(clocks), .setup = setup,
    .reset = reset,         .tick = tick,   .effect = effect,   .write = write,
    .end_block = end_block, .start = start, .memory = &memory,
};
