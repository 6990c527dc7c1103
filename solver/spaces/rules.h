/* Quadrature on a cell, with weights for the BC shapes. All rules are symmetric in the corners. */
#ifndef MW_SPACES_RULES_H
#define MW_SPACES_RULES_H

#include "spaces/cell.h"

typedef struct mw_rule_point {
    double u, v;
    double weight;                     /**< For the mean over the cell. */
    double corner_weight[3];           /**< For the mean over a corner's third of the cell. */
    double bc_weight[MW_BC_SHAPES][2]; /**< For ∫ g·w, times w·(corner 1 - corner 0) and w·(corner 2 - corner 0). */
} mw_rule_point;

enum { MW_MOST_RULE_POINTS = 288 };

typedef struct mw_rule {
    int count;
    mw_rule_point points[MW_MOST_RULE_POINTS];
} mw_rule;

/** How far a source is from a test cell, which decides the rule. */
typedef enum mw_reach {
    MW_NEAR,   /**< 12 points on each barycentric piece, crowded towards the cell's sides. */
    MW_MIDDLE, /**< 3 points on each piece. */
    MW_FAR,    /**< 6 points on the cell, with weights that make BC shapes times quadratics exact. */
    MW_REACHES
} mw_reach;

void mw_rules_fill(mw_rule rules[MW_REACHES]);

/** Gives MW_NEAR four times the points, for faces that nearly coincide, whose integrals almost cancel. */
void mw_rules_refine(mw_rule rules[MW_REACHES]);

mw_reach mw_reach_of(const mw_cell *test, const mw_cell *source);

/**
 * Visits the points of a rule for a function that is singular at `pole`: those of `far`, the rule of MW_FAR, on the
 * cell itself or, close to the pole, on ever smaller parts of its pieces.
 */
void mw_rule_towards(const mw_rule *far, const mw_cell *cell, mw_vec3 pole,
                     void (*visit)(void *context, const mw_rule_point *at), void *context);

#endif
