#include "core/audio/quiet.h"

#include <fcntl.h>
#include <unistd.h>

int kiln_quiet_begin(void)
{
    const int saved = dup(STDERR_FILENO), nowhere = open("/dev/null", O_WRONLY);

    if (saved >= 0 && nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);
    if (nowhere >= 0)
        close(nowhere);
    return saved;
}

void kiln_quiet_end(int saved)
{
    if (saved < 0)
        return;
    dup2(saved, STDERR_FILENO);
    close(saved);
}
