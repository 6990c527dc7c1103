#include "operators/grid/near_assembly.h"

#include <string.h>

#include "operators/grid/response.h"
#include "operators/integrals/batches.h"
#include "operators/integrals/neighbours.h"
#include "operators/integrals/yukawa.h"

static const struct near_layout {
    mw_space test, source;
    int kernel; /* that the grid applies, or -1 */
} layouts[MW_NEAR_KINDS] = {
    [MW_VECTOR_POTENTIAL] = {MW_RWG_SPACE, MW_RWG_SPACE, MW_VECTOR_POTENTIAL},
    [MW_SCALAR_POTENTIAL] = {MW_CELL_SPACE, MW_CELL_SPACE, MW_SCALAR_POTENTIAL},
    [MW_MAGNETIC_FIELD] = {MW_BC_SPACE, MW_RWG_SPACE, MW_MAGNETIC_FIELD},
    [MW_NEAR_LATER_MAGNETIC] = {MW_BC_SPACE, MW_RWG_SPACE, -1},
    [MW_NEAR_YUKAWA_VECTOR] = {MW_BC_SPACE, MW_BC_SPACE, MW_YUKAWA_KERNEL},
    [MW_NEAR_YUKAWA_SCALAR] = {MW_NODE_SPACE, MW_NODE_SPACE, MW_YUKAWA_KERNEL},
    [MW_NEAR_SCREENING] = {MW_BC_SPACE, MW_RWG_SPACE, MW_SCREENING_KERNEL},
};

typedef struct worker {
    const struct assembly *job;
    int source, *neighbours;
    mw_retarded_blocks blocks;
    mw_near_sums sums[MW_NEAR_KINDS];
    mw_cell_pair pair;
    float *values; /* of one pair, by test shape, source shape and lag */
} worker;

typedef struct assembly {
    mw_team *team;
    mw_grid *grid;
    mw_neighbours neighbours;
    mw_interaction interactions[MW_NEAR_KINDS];
    worker *workers;
} assembly;

mw_near_extent mw_near_extent_of(const mw_lattice *lattice, const mw_time_basis *basis, double radius) {
    const double farthest = fmin(mw_near_distance(lattice->near_gap, radius, radius) + 2 * radius, 1);
    return (mw_near_extent){
        (int)(farthest / lattice->spacing) + lattice->stencil + 2,
        mw_node_lag_count(lattice, basis, farthest + sqrt(3) * (lattice->stencil + 1) * lattice->spacing)};
}

static bool is_needed(const worker *self, int kind) {
    return self->job->grid->near[kind].blocks != NULL;
}

static void pair_up(worker *self, int test, int source) {
    const mw_grid *grid = self->job->grid;
    self->pair.test = &grid->spaces->cells[test];
    self->pair.source = &grid->spaces->cells[source];
    mw_cell_pair_fill(&grid->lattice, &grid->basis, grid->stencils + (size_t)test * MW_CELL_POINTS,
                      grid->stencils + (size_t)source * MW_CELL_POINTS, &self->pair);
}

static void load_retarded(worker *self, mw_operator which, int lane) {
    const int tests = mw_test_shape_count(which), sources = mw_source_shape_count(which);
    const int capacity = self->job->interactions[which].table.lag_capacity;
    const int length = self->blocks.ring_count[lane] + mw_piece_count(which, &self->job->grid->basis) - 1;
    memset(self->values, 0, sizeof(float) * tests * sources * capacity);
    for (int test = 0; test < tests; test++) {
        const float *from = self->blocks.values[which] + (lane * tests + test) * self->blocks.lag_capacity * sources;
        float *to = self->values + test * sources * capacity + self->blocks.first_ring[lane];
        for (int i = 0; i < length * sources; i++) {
            to[i % sources * capacity + i / sources] = from[i];
        }
    }
}

/*
 * The EFIE hardly damps charges that swing between neighbouring cells, so the grid's errors can make them grow. This
 * adds a resistance, the close part of the static V times the current less its mean over the last spacing of time. It
 * takes energy at every frequency, and vanishes as the square of the frequency.
 */
static void add_damping(worker *self, int lag_count) {
    const mw_grid *grid = self->job->grid;

    const int steps = (int)fmax(1, round(grid->lattice.spacing / grid->basis.dt));
    const double taper = mw_near_taper(grid->lattice.near_gap, self->pair.test, self->pair.source, 0.5);
    double potential = 0;
    for (int lag = 0; lag < lag_count; lag++) {
        potential += grid->lattice.damping * taper * self->values[lag];
    }
    self->values[0] += (float)(steps * potential);
    self->values[1] -= (float)((steps + 1) * potential);
    self->values[steps + 1] += (float)potential;
}

static void keep_later_lags(worker *self, int test_cell, int lag_count) {
    const int capacity = self->job->interactions[MW_MAGNETIC_FIELD].table.lag_capacity;
    float values[MW_BC_SHAPES * MW_RWG_SHAPES] = {0};
    for (int i = 0; i < MW_BC_SHAPES * MW_RWG_SHAPES; i++) {
        for (int lag = 1; lag < lag_count; lag++) {
            values[i] += self->values[i * capacity + lag];
        }
    }
    mw_near_sums_add(&self->sums[MW_NEAR_LATER_MAGNETIC], test_cell, values, MW_RWG_SHAPES, 1, 1);
}

