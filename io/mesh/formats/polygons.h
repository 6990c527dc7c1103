/* OBJ, OFF and PLY: lists of points and polygons. Gmsh lacks them, and VTK takes a damaged one for a smaller mesh. */
#ifndef MW_IO_MESH_FORMATS_POLYGONS_H
#define MW_IO_MESH_FORMATS_POLYGONS_H

#include "io/mesh/cells.h"
#include "io/mesh/formats/scanner.h"

/** Cells that grow as a file is read, so that a count in a header never decides what is allocated. */
typedef struct mw_polygons {
    mw_scanner scanner;
    mw_arena *arena;
    mw_cells cells;
    const char *groups; /**< The ones to keep, between commas, or NULL for all. */
    int *corners;       /**< Of the polygon that is being read. */
    int corner_count, polygon_count;
    int label; /**< Of the cells that are being read. */
    size_t point_room, face_room, corner_room, segment_room, name_room;
} mw_polygons;

mw_status mw_add_point(mw_polygons *polygons, const double point[3], mw_error *error);

/** Adds the point whose coordinates come next on the line. */
mw_status mw_scan_point(mw_polygons *polygons, mw_error *error);

/** `point` counts from 0. */
mw_status mw_add_corner(mw_polygons *polygons, double point, mw_error *error);

/** Makes faces of the corners added since the last call. Fewer than three make none. */
mw_status mw_close_polygon(mw_polygons *polygons, mw_error *error);

/** Makes segments of the corners added since the last call, if they have a label. */
mw_status mw_close_polyline(mw_polygons *polygons, mw_error *error);

/** Puts the cells that follow in these two groups, either of which may be empty. */
mw_status mw_start_label(mw_polygons *polygons, const char *object, const char *group, mw_error *error);

mw_status mw_parse_obj(mw_polygons *polygons, mw_error *error);
mw_status mw_parse_off(mw_polygons *polygons, mw_error *error);
mw_status mw_parse_ply(mw_polygons *polygons, mw_error *error);

/** Runs the file's parser. */
mw_status mw_read_polygons(const mw_mesh_file *file, const char *groups, mw_arena *arena, mw_cells *cells,
                           mw_error *error);

#endif
