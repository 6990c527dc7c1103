#include "operators/banded/backend.h"

#include <stdlib.h>

#include "operators/banded/convolution.h"
#include "operators/banded/interleaved_convolution.h"
#include "operators/integrals/yukawa.h"

MW_RATE(band_cell_pair, 0.6e-6);
MW_RATE(band_value_assembled, 24e-9);
MW_RATE(band_value_convolved, 1.4e-11);
MW_SHARED_RATE(band_byte_read, 5e-11);
MW_RATE(static_byte_read, 5e-11);

/* The spread of distances between a tile of rows and a column, in edge lengths, as measured on several bodies. */
static const double band_spread[MW_OPERATOR_KINDS] = {
    [MW_VECTOR_POTENTIAL] = 2.75, [MW_SCALAR_POTENTIAL] = 2.7, [MW_MAGNETIC_FIELD] = 3.45};

/* In roots of a number of cells. */
static const double rim_width[MW_OPERATOR_KINDS] = {
    [MW_VECTOR_POTENTIAL] = 5, [MW_SCALAR_POTENTIAL] = 1, [MW_MAGNETIC_FIELD] = 8.5};

/* What the end of a slab leaves unused of its last huge page, on average. */
static const double unused_bytes_per_slab = 1e6;

mw_backend_cost mw_banded_cost(const mw_operator_request *request, double pair_share, double farthest) {
    const double functions = mw_function_count(request->surface), cells = request->surface->triangle_count;
    const double dt = request->basis.dt, edge_steps = mw_mean_edge_length(request->surface) / dt;
    const double ranks = mw_rank_count(request->ranks);
    double pairs = 0, values = 0, sweep_bytes = 0, history_bytes = 0;
    for (const mw_term *term = request->terms.at; term < request->terms.at + request->terms.count; term++) {
        const double size = term->trial == MW_CELL_SPACE ? cells : functions,
                     pieces = mw_piece_count(term->kind, &request->basis);
        const double lags = floor(farthest / dt) + pieces;
        /* Functions and tiles reach over the rim of a cell's near pairs. */
        const double share = fmin(1, pow(sqrt(pair_share) + rim_width[term->kind] / sqrt(cells), 2));
        pairs += share * size * size / ranks;
        values += share * size * size * fmin(lags, pieces + 0.5 + band_spread[term->kind] * edge_steps) / ranks;
        sweep_bytes += size * lags * mw_shape_count(term->trial) * sizeof(float) / ranks;
        history_bytes += size * (lags + 2 * MW_LONGEST_BLOCK) * sizeof(double);
    }
    const double bands = values * (sizeof(float) + sizeof(uint32_t) / (2.0 * MW_TILE));
    const double unused = fmin(bands / 2, request->terms.count * unused_bytes_per_slab * functions / MW_SLAB_COLUMNS);
    /* Until it is packed, a column lies in two cells. */
    const double waiting_columns = MW_SLAB_COLUMNS + 4 * sqrt(functions);
    const double assembling = request->threads * sweep_bytes + 2 * bands * fmin(1, waiting_columns / functions);
    mw_backend_cost made = {
        .bytes = bands + unused + history_bytes, .wave_bytes = history_bytes, .assembly_bytes = assembling};

    const double narrowness = sqrt((double)MW_MOST_LANES / request->kernels->lanes);
    const double reads_per_step = fmin(1, fmax(1.0 / MW_LONGEST_BLOCK, 4 * dt / farthest));
    mw_work_add(&made.assembly, &band_cell_pair, narrowness * pair_share * cells * cells / ranks);
    mw_work_add(&made.assembly, &band_value_assembled, narrowness * values);
    mw_work_add(&made.convolution, &band_value_convolved, narrowness * values);
    mw_work_add(&made.convolution, &band_byte_read, sizeof(float) * values * reads_per_step);
    const double lag0_share = fmin(1, pow(dt + 2 * mw_mean_edge_length(request->surface), 2) / pair_share * 4);
    mw_work_add(&made.products, &static_byte_read, sizeof(float) * pairs * lag0_share);
    return made;
}

static mw_backend_cost cost(const mw_operator_request *request) {
    mw_backend_cost made = mw_banded_cost(request, 1, 1);
    const double functions = mw_function_count(request->surface), ranks = mw_rank_count(request->ranks);
    double static_bytes = 0;
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        const double size = mw_static_space(kind) == MW_NODE_SPACE ? request->surface->vertex_count : functions;
        static_bytes += request->statics[kind] * size * size * sizeof(double) / ranks;
    }
    made.bytes += static_bytes;
    made.assembly_bytes = fmax(made.assembly_bytes - static_bytes, 0);
    mw_work_add(&made.products, &static_byte_read, static_bytes);
    return made;
}

