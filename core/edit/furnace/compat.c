#include "core/edit/furnace/compat.h"

#include "core/base/i18n.h"

enum { SINCE_ONE_LINEARITY = 237, SINCE_FLAG_LINES = 240 };
enum { WITH_ONE_LINEARITY = 1 << 0, BEFORE_FLAG_LINES = 1 << 1 };

#define FLAG(key, member, label) key, label, KILN_FIELD(KilnCompat, member), .max = 1
#define CHOICE(key, member, label, list)                                                           \
    key, label, KILN_FIELD(KilnCompat, member), .max = 2, .choices = (list)

static const KilnChoice pitch_modes[] = {
    { KILN_PITCH_LINEAR, N_("Linear") },
    { KILN_PITCH_PARTIAL, N_("Partly linear") },
    { KILN_PITCH_REGISTER, N_("Register steps") },
    { 0 },
};
static const KilnChoice fewer_pitch_modes[] = {
    { KILN_PITCH_LINEAR, N_("Linear") },
    { KILN_PITCH_REGISTER, N_("Register steps") },
    { 0 },
};
static const KilnVariant pitch_variants[] = {
    { WITH_ONE_LINEARITY, .max = KILN_PITCH_LINEAR, .choices = fewer_pitch_modes },
    { 0 },
};
static const KilnChoice loops[] = {
    { 2, N_("Carry everything over") },
    { 1, N_("Reset the effects") },
    { 0, N_("Reset the chips too") },
    { 0 },
};
static const KilnChoice delays[] = {
    { 2, N_("Any length") },
    { 1, N_("Up to the speed") },
    { 0, N_("Under one row") },
    { 0 },
};
static const KilnChoice jumps[] = {
    { 0, N_("They combine") },
    { 1, N_("The first wins") },
    { 2, N_("0Dxx wins") },
    { 0 },
};

