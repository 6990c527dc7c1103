#include "algebra/gmres.h"
#include "equations/equations.h"
#include "march/near_inverse.h"
#include "operators/grid/neighbours.h"
#include "plan/cost.h"

typedef struct near_size {
    double pairs;  /* of cells */
    double values; /* with their lags */
    double largest_radius;
} near_size;

/* As if each cell lay among cells of its own size, or of the mean size if those are more. */
static near_size near_size_of(const mw_plan *plan, const mw_lattice *lattice) {
    const mw_surface *surface = plan->surface;
    const double cells = surface->triangle_count, mean_area = surface->area / pow(surface->diameter, 2) / cells;
    /* Rows times source shapes for each test cell, with the rows that reach over the rim of the neighbourhood. */
    const double per_pair = 6.4 * plan->formulation.electric + 6.9 * plan->formulation.magnetic;
    near_size size = {0};
    for (int triangle = 0; triangle < surface->triangle_count; triangle++) {
        const mw_cell cell = mw_cell_of_triangle(surface, triangle);
        const double distance = fmin(mw_near_distance(lattice->near_gap, cell.radius, cell.radius), 1);
        const double pairs = fmin(cells, M_PI * distance * distance / fmin(cell.area, mean_area));
        size.pairs += pairs;
        size.largest_radius = fmax(size.largest_radius, cell.radius);
        size.values += pairs * per_pair *
                       mw_node_lag_count(lattice, &plan->basis, distance + 1.6 * lattice->stencil * lattice->spacing);
    }
    return size;
}

static double mode_count(const mw_fft *transform) {
    return (double)mw_sheet_size(transform) * transform->period[1];
}

mw_cost mw_grid_cost(const mw_plan *plan) {
    const mw_lattice lattice = mw_lattice_around(plan->surface, mw_settings_text(plan->settings, "grid-accuracy"));
    const mw_grid_needs needs = mw_grid_needs_of(plan);
    const mw_fft whole = mw_fft_sizes(NULL, &lattice, INFINITY);
    const mw_fft quick = mw_fft_sizes(NULL, &lattice, mw_quick_range(&lattice, &needs, &plan->basis));
    const near_size near = near_size_of(plan, &lattice);
    const double functions = mw_function_count(plan->surface), modes = mode_count(&whole);
    const double lags = mw_node_lag_count(&lattice, &plan->basis, mw_lattice_span(&lattice)) - 1;
    const double history = modes * lags * sizeof(mw_mode);
    const double kernels = (double)mw_octant_size(&whole) * lags * MW_OPERATORS * sizeof(double);
    const double statics = near.pairs * (20 + needs.yukawa * 50 * MW_YUKAWA_NEARNESS * MW_YUKAWA_NEARNESS);
    const double fill = mw_needs_near_inverse(&plan->formulation) ? 40 * near.pairs * log2(functions) : 0;
    const mw_near_extent extent = mw_near_extent_of(&lattice, &plan->basis, near.largest_radius);
    const double tables = MW_OPERATORS * pow(extent.nodes, 3) * extent.lag_count * sizeof(float);
    const double per_function = 6000 + 8 * MW_GMRES_CYCLE;

    const double iterations = mw_needs_near_inverse(&plan->formulation) && plan->basis.step > lattice.near_gap ? 30 : 8;
    const double passes = (1 + 2 * needs.yukawa) * (needs.static_layer ? 1.7 : 1), bytes_per_second = 15e9;
    const double per_iteration = passes * (70e-9 * mode_count(&quick) + 0.6e-6 * functions + 3e-9 * near.pairs);
    const double ranks = mw_rank_count(plan->ranks), replicated = 0.2e-6 * functions * (iterations + 2);
    return (mw_cost){.bytes = (history + fmin(ranks, 2) * kernels + modes * 1.3 * sizeof(mw_mode) +
                               sizeof(float) * (near.values + statics)) /
                                  ranks +
                              tables + fill + per_function * functions,
                     .assembly_seconds = (near.pairs * (needs.yukawa ? 25e-6 : 8e-6) + near.values * 70e-9) / ranks +
                                         (kernels + tables) * 5e-9,
                     .step_seconds = ((history + 2 * kernels + sizeof(float) * near.values) / bytes_per_second +
                                      100e-9 * modes + (iterations + 2) * per_iteration) /
                                         ranks +
                                     replicated};
}
