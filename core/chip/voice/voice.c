#include "core/chip/voice/voice.h"

#include "core/chip/driver.h"
#include "core/chip/voice/pitch-table.h"

/* Far outside what any chip plays, and safe to compute with. */
enum { NOTE_LIMIT = 1000 };

static const KilnSong *song_of(const KilnVoice *voice)
{
    return voice->device->score->song;
}

static bool has_arpeggio_term(const KilnVoice *voice)
{
    if (kiln_voice_is(voice, KILN_ALWAYS_ARPEGGIO_TERM))
        return true;
    return kiln_pitch_has_arpeggio_term(song_of(voice)) &&
           !kiln_voice_is(voice, KILN_NO_ARPEGGIO_TERM);
}

static bool arpeggio_overwrites(const KilnVoice *voice)
{
    return voice->macros.runs[KILN_MACRO_ARPEGGIO].present && !voice->pitch.raw &&
           !kiln_pitch_has_arpeggio_term(song_of(voice));
}

static int32_t base_of(const KilnVoice *voice, int32_t note)
{
    return kiln_pitch_base(&voice->scale, song_of(voice), CLAMP(note, -NOTE_LIMIT, NOTE_LIMIT));
}

static void go_to(KilnVoice *voice, int32_t note)
{
    voice->heard_note = note;
    voice->pitch.raw = false;
    voice->pitch.base = kiln_voice_is(voice, KILN_INDEXED) ? note : base_of(voice, note);
    voice->events |= KILN_PITCH_CHANGED;
}

static int32_t raw_value(const KilnVoice *voice, int32_t note)
{
    return (note - KILN_RAW_NOTE) & ((1 << voice->traits->raw_bits) - 1);
}

static void go_to_raw(KilnVoice *voice, int32_t note)
{
    voice->pitch.raw = true;
    voice->pitch.base = raw_value(voice, note);
    voice->events |= KILN_PITCH_CHANGED;
}

static void start_macros(KilnVoice *voice, const KilnInstrument *instrument)
{
    kiln_macros_start(&voice->macros, kiln_voice_is(voice, KILN_NO_MACROS) ? NULL : instrument);
    voice->started_with = voice->instrument;
    voice->macros.volume_lingers = song_of(voice)->compat.vol_macro_linger;
    voice->pitch.macro = voice->pitch.arpeggio = 0;
    voice->pitch.fixed = false;
}

void kiln_voice_init(KilnVoice *voice, const KilnVoiceTraits *traits, KilnScale scale)
{
    voice->traits = traits;
    voice->scale = scale;
    voice->volume = voice->level = traits->max_volume;
}

const KilnInstrument *kiln_voice_instrument(const KilnVoice *voice)
{
    return kiln_score_instrument(voice->device->score, voice->instrument);
}

void kiln_voice_select(KilnVoice *voice, int32_t instrument)
{
    if (instrument == voice->instrument)
        return;
    voice->instrument = instrument;
    voice->instrument_changed = true;
    if (voice->device->driver->select)
        voice->device->driver->select(voice);
}

void kiln_voice_start(KilnVoice *voice, int32_t note)
{
    const KilnDriverClass *driver = voice->device->driver;
    const bool moves = note != KILN_SAME_NOTE;

    if (moves && !kiln_note_is_raw(note))
        voice->note = note;
    if (driver->start && !driver->start(voice, moves))
        return;
    if (kiln_note_is_raw(note)) {
        go_to_raw(voice, note);
    } else if (moves) {
        go_to(voice, note + voice->transposition);
        voice->pitch.next_block = 0;
    }
    start_macros(voice, kiln_voice_instrument(voice));
    if (!kiln_voice_is(voice, KILN_ONCE_KEPT_LEVEL) || !song_of(voice)->compat.broken_out_vol)
        voice->level = voice->volume;
    voice->instrument_changed = false;
    voice->active = true;
    voice->events |= KILN_KEYED_ON;
}

static void key_off(KilnVoice *voice)
{
    voice->active = false;
    voice->events |= KILN_KEYED_OFF;
    if (kiln_voice_is(voice, KILN_HAS_RELEASE))
        voice->events &= ~(uint32_t)KILN_KEYED_ON;
    else
        start_macros(voice, NULL);
}

void kiln_voice_stop(KilnVoice *voice)
{
    key_off(voice);
    if (kiln_voice_is(voice, KILN_ONCE_OFF_ENDED_MACROS) && song_of(voice)->compat.broken_fm_off)
        start_macros(voice, NULL);
}

void kiln_voice_release_macros(KilnVoice *voice)
{
    voice->macros.released = true;
}

void kiln_voice_release(KilnVoice *voice)
{
    kiln_voice_release_macros(voice);
    if (kiln_voice_is(voice, KILN_HAS_RELEASE) && !kiln_voice_is(voice, KILN_IGNORES_RELEASE))
        key_off(voice);
}

