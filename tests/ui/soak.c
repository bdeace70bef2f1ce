/*
 * Random actions on the real window while it plays, in rounds that each have a song and a seed. A
 * warning, a crash or a note that stays down fails it.
 *
 * By itself it runs a few short rounds of commands. With KILN_SOAK_MINUTES it goes on for that
 * long, from the round KILN_SOAK_SEED, with keys, the pointer and controls, in dialogs too.
 */
#include "tests/ui/soak.h"

#include "core/edit/new-song.h"
#include "core/format/format.h"
#include "tests/support/alsa.h"
#include "tests/support/damaged-song.h"
#include "tests/support/seeds.h"
#include "tests/support/wild-song.h"
#include "ui/application.h"
#include "ui/window/dialogs.h"

#include <glib/gstdio.h>

enum { SHORT_ROUNDS = 8, SHORT_STEPS = 25, LONG_STEPS = 120 };

static const struct Step {
    SoakStep *take;
    uint32_t weight;
    bool timed; /* so only for long runs; these also work in dialogs */
} steps[] = {
    { soak_run_command, 20 },     { soak_run_window_action, 3 }, { soak_show_page, 5 },
    { soak_move_cursor, 3 },      { soak_play_note, 3 },         { soak_work_control, 25, true },
    { soak_press_key, 18, true }, { soak_hold_key, 5, true },    { soak_click, 12, true },
    { soak_drag, 6, true },
};

static const KilnSong *demo(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../data/demos", name, NULL);
    KilnLoaded loaded = { 0 };

    g_assert_true(kiln_format_load(path, &loaded, NULL));
    return loaded.song;
}

/* In turn: a demo in each dialect, the same damaged, a wild song, and a new one. */
static const KilnSong *song_for(Soak *soak, uint32_t round)
{
    static const char *const demos[] = { "first-firing.fur", "salt-glaze.fc", "slip-casting.fnk" };
    const uint32_t turn = round % 8;

    if (turn == 6)
        return test_wild_song(kiln_chip_info_at(soak_below(soak, kiln_chip_info_count()))->id,
                              soak->dice);
    if (turn == 7)
        return kiln_new_song(kiln_system_at(soak_below(soak, kiln_system_count())));

    kiln_auto(const KilnSong) song = demo(demos[turn % 3]);

    return turn < 3 ? KILN_REF(song) : test_damaged_song(song, soak->dice);
}

static void take_step(Soak *soak, bool timed)
{
    KilnSession *session = kiln_window_get_session(soak->window);
    g_autoptr(GtkWindow) front = g_object_ref(soak->front);
    const bool is_covered =
        front != GTK_WINDOW(soak->window) || test_find(front, GTK_TYPE_POPOVER, NULL);
    const struct Step *step;

    do
        step = &SOAK_PICK(soak, steps);
    while (soak_below(soak, 25) >= step->weight || (step->timed && !timed) ||
           (!step->timed && timed && is_covered));
    /* A cursor that follows playback would make a step depend on the time. */
    if (!timed)
        g_object_set(session, "follow", false, NULL);
    if (!kiln_session_get_playhead(session)->playing)
        kiln_session_play(session, 0);
    step->take(soak);
    test_ui_settle();
}

/* The lowest note that is held, or KILN_NOTE_OFF. */
static uint8_t held_note(KilnSession *session)
{
    KilnPreviewStatus status;

    for (uint32_t note = 0; note < KILN_NOTES; note++)
        if (kiln_session_is_key_down(session, (uint8_t)note))
            return (uint8_t)note;
    kiln_audio_poll_keys(kiln_session_get_audio(session), &status);
    return status.sounding && status.held ? status.note : KILN_NOTE_OFF;
}

static void log_note(G_GNUC_UNUSED KilnSession *session, const KilnNoteEvent *event)
{
    g_test_message("  %s goes %s, from source %d", kiln_note_name(event->note).text,
                   event->velocity ? "down" : "up", event->source);
}

static bool is_open(const Soak *soak)
{
    return gtk_widget_get_mapped(GTK_WIDGET(soak->window));
}

static void forget_settings(void)
{
    g_autoptr(GSettingsSchema) schema = NULL;

    g_object_get(kiln_settings(), "settings-schema", &schema, NULL);

    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);

    for (char **key = keys; *key; key++)
        g_settings_reset(kiln_settings(), *key);
}

