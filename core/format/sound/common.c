/* What the formats of one sample share. */
#include "core/format/sound/sound.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/song/sample-pcm.h"

bool kiln_sound_found(KilnLoaded *loaded, const KilnSample *sample)
{
    if (!sample)
        return false;

    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->samples, sample);
    loaded->song = song;
    return true;
}

static bool loops_alike(const KilnSample *a, const KilnSample *b)
{
    if (!kiln_sample_loops(a))
        return !kiln_sample_loops(b);
    return a->loop_start == b->loop_start && a->loop_end == b->loop_end &&
           a->loop_mode == b->loop_mode;
}

GBytes *kiln_sound_finish(const KilnFormat *format, const KilnSample *sample, GByteArray *written,
                          GPtrArray *losses, GError **error)
{
    g_auto(KilnLoaded) loaded = { 0 };

    if (!format->read(written->data, written->len, &loaded, error))
        return NULL;

    const KilnSample *stored = loaded.song->samples[0];

    /* Raw data is the sample's own, and only its reader is not told how it is coded. */
    if (stored->codec != sample->codec && format != &kiln_format_raw)
        kiln_losses_add(losses, _("The sample becomes %s"), kiln_codec_label(stored->codec));
    if (stored->c4_rate != sample->c4_rate)
        kiln_losses_add(losses, _("The sample’s rate of %u Hz is not stored"), sample->c4_rate);
    if (!loops_alike(sample, stored))
        kiln_losses_add(losses, "%s",
                        kiln_sample_loops(stored) ? _("The sample’s loop changes")
                                                  : _("The sample’s loop is not stored"));
    return g_byte_array_free_to_bytes(g_byte_array_ref(written));
}
