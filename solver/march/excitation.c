#include "march/excitation.h"

#include <float.h>
#include <string.h>

enum { BLOCK = MW_EXCITATION_BLOCK };

static void test_uniform_field(mw_excitation *excitation) {
    const mw_spaces *spaces = excitation->equations->spaces;
    for (int side = 0; side < 3 * spaces->cell_count; side++) {
        const mw_cell *cell = &spaces->cells[side / 3];
        excitation->rwg_shapes[side] =
            cell->area * mw_dot(mw_rwg_shape(cell, side % 3, cell->centroid), excitation->pulse.polarization);
    }
    mw_sparse_multiply(&spaces->rwg_transposed, 1, excitation->rwg_shapes, excitation->uniform);
}

/* Over all time the varying part sums to zero. So after the peak, the sum so far is minus what is still to come, and
 * unlike a running sum, that leaves no floor of rounding errors. */
static void choose_tail(mw_excitation *excitation, long step_count) {
    const mw_pulse *pulse = &excitation->pulse;
    const double block_time = BLOCK * excitation->equations->step,
                 end = (double)step_count * excitation->equations->step;
    const double gone = 1 + fmin(pulse->peak_time + mw_pulse_half_length(pulse->width, DBL_MIN),
                                 end + mw_pulse_half_length(pulse->width, DBL_EPSILON));
    /* A march that is much shorter than the pulse never gets down to that floor. */
    const bool needed = excitation->equations->formulation.summed != MW_SUM_NONE && pulse->peak_time < end &&
                        gone < 10 * (end + block_time);
    excitation->first_tail_block = needed ? (long)ceil(fmax(pulse->peak_time, 0) / block_time) : step_count;
    excitation->tail_block_count =
        needed ? (long)fmax(ceil(gone / block_time) - (double)excitation->first_tail_block, 1) : 0;
}

void mw_excitation_start(mw_arena *arena, const mw_equations *equations, const mw_pulse *pulse, long step_count,
                         mw_excitation *excitation) {
    const size_t functions = equations->spaces->function_count, cells = equations->spaces->cell_count;
    *excitation = (mw_excitation){.equations = equations,
                                  .pulse = *pulse,
                                  .uniform = MW_NEW(arena, double, functions),
                                  .varying = MW_NEW(arena, double, functions *BLOCK),
                                  .summed = MW_NEW(arena, double, functions *BLOCK),
                                  .magnetic = MW_NEW(arena, double, functions *BLOCK),
                                  .rwg_shapes = MW_NEW(arena, double, cells *MW_RWG_SHAPES *BLOCK),
                                  .bc_shapes = MW_NEW(arena, double, cells *MW_BC_SHAPES *BLOCK)};
    choose_tail(excitation, step_count);
    excitation->still_to_come = MW_NEW(arena, double, functions * excitation->tail_block_count);
    if (!arena->failed) {
        test_uniform_field(excitation);
    }
}

MW_WIDE static void test_cell(const mw_excitation *excitation, int index) {
    const mw_spaces *spaces = excitation->equations->spaces;
    const mw_cell *cell = &spaces->cells[index];
    const mw_pulse *pulse = &excitation->pulse;
    const mw_vec3 magnetic = mw_cross(pulse->direction, pulse->polarization);
    const double along_axes[2] = {mw_dot(magnetic, mw_sub(cell->corner[1], cell->corner[0])),
                                  mw_dot(magnetic, mw_sub(cell->corner[2], cell->corner[0]))};
    double rwg[MW_RWG_SHAPES][BLOCK] = {{0}}, bc[MW_BC_SHAPES][BLOCK] = {{0}};
    const mw_rule *rule = &spaces->rules[MW_FAR];
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
        double change[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            change[i] = mw_pulse_change(pulse, (double)(excitation->first_step + i) * excitation->equations->step,
                                        mw_dot(pulse->direction, point), excitation->at_centre[i]);
        }
        for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
            const double weight =
                at->weight * cell->area * mw_dot(mw_rwg_shape(cell, shape, point), pulse->polarization);
            for (int i = 0; i < BLOCK; i++) {
                rwg[shape][i] += weight * change[i];
            }
        }
        for (int shape = 0; shape < MW_BC_SHAPES; shape++) {
            const double weight = at->bc_weight[shape][0] * along_axes[0] + at->bc_weight[shape][1] * along_axes[1];
            for (int i = 0; i < BLOCK; i++) {
                bc[shape][i] += weight * (excitation->at_centre[i] + change[i]);
            }
        }
    }
    memcpy(excitation->rwg_shapes + (size_t)index * MW_RWG_SHAPES * BLOCK, rwg, sizeof rwg);
    memcpy(excitation->bc_shapes + (size_t)index * MW_BC_SHAPES * BLOCK, bc, sizeof bc);
}

