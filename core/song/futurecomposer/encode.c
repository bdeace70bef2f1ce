#include "core/song/futurecomposer/encode.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

static bool is_blank(const uint8_t *envelope)
{
    return kiln_value_size(envelope) == 0 || (kiln_value_size(envelope) == 1 && envelope[0] == 0);
}

uint32_t kiln_fc_used_envelopes(const KilnFcSong *fc)
{
    uint64_t instruments = (UINT64_C(1) << fc->instrument_count) - 1;
    uint32_t used = 0;

    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++) {
        const uint8_t *bytes = fc->patterns[pattern];

        for (size_t i = 0; i < kiln_value_size(bytes); i++)
            if (bytes[i] >= KILN_FC_SELECT && bytes[i] % KILN_FC_SELECTABLE >= KILN_FC_INSTRUMENTS)
                instruments |= UINT64_C(1) << bytes[i] % KILN_FC_SELECTABLE;
    }
    for (uint32_t i = 0; i < KILN_FC_SELECTABLE; i++)
        if (instruments >> i & 1 && fc->instruments[i].envelope < KILN_FC_ENVELOPES)
            used |= 1U << fc->instruments[i].envelope;
    return used;
}

int32_t kiln_fc_free_envelope(const KilnFcSong *fc)
{
    const uint32_t used = kiln_fc_used_envelopes(fc);
    int32_t found = KILN_EMPTY;

    for (int32_t i = 0; i < KILN_FC_ENVELOPES; i++) {
        if (!(used >> i & 1) && is_blank(fc->envelopes[i]))
            return i;
        if (!(used >> i & 1))
            found = i;
    }
    return found;
}

int32_t kiln_fc_rest_instrument(KilnFcSong *fc, GError **error)
{
    for (uint8_t i = 0; i < fc->instrument_count; i++)
        if (kiln_fc_is_silent(fc, i))
            return i;

    const int32_t envelope = kiln_fc_free_envelope(fc);

    if (fc->instrument_count == KILN_FC_INSTRUMENTS || envelope == KILN_EMPTY) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("A rest needs a silent instrument, and all %d instruments make a sound"),
                    KILN_FC_INSTRUMENTS);
        return KILN_EMPTY;
    }
    kiln_fc_set_envelope(fc, (uint32_t)envelope, (const uint8_t[]){ 0 }, 1);
    fc->instruments[fc->instrument_count] = (KilnFcInstrument){ .envelope = (uint8_t)envelope };
    return fc->instrument_count++;
}

GArray *kiln_fc_events(const KilnFcSong *fc, uint32_t pattern, uint32_t inherited)
{
    const KilnFcPhrase *phrase = fc->phrases[pattern];
    GArray *events = g_array_new(FALSE, FALSE, sizeof(KilnFcEvent));

    for (uint32_t i = 0; i < phrase->count; i++) {
        const KilnFcNote *note = &phrase->notes[i];
        const KilnFcEvent event = { kiln_fc_note_row(phrase, i, inherited), note->note,
                                    note->instrument };

        if (!note->filler)
            g_array_append_val(events, event);
    }
    return events;
}

/* A pattern being written, and what the player will have in force at its end. */
typedef struct {
    KilnFcSong *fc;
    GByteArray *bytes;
    uint32_t rows;
    int32_t instrument;
} Encoder;

static void put(Encoder *out, uint32_t byte)
{
    g_byte_array_append(out->bytes, &(uint8_t){ (uint8_t)byte }, 1);
}

/* Writes a note, and after it as many fillers as it takes to make up `rows`. */
static bool put_note(Encoder *out, uint32_t note, int32_t instrument, uint32_t rows, GError **error)
{
    while (rows > 0) {
        const uint32_t part = MIN(rows, kiln_fc_longest_note(out->fc));

        if (instrument == KILN_FC_ANY_REST) {
            instrument = kiln_fc_rest_instrument(out->fc, error);
            if (instrument == KILN_EMPTY)
                return false;
        }
        if (instrument != KILN_EMPTY && instrument != out->instrument) {
            put(out, KILN_FC_SELECT + (uint32_t)instrument);
            out->instrument = instrument;
        }
        if (part != out->rows)
            put(out, KILN_FC_DURATION + part - 1);
        put(out, note);
        out->rows = part;
        rows -= part;
        note = KILN_FC_FILLER_NOTE;
        instrument = KILN_FC_ANY_REST;
    }
    return true;
}

bool kiln_fc_encode(KilnSong *draft, uint32_t pattern, const GArray *events, uint32_t row_count,
                    GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Encoder out = { kiln_fc_own(draft), bytes, 0, KILN_EMPTY };
    KilnFcEvent last = { 0, KILN_FC_FILLER_NOTE, KILN_FC_ANY_REST };

    for (uint32_t i = 0; i < events->len; i++) {
        const KilnFcEvent next = g_array_index(events, KilnFcEvent, i);

        if (next.row >= row_count)
            break;
        if (!put_note(&out, last.note, last.instrument, next.row - last.row, error))
            return false;
        last = next;
        /* A rest that was written must not pass for one that is only a filler. */
        if (last.note == KILN_FC_FILLER_NOTE && last.instrument >= 0 &&
            kiln_fc_is_silent(out.fc, (uint8_t)last.instrument))
            last.note--;
    }
    if (!put_note(&out, last.note, last.instrument, row_count - last.row, error))
        return false;
    if (bytes->len > KILN_FC_PATTERN_SIZE) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("Pattern %02X would take %u bytes, and a pattern holds %d"), pattern,
                    bytes->len + 1, KILN_FC_PATTERN_SIZE + 1);
        return false;
    }
    kiln_fc_set_pattern(out.fc, pattern, bytes->data, bytes->len);
    return true;
}
