#include "core/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

struct KilnOutputFile {
    int descriptor;
    char *path;
    char *temporary; /* NULL once it is renamed, and for a device or a pipe */
};

static bool fail(GError **error, int code)
{
    g_set_error_literal(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code), g_strerror(code));
    return false;
}

/* The file that a chain of symbolic links ends at, which need not exist yet. */
static char *follow_links(const char *path)
{
    char *current = g_strdup(path);

    for (int32_t links = 0; links < MAX_LINKS; links++) {
        g_autofree char *target = g_file_read_link(current, NULL);
        g_autofree char *folder = g_path_get_dirname(current);

        if (!target)
            break;
        g_free(current);
        current =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return current;
}

static bool open_temporary(KilnOutputFile *file, const struct stat *old, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(file->path);
    g_autofree char *name = g_build_filename(folder, ".kiln-XXXXXX", NULL);

    /* A rename would replace a file that its owner has protected. */
    if (old && faccessat(AT_FDCWD, file->path, W_OK, AT_EACCESS) != 0)
        return fail(error, errno);
    file->descriptor =
        g_mkstemp_full(name, O_RDWR | O_CLOEXEC, old ? S_IRUSR | S_IWUSR : NEW_FILE_MODE);
    if (file->descriptor < 0)
        return fail(error, errno);
    file->temporary = g_steal_pointer(&name);
    if (!old)
        return true;

    /* Only root can give a file away, and some file systems know neither owners nor modes. */
    if (fchown(file->descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(file->descriptor, (uid_t)-1, old->st_gid) != 0)
        g_debug("The owner of %s is not kept", file->path);
    if (fchmod(file->descriptor, old->st_mode & PERMISSION_BITS) != 0)
        g_debug("The permissions of %s are not kept", file->path);
    return true;
}

static bool open_directly(KilnOutputFile *file, const char *path, GError **error)
{
    file->descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return file->descriptor >= 0 || fail(error, errno);
}

KilnOutputFile *kiln_output_file_open(const char *path, GError **error)
{
    KilnOutputFile *file = g_new0(KilnOutputFile, 1);
    struct stat old;
    bool opened;

    file->descriptor = -1;
    file->path = follow_links(path);
    if (stat(path, &old) != 0)
        opened = errno == ENOENT && *path ? open_temporary(file, NULL, error) : fail(error, errno);
    else if (S_ISREG(old.st_mode))
        opened = open_temporary(file, &old, error);
    else
        opened = open_directly(file, path, error);
    if (!opened)
        g_clear_pointer(&file, kiln_output_file_free);
    return file;
}

int kiln_output_file_descriptor(const KilnOutputFile *file)
{
    return file->descriptor;
}

/* Makes a rename outlast a power cut, where the file system can. */
static void flush_folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

bool kiln_output_file_commit(KilnOutputFile *file, GError **error)
{
    const int descriptor = file->descriptor;

    if (file->temporary && fsync(descriptor) != 0 && errno != EINVAL)
        return fail(error, errno);
    file->descriptor = -1;
    if (close(descriptor) != 0)
        return fail(error, errno);
    if (!file->temporary)
        return true;
    if (rename(file->temporary, file->path) != 0)
        return fail(error, errno);
    g_clear_pointer(&file->temporary, g_free);
    flush_folder_of(file->path);
    return true;
}

void kiln_output_file_free(KilnOutputFile *file)
{
    if (!file)
        return;
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->temporary)
        unlink(file->temporary);
    g_free(file->temporary);
    g_free(file->path);
    g_free(file);
}

static bool write_all(int descriptor, GBytes *content, GError **error)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(content, &size);

    for (size_t done = 0; done < size;) {
        const ssize_t written = write(descriptor, data + done, size - done);

        if (written < 0 && errno != EINTR)
            return fail(error, errno);
        done += (size_t)MAX(written, 0);
    }
    return true;
}

bool kiln_file_write(const char *path, GBytes *content, GError **error)
{
    KilnOutputFile *file = kiln_output_file_open(path, error);
    const bool done =
        file && write_all(file->descriptor, content, error) && kiln_output_file_commit(file, error);

    kiln_output_file_free(file);
    return done;
}
