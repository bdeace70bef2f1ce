#include "core/chip/es5506/driver.h"

/* The header counts its pairs of outputs at 0xD5. A block's start has its bank in the top bits. */
static void begin_vgm(KilnVgmPort *port)
{
    const KilnRom rom = kiln_sample_memory(port->device, 0);

    port->header[0xD5] = 1;
    for (uint32_t at = 0; at < rom.size; at += KILN_ES_BANK_SIZE) {
        const uint32_t size = MIN(rom.size - at, (uint32_t)KILN_ES_BANK_SIZE);

        kiln_vgm_rom(port, 0x90, KILN_ES_BANK_SIZE, rom.bytes + at, size);
        port->out->data[port->out->len - size - 1] = (uint8_t)(at / KILN_ES_BANK_SIZE << 4);
    }
}

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(KilnEs5506Options),
    { "channels", N_("Channels"), KILN_FIELD(KilnEs5506Options, last_voice), 4,
      KILN_SAMPLE_VOICES - 1, KILN_SAMPLE_VOICES - 1, .bias = 1 },
    { "volScale", N_("Volume of each channel"), KILN_FIELD(KilnEs5506Options, volume), 0,
      KILN_ES_FULL, KILN_ES_FULL },
    { "amigaVol", N_("Linear volumes to 64, as on the Amiga"),
      KILN_FIELD(KilnEs5506Options, amiga_volume), .max = 1 },
    { "amigaPitch", N_("Periods, as on the Amiga"), KILN_FIELD(KilnEs5506Options, amiga_pitch),
      .max = 1 },
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(KILN_ES_SET_MODE, N_("Filter mode"), N_("mode")),
    KILN_LATE_EFFECT(KILN_ES_SET_PAUSE, N_("Pause"), N_("on")),
    KILN_CHIP_EFFECT(KILN_ES_SET_K1_LOW, N_("Filter K1, low and high byte"), N_("value"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_K2_LOW, N_("Filter K2, low and high byte"), N_("value"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SLIDE_K1_UP, N_("Slide filter K1, up and down"), N_("speed"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SLIDE_K2_UP, N_("Slide filter K2, up and down"), N_("speed"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_COUNT, N_("Length of the ramps"), N_("length"), .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_LEFT_RAMP, N_("Volume ramp, left and right"), N_("speed"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_K1_RAMP, N_("Filter K1 ramp, fast and slow"), N_("speed"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_K2_RAMP, N_("Filter K2 ramp, fast and slow"), N_("speed"),
                     .extra_codes = 1),
    KILN_CHIP_EFFECT(KILN_ES_SET_K1, N_("Filter K1"), N_("value"), .extra_codes = 15),
    KILN_CHIP_EFFECT(KILN_ES_SET_K2, N_("Filter K2"), N_("value"), .extra_codes = 15),
    KILN_CHIP_EFFECT(KILN_ES_SET_DIRECTION, N_("Play samples backward"), N_("on")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(KILN_SAMPLE_VOICES,
                                                                  KILN_TYPE_ES5506, 255) };

const KilnChipInfo kiln_chip_es5506 = {
    0xB1,
    "Ensoniq ES5506",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_es5506_driver.base,
    "All but the first of its six stereo outputs, compressed samples and interrupts.",
    &(const KilnVgmChip){ KILN_VGM_ES5506, KILN_VGM_VARIANT, .begin = begin_vgm },
};
