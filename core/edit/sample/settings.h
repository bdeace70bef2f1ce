/* A sample's rate, loop and options as fields, whose record is the KilnSample. */
#pragma once

#include "core/catalog/field.h"
#include "core/song/song.h"

KilnFields kiln_sample_settings(void);
/* `codec` is that in which the sample is heard. */
bool kiln_sample_setting_applies(const KilnField *setting, const KilnSong *song,
                                 const KilnSample *sample, uint8_t codec);
/* The row with the range that it has in this sample. */
KilnField kiln_sample_setting_resolve(const KilnField *setting, const KilnSample *sample);
int32_t kiln_sample_setting_get(const KilnField *setting, const KilnSample *sample);
/* A sample with the value, which is brought into range. The loop's ends never pass each other. */
const KilnSample *kiln_sample_with_setting(const KilnSample *sample, const KilnField *setting,
                                           int32_t value);
/* Whether a chip loads it into one of its memories. */
const KilnSample *kiln_sample_with_presence(const KilnSample *sample, uint32_t chip, uint32_t bank,
                                            bool present);
