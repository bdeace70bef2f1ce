/* The MIDI page of the preferences. */
#include "ui/preferences/pages.h"

#include "core/audio/midi/timecode.h"
#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/midi/midi.h"
#include "ui/midi/targets.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/search-dialog.h"

static const KilnChoice curves[] = {
    { -2, N_("Very light") }, { -1, N_("Light") },     { 0, N_("Even") },
    { 1, N_("Heavy") },       { 2, N_("Very heavy") }, { 0 },
};

static const KilnChoice timecodes[] = {
    { -1, N_("None") },         { KILN_TIMECODE_24, "24" },
    { KILN_TIMECODE_25, "25" }, { KILN_TIMECODE_DROP_FRAME, "29.97" },
    { KILN_TIMECODE_30, "30" }, { 0 },
};

/* For the groups whose rows come and go. */

static void keep_row(AdwPreferencesGroup *group, AdwActionRow *row)
{
    g_ptr_array_add(g_object_get_data(G_OBJECT(group), "rows"), row);
}

static void clear_rows(AdwPreferencesGroup *group)
{
    const GPtrArray *rows = g_object_get_data(G_OBJECT(group), "rows");

    for (guint i = 0; rows && i < rows->len; i++)
        adw_preferences_group_remove(group, rows->pdata[i]);
    g_object_set_data_full(G_OBJECT(group), "rows", g_ptr_array_new(),
                           (GDestroyNotify)g_ptr_array_unref);
}

/* Inputs */

static void on_input_switched(GtkSwitch *control)
{
    const char *name = g_object_get_data(G_OBJECT(control), "input");
    g_auto(GStrv) old = g_settings_get_strv(kiln_settings(), "midi-ignored-inputs");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (char **other = old; *other; other++)
        if (!g_str_equal(*other, name))
            g_strv_builder_add(builder, *other);
    if (!gtk_switch_get_active(control))
        g_strv_builder_add(builder, name);

    g_auto(GStrv) ignored = g_strv_builder_end(builder);

    g_settings_set_strv(kiln_settings(), "midi-ignored-inputs", (const char *const *)ignored);
}

static void list_inputs(AdwPreferencesGroup *group)
{
    const KilnMidiPorts *ports = kiln_midi_get_ports(kiln_midi_get());
    const char *const *names = kiln_midi_ports_inputs(ports);
    g_auto(GStrv) ignored = g_settings_get_strv(kiln_settings(), "midi-ignored-inputs");

    clear_rows(group);
    adw_preferences_group_set_description(
        group, !kiln_midi_ports_work(ports)
                   ? _("This system has no ALSA sequencer, and so no MIDI.")
               : !*names ? _("Plug a MIDI device in, and it appears here.")
                         : NULL);
    for (; *names; names++) {
        GtkWidget *control =
            g_object_new(GTK_TYPE_SWITCH, "name", "midi-input", "active",
                         !g_strv_contains((const char *const *)ignored, *names), NULL);

        g_object_set_data_full(G_OBJECT(control), "input", g_strdup(*names), g_free);
        g_signal_connect(control, "notify::active", G_CALLBACK(on_input_switched), NULL);
        keep_row(group, kiln_preference_row(group, *names, NULL, control));
    }
}

static void list_outputs(AdwActionRow *row)
{
    kiln_preference_list_devices(row,
                                 kiln_midi_ports_outputs(kiln_midi_get_ports(kiln_midi_get())));
}

/* Bindings */

static char *title_of(const char *name)
{
    g_autoptr(GArray) targets = kiln_midi_targets_list();

    for (guint i = 0; i < targets->len; i++)
        if (g_str_equal(g_array_index(targets, KilnMidiTarget, i).name, name))
            return kiln_without_mnemonic(_(g_array_index(targets, KilnMidiTarget, i).title));
    return g_strdup(name);
}

static char *describe_source(const char *text)
{
    KilnMidiSource source;

    if (!kiln_midi_source_parse(text, &source))
        return g_strdup(text);

    const KilnNoteName note = kiln_note_name(source.number + KILN_MIDI_NOTE_SHIFT);

    if (source.kind == KILN_MIDI_NOTE_ON)
        return g_strdup_printf(_("Key %s on channel %d"), note.text, source.channel + 1);
    return g_strdup_printf(source.kind == KILN_MIDI_CONTROL ? _("Controller %u on channel %d")
                                                            : _("Program %u on channel %d"),
                           source.number, source.channel + 1);
}

static void stop_learning(void)
{
    if (kiln_midi_get_learning(kiln_midi_get()))
        kiln_midi_learn(kiln_midi_get(), NULL);
}

static void unbind(GObject *button)
{
    kiln_midi_bind(g_object_get_data(button, "source"), NULL);
}

