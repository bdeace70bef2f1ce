/*
 * Every field and macro of every type, changed through the editor's controls, saved, reloaded and
 * undone. There are thousands, so keys go straight to the controls' handlers, not through X.
 */
#include "tests/ui/editor-fixture.h"

#include "core/format/format.h"
#include "core/instrument/macro-info.h"
#include "core/instrument/type.h"
#include "tests/support/song.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/macro/lane.h"
#include "ui/widgets/field-slider.h"

enum { SHORT_LIST = 8 };

/* Sets of names such as "FM operators 2 tl": of the present type, and of rows in all types. */
static GHashTable *offered, *changed, *rows_changed;

static void gather(GtkWidget *widget, GType type, const char *name, GPtrArray *found)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type)) {
        if (!name || g_str_equal(name, gtk_widget_get_name(widget)))
            g_ptr_array_add(found, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gather(child, type, name, found);
}

static GPtrArray *find_all(gpointer root, GType type, const char *name)
{
    GPtrArray *found = g_ptr_array_new();

    gather(root, type, name, found);
    return found;
}

static void press(gpointer widget, guint keyval)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    gboolean handled = false;

    for (guint i = 0; !handled && i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);

        if (!GTK_IS_EVENT_CONTROLLER_KEY(controller))
            continue;
        g_signal_emit_by_name(controller, "key-pressed", keyval, 0, 0, &handled);
        g_signal_emit_by_name(controller, "key-released", keyval, 0, 0);
    }
    g_assert_true(handled);
}

/* Bookkeeping */

static const KilnSong *reload(const KilnSong *song)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = kiln_format_find("fins")->write(song, losses, NULL);
    KilnLoaded loaded = { 0 };

    g_assert_true(
        kiln_format_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &loaded, NULL));
    return loaded.song;
}

/* An instrument file numbers its samples and wavetables anew. */
static void assert_is_stored(KilnFieldRef ref)
{
    kiln_auto(const KilnSong) alone = kiln_format_lone_instrument(
        song_in(window), (uint32_t)kiln_session_get_instrument(session));
    kiln_auto(const KilnSong) read = reload(alone);

    g_assert_cmpint(kiln_field_ref_get(ref, read->instruments[0]), ==,
                    kiln_field_ref_get(ref, alone->instruments[0]));
}

static uint32_t note_part(const KilnFeature *feature, const KilnPart *part,
                          const KilnInstrument *before, const char *key)
{
    const KilnInstrument *now = instrument();
    uint32_t count = 0;

    for (size_t i = 0; i < part->fields.count * kiln_part_count(part, now); i++) {
        const KilnFieldRef ref = { part, (uint32_t)(i / part->fields.count),
                                   &part->fields.rows[i % part->fields.count] };
        const bool differs = kiln_field_ref_get(ref, before) != kiln_field_ref_get(ref, now);
        const bool any_note = part->kind == KILN_PART_NOTES;

        if (!kiln_field_ref_applies(ref, now) || (any_note && ref.record && !differs))
            continue;

        char *name = g_strdup_printf("%s %s %u %s", feature->code, part->key,
                                     any_note ? 0 : ref.record, ref.field->key);

        if (differs && (!key || g_str_equal(key, ref.field->key))) {
            g_hash_table_add(changed, g_strdup(name));
            g_hash_table_add(rows_changed, (gpointer)ref.field);
            assert_is_stored(ref);
            count++;
        }
        g_hash_table_add(offered, name);
    }
    return count;
}

/* Notes the fields that apply now, and counts those with that key, or any, that have changed. */
static uint32_t note_changes(const KilnInstrument *before, const char *key)
{
    uint32_t count = 0;

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        const KilnFeature *feature = kiln_feature(id);

        for (size_t i = 0; kiln_instrument_type_has(before->type, id) && i < feature->parts.count;
             i++)
            count += note_part(feature, &feature->parts.rows[i], before, key);
    }
    return count;
}

/* The settings page */

static void walk_new_controls(GPtrArray *known);

