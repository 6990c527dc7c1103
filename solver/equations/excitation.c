/* Each point of the body takes the signal from the values at whole steps, through a stencil. So a sum over all steps
 * so far is a difference of a few of the signal's own sums: it needs no past, and has no floor of rounding errors,
 * whether or not the waveform is smooth or dies out. */
#include "equations/excitation.h"

#include <string.h>

#include "sources/stencil.h"

enum { BLOCK = MW_EXCITATION_BLOCK };

/* The tests with the shapes of one cell. */
typedef struct cell_tests {
    const mw_excitation *excitation;
    const mw_cell *cell;
    double rwg[MW_RWG_SHAPES][BLOCK], summed[MW_RWG_SHAPES][BLOCK], bc[MW_BC_SHAPES][BLOCK];
    double uniform[MW_RWG_SHAPES];
} cell_tests;

/* Inlined, so that each is compiled for the instruction set of its caller. */
#define STEPWISE static inline __attribute__((always_inline))

/* As a change from the value at the centre, which keeps its digits however small the body is against a step. */
STEPWISE void filter(const double *restrict values, const mw_stencil *stencil, const double *weights,
                     double *restrict change) {
    memset(change, 0, BLOCK * sizeof *change);
    for (int tap = 0; tap < MW_TAPS; tap++) {
        const double weight = weights[tap], *earlier = values - (stencil->first_lag + tap);
        for (int i = 0; i < BLOCK; i++) {
            change[i] += weight * (earlier[i] - values[i]);
        }
    }
}

STEPWISE void add_scaled(double *restrict sums, double weight, const double *restrict course) {
    for (int i = 0; i < BLOCK; i++) {
        sums[i] += weight * course[i];
    }
}

static bool needs_sums(const mw_excitation *excitation) {
    return excitation->equations->scheme.sums_rows;
}

/* Adds an electric field along `vector` whose course the weights give, less what a constant signal would give. */
STEPWISE void add_electric(cell_tests *tests, const mw_rule_point *at, mw_vec3 vector, const mw_stencil *stencil,
                           const double *weights, double change[BLOCK]) {
    const mw_excitation *excitation = tests->excitation;
    const mw_cell *cell = tests->cell;
    const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
    double summed[BLOCK] = {0};
    filter(excitation->signal + excitation->margin, stencil, weights, change);
    if (needs_sums(excitation)) {
        filter(excitation->sums + excitation->margin, stencil, weights, summed);
    }
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        const double weight = at->weight * mw_dot(mw_sub(point, cell->corner[shape]), vector) / 2;
        add_scaled(tests->rwg[shape], weight, change);
        if (needs_sums(excitation)) {
            add_scaled(tests->summed[shape], weight, summed);
        }
    }
}

STEPWISE void add_magnetic(cell_tests *tests, const mw_rule_point *at, mw_vec3 vector, const double course[BLOCK]) {
    const mw_vec3 *corner = tests->cell->corner;
    const double along[2] = {mw_dot(vector, mw_sub(corner[1], corner[0])),
                             mw_dot(vector, mw_sub(corner[2], corner[0]))};
    for (int shape = 0; shape < MW_BC_SHAPES; shape++) {
        add_scaled(tests->bc[shape], at->bc_weight[shape][0] * along[0] + at->bc_weight[shape][1] * along[1], course);
    }
}

MW_WIDE static void add_wave_at(cell_tests *tests, const mw_rule_point *at) {
    const mw_excitation *excitation = tests->excitation;
    const mw_pulse *pulse = &excitation->pulse;
    const mw_vec3 point = mw_cell_point(tests->cell, at->u, at->v);
    const mw_stencil stencil = mw_stencil_at(mw_dot(pulse->direction, point), excitation->equations->dt);
    double course[BLOCK];
    add_electric(tests, at, pulse->polarization, &stencil, stencil.weights[0], course);
    add_scaled(course, 1, excitation->at_centre);
    add_magnetic(tests, at, mw_cross(pulse->direction, pulse->polarization), course);
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        tests->uniform[shape] +=
            at->weight * mw_dot(mw_sub(point, tests->cell->corner[shape]), pulse->polarization) / 2;
    }
}

/* The field of the dipole's own kind is minus the gradient of a potential, and a part along the axis. The gradient is
 * tested by parts, so that no loop feels it whatever the error of the quadrature, which r would magnify. */
