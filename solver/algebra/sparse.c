#include "algebra/sparse.h"

#include <string.h>
#include <umfpack.h>

static bool grow(mw_triplets *triplets) {
    mw_triplets larger = {.count = triplets->count, .capacity = 2 * triplets->capacity + 1024};
    larger.row = MW_NEW(&larger.arena, int, larger.capacity);
    larger.column = MW_NEW(&larger.arena, int, larger.capacity);
    larger.value = MW_NEW(&larger.arena, double, larger.capacity);
    if (!larger.arena.failed && larger.count > 0) {
        memcpy(larger.row, triplets->row, larger.count * sizeof(int));
        memcpy(larger.column, triplets->column, larger.count * sizeof(int));
        memcpy(larger.value, triplets->value, larger.count * sizeof(double));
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

enum { STRIP = 32 };

/* With `strip` a constant, the sums stay in registers. */
static inline __attribute__((always_inline)) void add_strip(const mw_sparse *matrix, double factor, size_t width,
                                                            int strip, const double *panel, double *sum) {
    for (int row = 0; row < matrix->row_count; row++) {
        double product[STRIP];
        for (int j = 0; j < strip; j++) {
            product[j] = 0;
        }
        for (int entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++) {
            const double *source = panel + matrix->column[entry] * width;
            for (int j = 0; j < strip; j++) {
                product[j] += matrix->value[entry] * source[j];
            }
        }
        for (int j = 0; j < strip; j++) {
            sum[row * width + j] += factor * product[j];
        }
    }
}

MW_WIDE static void add_product(const mw_sparse *matrix, double factor, int width, const double *panel, double *sum) {
    int done = 0;
    for (; width - done >= STRIP; done += STRIP) {
        add_strip(matrix, factor, width, STRIP, panel + done, sum + done);
    }
    for (; width - done >= 4; done += 4) {
        add_strip(matrix, factor, width, 4, panel + done, sum + done);
    }
    for (; done < width; done++) {
        add_strip(matrix, factor, width, 1, panel + done, sum + done);
    }
}

void mw_sparse_add_product(const mw_sparse *matrix, double factor, int width, const double *panel, double *sum) {
    add_product(matrix, factor, width, panel, sum);
}

void mw_sparse_multiply(const mw_sparse *matrix, int width, const double *panel, double *product) {
    memset(product, 0, (size_t)matrix->row_count * width * sizeof *product);
    add_product(matrix, 1, width, panel, product);
}