void kiln_voice_legato(KilnVoice *voice, int32_t note)
{
    int32_t added = 0;

    if (kiln_voice_is(voice, KILN_INDEXED) && !kiln_note_is_raw(note))
        return;
    if (voice->device->driver->legato)
        voice->device->driver->legato(voice);
    if (kiln_note_is_raw(note)) {
        go_to_raw(voice, note);
        return;
    }
    if (kiln_voice_is(voice, KILN_LEGATO_ADDS_ARPEGGIO) && arpeggio_overwrites(voice))
        added = CLAMP(voice->macros.runs[KILN_MACRO_ARPEGGIO].value, -NOTE_LIMIT, NOTE_LIMIT) -
                (kiln_voice_is(voice, KILN_LEGATO_DROPS_OCTAVE) ? 12 : 0);
    go_to(voice, note + voice->transposition + added);
    voice->heard_note = note;
    if (!kiln_voice_is(voice, KILN_LEGATO_KEEPS_NOTE))
        voice->note = note;
}

void kiln_voice_set_offset(KilnVoice *voice, int32_t units)
{
    voice->pitch.offset = units;
    voice->events |= KILN_PITCH_CHANGED;
}

void kiln_voice_set_sliding(KilnVoice *voice, bool sliding, bool gliding)
{
    const KilnCompat *compat = &song_of(voice)->compat;

    /* In old songs a glide strikes a SID's note anew, since the envelope was reset before it. */
    if (gliding && voice->active && voice->device->driver->foresee &&
        (compat->reset_macro_on_porta || compat->pre_note_no_effect)) {
        start_macros(voice, kiln_voice_instrument(voice));
        voice->events |= KILN_KEYED_ON;
    }
    if (!kiln_voice_is(voice, KILN_SLIDES_SPARE_MACROS)) {
        if (gliding && voice->active && compat->reset_macro_on_porta &&
            !kiln_voice_is(voice, KILN_GLIDES_SPARE_MACROS))
            start_macros(voice, kiln_voice_instrument(voice));
        if (sliding && !voice->sliding && arpeggio_overwrites(voice) && !compat->broken_porta_arp)
            voice->pitch.base = base_of(voice, voice->note + voice->transposition);
    }
    voice->sliding = sliding;
}

bool kiln_voice_slide(KilnVoice *voice, int32_t note, int32_t speed)
{
    const int32_t target = CLAMP(note, -NOTE_LIMIT, NOTE_LIMIT) + voice->transposition;
    const bool arrived =
        voice->pitch.raw
            ? kiln_pitch_slide_raw(&voice->pitch, raw_value(voice, note), speed)
            : kiln_pitch_slide(&voice->pitch, &voice->scale, song_of(voice), target, speed);

    voice->sliding &= !arrived;
    if (!voice->pitch.next_block)
        voice->events |= KILN_PITCH_CHANGED;
    return arrived;
}

void kiln_voice_set_volume(KilnVoice *voice, int32_t volume)
{
    if (volume == voice->volume && kiln_voice_is(voice, KILN_IGNORES_SAME_VOLUME))
        return;
    voice->volume = volume;
    if (!voice->macros.runs[KILN_MACRO_VOLUME].running ||
        voice->traits->law == KILN_VOLUME_NO_MACRO)
        voice->level = volume;
    voice->events |= KILN_VOLUME_SET;
}

int32_t kiln_voice_slide_volume(const KilnVoice *voice)
{
    const bool from_level = kiln_voice_is(voice, KILN_SLIDES_FROM_LEVEL) &&
                            !voice->macros.runs[KILN_MACRO_VOLUME].running;

    return from_level ? voice->level : voice->volume;
}

void kiln_voice_set_pan(KilnVoice *voice, uint8_t left, uint8_t right)
{
    voice->pan_left = left;
    voice->pan_right = right;
    voice->events |= KILN_PAN_SET;
}

void kiln_voice_set_sample_offset(KilnVoice *voice, uint32_t frames)
{
    voice->sample_offset = frames;
    voice->sample_offset_waits = true;
    voice->events |= KILN_OFFSET_SET;
}

int32_t kiln_voice_scale_to(const KilnVoice *voice, int32_t a, int32_t b, int32_t max)
{
    const KilnCompat *compat = &song_of(voice)->compat;
    const KilnVolumeLaw law = voice->traits->law;
    const bool swapped = law >= KILN_VOLUME_LINEAR_ONCE_LOG && !compat->new_volume_scaling;
    const bool log = (law == KILN_VOLUME_LOG || law == KILN_VOLUME_LOG_ONCE_LINEAR) != swapped;
    const int32_t scaled =
        log ? a + b - max : (a * b + (compat->ceil_volume_scaling ? max - 1 : 0)) / max;

    return CLAMP(scaled, 0, max);
}

int32_t kiln_voice_scale(const KilnVoice *voice, int32_t a, int32_t b)
{
    return kiln_voice_scale_to(voice, a, b, voice->traits->max_volume);
}

