/* The Yukawa operators between cells. They only precondition, so a fraction of a percent is accurate enough. */
#include <string.h>

#include "operators/kernels/ball_moments.h"
#include "operators/kernels/lane_cells.h"

mw_yukawa_kernel KERNEL(integrate_yukawa);

/* What the single cell's shapes produce at a point y of each other cell, times 4π. */
typedef struct shape_fields {
    lanes3 vector[MW_BC_SHAPES];
    lanes scalar[3];
    lanes3 twist[MW_BC_SHAPES]; /* ∫ g × ∇K, for the kernel K = (exp(-κR) - 1) / R */
} shape_fields;

typedef struct weighted_point {
    mw_vec3 x, shape[MW_BC_SHAPES];
    const double *corner_weight;
} weighted_point;

static void weigh_points(const mw_cell *cell, const mw_rule *rule, weighted_point *points) {
    const mw_vec3 first = mw_sub(cell->corner[1], cell->corner[0]), second = mw_sub(cell->corner[2], cell->corner[0]);
    for (int i = 0; i < rule->count; i++) {
        const mw_rule_point *at = &rule->points[i];
        points[i].x = mw_cell_point(cell, at->u, at->v);
        points[i].corner_weight = at->corner_weight;
        for (int s = 0; s < MW_BC_SHAPES; s++) {
            points[i].shape[s] = mw_add_scaled(mw_scale(at->bc_weight[s][0], first), at->bc_weight[s][1], second);
        }
    }
}

/* 1 - (1 + z) exp(-z), by its series where that cancels. */
INLINE lanes screened_share(lanes z, lanes decay) {
    const lanes series = z * z * (1.0 / 2 - z * (1.0 / 3 - z * (1.0 / 8 - z * (1.0 / 30))));
    return choose(at_most(z, splat(0.01)), series, 1 - (1 + z) * decay);
}

INLINE void add_point_source(const weighted_point *source, lanes3 y, double kappa, mw_reach reach,
                             shape_fields *fields) {
    const lanes3 apart = sub3(splat3(source->x), y);
    const lanes distance = root(dot3(apart, apart) + 1e-40), inverse = 1 / distance;
    lanes decay = ZERO, share = splat(1);
    if (reach != MW_FAR) {
        decay = exponential(-kappa * distance);
        share = screened_share(kappa * distance, decay);
    }
    const lanes3 gradient = scale3(share * inverse * inverse * inverse, apart);
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        fields->twist[s] = add_cross3(fields->twist[s], splat3(source->shape[s]), gradient);
    }
    for (int s = 0; s < MW_BC_SHAPES && reach == MW_MIDDLE; s++) {
        fields->vector[s] = add_scaled3(fields->vector[s], decay * inverse, splat3(source->shape[s]));
    }
    for (int corner = 0; corner < 3 && reach == MW_MIDDLE; corner++) {
        fields->scalar[corner] += source->corner_weight[corner] * decay * inverse;
    }
}

