#include "support/shapes.h"

#include <stdlib.h>

#include "base/constants.h"
#include "support/check.h"

/** Makes room for one more item, by doubling whenever `count` reaches a power of two. */
static void *grown(void *items, int count, size_t size) {
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *larger = realloc(items, (count == 0 ? 1 : 2 * (size_t)count) * size);
    if (larger == NULL) {
        abort();
    }
    return larger;
}

int shape_add_point(shape *s, mw_vec3 point) {
    s->points = grown(s->points, s->point_count, 3 * sizeof(double));
    mw_store3(s->points + 3 * s->point_count, point);
    return s->point_count++;
}

void shape_add_triangle(shape *s, int a, int b, int c) {
    s->triangles = grown(s->triangles, s->triangle_count, 3 * sizeof(int));
    memcpy(s->triangles + 3 * s->triangle_count++, (int[]){a, b, c}, 3 * sizeof(int));
}

mw_vec3 shape_point(const shape *s, int point) {
    return mw_load3(s->points + 3 * point);
}

void shape_free(shape *s) {
    free(s->points);
    free(s->triangles);
    *s = (shape){0};
}

static void add_all(shape *s, const shape *other) {
    const int offset = s->point_count;
    for (int i = 0; i < other->point_count; i++) {
        shape_add_point(s, shape_point(other, i));
    }
    for (int t = 0; t < other->triangle_count; t++) {
        const int *corners = other->triangles + 3 * t;
        shape_add_triangle(s, offset + corners[0], offset + corners[1], offset + corners[2]);
    }
}

void shape_append(shape *s, shape other) {
    add_all(s, &other);
    shape_free(&other);
}

shape shape_copy(const shape *s) {
    shape copy = {0};
    add_all(&copy, s);
    return copy;
}

mw_surface *shape_surface(shape s) {
    mw_surface *surface = NULL;
    mw_error error;
    const mw_status status =
        mw_surface_create("the shape", s.point_count, s.points, s.triangle_count, s.triangles, &surface, &error);
    shape_free(&s);
    assert_ok(status);
    return surface;
}

/** For shapes that are easiest to make in loose pieces. */
static shape welded(shape pieces) {
    mw_surface *surface = shape_surface(pieces);
    const shape view = {(int)mw_surface_vertex_count(surface), (int)mw_surface_triangle_count(surface),
                        (double *)mw_surface_vertices(surface), (int *)mw_surface_triangles(surface)};
    const shape whole = shape_copy(&view);
    mw_surface_destroy(surface);
    return whole;
}

static void add_loose_triangle(shape *s, mw_vec3 a, mw_vec3 b, mw_vec3 c) {
    const int first = shape_add_point(s, a);
    shape_add_point(s, b);
    shape_add_point(s, c);
    shape_add_triangle(s, first, first + 1, first + 2);
}

static void add_quad(shape *s, int a, int b, int c, int d) {
    shape_add_triangle(s, a, b, c);
    shape_add_triangle(s, a, c, d);
}

static void add_grid(shape *s, mw_vec3 corner, mw_vec3 u, mw_vec3 v, int u_cells, int v_cells) {
    for (int j = 0; j <= v_cells; j++) {
        for (int i = 0; i <= u_cells; i++) {
            const int last = shape_add_point(
                s, mw_add_scaled(mw_add_scaled(corner, (double)i / u_cells, u), (double)j / v_cells, v));
            if (i > 0 && j > 0) {
                add_quad(s, last - u_cells - 2, last - u_cells - 1, last, last - 1);
            }
        }
    }
}

static void add_sphere_patch(shape *s, mw_vec3 a, mw_vec3 b, mw_vec3 c, int level) {
    if (level == 0) {
        add_loose_triangle(s, a, b, c);
        return;
    }
    const mw_vec3 ab = mw_unit(mw_add(a, b));
    const mw_vec3 bc = mw_unit(mw_add(b, c));
    const mw_vec3 ca = mw_unit(mw_add(c, a));
    add_sphere_patch(s, a, ab, ca, level - 1);
    add_sphere_patch(s, b, bc, ab, level - 1);
    add_sphere_patch(s, c, ca, bc, level - 1);
    add_sphere_patch(s, ab, bc, ca, level - 1);
}

