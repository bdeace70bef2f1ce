/* SID3's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/driver.h"

typedef struct {
    KilnClockOptions clock;
} KilnSid3Options;

extern const KilnDriverClass kiln_sid3_driver;
