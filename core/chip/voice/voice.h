/*
 * A voice is what every channel of every chip has in common: a note, a pitch, a volume, a pan and
 * macros. A sequencer or the keyboard tells it what to do. After each tick the chip's driver looks
 * at what has changed and writes registers.
 */
#pragma once

#include "core/chip/voice/pitch.h"
#include "core/instrument/macro-run.h"

typedef struct KilnDevice KilnDevice;

/* How the channel's volume and the volume macro combine. */
typedef enum {
    KILN_VOLUME_NO_MACRO,
    KILN_VOLUME_LINEAR,
    KILN_VOLUME_LOG,
    /* These two trade places in songs from before the flag `new_volume_scaling`. */
    KILN_VOLUME_LINEAR_ONCE_LOG,
    KILN_VOLUME_LOG_ONCE_LINEAR,
} KilnVolumeLaw;

/* The ways in which Furnace's channels differ. Songs depend on each of them. */
typedef enum {
    /* Keys and macros. */
    KILN_HAS_RELEASE = 1 << 0, /* release keys off too, and macros run on after a key-off */
    KILN_NO_MACROS = 1 << 1,   /* it runs none */
    KILN_KEY_UP_ENDS_ARPEGGIO = 1 << 2, /* a note that finds the key up cancels 00xy */
    KILN_KEY_UP_ENDS_GLIDE = 1 << 3,
    KILN_IGNORES_RELEASE = 1 << 4,
    /* Pitch. */
    KILN_INDEXED = 1 << 5,              /* the base is the note itself, and legato does nothing */
    KILN_NO_ARPEGGIO_TERM = 1 << 6,     /* the arpeggio macro always overwrites the base */
    KILN_LEGATO_ADDS_ARPEGGIO = 1 << 7, /* where that macro overwrites the base */
    KILN_LEGATO_KEEPS_NOTE = 1 << 8,    /* so that macro goes on from the note that was started */
    KILN_SLIDES_SPARE_MACROS = 1 << 9,  /* a slide neither restarts macros nor undoes arpeggio */
    KILN_ARPEGGIO_BEATS_SLIDES = 1 << 10,
    KILN_WIDE_PITCH_MACRO = 1 << 11, /* it adds up in 21 bits, not 16 */
    /* Volume. */
    KILN_IGNORES_SAME_VOLUME = 1 << 12,
    KILN_ONCE_SKIPPED_SAME_VOLUME = 1 << 13, /* under `old_always_set_volume` */
    KILN_ONCE_KEPT_LEVEL = 1 << 14,          /* from note to note, under `broken_out_vol` */
    KILN_SLIDES_FROM_LEVEL = 1 << 15,        /* once the volume macro is over */
    KILN_VOLUME_WRAPS = 1 << 16,             /* one past the maximum is 0 to the macro too */
    /* The arpeggio macro never overwrites the base. */
    KILN_ALWAYS_ARPEGGIO_TERM = 1 << 17,
    /* With KILN_HAS_RELEASE: a note off ends the macros all the same, under `broken_fm_off`. */
    KILN_ONCE_OFF_ENDED_MACROS = 1 << 18,
    /* With KILN_LEGATO_ADDS_ARPEGGIO: it then also drops an octave, until that macro steps. */
    KILN_LEGATO_DROPS_OCTAVE = 1 << 28,
    /* The OPM's. */
    KILN_GLIDES_SPARE_MACROS = 1 << 29,     /* whatever `reset_macro_on_porta` says */
    KILN_ONCE_DOUBLED_FINE_PITCH = 1 << 30, /* before format 236 */
} KilnVoiceQuirk;

typedef struct {
    uint32_t quirks; /* KilnVoiceQuirk */
    KilnVolumeLaw law;
    uint8_t max_volume;
    uint8_t macro_boost;         /* added to volume macro values above 0 */
    uint8_t raw_bits;            /* the width of its pitch register */
    int8_t lowest_slide;         /* where 02xx stops under `limit_slides` */
    int8_t fixed_arpeggio_shift; /* semitones, where that macro overwrites the base */
} KilnVoiceTraits;

/* What has happened since the driver's last tick. */
typedef enum {
    KILN_KEYED_ON = 1 << 0,
    KILN_KEYED_OFF = 1 << 1,
    KILN_PITCH_CHANGED = 1 << 2,
    KILN_VOLUME_SET = 1 << 3, /* by the song, not by the macro */
    KILN_LEVEL_STEPPED = 1 << 4,
    KILN_PAN_SET = 1 << 5,
    KILN_OFFSET_SET = 1 << 6,
} KilnVoiceEvent;

/* Besides notes, a voice takes these: its present pitch, and a register value plus KILN_RAW_NOTE.
 */
enum { KILN_SAME_NOTE = INT32_MIN, KILN_RAW_NOTE = 1 << 30, KILN_RAW_MAX = 0xFFFFFF };

