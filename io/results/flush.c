#include "io/results/flush.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

bool mw_flush(int parent, const char *name) {
    const int descriptor = openat(parent, name, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    /* Some file systems cannot flush a folder. */
    const bool flushed = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
    const int cause = errno;
    (void)close(descriptor);
    errno = cause;
    return flushed;
}
