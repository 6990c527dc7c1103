#include "operators/compressed/cost.h"

#include "operators/banded/backend.h"
#include "operators/compressed/filter.h"
#include "operators/integrals/point_weights.h"
#include "spaces/spatial_order.h"

MW_RATE(skeleton_point_found, 2.5e-5);
MW_RATE(skeleton_pair_applied, 2.3e-10);
MW_SHARED_RATE(skeleton_pair_prepared, 1.2e-9);
MW_RATE(skeleton_point_moved, 6e-8);
MW_SHARED_RATE(skeleton_point_read, 7e-7);
MW_RATE(skeleton_pair_evaluated, 1e-9);
MW_RATE(skeleton_point_passed, 3e-7);
MW_RATE(near_static_pair, 1.5e-6);
MW_RATE(near_static_byte_read, 5e-11);

/* A skeleton has about a + b kr points at the normal tolerance, for a cluster of radius r, and more on a solid
 * part of a large surface: c for each square radian of its area. Fitted to several bodies. */
static const double least_points = 8, points_per_radian = 8.3, points_per_square_radian = 0.06;
static const double normal_tolerance = 3e-3;

/* The weights of a point, the sparse matrices at the leaves, and a march of one wave without its ring of signals. */
static const double bytes_per_point = 3500, wave_bytes_per_point = 300;

/* For a near pair of cells, with the rows that reach over the rim. */
static const double static_bytes_per_pair[MW_STATIC_KINDS] = {
    [MW_YUKAWA_DOUBLE_LAYER] = 90, [MW_YUKAWA_VECTOR] = 90, [MW_YUKAWA_SCALAR] = 10};

/* While the slabs of the near bands are merged, this share of them is held twice. */
static const double merged_share = 0.35;

static mw_cell *cells_in_order(mw_arena *arena, const mw_surface *surface) {
    const int count = surface->triangle_count;
    mw_cell *cells = MW_NEW(arena, mw_cell, count);
    mw_vec3 *centroids = MW_NEW(arena, mw_vec3, count);
    int *order = MW_NEW(arena, int, count);
    if (arena->failed) {
        return NULL;
    }
    for (int triangle = 0; triangle < count; triangle++) {
        centroids[triangle] = mw_cell_of_triangle(surface, triangle).centroid;
    }
    mw_spatial_order(count, centroids, order);
    for (int cell = 0; cell < count; cell++) {
        cells[cell] = mw_cell_of_triangle(surface, order[cell]);
    }
    return cells;
}

static double likely_points(const mw_cluster_tree *tree, const mw_compression *compression, int index) {
    const mw_cluster *own = &tree->clusters[index];
    double area = 0;
    for (int cell = own->first; cell < own->end; cell++) {
        area += tree->cells[cell].area;
    }
    const double wave_number = compression->wave_number, digits = log(compression->tolerance) / log(normal_tolerance);
    const double points = digits * digits * (least_points + points_per_radian * wave_number * own->radius) +
                          digits * points_per_square_radian * wave_number * wave_number * area;
    return own->radiates ? fmin(points, MW_CELL_POINTS * (own->end - own->first)) : 0;
}

typedef struct tally {
    double near_pairs, farthest_near;
    double points, far_pairs, pairs_per_block, signal_bytes;
    double pairs_by_rings, first_ring_pairs;
} tally;

static void count_pairs(const mw_cluster_tree *tree, double dt, const double *points, int index, tally *sum) {
    const mw_cluster *own = &tree->clusters[index];
    for (int entry = tree->near.start[index]; entry < tree->near.start[index + 1]; entry++) {
        const mw_cluster *other = &tree->clusters[tree->near.column[entry]];
        sum->near_pairs += (own->end - own->first) * (other->end - other->first);
        sum->farthest_near =
            fmax(sum->farthest_near, mw_distance(own->centre, other->centre) + own->radius + other->radius);
    }
    double farthest = 0;
    for (int entry = tree->far.start[index]; entry < tree->far.start[index + 1]; entry++) {
        const mw_cluster *other = &tree->clusters[tree->far.column[entry]];
        const double pairs = points[index] * points[tree->far.column[entry]];
        farthest = fmax(farthest, mw_distance(own->centre, other->centre) + own->radius + other->radius);
        sum->far_pairs += pairs;
        sum->pairs_by_rings += pairs * (1 + 2 * (own->radius + other->radius) / dt);
        sum->first_ring_pairs += pairs * (mw_distance(own->centre, other->centre) - own->radius - other->radius < dt);
        sum->pairs_per_block += pairs / fmin(fmax(2, own->radius / dt / 3), 8);
    }
    sum->points += points[index];
    /* The ring of signals, and that of the filter. */
    sum->signal_bytes += points[index] * MW_CHANNELS * sizeof(float) * 1.5 * farthest / dt;
}

