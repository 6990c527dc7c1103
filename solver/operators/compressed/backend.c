#include "operators/compressed/backend.h"

#include <stdlib.h>

#include "operators/banded/backend.h"
#include "operators/compressed/cost.h"
#include "operators/compressed/direct.h"
#include "operators/compressed/far_convolution.h"

static mw_status assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, void **operators, mw_error *error) {
    mw_compressed *self = *operators = calloc(1, sizeof *self);
    if (self == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_far *far = &self->far;
    far->compression = mw_compression_of(request);
    far->tree = mw_cluster_tree_of(&far->arena, spaces->cell_count, spaces->cells, far->compression.gap);
    if (!far->arena.failed) {
        self->near_pairs = mw_near_pairs_of(&far->arena, &far->tree);
    }
    MW_TRY(far->arena.failed ? MW_OUT_OF_MEMORY(error) : mw_far_assemble(team, request, spaces, dual, far, error));
    MW_TRY(mw_retarded_assemble(team, request, spaces, dual, &self->near_pairs, &self->near, error));
    self->has_statics = mw_needs_statics(request);
    return self->has_statics ? mw_near_statics_assemble(team, request, &self->near, dual, &self->near_statics, error)
                             : MW_OK;
}

static void destroy(void *operators) {
    mw_compressed *self = operators;
    mw_near_statics_free(&self->near_statics);
    mw_retarded_free(&self->near);
    mw_far_free(&self->far);
    free(self);
}

typedef struct both_parts {
    mw_products near, far;
} both_parts;

static void add_lag0(const void *state, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums) {
    const both_parts *both = state;
    both->near.add_lag0(both->near.state, team, width, inputs, sums);
    if (both->far.add_lag0 != NULL) {
        both->far.add_lag0(both->far.state, team, width, inputs, sums);
    }
}

static void add_statics(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    const both_parts *both = state;
    both->near.statics.add(both->near.statics.state, team, products);
    both->far.statics.add(both->far.statics.state, team, products);
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const both_parts *both = state;
    both->near.history.convolve(both->near.history.state, team, outputs);
    both->far.history.convolve(both->far.history.state, team, outputs);
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    const both_parts *both = state;
    both->near.history.record(both->near.history.state, team, inputs);
    both->far.history.record(both->far.history.state, team, inputs);
}

static mw_products products(mw_arena *arena, const void *operators, const mw_product_options *options) {
    const mw_compressed *self = operators;
    const bool filtered = self->far.compression.filtered;
    both_parts *both = MW_NEW(arena, both_parts, 1);
    if (both == NULL) {
        return (mw_products){0};
    }
    both->near = mw_retarded_products(arena, &self->near, options);
    if (self->has_statics) {
        both->near.statics = mw_near_static_products(arena, &self->near_statics);
    }
    if (self->has_statics || !filtered) {
        both->far = mw_direct_products(arena, &self->far, filtered ? 0 : options->width);
    }
    if (filtered && options->width > 0) {
        both->far.history = mw_far_convolution(arena, &self->far, options->width, options->threads);
    }
    both->far.add_lag0 = filtered ? NULL : both->far.add_lag0; /* Filtered pairs start after lag 0. */
    const int depth = (int)fmax(both->near.history.depth, both->far.history.depth);
    return (mw_products){both, add_lag0, {both, add_statics}, {both, depth, convolve, record, .restart = NULL}};
}

static bool has_lag0(const mw_operator_request *request) {
    return mw_compression_of(request).filtered;
}

static mw_sparse one_lag(mw_arena *arena, const void *operators, int term, int lag) {
    return mw_bands_lag(arena, &((const mw_compressed *)operators)->near.bands[term], lag);
}

const mw_backend mw_compressed_backend = {
    "compressed", "compressed-accuracy", mw_compressed_cost, assemble, destroy, products, has_lag0,
    one_lag,      .form_statics = NULL};
