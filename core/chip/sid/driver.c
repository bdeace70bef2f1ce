#include "core/chip/sid/driver.h"
#include "core/chip/voice/controls.h"

/* A C64 program sends a sample's frame at every second line of the picture. */
enum { FRAME_CYCLES = 128, FRAME_CLOCKS = FRAME_CYCLES / KILN_SID_CLOCK_CYCLES };

#define QUIRKS                                                                                     \
    (KILN_HAS_RELEASE | KILN_LEGATO_ADDS_ARPEGGIO | KILN_WIDE_PITCH_MACRO |                        \
     KILN_IGNORES_SAME_VOLUME)

static const KilnVoiceTraits sid_traits = { QUIRKS, KILN_VOLUME_NO_MACRO, 15, .raw_bits = 16 };
static const KilnVoiceTraits sid2_traits = {
    QUIRKS | KILN_VOLUME_WRAPS | KILN_SLIDES_FROM_LEVEL,
    KILN_VOLUME_LINEAR,
    15,
    .raw_bits = 17,
};
static const KilnVoiceTraits sample_traits = { KILN_NO_MACROS, KILN_VOLUME_NO_MACRO, 15,
                                               .raw_bits = 16 };

static const KilnSidOptions *options_of(const KilnVoice *voice)
{
    return voice->device->options;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const bool sid2 = device->info->id == KILN_ID_SID2;

    return (KilnDeviceSetup){
        .divider = KILN_SID_CLOCK_CYCLES,
        .write_clocks = sid2 ? 1.0 / KILN_SID_CLOCK_CYCLES : 1,
        .gain = sid2 ? 1 : 3,
    };
}

static uint8_t reset_register(const KilnSidOptions *options, KilnSidStage first)
{
    return (uint8_t)((options->reset_envelope[first] & 15) << 4 |
                     (options->reset_envelope[first + 1] & 15));
}

static void reset(KilnDevice *device)
{
    const KilnSidOptions *options = device->options;
    const uint16_t id = device->info->id;
    KilnSidState *state = device->state;

    state->sid2 = id == KILN_ID_SID2;
    state->volume = state->sample_level = 15;
    state->reset_ticks = options->reset_ticks < 0 ? 1 : MIN(options->reset_ticks, 1 << 16);
    kiln_sid_reset(&state->chip,
                   state->sid2 || id == KILN_ID_SID_8580 ? KILN_SID_8580 : KILN_SID_6581,
                   state->sid2);
    for (uint8_t i = 0; i < (uint8_t)KILN_SID_VOICES; i++) {
        kiln_voice_init(
            &device->voices[i], state->sid2 ? &sid2_traits : &sid_traits,
            (KilnScale){ KILN_SCALE_FREQUENCY, 524288 / device->clock, .offset_step = 4 });
        state->order[i] = i;
        state->channels[i] =
            (KilnSidChannel){ .switches = KILN_SID_GATE, .level = state->sid2 ? 15 : 0 };
        state->filters[i] = (KilnSidFilterSettings){ state->sid2 ? 4095 : 2047, .mode = 7 };
        if (state->sid2)
            kiln_sid_put_width(&device->voices[i], 0);
    }
    if (id == KILN_ID_SID_PCM)
        kiln_voice_init(&device->voices[KILN_SID_VOICES], &sample_traits,
                        (KilnScale){ .kind = KILN_SCALE_FREQUENCY, .factor = 0.5 });
    if (state->sid2)
        return;
    kiln_device_write(device, KILN_SID_VOLUME, state->volume);
    /* A key on the keyboard has no song around it to prepare the envelope, and must not be late. */
    if (kiln_count(device->score->song->subsongs) > 0)
        kiln_sid_use_quirks(&state->chip, reset_register(options, KILN_SID_ATTACK),
                            reset_register(options, KILN_SID_SUSTAIN));
}

