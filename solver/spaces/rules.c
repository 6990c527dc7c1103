#include "spaces/rules.h"

#include <lapacke.h>
#include <stdbool.h>

/* Dunavant's rules. An orbit is a point's barycentric coordinates (a, a, 1 - 2a) in each order. */
typedef struct orbit {
    double a, weight;
} orbit;

static const orbit degree_2[] = {{1.0 / 6, 1.0 / 3}};
static const orbit degree_4[] = {{0.44594849091596489, 0.22338158967801147},
                                 {0.09157621350977074, 0.10995174365532187}};

static void expand(const orbit *orbits, int orbit_count, mw_rule *rule) {
    rule->count = 0;
    for (const orbit *each = orbits; each < orbits + orbit_count; each++) {
        const double at[3] = {each->a, each->a, 1 - 2 * each->a};
        for (int i = 0; i < 3; i++) {
            rule->points[rule->count++] = (mw_rule_point){.u = at[i], .v = at[(i + 1) % 3], .weight = each->weight};
        }
    }
}

static mw_rule_point place_on_piece(int piece, const mw_rule_point *within) {
    double corners[3][2], at[2];
    mw_piece_corners(piece, corners);
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = (1 - within->u - within->v) * corners[0][axis] + within->u * corners[1][axis] +
                   within->v * corners[2][axis];
    }
    mw_rule_point point = {.u = at[0], .v = at[1], .weight = within->weight / MW_PIECES};
    point.corner_weight[piece / 2] = within->weight / 2;
    for (int shape = 0; shape < MW_BC_SHAPES; shape++) {
        double fluxes[3];
        mw_piece_fluxes(piece, shape, fluxes);
        for (int i = 0; i < 3; i++) {
            for (int axis = 0; axis < 2; axis++) {
                point.bc_weight[shape][axis] += within->weight * fluxes[i] * (at[axis] - corners[i][axis]) / 2;
            }
        }
    }
    return point;
}

static void fill_by_pieces(const orbit *orbits, int orbit_count, mw_rule *rule) {
    mw_rule on_piece;
    expand(orbits, orbit_count, &on_piece);
    rule->count = 0;
    for (int piece = 0; piece < MW_PIECES; piece++) {
        for (int i = 0; i < on_piece.count; i++) {
            rule->points[rule->count++] = place_on_piece(piece, &on_piece.points[i]);
        }
    }
}

/* A neighbour's magnetic field has a logarithmic singularity on the shared side. Gauss points in the square root of the
 * distance from the side are thirty times more accurate there than as many evenly spread points. */
static void fill_graded(int parts, mw_rule *rule) {
    static const double across[4][2] = {{0.06943184420297371, 0.17392742256872693},
                                        {0.33000947820757187, 0.32607257743127307},
                                        {0.66999052179242813, 0.32607257743127307},
                                        {0.93056815579702629, 0.17392742256872693}};
    static const double along[3][2] = {
        {0.11270166537925831, 5.0 / 18}, {0.5, 8.0 / 18}, {0.88729833462074169, 5.0 / 18}};
    rule->count = 0;
    for (int piece = 0; piece < MW_PIECES; piece++) {
        for (int i = 0; i < 12 * parts * parts; i++) {
            const int row = i / (3 * parts), column = i % (3 * parts), band = row / 4, strip = column / 3;
            const double root = (across[row % 4][0] + band) / parts, inwards = root * root;
            const double sideways = (1 - inwards) * (along[column % 3][0] + strip) / parts;
            const double weight = across[row % 4][1] * along[column % 3][1] / (parts * parts);
            const mw_rule_point within = {.u = piece % 2 == 0 ? sideways : inwards,
                                          .v = piece % 2 == 0 ? inwards : sideways,
                                          .weight = 4 * root * (1 - inwards) * weight};
            rule->points[rule->count++] = place_on_piece(piece, &within);
        }
    }
}

enum { QUADRATICS = 6 };

static void list_quadratics(const mw_rule_point *at, double *values) {
    const double monomials[QUADRATICS] = {1, at->u, at->v, at->u * at->u, at->u * at->v, at->v * at->v};
    for (int i = 0; i < QUADRATICS; i++) {
        values[i] = monomials[i];
    }
}

