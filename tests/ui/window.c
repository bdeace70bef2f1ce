#include "tests/support/song.h"
#include "tests/ui/harness.h"

static void test_pages(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    KilnWindow *window = test_ui_show(song);
    GtkStackSwitcher *switcher = test_find(window, GTK_TYPE_STACK_SWITCHER, NULL);
    GtkStack *pages = gtk_stack_switcher_get_stack(switcher);

    g_assert_cmpstr(gtk_stack_get_visible_child_name(pages), ==, "pattern");
    test_click(test_find_text(switcher, "Song"));
    g_assert_cmpstr(gtk_stack_get_visible_child_name(pages), ==, "song");
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/window/pages", test_pages);
    return test_ui_run();
}
