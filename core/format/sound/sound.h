/* Files of one sample, and wavetable files other than Furnace's. */
#pragma once

#include "core/catalog/field.h"
#include "core/format/format.h"

/* What libsndfile reads. `sound` is whatever the other three are not. */
extern const KilnFormat kiln_format_wav, kiln_format_flac, kiln_format_aiff, kiln_format_sound;
/* These have no header. A raw sample reads as signed 8-bit frames. */
extern const KilnFormat kiln_format_brr, kiln_format_dmc, kiln_format_raw;
extern const KilnFormat kiln_format_dmw, kiln_format_wave_raw;

/* What the bytes of a raw file mean. */
typedef struct {
    int32_t codec, rate, channels;
    bool is_unsigned, big_endian;
} KilnRawLayout;

KilnFields kiln_raw_layout_fields(void);
/* The data of `sample`, taken in another way. */
const KilnSample *kiln_sample_reinterpret(const KilnSample *sample, const KilnRawLayout *layout,
                                          GError **error);

/* For the readers. Takes over `sample`, and fails if that is NULL. */
bool kiln_sound_found(KilnLoaded *loaded, const KilnSample *sample);
/* For the writers: lists what the sample in `written` has lost of `sample`, and returns the file.
 */
GBytes *kiln_sound_finish(const KilnFormat *format, const KilnSample *sample, GByteArray *written,
                          GPtrArray *losses, GError **error);