/* Each point of `rule` takes the weights of `fine`, times its own quadratic Lagrange interpolant. */
static void fill_by_interpolation(const mw_rule *fine, mw_rule *rule) {
    expand(degree_4, 2, rule);
    double at_nodes[QUADRATICS][QUADRATICS], interpolants[MW_MOST_RULE_POINTS][QUADRATICS];
    for (int node = 0; node < QUADRATICS; node++) {
        list_quadratics(&rule->points[node], at_nodes[node]);
    }
    for (int i = 0; i < fine->count; i++) {
        list_quadratics(&fine->points[i], interpolants[i]);
    }
    int pivots[QUADRATICS];
    LAPACKE_dgesv(LAPACK_COL_MAJOR, QUADRATICS, fine->count, at_nodes[0], QUADRATICS, pivots, interpolants[0],
                  QUADRATICS);
    for (int i = 0; i < fine->count; i++) {
        for (int node = 0; node < QUADRATICS; node++) {
            mw_rule_point *point = &rule->points[node];
            for (int corner = 0; corner < 3; corner++) {
                point->corner_weight[corner] += interpolants[i][node] * fine->points[i].corner_weight[corner];
            }
            for (int shape = 0; shape < MW_BC_SHAPES; shape++) {
                point->bc_weight[shape][0] += interpolants[i][node] * fine->points[i].bc_weight[shape][0];
                point->bc_weight[shape][1] += interpolants[i][node] * fine->points[i].bc_weight[shape][1];
            }
        }
    }
}

void mw_rules_fill(mw_rule rules[MW_REACHES]) {
    fill_graded(1, &rules[MW_NEAR]);
    fill_by_pieces(degree_2, 1, &rules[MW_MIDDLE]);
    mw_rule exact_for_cubics;
    fill_by_pieces(degree_4, 2, &exact_for_cubics);
    fill_by_interpolation(&exact_for_cubics, &rules[MW_FAR]);
}

void mw_rules_refine(mw_rule rules[MW_REACHES]) {
    fill_graded(2, &rules[MW_NEAR]);
}

mw_reach mw_reach_of(const mw_cell *test, const mw_cell *source) {
    /* Distances on a regular mesh would tie with round thresholds, and rounding would then pick the rule. */
    static const double near_radii = 0.707, middle_radii = 1.93;
    const double gap = mw_distance(test->centroid, source->centroid) - source->radius;
    if (gap > middle_radii * test->radius) {
        return MW_FAR;
    }
    bool touching = false;
    for (int i = 0; i < 9; i++) {
        touching |= test->vertex[i / 3] == source->vertex[i % 3];
    }
    return touching || gap < near_radii * test->radius ? MW_NEAR : MW_MIDDLE;
}

/* A triangle in the coordinates of a piece. A negative size turns it upside down. */
typedef struct patch {
    double u, v, size;
} patch;

enum { MOST_HALVINGS = 14 };

static bool is_clear_of(mw_vec3 pole, mw_vec3 centre, double radius) {
    return mw_distance(pole, centre) > 5 * radius;
}

static void visit_piece(const mw_rule *far, const mw_cell *cell, int piece, mw_vec3 pole,
                        void (*visit)(void *, const mw_rule_point *), void *context) {
    double corners[3][2];
    mw_piece_corners(piece, corners);
    const mw_cell whole = mw_cell_from(mw_cell_point(cell, corners[0][0], corners[0][1]),
                                       mw_cell_point(cell, corners[1][0], corners[1][1]),
                                       mw_cell_point(cell, corners[2][0], corners[2][1]));
    patch stack[3 * MOST_HALVINGS + 1] = {{0, 0, 1}};
    for (int count = 1; count > 0;) {
        const patch part = stack[--count];
        const double half = part.size / 2;
        const mw_vec3 centre = mw_cell_point(&whole, part.u + part.size / 3, part.v + part.size / 3);
        if (!is_clear_of(pole, centre, fabs(part.size) * whole.radius) && fabs(half) * (1 << MOST_HALVINGS) >= 1) {
            stack[count++] = (patch){part.u, part.v, half};
            stack[count++] = (patch){part.u + half, part.v, half};
            stack[count++] = (patch){part.u, part.v + half, half};
            stack[count++] = (patch){part.u + half, part.v + half, -half};
            continue;
        }
        for (const mw_rule_point *at = far->points; at < far->points + far->count; at++) {
            const mw_rule_point placed =
                place_on_piece(piece, &(mw_rule_point){.u = part.u + part.size * at->u,
                                                       .v = part.v + part.size * at->v,
                                                       .weight = part.size * part.size * at->weight});
            visit(context, &placed);
        }
    }
}

void mw_rule_towards(const mw_rule *far, const mw_cell *cell, mw_vec3 pole,
                     void (*visit)(void *context, const mw_rule_point *at), void *context) {
    const bool clear = is_clear_of(pole, cell->centroid, cell->radius);
    for (int i = 0; i < far->count && clear; i++) {
        visit(context, &far->points[i]);
    }
    for (int piece = 0; piece < MW_PIECES && !clear; piece++) {
        visit_piece(far, cell, piece, pole, visit, context);
    }
}
