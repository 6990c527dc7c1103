#include "operators/compressed/clusters.h"

#include "base/constants.h"
#include "spaces/spatial_order.h"

enum { LEAF_CELLS = 16 };

/* Two clusters are far once the gap between them is this share of the larger one's diameter. */
static const double least_separation = 0.5;

/* The band ends at this many radians a step, or sooner at this many a mesh size. */
static const double top_step_phase = 0.33, top_edge_phase = 1.3;

/* In mesh sizes. A filter needs a gap of seven steps, and at longer ones that would leave few pairs far. */
static const double longest_filtered_step = 1.5;

/* In radians a step. The kernels have kinks, and so hold more than the π of the march. With skeletons for π alone, the
 * current in a thin slab grows. */
static const double unfiltered_phase = 2 * MW_PI;

/* In radians a diameter. The kernels of a long step hold R and R² beside 1 / R, and so does a wave this long. */
static const double least_wave_number = 2;

/* A cell's quadrature points lie within this share of its radius. */
static const double point_reach = 0.75;

/* The gap is in radians at the top of the band. It must leave room in time for a filter. */
static const struct {
    double gap, tolerance;
} accuracies[] = {
    [MW_LOW_ACCURACY] = {2.0, 1e-2}, [MW_NORMAL_ACCURACY] = {2.3, 3e-3}, [MW_HIGH_ACCURACY] = {3.6, 3e-4}};

mw_compression mw_compression_of(const mw_operator_request *request) {
    const double dt = request->basis.dt, mesh_size = request->surface->mesh_size / request->surface->diameter;
    const double gap = accuracies[request->accuracy].gap, tolerance = accuracies[request->accuracy].tolerance;
    if (dt > longest_filtered_step * mesh_size) {
        return (mw_compression){dt, false, fmax(unfiltered_phase / dt, least_wave_number),
                                gap * mesh_size / top_edge_phase, tolerance};
    }
    const double wave_number = fmin(top_step_phase / dt, top_edge_phase / mesh_size);
    return (mw_compression){dt, true, wave_number, gap / wave_number, tolerance};
}

static mw_cluster cluster_of(const mw_cell *cells, int first, int end, int parent) {
    mw_cluster made = {first, end, parent, .children = 0};
    for (int cell = first; cell < end; cell++) {
        made.centre = mw_add_scaled(made.centre, 1.0 / (end - first), cells[cell].centroid);
    }
    for (int cell = first; cell < end; cell++) {
        made.radius =
            fmax(made.radius, mw_distance(made.centre, cells[cell].centroid) + point_reach * cells[cell].radius);
    }
    return made;
}

/* Large cells also need room for their own quadrature. */
static bool are_cells_within(const mw_cell *first, const mw_cell *second, double gap) {
    const double radii = first->radius + second->radius;
    return mw_distance(first->centroid, second->centroid) - point_reach * radii < fmax(gap, radii);
}

/* The one to split: the larger, unless that is a leaf. */
static bool splits_first(const mw_cluster *first, const mw_cluster *second) {
    return second->children == 0 || (first->children != 0 && first->radius > second->radius);
}

static bool are_within(const mw_cluster_tree *tree, int a, int b, double gap) {
    const mw_cluster *first = &tree->clusters[a], *second = &tree->clusters[b];
    const double radii = first->radius + second->radius;
    if (mw_distance(first->centre, second->centre) - radii >= fmax(gap, radii / point_reach)) {
        return false;
    }
    if (first->children != 0 || second->children != 0) {
        const int split = splits_first(first, second) ? first->children : second->children,
                  other = splits_first(first, second) ? b : a;
        return are_within(tree, split, other, gap) || are_within(tree, split + 1, other, gap);
    }
    for (int i = first->first; i < first->end; i++) {
        for (int j = second->first; j < second->end; j++) {
            if (are_cells_within(&tree->cells[i], &tree->cells[j], gap)) {
                return true;
            }
        }
    }
    return false;
}

