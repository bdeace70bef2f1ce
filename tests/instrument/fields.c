/* The field tables, and features as stored bytes. */
#include "core/instrument/type.h"

enum { STABLE = 232, NEWEST = 250, MAX_RECORD_BITS = 8 * 32 };

static void for_each_part(void (*check)(const KilnPart *))
{
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        for (size_t i = 0; i < kiln_feature(id)->parts.count; i++)
            check(&kiln_feature(id)->parts.rows[i]);
}

static void claim_bits(bool *taken, KilnBits bits)
{
    for (uint32_t i = 0, at = bits.byte * 8U + bits.shift; i < bits.width; i++, at++) {
        g_assert_cmpuint(at, <, MAX_RECORD_BITS);
        g_assert_false(taken[at]);
        taken[at] = true;
    }
}

static void check_range_fits(const KilnField *field, int32_t min, int32_t max)
{
    const int width = field->slice.width + field->stored.width + field->stored_high.width;
    const int64_t values = INT64_C(1) << width;

    g_assert_cmpint(min, <=, max);
    if (width)
        g_assert_cmpint(max, <, min < 0 ? values / 2 : values);
}

static void check_rows(const KilnPart *part)
{
    bool taken[MAX_RECORD_BITS] = { 0 };

    for (size_t i = 0; i < part->fields.count; i++) {
        const KilnField *field = &part->fields.rows[i];

        g_test_message("%s.%s", part->key, field->key);
        g_assert_true(kiln_fields_find(part->fields, field->key) == field);
        claim_bits(taken, field->stored);
        claim_bits(taken, field->stored_high);
        check_range_fits(field, field->min, field->max);
        for (const KilnVariant *variant = field->variants; variant && variant->when; variant++)
            check_range_fits(field, variant->min, variant->max);
        for (const KilnChoice *choice = field->choices; choice && choice->label; choice++)
            g_assert_cmpint(kiln_field_clamp(field, choice->value), ==, choice->value);
        for (uint32_t record = 0; record < part->capacity; record++) {
            const int32_t initial = kiln_field_ref_initial((KilnFieldRef){ part, record, field });

            g_assert_cmpint(kiln_field_clamp(field, initial), ==, initial);
        }
    }
}

static void test_rows(void)
{
    for_each_part(check_rows);
}

static void assert_packs_to(const KilnInstrument *instrument, const char *code, uint16_t version,
                            bool lone, const char *hex)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(GString) text = g_string_new("");

    kiln_feature_pack(kiln_feature_find(code), instrument, version, lone, bytes);
    for (guint i = 0; i < bytes->len; i++)
        g_string_append_printf(text, "%02x", bytes->data[i]);
    g_assert_cmpstr(text->str, ==, hex);
}

static void test_stored_bytes(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(KILN_TYPE_OPLL);

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        g_assert_true(kiln_feature_is_default(kiln_feature(id), instrument));
    assert_packs_to(instrument, "FM", STABLE, true, "f204000000552a1f0840f3000051301f0440b10000");
    assert_packs_to(instrument, "FM", 223, true, "f2040000552a1f0840f3000051301f0440b10000");
    assert_packs_to(instrument, "GB", STABLE, false, "4f400000");
    assert_packs_to(instrument, "LD", STABLE, false, "0020055005c001");
    assert_packs_to(instrument, "N1", STABLE, false, "ffffffff00200300");
    assert_packs_to(instrument, "EF", STABLE, false, "000304000003070000030700001f070000");

    instrument->c64.resonance = 0xa5;
    instrument->c64.cutoff = 0x123;
    assert_packs_to(instrument, "64", STABLE, false, "02000800000823511a");
    assert_packs_to(instrument, "64", 198, false, "0200080000082351");
    instrument->snes.sustain_mode = 2;
    assert_packs_to(instrument, "SN", STABLE, false, "7fe0187f40");
}

static void randomize_part(const KilnPart *part, KilnInstrument *instrument, GRand *random)
{
    if (part->count_offset)
        ((uint8_t *)instrument)[part->count_offset] = (uint8_t)g_rand_int(random);
    for (uint32_t record = 0; record < kiln_part_count(part, instrument); record++) {
        for (size_t i = 0; i < part->fields.count && kiln_part_is_on(part, instrument); i++) {
            const KilnField *field = &part->fields.rows[i];
            const int32_t max = field->type == KILN_FIELD_BOOL ? 1 : field->max;

            kiln_field_ref_set((KilnFieldRef){ part, record, field }, instrument,
                               g_rand_int_range(random, field->min, max + 1));
        }
    }
}

