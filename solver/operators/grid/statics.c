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

static void add_lag0_of_wave(const mw_grid_work *work, mw_team *team, const mw_inputs *inputs, const mw_outputs *sums) {
    const mw_grid *grid = work->grid;
    double *wanted[MW_OPERATOR_KINDS] = {NULL};
    for (int term = 0; term < grid->terms.count; term++) {
        const mw_term *own = &grid->terms.at[term];
        wanted[own->kind] = inputs->of[own->trial] != NULL && sums->of[term] != NULL ? work->sums[own->kind] : NULL;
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
    convolve(work, team,
             &(mw_grid_vectors){MW_RWG_SPACE, (double *)inputs->of[MW_RWG_SPACE], (double *)inputs->of[MW_CELL_SPACE]},
             &job);
    if (electric) {
        mw_grid_test(work, team, work->nodes[0], false,
                     &(mw_grid_vectors){MW_RWG_SPACE, wanted[MW_VECTOR_POTENTIAL], wanted[MW_SCALAR_POTENTIAL]});
    }
    if (wanted[MW_MAGNETIC_FIELD] != NULL) {
        mw_grid_test(work, team, work->nodes[job.count - 1], true,
                     &(mw_grid_vectors){MW_BC_SPACE, wanted[MW_MAGNETIC_FIELD], NULL});
    }
    for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
        add_near(work, team, which, wanted[which]);
    }
}

void mw_grid_add_lag0(const mw_grid_work *work, mw_team *team, int width, const mw_inputs *inputs,
                      const mw_outputs *sums) {
    for (int wave = 0; wave < width; wave++) {
        const mw_inputs taken = mw_grid_take_inputs(work, inputs, width, wave);
        add_lag0_of_wave(work, team, &taken, sums);
        mw_grid_give_sums(work, sums, width, wave, false);
    }
}

static void add_double_layer(const mw_grid_work *work, mw_team *team, bool screened, const double *currents,
                             double *sums) {
    const int kernel = screened ? MW_YUKAWA_KERNEL : MW_STATIC_KERNEL;
    filters job = {0};
    add_filter(&job, work->grid, kernel, kernel);
    convolve(work, team, &(mw_grid_vectors){MW_RWG_SPACE, (double *)currents, NULL}, &job);
    mw_grid_test(work, team, work->nodes[0], true, &(mw_grid_vectors){MW_BC_SPACE, sums, NULL});
    /* Kept apart from the later lags, so that rounding leaves M0 - M_0 as small as they are. */
    add_near(work, team, MW_MAGNETIC_FIELD, sums);
    add_near(work, team, MW_NEAR_LATER_MAGNETIC, sums);
    if (screened) {
        mw_grid_add_near_transposed(work, team, MW_NEAR_SCREENING, currents, sums);
    }
}

/* One pass of the FFT serves both potentials. */
static void add_yukawa(const mw_grid_work *work, mw_team *team, const mw_static_product *vector,
                       const mw_static_product *scalar) {
    filters job = {0};
    add_filter(&job, work->grid, MW_YUKAWA_KERNEL, MW_YUKAWA_KERNEL);
    convolve(work, team, &(mw_grid_vectors){MW_BC_SPACE, (double *)vector->input, (double *)scalar->input}, &job);
    mw_grid_test(work, team, work->nodes[0], false, &(mw_grid_vectors){MW_BC_SPACE, vector->sums, scalar->sums});
    add_near(work, team, MW_NEAR_YUKAWA_VECTOR, vector->sums);
    add_near(work, team, MW_NEAR_YUKAWA_SCALAR, scalar->sums);
}

void mw_grid_add_statics(const mw_grid_work *work, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    for (int kind = MW_DOUBLE_LAYER; kind <= MW_YUKAWA_DOUBLE_LAYER; kind++) {
        if (products[kind].input != NULL) {
            add_double_layer(work, team, kind == MW_YUKAWA_DOUBLE_LAYER, products[kind].input, products[kind].sums);
        }
    }
    if (products[MW_YUKAWA_VECTOR].input != NULL || products[MW_YUKAWA_SCALAR].input != NULL) {
        add_yukawa(work, team, &products[MW_YUKAWA_VECTOR], &products[MW_YUKAWA_SCALAR]);
    }
}
