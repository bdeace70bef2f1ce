/* MIDI and the sound device, from the ports and the preferences to the window. */
#include "tests/ui/fixture.h"

#include "core/audio/output.h"
#include "tests/support/tx81z.h"
#include "tests/ui/fake-midi.h"
#include "ui/application.h"
#include "ui/midi/midi.h"
#include "ui/widgets/search-dialog.h"

enum { C4 = C3 + 12 };

static void log_note(GString *log, const KilnNoteEvent *event)
{
    const KilnNoteName name = kiln_note_name(event->note);

    g_string_append_printf(log, "%s:%u%s", name.text, event->velocity, event->sensed ? "" : "?");
    if (event->has_channel)
        g_string_append_printf(log, "@%u", event->channel);
    g_string_append_c(log, ' ');
}

static void log_free(gpointer log)
{
    g_string_free(log, true);
}

static KilnSession *show_with_keys(KilnWindow **window)
{
    static bool plugged;
    GString *log = g_string_new(NULL);

    if (!plugged)
        fake_midi_plug("Keys");
    plugged = true;
    *window = show_new("nes");

    KilnSession *session = kiln_window_get_session(*window);

    g_object_set_data_full(G_OBJECT(session), "log", log, log_free);
    g_signal_connect_swapped(session, "note", G_CALLBACK(log_note), log);
    TEST_WAIT(fake_midi_is_heard("Keys"));
    return session;
}

/* Those since the last call. */
static void assert_notes(KilnSession *session, const char *expected)
{
    GString *log = g_object_get_data(G_OBJECT(session), "log");

    g_assert_cmpstr(g_strchomp(log->str), ==, expected);
    g_string_truncate(log, 0);
}

static void test_playing(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);

    fake_midi_play("Keys", "C0 02 90 3C 40 C0 7F");
    g_assert_cmpint(kiln_session_get_instrument(session), ==, 2);
    TEST_WAIT(kiln_session_get_preview_status(session)->note == C4);
    test_keys("z");
    fake_midi_play("Keys", "B0 40 7F 80 3C 00");
    assert_notes(session, "C-4:64 C-3:127? C-3:0?");
    test_keys("F12");
    assert_notes(session, "C-4:0");

    /* The panic has lifted the pedal too. */
    g_settings_set_int(kiln_settings(), "midi-velocity-curve", 2);
    fake_midi_play("Keys", "90 3C 40 3C 00");
    g_settings_set_boolean(kiln_settings(), "midi-velocity", false);
    g_settings_set_boolean(kiln_settings(), "midi-map-channels", true);
    fake_midi_play("Keys", "92 3C 40");
    g_settings_set_int(kiln_settings(), "midi-channel", 1);
    fake_midi_play("Keys", "92 3E 40 3C 00");
    assert_notes(session, "C-4:32 C-4:0 C-4:127?@2 C-4:0?@2");
    for (const char *const *key = (const char *[]){ "midi-velocity-curve", "midi-velocity",
                                                    "midi-map-channels", "midi-channel", NULL };
         *key; key++)
        g_settings_reset(kiln_settings(), *key);
    g_assert_false(is_modified(window));
    test_keys("space");
    fake_midi_play("Keys", "90 3C 40 3C 00");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C4);
    g_assert_cmpint(
        kiln_cell_get(kiln_grid_place(song_in(window), 0, 0, 0).cell, KILN_COLUMN_VOLUME), ==, 8);
}

static void test_key_values(void)
{
    KilnWindow *window;

    show_with_keys(&window);
    g_settings_set_boolean(kiln_settings(), "midi-key-values", true);
    test_keys("space");
    fake_midi_play("Keys", "90 3C 40 3C 00");
    test_keys("Up Right Right");
    fake_midi_play("Keys", "90 41 40 41 00 3B 40 3B 00");
    g_settings_reset(kiln_settings(), "midi-key-values");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C4);
    g_assert_cmpint(
        kiln_cell_get(kiln_grid_place(song_in(window), 0, 0, 0).cell, KILN_COLUMN_VOLUME), ==, 11);
}

static void send_bank(void)
{
    static const uint8_t bank[32 * 128];
    g_autoptr(GByteArray) dump = test_tx81z_dump(4, bank, sizeof bank);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < dump->len; i++)
        g_string_append_printf(text, i ? " %02X" : "%02X", dump->data[i]);
    fake_midi_play("Keys", text->str);
}

static void test_voice_dumps(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);
    const uint32_t count = kiln_count(song_in(window)->instruments);

    fake_midi_play("Keys", "F0 43 00 03 00 5D 01 F7");
    TEST_WAIT(test_find_text(window, "wrong length or checksum"));
    send_bank();
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, count + 32);
    g_assert_cmpint(kiln_session_get_instrument(session), ==, count);
    kiln_session_undo(session);
    g_assert_false(is_modified(window));

    /* The eighth has no room. */
    for (uint32_t i = 0; i < 8; i++)
        send_bank();
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, count + 7 * 32);
}

static void test_no_note_sticks(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);

    fake_midi_plug("Pads");
    TEST_WAIT(fake_midi_is_heard("Pads"));
    fake_midi_play("Pads", "B0 40 7F 90 3C 40");
    fake_midi_play("Keys", "90 3E 40");
    fake_midi_unplug("Pads");
    TEST_WAIT(!fake_midi_is_heard("Pads"));
    assert_notes(session, "C-4:64 D-4:64 C-4:0");

    KilnSession *other = kiln_window_get_session(show_new("nes"));

    assert_notes(session, "D-4:0");
    fake_midi_play("Keys", "90 3E 00 3C 40");
    g_assert_true(kiln_session_is_key_down(other, C4));
    g_assert_false(kiln_session_is_key_down(session, C4));
    fake_midi_play("Keys", "90 3C 00");
}

