/* Sparse matrices, applied to panels: `width` vectors side by side, one row after another. */
#ifndef MW_SPACES_SPARSE_H
#define MW_SPACES_SPARSE_H

#include "base/arena.h"

/** Loops across a panel are worth compiling for each width of register. */
#ifdef __x86_64__
#define MW_WIDE __attribute__((target_clones("avx512f", "fma", "default")))
#else
#define MW_WIDE
#endif

/** Row i holds entries `start[i]` up to `start[i + 1]`, in the order of their columns. */
typedef struct mw_sparse {
    int row_count, column_count;
    int *start;
    int *column;
    double *value;
} mw_sparse;

/** Entries in any order. Those at the same place add up. Starts as {0}. */
typedef struct mw_triplets {
    int count, capacity;
    int *row, *column;
    double *value;
    mw_arena arena;
} mw_triplets;

void mw_triplets_add(mw_triplets *triplets, int row, int column, double value);

/** Adds `factor` times the outer product of a row of `left` and a row of `right`. */
void mw_triplets_add_outer(mw_triplets *triplets, double factor, const mw_sparse *left, int left_row,
                           const mw_sparse *right, int right_row);

/** Frees the triplets. Here and below, a lack of memory sets `arena->failed`. */
mw_sparse mw_sparse_from(mw_arena *arena, int row_count, int column_count, mw_triplets *triplets);

/** A matrix with room for `entry_count` entries, to be filled in. */
mw_sparse mw_sparse_allocate(mw_arena *arena, int row_count, int column_count, int entry_count);

/** A view of the rows `first` up to `end`. */
static inline mw_sparse mw_sparse_rows(const mw_sparse *matrix, int first, int end) {
    return (mw_sparse){end - first, matrix->column_count, matrix->start + first, matrix->column, matrix->value};
}

mw_sparse mw_sparse_identity(mw_arena *arena, int size);
mw_sparse mw_sparse_transpose(mw_arena *arena, const mw_sparse *matrix);

mw_sparse mw_sparse_product(mw_arena *arena, const mw_sparse *left, const mw_sparse *right);

/** product = matrix panel */
void mw_sparse_multiply(const mw_sparse *matrix, int width, const double *panel, double *product);

/** sum += factor matrix panel. Rows are done in order, so `sum` may be `panel` for a triangular sweep. */
void mw_sparse_add_product(const mw_sparse *matrix, double factor, int width, const double *panel, double *sum);

#endif
