/* Reading through Gmsh, which runs in a process of its own. */
#ifndef MW_IO_READ_GMSH_H
#define MW_IO_READ_GMSH_H

#include "io/read_cells.h"
#include "io/read_format.h"

mw_status mw_read_with_gmsh(const mw_mesh_file *file, const mw_progress *progress, mw_arena *arena, mw_cells *cells,
                            mw_error *error);

#endif