MW_WIDE static void add_dipole_at(cell_tests *tests, const mw_rule_point *at) {
    const mw_excitation *excitation = tests->excitation;
    const mw_pulse *pulse = &excitation->pulse;
    const double dt = excitation->equations->dt, *signal = excitation->signal + excitation->margin;
    const mw_vec3 way = mw_sub(mw_cell_point(tests->cell, at->u, at->v), pulse->position);
    const double distance = mw_length(way), scale = pulse->strength / (distance * distance * distance);
    const mw_stencil stencil = mw_stencil_at(distance - (double)excitation->travel_steps * dt, dt);
    double of_potential[MW_TAPS], of_circling[MW_TAPS];
    for (int tap = 0; tap < MW_TAPS; tap++) {
        of_potential[tap] = stencil.weights[0][tap] + distance * stencil.weights[1][tap];
        of_circling[tap] = stencil.weights[1][tap] + distance * stencil.weights[2][tap];
    }
    const double potential = scale * mw_dot(way, pulse->polarization);
    const mw_vec3 axial = mw_scale(-pulse->strength / distance, pulse->polarization);
    const mw_vec3 circling = mw_scale(scale, mw_cross(pulse->polarization, way));
    double course[BLOCK];
    filter(signal, &stencil, of_potential, course);
    if (pulse->source == MW_ELECTRIC_DIPOLE) {
        for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
            tests->uniform[shape] += at->weight * potential;
            add_scaled(tests->rwg[shape], at->weight * potential, course);
        }
        add_electric(tests, at, axial, &stencil, stencil.weights[2], course);
        filter(signal, &stencil, of_circling, course);
        add_magnetic(tests, at, circling, course);
    } else {
        add_scaled(course, 1, excitation->at_centre);
        for (int corner = 0; corner < 3; corner++) {
            add_scaled(tests->bc[MW_BC_CHARGE + corner], at->corner_weight[corner] * potential, course);
        }
        add_electric(tests, at, mw_scale(-1, circling), &stencil, of_circling, course);
        filter(signal, &stencil, stencil.weights[2], course);
        add_magnetic(tests, at, axial, course);
    }
}

static void visit_for_dipole(void *tests, const mw_rule_point *at) {
    add_dipole_at(tests, at);
}

static void test_cell(const mw_excitation *excitation, int index, cell_tests *tests) {
    const mw_spaces *spaces = excitation->equations->spaces;
    const mw_rule *rule = &spaces->rules[MW_FAR];
    *tests = (cell_tests){.excitation = excitation, .cell = &spaces->cells[index]};
    if (!mw_pulse_is_plane_wave(&excitation->pulse)) {
        mw_rule_towards(rule, tests->cell, excitation->pulse.position, visit_for_dipole, tests);
        return;
    }
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        add_wave_at(tests, at);
    }
}

static void test_constant_signal(mw_excitation *excitation) {
    const mw_spaces *spaces = excitation->equations->spaces;
    for (int cell = 0; cell < spaces->cell_count; cell++) {
        cell_tests tests;
        test_cell(excitation, cell, &tests);
        memcpy(excitation->rwg_shapes + (size_t)cell * MW_RWG_SHAPES, tests.uniform, sizeof tests.uniform);
    }
    mw_sparse_multiply(&spaces->rwg_transposed, 1, excitation->rwg_shapes, excitation->uniform);
}

void mw_excitation_start(mw_arena *arena, const mw_equations *equations, const mw_pulse *pulse,
                         const mw_excitation *other, mw_excitation *excitation) {
    const size_t functions = equations->spaces->function_count, cells = equations->spaces->cell_count;
    const long margin = (long)(1 / equations->dt) + MW_TAPS;
    *excitation = (mw_excitation){.equations = equations,
                                  .pulse = *pulse,
                                  .uniform = MW_NEW(arena, double, functions),
                                  .varying = MW_NEW(arena, double, functions *BLOCK),
                                  .summed = MW_NEW(arena, double, functions *BLOCK),
                                  .magnetic = MW_NEW(arena, double, functions *BLOCK),
                                  .travel_steps = lround(mw_length(pulse->position) / equations->dt),
                                  .margin = margin,
                                  .signal = MW_NEW(arena, double, BLOCK + 2 * margin),
                                  .sums = MW_NEW(arena, double, BLOCK + 2 * margin)};
    const size_t rwg_count = cells * MW_RWG_SHAPES * BLOCK;
    excitation->rwg_shapes = other != NULL ? other->rwg_shapes : MW_NEW(arena, double, rwg_count);
    excitation->summed_shapes =
        other != NULL ? other->summed_shapes : MW_NEW(arena, double, needs_sums(excitation) ? rwg_count : 0);
    excitation->bc_shapes = other != NULL ? other->bc_shapes : MW_NEW(arena, double, (cells * MW_BC_SHAPES * BLOCK));
    if (!arena->failed) {
        test_constant_signal(excitation);
    }
}

