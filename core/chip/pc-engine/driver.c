#include "core/chip/step/driver.h"
#include "core/chip/pc-engine/emulator.h"
#include "core/chip/vgm.h"

enum { CHANNELS = KILN_PCE_CHANNELS, ON = KILN_PCE_ON, DIRECT = KILN_PCE_DIRECT };

typedef struct {
    KilnClockOptions clock;
    int32_t model;
    bool no_anti_click;
} Options;

static const double clocks[] = { KILN_NTSC * 2, KILN_PAL * 8 / 5 };
static const KilnChoice clock_names[] = { { 0, "7.16 MHz (NTSC)" },
                                          { 1, "7.09 MHz (PAL)" },
                                          { 0 } };
static const KilnChoice model_names[] = { { 0, "HuC6280" }, { 1, "HuC6280A" }, { 0 } };

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, model), .max = 1, .choices = model_names },
    { "noAntiClick", N_("A changed wave starts from its beginning"),
      KILN_FIELD(Options, no_anti_click), .max = 1 },
};

typedef struct {
    KilnPan pan;
    bool noise;
    int32_t period, control; /* as last written */
    KilnWavePlace place;
} Channel;

typedef struct {
    KilnPce pce;
    Channel channels[CHANNELS];
    KilnWave waves[CHANNELS];
    KilnFeed feeds[CHANNELS];
    int32_t selected;
} State;

static const KilnVoiceTraits traits = {
    KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LOG_ONCE_LINEAR,
    .max_volume = 31,
    .raw_bits = 12,
};

static State *state_of(const KilnVoice *voice)
{
    return voice->device->state;
}

/* Makes the voice's channel the selected one, and says if the chip must be told. */
static bool turn_to(const KilnVoice *voice)
{
    const bool other = state_of(voice)->selected != (int32_t)voice->index;

    state_of(voice)->selected = (int32_t)voice->index;
    return other;
}

static void put(const KilnVoice *voice, uint32_t address, int32_t value)
{
    if (turn_to(voice))
        kiln_device_write(voice->device, KILN_PCE_SELECT, (int32_t)voice->index);
    kiln_device_write(voice->device, address, value);
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_pce_reset(&state->pce, ((const Options *)device->options)->model);
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 64));
    kiln_step_init_waves(device, KILN_PCE_STEPS, 31);
    state->selected = -1;
    kiln_device_write(device, KILN_PCE_MAIN_BALANCE, 0xFF);
    kiln_device_write(device, KILN_PCE_LFO_PERIOD, 0xFF);
    kiln_device_write(device, KILN_PCE_LFO_CONTROL, 0);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        state->channels[i].pan = (KilnPan){ 15, 15 };
        state->feeds[i].restarts = true;
        put(&device->voices[i], KILN_PCE_BALANCE, 0xFF);
    }
}

static void put_wave(const KilnVoice *voice, Channel *channel)
{
    const uint8_t *levels = kiln_step_wave(voice)->levels;

    put(voice, KILN_PCE_CONTROL, DIRECT | 31);
    put(voice, KILN_PCE_CONTROL, channel->control = 31);
    for (uint32_t i = 0; i < KILN_PCE_STEPS; i++)
        put(voice, KILN_PCE_DATA, levels[(channel->place.position + i) % KILN_PCE_STEPS]);
}

static int32_t noise_rate(const KilnVoice *voice)
{
    /* Before `proper_noise_layout`, every octave had these. */
    static const uint8_t old_rates[12] = { 4, 13, 15, 18, 21, 23, 25, 27, 29, 31, 0, 2 };
    const KilnSong *song = voice->device->score->song;
    const KilnPitch *pitch = &voice->pitch;
    const int32_t note = kiln_pitch_has_arpeggio_term(song)
                             ? (pitch->fixed ? 0 : voice->note) + pitch->arpeggio + pitch->macro
                             : MAX(voice->heard_note, 0);

    if (pitch->raw)
        return kiln_voice_register(voice) & 31;
    return song->compat.proper_noise_layout ? note & 31 : old_rates[MAX(note, 0) % 12];
}

static int32_t control_of(const KilnVoice *voice, const KilnFeed *feed)
{
    const bool full = kiln_device_compat(voice->device)->disable_sample_macro;

    if (feed->stream.sample || (feed->on && voice->active))
        return ON | DIRECT | (full ? 31 : voice->level & 31);
    return voice->active ? ON | (voice->level & 31) : 0;
}

