#include "core/play/furnace/sequencer.h"

#include "core/dsp/noise.h"

#include <math.h>

static const KilnCompat *compat_of(const KilnSequencerChannel *channel)
{
    return &channel->sequencer->song->compat;
}

void kiln_channel_reset(KilnSequencerChannel *channel)
{
    const int32_t max = channel->device ? kiln_channel_voice(channel)->traits->max_volume : 0;

    *channel = (KilnSequencerChannel){
        .sequencer = channel->sequencer,
        .device = channel->device,
        .number = channel->number,
        .index = channel->index,
        .note = -1,
        .previous_note = -1,
        .instrument = -1,
        .vibrato_range = compat_of(channel)->linear_pitch == KILN_PITCH_REGISTER ? 4 : 15,
        .volume = (max + 1) * KILN_VOLUME_ONE - 1,
        .max_volume = (max + 1) * KILN_VOLUME_ONE - 1,
        .volume_target = KILN_NO_TARGET,
        .pan_left = UINT8_MAX,
        .pan_right = UINT8_MAX,
    };
}

void kiln_channel_send_volume(const KilnSequencerChannel *channel)
{
    kiln_voice_set_volume(kiln_channel_voice(channel), channel->volume / KILN_VOLUME_ONE);
}

/* A cycle is 64. */
static int32_t sine(int32_t phase)
{
    static const uint8_t quarter[] = { 0,  12,  24,  36,  48,  59,  70,  80, 89,
                                       98, 105, 112, 117, 121, 124, 126, 127 };
    const int32_t height = quarter[16 - abs(phase % 32 - 16)];

    return phase % 64 < 32 ? height : -height;
}

static void send_vibrato(const KilnSequencerChannel *channel, int32_t height)
{
    const int32_t bend = (channel->vibrato.depth * height * channel->vibrato_range >> 4) / 15;

    kiln_voice_set_offset(kiln_channel_voice(channel), channel->fine_pitch + bend);
}

void kiln_channel_send_offset(const KilnSequencerChannel *channel)
{
    send_vibrato(channel, sine(channel->vibrato.phase));
}

static int32_t vibrato_height(const KilnSequencerChannel *channel)
{
    const int32_t phase = channel->vibrato.phase, wave = sine(phase);
    const int32_t square = phase < 32 ? 127 : 0, arch = sine(phase / 2);
    const int32_t peak = 8 * (16 - abs(phase % 32 - 16));
    const int32_t shapes[] = {
        wave,
        MAX(wave, 0),
        MIN(wave, 0),
        phase < 32 ? peak : -peak,
        2 * phase,
        -2 * phase,
        2 * square - 127,
        (int32_t)(kiln_noise_next(&channel->sequencer->seed) >> 24) - 128,
        square,
        -square,
        arch,
        -arch,
    };

    return channel->vibrato_shape < G_N_ELEMENTS(shapes) ? shapes[channel->vibrato_shape] : wave;
}

static void slide_volume(KilnSequencerChannel *channel)
{
    const int32_t from = kiln_voice_slide_volume(kiln_channel_voice(channel)) * KILN_VOLUME_ONE +
                         channel->volume % KILN_VOLUME_ONE;
    const int32_t target = channel->volume_target;
    const bool rising = channel->volume_speed > 0;
    int32_t to = from + channel->volume_speed;
    bool over = target != KILN_NO_TARGET && (rising ? to >= target : to <= target);

    if (over)
        to = rising ? MAX(from, target) : MIN(from, target);
    over |= (to < 0 || to > channel->max_volume) && !compat_of(channel)->no_vol_slide_reset;
    if (to < 0 && compat_of(channel)->legacy_volume_slides)
        channel->volume = channel->max_volume + 1;
    else
        channel->volume = CLAMP(to, 0, channel->max_volume);
    if (over) {
        channel->volume_speed = 0;
        channel->volume_target = KILN_NO_TARGET;
    }
    kiln_channel_send_volume(channel);
}

static void run_volume(KilnSequencerChannel *channel)
{
    KilnWobble *tremolo = &channel->tremolo;

    if (channel->volume_speed != 0) {
        slide_volume(channel);
    } else if (tremolo->depth > 0) {
        tremolo->phase = (uint8_t)((tremolo->phase + tremolo->rate) % 128);

        const int32_t dip =
            tremolo->depth * (int32_t)(127.5 * (1 - cos(tremolo->phase * M_PI / 64)));

        kiln_voice_set_volume(kiln_channel_voice(channel),
                              MAX(channel->volume - dip, 0) / KILN_VOLUME_ONE);
    }
}

static void run_pan(KilnSequencerChannel *channel)
{
    KilnWobble *panbrello = &channel->panbrello;

    if (channel->pan_speed != 0) {
        uint8_t *toward = channel->pan_speed > 0 ? &channel->pan_right : &channel->pan_left;
        uint8_t *away = channel->pan_speed > 0 ? &channel->pan_left : &channel->pan_right;

        if (*toward < UINT8_MAX)
            *toward = (uint8_t)MIN(*toward + abs(channel->pan_speed), UINT8_MAX);
        else
            *away = (uint8_t)MAX(*away - abs(channel->pan_speed), 0);
    } else if (panbrello->depth > 0) {
        panbrello->phase += panbrello->rate;

        const int32_t ramp = panbrello->phase % 64 * 4;
        const uint8_t lowered =
            (uint8_t)(255 - (panbrello->phase & 64 ? 255 - ramp : ramp) * panbrello->depth / 15);

        channel->pan_left = panbrello->phase < 128 ? lowered : UINT8_MAX;
        channel->pan_right = panbrello->phase < 128 ? UINT8_MAX : lowered;
    } else {
        return;
    }
    kiln_voice_set_pan(kiln_channel_voice(channel), channel->pan_left, channel->pan_right);
}

