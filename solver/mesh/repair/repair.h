/* The steps that make a soup fit to be a surface, in order. */
#ifndef MW_MESH_REPAIR_REPAIR_H
#define MW_MESH_REPAIR_REPAIR_H

#include "mesh/soup.h"

/* Every step keeps the order of what it leaves, and takes new arrays from `arena`, and gives false if memory runs out.
 */

/** Drops the points that no triangle uses, and adds their number to `dropped`. */
bool mw_drop_unused_points(mw_soup *soup, int *dropped);

/** Raises `radius`, for each point, to the resolution beside its longest edge. */
void mw_find_welding_radii(const mw_soup *soup, mw_resolution resolution, double *radius);

/** Replaces each cluster of coinciding points by the first of them. */
bool mw_weld(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs);

/** Merges the ends of edges of up to MW_COLLAPSE_FACTOR welding distances, except on the rim of a thin wall. */
bool mw_collapse_tiny_edges(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs);

/** Drops triangles that name a point twice. Of those that name the same three, the first stays, in the groups of all.
 */
bool mw_drop_repeats(mw_soup *soup, mw_arena *arena, mw_repairs *repairs);

/** Whether a triangle's corners lie on a line. */
bool mw_is_flat(const mw_soup *soup, mw_resolution resolution, int triangle);

/** The first such triangle, or -1. */
int mw_find_flat_triangle(const mw_soup *soup, mw_resolution resolution);

/** Drops those triangles, and splits their neighbours so that no crack opens. */
bool mw_close_seams(mw_soup *soup, mw_resolution resolution, mw_arena *arena, mw_repairs *repairs);

/** Makes neighbours agree, and closed shells face outwards. An open sheet follows most of its triangles. */
bool mw_orient(mw_soup *soup, mw_repairs *repairs, bool *two_sided);

/** Takes all the steps. `name` is what messages call the mesh. */
mw_status mw_repair(const char *name, mw_soup *soup, mw_arena *arena, mw_repairs *repairs, bool *two_sided,
                    mw_error *error);

#endif