static void tick_channel(KilnVoice *voice, Channel *channel, KilnFeed *feed)
{
    const KilnDevice *device = voice->device;
    const bool has_noise = voice->index >= KILN_PCE_FIRST_NOISE;
    const bool follows = !((const Options *)device->options)->no_anti_click;
    const int32_t before = channel->control;
    int32_t duty = 0;

    kiln_voice_follow_wave(voice, &channel->place, device->clock / 2,
                           follows ? channel->period : 0);
    if (kiln_feed_tick(feed, voice))
        kiln_feed_set_period(feed, voice, device->clock / 4, 0);
    if (has_noise && kiln_voice_take(voice, KILN_MACRO_DUTY, &duty)) {
        channel->noise = duty;
        voice->events |= KILN_PITCH_CHANGED;
    }
    if (kiln_voice_take_pan(voice, 4, &channel->pan))
        put(voice, KILN_PCE_BALANCE, kiln_pan_to_nibbles(channel->pan));

    /* A bank's sample leaves its last level standing until the key goes up. */
    const bool rests = feed->on && !feed->stream.sample && before & DIRECT && !voice->active;
    const int32_t control = rests ? before : control_of(voice, feed);

    if (!feed->on && (kiln_voice_tick_wave(voice, kiln_step_wave(voice)) ||
                      (voice->active && kiln_voice_resets_phase(voice))))
        put_wave(voice, channel);
    if (control != channel->control)
        put(voice, KILN_PCE_CONTROL, channel->control = control);
    if (voice->events & KILN_MOVED) {
        channel->period = kiln_voice_limited(voice, 0, 1, 4095);
        put(voice, KILN_PCE_PERIOD, channel->period);
        put(voice, KILN_PCE_PERIOD + 1, channel->period >> 8);
    }
    if (has_noise && (voice->events & KILN_MOVED || (control ^ before) & DIRECT))
        put(voice, KILN_PCE_NOISE, channel->noise && !feed->on ? ON | noise_rate(voice) : 0);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    /* So that a log of the writes can be taken up at any tick. */
    state->selected = -1;
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_channel(&device->voices[i], &state->channels[i], &state->feeds[i]);
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    if (turn_to(voice))
        kiln_device_write_at(voice->device, time, KILN_PCE_SELECT, (int32_t)voice->index);
    kiln_device_write_at(voice->device, time, KILN_PCE_DATA, (kiln_stream_frame(stream) + 128) / 8);
}

enum { SET_LFO_DEPTH = 0x12, SET_LFO_SPEED };

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == KILN_SET_NOISE) {
        state_of(voice)->channels[voice->index].noise = value;
        voice->events |= KILN_PITCH_CHANGED;
    } else if (code == SET_LFO_DEPTH) {
        kiln_device_write(voice->device, KILN_PCE_LFO_CONTROL, value);
    } else if (code == SET_LFO_SPEED) {
        kiln_device_write(voice->device, KILN_PCE_LFO_PERIOD, 255 - value);
    } else {
        kiln_step_effect(voice, code, value);
    }
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_pce_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 2, .gain = 1.0F / 96, .stereo = true),
    KILN_STEP_WAVES(State),
    KILN_STEP_FEEDS(State, 0),
    .put_frame = put_frame,
};

static const KilnEffect effects[] = {
    KILN_WAVE_EFFECT,
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Noise (channels 5 and 6)"), N_("on")),
    KILN_CHIP_EFFECT(SET_LFO_DEPTH, N_("Channel 2 modulates channel 1"), N_("depth")),
    KILN_CHIP_EFFECT(SET_LFO_SPEED, N_("Modulation speed"), N_("speed")),
    KILN_SAMPLE_MODE_EFFECT,
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_PC_ENGINE, 31, true },
};

/* The format counts the clock of the sound unit, not the processor's. */
static void begin_vgm(KilnVgmPort *port)
{
    port->clock /= 2;
}

static const KilnVgmChip vgm = { KILN_VGM_HUC6280, .begin = begin_vgm };

const KilnChipInfo kiln_chip_pc_engine = {
    0x05,
    "PC Engine/TurboGrafx-16",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The half millisecond that a change of volume takes.",
    .vgm = &vgm,
};