/* The kernel gives Mκ - M0, which is regular. M0 is the sum of the bands. */
static mw_status add_statics(mw_team *team, const mw_banded *self, const mw_dense matrices[MW_STATIC_KINDS],
                             const mw_sparse *function_rows, const mw_sparse *node_rows, mw_error *error) {
    const mw_retarded *retarded = &self->retarded;
    const mw_dense *layer = &matrices[MW_DOUBLE_LAYER];
    const mw_yukawa yukawa = {matrices[MW_YUKAWA_VECTOR], matrices[MW_YUKAWA_SCALAR], matrices[MW_YUKAWA_DOUBLE_LAYER],
                              function_rows, node_rows};
    if (yukawa.magnetic.values != NULL) {
        /* M0 has a matrix of its own wherever that of Mκ is a block of a wider one. */
        mw_bands_add_to_dense(&retarded->bands[mw_find_term(&retarded->terms, MW_MAGNETIC_FIELD)], team, NULL,
                              layer->values != NULL ? layer->values : yukawa.magnetic.values);
    }
    if (layer->values != NULL) {
        mw_dense_combine(1, layer, 0, &yukawa.magnetic);
    }
    return mw_yukawa_assemble(team, retarded->kernels, retarded->spaces, self->dual, 1 / retarded->basis.dt, &yukawa,
                              error);
}

static mw_status form_statics(mw_team *team, const void *operators, const mw_dense matrices[MW_STATIC_KINDS],
                              mw_error *error) {
    return add_statics(team, operators, matrices, NULL, NULL, error);
}

static mw_status hold_statics(mw_team *team, const mw_operator_request *request, mw_banded *self, mw_error *error) {
    mw_arena *arena = &self->retarded.arena;
    const mw_spaces *spaces = self->retarded.spaces;
    const mw_row_share functions = mw_row_share_of(arena, request->ranks, spaces, request->basis.dt, &self->dual->bc);
    const mw_row_share nodes =
        mw_row_share_of(arena, request->ranks, spaces, request->basis.dt, &self->dual->corner_charges);
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        const mw_row_share *share = mw_static_space(kind) == MW_NODE_SPACE ? &nodes : &functions;
        if (request->statics[kind]) {
            self->statics.rows[kind] = share->rows;
            self->statics.matrices[kind] = mw_dense_create(arena, mw_shared_row_count(share),
                                                           mw_space_size(spaces, self->dual, mw_static_space(kind)));
        }
    }
    return arena->failed ? MW_OUT_OF_MEMORY(error)
                         : add_statics(team, self, self->statics.matrices, &functions.shapes, &nodes.shapes, error);
}

static mw_status assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, void **operators, mw_error *error) {
    mw_banded *self = *operators = calloc(1, sizeof *self);
    if (self == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    self->dual = dual;
    MW_TRY(mw_retarded_assemble(team, request, spaces, dual, NULL, &self->retarded, error));
    return mw_needs_statics(request) ? hold_statics(team, request, self, error) : MW_OK;
}

static bool has_lag0(const mw_operator_request *request) {
    (void)request;
    return true;
}

static mw_sparse one_lag(mw_arena *arena, const void *operators, int term, int lag) {
    return mw_bands_lag(arena, &((const mw_banded *)operators)->retarded.bands[term], lag);
}

static void destroy(void *operators) {
    mw_retarded_free(&((mw_banded *)operators)->retarded);
    free(operators);
}

static void add_lag0(const void *retarded, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums) {
    mw_banded_add_lag0(retarded, team, width, inputs, sums);
}

mw_products mw_retarded_products(mw_arena *arena, const mw_retarded *retarded, const mw_product_options *options) {
    return (mw_products){retarded, add_lag0,
                         .history = options->single && options->width >= MW_MANY_WAVES
                                        ? mw_interleaved_convolution(arena, retarded, options->width, options->threads)
                                        : mw_banded_convolution(arena, retarded, options->width, options->single)};
}

static mw_products products(mw_arena *arena, const void *operators, const mw_product_options *options) {
    const mw_banded *self = operators;
    mw_products made = mw_retarded_products(arena, &self->retarded, options);
    made.statics = mw_statics_from(&self->statics);
    return made;
}

const mw_backend mw_banded_backend = {"banded", NULL,     cost,    assemble,    destroy,
                                      products, has_lag0, one_lag, form_statics};