typedef struct sorting {
    const mw_cluster_tree *tree;
    double gap;
    mw_triplets far, near;
} sorting;

static void add_pair(mw_triplets *pairs, int a, int b) {
    mw_triplets_add(pairs, a, b, 1);
    mw_triplets_add(pairs, b, a, 1);
}

static void sort_pair(sorting *job, int a, int b) {
    const mw_cluster *first = &job->tree->clusters[a], *second = &job->tree->clusters[b];
    if (a != b &&
        !are_within(job->tree, a, b, fmax(job->gap, 2 * least_separation * fmax(first->radius, second->radius)))) {
        add_pair(&job->far, a, b);
    } else if (first->children == 0 && second->children == 0) {
        add_pair(&job->near, a, b);
    } else if (a == b) {
        sort_pair(job, first->children, first->children);
        sort_pair(job, first->children, first->children + 1);
        sort_pair(job, first->children + 1, first->children + 1);
    } else {
        const int split = splits_first(first, second) ? first->children : second->children,
                  other = splits_first(first, second) ? b : a;
        sort_pair(job, split, other);
        sort_pair(job, split + 1, other);
    }
}

mw_cluster_tree mw_cluster_tree_of(mw_arena *arena, int cell_count, const mw_cell *cells, double gap) {
    mw_cluster_tree tree = {cells, .count = 1, .clusters = MW_NEW(arena, mw_cluster, cell_count / 4 + 2)};
    if (arena->failed) {
        return tree;
    }
    tree.clusters[0] = cluster_of(cells, 0, cell_count, -1);
    for (int next = 0; next < tree.count; tree.level_start[++tree.level_count] = next) {
        for (const int end = tree.count; next < end; next++) {
            mw_cluster *own = &tree.clusters[next];
            if (own->end - own->first > LEAF_CELLS) {
                const int middle = own->first + mw_first_half(own->end - own->first);
                own->children = tree.count;
                tree.clusters[tree.count++] = cluster_of(cells, own->first, middle, next);
                tree.clusters[tree.count++] = cluster_of(cells, middle, own->end, next);
            }
        }
    }
    sorting job = {&tree, .gap = gap};
    sort_pair(&job, 0, 0);
    tree.far = mw_sparse_from(arena, tree.count, tree.count, &job.far);
    tree.near = mw_sparse_from(arena, tree.count, tree.count, &job.near);
    for (int i = 1; i < tree.count && !arena->failed; i++) {
        tree.clusters[i].radiates = mw_has_far_pairs(&tree, i) || tree.clusters[tree.clusters[i].parent].radiates;
    }
    return tree;
}

mw_near_pairs mw_near_pairs_of(mw_arena *arena, const mw_cluster_tree *tree) {
    mw_cell_list *lists = MW_NEW(arena, mw_cell_list, tree->clusters[0].end);
    double farthest = 0;
    mw_pool pool = {0};
    for (int leaf = 0; leaf < tree->count && !arena->failed; leaf++) {
        const mw_cluster *own = &tree->clusters[leaf];
        const int *first = tree->near.column + tree->near.start[leaf],
                  *end = tree->near.column + tree->near.start[leaf + 1];
        int *cells = mw_pool_take(&pool, arena, (end - first) * LEAF_CELLS * sizeof(int)), count = 0;
        for (const int *index = first; index < end && cells != NULL; index++) {
            const mw_cluster *other = &tree->clusters[*index];
            for (int cell = other->first; cell < other->end; cell++) {
                cells[count++] = cell;
                for (const mw_cell *source = tree->cells + own->first; source < tree->cells + own->end; source++) {
                    farthest = fmax(farthest, mw_distance(source->centroid, tree->cells[cell].centroid) +
                                                  source->radius + tree->cells[cell].radius);
                }
            }
        }
        for (int cell = own->first; cell < own->end && own->children == 0; cell++) {
            lists[cell] = (mw_cell_list){count, cells};
        }
    }
    return (mw_near_pairs){lists, 1.000001 * farthest};
}
