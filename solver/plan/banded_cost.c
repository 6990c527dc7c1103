#include "operators/banded/retarded.h"
#include "plan/cost.h"

mw_cost mw_banded_cost(const mw_plan *plan) {
    /* The spread of distances between a tile of rows and a column, in edge lengths, as measured on several bodies. */
    static const double spread[MW_OPERATORS] = {2.75, 2.7, 3.45};
    const double functions = mw_function_count(plan->surface), cells = plan->surface->triangle_count;
    const double edge = mw_mean_edge_length(plan->surface), step = plan->basis.step;
    double values = 0, sweep = 0; /* the first with its padding */
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (which == MW_MAGNETIC_FIELD ? plan->formulation.magnetic : plan->formulation.electric) {
            const double size = which == MW_SCALAR_POTENTIAL ? cells : functions,
                         lags = mw_lag_count(which, &plan->basis);
            values += size * size * fmin(lags, mw_piece_count(which, &plan->basis) + 0.5 + spread[which] * edge / step);
            sweep += size * lags * mw_source_shape_count(which) * sizeof(float);
        }
    }
    const double bands = values * (sizeof(float) + sizeof(uint32_t) / (2.0 * MW_TILE));
    const double unused_pages = fmin(bands / 2, MW_OPERATORS * 1e6 * functions / MW_SLAB_COLUMNS); /* huge ones */
    /* Until it is packed, a column lies in two cells. */
    const double waiting_columns = MW_SLAB_COLUMNS + 4 * sqrt(functions);
    const double assembling = plan->threads * sweep + 2 * bands * fmin(1, waiting_columns / functions);
    const double update = mw_row_set_count(&plan->formulation) * functions * functions;
    const double factorising = (2 * update + 1.15 * functions * functions) * sizeof(double);

    const double per_pair = 0.9e-6, per_value = 17e-9, flops = 45e9, bytes_per_second = 20e9;
    const double per_step = 20e-6, per_function = 0.2e-6;
    const double narrowness = sqrt((double)MW_MOST_LANES / plan->kernels->lanes);
    const double reads_per_step = fmin(1, fmax(1.0 / MW_LONGEST_BLOCK, 4 * step));
    const double integrating = narrowness * (per_pair * cells * cells + per_value * values);
    const double convolving =
        narrowness * values / (3 * flops) + sizeof(float) * values * reads_per_step / bytes_per_second;
    if (plan->ranks != NULL) {
        const double ranks = plan->ranks->count, passes = 8,
                     statics = plan->formulation.yukawa * 1.55 * update * sizeof(double);
        return (mw_cost){.bytes = (bands + fmax(assembling, statics)) / ranks + unused_pages + 4000 * functions,
                         .assembly_seconds = integrating / ranks,
                         .step_seconds = per_step + passes * per_function * functions +
                                         (convolving + passes * 1.3 * statics / bytes_per_second) / ranks};
    }
    return (mw_cost){
        .bytes = bands + unused_pages + fmax(assembling, factorising),
        .assembly_seconds = integrating + 4.5 * update * functions / flops,
        .step_seconds = per_step + per_function * functions + convolving + sizeof(float) * update / bytes_per_second};
}
