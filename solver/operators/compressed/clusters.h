/* A tree of clusters of cells, and which pairs of clusters are far from each other. */
#ifndef MW_OPERATORS_COMPRESSED_CLUSTERS_H
#define MW_OPERATORS_COMPRESSED_CLUSTERS_H

#include "operators/backend.h"
#include "operators/integrals/batches.h"

/** What the compression is accurate for, and how it is reached. */
typedef struct mw_compression {
    double dt;
    bool filtered;      /**< Whether the far pairs fade out above the band. If not, it holds all that the march can. */
    double wave_number; /**< The top of the band. */
    double gap;         /**< Cells with less room between them are integrated exactly. */
    double tolerance;   /**< Of the skeletons. */
} mw_compression;

mw_compression mw_compression_of(const mw_operator_request *request);

typedef struct mw_cluster {
    int first, end; /**< Its cells. */
    int parent;     /**< -1 for the root. */
    int children;   /**< The first of two that follow each other, or 0 for a leaf. */
    mw_vec3 centre;
    double radius;
    bool radiates; /**< Whether it or one of its ancestors has a far pair. */
} mw_cluster;

enum { MW_MOST_TREE_LEVELS = 32 };

/** Clusters are numbered level by level. */
typedef struct mw_cluster_tree {
    const mw_cell *cells;
    int count, level_count;
    int level_start[MW_MOST_TREE_LEVELS + 1];
    mw_cluster *clusters;
    mw_sparse far;  /**< Symmetric. Each pair is at the highest level at which it is far. */
    mw_sparse near; /**< The pairs of leaves that are left. */
} mw_cluster_tree;

/** The cells must be in spatial order. A lack of memory sets `arena->failed`. */
mw_cluster_tree mw_cluster_tree_of(mw_arena *arena, int cell_count, const mw_cell *cells, double gap);
mw_near_pairs mw_near_pairs_of(mw_arena *arena, const mw_cluster_tree *tree);

static inline bool mw_has_far_pairs(const mw_cluster_tree *tree, int cluster) {
    return tree->far.start[cluster] < tree->far.start[cluster + 1];
}

#endif