static void load_voice(const KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    const KilnC64 *patch = &instrument->c64;
    KilnSidChannel *channel = kiln_sid_channel(voice);

    channel->wave =
        (uint8_t)(patch->triangle | patch->saw << 1 | patch->pulse << 2 | patch->noise << 3);
    channel->switches =
        (uint8_t)((channel->switches & KILN_SID_GATE) | patch->sync * KILN_SID_SYNC |
                  patch->ring_modulation * KILN_SID_RING);
    channel->envelope[KILN_SID_ATTACK] = patch->attack;
    channel->envelope[KILN_SID_DECAY] = patch->sustain == 15 ? 0 : patch->decay;
    channel->envelope[KILN_SID_SUSTAIN] = patch->sustain;
    channel->envelope[KILN_SID_RELEASE] = patch->release;
    if (kiln_sid_state(voice)->sid2) {
        channel->noise_mode = instrument->sid2.noise_mode;
        channel->mix = instrument->sid2.mix_mode;
    }
}

static void load_filter(const KilnVoice *voice)
{
    const KilnC64 *patch = &kiln_voice_instrument(voice)->c64;
    KilnSidFilterSettings *filter = kiln_sid_filter(voice);

    kiln_sid_channel(voice)->filtered = patch->to_filter;
    if (patch->init_filter) {
        filter->cutoff = patch->cutoff;
        filter->resonance = patch->resonance;
        filter->mode = (uint8_t)(patch->low_pass | patch->band_pass << 1 | patch->high_pass << 2 |
                                 patch->channel_3_off << 3);
    }
    kiln_sid_put_filter(voice);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    KilnSidState *state = kiln_sid_state(voice);

    if (voice->index == KILN_SID_VOICES) {
        kiln_stream_start(&state->stream, voice->device, kiln_voice_choose_sample(voice), 0);
        return state->stream.sample;
    }

    KilnSidChannel *channel = kiln_sid_channel(voice);

    kiln_sid_catch_up_volumes(voice->device);
    channel->switches &= (uint8_t)~KILN_SID_TEST;
    if (channel->notes_reset_width ||
        (instrument->c64.reset_duty &&
         (voice->instrument_changed || instrument->macros[KILN_MACRO_WAVE])))
        kiln_sid_put_width(voice, instrument->c64.duty);
    if (voice->instrument_changed)
        load_voice(voice);
    if (voice->instrument_changed || channel->notes_reset_filter)
        load_filter(voice);
    /* The voice that ticks last has the last word on the filter and the volume. */
    for (uint32_t i = 0; options_of(voice)->latest_note_wins && i + 1 < KILN_SID_VOICES; i++) {
        if (state->order[i] == voice->index) {
            state->order[i] = state->order[i + 1];
            state->order[i + 1] = (uint8_t)voice->index;
        }
    }
    return true;
}

static void foresee(KilnVoice *voice, uint32_t ticks)
{
    const int32_t early = kiln_sid_state(voice)->reset_ticks;

    if (voice->index < KILN_SID_VOICES && early > 0)
        kiln_sid_channel(voice)->until_reset = (int32_t)ticks - early + 1;
}

/* Old songs count relative steps in larger units. */
static int32_t relative(const KilnVoice *voice, int32_t step, int32_t old_unit)
{
    return options_of(voice)->coarse_macros ? (int8_t)step * old_unit : CLAMP(step, -65536, 65536);
}

static bool take_masked(const KilnVoice *voice, uint32_t slot, uint8_t *setting, uint8_t mask)
{
    int32_t value = 0;
    const bool stepped = kiln_voice_take(voice, slot, &value);

    *setting = stepped ? (uint8_t)(value & mask) : *setting;
    return stepped;
}

