/* The far pairs of the compressed backend: skeletons, and all about them that does not change during a march. */
#ifndef MW_OPERATORS_COMPRESSED_FAR_H
#define MW_OPERATORS_COMPRESSED_FAR_H

#include "operators/compressed/filter.h"
#include "operators/compressed/skeletons.h"

/** How a cluster with far pairs sends and receives. Lags are those of the B-spline's taps. */
typedef struct mw_far_timing {
    int first_lag, last_lag; /**< Over its far pairs. */
    int half_length;         /**< Of its filter, which delays its signals by as much. */
    int block;               /**< The steps for which it works out its fields at once. */
    int served_block;        /**< The longest block of a cluster that it sends to. */
} mw_far_timing;

typedef struct mw_far {
    mw_arena arena;
    int arena_count;
    mw_arena *arenas; /**< Of the skeletons. */
    const mw_kernels *kernels;
    const mw_ranks *ranks;
    mw_terms terms;
    mw_time_basis basis;
    mw_compression compression;
    mw_cluster_tree tree;
    mw_skeleton *skeletons;
    mw_range *rings;        /**< For each far pair of the tree, those that the distances between its points lie in. */
    mw_far_timing *timings; /**< Of filtered clusters. */
    int *first_point;       /**< For each cluster, and once more for the end. The points are numbered through. */
    float *coordinates[3];  /**< Of all points, in units of cΔt. */
    float filters[MW_LONGEST_HALF_LENGTH + 1][2 * MW_LONGEST_HALF_LENGTH + 1]; /**< By half length. */
    /** Functions by the components at the leaves' points, three for a current and one for a charge. */
    mw_sparse testing[MW_SPACE_COUNT];
    mw_sparse sending[MW_SPACE_COUNT]; /**< The transposes, for the spaces that have sources. */
} mw_far;

/** `far` starts as zero, but for its tree and its compression. Free it even after a failure. */
mw_status mw_far_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, mw_far *far, mw_error *error);
void mw_far_free(mw_far *far);

/** Whether this rank works out the fields that a cluster receives. */
static inline bool mw_is_own(const mw_far *far, int cluster) {
    return mw_has_far_pairs(&far->tree, cluster) &&
           (far->ranks == NULL || cluster % far->ranks->count == far->ranks->rank);
}

static inline mw_point_list mw_points_of(const mw_far *far, int cluster) {
    const int first = far->first_point[cluster];
    return (mw_point_list){far->skeletons[cluster].count, far->coordinates[0] + first, far->coordinates[1] + first,
                           far->coordinates[2] + first};
}

#endif
