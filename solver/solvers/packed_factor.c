/* A tile of rows of (I + L) x = b has a small triangle D on the diagonal. It is stored as D⁻¹ - I on its own columns,
 * where b still lies, and as -D⁻¹ L on the earlier ones. So one product gives the change from b to x. */
#include "solvers/packed_factor.h"

#include <string.h>

typedef struct tile_sums {
    int count, *columns;
    int *place_of_column; /* counted from 1 */
    double (*values)[MW_TILE];
} tile_sums;

static double *column_of(tile_sums *sums, int column) {
    if (sums->place_of_column[column] == 0) {
        sums->columns[sums->count] = column;
        memset(sums->values[sums->count], 0, sizeof *sums->values);
        sums->place_of_column[column] = ++sums->count;
    }
    return sums->values[sums->place_of_column[column] - 1];
}

/* Gathers -L. */
static void gather_tile(const mw_sparse *triangle, int first, tile_sums *sums) {
    for (int i = 0; i < sums->count; i++) {
        sums->place_of_column[sums->columns[i]] = 0;
    }
    sums->count = 0;
    for (int row = first; row < first + MW_TILE && row < triangle->row_count; row++) {
        for (int entry = triangle->start[row]; entry < triangle->start[row + 1]; entry++) {
            column_of(sums, triangle->column[entry])[row - first] = -triangle->value[entry];
        }
    }
}

/* Multiplies by D⁻¹, which also turns the tile's own columns, I - D, into D⁻¹ - I. */
static void divide_by_diagonal(int first, const tile_sums *sums, uint32_t *places, float *values) {
    double within[MW_TILE][MW_TILE] = {{0}};
    for (int i = 0; i < sums->count; i++) {
        if (sums->columns[i] >= first) {
            memcpy(within[sums->columns[i] - first], sums->values[i], sizeof *within);
        }
    }
    for (int i = 0; i < sums->count; i++) {
        double *column = sums->values[i];
        places[i] = sums->columns[i];
        for (int pivot = 0; pivot < MW_TILE; pivot++) {
            values[i * MW_TILE + pivot] = (float)column[pivot];
            for (int row = pivot + 1; row < MW_TILE; row++) {
                column[row] += within[pivot][row] * column[pivot];
            }
        }
    }
}

static mw_tiled_entries pack_triangle(mw_arena *arena, const mw_sparse *triangle) {
    const int size = triangle->row_count, tiles = (size + MW_TILE - 1) / MW_TILE;
    mw_arena scratch = {0};
    tile_sums sums = {0, MW_NEW(&scratch, int, size), MW_NEW(&scratch, int, size),
                      mw_arena_allocate(&scratch, size, sizeof *sums.values)};
    arena->failed |= scratch.failed;
    uint32_t *start = MW_NEW(arena, uint32_t, tiles + 1);
    for (int tile = 0; tile < tiles && !arena->failed; tile++) {
        gather_tile(triangle, tile * MW_TILE, &sums);
        start[tile + 1] = start[tile] + sums.count;
    }
    const size_t count = arena->failed ? 0 : start[tiles];
    uint32_t *places = MW_NEW(arena, uint32_t, count);
    float *values = MW_NEW(arena, float, (count * MW_TILE));
    for (int tile = 0; tile < tiles && !arena->failed; tile++) {
        gather_tile(triangle, tile * MW_TILE, &sums);
        divide_by_diagonal(tile * MW_TILE, &sums, places + start[tile], values + (size_t)start[tile] * MW_TILE);
    }
    mw_arena_free(&scratch);
    return (mw_tiled_entries){start, places, values};
}

static mw_sparse copy_of(mw_arena *arena, const mw_sparse *matrix) {
    const int count = matrix->start[matrix->row_count];
    const mw_sparse copy = mw_sparse_allocate(arena, matrix->row_count, matrix->column_count, count);
    if (!arena->failed) {
        memcpy(copy.start, matrix->start, (matrix->row_count + 1) * sizeof(int));
        memcpy(copy.column, matrix->column, count * sizeof(int));
        memcpy(copy.value, matrix->value, count * sizeof(double));
    }
    return copy;
}

mw_packed_factor mw_pack_factor(mw_arena *arena, const mw_factor *factor, const mw_kernels *kernels) {
    return (mw_packed_factor){factor->size,
                              kernels,
                              copy_of(arena, &factor->enter),
                              copy_of(arena, &factor->turn),
                              copy_of(arena, &factor->leave),
                              pack_triangle(arena, &factor->lower),
                              pack_triangle(arena, &factor->upper)};
}

static void sweep(const mw_packed_factor *factor, const mw_tiled_entries *triangle, int width, double *panel) {
    _Alignas(64) double sums[MW_MOST_PACKED_WIDTH * MW_TILE];
    const mw_tiled_product product = {.end_tile = 1, .width = width, .inputs = panel, .spacing = width, .sums = sums};
    mw_tiled_entries tile = *triangle;
    for (int first = 0; first < factor->size; first += MW_TILE, tile.start++) {
        memset(sums, 0, sizeof *sums * width * MW_TILE);
        factor->kernels->add_product(&tile, &product);
        for (int row = 0; row < MW_TILE && first + row < factor->size; row++) {
            for (int wave = 0; wave < width; wave++) {
                panel[(size_t)(first + row) * width + wave] += sums[wave * MW_TILE + row];
            }
        }
    }
}

void mw_packed_solve(const mw_packed_factor *factor, int width, double *panel, mw_scratch scratch) {
    double *forward = mw_take(&scratch, (size_t)factor->size * width),
           *backward = mw_take(&scratch, (size_t)factor->size * width);
    mw_sparse_multiply(&factor->enter, width, panel, forward);
    sweep(factor, &factor->lower, width, forward);
    mw_sparse_multiply(&factor->turn, width, forward, backward);
    sweep(factor, &factor->upper, width, backward);
    mw_sparse_multiply(&factor->leave, width, backward, panel);
}