static bool take_filter_macros(const KilnVoice *voice)
{
    const KilnMacroRun *cutoff = &voice->macros.runs[KILN_MACRO_ALGORITHM];
    const bool absolute = kiln_voice_instrument(voice)->c64.absolute_cutoff;
    KilnSidState *state = kiln_sid_state(voice);
    KilnSidFilterSettings *filter = kiln_sid_filter(voice);
    const bool insists = absolute && !state->sid2 && !options_of(voice)->cutoff_only_at_steps;
    bool changed = insists ? cutoff->present : cutoff->stepped;
    int32_t value = absolute ? cutoff->value : filter->cutoff + relative(voice, cutoff->value, 7);

    if (changed)
        filter->cutoff = CLAMP(value, 0, state->sid2 ? 4095 : 2047);
    if (!state->sid2 && kiln_voice_take(voice, KILN_MACRO_VOLUME, &value)) {
        state->volume = (uint8_t)CLAMP(value, 0, 15);
        changed = true;
    }
    if (kiln_voice_take(voice, KILN_MACRO_EX3, &value)) {
        kiln_sid_channel(voice)->filtered = value & 1;
        changed = true;
    }
    changed |= take_masked(voice, KILN_MACRO_EX1, &filter->mode, 15);
    return take_masked(voice, KILN_MACRO_EX2, &filter->resonance, state->sid2 ? 255 : 15) ||
           changed;
}

static void take_voice_macros(KilnVoice *voice)
{
    const bool sid2 = kiln_sid_state(voice)->sid2;
    KilnSidChannel *channel = kiln_sid_channel(voice);
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        kiln_sid_put_width(voice, kiln_voice_instrument(voice)->c64.absolute_duty
                                      ? value
                                      : channel->width - relative(voice, value, 4));
    if (take_masked(voice, KILN_MACRO_WAVE, &channel->wave, 15)) {
        kiln_sid_put_control(voice, voice->active, 0);
        voice->events |= sid2 ? KILN_PITCH_CHANGED : 0;
    }
    if (take_masked(voice, KILN_MACRO_EX4, &channel->switches, sid2 ? 7 : 15)) {
        kiln_sid_put_control(voice, voice->active, 0);
        voice->events |= KILN_PITCH_CHANGED;
    }
    for (uint32_t i = 0; i < KILN_SID_ENVELOPE_SETTINGS; i++)
        if (take_masked(voice, KILN_MACRO_EX5 + i, &channel->envelope[i], 15))
            kiln_sid_put_envelope(voice, (KilnSidStage)i);
    if (!sid2)
        return;
    if (take_masked(voice, KILN_MACRO_FMS, &channel->noise_mode, 3))
        voice->events |= KILN_PITCH_CHANGED;
    take_masked(voice, KILN_MACRO_AMS, &channel->mix, 3);
    if (kiln_voice_resets_phase(voice))
        kiln_sid_reset_phase(voice);
}

static void put_key(const KilnVoice *voice, bool down)
{
    KilnSidChannel *channel = kiln_sid_channel(voice);

    if (kiln_sid_state(voice)->sid2) {
        if (down && channel->keeps_envelope)
            return;
        channel->switches = (uint8_t)((channel->switches & ~KILN_SID_GATE) | down);
        kiln_sid_put_control(voice, false, 0);
    }
    kiln_sid_put_envelope(voice, KILN_SID_ATTACK);
    kiln_sid_put_envelope(voice, KILN_SID_SUSTAIN);
    kiln_sid_put_control(voice, down, 0);
}

/* Shortly before a note, the fastest release takes the counter round, so that the note need not. */
static void reset_envelope(const KilnVoice *voice)
{
    kiln_sid_put(voice, KILN_SID_ENVELOPE, reset_register(options_of(voice), KILN_SID_ATTACK));
    kiln_sid_put(voice, KILN_SID_ENVELOPE + 1, reset_register(options_of(voice), KILN_SID_SUSTAIN));
    kiln_sid_put_control(voice, false,
                         kiln_voice_instrument(voice)->c64.no_test ? 0 : KILN_SID_TEST);
}

/* Returns whether a macro has changed the filter. */
static bool tick_voice(KilnVoice *voice)
{
    const KilnSidFilterSettings *filter = kiln_sid_filter(voice);
    KilnSidChannel *channel = kiln_sid_channel(voice);

    if (channel->width_slide)
        kiln_sid_put_width(voice, CLAMP(channel->width + channel->width_slide, 0, KILN_SID_TOP));
    if (filter->slide)
        kiln_sid_put_cutoff(voice, filter->cutoff + filter->slide);
    take_voice_macros(voice);
    if (channel->until_reset > 0 && --channel->until_reset == 0 && !channel->keeps_envelope &&
        !voice->sliding)
        reset_envelope(voice);
    if (voice->events & KILN_KEYED_ON)
        put_key(voice, true);
    if (voice->events & KILN_KEYED_OFF)
        put_key(voice, false);
    if (voice->events & KILN_MOVED)
        kiln_sid_put_frequency(voice);
    return take_filter_macros(voice);
}