/* Returns how many steps it took: a round ends early if a step closes the window. */
static uint32_t run_round(uint32_t round, bool timed)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(round);
    Soak soak = { dice };
    kiln_auto(const KilnSong) song = song_for(&soak, round);
    g_autoptr(KilnWindow) window = soak.window = g_object_ref(test_ui_show(song));
    KilnSession *session = kiln_window_get_session(window);
    uint32_t taken = 0;

    g_test_message("round %u", round);
    g_object_set(session, "edit-mode", true, NULL);
    g_signal_connect(session, "note", G_CALLBACK(log_note), NULL);
    for (; taken < (timed ? LONG_STEPS : SHORT_STEPS); taken++) {
        soak_find_front(&soak, timed);
        if (!is_open(&soak))
            break;
        take_step(&soak, timed);
    }
    soak_release_keys();
    soak_find_front(&soak, false);
    if (is_open(&soak)) {
        /* The Sample page holds a note for as long as its play button is on. */
        gtk_widget_activate_action(GTK_WIDGET(window), "win.show-page", "s", "pattern");
        g_test_message("still held: %s", kiln_note_name(held_note(session)).text);
        TEST_WAIT(held_note(session) == KILN_NOTE_OFF);
        gtk_window_destroy(GTK_WINDOW(window));
    }
    forget_settings();
    return taken;
}

static void test_short(void)
{
    for (uint32_t round = 0; round < SHORT_ROUNDS; round++)
        g_assert_cmpuint(run_round(round, false), ==, SHORT_STEPS);
}

/* Every page and list, with values as wild as a file can hold. */
static void test_drawing(void)
{
    static const char *const places[] = {
        "win.show-tab::wavetables", "win.show-page::wave", "win.show-tab::samples",
        "win.show-page::sample",    "win.show-page::song", "win.show-page::instrument",
    };

    for (uint32_t seed = 0; seed < test_seed_count(2); seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
        const KilnChipInfo *chip = kiln_chip_info_at((seed * 37 + 3) % kiln_chip_info_count());
        kiln_auto(KilnSong) song = test_wild_song(chip->id, dice);
        KilnWindow *window = test_ui_show(song);
        KilnSession *session = kiln_window_get_session(window);

        for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
            soak_activate(window, places[i]);
            test_ui_settle();
        }
        for (int32_t i = 1; i < (int32_t)kiln_count(song->instruments); i++) {
            kiln_session_set_instrument(session, i);
            test_ui_settle();
        }
        g_assert_true(kiln_session_get_song(session) == song); /* looking changes nothing */
        gtk_window_destroy(GTK_WINDOW(window));
    }
}

static void test_long(void)
{
    const double seconds = 60 * g_ascii_strtod(g_getenv("KILN_SOAK_MINUTES"), NULL);
    const char *seed = g_getenv("KILN_SOAK_SEED");
    const uint32_t first = seed ? (uint32_t)g_ascii_strtoull(seed, NULL, 10) : SHORT_ROUNDS;
    uint32_t round = first, taken = 0;

    test_ui_hurry();
    g_test_timer_start();
    do
        taken += run_round(round++, true);
    while (g_test_timer_elapsed() < seconds);
    g_test_message("Soaked for %.0f s: %u actions, in rounds %u to %u", g_test_timer_elapsed(),
                   taken, first, round - 1);
}

/*
 * The linker sends every request for a file here, where it is cancelled. GTK's own dialog would
 * offer all of the disk to random input, and leaks a little each time.
 */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__(kiln_choose_file) __wrap_kiln_choose_file;

void __wrap_kiln_choose_file(const KilnFileChoice *choice)
{
    if (choice->chosen)
        choice->chosen(choice->object, NULL);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/*
 * What libraries allocate as they load is no leak of Kiln's: GLib drops its first table of quarks
 * on purpose. They keep no frame pointers, so no suppression could name it.
 */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

__attribute__((section(".preinit_array"), used)) static void (*const excuse)(void) = __lsan_disable;

__attribute__((constructor)) static void stop_excusing(void)
{
    __lsan_enable();
}
#endif

int main(int argc, char **argv)
{
    /* The tests draw without OpenGL, whose driver would leak as it is tried and unloaded. */
    g_setenv("GDK_DEBUG", "gl-disable", true);
    /* The data of a thread that is just ending would count as leaked, so let none of these end. */
    g_thread_pool_set_max_idle_time(0);
    g_thread_pool_set_max_unused_threads(-1);
    test_ui_init(&argc, &argv);

    /* The preferences list sound devices, and must find none of the machine's. */
    test_use_alsa_configuration("pcm.default { type null }\n");
    /* A minimised window would draw no more frames to wait for. */
    g_object_set(gtk_settings_get_default(), "gtk-decoration-layout", ":close",
                 "gtk-titlebar-right-click", "none", NULL);
    /* Out of the way, so that no tooltip's timer runs unless a step starts it. */
    test_xdotool("mousemove 9999 9999");
    g_assert_cmpint(g_chdir(g_get_home_dir()), ==, 0);
    if (g_getenv("KILN_SOAK_MINUTES"))
        test_ui_add("/soak/long", test_long);
    else
        test_ui_add("/soak/short", test_short);
    test_ui_add("/soak/drawing", test_drawing);
    return test_ui_run();
}
