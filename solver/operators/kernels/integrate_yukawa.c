/* The Yukawa operators between cells. They only precondition, so a fraction of a percent is accurate enough. */
#include <string.h>

#include "operators/kernels/ball_moments.h"
#include "operators/kernels/lane_cells.h"

mw_yukawa_kernel KERNEL(integrate_yukawa);

/* What the single cell's shapes produce at a point y of each other cell, times 4π. */
typedef struct shape_fields {
    lanes3 vector[MW_BC_SHAPES];
    lanes scalar[3];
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

/* Gives exp(-κR) / R, and adds `weight` times the gradient of K = (exp(-κR) - 1) / R to `slope`. */
INLINE lanes meet_points(mw_vec3 x, lanes3 y, double weight, double kappa, mw_reach reach, lanes3 *slope) {
    const lanes3 apart = sub3(splat3(x), y);
    const lanes distance = root(dot3(apart, apart) + 1e-40), inverse = 1 / distance;
    lanes decay = ZERO, share = splat(1);
    if (reach != MW_FAR) {
        decay = exponential(-kappa * distance);
        share = screened_share(kappa * distance, decay);
    }
    *slope = add_scaled3(*slope, weight * share * inverse * inverse * inverse, apart);
    return decay * inverse;
}

INLINE void sum_point_sources(const weighted_point *sources, int count, const lanes *kernel, shape_fields *fields) {
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        lanes3 sum = zero3();
        for (int i = 0; i < count; i++) {
            sum = add_scaled3(sum, kernel[i], splat3(sources[i].shape[s]));
        }
        fields->vector[s] = sum;
    }
    for (int corner = 0; corner < 3; corner++) {
        lanes sum = ZERO;
        for (int i = 0; i < count; i++) {
            sum += sources[i].corner_weight[corner] * kernel[i];
        }
        fields->scalar[corner] = sum;
    }
}

/* On a piece, each shape is `slope` (x - the piece's first corner) + `start`. */
typedef struct piece_source {
    mw_cell cell;
    source_frame frame;
    double slope[MW_BC_SHAPES];
    mw_vec3 start[MW_BC_SHAPES];
} piece_source;

static piece_source piece_of(const mw_cell *cell, int piece) {
    double at[3][2];
    mw_piece_corners(piece, at);
    piece_source source = {.cell = mw_cell_from(mw_cell_point(cell, at[0][0], at[0][1]),
                                                mw_cell_point(cell, at[1][0], at[1][1]),
                                                mw_cell_point(cell, at[2][0], at[2][1]))};
    const mw_cell *part = &source.cell;
    source.frame = frame_of(part);
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        double fluxes[3];
        mw_piece_fluxes(piece, s, fluxes);
        for (int i = 0; i < 3; i++) {
            const double density = fluxes[i] / (2 * part->area);
            source.slope[s] += density;
            source.start[s] = mw_add_scaled(source.start[s], density, mw_sub(part->corner[0], part->corner[i]));
        }
    }
    return source;
}

/* The singular kernel over one piece, with exp(-κR) as a parabola on each ring. That holds however large κ is. */
static void add_piece_source(const piece_source *source, int corner, lanes3 y, double kappa, shape_fields *fields) {
    enum { ORDER = 3, TERMS = 3, RINGS = 10 };
    ring_walk walk;
    start_walk(&walk, y, &source->frame, ORDER);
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
    const lanes3 foot = add_scaled3(y, -walk.view.height, splat3(source->cell.normal));
    const lanes3 moment = add_scaled3(vector, scalar, sub3(foot, splat3(source->cell.corner[0])));
    for (int s = 0; s < MW_BC_SHAPES; s++) {
        fields->vector[s] = add_scaled3(add_scaled3(fields->vector[s], splat(source->slope[s]), moment), scalar,
                                        splat3(source->start[s]));
    }
    fields->scalar[corner] += scalar / (2 * source->cell.area);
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

/* ∇K × (y - corner) = ∇K × (x - corner), because ∇K points along x - y. So the sum over y needs no shapes. */
INLINE void test_slopes(const weighted_point *sources, int count, const lanes3 *slopes, const lane_cells *others,
                        mw_yukawa_blocks *blocks) {
    for (int j = 0; j < MW_RWG_SHAPES; j++) {
        lanes sums[MW_BC_SHAPES] = {0};
        for (int i = 0; i < count; i++) {
            const lanes3 field = cross3(slopes[i], sub3(splat3(sources[i].x), others->corner[j]));
            for (int s = 0; s < MW_BC_SHAPES; s++) {
                sums[s] += dot3(splat3(sources[i].shape[s]), field);
            }
        }
        for (int s = 0; s < MW_BC_SHAPES; s++) {
            store(blocks->magnetic[s][j], -green / 2 * sums[s]);
        }
    }
}

INLINE void integrate(const mw_batch *batch, const mw_rule *rule, double kappa, mw_yukawa_blocks *blocks,
                      mw_reach reach) {
    const lane_cells others = gather_cells(batch);
    weighted_point sources[MW_MOST_RULE_POINTS];
    piece_source pieces[MW_PIECES];
    lanes3 slopes[MW_MOST_RULE_POINTS];
    weigh_points(batch->single, rule, sources);
    for (int piece = 0; piece < MW_PIECES && reach == MW_NEAR; piece++) {
        pieces[piece] = piece_of(batch->single, piece);
    }
    memset(slopes, 0, rule->count * sizeof *slopes);
    memset(blocks, 0, sizeof *blocks);
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const lanes3 y = point_of(&others, at);
        lanes kernel[MW_MOST_RULE_POINTS];
        for (int i = 0; i < rule->count; i++) {
            kernel[i] = meet_points(sources[i].x, y, at->weight, kappa, reach, &slopes[i]);
        }
        shape_fields fields = {0};
        if (reach == MW_MIDDLE) {
            sum_point_sources(sources, rule->count, kernel, &fields);
        }
        for (int piece = 0; piece < MW_PIECES && reach == MW_NEAR; piece++) {
            add_piece_source(&pieces[piece], piece / 2, y, kappa, &fields);
        }
        if (reach != MW_FAR) {
            test_potentials(&fields, &others, at, blocks);
        }
    }
    test_slopes(sources, rule->count, slopes, &others, blocks);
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
