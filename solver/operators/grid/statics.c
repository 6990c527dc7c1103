#include "operators/grid/statics.h"

typedef struct filters {
    const mw_fft *transform;
    int count;
    const double *for_current[MW_MOST_OUTPUTS], *for_charge[MW_MOST_OUTPUTS];
} filters;

MW_WIDE static void multiply_sheet(const void *context, int y, const mw_mode *input, mw_mode *const *outputs) {
    const filters *job = context;
    const size_t depth = job->transform->depth;
    for (int i = 0; i < job->count; i++) {
        for (int x = 0; x < job->transform->period[0]; x++) {
            const size_t row = mw_octant_row(job->transform, x, y) * depth;
            for (size_t z = 0; z < depth; z++) {
                mw_mode product = {0};
                mw_add_mode(&product, &input[x * depth + z], job->for_current[i][row + z], job->for_charge[i][row + z]);
                outputs[i][x * depth + z] = product;
            }
        }
    }
}

static void add_filter(filters *job, const mw_grid *grid, int for_current, int for_charge) {
    job->for_current[job->count] = grid->octants[for_current];
    job->for_charge[job->count++] = grid->octants[for_charge];
}

static void convolve(const mw_grid_work *work, mw_team *team, const mw_grid_vectors *sources, filters *job) {
    job->transform = &work->grid->quick;
    mw_grid_spread(work, team, sources);
    mw_fft_run(job->transform, &work->transforms, team, work->nodes[0], job->count, work->nodes, multiply_sheet, job);
}

/* Of the sources that were last spread. */
static void add_near(const mw_grid_work *work, mw_team *team, int kind, double *sums) {
    const double *shapes = work->shapes[work->grid->near[kind].source - work->grid->families];
    if (sums != NULL) {
        mw_grid_add_near(work, team, kind, 0, 1, &shapes, sums);
    }
}

static void add_instant(const void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    const mw_grid_work *work = state;
    const mw_grid *grid = work->grid;
    double *wanted[MW_OPERATORS], *currents = NULL;
    for (int which = 0; which < MW_OPERATORS; which++) {
        wanted[which] = inputs->of[which] != NULL && grid->near[which].blocks != NULL ? sums->of[which] : NULL;
        currents = wanted[which] != NULL && which != MW_SCALAR_POTENTIAL ? inputs->of[which] : currents;
    }
    const bool electric = wanted[MW_VECTOR_POTENTIAL] != NULL || wanted[MW_SCALAR_POTENTIAL] != NULL;
    filters job = {0};
    if (electric) {
        add_filter(&job, grid, MW_VECTOR_POTENTIAL, MW_SCALAR_POTENTIAL);
    }
    if (wanted[MW_MAGNETIC_FIELD] != NULL) {
        add_filter(&job, grid, MW_MAGNETIC_FIELD, MW_MAGNETIC_FIELD);
    }
    if (job.count == 0) {
        return;
    }
    convolve(work, team, &(mw_grid_vectors){MW_RWG_FAMILY, currents, inputs->of[MW_SCALAR_POTENTIAL]}, &job);
    if (electric) {
        mw_grid_test(work, team, work->nodes[0], false,
                     &(mw_grid_vectors){MW_RWG_FAMILY, wanted[MW_VECTOR_POTENTIAL], wanted[MW_SCALAR_POTENTIAL]});
    }
    if (wanted[MW_MAGNETIC_FIELD] != NULL) {
        mw_grid_test(work, team, work->nodes[job.count - 1], true,
                     &(mw_grid_vectors){MW_BC_FAMILY, wanted[MW_MAGNETIC_FIELD], NULL});
    }
    for (int which = 0; which < MW_OPERATORS; which++) {
        add_near(work, team, which, wanted[which]);
    }
}

static void add_double_layer(const void *state, mw_team *team, bool screened, const double *currents, double *sums) {
    const mw_grid_work *work = state;
    const int kernel = screened ? MW_YUKAWA_KERNEL : MW_STATIC_KERNEL;
    filters job = {0};
    add_filter(&job, work->grid, kernel, kernel);
    convolve(work, team, &(mw_grid_vectors){MW_RWG_FAMILY, (double *)currents, NULL}, &job);
    mw_grid_test(work, team, work->nodes[0], true, &(mw_grid_vectors){MW_BC_FAMILY, sums, NULL});
    /* Kept apart from the later lags, so that rounding leaves M0 - M_0 as small as they are. */
    add_near(work, team, MW_MAGNETIC_FIELD, sums);
    add_near(work, team, MW_NEAR_LATER_MAGNETIC, sums);
    if (screened) {
        mw_grid_add_near_transposed(work, team, MW_NEAR_SCREENING, currents, sums);
    }
}

static void add_yukawa(const void *state, mw_team *team, const mw_dual_vectors *sources, const mw_dual_vectors *sums) {
    const mw_grid_work *work = state;
    filters job = {0};
    add_filter(&job, work->grid, MW_YUKAWA_KERNEL, MW_YUKAWA_KERNEL);
    convolve(work, team, &(mw_grid_vectors){MW_BC_FAMILY, sources->currents, sources->charges}, &job);
    mw_grid_test(work, team, work->nodes[0], false, &(mw_grid_vectors){MW_BC_FAMILY, sums->currents, sums->charges});
    add_near(work, team, MW_NEAR_YUKAWA_VECTOR, sums->currents);
    add_near(work, team, MW_NEAR_YUKAWA_SCALAR, sums->charges);
}

mw_statics mw_grid_statics(const mw_grid_work *work) {
    return (mw_statics){work, work->grid->needs.static_layer, add_instant, add_double_layer, add_yukawa};
}
