#include "operators/banded/row_share.h"

static mw_range own_cells(mw_arena *scratch, const mw_ranks *ranks, const mw_spaces *spaces, double dt) {
    double *costs = MW_NEW(scratch, double, spaces->cell_count);
    if (costs == NULL) {
        return (mw_range){0, 0};
    }
    for (int cell = 0; cell < spaces->cell_count; cell++) {
        costs[cell] = 1 + spaces->cells[cell].radius / dt;
    }
    return mw_balanced_share(ranks, spaces->cell_count, costs);
}

/* Gives each function its place among the own rows, counted from 1, or -1. It goes with the mean of its shapes'
 * numbers, since their least would favour the first ranks. */
static int number_rows(const mw_sparse *shapes, int first_shape, int end_shape, double *sums, int *place, int *rows) {
    for (int shape = 0; shape < shapes->row_count; shape++) {
        for (int entry = shapes->start[shape]; entry < shapes->start[shape + 1]; entry++) {
            sums[shapes->column[entry]] += shape;
            place[shapes->column[entry]]++;
        }
    }
    int count = 0;
    for (int function = 0; function < shapes->column_count; function++) {
        const double mean = sums[function] / place[function];
        rows[count] = function;
        place[function] = mean >= first_shape && mean < end_shape ? ++count : -1;
    }
    return count;
}

mw_row_share mw_row_share_of(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, double dt,
                             const mw_sparse *shapes) {
    mw_arena scratch = {.failed = arena->failed};
    const mw_range cells = own_cells(&scratch, ranks, spaces, dt);
    int *place = MW_NEW(&scratch, int, shapes->column_count);
    double *sums = MW_NEW(&scratch, double, shapes->column_count);
    arena->failed = scratch.failed;
    mw_row_share share = {
        MW_NEW(arena, int, shapes->column_count),
        mw_sparse_allocate(arena, shapes->row_count, 0, arena->failed ? 0 : shapes->start[shapes->row_count])};
    if (!arena->failed) {
        const int per_cell = shapes->row_count / spaces->cell_count;
        share.shapes.column_count =
            number_rows(shapes, cells.first * per_cell, cells.end * per_cell, sums, place, share.rows);
        for (int shape = 0, count = 0; shape < shapes->row_count; share.shapes.start[++shape] = count) {
            for (int entry = shapes->start[shape]; entry < shapes->start[shape + 1]; entry++) {
                share.shapes.column[count] = place[shapes->column[entry]] - 1;
                share.shapes.value[count] = shapes->value[entry];
                count += place[shapes->column[entry]] > 0;
            }
        }
    }
    mw_arena_free(&scratch);
    return share;
}
