/* Reading and meshing through Gmsh or VTK, each of which runs in a process of its own. */
#ifndef MW_IO_MESH_RUN_HELPER_H
#define MW_IO_MESH_RUN_HELPER_H

#include "io/mesh/cells.h"
#include "io/mesh/format.h"
#include "io/mesh/helper/sizing.h"
#include "motwave/settings.h"

/** `metres` is the length of the file's unit. */
mw_status mw_read_with_helper(const mw_mesh_file *file, const mw_settings *settings, double metres,
                              const mw_progress *progress, mw_arena *arena, mw_cells *cells, mw_error *error);

/** What the settings "mesh-size" and "width" ask for, in a unit of so many metres. */
mw_sizes mw_wanted_sizes(const mw_settings *settings, double metres);

#endif