static void run_slide(KilnSequencerChannel *channel)
{
    if (channel->slide.speed <= 0 || !channel->has_played)
        return;

    KilnVoice *voice = kiln_channel_voice(channel);

    if (!kiln_voice_slide(voice, channel->slide.target, channel->slide.speed) ||
        !compat_of(channel)->target_resets_slides)
        return;
    channel->slide.speed = 0;
    channel->slide.gliding = false;
    channel->previous_note = channel->note;
    channel->note = channel->slide.target;
    kiln_voice_legato(voice, channel->note);
}

bool kiln_channel_interrupt_glide(KilnSequencerChannel *channel)
{
    if (!channel->slide.gliding || !compat_of(channel)->note_off_resets_slides)
        return false;
    if (channel->slide.stops_at_off ||
        kiln_voice_is(kiln_channel_voice(channel), KILN_KEY_UP_ENDS_GLIDE))
        channel->slide.speed = 0;
    channel->slide.stops_at_off = false;
    channel->slide.ends_at_next_note = true;
    return true;
}

static void cut(KilnSequencerChannel *channel)
{
    KilnVoice *voice = kiln_channel_voice(channel);

    if (channel->cut_kind == KILN_CUT_MACRO_RELEASE) {
        kiln_voice_release_macros(voice);
        return;
    }
    channel->previous_note = channel->note;
    /* Only then does a cut lift the key. */
    if (kiln_channel_interrupt_glide(channel)) {
        channel->key_down = false;
        channel->has_played = true;
        kiln_voice_set_sliding(voice, false, false);
    }
    if (channel->cut_kind == KILN_CUT_RELEASE)
        kiln_voice_release(voice);
    else
        kiln_voice_stop(voice);
}

static void run_arpeggio(KilnSequencerChannel *channel, bool first_of_row)
{
    const uint8_t steps[] = { 0, channel->arpeggio.notes >> 4, channel->arpeggio.notes & 15 };
    const bool pauses = channel->arpeggio.pauses;

    if (channel->arpeggio.returns)
        kiln_voice_legato(kiln_channel_voice(channel), channel->note);
    if (first_of_row && compat_of(channel)->row_resets_arp_pos)
        channel->arpeggio.stage = 0;
    channel->arpeggio.returns = channel->arpeggio.pauses = false;
    if (channel->arpeggio.notes == 0 || pauses || channel->slide.speed > 0)
        return;
    if (channel->arpeggio.wait > 0) {
        channel->arpeggio.wait--;
        return;
    }
    channel->arpeggio.wait = (uint8_t)(channel->sequencer->arpeggio_period - 1);
    kiln_voice_legato(kiln_channel_voice(channel), channel->note + steps[channel->arpeggio.stage]);
    channel->arpeggio.stage = (uint8_t)((channel->arpeggio.stage + 1) % 3);
}

/* Counts a timer down, and says whether it has just run out. */
static bool expires(uint32_t *timer)
{
    return *timer > 0 && --*timer == 0;
}

static bool is_at_rest(const KilnSequencerChannel *channel)
{
    const uint32_t timers =
        channel->retrigger_wait | channel->legato_wait | channel->cut | channel->mute;
    const uint32_t wobbles =
        channel->vibrato.depth | channel->tremolo.depth | channel->panbrello.depth;
    const bool slides = channel->slide.speed > 0 || channel->volume_speed || channel->pan_speed;

    return !timers && !wobbles && !slides && !channel->arpeggio.notes &&
           (channel->arpeggio.stage == 0 || !compat_of(channel)->row_resets_arp_pos);
}

void kiln_channel_tick(KilnSequencerChannel *channel, bool first_of_row)
{
    const bool slides = !first_of_row || !compat_of(channel)->no_slides_on_first_tick;

    if (expires(&channel->retrigger_wait)) {
        channel->retrigger_wait = channel->retrigger_period;
        kiln_voice_start(kiln_channel_voice(channel), KILN_SAME_NOTE);
    }
    if (slides)
        run_volume(channel);
    run_pan(channel);
    if (channel->vibrato.depth > 0) {
        channel->vibrato.phase = (uint8_t)((channel->vibrato.phase + channel->vibrato.rate) % 64);
        send_vibrato(channel, vibrato_height(channel));
    }
    if (expires(&channel->legato_wait)) {
        channel->note += channel->legato_step;
        kiln_voice_legato(kiln_channel_voice(channel), channel->note);
    }
    if (slides)
        run_slide(channel);
    if (expires(&channel->cut))
        cut(channel);
    if (expires(&channel->mute)) {
        channel->volume = 0;
        kiln_channel_send_volume(channel);
    }
    run_arpeggio(channel, first_of_row);
    channel->at_rest = is_at_rest(channel);
}
