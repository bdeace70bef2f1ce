/* Each type's macros, the text form, and shaping a macro. */
#include "core/instrument/macro-shape.h"
#include "core/instrument/macro-text.h"
#include "core/instrument/type.h"

static const KilnMacroInfo volume = { "Volume", .slot = KILN_MACRO_VOLUME, .max = 15 };
static const KilnMacroInfo arpeggio = { "Arpeggio", KILN_MACRO_ARPEGGIO, -120, 120,
                                        .display = KILN_DISPLAY_ARPEGGIO };
static const KilnMacroInfo bits = { "Wave", KILN_MACRO_WAVE, .max = 15,
                                    .display = KILN_DISPLAY_BITS };

static KilnMacro *macro_of(const KilnMacroInfo *info, const char *text)
{
    KilnMacro *macro = kiln_macro_new();
    g_autoptr(GError) error = NULL;

    kiln_macro_parse(macro, info, text, &error);
    g_assert_no_error(error);
    return macro;
}

/* Comparing with a parsed macro also checks that nothing is left past the last step. */
static void assert_steps(const KilnMacro *macro, const KilnMacroInfo *info, const char *expected)
{
    g_autofree char *text = kiln_macro_to_text(macro, info);
    kiln_auto(const KilnMacro) parsed = macro_of(info, expected);

    g_assert_cmpstr(text, ==, expected);
    g_assert_true(kiln_value_equal(macro, parsed));
}

static void check_list(const KilnInstrument *instrument)
{
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    kiln_instrument_list_macros(instrument, list);
    g_assert_cmpint(list->count > 0, ==, kiln_instrument_type(instrument->type)->name != NULL);
    for (size_t i = 0; i < list->count; i++) {
        const KilnMacroInfo *info = &list->rows[i];

        g_assert_true(kiln_macro_list_find(list, info->slot) == info);
        g_assert_cmpint(info->min, <=, 0);
        g_assert_cmpint(info->max, >, 0);
        g_assert_cmpint(info->slot, <,
                        KILN_OPERATOR_SLOT(kiln_instrument_type(instrument->type)->operators, 0));
        if (info->names && info->display == KILN_DISPLAY_BITS) {
            g_autofree char *name =
                kiln_macro_info_name(info, (int32_t)g_bit_storage((gulong)info->max) - 1);

            g_assert_nonnull(name);
        }
    }
}

static void test_lists(void)
{
    for (uint32_t type = 0; type <= KILN_TYPE_LIMIT; type++) {
        kiln_auto(KilnInstrument) instrument = kiln_instrument_new((uint16_t)type);

        check_list(instrument);
        instrument->fm.four_operators = instrument->sid3.use_wavetable = true;
        instrument->fm.operators[0].egt = instrument->esfm.operators[0].fixed = true;
        instrument->c64.absolute_duty = instrument->c64.absolute_cutoff = true;
        check_list(instrument);
    }
}

static void test_text(void)
{
    kiln_auto(const KilnMacro) loose = macro_of(&volume, " 15,12|8/4 ");
    kiln_auto(const KilnMacro) notes = macro_of(&arpeggio, "@48 -3 | / @-5");

    g_assert_cmpuint(loose->loop, ==, 2);
    g_assert_cmpuint(loose->release, ==, 3);
    assert_steps(loose, &volume, "15 12 | 8 / 4");
    g_assert_cmpint(notes->values[0], ==, 0x40000030);
    g_assert_cmpint(notes->values[1], ==, -3);
    g_assert_cmphex((uint32_t)notes->values[2], ==, 0xbffffffb);
    assert_steps(notes, &arpeggio, "@48 -3 | / @-5");
}

