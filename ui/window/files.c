#include "ui/window/window-private.h"

/* Until the formats exist, every file opens as an empty Mega Drive song. */
void kiln_window_open(KilnWindow *self, GFile *file G_GNUC_UNUSED)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnWindow *window = kiln_window_get_vacant(gtk_window_get_application(GTK_WINDOW(self)));

    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(0x83)));
    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(0x03)));
    kiln_list_append(&song->subsongs, kiln_subsong_new(kiln_song_channel_count(song)));
    kiln_list_append(&song->instruments, kiln_instrument_new(KILN_TYPE_OPN));
    kiln_window_set_song(window, song);
    gtk_window_present(GTK_WINDOW(window));
}
