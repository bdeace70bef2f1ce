#include "core/export/zsm-pcm.h"

#include "core/format/writer.h"

#include <string.h>

/* A sample is its format in a byte, and then its frames. */

GPtrArray *kiln_zsm_samples_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_byte_array_unref);
}

static GByteArray *sample_new(uint8_t format, const GByteArray *played)
{
    const uint32_t side = format & KILN_ZSM_WIDE ? 2 : 1;
    GByteArray *sample = g_byte_array_new();
    bool is_mono = format & KILN_ZSM_STEREO;

    for (uint32_t at = 0; is_mono && at + 2 * side <= played->len; at += 2 * side)
        is_mono = memcmp(played->data + at, played->data + at + side, side) == 0;
    kiln_put_u8(sample, is_mono ? format & ~KILN_ZSM_STEREO : format);
    for (uint32_t at = 0; at + side <= played->len; at += is_mono ? 2 * side : side)
        kiln_put_bytes(sample, played->data + at, side);
    return sample;
}

uint32_t kiln_zsm_samples_add(GPtrArray *samples, uint8_t format, GByteArray *played)
{
    GByteArray *sample = sample_new(format, played);

    for (uint32_t i = 0; i < samples->len; i++) {
        GByteArray *known = samples->pdata[i];

        if (memcmp(known->data, sample->data, MIN(known->len, sample->len)) != 0)
            continue;
        samples->pdata[i] = known->len < sample->len ? sample : known;
        g_byte_array_unref(known->len < sample->len ? known : sample);
        return i;
    }
    g_ptr_array_add(samples, sample);
    return samples->len - 1;
}

void kiln_zsm_samples_put(const GPtrArray *samples, GByteArray *out)
{
    enum { LOOP_AND_RESERVED = 8 };
    GByteArray *const *all = (GByteArray *const *)samples->pdata;

    kiln_put_tag(out, "PCM");
    kiln_put_u8(out, samples->len - 1);
    for (uint32_t i = 0, offset = 0; i < samples->len; offset += all[i++]->len - 1) {
        kiln_put_u8(out, i);
        kiln_put_u8(out, all[i]->data[0]);
        kiln_put_number(out, 3, offset);
        kiln_put_number(out, 3, all[i]->len - 1);
        kiln_put_zeros(out, LOOP_AND_RESERVED);
    }
    for (uint32_t i = 0; i < samples->len; i++)
        kiln_put_bytes(out, all[i]->data + 1, all[i]->len - 1);
}