enum { CELLS_PER_TASK = 32 };

static void test_cells(void *context, int task, int thread) {
    (void)thread;
    const mw_excitation *excitation = context;
    const int count = excitation->equations->spaces->cell_count;
    for (int cell = task * CELLS_PER_TASK; cell < (task + 1) * CELLS_PER_TASK && cell < count; cell++) {
        test_cell(excitation, cell);
    }
}

static void test_block(mw_excitation *excitation, mw_team *team, long block) {
    const mw_equations *equations = excitation->equations;
    const mw_spaces *spaces = equations->spaces;
    const mw_pulse *pulse = &excitation->pulse;
    excitation->first_step = block * BLOCK + 1;
    for (int i = 0; i < BLOCK; i++) {
        excitation->at_centre[i] = mw_pulse_value(pulse, (double)(excitation->first_step + i) * equations->step);
    }
    if ((double)(block * BLOCK) * equations->step >
        pulse->peak_time + mw_pulse_half_length(pulse->width, DBL_MIN) + 1) {
        memset(excitation->varying, 0, sizeof(double) * spaces->function_count * BLOCK);
        memset(excitation->magnetic, 0, sizeof(double) * spaces->function_count * BLOCK);
        return;
    }
    mw_team_for(team, (spaces->cell_count + CELLS_PER_TASK - 1) / CELLS_PER_TASK, test_cells, excitation);
    mw_sparse_multiply(&spaces->rwg_transposed, BLOCK, excitation->rwg_shapes, excitation->varying);
    if (equations->formulation.magnetic) {
        mw_sparse_multiply(&equations->dual.bc_transposed, BLOCK, excitation->bc_shapes, excitation->magnetic);
    }
}

static void sum_the_tail(mw_excitation *excitation, mw_team *team) {
    const size_t functions = excitation->equations->spaces->function_count;
    for (long later = excitation->tail_block_count - 1; later > 0 && mw_team_advance(team, 0, 0); later--) {
        test_block(excitation, team, excitation->first_tail_block + later);
        double *sums = excitation->still_to_come + (later - 1) * functions;
        for (size_t function = 0; function < functions; function++) {
            sums[function] = sums[functions + function];
            for (int i = BLOCK - 1; i >= 0; i--) {
                sums[function] += excitation->varying[function * BLOCK + i];
            }
        }
    }
}

static void sum_block(mw_excitation *excitation, long tail_block) {
    const size_t functions = excitation->equations->spaces->function_count;
    for (size_t function = 0; function < functions; function++) {
        const double *terms = excitation->varying + function * BLOCK;
        double *sums = excitation->summed + function * BLOCK;
        if (tail_block < 0) {
            for (int i = 0; i < BLOCK; i++) {
                sums[i] = sums[(i + BLOCK - 1) % BLOCK] + terms[i];
            }
            continue;
        }
        sums[BLOCK - 1] = tail_block < excitation->tail_block_count
                              ? -excitation->still_to_come[tail_block * functions + function]
                              : 0;
        for (int i = BLOCK - 1; i > 0; i--) {
            sums[i - 1] = sums[i] - terms[i];
        }
    }
}

int mw_excitation_reach(mw_excitation *excitation, mw_team *team, long step) {
    const long block = (step - 1) / BLOCK;
    if ((step - 1) % BLOCK == 0) {
        if (block == excitation->first_tail_block) {
            sum_the_tail(excitation, team);
        }
        test_block(excitation, team, block);
        sum_block(excitation, block - excitation->first_tail_block);
    }
    return (int)((step - 1) % BLOCK);
}
