/* The grid backend: near pairs are exact, and far pairs go through FFTs. */
#include "operators/backend.h"

#include <stdlib.h>

#include "operators/grid/convolution.h"
#include "operators/grid/near_assembly.h"
#include "operators/grid/statics.h"
#include "operators/integrals/neighbours.h"

MW_RATE(grid_near_pair, 8e-6);
MW_RATE(grid_yukawa_pair, 17e-6);
MW_RATE(grid_near_value, 70e-9);
MW_RATE(grid_kernel_byte, 5e-9);
MW_RATE(grid_history_byte, 6.7e-11);
MW_RATE(grid_history_mode, 100e-9);
MW_RATE(grid_product_mode, 70e-9);
MW_RATE(grid_product_function, 0.6e-6);
MW_RATE(grid_product_pair, 3e-9);

/* Values at one lag for a pair of cells: rows times source shapes, with the rows that reach over the rim. */
static const double values_per_pair[MW_OPERATOR_KINDS] = {
    [MW_VECTOR_POTENTIAL] = 5.4, [MW_SCALAR_POTENTIAL] = 1, [MW_MAGNETIC_FIELD] = 6.9};
static const double lag0_values_per_pair = 20, yukawa_values_per_pair = 50;
static const double stencil_reach = 1.6;       /* how much the stencils lengthen a pair's lags, in their own widths */
static const double work_modes = 1.3;          /* the transforms' own planes, in spectra */
static const double bytes_per_function = 2000; /* stencils, shapes and their sums */
static const double static_layer_passes = 1.7; /* the factor on a product's passes when M0 is among them */

typedef struct near_size {
    double pairs;  /* of cells */
    double values; /* with their lags */
    double largest_radius;
} near_size;

static near_size near_size_of(const mw_operator_request *request, const mw_lattice *lattice) {
    double per_pair = 0;
    for (int term = 0; term < request->terms.count; term++) {
        per_pair += values_per_pair[request->terms.at[term].kind];
    }
    near_size size = {0};
    for (int triangle = 0; triangle < request->surface->triangle_count; triangle++) {
        const mw_cell cell = mw_cell_of_triangle(request->surface, triangle);
        const double pairs = mw_likely_neighbour_count(request->surface, lattice->near_gap, &cell);
        const double reach = fmin(mw_near_distance(lattice->near_gap, cell.radius, cell.radius), 1) +
                             stencil_reach * lattice->stencil * lattice->spacing;
        size.pairs += pairs;
        size.values += pairs * per_pair * mw_node_lag_count(lattice, &request->basis, reach);
        size.largest_radius = fmax(size.largest_radius, cell.radius);
    }
    return size;
}

static double mode_count(const mw_fft *transform) {
    return (double)mw_sheet_size(transform) * transform->period[1];
}

static mw_backend_cost cost(const mw_operator_request *request) {
    const mw_lattice lattice = mw_lattice_around(request->surface, request->accuracy);
    const mw_grid_needs needs = mw_grid_needs_of(request);
    const mw_fft whole = mw_fft_sizes(NULL, &lattice, INFINITY);
    const mw_fft quick = mw_fft_sizes(NULL, &lattice, mw_quick_range(&lattice, &needs, &request->basis));
    const near_size near = near_size_of(request, &lattice);
    const double functions = mw_function_count(request->surface), modes = mode_count(&whole);
    const double lags = mw_node_lag_count(&lattice, &request->basis, mw_lattice_span(&lattice)) - 1;
    const double ranks = mw_rank_count(request->ranks);

    const double history = modes * lags * sizeof(mw_mode);
    const double kernels = (double)mw_octant_size(&whole) * lags * MW_OPERATOR_KINDS * sizeof(double);
    const double statics =
        near.pairs * (lag0_values_per_pair + needs.yukawa * yukawa_values_per_pair * pow(MW_YUKAWA_NEARNESS, 2));
    const mw_near_extent extent = mw_near_extent_of(&lattice, &request->basis, near.largest_radius);
    const double tables = MW_OPERATOR_KINDS * pow(extent.nodes, 3) * extent.lag_count * sizeof(float);
    const double shared = history + fmin(ranks, 2) * kernels + modes * work_modes * sizeof(mw_mode) +
                          sizeof(float) * (near.values + statics);
    mw_backend_cost made = {.bytes = shared / ranks + tables + bytes_per_function * functions,
                            .wave_bytes = history / ranks};

    mw_work_add(&made.assembly, &grid_near_pair, near.pairs / ranks);
    mw_work_add(&made.assembly, &grid_yukawa_pair, needs.yukawa * near.pairs / ranks);
    mw_work_add(&made.assembly, &grid_near_value, near.values / ranks);
    mw_work_add(&made.assembly, &grid_kernel_byte, kernels + tables);
    mw_work_add(&made.convolution, &grid_history_byte, (history + 2 * kernels + sizeof(float) * near.values) / ranks);
    mw_work_add(&made.convolution, &grid_history_mode, modes / ranks);
    const double passes = (1 + 2 * needs.yukawa) * (needs.static_layer ? static_layer_passes : 1) / ranks;
    mw_work_add(&made.products, &grid_product_mode, passes * mode_count(&quick));
    mw_work_add(&made.products, &grid_product_function, passes * functions);
    mw_work_add(&made.products, &grid_product_pair, passes * near.pairs);
    return made;
}

static mw_status assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, void **operators, mw_error *error) {
    *operators = calloc(1, sizeof(mw_grid));
    return *operators != NULL ? mw_grid_assemble(team, request, spaces, dual, *operators, error)
                              : MW_OUT_OF_MEMORY(error);
}

static void destroy(void *operators) {
    mw_grid_free(operators);
    free(operators);
}

static void add_lag0(const void *work, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums) {
    mw_grid_add_lag0(work, team, width, inputs, sums);
}

static void add_statics(const void *work, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    mw_grid_add_statics(work, team, products);
}

static mw_products products(mw_arena *arena, const void *operators, const mw_product_options *options) {
    mw_grid_work *work = MW_NEW(arena, mw_grid_work, 1);
    if (work == NULL) {
        return (mw_products){0};
    }
    *work = mw_grid_work_for(arena, operators, options->threads);
    return (mw_products){work, add_lag0, {work, add_statics}, mw_grid_convolution(arena, work, options->width)};
}

const mw_backend mw_grid_backend = {"grid", "grid-accuracy", cost, assemble, destroy, products, .form_statics = NULL};
