/* Test meshes, made without files. Closed shapes come welded and facing outwards. */
#ifndef TEST_SUPPORT_SHAPES_H
#define TEST_SUPPORT_SHAPES_H

#include <stdint.h>

#include "base/vec3.h"
#include "motwave/surface.h"

/** A triangle soup. Starts as {0}, and ends in shape_surface, shape_append or shape_free. */
typedef struct shape {
    int point_count, triangle_count;
    double *points;
    int *triangles;
} shape;

/** Radius 1 about the origin, with 20 * 4^level triangles. */
shape shape_icosphere(int level);

/** About the z axis, with 2 * around * across triangles. */
shape shape_torus(double major_radius, double minor_radius, int around, int across);

/** Its base is on z = 0 about the origin. `rings` rows of triangles cover its side, and as many its base. */
shape shape_cone(double radius, double height, int around, int rings);

/** Centred on the origin, with each face cut into cells * cells squares. */
shape shape_box(double x, double y, double z, int cells);

/**
 * The skin of the unit cubes marked '#' in `picture`, where x runs along a row, '/' steps y and '|' steps z.
 * Each cube's face is cut into cells * cells squares. The first cube spans (0, 0, 0) to (1, 1, 1).
 */
shape shape_voxels(const char *picture, int cells);

/** 3 by 2 by 1, with a slot 1 wide and 1 deep: 44 * cells^2 triangles. */
shape shape_slotted_block(int cells);

/** 5 by 3 by 1, with two holes through it: 100 * cells^2 triangles. */
shape shape_two_hole_block(int cells);

/** An open rectangle on z = 0, centred on the origin and facing +z. */
shape shape_plate(double x, double y, int x_cells, int y_cells);

/** Returns the new point's index. */
int shape_add_point(shape *s, mw_vec3 point);
void shape_add_triangle(shape *s, int a, int b, int c);
mw_vec3 shape_point(const shape *s, int point);

/** Adds `other` to `s`, and frees it. */
void shape_append(shape *s, shape other);
shape shape_copy(const shape *s);

/** Scaling and rotation are about the origin. */
void shape_scale(shape *s, double factor);
void shape_move(shape *s, mw_vec3 offset);
void shape_rotate(shape *s, mw_vec3 axis, double radians);

/** What shape_rotate does to each point, for directions that must turn with a shape. */
mw_vec3 rotated(mw_vec3 vector, mw_vec3 axis, double radians);

/** Renumbers points and triangles, and picks each triangle's first corner, at random. */
void shape_shuffle(shape *s, uint64_t *seed);

/** Turns over about half of the triangles, and returns how many. */
int shape_flip_some(shape *s, uint64_t *seed);

/** Gives each triangle points of its own, moved by up to `jitter` along each axis. */
void shape_unweld(shape *s, double jitter, uint64_t *seed);

/** Repairs `s` and frees it. Fails the test if it is refused. */
mw_surface *shape_surface(shape s);
void shape_free(shape *s);

#endif
