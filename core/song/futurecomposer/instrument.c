#include "core/song/futurecomposer/instrument.h"

#include "core/base/i18n.h"

/* The top three bits of AUDC. */
static const KilnChoice distortions[] = {
    { 0, N_("Rumble") },  { 1, N_("Hum") },        { 2, N_("Engine") },
    { 3, N_("Low hum") }, { 4, N_("Noise") },      { 5, N_("Pure tone") },
    { 6, N_("Buzz") },    { 7, N_("Plain tone") }, { 0, NULL },
};

static const KilnChoice effects[] = {
    { 0x00, N_("None") },
    { 0x01, N_("Vibrato") },
    { 0x80, N_("Slide down") },
    { 0, NULL },
};

#define FIELD(member) KILN_FIELD(KilnFcInstrument, member)

static const KilnField fields[] = {
    { "envelope", N_("Envelope"), FIELD(envelope), .max = KILN_FC_ENVELOPES - 1,
      .hint = N_("Instruments with the same number share one envelope") },
    { "distortion", N_("Distortion"), FIELD(distortion), .max = 7, .choices = distortions,
      .slice = { 5, 3 } },
    { "volumeOnly", N_("Volume only"), FIELD(distortion), .max = 1, .slice = { 4, 1 },
      .hint = N_("No tone: only the envelope’s steps are heard") },
    { "volumeBits", N_("Volume bits"), FIELD(distortion), .max = 15, .slice = { 0, 4 },
      .hint = N_("Bits that are set in every step of the envelope") },
    { "arpeggio", N_("Arpeggio"), FIELD(arpeggio), .max = UINT8_MAX,
      .hint = N_("Semitones added in every other frame") },
    { "effect", N_("Effect"), FIELD(effect), .max = UINT8_MAX, .choices = effects },
};

KilnFields kiln_fc_instrument_fields(void)
{
    return (KilnFields)KILN_TABLE(fields);
}

char *kiln_fc_instrument_name(const KilnFcSong *fc, uint32_t instrument)
{
    const KilnFcInstrument *bytes = &fc->instruments[instrument];

    if (kiln_fc_is_silent(fc, instrument))
        return g_strdup(_("Rest"));

    GString *name = g_string_new(_(distortions[bytes->distortion >> 5].label));

    g_string_append_printf(name, " %u", bytes->envelope);
    if (bytes->arpeggio)
        g_string_append_printf(name, " +%u", bytes->arpeggio);
    if (bytes->effect)
        g_string_append(name, bytes->effect < 0x80 ? _(", vibrato") : _(", slide"));
    return g_string_free(name, FALSE);
}