static void add_retarded(worker *self, mw_operator which, int lane, int test_cell) {
    const mw_interaction *interaction = &self->job->interactions[which];
    const mw_time_basis *basis = &self->job->grid->basis;
    const int most_pieces = mw_piece_count(MW_SCALAR_POTENTIAL, basis), capacity = interaction->table.lag_capacity;
    const int exact_end = self->blocks.first_ring[lane] + self->blocks.ring_count[lane] + most_pieces - 1;
    const int lag_count = (exact_end > self->pair.end_lag ? exact_end : self->pair.end_lag) -
                          (most_pieces - mw_piece_count(which, basis));
    load_retarded(self, which, lane);
    if (which == MW_SCALAR_POTENTIAL && self->job->grid->needs.damping) {
        add_damping(self, lag_count);
    }
    self->job->grid->kernels->subtract_response(interaction, &self->pair, self->values);
    mw_near_sums_add(&self->sums[which], test_cell, self->values, mw_source_shape_count(which) * capacity, capacity,
                     lag_count);
    if (which == MW_MAGNETIC_FIELD && is_needed(self, MW_NEAR_LATER_MAGNETIC)) {
        keep_later_lags(self, test_cell, lag_count);
    }
}

static void integrate_retarded(void *context, const mw_batch *batch) {
    worker *self = context;
    const mw_grid *grid = self->job->grid;
    grid->kernels->integrate_retarded(batch, grid->spaces->rules, &grid->basis, grid->needs.electric,
                                      grid->needs.magnetic, &self->blocks);
    for (int lane = 0; lane < batch->count; lane++) {
        pair_up(self, batch->numbers[lane], self->source);
        for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
            if (is_needed(self, which)) {
                add_retarded(self, which, lane, batch->numbers[lane]);
            }
        }
    }
}

/* The exact values are by the shapes of the single cell, those of the other, and lane. Here the single cell is tested.
 */
static void add_yukawa(worker *self, int kind, const double *exact, int other_cell) {
    const mw_interaction *interaction = &self->job->interactions[kind];
    if (!is_needed(self, kind)) {
        return;
    }
    const int capacity = interaction->table.lag_capacity, others = interaction->source->shape_count;
    memset(self->values, 0, sizeof(float) * interaction->test->shape_count * others * capacity);
    for (int i = 0; i < interaction->test->shape_count * others; i++) {
        self->values[i * capacity] = (float)exact[i * MW_MOST_LANES];
    }
    self->job->grid->kernels->subtract_response(interaction, &self->pair, self->values);
    mw_near_sums_add(&self->sums[kind], other_cell, self->values, capacity, others * capacity, 1);
}

static void integrate_yukawa(void *context, const mw_batch *batch) {
    worker *self = context;
    const mw_grid *grid = self->job->grid;
    mw_yukawa_blocks blocks;
    grid->kernels->integrate_yukawa(batch, grid->spaces->rules, 1 / grid->basis.dt, &blocks);
    for (int lane = 0; lane < batch->count; lane++) {
        pair_up(self, self->source, batch->numbers[lane]);
        add_yukawa(self, MW_NEAR_YUKAWA_VECTOR, (const double *)blocks.vector + lane, batch->numbers[lane]);
        add_yukawa(self, MW_NEAR_YUKAWA_SCALAR, (const double *)blocks.scalar + lane, batch->numbers[lane]);
        add_yukawa(self, MW_NEAR_SCREENING, (const double *)blocks.magnetic + lane, batch->numbers[lane]);
    }
}

static mw_reach yukawa_reach(void *context, const mw_cell *other, const mw_cell *single) {
    return mw_yukawa_reach(other, single, 1 / ((const worker *)context)->job->grid->basis.dt);
}

/* The Yukawa operators only precondition, and every iteration reads them. So fewer of their pairs are exact. */
static mw_cell_list keep_closest(const worker *self, int count) {
    const mw_grid *grid = self->job->grid;
    const mw_cell *cells = grid->spaces->cells;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const int other = self->neighbours[kept] = self->neighbours[i];
        kept += mw_near_taper(grid->lattice.near_gap, &cells[other], &cells[self->source], MW_YUKAWA_NEARNESS) > 0;
    }
    return (mw_cell_list){kept, self->neighbours};
}