static void step_volume(KilnVoice *voice, int32_t value)
{
    const KilnVoiceTraits *traits = voice->traits;
    const bool wraps = kiln_voice_is(voice, KILN_VOLUME_WRAPS);

    if (traits->law == KILN_VOLUME_NO_MACRO)
        return;
    value = MIN(value > 0 ? value + traits->macro_boost : value, traits->max_volume);
    voice->level =
        kiln_voice_scale(voice, wraps ? voice->volume & traits->max_volume : voice->volume, value);
    voice->events |= KILN_LEVEL_STEPPED;
}

static void step_arpeggio(KilnVoice *voice, int32_t step)
{
    const int32_t semitones = CLAMP(kiln_arpeggio_semitones(step), -NOTE_LIMIT, NOTE_LIMIT);
    const bool fixed = kiln_arpeggio_is_fixed(step);
    const int32_t root =
        fixed ? voice->traits->fixed_arpeggio_shift : voice->note + voice->transposition;

    if (has_arpeggio_term(voice)) {
        voice->pitch.arpeggio = semitones;
        voice->pitch.fixed = fixed;
    } else if (kiln_voice_is(voice, KILN_INDEXED)) {
        go_to(voice, CLAMP(root + semitones, 0, UINT8_MAX));
    } else if (!voice->sliding || kiln_voice_is(voice, KILN_ARPEGGIO_BEATS_SLIDES)) {
        go_to(voice, root + semitones);
    }
    voice->events |= KILN_PITCH_CHANGED;
}

static void step_pitch(KilnVoice *voice, int32_t value)
{
    const int32_t limit = kiln_voice_is(voice, KILN_WIDE_PITCH_MACRO) ? 1 << 20 : 1 << 15;

    if (voice->macros.instrument->macros[KILN_MACRO_PITCH]->mode)
        value = CLAMP(voice->pitch.macro + value, -limit, limit - 1);
    voice->pitch.macro = value;
    voice->events |= KILN_PITCH_CHANGED;
}

void kiln_voice_tick(KilnVoice *voice)
{
    int32_t value = 0;

    if (voice->macros.count == 0)
        return;
    kiln_macros_tick(&voice->macros);
    if (kiln_voice_take(voice, KILN_MACRO_VOLUME, &value))
        step_volume(voice, value);
    if (kiln_voice_take(voice, KILN_MACRO_ARPEGGIO, &value) && !voice->pitch.raw)
        step_arpeggio(voice, value);
    if (kiln_voice_take(voice, KILN_MACRO_PITCH, &value))
        step_pitch(voice, value);
}

int32_t kiln_voice_register(const KilnVoice *voice)
{
    int32_t period = 0;

    if (kiln_pitch_from_table(&voice->pitch, &voice->scale, song_of(voice), voice->traits->raw_bits,
                              &period))
        return period;
    return kiln_pitch_register(&voice->pitch, &voice->scale, song_of(voice), voice->device->detune);
}

const KilnSampleMapEntry *kiln_voice_map_entry(const KilnVoice *voice)
{
    const KilnSampling *sampling = &kiln_voice_instrument(voice)->sampling;
    const int32_t lowest = song_of(voice)->rules < KILN_RULES_NEWEST ? KILN_NOTE_C0 : 0;

    return sampling->use_map
               ? &sampling->map[CLAMP(voice->note + KILN_NOTE_C0, lowest, KILN_NOTES - 1)]
               : NULL;
}

int32_t kiln_voice_choose_sample(KilnVoice *voice)
{
    const KilnSampleMapEntry *entry = kiln_voice_map_entry(voice);
    const int32_t sample = entry ? entry->sample : kiln_voice_instrument(voice)->sampling.sample;

    voice->transposition = entry ? entry->note - KILN_NOTE_C0 - voice->note : 0;
    return kiln_score_sample(voice->device->score, sample) ? sample : -1;
}

double kiln_voice_sample_rate(const KilnVoice *voice, const KilnSample *sample)
{
    return kiln_voice_register(voice) *
           (voice->pitch.raw ? 1 : kiln_pitch_sample_ratio(song_of(voice), sample));
}

uint32_t kiln_voice_take_sample_offset(KilnVoice *voice)
{
    const bool waits = voice->sample_offset_waits;

    voice->sample_offset_waits = false;
    return waits ? voice->sample_offset : 0;
}

bool kiln_voice_take_sides(const KilnVoice *voice, uint8_t *sides)
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_PAN_LEFT, &value)) {
        *sides = value & KILN_BOTH_SIDES;
        return true;
    }
    if (!(voice->events & KILN_PAN_SET))
        return false;
    value = (voice->pan_left ? KILN_SIDE_LEFT : 0) | (voice->pan_right ? KILN_SIDE_RIGHT : 0);
    *sides = value ? (uint8_t)value : KILN_BOTH_SIDES;
    return true;
}