static inline bool kiln_note_is_raw(int32_t note)
{
    return note >= KILN_RAW_NOTE / 2;
}

typedef struct {
    KilnDevice *device;
    uint32_t index;
    const KilnVoiceTraits *traits;
    KilnScale scale;

    uint32_t events; /* KilnVoiceEvent */
    bool active;     /* between a key-on and a key-off */
    bool sliding;
    bool instrument_changed; /* until the driver has loaded it */
    int32_t instrument;      /* the one selected, or -1 */
    int32_t started_with;    /* the one whose macros run */

    int32_t note;          /* as written */
    int32_t transposition; /* by a sample map */
    int32_t heard_note;    /* with the arpeggio macro, where that overwrites the base */
    KilnPitch pitch;

    int32_t volume; /* the channel's */
    int32_t level;  /* with the macro */
    uint8_t pan_left, pan_right;
    uint32_t sample_offset;
    bool sample_offset_waits; /* for the next note */

    KilnMacros macros;
} KilnVoice;

static inline bool kiln_voice_is(const KilnVoice *voice, KilnVoiceQuirk quirk)
{
    return voice->traits->quirks & quirk;
}

/* For sequencers. A `note` counts from C-0; KILN_SAME_NOTE restarts at the present pitch. */
void kiln_voice_select(KilnVoice *voice, int32_t instrument);
void kiln_voice_start(KilnVoice *voice, int32_t note);
void kiln_voice_stop(KilnVoice *voice);
void kiln_voice_release(KilnVoice *voice);
void kiln_voice_release_macros(KilnVoice *voice);
void kiln_voice_legato(KilnVoice *voice, int32_t note);
void kiln_voice_set_offset(KilnVoice *voice, int32_t units);
/* A slide begins or ends. `gliding` tells one that goes to a written note. */
void kiln_voice_set_sliding(KilnVoice *voice, bool sliding, bool gliding);
/* One step of it. True on arriving. */
bool kiln_voice_slide(KilnVoice *voice, int32_t note, int32_t speed);
void kiln_voice_set_volume(KilnVoice *voice, int32_t volume);
/* Where a volume slide starts from. */
int32_t kiln_voice_slide_volume(const KilnVoice *voice);
void kiln_voice_set_pan(KilnVoice *voice, uint8_t left, uint8_t right);
void kiln_voice_set_sample_offset(KilnVoice *voice, uint32_t frames);

/* For the device. */
void kiln_voice_tick(KilnVoice *voice);

/* For drivers. */
void kiln_voice_init(KilnVoice *voice, const KilnVoiceTraits *traits, KilnScale scale);
const KilnInstrument *kiln_voice_instrument(const KilnVoice *voice);
int32_t kiln_voice_register(const KilnVoice *voice);
/* Two levels of the voice's range, combined by its law. */
int32_t kiln_voice_scale(const KilnVoice *voice, int32_t a, int32_t b);
/* The same for levels that go up to `max`. */
int32_t kiln_voice_scale_to(const KilnVoice *voice, int32_t a, int32_t b, int32_t max);
/* The sample that its instrument has for its note, or -1. Sets the transposition that goes with it.
 */
int32_t kiln_voice_choose_sample(KilnVoice *voice);
/* The entry for its note in its instrument's sample map, or NULL if that uses none. */
const KilnSampleMapEntry *kiln_voice_map_entry(const KilnVoice *voice);
/* Its register value, scaled by the sample's own rate unless the note is raw. */
double kiln_voice_sample_rate(const KilnVoice *voice, const KilnSample *sample);
/* The frame at which a new note's sample starts. */
uint32_t kiln_voice_take_sample_offset(KilnVoice *voice);

enum { KILN_SIDE_RIGHT = 1, KILN_SIDE_LEFT = 2, KILN_BOTH_SIDES = 3 };

/* For chips that can only switch each side: updates *sides from the pan or its two-bit macro. */
bool kiln_voice_take_sides(const KilnVoice *voice, uint8_t *sides);

/* Four channels' sides as one register: the left ones in its high nibble. */
static inline int32_t kiln_sides_to_nibbles(const uint8_t sides[4])
{
    int32_t bits = 0;

    for (int32_t i = 0; i < 4; i++)
        bits |= ((sides[i] & KILN_SIDE_LEFT) << 3 | (sides[i] & KILN_SIDE_RIGHT)) << i;
    return bits;
}

static inline bool kiln_voice_take(const KilnVoice *voice, uint32_t slot, int32_t *value)
{
    return kiln_macros_take(&voice->macros, slot, value);
}

static inline bool kiln_voice_resets_phase(const KilnVoice *voice)
{
    int32_t value = 0;

    return kiln_voice_take(voice, KILN_MACRO_PHASE_RESET, &value) && value == 1;
}
