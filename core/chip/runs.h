/* For drivers that set many registers in a row, of which few have changed. */
#pragma once

#include "core/chip/driver.h"

/* Does what kiln_device_set() would for each value. */
void kiln_device_set_run(KilnDevice *device, uint32_t address, const uint8_t *values,
                         uint32_t count);
