/* Furnace's compatibility flags: the behaviours that differ between its releases. */
#pragma once

#include <stdint.h>

typedef enum { KILN_PITCH_REGISTER, KILN_PITCH_PARTIAL, KILN_PITCH_LINEAR } KilnPitchMode;

/* Members are Furnace's keys in snake case. Files hold any byte, and non-zero is on. */
typedef struct {
    uint8_t limit_slides;
    uint8_t linear_pitch;  /* KilnPitchMode */
    uint8_t loop_modality; /* 2 carries all state over the loop; 0 and 1 reset it */
    uint8_t proper_noise_layout;
    uint8_t wave_duty_is_vol;
    uint8_t reset_macro_on_porta;
    uint8_t legacy_volume_slides;
    uint8_t compatible_arpeggio;
    uint8_t note_off_resets_slides;
    uint8_t target_resets_slides;
    uint8_t arp_non_porta;
    uint8_t alg_macro_behavior;
    uint8_t broken_shortcut_slides;
    uint8_t ignore_duplicate_slides;
    uint8_t stop_porta_on_note_off;
    uint8_t continuous_vibrato;
    uint8_t broken_dac_mode;
    uint8_t one_tick_cut;
    uint8_t new_ins_triggers_in_porta;
    uint8_t arp0_reset;
    uint8_t broken_speed_sel;
    uint8_t no_slides_on_first_tick;
    uint8_t row_resets_arp_pos;
    uint8_t ignore_jump_at_end;
    uint8_t buggy_porta_after_slide;
    uint8_t gb_ins_affects_envelope;
    uint8_t shared_ext_stat;
    uint8_t ignore_dac_mode_outside_intended_channel;
    uint8_t e1e2_also_take_priority;
    uint8_t new_sega_pcm;
    uint8_t fb_porta_pause;
    uint8_t sn_duty_reset;
    uint8_t pitch_macro_is_linear;
    uint8_t pitch_slide_speed; /* units per step of a slide, with linear pitch */
    uint8_t old_octave_boundary;
    uint8_t no_opn2_vol;
    uint8_t new_volume_scaling;
    uint8_t vol_macro_linger;
    uint8_t broken_out_vol;
    uint8_t e1e2_stop_on_same_note;
    uint8_t broken_porta_arp;
    uint8_t sn_no_low_periods;
    uint8_t delay_behavior; /* 0 and 1 limit delays to the row; 2 does not */
    uint8_t jump_treatment; /* how 0Bxx and 0Dxx on one row combine */
    uint8_t auto_system;
    uint8_t disable_sample_macro;
    uint8_t broken_out_vol2;
    uint8_t old_arp_strategy;
    uint8_t broken_porta_legato;
    uint8_t broken_fm_off;
    uint8_t pre_note_no_effect;
    uint8_t old_dpcm;
    uint8_t reset_arp_phase_on_new_note;
    uint8_t ceil_volume_scaling;
    uint8_t old_always_set_volume;
    uint8_t old_sample_offset;
    uint8_t no_vol_slide_reset;
    uint8_t old_center_rate;
} KilnCompat;

typedef struct {
    const char *key;
    uint16_t offset;
    uint8_t since;   /* the first format that stores it */
    uint8_t before;  /* its value in older files */
    uint8_t initial; /* its value in a new song */
} KilnCompatFlag;

/* In the order of the INFO block, which has room for all but the last two. */
enum { KILN_COMPAT_FLAGS = sizeof(KilnCompat) };
extern const KilnCompatFlag kiln_compat_flags[KILN_COMPAT_FLAGS];

static inline uint8_t *kiln_compat_member(KilnCompat *compat, const KilnCompatFlag *flag)
{
    return (uint8_t *)compat + flag->offset;
}
