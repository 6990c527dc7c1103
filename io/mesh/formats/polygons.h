/* The points and polygons of OBJ, OFF and PLY. */
#ifndef MW_IO_MESH_FORMATS_POLYGONS_H
#define MW_IO_MESH_FORMATS_POLYGONS_H

#include "io/mesh/formats/parser.h"

/** Adds the point whose coordinates come next on the line. */
mw_status mw_scan_point(mw_parser *parser, mw_error *error);

/** `point` counts from 0. */
mw_status mw_add_corner(mw_parser *parser, double point, mw_error *error);

/** Makes faces of the corners added since the last call. Fewer than three make none. */
mw_status mw_close_polygon(mw_parser *parser, mw_error *error);

#endif