static void assemble_cell(void *context, int index, int thread) {
    const assembly *job = context;
    const mw_grid *grid = job->grid;
    const int cell = grid->cells.first + index;
    worker *self = &job->workers[thread];
    if (!mw_team_advance(job->team, thread, 1) || grid->near_arenas[thread].failed) {
        return;
    }
    self->source = cell;
    const mw_cell_list near = {mw_list_neighbours(&job->neighbours, cell, self->neighbours), self->neighbours};
    mw_visit_batches(grid->spaces, cell, &near, grid->kernels->lanes, NULL, integrate_retarded, self);
    if (grid->needs.yukawa) {
        const mw_cell_list closest = keep_closest(self, near.count);
        mw_visit_batches(grid->spaces, cell, &closest, grid->kernels->lanes, yukawa_reach, integrate_yukawa, self);
    }
    for (int kind = 0; kind < MW_NEAR_KINDS; kind++) {
        if (is_needed(self, kind)) {
            mw_near_sums_finish(&self->sums[kind], &grid->near_arenas[thread], cell);
        }
    }
}

static void lay_out(mw_arena *scratch, assembly *job) {
    mw_grid *grid = job->grid;
    const mw_grid_needs *needs = &grid->needs;
    const bool electric_yukawa = needs->electric && needs->yukawa, magnetic_yukawa = needs->magnetic && needs->yukawa;
    const bool needed[MW_NEAR_KINDS] = {needs->electric, needs->electric, needs->magnetic, magnetic_yukawa,
                                        electric_yukawa, electric_yukawa, magnetic_yukawa};
    const mw_near_extent extent = mw_near_extent_of(&grid->lattice, &grid->basis, job->neighbours.largest_radius[0]);
    grid->near_lag_count = extent.lag_count;
    for (int kind = 0; kind < MW_NEAR_KINDS; kind++) {
        const mw_point_weights *test = &grid->families[layouts[kind].test],
                               *source = &grid->families[layouts[kind].source];
        /* The Yukawa kernels test the single cell, so their blocks are transposes. Only Md's differs from itself. */
        grid->near[kind] = kind == MW_NEAR_SCREENING ? (mw_near){source, test, NULL} : (mw_near){test, source, NULL};
        grid->near[kind].blocks = needed[kind] ? MW_NEW(&grid->arena, mw_near_block, grid->spaces->cell_count) : NULL;
        if (needed[kind] && layouts[kind].kernel >= 0) {
            const mw_node_kernel kernel = {&grid->lattice, &grid->basis, layouts[kind].kernel};
            job->interactions[kind] =
                (mw_interaction){test, source, .curl = test != source,
                                 .table = mw_kernel_table_of(scratch, &kernel, extent.nodes, extent.lag_count)};
        }
    }
}

static void share_cells(mw_arena *scratch, const assembly *job) {
    mw_grid *grid = job->grid;
    const int count = grid->spaces->cell_count;
    double *costs = MW_NEW(scratch, double, count);
    int *listed = MW_NEW(scratch, int, count);
    if (scratch->failed) {
        return;
    }
    for (int cell = 0; cell < count && grid->ranks != NULL; cell++) {
        costs[cell] = mw_list_neighbours(&job->neighbours, cell, listed);
    }
    grid->cells = mw_balanced_share(grid->ranks, count, costs);
}

static void prepare_worker(mw_arena *scratch, const assembly *job, worker *self) {
    const mw_grid *grid = job->grid;
    self->job = job;
    self->neighbours = MW_NEW(scratch, int, grid->spaces->cell_count);
    self->blocks = mw_retarded_blocks_for(scratch, grid->spaces, &grid->basis);
    self->values = MW_NEW(scratch, float, (size_t)MW_BC_SHAPES *MW_BC_SHAPES *(grid->near_lag_count + MW_RUN));
    for (int kind = 0; kind < MW_NEAR_KINDS; kind++) {
        self->sums[kind] =
            mw_near_sums_for(scratch, &grid->near[kind], kind < MW_OPERATOR_KINDS ? grid->near_lag_count : 1);
    }
}

mw_status mw_assemble_near(mw_team *team, mw_grid *grid, mw_error *error) {
    const mw_spaces *spaces = grid->spaces;
    mw_arena scratch = {0};
    assembly job = {.team = team,
                    .grid = grid,
                    .neighbours = mw_neighbours_of(&scratch, spaces->cell_count, spaces->cells, grid->lattice.near_gap),
                    .workers = MW_NEW(&scratch, worker, mw_team_size(team))};
    grid->near_arenas = MW_NEW(&grid->arena, mw_arena, mw_team_size(team));
    if (!scratch.failed && !grid->arena.failed) {
        grid->near_arena_count = mw_team_size(team);
        lay_out(&scratch, &job);
        share_cells(&scratch, &job);
    }
    for (int thread = 0; thread < grid->near_arena_count; thread++) {
        prepare_worker(&scratch, &job, &job.workers[thread]);
    }
    bool failed = scratch.failed || grid->arena.failed;
    if (!failed) {
        mw_team_begin(team, "assembling the near pairs", grid->cells.end - grid->cells.first);
        mw_team_for(team, grid->cells.end - grid->cells.first, assemble_cell, &job);
    }
    for (int thread = 0; thread < grid->near_arena_count; thread++) {
        failed |= grid->near_arenas[thread].failed;
    }
    mw_arena_free(&scratch);
    return failed ? MW_OUT_OF_MEMORY(error) : mw_team_status(team, error);
}
