#include "core/edit/futurecomposer/instruments.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

static const KilnSong *with_envelope(const KilnSong *song, uint32_t envelope, const uint8_t *bytes,
                                     size_t size)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_fc_set_envelope(kiln_fc_own(draft), envelope, bytes, size);
    kiln_fc_refresh(draft);
    return draft;
}

const KilnMacro *kiln_fc_envelope_macro(const KilnFcSong *fc, uint32_t envelope, KilnFcHalf half)
{
    KilnMacro *macro = kiln_macro_new();

    macro->length = (uint8_t)MIN(kiln_value_size(fc->envelopes[envelope]), KILN_MACRO_MAX_LENGTH);
    for (uint32_t step = 0; step < macro->length; step++)
        macro->values[step] = fc->envelopes[envelope][step] >> 4 * half & 15;
    return macro;
}

const KilnSong *kiln_fc_edit_envelope_macro(const KilnSong *song, uint32_t envelope,
                                            KilnFcHalf half, const KilnMacro *macro)
{
    kiln_auto(const KilnMacro) old = kiln_fc_envelope_macro(kiln_fc(song), envelope, half);
    kiln_auto(const KilnMacro) other = kiln_fc_envelope_macro(kiln_fc(song), envelope, !half);
    const int32_t growth = macro->length - old->length;
    const int32_t size = MIN(macro->length, KILN_FC_ENVELOPE_SIZE);
    uint8_t bytes[KILN_FC_ENVELOPE_SIZE];
    int32_t same = 0;

    while (same < MIN(macro->length, old->length) && macro->values[same] == old->values[same])
        same++;
    for (int32_t step = 0; step < size; step++) {
        /* A new step takes its other half from the one before it. */
        const int32_t source = step < same ? step : MAX(step - growth, MAX(same - 1, 0));
        const int32_t byte = CLAMP(macro->values[step], 0, 15) << 4 * half | other->values[source]
                                                                                 << 4 * !half;

        bytes[step] = (uint8_t)MIN(byte, KILN_FC_END - 1);
    }
    return with_envelope(song, envelope, bytes, (size_t)size);
}

char *kiln_fc_envelope_text(const KilnFcSong *fc, uint32_t envelope)
{
    GString *text = g_string_new(NULL);

    for (size_t step = 0; step < kiln_value_size(fc->envelopes[envelope]); step++)
        g_string_append_printf(text, step ? " %02X" : "%02X", fc->envelopes[envelope][step]);
    return g_string_free(text, FALSE);
}

const KilnSong *kiln_fc_edit_envelope_text(const KilnSong *song, uint32_t envelope,
                                           const char *text, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " ,$\t", -1);
    uint8_t bytes[KILN_FC_ENVELOPE_SIZE];
    size_t size = 0;

    for (char **word = words; *word; word++) {
        guint64 byte = 0;

        if (!**word)
            continue;
        if (!g_ascii_string_to_unsigned(*word, 16, 0, KILN_FC_END - 1, &byte, NULL)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("“%s” is not a hex number from 00 to FE"), *word);
            return NULL;
        }
        if (size == sizeof bytes) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("An envelope has at most %d steps"),
                        KILN_FC_ENVELOPE_SIZE);
            return NULL;
        }
        bytes[size++] = (uint8_t)byte;
    }
    return with_envelope(song, envelope, bytes, size);
}
