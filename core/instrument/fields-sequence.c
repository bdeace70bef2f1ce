/* GB and SU: the features with a hardware sequence. A step's conditions are 1 << its command. */
#include "core/instrument/tables.h"

#define ON(command) (1U << (command))

static uint32_t command_condition(uint8_t command)
{
    return command < 16 ? ON(command) : 0;
}

static const KilnChoice directions[] = { { 0, N_("Down") }, { 1, N_("Up") }, { 0 } };

#define SOUND_LENGTH_HINT .hint = N_("When the chip cuts the note; 64 is never")
#define STEP_TIME_HINT .hint = N_("Time between volume steps; 0 holds the volume")

#define F(member) KILN_FIELD(KilnGameBoy, member)
static const KilnField game_boy_fields[] = {
    { "volume", N_("Volume"), F(volume), .max = 15, .initial = 15, BITS(0, 0, 4),
      .heading = N_("Envelope") },
    { "envelope_length", N_("Step time"), F(envelope_length), .max = 7, .initial = 2, BITS(0, 5, 3),
      STEP_TIME_HINT },
    { "envelope_rises", N_("Direction"), F(envelope_rises), BITS(0, 4, 1), .choices = directions },
    { "sound_length", N_("Sound length"), F(sound_length), .max = 64, .initial = 64, BYTES(1, 1),
      SOUND_LENGTH_HINT },
    { "software_envelope", N_("Volume macro replaces the envelope"), F(software_envelope),
      BITS(2, 0, 1) },
    { "always_init", N_("Restart the envelope at every note"), F(always_init), BITS(2, 1, 1) },
    { "double_wave", N_("64-step waves (Game Boy Advance)"), F(double_wave),
      BITS_SINCE(196, 2, 2, 1) },
};
#undef F

static uint32_t game_boy_conditions(const KilnInstrument *instrument, uint32_t record)
{
    return command_condition(instrument->game_boy.steps[record].command);
}

#define F(member) KILN_FIELD(KilnGameBoyStep, member)
static const KilnField game_boy_step_fields[] = {
    { "command", N_("Command"), F(command), .max = KILN_GB_LOOP_UNTIL_RELEASE, BYTES(0, 1),
      CHOICES({ KILN_GB_ENVELOPE, N_("Envelope") }, { KILN_GB_SWEEP, N_("Pitch sweep") },
              { KILN_GB_WAIT, N_("Wait") }, { KILN_GB_WAIT_FOR_RELEASE, N_("Wait for release") },
              { KILN_GB_LOOP, N_("Loop") },
              { KILN_GB_LOOP_UNTIL_RELEASE, N_("Loop until release") }) },
    { "data", N_("Data"), F(data), .max = 0xffff, BYTES(1, 2), NO_CONTROL },
    { "volume", N_("Volume"), F(data), SLICE(4, 4), .max = 15, .initial = 15,
      .when = ON(KILN_GB_ENVELOPE) },
    { "envelope_length", N_("Step time"), F(data), SLICE(0, 3), .max = 7, .initial = 2,
      .when = ON(KILN_GB_ENVELOPE), STEP_TIME_HINT },
    { "envelope_rises", N_("Direction"), F(data), BIT(3), .choices = directions,
      .when = ON(KILN_GB_ENVELOPE) },
    { "sound_length", N_("Length"), F(data), SLICE(8, 8), .max = 64, .initial = 64,
      .when = ON(KILN_GB_ENVELOPE), SOUND_LENGTH_HINT },
    { "sweep_shift", N_("Shift"), F(data), SLICE(0, 3), .max = 7, .when = ON(KILN_GB_SWEEP) },
    { "sweep_time", N_("Step time"), F(data), SLICE(4, 3), .max = 7, .when = ON(KILN_GB_SWEEP) },
    { "sweep_falls", N_("Direction"), F(data), BIT(3), .when = ON(KILN_GB_SWEEP),
      CHOICES({ 1, N_("Down") }, { 0, N_("Up") }) },
    { "ticks", N_("Ticks"), F(data), SLICE(0, 16), .max = 255, .bias = 1,
      .when = ON(KILN_GB_WAIT) },
    { "target", N_("To step"), F(data), SLICE(0, 16), .max = KILN_MAX_SEQUENCE_STEPS - 1,
      .when = ON(KILN_GB_LOOP) | ON(KILN_GB_LOOP_UNTIL_RELEASE) },
};
#undef F

