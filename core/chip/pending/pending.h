/* Descriptors of the chips that have no driver: enough to open, edit and save their songs. */
#pragma once

#include "core/base/i18n.h"
#include "core/catalog/chip.h"

/* Name, kind, how many, the first one's number, instrument type, top volume, takes samples. */
#define GROUP(name_, kind_, count_, first, type, volume, samples)                                  \
    {                                                                                              \
        .name = (name_), .kind = KILN_CHANNEL_##kind_, .count = (count_), .first_number = (first), \
        .instrument_type = (type), .max_volume = (volume), .takes_samples = (samples)              \
    }

#define PENDING_CHIP(symbol, id_, name_, ...)                                                      \
    static const KilnChannelGroup channels_##symbol[] = { __VA_ARGS__ };                           \
    const KilnChipInfo kiln_chip_##symbol = { .id = (id_),                                         \
                                              .name = (name_),                                     \
                                              .channels = KILN_TABLE(channels_##symbol) }
