/* DefleMask's wavetable files, and those of a byte for each step. */
#include "core/format/sound/sound.h"

#include "core/base/i18n.h"
#include "core/format/furnace/lone.h"
#include "core/format/losses.h"
#include "core/format/reader.h"
#include "core/format/writer.h"

/* After the length, this stands where the first layout had the highest level. */
enum { DMW_HAS_VERSION = 0xFF, DMW_VERSION = 1 };

static KilnWavetable *add_wave(KilnLoaded *loaded, uint32_t length)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnWavetable *wave = kiln_wavetable_new((uint16_t)length, 1);

    kiln_list_append(&song->wavetables, wave);
    loaded->song = song;
    return wave;
}

static bool read_dmw(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    KilnReader in = kiln_reader_new(data, size);

    kiln_reader_enter(&in, _("the wavetable"));

    KilnWavetable *wave =
        add_wave(loaded, kiln_reader_check(&in, _("the length"), kiln_read_u32(&in), 1,
                                           KILN_MAX_WAVE_STEPS));

    wave->top = kiln_read_u8(&in);
    if (wave->top == DMW_HAS_VERSION && kiln_reader_left(&in) > wave->length) {
        loaded->version = kiln_read_u8(&in);
        wave->top = kiln_read_u8(&in);
    }

    const size_t width = kiln_reader_left(&in) >= wave->length * sizeof(uint32_t) ? 4 : 1;

    for (uint32_t step = 0; step < wave->length; step++)
        wave->levels[step] = (int32_t)kiln_read_unsigned(&in, width);
    return kiln_reader_finish(&in, error);
}

/* The highest level is taken to be all ones. */
static bool read_raw(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    KilnReader in = kiln_reader_new(data, size);

    kiln_reader_enter(&in, _("the wavetable"));

    KilnWavetable *wave = add_wave(
        loaded, kiln_reader_check(&in, _("the length"), (uint32_t)size, 1, KILN_MAX_WAVE_STEPS));

    for (uint32_t step = 0; step < wave->length; step++) {
        wave->levels[step] = kiln_read_u8(&in);
        while (wave->top < wave->levels[step])
            wave->top = 2 * wave->top + 1;
    }
    return kiln_reader_finish(&in, error);
}

static GBytes *write_wave(const KilnFormat *format, const KilnSong *song, GPtrArray *losses,
                          GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_wavetable(song, losses, error);
    g_autoptr(GByteArray) out = g_byte_array_new();
    g_auto(KilnLoaded) stored = { 0 };

    if (!lone)
        return NULL;

    const KilnWavetable *wave = lone->wavetables[0];

    if (format == &kiln_format_dmw) {
        kiln_put_u32(out, wave->length);
        kiln_put_bytes(out, (uint8_t[]){ DMW_HAS_VERSION, DMW_VERSION, (uint8_t)wave->top }, 3);
    }
    for (uint32_t step = 0; step < wave->length; step++)
        kiln_put_number(out, format == &kiln_format_dmw ? 4 : 1, wave->levels[step]);
    if (!format->read(out->data, out->len, &stored, error))
        return NULL;
    if (*wave->name)
        kiln_losses_add(losses, _("The wavetable’s name is not stored"));
    if (KILN_PART_DIFFERS(wave, stored.song->wavetables[0], top) ||
        KILN_PART_DIFFERS(wave, stored.song->wavetables[0], levels))
        kiln_losses_add(losses, _("The wavetable’s range of levels changes"));
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}

static GBytes *write_dmw(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_wave(&kiln_format_dmw, song, losses, error);
}

static GBytes *write_raw(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_wave(&kiln_format_wave_raw, song, losses, error);
}

const KilnFormat kiln_format_dmw = {
    "dmw", N_("DefleMask wavetable"), "dmw", KILN_CONTENT_WAVETABLE, NULL, read_dmw, write_dmw,
};
const KilnFormat kiln_format_wave_raw = {
    "wave-raw", N_("Raw wavetable"), "raw", KILN_CONTENT_WAVETABLE, NULL, read_raw, write_raw,
};
