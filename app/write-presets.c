/* Usage: write-presets FOLDER. Writes every preset as a .fui file, in a folder for its type. */
#include "core/base/file.h"
#include "core/format/format.h"
#include "core/instrument/type.h"
#include "core/library/presets.h"

static bool write_preset(const KilnPreset *preset, const char *root, GError **error)
{
    kiln_auto(const KilnSong) song = kiln_preset_make(preset);
    g_autofree char *type = kiln_instrument_type_name(kiln_preset_type(preset));
    g_autofree char *folder = g_build_filename(root, g_strdelimit(type, "/", '-'), NULL);
    g_autofree char *path = g_strconcat(folder, "/", kiln_preset_name(preset), ".fui", NULL);
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) content = kiln_format_for_song(song)->write(song, losses, error);

    g_mkdir_with_parents(folder, 0755);
    return content && kiln_file_write(path, content, error);
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    for (size_t i = 0; argc == 2 && !error && i < kiln_preset_count(); i++)
        write_preset(kiln_preset_at(i), argv[1], &error);
    if (error)
        g_printerr("write-presets: %s\n", error->message);
    return argc != 2 || error;
}
