#include "core/chip/game-boy/driver.h"
#include "core/chip/game-boy/emulator.h"
#include "core/chip/vgm.h"

static const KilnChoice model_names[] = {
    { 0, "Game Boy" },
    { 1, "Game Boy Color (rev. C)" },
    { 2, "Game Boy Color (rev. E)" },
    { 3, "Game Boy Advance" },
    { 0 },
};

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(KilnGbOptions),
    { "chipType", N_("Model"), KILN_FIELD(KilnGbOptions, model), .max = 3, .choices = model_names },
    { "noAntiClick", N_("A changed wave starts from its beginning"),
      KILN_FIELD(KilnGbOptions, no_anti_click), .max = 1 },
    { "invertWave", N_("Store waves upside down"), KILN_FIELD(KilnGbOptions, invert_wave), .max = 1,
      .initial = 1 },
    { "enoughAlready", N_("Reload the sound length at each pitch change"),
      KILN_FIELD(KilnGbOptions, rewrite_length), .max = 1 },
};

/* The first pulse has them all, the second pulse and the noise only the first two. */
static const KilnEffect pulse_effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Short noise"), N_("on")),
    KILN_DUTY_EFFECT,
    KILN_CHIP_EFFECT(KILN_GB_SET_SWEEP, N_("Sweep"), N_("time"), N_("shift")),
    KILN_CHIP_EFFECT(KILN_GB_SET_SWEEP_DIRECTION, N_("Sweep direction"), N_("down")),
};

static const KilnChannelGroup channels[] = {
    { N_("Pulse"), KILN_CHANNEL_PULSE, 1, 1, KILN_TYPE_GAME_BOY, 15,
      .effects = KILN_TABLE(pulse_effects) },
    { N_("Pulse"), KILN_CHANNEL_PULSE, 1, 2, KILN_TYPE_GAME_BOY, 15,
      .effects = { pulse_effects, 2 } },
    { N_("Wave"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_GAME_BOY, 15,
      .effects = KILN_TABLE(kiln_wave_effects) },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_GAME_BOY, 15,
      .effects = { pulse_effects, 2 } },
};

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    kiln_vgm_register(port, (uint16_t)(address - KILN_GB_FIRST), value);
}

static const KilnVgmChip vgm = { KILN_VGM_GAME_BOY, .write = write_vgm };

const KilnChipInfo kiln_chip_game_boy = {
    0x04,
    "Game Boy",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    .driver = &kiln_gb_class.driver,
    .not_emulated =
        "The master volume, access to wave memory while it plays, and single-cycle quirks.",
    .vgm = &vgm,
};
