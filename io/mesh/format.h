/* The one place that decides what a mesh file is, and whether it is all there. */
#ifndef MW_IO_MESH_FORMAT_H
#define MW_IO_MESH_FORMAT_H

#include "base/arena.h"
#include "motwave/status.h"

typedef enum mw_reader {
    MW_READER_GMSH,
    MW_READER_CAD,    /**< Gmsh, which has to mesh it. */
    MW_READER_SCRIPT, /**< Gmsh, which has to run it. */
    MW_READER_VTK,
    MW_READER_OWN /**< One of the parsers in formats/. */
} mw_reader;

struct mw_parser;

/** A file in memory, in a form that its reader cannot mistake. */
typedef struct mw_mesh_file {
    const char *path;
    const char *format;    /**< For messages: "MSH". */
    const char *extension; /**< The one by which Gmsh picks the reader for this format. */
    mw_reader reader;
    mw_status (*parse)(struct mw_parser *parser, mw_error *error); /**< For MW_READER_OWN. */
    double stated_unit; /**< In metres, if a mesh names the unit of its coordinates, or else 0. */
    double own_unit;    /**< In metres, if the format fixes the unit in which it is read, or else 0. */
    mw_arena *arena;    /**< Holds the bytes. */
    char *bytes;        /**< Followed by a zero. */
    size_t size;
    const char *doubt; /**< NULL, or a warning that follows the path. */
} mw_mesh_file;

/** Fails on a file that is missing, empty, cut off, or not in a known format. */
mw_status mw_load_mesh_file(const char *path, bool allow_scripts, mw_arena *arena, mw_mesh_file *file, mw_error *error);

/** The second half of loading: names the format of the bytes, and checks them. */
mw_status mw_identify_format(mw_mesh_file *file, bool allow_scripts, mw_error *error);

#endif
