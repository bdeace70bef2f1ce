/* Copying a device, so that the copy can be run ahead while the original goes on undisturbed. */
#pragma once

#include "core/chip/driver.h"

/*
 * Both must have been made for the same chip, options and rate. The copy keeps its own mixer and
 * resampler, has no listener, and uses the original's score. Never allocates.
 */
void kiln_device_copy(KilnDevice *to, const KilnDevice *from);

static inline size_t kiln_device_state_size(const KilnDevice *device)
{
    return device->driver->state_size + device->channel_count * device->setup.channel_state_size;
}