static mw_vec3 on_circle(double radius, double turns, double z) {
    return (mw_vec3){radius * cos(2 * MW_PI * turns), radius * sin(2 * MW_PI * turns), z};
}

shape shape_icosphere(int level) {
    mw_vec3 zigzag[10];
    for (int i = 0; i < 10; i++) {
        zigzag[i] = mw_unit(on_circle(2, i / 10.0, i % 2 == 0 ? 1 : -1));
    }
    shape s = {0};
    for (int i = 0; i < 10; i += 2) {
        add_sphere_patch(&s, (mw_vec3){0, 0, 1}, zigzag[i], zigzag[(i + 2) % 10], level);
        add_sphere_patch(&s, zigzag[i], zigzag[i + 1], zigzag[(i + 2) % 10], level);
        add_sphere_patch(&s, zigzag[i + 1], zigzag[(i + 3) % 10], zigzag[(i + 2) % 10], level);
        add_sphere_patch(&s, (mw_vec3){0, 0, -1}, zigzag[(i + 3) % 10], zigzag[i + 1], level);
    }
    return welded(s);
}

shape shape_torus(double major_radius, double minor_radius, int around, int across) {
    shape s = {0};
    for (int i = 0; i < around; i++) {
        for (int j = 0; j < across; j++) {
            const mw_vec3 section = on_circle(minor_radius, (double)j / across, 0);
            shape_add_point(&s, on_circle(major_radius + section.x, (double)i / around, section.y));
            const int here = i * across;
            const int next = (i + 1) % around * across;
            add_quad(&s, here + j, next + j, next + (j + 1) % across, here + (j + 1) % across);
        }
    }
    return s;
}

/** Rings from the axis at `height` out to the rim on z = 0. Inner rings have fewer points, to keep triangles stout. */
static void add_conical_sheet(shape *s, double radius, double height, int around, int rings) {
    int inner = shape_add_point(s, (mw_vec3){0, 0, height});
    int inner_count = 1;
    for (int ring = 1; ring <= rings; ring++) {
        const int outer = s->point_count;
        const int share = (around * ring + rings - 1) / rings;
        const int count = share > 3 ? share : 3;
        for (int j = 0; j < count; j++) {
            shape_add_point(s, on_circle(radius * ring / rings, (double)j / count, height * (rings - ring) / rings));
        }
        for (int i = ring == 1, j = 0; i < inner_count || j < count;) {
            if (i == inner_count || (j < count && (j + 0.5) * inner_count < (i + 0.5) * count)) {
                shape_add_triangle(s, inner + i % inner_count, outer + j, outer + (j + 1) % count);
                j++;
            } else {
                shape_add_triangle(s, inner + i, outer + j % count, inner + (i + 1) % inner_count);
                i++;
            }
        }
        inner = outer;
        inner_count = count;
    }
}

shape shape_cone(double radius, double height, int around, int rings) {
    shape s = {0};
    add_conical_sheet(&s, radius, height, around, rings);
    add_conical_sheet(&s, radius, 0, around, rings);
    return welded(s);
}

/** Steps from one character of a picture to the next. */
static mw_vec3 next_voxel(mw_vec3 at, char mark) {
    if (mark == '|') {
        return (mw_vec3){0, 0, at.z + 1};
    }
    return mark == '/' ? (mw_vec3){0, at.y + 1, at.z} : (mw_vec3){at.x + 1, at.y, at.z};
}

static bool is_filled(const char *picture, mw_vec3 voxel) {
    for (mw_vec3 at = {0}; *picture != '\0'; at = next_voxel(at, *picture++)) {
        if (*picture == '#' && mw_distance(at, voxel) == 0) {
            return true;
        }
    }
    return false;
}

shape shape_voxels(const char *picture, int cells) {
    const mw_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    shape s = {0};
    mw_vec3 at = {0};
    for (const char *mark = picture; *mark != '\0'; at = next_voxel(at, *mark++)) {
        for (int i = 0; *mark == '#' && i < 3; i++) {
            if (!is_filled(picture, mw_add(at, axes[i]))) {
                add_grid(&s, mw_add(at, axes[i]), axes[(i + 1) % 3], axes[(i + 2) % 3], cells, cells);
            }
            if (!is_filled(picture, mw_sub(at, axes[i]))) {
                add_grid(&s, at, axes[(i + 2) % 3], axes[(i + 1) % 3], cells, cells);
            }
        }
    }
    return welded(s);
}