/* clang-format off */
static const KilnField fields[] = {
    { CHOICE("linearPitch", linear_pitch, N_("Pitch"), pitch_modes), .heading = N_("Playback"),
      .variants = pitch_variants },
    { "pitchSlideSpeed", N_("Linear slide step"), KILN_FIELD(KilnCompat, pitch_slide_speed),
      .min = 1, .max = 64, .hint = N_("In 128ths of a semitone") },
    { CHOICE("loopModality", loop_modality, N_("At the loop"), loops) },
    { CHOICE("delayBehavior", delay_behavior, N_("Delays and cuts"), delays) },
    { CHOICE("jumpTreatment", jump_treatment, N_("Two jumps on a row"), jumps) },
    { FLAG("ignoreJumpAtEnd", ignore_jump_at_end, N_("0Dxx does nothing in the last order")) },
    { FLAG("brokenSpeedSel", broken_speed_sel, N_("Odd and even rows choose between two speeds")) },
    { FLAG("oneTickCut", one_tick_cut, N_("A tick of silence comes before each note")) },
    { FLAG("continuousVibrato", continuous_vibrato, N_("Vibrato keeps its phase across notes")) },

    { FLAG("limitSlides", limit_slides, N_("Slides end at a fixed highest and lowest note")),
      .heading = N_("Slides") },
    { FLAG("resetMacroOnPorta", reset_macro_on_porta, N_("A glide restarts the macros")) },
    { FLAG("newInsTriggersInPorta", new_ins_triggers_in_porta,
           N_("Another instrument restarts a gliding note")) },
    { FLAG("stopPortaOnNoteOff", stop_porta_on_note_off, N_("A note off ends a glide")) },
    { FLAG("ignoreDuplicateSlides", ignore_duplicate_slides,
           N_("Only the first of two like slides on a row counts")) },
    { FLAG("buggyPortaAfterSlide", buggy_porta_after_slide,
           N_("No glide back to the same note after a slide")) },
    { FLAG("brokenPortaLegato", broken_porta_legato, N_("Legato overrides a glide")) },
    { FLAG("preNoteNoEffect", pre_note_no_effect, N_("A SID prepares for gliding notes too")) },
    { FLAG("brokenShortcutSlides", broken_shortcut_slides,
           N_("The arpeggio macro disturbs E1xy and E2xy")) },
    { FLAG("e1e2AlsoTakePriority", e1e2_also_take_priority,
           N_("E1xy and E2xy outrank other slides")) },
    { FLAG("e1e2StopOnSameNote", e1e2_stop_on_same_note,
           N_("Repeating the note ends E1xy and E2xy")) },

    { FLAG("compatibleArpeggio", compatible_arpeggio, N_("00xy waits a tick after a note")),
      .heading = N_("Arpeggio and Macros") },
    { FLAG("arp0Reset", arp0_reset, N_("0000 returns to the written note")) },
    { FLAG("resetArpPhaseOnNewNote", reset_arp_phase_on_new_note, N_("Each note restarts 00xy")) },
    { FLAG("arpNonPorta", arp_non_porta, N_("The arpeggio macro disturbs 01xx and 02xx")) },
    { FLAG("brokenPortaArp", broken_porta_arp, N_("A slide starts from the arpeggio’s note")) },
    { FLAG("oldArpStrategy", old_arp_strategy, N_("The arpeggio macro overwrites the pitch")) },
    { FLAG("pitchMacroIsLinear", pitch_macro_is_linear,
           N_("The pitch macro is linear if pitch is partly so")), .unless = WITH_ONE_LINEARITY },

    { FLAG("newVolumeScaling", new_volume_scaling, N_("Volumes combine by each chip’s own law")),
      .heading = N_("Volume") },
    { FLAG("ceilVolumeScaling", ceil_volume_scaling, N_("Combined volumes are rounded up")) },
    { FLAG("volMacroLinger", vol_macro_linger, N_("The volume macro’s last step stays in force")) },
    { FLAG("legacyVolumeSlides", legacy_volume_slides,
           N_("A slide to silence leaves the next note at full volume")) },
    { FLAG("noVolSlideReset", no_vol_slide_reset, N_("A volume slide stays on at its limit")),
      .unless = BEFORE_FLAG_LINES },
    { FLAG("brokenOutVol", broken_out_vol, N_("A note inherits the last macro’s volume")) },
    { FLAG("brokenOutVol2", broken_out_vol2, N_("A note does not send its volume again")) },
    { FLAG("oldAlwaysSetVolume", old_always_set_volume, N_("An unchanged volume is skipped")) },

    { FLAG("algMacroBehavior", alg_macro_behavior, N_("The algorithm macro leaves levels alone")),
      .heading = N_("FM Chips") },
    { FLAG("sharedExtStat", shared_ext_stat, N_("Operator channels share one instrument")) },
    { FLAG("fbPortaPause", fb_porta_pause, N_("Slides pause at each octave")) },
    { FLAG("oldOctaveBoundary", old_octave_boundary, N_("Octaves change at fixed F-numbers")) },
    { FLAG("brokenFMOff", broken_fm_off, N_("A note off ends the macros")) },
    { FLAG("brokenDACMode", broken_dac_mode, N_("YM2612: the DAC goes off after each sample")) },
    { FLAG("ignoreDACModeOutsideIntendedChannel", ignore_dac_mode_outside_intended_channel,
           N_("YM2612: 17xx works only on the sample channel")) },
    { FLAG("noOPN2Vol", no_opn2_vol, N_("YM2612: samples ignore the volume")) },

    { FLAG("properNoiseLayout", proper_noise_layout, N_("Notes run through all noise pitches")),
      .heading = N_("Other Chips") },
    { FLAG("waveDutyIsVol", wave_duty_is_vol, N_("Game Boy: duty sets the wave’s volume")) },
    { FLAG("gbInsAffectsEnvelope", gb_ins_affects_envelope,
           N_("Game Boy: choosing an instrument loads its envelope")) },
    { FLAG("snDutyReset", sn_duty_reset, N_("SN76489: every duty step restarts the noise")) },
    { FLAG("snNoLowPeriods", sn_no_low_periods, N_("SN76489: the highest notes are cut off")) },
    { FLAG("oldDPCM", old_dpcm, N_("NES: DPCM plays only sample instruments")) },
    { FLAG("newSegaPCM", new_sega_pcm, N_("SegaPCM: volume and pan macros work")) },
    { FLAG("disableSampleMacro", disable_sample_macro,
           N_("Instruments cannot put a channel into sample mode")) },
    { FLAG("oldSampleOffset", old_sample_offset, N_("9xxx counts 256 frames at a time")) },
    { FLAG("oldCenterRate", old_center_rate, N_("Samples are tuned to 8363 Hz, not 8372 Hz")),
      .unless = BEFORE_FLAG_LINES },

    { FLAG("noteOffResetsSlides", note_off_resets_slides, N_("A note off ends a slide")),
      .heading = N_("Rarely Needed") },
    { FLAG("targetResetsSlides", target_resets_slides, N_("A slide ends at its target")) },
    { FLAG("noSlidesOnFirstTick", no_slides_on_first_tick, N_("Slides rest on a row’s first tick")) },
    { FLAG("rowResetsArpPos", row_resets_arp_pos, N_("Each row restarts 00xy")) },
};
/* clang-format on */

KilnFields kiln_compat_fields(void)
{
    return (KilnFields)KILN_TABLE(fields);
}

bool kiln_compat_field_for(const KilnSong *song, const KilnField *field, KilnField *resolved)
{
    const uint32_t conditions = (song->rules >= SINCE_ONE_LINEARITY ? WITH_ONE_LINEARITY : 0U) |
                                (song->rules < SINCE_FLAG_LINES ? BEFORE_FLAG_LINES : 0U);

    *resolved = kiln_field_resolve(field, conditions);
    return kiln_field_applies(field, conditions);
}

int32_t kiln_compat_get(const KilnSong *song, const KilnField *field)
{
    const int32_t value = kiln_field_get(field, &song->compat);

    return field->max == 1 ? value != 0 : value;
}

const KilnSong *kiln_edit_compat(const KilnSong *song, const KilnField *field, int32_t value)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_field_set(field, &draft->compat, kiln_field_clamp(field, value));
    return draft;
}

const KilnSong *kiln_edit_reset_compat(const KilnSong *song)
{
    KilnSong *draft = kiln_song_draft(song);

    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++)
        *kiln_compat_member(&draft->compat, &kiln_compat_flags[i]) = kiln_compat_flags[i].initial;
    draft->compat.auto_system = song->compat.auto_system;
    return draft;
}