static void add_binding(AdwPreferencesGroup *group, const char *target, const char *source)
{
    const char *prompt = kiln_midi_target_is_value(target) ? _("Move a knob or a slider now…")
                                                           : _("Press a key, pad or button now…");
    const char *tooltip = source ? _("Remove") : _("Cancel");
    g_autofree char *title = title_of(target);
    g_autofree char *hint = source ? describe_source(source) : g_strdup(prompt);
    GtkWidget *button =
        kiln_icon_button_new(source ? "user-trash-symbolic" : "process-stop-symbolic", tooltip);
    AdwActionRow *row = kiln_preference_row(group, title, hint, button);

    kiln_set_accessible_label(button, tooltip);
    gtk_widget_set_name(button, "midi-unbind");
    g_object_set_data_full(G_OBJECT(button), "source", g_strdup(source), g_free);
    g_signal_connect(button, "clicked", source ? G_CALLBACK(unbind) : stop_learning, NULL);
    if (!source)
        gtk_widget_add_css_class(GTK_WIDGET(row), "accent");
    keep_row(group, row);
}

static void list_bindings(AdwPreferencesGroup *group)
{
    g_autoptr(GVariant) bindings = g_settings_get_value(kiln_settings(), "midi-bindings");
    const char *learning = kiln_midi_get_learning(kiln_midi_get());
    GVariantIter iterator;

    clear_rows(group);
    if (learning)
        add_binding(group, learning, NULL);
    g_variant_iter_init(&iterator, bindings);
    for (const char *source, *target; g_variant_iter_next(&iterator, "{&s&s}", &source, &target);)
        add_binding(group, target, source);
}

static void on_target_chosen(KilnSearchDialog *dialog G_GNUC_UNUSED, guint index)
{
    g_autoptr(GArray) targets = kiln_midi_targets_list();

    kiln_midi_learn(kiln_midi_get(), g_array_index(targets, KilnMidiTarget, index).name);
}

static void choose_target(GtkWidget *button)
{
    KilnSearchDialog *dialog =
        kiln_search_dialog_new(GTK_WINDOW(gtk_widget_get_root(button)), _("Search Commands"));
    g_autoptr(GArray) targets = kiln_midi_targets_list();

    for (guint i = 0; i < targets->len; i++) {
        const KilnMidiTarget *target = &g_array_index(targets, KilnMidiTarget, i);
        g_autofree char *title = kiln_without_mnemonic(_(target->title));

        kiln_search_dialog_add(dialog, title, _(target->group), "");
    }
    g_signal_connect(dialog, "chosen", G_CALLBACK(on_target_chosen), NULL);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void follow_midi(gpointer widget, GCallback update)
{
    g_signal_connect_object(kiln_midi_get(), "changed", update, widget, G_CONNECT_SWAPPED);
    ((void (*)(gpointer))update)(widget);
}

static void add_bindings(AdwPreferencesPage *page)
{
    AdwPreferencesGroup *group = kiln_preference_group(page, _("Controls"));
    GtkWidget *learn = g_object_new(GTK_TYPE_BUTTON, "name", "midi-learn", "label", _("_Learn…"),
                                    "use-underline", true, "valign", GTK_ALIGN_CENTER, NULL);

    adw_preferences_group_set_description(
        group, _("Let a key or a button run a command, or a knob write values."));
    adw_preferences_group_set_header_suffix(group, learn);
    g_signal_connect(learn, "clicked", G_CALLBACK(choose_target), NULL);
    g_signal_connect(page, "unmap", stop_learning, NULL);
    g_signal_connect_object(kiln_settings(), "changed::midi-bindings", G_CALLBACK(list_bindings),
                            group, G_CONNECT_SWAPPED);
    follow_midi(group, G_CALLBACK(list_bindings));
}

void kiln_preferences_fill_midi(AdwPreferencesPage *page, GtkWindow *parent G_GNUC_UNUSED)
{
    follow_midi(kiln_preference_group(page, _("Inputs")), G_CALLBACK(list_inputs));
    add_bindings(page);

    AdwPreferencesGroup *notes = kiln_preference_group(page, _("Notes"));
    AdwPreferencesGroup *output = kiln_preference_group(page, _("Output"));

    kiln_preference_switch(notes, "midi-velocity", _("Velocity sets the volume"), NULL);
    kiln_preference_choice(notes, "midi-velocity-curve", _("Touch"),
                           _("A light touch makes soft playing louder"), curves);
    kiln_preference_number(notes, "midi-bend-range", _("Pitch bend range"), _("In semitones"));
    kiln_preference_switch(notes, "midi-program-change", _("Program change chooses the instrument"),
                           NULL);
    kiln_preference_number(notes, "midi-channel", _("Only this MIDI channel"), _("0 is all"));
    kiln_preference_switch(notes, "midi-map-channels", _("Map channels"),
                           _("MIDI channel 1 writes into the song’s first channel, and so on"));
    kiln_preference_switch(notes, "midi-key-values", _("Keys type values"),
                           _("In a column of numbers, the keys from C-3 up are 0 to F"));
    follow_midi(kiln_preference_device(output, "midi-output", _("Device"), _("None")),
                G_CALLBACK(list_outputs));
    kiln_preference_switch(output, "midi-send-notes", _("Send notes"), NULL);
    kiln_preference_switch(output, "midi-send-programs", _("Send instruments as programs"), NULL);
    kiln_preference_switch(output, "midi-send-clock", _("Send clock, start and stop"), NULL);
    kiln_preference_choice(output, "midi-send-timecode", _("Send timecode"), _("Frames per second"),
                           timecodes);
}