shape shape_box(double x, double y, double z, int cells) {
    shape s = shape_voxels("#", cells);
    for (int i = 0; i < s.point_count; i++) {
        const mw_vec3 at = shape_point(&s, i);
        mw_store3(s.points + 3 * i, (mw_vec3){(at.x - 0.5) * x, (at.y - 0.5) * y, (at.z - 0.5) * z});
    }
    return s;
}

shape shape_slotted_block(int cells) {
    return shape_voxels("###/#.#", cells);
}

shape shape_two_hole_block(int cells) {
    return shape_voxels("#####/#.#.#/#####", cells);
}

shape shape_plate(double x, double y, int x_cells, int y_cells) {
    shape s = {0};
    add_grid(&s, (mw_vec3){-x / 2, -y / 2, 0}, (mw_vec3){x, 0, 0}, (mw_vec3){0, y, 0}, x_cells, y_cells);
    return s;
}

void shape_scale(shape *s, double factor) {
    for (int i = 0; i < 3 * s->point_count; i++) {
        s->points[i] *= factor;
    }
}

void shape_move(shape *s, mw_vec3 offset) {
    for (int i = 0; i < s->point_count; i++) {
        mw_store3(s->points + 3 * i, mw_add(shape_point(s, i), offset));
    }
}

mw_vec3 rotated(mw_vec3 vector, mw_vec3 axis, double radians) {
    const mw_vec3 unit = mw_unit(axis);
    const mw_vec3 sideways = mw_cross(unit, vector);
    return mw_add_scaled(mw_add_scaled(vector, sin(radians), sideways), 1 - cos(radians), mw_cross(unit, sideways));
}

void shape_rotate(shape *s, mw_vec3 axis, double radians) {
    for (int i = 0; i < s->point_count; i++) {
        mw_store3(s->points + 3 * i, rotated(shape_point(s, i), axis, radians));
    }
}

static int random_below(int limit, uint64_t *seed) {
    return (int)((random_number(seed) + 1) / 2 * limit);
}

static int *random_order(int count, uint64_t *seed) {
    int *order = calloc(count + 1, sizeof *order);
    if (order == NULL) {
        abort();
    }
    for (int i = 0; i < count; i++) {
        const int other = random_below(i + 1, seed);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

void shape_shuffle(shape *s, uint64_t *seed) {
    shape old = shape_copy(s);
    int *new_point = random_order(old.point_count, seed);
    int *new_triangle = random_order(old.triangle_count, seed);
    for (int i = 0; i < old.point_count; i++) {
        mw_store3(s->points + 3 * new_point[i], shape_point(&old, i));
    }
    for (int t = 0; t < old.triangle_count; t++) {
        const int turn = random_below(3, seed);
        for (int i = 0; i < 3; i++) {
            s->triangles[3 * new_triangle[t] + i] = new_point[old.triangles[3 * t + (i + turn) % 3]];
        }
    }
    free(new_point);
    free(new_triangle);
    shape_free(&old);
}

int shape_flip_some(shape *s, uint64_t *seed) {
    int flipped = 0;
    for (int t = 0; t < s->triangle_count; t++) {
        if (random_number(seed) < 0) {
            int *corners = s->triangles + 3 * t;
            memcpy(corners + 1, (int[]){corners[2], corners[1]}, 2 * sizeof(int));
            flipped++;
        }
    }
    return flipped;
}

void shape_unweld(shape *s, double jitter, uint64_t *seed) {
    shape loose = {0};
    for (int t = 0; t < s->triangle_count; t++) {
        const int *corners = s->triangles + 3 * t;
        add_loose_triangle(&loose, shape_point(s, corners[0]), shape_point(s, corners[1]), shape_point(s, corners[2]));
    }
    for (int i = 0; i < 3 * loose.point_count; i++) {
        loose.points[i] += jitter * random_number(seed);
    }
    shape_free(s);
    *s = loose;
}