static void test_one_note_at_a_time(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);
    const KilnPreviewStatus *status = kiln_session_get_preview_status(session);

    gtk_widget_activate_action(GTK_WIDGET(window), "app.preview-mono", NULL);
    fake_midi_play("Keys", "90 3C 40 3E 40");
    TEST_WAIT(status->note == C4 + 2);
    fake_midi_play("Keys", "90 3E 00");
    TEST_WAIT(status->note == C4 && status->held);
    fake_midi_play("Keys", "90 3C 00");
    TEST_WAIT(!status->held);
    g_settings_reset(kiln_settings(), "preview-mono");
}

static void learn(GtkWidget *preferences, const char *command, const char *bytes)
{
    test_click(test_find(preferences, GTK_TYPE_BUTTON, "midi-learn"));
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_type(command);
    test_keys("Return");
    TEST_WAIT(test_find_text(preferences, "now…"));
    fake_midi_play("Keys", bytes);
    test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);
}

static void test_learning(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);

    gtk_widget_activate_action(GTK_WIDGET(window), "app.preferences-page", "s", "midi");

    GtkWidget *preferences = test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);

    g_assert_nonnull(test_find_text(preferences, "Keys MIDI 1"));
    learn(preferences, "edit mode", "99 24 40 24 00");
    learn(preferences, "write the volume", "B0 07 10");
    g_assert_nonnull(test_find_text(preferences, "Key C-2 on channel 10"));
    g_assert_false(kiln_session_get_edit_mode(session));

    fake_midi_play("Keys", "B0 07 7F");
    g_assert_false(is_modified(window));
    fake_midi_play("Keys", "99 24 40 24 00 B0 07 7F 07 60 07 40");
    assert_notes(session, "");
    g_assert_cmpint(
        kiln_cell_get(kiln_grid_place(song_in(window), 0, 0, 0).cell, KILN_COLUMN_VOLUME), ==, 8);
    kiln_session_undo(session);
    g_assert_false(is_modified(window));

    test_click(test_find(preferences, GTK_TYPE_BUTTON, "midi-unbind"));
    g_assert_null(test_find_text(preferences, "Key C-2"));
    test_click(test_find(preferences, GTK_TYPE_SWITCH, "midi-input"));
    TEST_WAIT(!fake_midi_is_heard("Keys"));
    g_settings_reset(kiln_settings(), "midi-ignored-inputs");
    g_settings_reset(kiln_settings(), "midi-bindings");
}

static void test_output(void)
{
    KilnWindow *window;
    KilnSession *session = show_with_keys(&window);

    test_keys("space z ctrl+comma");

    GtkWidget *preferences = test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);

    g_settings_set_string(kiln_settings(), "midi-output", "Keys MIDI 1");
    g_settings_set_int(kiln_settings(), "midi-send-timecode", 3);
    kiln_session_play(session, 0);
    TEST_WAIT(fake_midi_got("90307F") && fake_midi_got("F07F7F010160000000F7"));
    g_settings_reset(kiln_settings(), "midi-send-timecode");

    /* Playback goes on through a change of rate and buffer. */
    adw_combo_row_set_selected(test_find(preferences, ADW_TYPE_COMBO_ROW, "audio-rate"), 3);
    adw_combo_row_set_selected(test_find(preferences, ADW_TYPE_COMBO_ROW, "audio-buffer"), 4);
    g_assert_cmpint(g_settings_get_int(kiln_settings(), "audio-rate"), ==, 44100);
    TEST_WAIT(test_find_text(window, "44.1 kHz") && fake_midi_got("803000"));
    g_assert_cmpuint(kiln_audio_output_status(kiln_session_get_audio(session)).buffer, ==, 512);

    const uint32_t row = kiln_session_get_playhead(session)->row;

    TEST_WAIT(kiln_session_get_playhead(session)->row != row);
}

static void choose_rhythm_rom(GtkWidget *preferences, size_t size)
{
    g_autofree char *path = test_ui_path("drums.bin");
    char dump[0x2000] = { 1 };

    g_assert_true(g_file_set_contents(path, dump, (gssize)size, NULL));
    g_signal_emit_by_name(test_find(preferences, GTK_TYPE_BUTTON, "choose-rhythm-rom"), "clicked");
    test_choose_file(path);
}

static void test_rhythm_rom(void)
{
    gtk_widget_activate_action(GTK_WIDGET(test_ui_show(NULL)), "app.preferences-page", "s",
                               "sound");

    GtkWidget *preferences = test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);

    choose_rhythm_rom(preferences, 100);
    test_answer("exactly 8192 bytes", "Close");
    g_assert_nonnull(test_find_text(preferences, "Synthesized stand-ins"));
    choose_rhythm_rom(preferences, 0x2000);
    TEST_WAIT(test_find_text(preferences, "Your dump"));
    g_signal_emit_by_name(test_find(preferences, GTK_TYPE_BUTTON, "uninstall-rhythm-rom"),
                          "clicked");
    g_assert_nonnull(test_find_text(preferences, "Synthesized stand-ins"));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/midi/playing", test_playing);
    test_ui_add("/midi/key-values", test_key_values);
    test_ui_add("/midi/voice-dumps", test_voice_dumps);
    test_ui_add("/midi/no-note-sticks", test_no_note_sticks);
    test_ui_add("/midi/one-note-at-a-time", test_one_note_at_a_time);
    test_ui_add("/midi/learning", test_learning);
    test_ui_add("/midi/output", test_output);
    test_ui_add("/preferences/rhythm-rom", test_rhythm_rom);
    return test_ui_run();
}
