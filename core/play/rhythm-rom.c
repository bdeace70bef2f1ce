#include "core/play/rhythm-rom.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/chip/adpcm/rhythm.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* Every dump that was ever used: another thread may still be reading an earlier one. */
static GSList *dumps;
static bool in_use;

char *kiln_rhythm_rom_path(void)
{
    return g_build_filename(g_get_user_data_dir(), "kiln", "ym2608_adpcm_rom.bin", NULL);
}

bool kiln_rhythm_rom_is_in_use(void)
{
    return in_use;
}

static bool fail(int number, GError **error)
{
    g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(number),
                        g_strerror(number));
    return false;
}

static bool read_dump(const char *path, uint8_t bytes[KILN_RHYTHM_SIZE], GError **error)
{
    FILE *file = g_fopen(path, "rb");

    if (!file)
        return fail(errno, error);

    const bool fits =
        fread(bytes, 1, KILN_RHYTHM_SIZE, file) == KILN_RHYTHM_SIZE && getc(file) == EOF;
    const int problem = ferror(file) ? errno : 0;

    fclose(file);
    if (problem)
        return fail(problem, error);
    if (!fits)
        g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("This is not a dump of the YM2608’s rhythm ROM, which has exactly %d bytes"),
                    KILN_RHYTHM_SIZE);
    else if (memcmp(bytes, bytes + 1, KILN_RHYTHM_SIZE - 1) == 0)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                            _("This dump of the YM2608’s rhythm ROM is blank"));
    else
        return true;
    return false;
}

static void use(const uint8_t *bytes)
{
    if (!dumps || memcmp(dumps->data, bytes, KILN_RHYTHM_SIZE) != 0)
        dumps = g_slist_prepend(dumps, g_memdup2(bytes, KILN_RHYTHM_SIZE));
    kiln_rhythm_use(dumps->data);
    in_use = true;
}

bool kiln_rhythm_rom_use(const char *path, GError **error)
{
    uint8_t bytes[KILN_RHYTHM_SIZE];

    if (!read_dump(path, bytes, error))
        return false;
    use(bytes);
    return true;
}

bool kiln_rhythm_rom_use_installed(GError **error)
{
    g_autofree char *path = kiln_rhythm_rom_path();

    return !g_file_test(path, G_FILE_TEST_EXISTS) || kiln_rhythm_rom_use(path, error);
}

bool kiln_rhythm_rom_install(const char *path, GError **error)
{
    g_autofree char *installed = kiln_rhythm_rom_path();
    g_autofree char *folder = g_path_get_dirname(installed);
    uint8_t bytes[KILN_RHYTHM_SIZE];

    if (!read_dump(path, bytes, error))
        return false;
    if (g_mkdir_with_parents(folder, 0700) != 0)
        return fail(errno, error);

    g_autoptr(GBytes) content = g_bytes_new(bytes, sizeof bytes);

    if (!kiln_file_write(installed, content, error))
        return false;
    use(bytes);
    return true;
}

bool kiln_rhythm_rom_uninstall(GError **error)
{
    g_autofree char *installed = kiln_rhythm_rom_path();
    g_autofree char *aside = g_strconcat(installed, ".unused", NULL);

    if (g_rename(installed, aside) != 0 && errno != ENOENT)
        return fail(errno, error);
    kiln_rhythm_use(NULL);
    in_use = false;
    return true;
}
