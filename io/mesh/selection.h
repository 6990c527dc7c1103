/* The setting "group", for the formats that Gmsh does not read. */
#ifndef MW_IO_MESH_SELECTION_H
#define MW_IO_MESH_SELECTION_H

#include "io/mesh/cells.h"

/** Keeps the surface and volume cells that are in any of `groups`, which lie between commas. Curves all stay. */
mw_status mw_select_groups(mw_cells *cells, const char *groups, const char *path, mw_arena *arena, mw_error *error);

#endif
