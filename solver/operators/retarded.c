/* Each task builds one slab of every operator, so that one pass over the geometry serves them all. */
#include "operators/retarded.h"

#include "operators/source_sweep.h"

typedef struct worker {
    mw_source_sweep sweep;
    mw_slab_builder builders[MW_OPERATORS];
    mw_cell_field *(*fields)[MW_OPERATORS]; /* of each cell, while columns wait for it */
    int *waiting;                           /* how many do */
} worker;

typedef struct assembly {
    mw_team *team;
    mw_retarded *operators;
    int slab_count;
    worker *workers;
    atomic_bool out_of_memory;
} assembly;

/* A cell on the rim of a slab is integrated for both slabs. Its column of V goes with its first function. */
static bool is_first_function(const mw_spaces *spaces, int cell, int function) {
    for (int entry = spaces->rwg.start[3 * cell]; entry < spaces->rwg.start[3 * cell + 3]; entry++) {
        if (spaces->rwg.column[entry] < function) {
            return false;
        }
    }
    return true;
}

static bool add_columns(const mw_retarded *operators, worker *self, int function) {
    const int *sides = &operators->spaces->sides[2 * function];
    bool added = true;
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (!mw_retarded_has(operators, which)) {
            continue;
        }
        mw_slab_builder *builder = &self->builders[which];
        const mw_column_term terms[2] = {{self->fields[sides[0] / 3][which], sides[0] % 3, 1},
                                         {self->fields[sides[1] / 3][which], sides[1] % 3, -1}};
        if (which != MW_SCALAR_POTENTIAL) {
            added = added && mw_slab_add_column(builder, &operators->bands[which], function, 2, terms);
            continue;
        }
        for (int end = 0; end < 2; end++) {
            if (is_first_function(operators->spaces, sides[end] / 3, function)) {
                const mw_column_term whole = {terms[end].field, 0, 1};
                added = added && mw_slab_add_column(builder, &operators->bands[which], sides[end] / 3, 1, &whole);
            }
        }
    }
    return added;
}

static bool add_function(const mw_retarded *operators, worker *self, int function) {
    const int cells[2] = {operators->spaces->sides[2 * function] / 3, operators->spaces->sides[2 * function + 1] / 3};
    for (int end = 0; end < 2; end++) {
        mw_cell_field **fields = self->fields[cells[end]];
        const bool swept = fields[MW_VECTOR_POTENTIAL] != NULL || fields[MW_MAGNETIC_FIELD] != NULL;
        if (!swept && !mw_sweep_source(&self->sweep, cells[end], fields)) {
            return false;
        }
    }
    const bool added = add_columns(operators, self, function);
    for (int end = 0; end < 2; end++) {
        if (--self->waiting[cells[end]] == 0) {
            mw_source_sweep_recycle(&self->sweep, self->fields[cells[end]]);
        }
    }
    return added;
}

static void build_slab(void *context, int slab, int thread) {
    assembly *job = context;
    mw_retarded *operators = job->operators;
    const mw_spaces *spaces = operators->spaces;
    worker *self = &job->workers[thread];
    const int first = mw_share_start(spaces->function_count, job->slab_count, slab);
    const int end = mw_share_start(spaces->function_count, job->slab_count, slab + 1);
    for (int i = 2 * first; i < 2 * end; i++) {
        self->waiting[spaces->sides[i] / 3]++;
    }
    for (int function = first; function < end; function++) {
        if (job->out_of_memory || !mw_team_advance(job->team, thread, 1)) {
            return;
        }
        job->out_of_memory |= !add_function(operators, self, function);
    }
    for (int which = 0; which < MW_OPERATORS && !job->out_of_memory; which++) {
        mw_bands *bands = &operators->bands[which];
        if (mw_retarded_has(operators, which) && !mw_slab_finish(&self->builders[which], bands, &bands->slabs[slab])) {
            job->out_of_memory = true;
        }
    }
}

static void lay_out(mw_retarded *operators, mw_operator which, mw_sparse test_shapes, int slab_count) {
    operators->test_shapes[which] = test_shapes;
    operators->bands[which] = mw_bands_create(&operators->arena, test_shapes.column_count, test_shapes.column_count,
                                              (int)mw_lag_count(which, &operators->basis), slab_count);
}

static mw_sparse identity(mw_arena *arena, int size) {
    mw_triplets entries = {0};
    for (int i = 0; i < size; i++) {
        mw_triplets_add(&entries, i, i, 1);
    }
    return mw_sparse_from(arena, size, size, &entries);
}

mw_status mw_retarded_assemble(mw_team *team, const mw_kernels *kernels, const mw_spaces *spaces, bool electric,
                               const mw_dual *dual, const mw_time_basis *basis, mw_retarded *operators,
                               mw_error *error) {
    const int threads = mw_team_size(team);
    assembly job = {.team = team,
                    .operators = operators,
                    .slab_count = threads * (1 + (spaces->function_count - 1) / (MW_SLAB_COLUMNS * threads))};
    *operators = (mw_retarded){.spaces = spaces, .kernels = kernels, .basis = *basis};
    if (electric) {
        lay_out(operators, MW_VECTOR_POTENTIAL, spaces->rwg, job.slab_count);
        lay_out(operators, MW_SCALAR_POTENTIAL, identity(&operators->arena, spaces->cell_count), job.slab_count);
    }
    if (dual != NULL) {
        lay_out(operators, MW_MAGNETIC_FIELD, dual->bc, job.slab_count);
    }
    mw_arena scratch = {.failed = operators->arena.failed};
    job.workers = MW_NEW(&scratch, worker, threads);
    for (int thread = 0; thread < threads && !scratch.failed; thread++) {
        worker *each = &job.workers[thread];
        mw_source_sweep_prepare(&scratch, operators, &each->sweep);
        each->fields = mw_arena_allocate(&scratch, spaces->cell_count, sizeof *each->fields);
        each->waiting = MW_NEW(&scratch, int, spaces->cell_count);
    }
    job.out_of_memory = scratch.failed;
    if (!scratch.failed) {
        mw_team_begin(team, "assembling the operators", spaces->function_count);
        mw_team_for(team, job.slab_count, build_slab, &job);
        for (worker *each = job.workers; each < job.workers + threads; each++) {
            for (int cell = 0; cell < spaces->cell_count; cell++) {
                mw_source_sweep_recycle(&each->sweep, each->fields[cell]);
            }
            mw_source_sweep_free(&each->sweep);
            for (int which = 0; which < MW_OPERATORS; which++) {
                mw_slab_builder_free(&each->builders[which]);
            }
        }
    }
    mw_arena_free(&scratch);
    return job.out_of_memory ? MW_OUT_OF_MEMORY(error) : mw_team_status(team, error);
}

void mw_retarded_free(mw_retarded *operators) {
    for (int which = 0; which < MW_OPERATORS; which++) {
        mw_bands_free(&operators->bands[which]);
    }
    mw_arena_free(&operators->arena);
}