static void tick_sample(const KilnVoice *voice)
{
    KilnStream *stream = &kiln_sid_state(voice)->stream;

    if (voice->events & KILN_KEYED_OFF && !voice->active)
        kiln_stream_start(stream, voice->device, -1, 0);
    if (stream->sample && voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_ON))
        kiln_stream_set_rate(stream, voice->device,
                             2 * kiln_voice_sample_rate(voice, stream->sample));
}

static void tick(KilnDevice *device)
{
    const KilnSidState *state = device->state;
    bool filter_changed = false;

    kiln_sid_catch_up_volumes(device);
    for (uint32_t i = 0; i < KILN_SID_VOICES; i++)
        filter_changed |= tick_voice(&device->voices[state->order[i]]);
    for (uint32_t i = 0; filter_changed && i < (state->sid2 ? KILN_SID_VOICES : 1U); i++)
        kiln_sid_put_filter(&device->voices[i]);
    if (state->sid2)
        kiln_sid_put_modes(device);
    if (device->channel_count > KILN_SID_VOICES)
        tick_sample(&device->voices[KILN_SID_VOICES]);
}

static void feed(KilnDevice *device, uint32_t time)
{
    KilnSidState *state = device->state;
    KilnStream *stream = &state->stream;

    for (; stream->sample && state->next_frame < time; state->next_frame += FRAME_CLOCKS) {
        kiln_stream_skip(stream, device->output.skipping ? time : state->next_frame);
        if (stream->sample)
            state->sample_level = (uint8_t)((kiln_stream_frame(stream) + 128) >> 4);
        kiln_device_write_at(device, state->next_frame, KILN_SID_VOLUME,
                             kiln_sid_volume_register(device));
        if (device->output.skipping)
            break;
    }
    kiln_timer_skip(&state->next_frame, FRAME_CLOCKS, time);
}

/* An edit of the instrument is heard in the note that is sounding. */
static void update(KilnDevice *device, const KilnScore *before)
{
    kiln_stream_update(&((KilnSidState *)device->state)->stream, device);
    for (KilnVoice *voice = device->voices; voice < device->voices + KILN_SID_VOICES; voice++) {
        const KilnInstrument *old = kiln_score_instrument(before, voice->instrument);
        const KilnInstrument *new = kiln_voice_instrument(voice);

        if (!voice->active || voice->started_with != voice->instrument ||
            !(KILN_PART_DIFFERS(old, new, c64) || KILN_PART_DIFFERS(old, new, sid2)))
            continue;
        load_voice(voice);
        load_filter(voice);
        kiln_sid_put_width(voice, new->c64.duty);
        kiln_sid_put_envelope(voice, KILN_SID_ATTACK);
        kiln_sid_put_envelope(voice, KILN_SID_SUSTAIN);
        kiln_sid_put_control(voice, true, 0);
    }
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_sid_write(&((KilnSidState *)device->state)->chip, &device->output, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    KilnSidState *state = device->state;

    kiln_sid_end_block(&state->chip, &device->output, clocks);
    kiln_stream_end_block(&state->stream, clocks);
    state->next_frame -= clocks;
}

static const double clocks[] = { KILN_NTSC * 2 / 7, KILN_PAL * 2 / 9, 14318180.0 / 16 };

const KilnDriverClass kiln_sid_driver = {
    sizeof(KilnSidOptions), sizeof(KilnSidState), KILN_TABLE(clocks),        .setup = setup,
    .reset = reset,         .tick = tick,         .effect = kiln_sid_effect, .write = write,
    .end_block = end_block, .start = start,       .foresee = foresee,        .feed = feed,
    .update = update,
};
