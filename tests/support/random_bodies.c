#include "support/random_bodies.h"

#include "base/constants.h"
#include "support/check.h"

static const double thinnest = 1.0 / 200;

double random_between(uint64_t *seed, double low, double high) {
    return low + (high - low) * (random_number(seed) + 1) / 2;
}

double random_scale(uint64_t *seed, double low, double high) {
    return exp(random_between(seed, log(low), log(high)));
}

static int random_count(uint64_t *seed, int low, int high) {
    return (int)random_between(seed, low, high + 1);
}

mw_vec3 random_direction(uint64_t *seed) {
    const double z = random_number(seed), angle = MW_PI * random_number(seed);
    return (mw_vec3){sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
}

static mw_vec3 random_size(uint64_t *seed, mw_vec3 low, mw_vec3 high) {
    const double x = random_scale(seed, low.x, high.x), y = random_scale(seed, low.y, high.y);
    return (mw_vec3){x, y, random_scale(seed, low.z, high.z)};
}

/* Joins the last two rows of `count` points, with diagonals at random. */
static void join_rows(shape *s, int count, uint64_t *seed) {
    for (int a = s->point_count - 2 * count; a + 1 < s->point_count - count; a++) {
        const int quad[4] = {a, a + 1, a + count + 1, a + count}, turn = random_number(seed) > 0;
        shape_add_triangle(s, quad[turn], quad[turn + 1], quad[turn + 2]);
        shape_add_triangle(s, quad[turn], quad[turn + 2], quad[(turn + 3) % 4]);
    }
}

static int cells_along(mw_vec3 side) {
    return (int)fmax(1, round(mw_length(side)));
}

/* A parallelogram, with its inner points moved by up to `jitter` cells. */
static void add_face(shape *s, mw_vec3 corner, mw_vec3 u, mw_vec3 v, double jitter, uint64_t *seed) {
    const int columns = cells_along(u), rows = cells_along(v);
    for (int j = 0; j <= rows; j++) {
        for (int i = 0; i <= columns; i++) {
            const double reach = i % columns != 0 && j % rows != 0 ? jitter : 0;
            const double x = (i + reach * random_number(seed)) / columns, y = (j + reach * random_number(seed)) / rows;
            shape_add_point(s, mw_add_scaled(mw_add_scaled(corner, x, u), y, v));
        }
        if (j > 0) {
            join_rows(s, columns + 1, seed);
        }
    }
}

static shape box_with(mw_vec3 size, double jitter, uint64_t *seed) {
    const mw_vec3 sides[3] = {{size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z}};
    shape s = {0};
    for (int face = 0; face < 6; face++) {
        add_face(&s, mw_scale(face % 2, sides[face / 2]), sides[(face / 2 + 1) % 3], sides[(face / 2 + 2) % 3], jitter,
                 seed);
    }
    return s;
}

shape uneven_box(mw_vec3 size, uint64_t *seed) {
    return box_with(size, 0.22, seed);
}

static shape slab(uint64_t *seed) {
    return uneven_box(random_size(seed, (mw_vec3){4, 4, thinnest}, (mw_vec3){9, 7, 1}), seed);
}

/* Turns a polygon of (radius, 0, height) about the z axis. Its sides are cut unevenly. */
static shape lathe(int corner_count, const mw_vec3 *corners, int around, uint64_t *seed) {
    shape s = {0};
    for (int side = 0; side + 1 < corner_count; side++) {
        const mw_vec3 way = mw_sub(corners[side + 1], corners[side]);
        for (int cut = side > 0; cut <= cells_along(way); cut++) {
            const double shift = cut % cells_along(way) != 0 ? 0.3 * random_number(seed) : 0;
            const mw_vec3 at = mw_add_scaled(corners[side], (cut + shift) / cells_along(way), way);
            for (int i = 0; i <= around; i++) {
                shape_add_point(&s, rotated(at, (mw_vec3){0, 0, 1}, 2 * MW_PI * i / around));
            }
            if (cut > 0) {
                join_rows(&s, around + 1, seed);
            }
        }
    }
    return s;
}

static shape pipe_with_bore(uint64_t *seed) {
    const double bore = random_scale(seed, 0.15, 1.5), outer = bore + random_scale(seed, thinnest, 1);
    const double length = random_between(seed, 2, 7);
    const mw_vec3 wall[] = {{bore, 0, 0}, {outer, 0, 0}, {outer, 0, length}, {bore, 0, length}, {bore, 0, 0}};
    return lathe(COUNT(wall), wall, random_count(seed, 6, 10), seed);
}

static shape cup(uint64_t *seed) {
    const double bore = random_between(seed, 0.8, 1.8), wall = random_scale(seed, thinnest, 1);
    const double outer = bore + wall, depth = random_between(seed, 1.5, 4);
    const mw_vec3 outline[] = {{0, 0, -wall},    {outer, 0, -wall}, {outer, 0, depth},
                               {bore, 0, depth}, {bore, 0, 0},      {0, 0, 0}};
    return lathe(COUNT(outline), outline, random_count(seed, 8, 11), seed);
}

/* Straight, bent, or wound into a helix. */
static shape wire(uint64_t *seed) {
    const int around = random_count(seed, 3, 5), segments = random_count(seed, 14, 30);
    const double radius = random_scale(seed, thinnest, 0.4), turn = random_between(seed, 0, 0.45);
    const mw_vec3 axis = {0, 0, 1}, start = {0, sqrt(1 - 0.3 * 0.3), 0.3};
    shape s = {0};
    mw_vec3 centre = {0, 0, 0};
    for (int i = -1; i <= segments + 1; i++) {
        const int place = i < 0 ? 0 : i > segments ? segments : i;
        const mw_vec3 along = rotated(start, axis, turn * place), out = rotated((mw_vec3){1, 0, 0}, axis, turn * place);
        centre = i == place && i > 0 ? mw_add(centre, rotated(along, axis, -turn / 2)) : centre;
        for (int j = 0; j <= around; j++) {
            shape_add_point(
                &s, mw_add_scaled(centre, i == place ? radius : 0, rotated(out, along, 2 * MW_PI * j / around)));
        }
        if (i >= 0) {
            join_rows(&s, around + 1, seed);
        }
    }
    return s;
}

/* Sheets stand on a box at any slant, and one may divide it. */
static shape finned_box(uint64_t *seed) {
    const double length = random_count(seed, 3, 5), width = random_count(seed, 2, 4), height = random_count(seed, 2, 3);
    shape s = box_with((mw_vec3){length, width, height}, 0, seed);
    for (int fin = random_count(seed, 1, 3); fin > 0; fin--) {
        const double slant = random_between(seed, -0.5, 0.5) + 0.5 * (fin - 2), span = random_between(seed, 1, 4);
        add_face(&s, (mw_vec3){fin - 1, 0, height}, (mw_vec3){0, width, 0},
                 (mw_vec3){span * sin(slant), 0, span * cos(slant)}, 0.2, seed);
    }
    if (random_number(seed) > 0) {
        add_face(&s, (mw_vec3){1, 0, 0}, (mw_vec3){0, width, 0}, (mw_vec3){0, 0, height}, 0.2, seed);
    }
    return s;
}

static shape ellipsoid(mw_vec3 axes, int level) {
    shape s = shape_icosphere(level);
    for (int i = 0; i < s.point_count; i++) {
        const mw_vec3 at = shape_point(&s, i);
        mw_store3(s.points + 3 * i, (mw_vec3){axes.x * at.x, axes.y * at.y, axes.z * at.z});
    }
    return s;
}

/* A wing that was pushed through a fuselage and never united with it. */
static shape overlapping_parts(uint64_t *seed) {
    const mw_vec3 size = random_size(seed, (mw_vec3){4, 2, 0.05}, (mw_vec3){7, 3, 2});
    shape s = uneven_box(size, seed);
    shape_move(&s, mw_add_scaled(mw_scale(-0.5, size), 0.8, random_direction(seed)));
    shape_rotate(&s, random_direction(seed), 1);
    shape_append(&s, ellipsoid(random_size(seed, (mw_vec3){1, 1, 1.5}, (mw_vec3){2, 2, 3}), 1));
    return s;
}

static shape narrow_gap(uint64_t *seed) {
    shape s = uneven_box(random_size(seed, (mw_vec3){3, 3, 1}, (mw_vec3){4, 4, 2}), seed);
    const mw_vec3 size = random_size(seed, (mw_vec3){2, 2, 0.5}, (mw_vec3){4, 4, 2});
    const mw_vec3 place = random_size(seed, (mw_vec3){0.05, 0.05, thinnest}, (mw_vec3){1, 1, 1});
    shape other = uneven_box(size, seed);
    shape_move(&other, (mw_vec3){place.x, place.y, -place.z - size.z});
    shape_append(&s, other);
    return s;
}

static shape curved_sheet(uint64_t *seed) {
    const mw_vec3 size = random_size(seed, (mw_vec3){7, 1, 0.01}, (mw_vec3){14, 8, 0.55});
    shape s = {0};
    add_face(&s, (mw_vec3){0, 0, 0}, (mw_vec3){fmin(size.x, 5.9 / size.z), 0, 0}, (mw_vec3){0, size.y, 0}, 0.22, seed);
    for (int i = 0; i < s.point_count; i++) {
        const mw_vec3 at = shape_point(&s, i);
        mw_store3(s.points + 3 * i, (mw_vec3){sin(size.z * at.x) / size.z, at.y, cos(size.z * at.x) / size.z});
    }
    return s;
}

static shape rounded_solid(uint64_t *seed) {
    if (random_number(seed) > 0) {
        return ellipsoid(random_size(seed, (mw_vec3){0.6, 2, 3}, (mw_vec3){3, 4, 5}), 2);
    }
    const double minor = random_between(seed, 0.5, 1.5), major = minor + random_scale(seed, 0.3, 2.5);
    return shape_torus(major, minor, random_count(seed, 14, 20), random_count(seed, 6, 9));
}

static shape angular_solid(uint64_t *seed) {
    static const char *const pictures[] = {"###/#.#", "##/#.|#./..", "###/.#.", "###/#.#/###", "#.#"};
    const int choice = random_count(seed, -4, COUNT(pictures) - 1);
    if (choice < -2) {
        return uneven_box(random_size(seed, (mw_vec3){1, 2.5, 3}, (mw_vec3){5, 5, 7}), seed);
    }
    const double height = random_scale(seed, 1.5, 8);
    shape s = choice < 0 ? shape_cone(2.5, height, 16, 4) : shape_voxels(pictures[choice], 2);
    shape_scale(&s, choice < 0 ? 1 : 2);
    return s;
}

static const struct {
    const char *name;
    shape (*make)(uint64_t *seed);
} kinds[BODY_KINDS] = {{"slab", slab},
                       {"pipe", pipe_with_bore},
                       {"cup", cup},
                       {"wire", wire},
                       {"fins", finned_box},
                       {"overlap", overlapping_parts},
                       {"gap", narrow_gap},
                       {"sheet", curved_sheet},
                       {"rounded", rounded_solid},
                       {"angular", angular_solid}};

const char *body_kind_name(int kind) {
    return kinds[kind].name;
}

shape random_body(int kind, uint64_t *seed) {
    shape s = kinds[kind].make(seed);
    const mw_vec3 axis = random_direction(seed);
    shape_rotate(&s, axis, random_between(seed, 0, MW_PI));
    (void)shape_flip_some(&s, seed);
    return s;
}