/* `choice` is an item of a list; a switch and a slider just change. */
static void operate(GtkWidget *control, guint choice)
{
    kiln_auto(const KilnInstrument) before = KILN_REF(instrument());
    GtkWidget *slider = test_find(control, KILN_TYPE_SLIDER, NULL);
    GtkDropDown *list = test_find(control, GTK_TYPE_DROP_DOWN, NULL);

    if (list)
        gtk_drop_down_set_selected(list, choice);
    else if (!slider)
        gtk_widget_activate(test_find(control, GTK_TYPE_CHECK_BUTTON, NULL));
    if (slider)
        press(slider, GDK_KEY_End);
    if (slider && instrument() == before)
        press(slider, GDK_KEY_Left);
    if (note_changes(before, gtk_widget_get_name(control)) != 1)
        g_error("“%s” did not change its field in type %u", gtk_widget_get_name(control),
                before->type);
}

static bool all_in_view(GPtrArray *widgets)
{
    for (guint i = 0; i < widgets->len; i++)
        if (!gtk_widget_get_mapped(widgets->pdata[i]))
            return false;
    return true;
}

static GPtrArray *controls_in_view(void)
{
    GPtrArray *found = find_all(editor, KILN_TYPE_FIELD_CONTROL, NULL);

    gather(editor, KILN_TYPE_PICTURE, NULL, found);
    gather(editor, GTK_TYPE_BUTTON, "record", found);
    return found;
}

/* Tries what each setting of the control brings into view, and goes back if it hid anything. */
static void walk_control(GtkWidget *control)
{
    g_autoptr(GPtrArray) known = controls_in_view();
    GtkDropDown *list = test_find(control, GTK_TYPE_DROP_DOWN, NULL);
    const guint first = list ? gtk_drop_down_get_selected(list) : 0;
    const guint count = list ? g_list_model_get_n_items(gtk_drop_down_get_model(list)) : 2;
    guint choice = 0;

    for (; choice < count; choice++) {
        if (choice == first || (count > SHORT_LIST && choice != 1 && choice != count - 1) ||
            (list && choice >= g_list_model_get_n_items(gtk_drop_down_get_model(list))))
            continue;
        operate(control, choice);
        walk_new_controls(known);
    }
    if (!all_in_view(known))
        operate(control, first);
}

/* Only the table and the filters' wiring have no other control. */
static void walk_picture(GtkWidget *picture)
{
    const char *name = gtk_widget_get_name(picture);
    const bool wiring = g_str_equal(name, "filter-routing");

    for (int i = 0; (wiring || g_str_equal(name, "modulation-table")) && i < KILN_MAX_HANDLES;
         i++) {
        kiln_auto(const KilnInstrument) before = KILN_REF(instrument());

        press(picture, GDK_KEY_Up);
        if (instrument() == before && i >= KILN_SID3_FILTERS)
            press(picture, GDK_KEY_Down);
        note_changes(before, NULL);
        press(picture, GDK_KEY_Page_Down);
    }
}

/* The first record's controls are in view already. */
static void walk_record(GtkWidget *tab)
{
    GtkWidget *card = gtk_widget_get_parent(gtk_widget_get_parent(gtk_widget_get_parent(tab)));

    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), true);

    g_autoptr(GPtrArray) known = controls_in_view();

    for (guint i = known->len; i-- > 0;)
        if (KILN_IS_FIELD_CONTROL(known->pdata[i]) && gtk_widget_is_ancestor(known->pdata[i], card))
            g_ptr_array_remove_index(known, i);
    walk_new_controls(known);
}

static void walk_new_controls(GPtrArray *known)
{
    g_autoptr(GPtrArray) controls = controls_in_view();

    for (guint i = 0; i < controls->len; i++) {
        GtkWidget *control = controls->pdata[i];

        if (g_ptr_array_find(known, control, NULL) || !gtk_widget_get_mapped(control))
            continue;
        if (KILN_IS_PICTURE(control))
            walk_picture(control);
        else if (GTK_IS_BUTTON(control))
            walk_record(control);
        else
            walk_control(control);
    }
}

static void walk_settings(void)
{
    g_autoptr(GPtrArray) none = g_ptr_array_new();
    GtkWidget *add = test_find(editor, GTK_TYPE_BUTTON, "add-step");
    GHashTableIter iter;
    gpointer name;

    g_hash_table_remove_all(offered);
    g_hash_table_remove_all(changed);
    if (add)
        g_signal_emit_by_name(add, "clicked");
    note_changes(instrument(), NULL);
    walk_new_controls(none);

    g_autoptr(GPtrArray) mutes = find_all(editor, GTK_TYPE_BUTTON, "operator.mute");

    for (guint i = 0; i < mutes->len; i++) {
        kiln_auto(const KilnInstrument) before = KILN_REF(instrument());

        g_signal_emit_by_name(mutes->pdata[i], "clicked");
        g_assert_cmpuint(note_changes(before, NULL), ==, 1);
    }
    g_hash_table_iter_init(&iter, offered);
    while (g_hash_table_iter_next(&iter, &name, NULL))
        if (!g_hash_table_contains(changed, name))
            g_error("No control changed “%s” in type %u", (char *)name, instrument()->type);
}

