/* Shorthand for the rows of a chip's descriptor. */
#pragma once

#include "core/base/i18n.h"
#include "core/catalog/chip.h"

/* A code, a name and what the value means. The second acts after the row's note. */
#define KILN_CHIP_EFFECT(code, ...)                                                                \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, __VA_ARGS__                                                        \
    }
#define KILN_LATE_EFFECT(code, ...)                                                                \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .timing = KILN_AFTER_NOTE, .name = __VA_ARGS__                     \
    }
