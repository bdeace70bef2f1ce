/* SID3's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/driver.h"

extern const KilnDriverClass kiln_sid3_driver;
