#include "operators/grid/grid.h"

#include <limits.h>
#include <string.h>

#include "operators/grid/near_assembly.h"

double mw_quick_range(const mw_lattice *lattice, const mw_grid_needs *needs, const mw_time_basis *basis) {
    const int widest = needs->static_layer ? MW_STATIC_KERNEL : needs->yukawa ? MW_YUKAWA_KERNEL : MW_MAGNETIC_FIELD;
    return mw_node_kernel_range(&(mw_node_kernel){lattice, basis, widest});
}

static void place_points(mw_grid *grid) {
    const mw_spaces *spaces = grid->spaces;
    grid->stencils = MW_NEW(&grid->arena, mw_footprint, (size_t)spaces->cell_count * MW_CELL_POINTS);
    grid->planes = mw_arena_allocate(&grid->arena, spaces->cell_count, sizeof *grid->planes);
    for (int cell = 0; cell < spaces->cell_count && !grid->arena.failed; cell++) {
        int *planes = grid->planes[cell];
        planes[0] = INT_MAX;
        for (int point = 0; point < MW_CELL_POINTS; point++) {
            const mw_rule_point *at = &spaces->rules[MW_FAR].points[point];
            mw_footprint *stencil = &grid->stencils[(size_t)cell * MW_CELL_POINTS + point];
            *stencil = mw_footprint_of(&grid->lattice, mw_cell_point(&spaces->cells[cell], at->u, at->v));
            const int first = stencil->first[0], end = first + grid->lattice.stencil;
            planes[0] = first < planes[0] ? first : planes[0];
            planes[1] = end > planes[1] ? end : planes[1];
        }
    }
}

typedef struct spectra_job {
    mw_team *team;
    const mw_grid *grid;
    size_t row_count; /* of the octant, that this rank needs */
    double **octants; /* for each thread */
} spectra_job;

static void transform_later_lag(void *context, int task, int thread) {
    const spectra_job *job = context;
    const mw_grid *grid = job->grid;
    const mw_operator which = task % MW_OPERATOR_KINDS;
    if (!mw_team_advance(job->team, thread, 1) || grid->near[which].blocks == NULL) {
        return;
    }
    const mw_node_kernel kernel = {&grid->lattice, &grid->basis, which};
    const size_t depth = grid->whole.depth, row_size = (size_t)(grid->lag_count - 1) * MW_OPERATOR_KINDS * depth;
    mw_fft_kernel(&grid->whole, &kernel, 1 + task / MW_OPERATOR_KINDS, job->octants[thread]);
    for (size_t row = 0; row < job->row_count; row++) {
        memcpy(grid->later_spectra + row * row_size + task * depth,
               job->octants[thread] + (grid->first_spectrum_row + row) * depth, depth * sizeof(double));
    }
}

static size_t find_spectrum_rows(mw_grid *grid) {
    const mw_fft *whole = &grid->whole;
    size_t first = SIZE_MAX, end = 0;
    for (int y = whole->sheets.first; y < whole->sheets.end; y++) {
        const size_t lowest = mw_octant_row(whole, 0, y), highest = mw_octant_row(whole, whole->period[0] / 2, y);
        first = lowest < first ? lowest : first;
        end = highest >= end ? highest + 1 : end;
    }
    grid->first_spectrum_row = end > 0 ? first : 0;
    return end - grid->first_spectrum_row;
}

static mw_status transform_kernels(mw_team *team, mw_grid *grid, mw_error *error) {
    for (int kind = 0; kind <= MW_YUKAWA_KERNEL; kind++) {
        grid->octants[kind] = MW_NEW(&grid->arena, double, mw_octant_size(&grid->quick));
        if (!grid->arena.failed) {
            mw_fft_kernel(&grid->quick, &(mw_node_kernel){&grid->lattice, &grid->basis, kind}, 0, grid->octants[kind]);
        }
    }
    const int task_count = (grid->lag_count - 1) * MW_OPERATOR_KINDS;
    const size_t row_count = find_spectrum_rows(grid);
    grid->later_spectra = MW_NEW(&grid->arena, double, task_count *row_count * grid->whole.depth);
    mw_arena scratch = {.failed = grid->arena.failed};
    spectra_job job = {team, grid, row_count, MW_NEW(&scratch, double *, mw_team_size(team))};
    for (int thread = 0; thread < mw_team_size(team) && !scratch.failed; thread++) {
        job.octants[thread] = MW_NEW(&scratch, double, mw_octant_size(&grid->whole));
    }
    const bool prepared = !scratch.failed;
    if (prepared) {
        mw_team_begin(team, "transforming the kernels", task_count);
        mw_team_for(team, task_count, transform_later_lag, &job);
    }
    mw_arena_free(&scratch);
    return prepared ? mw_team_status(team, error) : MW_OUT_OF_MEMORY(error);
}

mw_grid_needs mw_grid_needs_of(const mw_operator_request *request) {
    return (mw_grid_needs){.electric = mw_has_term(&request->terms, MW_VECTOR_POTENTIAL),
                           .magnetic = mw_has_term(&request->terms, MW_MAGNETIC_FIELD),
                           .yukawa = request->statics[MW_YUKAWA_VECTOR] || request->statics[MW_YUKAWA_DOUBLE_LAYER],
                           .static_layer = request->statics[MW_DOUBLE_LAYER],
                           .damping = request->needs_damping};
}

mw_status mw_grid_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                           const mw_dual *dual, mw_grid *grid, mw_error *error) {
    const mw_ranks *ranks = request->ranks;
    *grid = (mw_grid){.ranks = ranks,
                      .spaces = spaces,
                      .kernels = request->kernels,
                      .basis = request->basis,
                      .terms = request->terms,
                      .needs = mw_grid_needs_of(request),
                      .lattice = mw_lattice_around(spaces->surface, request->accuracy)};
    grid->lag_count = mw_node_lag_count(&grid->lattice, &grid->basis, mw_lattice_span(&grid->lattice));
    grid->lattice.planes = mw_block_of(ranks, grid->lattice.size[0]);
    grid->quick = mw_fft_sizes(ranks, &grid->lattice, mw_quick_range(&grid->lattice, &grid->needs, &grid->basis));
    grid->whole = mw_fft_sizes(ranks, &grid->lattice, INFINITY);
    mw_point_weights_fill(&grid->arena, spaces, dual, grid->families);
    place_points(grid);
    if (grid->arena.failed || !mw_fft_plan(&grid->quick) || !mw_fft_plan(&grid->whole)) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(mw_assemble_near(team, grid, error));
    return transform_kernels(team, grid, error);
}

void mw_grid_free(mw_grid *grid) {
    mw_fft_free(&grid->quick);
    mw_fft_free(&grid->whole);
    for (int i = 0; i < grid->near_arena_count; i++) {
        mw_arena_free(&grid->near_arenas[i]);
    }
    mw_arena_free(&grid->arena);
}
