#include "core/song/assets.h"

enum { DEFAULT_RATE = 32000 };

KilnWavetable *kiln_wavetable_new(uint16_t length, int32_t top)
{
    KilnWavetable *wave = KILN_NEW(KilnWavetable, length);

    wave->name = kiln_text_new("");
    wave->length = length;
    wave->top = top;
    return wave;
}

KilnSample *kiln_sample_new(void)
{
    KilnSample *sample = KILN_NEW(KilnSample, frames);

    sample->name = kiln_text_new("");
    sample->c4_rate = sample->legacy_rate = DEFAULT_RATE;
    sample->codec = KILN_CODEC_16_BIT;
    sample->loop_start = sample->loop_end = -1;
    for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
        sample->presence[bank] = UINT32_MAX;
    return sample;
}

KilnFolder *kiln_folder_new(const char *name, const uint16_t *items, size_t count)
{
    KilnFolder *folder = kiln_value_new(sizeof *folder, sizeof *folder / sizeof(void *));

    folder->name = kiln_text_new(name);
    folder->items = kiln_bytes_new(items, count * sizeof *items);
    return folder;
}