/* The singular kernel over one piece, with exp(-κR) as a parabola on each ring. That holds however large κ is. */
static void add_piece_source(const mw_cell *cell, int piece, lanes3 y, double kappa, shape_fields *fields) {
    enum { ORDER = 3, TERMS = 3, RINGS = 10 };
    double at[3][2];
    mw_piece_corners(piece, at);
    const mw_cell part = mw_cell_from(mw_cell_point(cell, at[0][0], at[0][1]), mw_cell_point(cell, at[1][0], at[1][1]),
                                      mw_cell_point(cell, at[2][0], at[2][1]));
    const source_frame frame = frame_of(&part);
    ring_walk walk;
    start_walk(&walk, y, &frame, ORDER);
    const double width = fmin(1 / kappa, 1), half = exp(-kappa * width / 2), whole = half * half;
    double parabola[TERMS] = {1, 4 * half - whole - 3, 2 * (1 - half) * (1 - half)};
    lanes scalar = ZERO;
    lanes3 vector = zero3();
    for (int ring = 0; ring < RINGS && !in_all(at_most(walk.view.farthest, splat(ring * width))); ring++) {
        if (!in_all(at_most(splat((ring + 1) * width), walk.view.nearest))) {
            walk_to(&walk, splat((ring + 1) * width), ORDER);
            lanes factor[TERMS];
            to_powers_of_distance(parabola, TERMS, splat(ring), width, factor);
            for (int n = 0; n < TERMS; n++) {
                scalar += factor[n] * walk.ring.scalar[n];
                vector = add_scaled3(vector, factor[n], walk.ring.vector[n]);
            }
        }
        for (int n = 0; n < TERMS; n++) {
            parabola[n] *= whole;
        }
    }
    const lanes3 foot = add_scaled3(y, -walk.view.height, splat3(part.normal));
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        double fluxes[3];
        mw_piece_fluxes(piece, s, fluxes);
        for (int i = 0; i < 3; i++) {
            if (fluxes[i] != 0) {
                fields->vector[s] = add_scaled3(fields->vector[s], splat(fluxes[i] / (2 * part.area)),
                                                add_scaled3(vector, scalar, sub3(foot, splat3(part.corner[i]))));
            }
        }
    }
    fields->scalar[piece / 2] += scalar / (2 * part.area);
}

INLINE void add_to(double *sum, lanes value) {
    store(sum, load(sum) + value);
}

static const double green = 1 / (4 * MW_PI);

INLINE void test_potentials(const shape_fields *fields, const lane_cells *others, const mw_rule_point *at,
                            mw_yukawa_blocks *blocks) {
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        const lanes first = green * dot3(fields->vector[s], others->axis[0]);
        const lanes second = green * dot3(fields->vector[s], others->axis[1]);
        for (int t = 0; t < MW_BC_SHAPES; t++) {
            add_to(blocks->vector[s][t], at->bc_weight[t][0] * first + at->bc_weight[t][1] * second);
        }
    }
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
            add_to(blocks->scalar[a][b], green * at->corner_weight[b] * fields->scalar[a]);
        }
    }
}

INLINE void integrate(const mw_batch *batch, const mw_rule *rule, double kappa, mw_yukawa_blocks *blocks,
                      mw_reach reach) {
    const lane_cells others = gather_cells(batch);
    weighted_point sources[MW_MOST_RULE_POINTS];
    weigh_points(batch->single, rule, sources);
    memset(blocks, 0, sizeof *blocks);
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const lanes3 y = point_of(&others, at);
        shape_fields fields = {0};
        for (int i = 0; i < rule->count; i++) {
            add_point_source(&sources[i], y, kappa, reach, &fields);
        }
        for (int piece = 0; piece < MW_PIECES && reach == MW_NEAR; piece++) {
            add_piece_source(batch->single, piece, y, kappa, &fields);
        }
        if (reach != MW_FAR) {
            test_potentials(&fields, &others, at, blocks);
        }
        for (int j = 0; j < MW_RWG_SHAPES; j++) {
            const lanes3 rwg = scale3(splat(-green * at->weight / 2), sub3(y, others.corner[j]));
            for (int s = 0; s < MW_BC_SHAPES; s++) {
                add_to(blocks->magnetic[s][j], dot3(fields.twist[s], rwg));
            }
        }
    }
}

void KERNEL(integrate_yukawa)(const mw_batch *batch, const mw_rule *rules, double kappa, mw_yukawa_blocks *blocks) {
    if (batch->reach == MW_NEAR) {
        integrate(batch, &rules[MW_MIDDLE], kappa, blocks, MW_NEAR);
    } else if (batch->reach == MW_MIDDLE) {
        integrate(batch, &rules[MW_FAR], kappa, blocks, MW_MIDDLE);
    } else {
        integrate(batch, &rules[MW_FAR], kappa, blocks, MW_FAR);
    }
}
