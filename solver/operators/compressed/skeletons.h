/*
 * Within the band, a cluster radiates only a few independent fields. So sources at a few of its points, its skeleton,
 * can stand for all of them, with real weights that depend on no frequency. By reciprocity the same weights carry a far
 * field from the skeleton to all points. A leaf chooses among its quadrature points, and any other cluster among the
 * skeletons of its children.
 */
#ifndef MW_OPERATORS_COMPRESSED_SKELETONS_H
#define MW_OPERATORS_COMPRESSED_SKELETONS_H

#include "operators/compressed/clusters.h"

typedef struct mw_skeleton {
    int count, candidate_count; /**< Both are 0 for a cluster that does not radiate. */
    mw_vec3 *points;
    double *weights; /**< By point and candidate. */
} mw_skeleton;

/** Fills one for each cluster, with memory from one arena for each thread. */
mw_status mw_find_skeletons(mw_team *team, const mw_spaces *spaces, const mw_cluster_tree *tree,
                            const mw_compression *compression, mw_arena *arenas, mw_skeleton *skeletons,
                            mw_error *error);

#endif