/* Also shows that every field which can be set is stored. */
static void test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (uint32_t turn = 0; turn < 20 * KILN_FEATURES; turn++) {
        const KilnFeature *feature = kiln_feature(turn % KILN_FEATURES);
        kiln_auto(KilnInstrument) written = kiln_instrument_new(KILN_TYPE_OPN);
        kiln_auto(KilnInstrument) read = kiln_instrument_new(KILN_TYPE_OPN);
        g_autoptr(GByteArray) bytes = g_byte_array_new();

        for (size_t i = 0; i < feature->parts.count; i++)
            randomize_part(&feature->parts.rows[i], written, random);
        g_assert_cmpint(kiln_feature_is_default(feature, written), ==,
                        kiln_value_equal(written, read));
        kiln_feature_pack(feature, written, NEWEST, false, bytes);
        g_assert_true(kiln_feature_unpack(feature, read, NEWEST, bytes->data, bytes->len));
        g_assert_true(kiln_value_equal(read, written));

        const gsize cut = (gsize)g_rand_int_range(random, 0, (gint32)bytes->len);
        g_autofree uint8_t *start = g_memdup2(bytes->data, cut);

        g_assert_false(kiln_feature_unpack(feature, read, NEWEST, start, cut));
    }
}

static void test_short_sample_map(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(KILN_TYPE_SAMPLE);
    const uint8_t data[4 + 120 * 4] = { 0, 0, 1, 31, /* C-0 plays as */ 12, 0, /* sample */ 3, 0 };
    const KilnSampleMapEntry *map = instrument->sampling.map;

    g_assert_true(kiln_feature_unpack(kiln_feature_find("SM"), instrument, 151, data, sizeof data));
    g_assert_cmpint(map[KILN_NOTE_C0].note, ==, KILN_NOTE_C0);
    g_assert_true(kiln_feature_unpack(kiln_feature_find("SM"), instrument, 152, data, sizeof data));
    g_assert_cmpint(map[KILN_NOTE_C0].note, ==, KILN_NOTE_C0 + 12);
    g_assert_cmpint(map[KILN_NOTE_C0].sample, ==, 3);
    g_assert_cmpint(map[KILN_NOTE_C0 - 1].sample, ==, -1);
}

static void test_ranges_follow_the_type(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(KILN_TYPE_OPN);
    const KilnFieldRef level = kiln_field_ref_find("FM", "operators", 1, "tl");
    const KilnFieldRef third = kiln_field_ref_find("FM", "operators", 2, "tl");

    g_assert_cmpint(kiln_field_ref_resolve(level, instrument).max, ==, 127);
    g_assert_cmpuint(kiln_fm_operator_index(instrument, 1), ==, 2);
    g_assert_true(kiln_field_ref_applies(third, instrument));
    instrument->type = KILN_TYPE_OPL;
    g_assert_cmpint(kiln_field_ref_resolve(level, instrument).max, ==, 63);
    g_assert_cmpuint(kiln_fm_operator_index(instrument, 1), ==, 1);
    g_assert_false(kiln_field_ref_applies(third, instrument));
    instrument->type = KILN_TYPE_OPLL;
    g_assert_cmpint(kiln_field_ref_resolve(level, instrument).max, ==, 15);
}

static void test_types(void)
{
    g_autofree char *unknown = kiln_instrument_type_name(900);
    uint32_t known = 0;

    for (uint32_t type = 0; type <= UINT16_MAX; type++)
        known += kiln_instrument_type((uint16_t)type)->name != NULL;
    g_assert_cmpuint(known, ==, 67);
    g_assert_cmpstr(unknown, ==, "Type 900");
    g_assert_false(kiln_instrument_type_has(900, KILN_FEATURE_FM));
    g_assert_true(kiln_instrument_type_has(KILN_TYPE_NES, KILN_FEATURE_DPCM_MAP));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fields/rows", test_rows);
    g_test_add_func("/fields/stored-bytes", test_stored_bytes);
    g_test_add_func("/fields/round-trip", test_round_trip);
    g_test_add_func("/fields/short-sample-map", test_short_sample_map);
    g_test_add_func("/fields/ranges-follow-the-type", test_ranges_follow_the_type);
    g_test_add_func("/fields/types", test_types);
    return g_test_run();
}