static const KilnPart game_boy_parts[] = {
    { SINGLE(game_boy_fields, game_boy) },
    { SERIES("steps", KILN_PART_STEPS, game_boy_step_fields, game_boy.steps),
      .count_offset = offsetof(KilnInstrument, game_boy.step_count),
      .conditions = game_boy_conditions },
};
const KilnFeature kiln_feature_game_boy = { "GB", N_("Game Boy"),
                                            .parts = KILN_TABLE(game_boy_parts) };

static const KilnField sound_unit_fields[] = {
    { "switch_roles", N_("Notes set the phase reset timer"),
      KILN_FIELD(KilnSoundUnit, switch_roles), BYTES(0, 1),
      .hint = N_("Swaps what the note and the timer control, for hard sync sounds") },
};

static uint32_t sound_unit_conditions(const KilnInstrument *instrument, uint32_t record)
{
    return command_condition(instrument->sound_unit.steps[record].command);
}

enum {
    VOLUME_SWEEP = ON(KILN_SU_VOLUME_SWEEP),
    OTHER_SWEEP = ON(KILN_SU_PITCH_SWEEP) | ON(KILN_SU_CUTOFF_SWEEP),
};

#define F(member) KILN_FIELD(KilnSoundUnitStep, member)
static const KilnField sound_unit_step_fields[] = {
    { "command", N_("Command"), F(command), .max = KILN_SU_LOOP_UNTIL_RELEASE, BYTES(0, 1),
      CHOICES({ KILN_SU_VOLUME_SWEEP, N_("Volume sweep") },
              { KILN_SU_PITCH_SWEEP, N_("Pitch sweep") },
              { KILN_SU_CUTOFF_SWEEP, N_("Cutoff sweep") }, { KILN_SU_WAIT, N_("Wait") },
              { KILN_SU_WAIT_FOR_RELEASE, N_("Wait for release") }, { KILN_SU_LOOP, N_("Loop") },
              { KILN_SU_LOOP_UNTIL_RELEASE, N_("Loop until release") }) },
    { "period", N_("Period"), F(period), .max = 65535, BYTES(3, 2),
      .when = VOLUME_SWEEP | OTHER_SWEEP },
    { "bound", N_("Limit"), F(bound), .max = 255, BYTES(1, 1), .when = VOLUME_SWEEP | OTHER_SWEEP },
    { "value", N_("Value"), F(value), .max = 255, BYTES(2, 1), NO_CONTROL },
    { "volume_amount", N_("Amount"), F(value), SLICE(0, 5), .max = 31, .when = VOLUME_SWEEP },
    { "volume_rises", N_("Direction"), F(value), BIT(5), .choices = directions,
      .when = VOLUME_SWEEP },
    { "volume_repeats", N_("Repeat"), F(value), BIT(6), .when = VOLUME_SWEEP },
    { "volume_turns", N_("Turn round"), F(value), BIT(7), .when = VOLUME_SWEEP },
    { "amount", N_("Amount"), F(value), SLICE(0, 7), .max = 127, .when = OTHER_SWEEP },
    { "rises", N_("Direction"), F(value), BIT(7), .choices = directions, .when = OTHER_SWEEP },
    { "ticks", N_("Ticks"), F(value), SLICE(0, 8), .max = 255, .bias = 1,
      .when = ON(KILN_SU_WAIT) },
    { "target", N_("To step"), F(value), SLICE(0, 8), .max = KILN_MAX_SEQUENCE_STEPS - 1,
      .when = ON(KILN_SU_LOOP) | ON(KILN_SU_LOOP_UNTIL_RELEASE) },
};
#undef F

static const KilnPart sound_unit_parts[] = {
    { SINGLE(sound_unit_fields, sound_unit) },
    { SERIES("steps", KILN_PART_STEPS, sound_unit_step_fields, sound_unit.steps),
      .count_offset = offsetof(KilnInstrument, sound_unit.step_count), .since = 185,
      .conditions = sound_unit_conditions },
};
const KilnFeature kiln_feature_sound_unit = { "SU", N_("Sound Unit"),
                                              .parts = KILN_TABLE(sound_unit_parts) };
