/* Slab by slab: integrate the source cells that its columns live on, for all operators at once, then pack them. */
#include "operators/banded/retarded.h"

#include "operators/banded/source_sweep.h"

typedef struct cell_fields {
    mw_cell_field *of[MW_MOST_TERMS];
} cell_fields;

typedef struct assembly {
    mw_team *team;
    const mw_ranks *ranks;
    mw_retarded *operators;
    mw_cell_rows tests[MW_MOST_TERMS];
    mw_source_sweep *sweeps; /* for each thread */
    cell_fields *fields;     /* for each cell, from its first function to its last */
    cell_fields *spares;
    int spare_count;
    int new_cells[2 * MW_SLAB_COLUMNS]; /* whose first function is in the present slab */
    int new_count;
    atomic_bool out_of_memory;
} assembly;

/* Whether no other function on the cell comes before `function`, or for a negative `direction`, after it. */
static bool is_outermost(const mw_spaces *spaces, int cell, int function, int direction) {
    for (int entry = spaces->rwg.start[3 * cell]; entry < spaces->rwg.start[3 * cell + 3]; entry++) {
        if (direction * spaces->rwg.column[entry] < direction * function) {
            return false;
        }
    }
    return true;
}

static void sweep_cell(void *context, int index, int thread) {
    assembly *job = context;
    const int cell = job->new_cells[index];
    if (!job->out_of_memory && mw_team_advance(job->team, thread, 1)) {
        job->out_of_memory |= !mw_sweep_source(&job->sweeps[thread], cell, job->fields[cell].of);
    }
}

static void sweep_new_cells(assembly *job, int first, int end) {
    const mw_spaces *spaces = job->operators->spaces;
    job->new_count = 0;
    for (int i = 2 * first; i < 2 * end; i++) {
        const int cell = spaces->sides[i] / 3;
        if (is_outermost(spaces, cell, i / 2, 1)) {
            job->new_cells[job->new_count++] = cell;
            job->fields[cell] = job->spare_count > 0 ? job->spares[--job->spare_count] : (cell_fields){0};
        }
    }
    mw_team_for(job->team, job->new_count, sweep_cell, job);
}

static void release_old_cells(assembly *job, int first, int end) {
    const mw_spaces *spaces = job->operators->spaces;
    for (int i = 2 * first; i < 2 * end; i++) {
        const int cell = spaces->sides[i] / 3;
        if (is_outermost(spaces, cell, i / 2, -1)) {
            job->spares[job->spare_count++] = job->fields[cell];
            job->fields[cell] = (cell_fields){0};
        }
    }
}

/* A cell's column of V goes with its first function. */
static bool pack(const assembly *job, int term, int slab, int first, int end) {
    mw_slab_column columns[2 * MW_SLAB_COLUMNS];
    const bool of_cells = job->operators->terms.at[term].trial == MW_CELL_SPACE;
    const int count = of_cells ? job->new_count : end - first;
    for (int i = 0; i < count; i++) {
        if (of_cells) {
            columns[i] = (mw_slab_column){job->new_cells[i], {job->fields[job->new_cells[i]].of[term]}, {0}};
        } else {
            const int *sides = &job->operators->spaces->sides[2 * (first + i)];
            columns[i] = (mw_slab_column){first + i,
                                          {job->fields[sides[0] / 3].of[term], job->fields[sides[1] / 3].of[term]},
                                          {sides[0] % 3, sides[1] % 3}};
        }
    }
    const mw_bands *bands = &job->operators->bands[term];
    return mw_slab_build(job->team, bands, count, columns, &bands->slabs[slab]);
}

static mw_status build_slabs(assembly *job, int slab_count, mw_error *error) {
    const mw_spaces *spaces = job->operators->spaces;
    mw_team_begin(job->team, "assembling the operators", spaces->cell_count);
    for (int slab = 0; slab < slab_count; slab++) {
        const int first = mw_share_start(spaces->function_count, slab_count, slab);
        const int end = mw_share_start(spaces->function_count, slab_count, slab + 1);
        sweep_new_cells(job, first, end);
        MW_TRY(mw_team_status(job->team, error));
        for (int term = 0; term < job->operators->terms.count; term++) {
            if (job->out_of_memory || !pack(job, term, slab, first, end)) {
                return MW_OUT_OF_MEMORY(error);
            }
        }
        release_old_cells(job, first, end);
    }
    return MW_OK;
}

static void lay_out(mw_arena *scratch, assembly *job, const mw_dual *dual, int term, int slab_count) {
    mw_retarded *operators = job->operators;
    const mw_spaces *spaces = operators->spaces;
    const mw_term *own = &operators->terms.at[term];
    const double farthest = operators->near != NULL ? operators->near->farthest : INFINITY;
    const mw_sparse tests = mw_space_shapes(scratch, spaces, dual, own->test);
    operators->arena.failed |= scratch->failed;
    const mw_row_share share = mw_row_share_of(&operators->arena, job->ranks, spaces, operators->basis.dt, &tests);
    scratch->failed |= operators->arena.failed;
    job->tests[term] = mw_cell_rows_of(scratch, &share.shapes, mw_shape_count(own->test));
    operators->bands[term] = mw_bands_create(
        &operators->arena, mw_shared_row_count(&share), share.rows, mw_space_size(spaces, dual, own->trial),
        (int)fmin(mw_lag_count(own->kind, &operators->basis),
                  floor(farthest / operators->basis.dt) + mw_piece_count(own->kind, &operators->basis)),
        slab_count);
}

mw_status mw_retarded_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                               const mw_dual *dual, const mw_near_pairs *near, mw_retarded *operators,
                               mw_error *error) {
    const int slab_count = 1 + (spaces->function_count - 1) / MW_SLAB_COLUMNS;
    *operators = (mw_retarded){
        .spaces = spaces, .kernels = request->kernels, .basis = request->basis, .terms = request->terms, .near = near};
    mw_arena scratch = {0};
    assembly job = {.team = team,
                    .ranks = request->ranks,
                    .operators = operators,
                    .sweeps = MW_NEW(&scratch, mw_source_sweep, mw_team_size(team)),
                    .fields = MW_NEW(&scratch, cell_fields, spaces->cell_count),
                    .spares = MW_NEW(&scratch, cell_fields, spaces->cell_count)};
    for (int term = 0; term < request->terms.count; term++) {
        lay_out(&scratch, &job, dual, term, slab_count);
    }
    for (int thread = 0; thread < mw_team_size(team) && !scratch.failed; thread++) {
        mw_source_sweep_prepare(&scratch, operators, job.tests, &job.sweeps[thread]);
    }
    const bool prepared = !scratch.failed && !operators->arena.failed;
    const mw_status status = prepared ? build_slabs(&job, slab_count, error) : MW_OUT_OF_MEMORY(error);
    for (int thread = 0; thread < mw_team_size(team) && prepared; thread++) {
        mw_arena_free(&job.sweeps[thread].arena);
    }
    mw_arena_free(&scratch);
    /* Few of a tile's slabs hold near pairs, and visiting the others would take longer than the products do. */
    for (int term = 0; term < request->terms.count && near != NULL && status == MW_OK; term++) {
        MW_TRY(mw_bands_merge_slabs(&operators->bands[term]) ? MW_OK : MW_OUT_OF_MEMORY(error));
    }
    return status;
}

void mw_retarded_free(mw_retarded *operators) {
    for (int term = 0; term < operators->terms.count; term++) {
        mw_bands_free(&operators->bands[term]);
    }
    mw_arena_free(&operators->arena);
}
