/* The one place that decides what a mesh file is, and whether it is all there. */
#ifndef MW_IO_READ_FORMAT_H
#define MW_IO_READ_FORMAT_H

#include "base/arena.h"
#include "motwave/status.h"

/** A file in memory, in a form that its reader cannot mistake. */
typedef struct mw_mesh_file {
    const char *path;
    const char *format;    /**< For messages: "MSH". */
    const char *extension; /**< The one by which Gmsh picks the reader for this format. */
    char *bytes;           /**< Followed by a zero. */
    size_t size;
    const char *doubt; /**< NULL, or a warning that follows the path. */
} mw_mesh_file;

/** Fails on a file that is missing, empty, cut off, or not in a known format. */
mw_status mw_load_mesh_file(const char *path, mw_arena *arena, mw_mesh_file *file, mw_error *error);

#endif