static void add_filtered(const mw_operator_request *request, const tally *sum, mw_backend_cost *cost) {
    const double ranks = mw_rank_count(request->ranks);
    cost->bytes += sum->signal_bytes;
    cost->wave_bytes += wave_bytes_per_point * sum->points + sum->signal_bytes;
    mw_work_add(&cost->convolution, &skeleton_pair_applied, sum->far_pairs / ranks);
    mw_work_add(&cost->convolution, &skeleton_pair_prepared, sum->pairs_per_block / ranks);
    mw_work_add(&cost->convolution, &skeleton_point_moved, sum->points);
    mw_work_add(&cost->convolution, &skeleton_point_read, sum->points);
}

static void add_direct(const mw_operator_request *request, const tally *sum, mw_backend_cost *cost) {
    const double ranks = mw_rank_count(request->ranks), pieces = mw_piece_count(MW_SCALAR_POTENTIAL, &request->basis);
    const double history =
        sum->points * MW_CHANNELS * sizeof(double) * (mw_lag_count(MW_SCALAR_POTENTIAL, &request->basis) + 4);
    cost->bytes += history;
    cost->wave_bytes += history;
    mw_work_add(&cost->convolution, &skeleton_pair_evaluated, pieces * sum->pairs_by_rings / ranks);
    mw_work_add(&cost->products, &skeleton_pair_evaluated, sum->first_ring_pairs / ranks);
    mw_work_add(&cost->products, &skeleton_point_passed, sum->points);
}

static void add_statics(const mw_operator_request *request, const mw_compression *compression, const tally *sum,
                        mw_backend_cost *cost) {
    const double ranks = mw_rank_count(request->ranks);
    double bytes = 0, passes = 0;
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        bytes += request->statics[kind] * static_bytes_per_pair[kind] * sum->near_pairs / ranks;
        passes += request->statics[kind] && (kind == MW_DOUBLE_LAYER || !compression->filtered);
    }
    cost->bytes += bytes;
    cost->assembly_bytes = fmax(cost->assembly_bytes - bytes, 0);
    mw_work_add(&cost->assembly, &near_static_pair, mw_needs_statics(request) * sum->near_pairs / ranks);
    mw_work_add(&cost->products, &near_static_byte_read, bytes);
    mw_work_add(&cost->products, &skeleton_pair_evaluated, passes * sum->far_pairs / ranks);
    mw_work_add(&cost->products, &skeleton_point_passed, passes * sum->points);
}

mw_backend_cost mw_compressed_cost(const mw_operator_request *request) {
    const mw_compression compression = mw_compression_of(request);
    const int cell_count = request->surface->triangle_count;
    mw_arena arena = {0};
    const mw_cluster_tree tree =
        mw_cluster_tree_of(&arena, cell_count, cells_in_order(&arena, request->surface), compression.gap);
    double *points = MW_NEW(&arena, double, tree.count);
    if (arena.failed) {
        mw_arena_free(&arena);
        return (mw_backend_cost){.bytes = INFINITY};
    }
    for (int index = 0; index < tree.count; index++) {
        points[index] = likely_points(&tree, &compression, index);
    }
    tally sum = {0};
    for (int index = 0; index < tree.count; index++) {
        count_pairs(&tree, compression.dt, points, index, &sum);
    }
    mw_arena_free(&arena);

    mw_backend_cost made =
        mw_banded_cost(request, sum.near_pairs / cell_count / cell_count, fmin(sum.farthest_near, 1));
    made.assembly_bytes = fmax(made.assembly_bytes, merged_share * made.bytes);
    made.bytes += bytes_per_point * sum.points;
    mw_work_add(&made.assembly, &skeleton_point_found, sum.points);
    add_statics(request, &compression, &sum, &made);
    (compression.filtered ? add_filtered : add_direct)(request, &sum, &made);
    return made;
}
