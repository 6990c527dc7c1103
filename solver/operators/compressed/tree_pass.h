/* Carrying sources from the functions up to the points of every skeleton, and fields from there down to the functions.
 */
#ifndef MW_OPERATORS_COMPRESSED_TREE_PASS_H
#define MW_OPERATORS_COMPRESSED_TREE_PASS_H

#include "operators/compressed/far.h"

static inline int mw_component_count(mw_space space) {
    return space == MW_CELL_SPACE || space == MW_NODE_SPACE ? 1 : 3;
}

/** One panel of a space's functions, and the same at the points. A pass leaves it out if it has no panel. */
typedef struct mw_carried_panel {
    mw_space space;
    double *at_points;    /**< By point, component and wave. */
    const double *inputs; /**< On the way up. */
    double *sums;         /**< On the way down. */
} mw_carried_panel;

typedef struct mw_tree_pass {
    const mw_far *far;
    int width;
    mw_carried_panel panels[MW_OPERATOR_KINDS]; /**< By the kind of field. The sources are in the potentials' places. */
    mw_task visit;                              /**< Gets each cluster that has far pairs, as its index. May be NULL. */
    void *context;
} mw_tree_pass;

/** Room for the values of one kind at all points. A lack of memory sets `arena->failed`. */
double *mw_values_at_points(mw_arena *arena, const mw_far *far, mw_operator kind, int width);

/** The part of such values that belongs to a cluster. */
static inline double *mw_values_of(const mw_far *far, double *at_points, mw_operator kind, int width, int cluster) {
    return at_points + (size_t)far->first_point[cluster] * (kind == MW_SCALAR_POTENTIAL ? 1 : 3) * width;
}

/** A cluster is visited once its values are there. */
void mw_pass_upwards(const mw_tree_pass *pass, mw_team *team);

/** A visit adds the fields of the cluster's own far pairs to its values. */
void mw_pass_downwards(const mw_tree_pass *pass, mw_team *team);

#endif
