/* The compressed backend: exact bands for the near pairs, and nested skeletons for the far ones. */
#include <stdlib.h>

#include "operators/banded/backend.h"
#include "operators/compressed/cost.h"
#include "operators/compressed/far_convolution.h"

typedef struct compressed {
    mw_banded near;
    mw_near_pairs near_pairs;
    mw_far far;
} compressed;

static mw_status assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, void **operators, mw_error *error) {
    compressed *self = *operators = calloc(1, sizeof *self);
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
    return mw_banded_assemble(team, request, spaces, dual, &self->near_pairs, &self->near, error);
}

static void destroy(void *operators) {
    compressed *self = operators;
    mw_retarded_free(&self->near.retarded);
    mw_far_free(&self->far);
    free(self);
}

typedef struct both_histories {
    mw_convolution near, far;
} both_histories;

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const both_histories *both = state;
    both->near.convolve(both->near.state, team, outputs);
    both->far.convolve(both->far.state, team, outputs);
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    const both_histories *both = state;
    both->near.record(both->near.state, team, inputs);
    both->far.record(both->far.state, team, inputs);
}

/* Every far pair starts after lag 0, so all but the history is the near bands'. */
static mw_products products(mw_arena *arena, const void *operators, const mw_product_options *options) {
    const compressed *self = operators;
    mw_products made = mw_banded_backend.products(arena, &self->near, options);
    both_histories *both = MW_NEW(arena, both_histories, 1);
    if (both != NULL && options->width > 0) {
        *both = (both_histories){made.history, mw_far_convolution(arena, &self->far, options->width, options->threads)};
        made.history = (mw_convolution){both, both->far.depth > both->near.depth ? both->far.depth : both->near.depth,
                                        convolve, record, .restart = NULL};
    }
    return made;
}

static mw_sparse lag0(mw_arena *arena, const void *operators, int term) {
    return mw_banded_backend.lag0(arena, &((const compressed *)operators)->near, term);
}

const mw_backend mw_compressed_backend = {
    "compressed", "compressed-accuracy", mw_compressed_cost, assemble, destroy, products, lag0, .form_statics = NULL};