/* The macro page */

static void walk_macros(void)
{
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    kiln_instrument_list_macros(instrument(), list);
    g_assert_cmpuint(list->count, >, 0);
    g_autoptr(GPtrArray) groups = find_all(editor, GTK_TYPE_EXPANDER, NULL);

    for (guint i = 0; i < groups->len; i++)
        gtk_expander_set_expanded(groups->pdata[i], true);
    for (const KilnMacroInfo *row = list->rows; row < list->rows + list->count; row++) {
        g_autofree char *button = g_strdup_printf("open-macro-%u", row->slot);
        g_autofree char *lane = g_strdup_printf("macro-%u", row->slot);
        g_autofree char *steps = g_strdup_printf("0 | 1 / %d", MAX(row->min, -1));

        g_signal_emit_by_name(test_find(editor, GTK_TYPE_BUTTON, button), "clicked");

        GtkEditable *text =
            test_find(test_find(editor, KILN_TYPE_LANE, lane), GTK_TYPE_ENTRY, "macro-text");

        gtk_editable_set_text(text, steps);
        g_signal_emit_by_name(text, "activate");

        const KilnMacro *macro = instrument()->macros[row->slot];

        g_assert_nonnull(macro);
        g_assert_cmpint(macro->values[1], ==, 1);
        g_assert_cmpint(macro->values[2], ==, MAX(row->min, -1));
        g_assert_cmpuint(macro->loop, ==, 1);
        g_assert_cmpuint(macro->release, ==, 2);
    }
}

static KilnSong *song_with_every_type(void)
{
    KilnSong *song = test_song_new(0x06);

    for (uint16_t type = 0; type < (uint16_t)KILN_TYPE_LIMIT; type++)
        if (kiln_instrument_type(type)->name)
            test_song_add_instrument(song, type);
    for (int32_t i = 0; i < 2; i++) {
        KilnSample *sample = kiln_sample_new();

        sample->data = kiln_bytes_new((const int16_t[]){ 1, (int16_t)i }, 4);
        sample->frames = 2;
        kiln_list_append(&song->samples, sample);
        kiln_list_append(&song->wavetables, kiln_wavetable_new(32, 15 + i));
    }
    return song;
}

static void assert_every_row_was_changed(void)
{
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        const KilnFeature *feature = kiln_feature(id);

        for (const KilnPart *part = feature->parts.rows;
             part < feature->parts.rows + feature->parts.count; part++)
            for (const KilnField *row = part->fields.rows;
                 row < part->fields.rows + part->fields.count; row++)
                if (row->control != KILN_CONTROL_NONE && !g_hash_table_contains(rows_changed, row))
                    g_error("No type offers “%s” of %s", row->key, feature->code);
    }
}

static void test_walk(void)
{
    kiln_auto(const KilnSong) song = song_with_every_type();
    g_autofree char *path = test_ui_path("walked.fur");
    g_auto(KilnLoaded) loaded = { 0 };

    show_editor(KILN_REF(song));

    GtkStack *pages = test_find(editor, GTK_TYPE_STACK, "instrument-pages");

    for (uint32_t i = 0; i < kiln_count(song->instruments); i++) {
        kiln_session_set_instrument(session, (int32_t)i);
        gtk_stack_set_visible_child_name(pages, "settings");
        walk_settings();
        gtk_stack_set_visible_child_name(pages, "macros");
        walk_macros();
    }
    assert_every_row_was_changed();

    test_keys("ctrl+s");
    test_choose_file(path);
    TEST_WAIT(!is_modified(window));
    g_assert_true(kiln_format_load(path, &loaded, NULL));
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        if (!kiln_value_equal(loaded.song->instruments[i], song_in(window)->instruments[i]))
            g_error("Type %u came back changed", song->instruments[i]->type);
    while (kiln_session_undo(session))
        continue;
    g_assert_true(kiln_value_equal(song_in(window), song));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    offered = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    changed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    rows_changed = g_hash_table_new(NULL, NULL);
    test_ui_add("/walk/every-type", test_walk);
    return test_ui_run();
}