static void test_bad_text(void)
{
    g_autofree char *too_long = g_strnfill(2 * (KILN_MACRO_MAX_LENGTH + 1), ' ');
    const char *const cases[][2] = {
        { "1 2x", "“2x” is not a whole number" },
        { "@", "“@” is not a whole number" },
        { "@3", "“@3” is a fixed note, which only an arpeggio can have" },
        { "16", "16 is outside this macro’s range, 0 to 15" },
        { "4294967297", "4294967297 is outside this macro’s range, 0 to 15" },
        { "| 1 | 2", "A macro can have only one “|”" },
        { "1 /", "“/” needs a step after it" },
        { too_long, "A macro can have at most 255 steps" },
    };
    kiln_auto(KilnMacro) macro = macro_of(&volume, "1 | 2");

    for (size_t i = 0; i <= KILN_MACRO_MAX_LENGTH; i++)
        too_long[2 * i] = '1';
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_false(kiln_macro_parse(macro, &volume, cases[i][0], &error));
        g_assert_cmpstr(error->message, ==, cases[i][1]);
        assert_steps(macro, &volume, "1 | 2");
    }
    /* A step that a file brought stays, although it is out of range. */
    macro->values[0] = 99;
    g_assert_true(kiln_macro_parse(macro, &volume, "3 99", NULL));
    g_assert_cmpint(macro->values[1], ==, 99);
}

static void test_drawing(void)
{
    kiln_auto(KilnMacro) bars = macro_of(&volume, "9");
    kiln_auto(KilnMacro) notes = macro_of(&arpeggio, "");
    kiln_auto(KilnMacro) wave = macro_of(&bits, "1 3 1");

    kiln_macro_draw(bars, &volume, (KilnMacroPoint){ 6, 0 }, (KilnMacroPoint){ 2, 20 }, false);
    assert_steps(bars, &volume, "9 9 15 15 10 5 0");
    kiln_macro_draw(notes, &arpeggio, (KilnMacroPoint){ 0, -1 }, (KilnMacroPoint){ 1, 7 }, true);
    assert_steps(notes, &arpeggio, "@-1 @7");
    kiln_macro_draw(wave, &bits, (KilnMacroPoint){ 1, 2 }, (KilnMacroPoint){ 3, 2 }, true);
    kiln_macro_draw(wave, &bits, (KilnMacroPoint){ 0, 0 }, (KilnMacroPoint){ 1, 0 }, false);
    assert_steps(wave, &bits, "0 6 5 5");
}

static void test_points_stay_on_their_steps(void)
{
    kiln_auto(KilnMacro) macro = macro_of(&volume, "1 | 2 3 / 4");

    kiln_macro_insert_step(macro, 0);
    assert_steps(macro, &volume, "1 1 | 2 3 / 4");
    kiln_macro_remove_step(macro, 3);
    assert_steps(macro, &volume, "1 1 | 2 / 4");
    kiln_macro_remove_step(macro, 3);
    assert_steps(macro, &volume, "1 1 | 2");
    macro->release = 3;
    kiln_macro_set_length(macro, 5, 0);
    assert_steps(macro, &volume, "1 1 | 2 2 2");
}

static void change(KilnMacro *macro, const char *key, int32_t value)
{
    kiln_macro_change_setting(macro, &volume, kiln_fields_find(kiln_macro_settings(), key), value);
}

static void test_settings(void)
{
    kiln_auto(KilnMacro) macro = macro_of(&volume, "1 | 2");

    change(macro, "kind", KILN_MACRO_ADSR);
    change(macro, "bottom", 99);
    change(macro, "decay", 3);
    change(macro, "kind", KILN_MACRO_LFO);
    g_assert_cmpuint(macro->length, ==, KILN_MACRO_PARAMETERS);
    g_assert_cmpint(macro->values[KILN_MACRO_BOTTOM], ==, 15);
    g_assert_cmpint(macro->values[KILN_ADSR_DECAY], ==, 3);
    change(macro, "kind", KILN_MACRO_SEQUENCE);
    change(macro, "speed", 0);
    change(macro, "length", 2);
    assert_steps(macro, &volume, "15 15");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/macros/lists", test_lists);
    g_test_add_func("/macros/text", test_text);
    g_test_add_func("/macros/bad-text", test_bad_text);
    g_test_add_func("/macros/drawing", test_drawing);
    g_test_add_func("/macros/points-stay-on-their-steps", test_points_stay_on_their_steps);
    g_test_add_func("/macros/settings", test_settings);
    return g_test_run();
}
