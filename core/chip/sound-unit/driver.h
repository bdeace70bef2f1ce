/* The Sound Unit's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/driver.h"

typedef struct {
    KilnClockOptions clock;
    int32_t large_memory;
    bool multiplexed;
    bool echo, echo_swapped;
    int32_t echo_length, echo_rate, echo_feedback, echo_volume;
} KilnSuOptions;

/* The sweeps' effects come in threes: frequency, volume, cutoff. Periods have two bytes each. */
enum {
    KILN_SU_SET_WAVE = 0x10,
    KILN_SU_SET_DUTY = 0x12,
    KILN_SU_SET_RESONANCE,
    KILN_SU_SET_FILTER,
    KILN_SU_SET_SWEEP_PERIOD,
    KILN_SU_SET_SWEEP_BOUND = 0x1B,
    KILN_SU_SET_RESET_LOW = 0x1E,
    KILN_SU_SET_RESET_HIGH,
    KILN_SU_SET_SWEEP,
    KILN_SU_DUTY_UP = 0x23,
    KILN_SU_DUTY_DOWN,
    KILN_SU_CUTOFF_UP,
    KILN_SU_CUTOFF_DOWN,
    KILN_SU_SET_CUTOFF = 0x40,
};

extern const KilnDriverClass kiln_su_driver;
