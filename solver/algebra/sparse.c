#include "algebra/sparse.h"

#include <string.h>
#include <umfpack.h>

static bool grow(mw_triplets *triplets) {
    mw_triplets larger = {.count = triplets->count, .capacity = 2 * triplets->capacity + 1024};
    larger.row = MW_NEW(&larger.arena, int, larger.capacity);
    larger.column = MW_NEW(&larger.arena, int, larger.capacity);
    larger.value = MW_NEW(&larger.arena, double, larger.capacity);
    if (!larger.arena.failed && triplets->count > 0) {
        memcpy(larger.row, triplets->row, triplets->count * sizeof(int));
        memcpy(larger.column, triplets->column, triplets->count * sizeof(int));
        memcpy(larger.value, triplets->value, triplets->count * sizeof(double));
    }
    mw_arena_free(&triplets->arena);
    *triplets = larger;
    return !larger.arena.failed;
}

void mw_triplets_add(mw_triplets *triplets, int row, int column, double value) {
    if (triplets->arena.failed || (triplets->count == triplets->capacity && !grow(triplets))) {
        return;
    }
    triplets->row[triplets->count] = row;
    triplets->column[triplets->count] = column;
    triplets->value[triplets->count++] = value;
}

void mw_triplets_add_outer(mw_triplets *triplets, double factor, const mw_sparse *left, int left_row,
                           const mw_sparse *right, int right_row) {
    for (int i = left->start[left_row]; i < left->start[left_row + 1]; i++) {
        for (int j = right->start[right_row]; j < right->start[right_row + 1]; j++) {
            mw_triplets_add(triplets, left->column[i], right->column[j], factor * left->value[i] * right->value[j]);
        }
    }
}

mw_sparse mw_sparse_allocate(mw_arena *arena, int row_count, int column_count, int entry_count) {
    return (mw_sparse){row_count, column_count, MW_NEW(arena, int, row_count + 1), MW_NEW(arena, int, entry_count),
                       MW_NEW(arena, double, entry_count)};
}

mw_sparse mw_sparse_from(mw_arena *arena, int row_count, int column_count, mw_triplets *triplets) {
    arena->failed |= triplets->arena.failed;
    mw_sparse matrix = mw_sparse_allocate(arena, row_count, column_count, triplets->count);
    if (!arena->failed && triplets->count > 0) {
        /* UMFPACK compresses columns, so hand it the transpose. */
        arena->failed =
            umfpack_di_triplet_to_col(column_count, row_count, triplets->count, triplets->column, triplets->row,
                                      triplets->value, matrix.start, matrix.column, matrix.value, NULL) != UMFPACK_OK;
    }
    mw_arena_free(&triplets->arena);
    *triplets = (mw_triplets){0};
    return matrix;
}

mw_sparse mw_sparse_identity(mw_arena *arena, int size) {
    const mw_sparse identity = mw_sparse_allocate(arena, size, size, size);
    for (int i = 0; i < size && !arena->failed; i++) {
        identity.start[i + 1] = i + 1;
        identity.column[i] = i;
        identity.value[i] = 1;
    }
    return identity;
}

mw_sparse mw_sparse_transpose(mw_arena *arena, const mw_sparse *matrix) {
    const int entry_count = arena->failed ? 0 : matrix->start[matrix->row_count];
    mw_sparse transpose = mw_sparse_allocate(arena, matrix->column_count, matrix->row_count, entry_count);
    if (!arena->failed && entry_count > 0) {
        arena->failed =
            umfpack_di_transpose(matrix->column_count, matrix->row_count, matrix->start, matrix->column, matrix->value,
                                 NULL, NULL, transpose.start, transpose.column, transpose.value) != UMFPACK_OK;
    }
    return transpose;
}

mw_sparse mw_sparse_product(mw_arena *arena, const mw_sparse *left, const mw_sparse *right) {
    mw_triplets entries = {0};
    for (int row = 0; row < left->row_count && !arena->failed; row++) {
        for (int i = left->start[row]; i < left->start[row + 1]; i++) {
            for (int j = right->start[left->column[i]]; j < right->start[left->column[i] + 1]; j++) {
                mw_triplets_add(&entries, row, right->column[j], left->value[i] * right->value[j]);
            }
        }
    }
    return mw_sparse_from(arena, left->row_count, right->column_count, &entries);
}

/* Narrow enough for the registers of any processor. Left to itself, the compiler would run the lanes across entries. */
typedef double quad __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double))));

enum { MOST_QUADS = 8 };

/* With `quads` a constant, the sums stay in registers. */
static inline __attribute__((always_inline)) void add_strip(const mw_sparse *matrix, int row, double factor,
                                                            size_t width, int quads, const double *panel, double *sum) {
    quad product[MOST_QUADS] = {{0}};
    for (int entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++) {
        const quad *source = (const quad *)(panel + matrix->column[entry] * width);
#pragma GCC unroll 8
        for (int j = 0; j < quads; j++) {
            product[j] += matrix->value[entry] * source[j];
        }
    }
#pragma GCC unroll 8
    for (int j = 0; j < quads; j++) {
        ((quad *)sum)[j] += factor * product[j];
    }
}

/* Two sums, so that one multiply-add need not wait for the last. */
static inline __attribute__((always_inline)) double row_times(const mw_sparse *matrix, int row, size_t width,
                                                              const double *vector) {
    double even = 0, odd = 0;
    int entry = matrix->start[row];
    for (; entry + 1 < matrix->start[row + 1]; entry += 2) {
        even += matrix->value[entry] * vector[matrix->column[entry] * width];
        odd += matrix->value[entry + 1] * vector[matrix->column[entry + 1] * width];
    }
    return even + odd +
           (entry < matrix->start[row + 1] ? matrix->value[entry] * vector[matrix->column[entry] * width] : 0);
}

MW_WIDE static void add_product(const mw_sparse *matrix, double factor, int width, const double *panel, double *sum) {
    for (int row = 0; row < matrix->row_count; row++, sum += width) {
        int done = 0;
#pragma GCC unroll 4
        for (int halvings = 0; halvings < 4; halvings++) {
            const int quads = MOST_QUADS >> halvings;
            for (; width - done >= 4 * quads; done += 4 * quads) {
                add_strip(matrix, row, factor, width, quads, panel + done, sum + done);
            }
        }
        for (; done < width; done++) {
            sum[done] += factor * row_times(matrix, row, width, panel + done);
        }
    }
}

void mw_sparse_add_product(const mw_sparse *matrix, double factor, int width, const double *panel, double *sum) {
    add_product(matrix, factor, width, panel, sum);
}

void mw_sparse_multiply(const mw_sparse *matrix, int width, const double *panel, double *product) {
    memset(product, 0, (size_t)matrix->row_count * width * sizeof *product);
    add_product(matrix, 1, width, panel, product);
}
