/* From a path to the bytes of a mesh file. */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/report.h"
#include "io/mesh/formats/parser.h"
#include "io/mesh/formats/text.h"

enum { MOST_GIBIBYTES = 2 };

static mw_status refuse_unreadable(const char *path, mw_error *error) {
    char reason[128];
    return errno == ENOENT ? MW_FAIL(error, MW_BAD_INPUT, "%s does not exist. Check the path of the mesh.", path)
                           : MW_FAIL(error, MW_BAD_INPUT, "%s cannot be read: %s. Check its path and permissions.",
                                     path, strerror_r(errno, reason, sizeof reason));
}

static mw_status read_bytes(int descriptor, mw_arena *arena, mw_mesh_file *file, mw_error *error) {
    struct stat about;
    if (fstat(descriptor, &about) != 0) {
        return refuse_unreadable(file->path, error);
    }
    if (!S_ISREG(about.st_mode)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is a %s. Give the path of a mesh file.", file->path,
                       S_ISDIR(about.st_mode) ? "folder" : "pipe or a device");
    }
    if (about.st_size > (int64_t)MOST_GIBIBYTES << 30) {
        return MW_FAIL(error, MW_TOO_LARGE, "%s is larger than %d GiB. Export only the surface, or a coarser mesh.",
                       file->path, MOST_GIBIBYTES);
    }
    file->bytes = MW_NEW(arena, char, about.st_size + 1);
    if (file->bytes == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (ssize_t got = 1; got > 0; file->size += got) {
        got = TEMP_FAILURE_RETRY(read(descriptor, file->bytes + file->size, about.st_size - file->size));
        if (got < 0) {
            return refuse_unreadable(file->path, error);
        }
    }
    return MW_OK;
}

static mw_status normalise_text(mw_mesh_file *file, mw_error *error) {
    if (mw_starts_with(file->bytes, "\xFF\xFE") || mw_starts_with(file->bytes, "\xFE\xFF")) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is text in UTF-16 or UTF-32. Save it as UTF-8 or ASCII.", file->path);
    }
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (mw_starts_with(file->bytes, byte_order_mark)) {
        file->bytes += strlen(byte_order_mark);
        file->size -= strlen(byte_order_mark);
    }
    /* The readers know one kind of line end. Binary data, which always has a zero byte, stays as it is. */
    char *kept = strlen(file->bytes) == file->size ? strchr(file->bytes, '\r') : NULL;
    if (kept != NULL) {
        for (const char *c = kept; *c != '\0'; c++) {
            if (c[0] != '\r' || c[1] != '\n') {
                *kept++ = (char)(*c == '\r' ? '\n' : *c);
            }
        }
        *kept = '\0';
        file->size = kept - file->bytes;
    }
    return MW_OK;
}

mw_status mw_load_mesh_file(const char *path, bool allow_scripts, mw_arena *arena, mw_mesh_file *file,
                            mw_error *error) {
    *file = (mw_mesh_file){.path = path, .arena = arena};
    /* Without O_NONBLOCK, opening a pipe would wait for a writer. */
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return refuse_unreadable(path, error);
    }
    const mw_status status = read_bytes(descriptor, arena, file, error);
    (void)close(descriptor);
    MW_TRY(status);
    if (!mw_has_size_of_binary_stl(file)) {
        MW_TRY(normalise_text(file, error));
    }
    return mw_identify_format(file, allow_scripts, error);
}