enum { CELLS_PER_TASK = 32, SHARES = 8 };

static void test_cells(void *context, int task, int thread) {
    (void)thread;
    const mw_excitation *excitation = context;
    const int count = excitation->equations->spaces->cell_count;
    for (int cell = task * CELLS_PER_TASK; cell < (task + 1) * CELLS_PER_TASK && cell < count; cell++) {
        cell_tests tests;
        test_cell(excitation, cell, &tests);
        memcpy(excitation->rwg_shapes + (size_t)cell * MW_RWG_SHAPES * BLOCK, tests.rwg, sizeof tests.rwg);
        memcpy(excitation->bc_shapes + (size_t)cell * MW_BC_SHAPES * BLOCK, tests.bc, sizeof tests.bc);
        if (needs_sums(excitation)) {
            memcpy(excitation->summed_shapes + (size_t)cell * MW_RWG_SHAPES * BLOCK, tests.summed, sizeof tests.summed);
        }
    }
}

static void gather_shapes(const mw_sparse *shapes_of_functions, int share, const double *shapes, double *functions) {
    const int first = mw_share_start(shapes_of_functions->row_count, SHARES, share);
    const mw_sparse rows =
        mw_sparse_rows(shapes_of_functions, first, mw_share_start(shapes_of_functions->row_count, SHARES, share + 1));
    mw_sparse_multiply(&rows, BLOCK, shapes, functions + (size_t)first * BLOCK);
}

static void test_functions(void *context, int share, int thread) {
    (void)thread;
    const mw_excitation *excitation = context;
    const mw_equations *equations = excitation->equations;
    gather_shapes(&equations->spaces->rwg_transposed, share, excitation->rwg_shapes, excitation->varying);
    if (needs_sums(excitation)) {
        gather_shapes(&equations->spaces->rwg_transposed, share, excitation->summed_shapes, excitation->summed);
    }
    if (mw_has_term(&equations->terms, MW_MAGNETIC_FIELD)) {
        gather_shapes(&equations->dual.bc_transposed, share, excitation->bc_shapes, excitation->magnetic);
    }
}

/* Says whether any of it is on the body. */
static bool sample_signal(mw_excitation *excitation, long first_step) {
    const long first = first_step - excitation->margin - excitation->travel_steps;
    bool lit = false;
    for (long i = 0; i < BLOCK + 2 * excitation->margin; i++) {
        excitation->signal[i] = mw_pulse_value(&excitation->pulse, (double)(first + i) * excitation->equations->dt);
        excitation->sums[i] = (i > 0 ? excitation->sums[i - 1] : 0) + excitation->signal[i];
        lit |= excitation->signal[i] != 0;
    }
    memcpy(excitation->at_centre, excitation->signal + excitation->margin, sizeof excitation->at_centre);
    return lit;
}

static void test_block(mw_excitation *excitation, mw_team *team, long first_step) {
    const mw_spaces *spaces = excitation->equations->spaces;
    excitation->is_on_body = sample_signal(excitation, first_step);
    if (!excitation->is_on_body) {
        return;
    }
    mw_team_for(team, (spaces->cell_count + CELLS_PER_TASK - 1) / CELLS_PER_TASK, test_cells, excitation);
    mw_team_for(team, SHARES, test_functions, excitation);
}

int mw_excitation_advance(mw_excitation *excitation, mw_team *team, long step_index) {
    const int column = (int)((step_index - 1) % BLOCK);
    if (column == 0) {
        test_block(excitation, team, step_index);
    }
    return column;
}
