/* The OPL chips that have nothing but FM. */
#include "core/chip/opl/driver.h"

#include "core/chip/fm/fallback.h"

KilnDeviceSetup kiln_opl_setup(double divider, bool stereo)
{
    kiln_fm_prepare_fallbacks();
    return (KilnDeviceSetup){ divider, .write_clocks = 2, .gain = 1.0F / 32768, stereo,
                              .resampled = true };
}

static uint32_t generation_of(const KilnDevice *device)
{
    return device->driver == &kiln_opl_driver ? 1 : device->driver == &kiln_opl2_driver ? 2 : 3;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    if (generation_of(device) < 3)
        return kiln_opl_setup(72, false);
    return kiln_opl_setup(((const KilnOplOptions *)device->options)->model == 1 ? 684 : 288, true);
}

static void reset(KilnDevice *device)
{
    kiln_opl_voices_reset(device, generation_of(device),
                          ((const KilnOplOptions *)device->options)->centres_silence);
}

void kiln_opl_driver_mute(KilnDevice *device)
{
    device->output.muted = kiln_opl_voices_mute(device);
}

void kiln_opl_driver_write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_opl_write(&((KilnOplVoices *)device->state)->chip, KILN_FM_SINK(device), time, address,
                   value);
}

void kiln_opl_driver_end_block(KilnDevice *device, uint32_t length)
{
    kiln_opl_core_end_block(&((KilnOplVoices *)device->state)->chip.core, KILN_FM_SINK(device),
                            length);
}

const double kiln_opl_clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5, 4e6, 3e6, 3993600, 3.5e6 };
static const double opl3_clocks[] = {
    KILN_NTSC * 4, KILN_PAL * 16 / 5, 14e6, 16e6, 15e6, 33868800
};

#define DRIVER(clocks)                                                                             \
    {                                                                                              \
        KILN_OPL_DRIVER(KilnOplVoices, clocks),                                                    \
            .setup = setup, .reset = reset, .tick = kiln_opl_voices_tick,                          \
            .effect = kiln_opl_voices_effect, .write = kiln_opl_driver_write,                      \
            .end_block = kiln_opl_driver_end_block, .start = kiln_opl_voices_start,                \
            .update = kiln_opl_voices_update,                                                      \
    }

const KilnDriverClass kiln_opl_driver = DRIVER(kiln_opl_clocks);
const KilnDriverClass kiln_opl2_driver = DRIVER(kiln_opl_clocks);
const KilnDriverClass kiln_opl3_driver = DRIVER(opl3_clocks);
