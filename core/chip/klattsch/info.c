/* The speech synthesizer. It has no driver: this is enough to open, edit and save its songs. */
#include "core/base/i18n.h"
#include "core/catalog/chip.h"
#include "core/instrument/instrument.h"

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, 1, 1, KILN_TYPE_KLATTSCH, .max_volume = 255 },
};

const KilnChipInfo kiln_chip_klattsch = {
    0xE7,
    "klattsch",
    KILN_TABLE(channels),
    .not_emulated = "All of it: its songs open, edit and save, but its channels are silent.",
};
