#include "operators/compressed/near_statics.h"

#include "base/ownership.h"
#include "operators/integrals/yukawa.h"

enum { SHARES = 16 };

static const struct {
    mw_space test, source;
} spaces_of[MW_STATIC_KINDS] = {[MW_YUKAWA_DOUBLE_LAYER] = {MW_BC_SPACE, MW_RWG_SPACE},
                                [MW_YUKAWA_VECTOR] = {MW_BC_SPACE, MW_BC_SPACE},
                                [MW_YUKAWA_SCALAR] = {MW_NODE_SPACE, MW_NODE_SPACE}};

typedef struct worker {
    const mw_near_statics *statics;
    mw_near_sums sums[MW_STATIC_KINDS];
} worker;

typedef struct assembly {
    mw_team *team;
    const mw_ranks *ranks;
    worker *workers;
} assembly;

static void add_batch(void *context, const mw_batch *batch) {
    worker *self = context;
    const mw_retarded *retarded = self->statics->retarded;
    mw_yukawa_blocks blocks;
    retarded->kernels->integrate_yukawa(batch, retarded->spaces->rules, 1 / retarded->basis.dt, &blocks);
    const double *exact[MW_STATIC_KINDS] = {[MW_YUKAWA_DOUBLE_LAYER] = (const double *)blocks.magnetic,
                                            [MW_YUKAWA_VECTOR] = (const double *)blocks.vector,
                                            [MW_YUKAWA_SCALAR] = (const double *)blocks.scalar};
    const int last = batch->reach == MW_FAR ? MW_YUKAWA_DOUBLE_LAYER : MW_YUKAWA_SCALAR;
    for (int kind = MW_YUKAWA_DOUBLE_LAYER; kind <= last; kind++) {
        const mw_near *near = &self->statics->blocks[kind];
        for (int lane = 0; lane < batch->count && near->blocks != NULL; lane++) {
            float values[MW_BC_SHAPES * MW_BC_SHAPES];
            for (int i = 0; i < near->source->shape_count * near->test->shape_count; i++) {
                values[i] = (float)exact[kind][i * MW_MOST_LANES + lane];
            }
            mw_near_sums_add(&self->sums[kind], batch->numbers[lane], values, 1, near->test->shape_count, 1);
        }
    }
}

static mw_reach reach_of(void *context, const mw_cell *other, const mw_cell *single) {
    return mw_yukawa_reach(other, single, 1 / ((const worker *)context)->statics->retarded->basis.dt);
}

static void assemble_cell(void *context, int cell, int thread) {
    const assembly *job = context;
    worker *self = &job->workers[thread];
    const mw_retarded *retarded = self->statics->retarded;
    if (!mw_team_advance(job->team, thread, 1) ||
        (job->ranks != NULL && cell % job->ranks->count != job->ranks->rank)) {
        return;
    }
    mw_visit_batches(retarded->spaces, cell, &retarded->near->of_cell[cell], retarded->kernels->lanes, reach_of,
                     add_batch, self);
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        if (self->statics->blocks[kind].blocks != NULL) {
            mw_near_sums_finish(&self->sums[kind], &self->statics->arenas[thread], cell);
        }
    }
}

mw_status mw_near_statics_assemble(mw_team *team, const mw_operator_request *request, const mw_retarded *retarded,
                                   const mw_dual *dual, mw_near_statics *statics, mw_error *error) {
    const int cell_count = retarded->spaces->cell_count, threads = mw_team_size(team);
    MW_SCOPED(mw_arena) scratch = {0};
    assembly job = {team, request->ranks, MW_NEW(&scratch, worker, threads)};
    statics->retarded = retarded;
    statics->arenas = MW_NEW(&statics->arena, mw_arena, threads);
    mw_point_weights_fill(&statics->arena, retarded->spaces, dual, statics->families);
    if (request->statics[MW_YUKAWA_DOUBLE_LAYER]) {
        statics->later_lags =
            mw_bands_later_lags(&statics->arena, &retarded->bands[mw_find_term(&retarded->terms, MW_MAGNETIC_FIELD)]);
    }
    for (int kind = MW_YUKAWA_DOUBLE_LAYER; kind < MW_STATIC_KINDS; kind++) {
        statics->blocks[kind] =
            (mw_near){&statics->families[spaces_of[kind].source], &statics->families[spaces_of[kind].test],
                      request->statics[kind] ? MW_NEW(&statics->arena, mw_near_block, cell_count) : NULL};
    }
    for (int i = 0; i < threads * MW_STATIC_KINDS && !scratch.failed && !statics->arena.failed; i++) {
        job.workers[i % threads].statics = statics;
        job.workers[i % threads].sums[i / threads] = mw_near_sums_for(&scratch, &statics->blocks[i / threads], 1);
    }
    MW_TRY(scratch.failed || statics->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK);
    statics->arena_count = threads;
    mw_team_begin(team, "assembling the preconditioner", cell_count);
    mw_team_for(team, cell_count, assemble_cell, &job);
    for (int thread = 0; thread < threads; thread++) {
        MW_TRY(statics->arenas[thread].failed ? MW_OUT_OF_MEMORY(error) : MW_OK);
    }
    return mw_team_status(team, error);
}

void mw_near_statics_free(mw_near_statics *statics) {
    for (int i = 0; i < statics->arena_count; i++) {
        mw_arena_free(&statics->arenas[i]);
    }
    mw_arena_free(&statics->arena);
}

typedef struct workspace {
    const mw_near_statics *statics;
    double *shapes;
} workspace;

typedef struct product {
    const workspace *work;
    mw_static kind;
    mw_static_product vectors;
} product;

static void multiply_share(void *context, int share, int thread) {
    (void)thread;
    const product *job = context;
    const mw_static kind = job->kind;
    const mw_near_statics *statics = job->work->statics;
    const mw_retarded *retarded = statics->retarded;
    const mw_static_product *vectors = &job->vectors;
    const int cells = retarded->spaces->cell_count, tiles = statics->later_lags.tile_count;
    if (kind != MW_DOUBLE_LAYER) {
        mw_near_transposed(&statics->blocks[kind], mw_share_start(cells, SHARES, share),
                           mw_share_start(cells, SHARES, share + 1), vectors->input, job->work->shapes);
    }
    for (int part = 0; part < 2 && kind <= MW_YUKAWA_DOUBLE_LAYER; part++) {
        mw_bands_add_lag0(
            part == 0 ? &retarded->bands[mw_find_term(&retarded->terms, MW_MAGNETIC_FIELD)] : &statics->later_lags,
            retarded->kernels, mw_share_start(tiles, SHARES, share), mw_share_start(tiles, SHARES, share + 1), 1,
            vectors->input, vectors->sums);
    }
}

/* One kind after another, since two may add to the same sums. */
static void add_products(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    const workspace *work = state;
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        if (products[kind].input == NULL) {
            continue;
        }
        mw_team_for(team, SHARES, multiply_share, &(product){work, kind, products[kind]});
        if (kind != MW_DOUBLE_LAYER) {
            mw_sparse_add_product(&work->statics->blocks[kind].source->by_functions, 1, 1, work->shapes,
                                  products[kind].sums);
        }
    }
}

mw_statics mw_near_static_products(mw_arena *arena, const mw_near_statics *statics) {
    workspace *work = MW_NEW(arena, workspace, 1);
    if (work != NULL) {
        *work =
            (workspace){statics, MW_NEW(arena, double, (size_t)statics->retarded->spaces->cell_count *MW_BC_SHAPES)};
    }
    return (mw_statics){work, add_products};
}
