#include "core/catalog/funktracker.h"

#include "core/base/i18n.h"

enum { SAMPLE_INSTRUMENT = 4, ANY_AMOUNT = 15 };

#define COMMAND(id, kind, ...) [KILN_FNK_##id] = { KILN_FNK_##id, kind, .name = __VA_ARGS__ }

const KilnEffect kiln_fnk_commands[KILN_FNK_NO_COMMAND] = {
    COMMAND(SLIDE_UP, KILN_EFFECT_PITCH, N_("Pitch slide up"), N_("speed")),
    COMMAND(SLIDE_DOWN, KILN_EFFECT_PITCH, N_("Pitch slide down"), N_("speed")),
    COMMAND(GLIDE, KILN_EFFECT_PITCH, N_("Portamento"), N_("speed")),
    COMMAND(VIBRATO, KILN_EFFECT_PITCH, N_("Vibrato"), N_("slowness"), N_("depth")),
    COMMAND(VIBRATO_SLOWING, KILN_EFFECT_PITCH, N_("Vibrato that slows down"), N_("wait"),
            N_("depth")),
    COMMAND(VIBRATO_QUICKENING, KILN_EFFECT_PITCH, N_("Vibrato that speeds up"), N_("wait"),
            N_("depth")),
    COMMAND(VOLUME_UP, KILN_EFFECT_VOLUME, N_("Volume slide up"), N_("wait"), N_("step")),
    COMMAND(VOLUME_DOWN, KILN_EFFECT_VOLUME, N_("Volume slide down"), N_("wait"), N_("step")),
    COMMAND(VOLUME_GLIDE, KILN_EFFECT_VOLUME, N_("Glide to the sample’s volume"), N_("wait"),
            N_("step")),
    COMMAND(REVERB, KILN_EFFECT_VOLUME, N_("Fading volume pulses"), N_("wait"), N_("step")),
    COMMAND(TREMOLO, KILN_EFFECT_VOLUME, N_("Tremolo"), N_("slowness"), N_("depth")),
    COMMAND(ARPEGGIO, KILN_EFFECT_PITCH, N_("Arpeggio"), N_("second note"), N_("third note")),
    COMMAND(OFFSET, KILN_EFFECT_MISC, N_("Sample offset"), N_("offset")),
    COMMAND(VOLUME, KILN_EFFECT_VOLUME, N_("Volume"), N_("level")),
    COMMAND(EXTENDED, KILN_EFFECT_MISC, N_("Extended command"),
            .by_value = &kiln_fnk_extended_commands),
};

#define PLAIN(value, kind, text)                                                                   \
    {                                                                                              \
        value, kind, .name = (text)                                                                \
    }
#define WITH_AMOUNT(id, kind, text, amount)                                                        \
    {                                                                                              \
        KILN_FNK_O_##id, kind, .name = (text), (amount), .extra_codes = ANY_AMOUNT                 \
    }

static const KilnEffect extended[] = {
    PLAIN(0x00, KILN_EFFECT_PITCH, N_("Sine vibrato")),
    PLAIN(0x01, KILN_EFFECT_PITCH, N_("Triangle vibrato")),
    PLAIN(0x02, KILN_EFFECT_PITCH, N_("Square vibrato")),
    PLAIN(0x03, KILN_EFFECT_PITCH, N_("Sawtooth vibrato")),
    PLAIN(0x04, KILN_EFFECT_PITCH, N_("Random vibrato")),
    PLAIN(0x05, KILN_EFFECT_VOLUME, N_("Sine tremolo")),
    PLAIN(0x06, KILN_EFFECT_VOLUME, N_("Triangle tremolo")),
    PLAIN(0x07, KILN_EFFECT_VOLUME, N_("Square tremolo")),
    PLAIN(0x08, KILN_EFFECT_VOLUME, N_("Sawtooth tremolo")),
    PLAIN(0x09, KILN_EFFECT_VOLUME, N_("Random tremolo")),
    PLAIN(KILN_FNK_O_HALT_NOTE, KILN_EFFECT_PITCH, N_("Halt the pitch command")),
    PLAIN(KILN_FNK_O_HALT_VOLUME, KILN_EFFECT_VOLUME, N_("Halt the volume command")),
    PLAIN(KILN_FNK_O_HALT_BOTH, KILN_EFFECT_MISC, N_("Halt both commands")),
    PLAIN(KILN_FNK_O_NOTHING, KILN_EFFECT_MISC, N_("Does nothing")),
    PLAIN(KILN_FNK_O_PAN_RIGHT, KILN_EFFECT_PANNING, N_("Slide to the right")),
    PLAIN(KILN_FNK_O_PAN_LEFT, KILN_EFFECT_PANNING, N_("Slide to the left")),
    WITH_AMOUNT(CUT, KILN_EFFECT_TIME, N_("Volume cut"), N_("wait")),
    WITH_AMOUNT(DELAY, KILN_EFFECT_TIME, N_("Note delay"), N_("wait")),
    WITH_AMOUNT(ARPEGGIO_SPEED, KILN_EFFECT_PITCH, N_("Arpeggio speed"), N_("wait")),
    WITH_AMOUNT(STEP_UP, KILN_EFFECT_PITCH, N_("Single pitch step up"), N_("amount")),
    WITH_AMOUNT(STEP_DOWN, KILN_EFFECT_PITCH, N_("Single pitch step down"), N_("amount")),
    WITH_AMOUNT(LOUDER, KILN_EFFECT_VOLUME, N_("Single volume step up"), N_("step")),
    WITH_AMOUNT(SOFTER, KILN_EFFECT_VOLUME, N_("Single volume step down"), N_("step")),
    WITH_AMOUNT(CREST, KILN_EFFECT_VOLUME, N_("Swell and return"), N_("step")),
    WITH_AMOUNT(ECHO_FEEDBACK, KILN_EFFECT_CHIP, N_("Echo feedback"), N_("amount")),
    WITH_AMOUNT(MASTER, KILN_EFFECT_SONG, N_("Master volume (0 to 7 down, 8 to F up)"), N_("step")),
    WITH_AMOUNT(ECHO_DELAY, KILN_EFFECT_CHIP, N_("Echo delay (0 is longest)"), N_("time")),
    WITH_AMOUNT(ECHO_LEVEL, KILN_EFFECT_CHIP, N_("Echo level"), N_("level")),
    WITH_AMOUNT(RETRIGGER, KILN_EFFECT_TIME, N_("Retrigger"), N_("wait")),
    WITH_AMOUNT(BALANCE, KILN_EFFECT_PANNING, N_("Balance (0 is right, F left)"), N_("position")),
    WITH_AMOUNT(TEMPO, KILN_EFFECT_SPEED, N_("Tempo (a row lasts one tick more)"), N_("ticks")),
};

const KilnEffects kiln_fnk_extended_commands = KILN_TABLE(extended);

static const KilnChannelGroup channels[] = {
    { N_("Ch"), KILN_CHANNEL_SAMPLE, .count = 8, .first_number = 1,
      .instrument_type = SAMPLE_INSTRUMENT, .max_volume = UINT8_MAX },
};

const KilnChipInfo kiln_fnk_mixer = {
    .id = KILN_MIXER_ID,
    .name = "Funktracker mixer",
    .channels = KILN_TABLE(channels),
};
