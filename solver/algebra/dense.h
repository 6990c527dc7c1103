/* Dense matrices, worked on by a team in pieces small enough to cancel between. */
#ifndef MW_OPERATORS_DENSE_H
#define MW_OPERATORS_DENSE_H

#include "base/scratch.h"
#include "base/team.h"

/** Stored by rows. It may be a block of a wider matrix. */
typedef struct mw_dense {
    int row_count, column_count;
    size_t stride;
    double *values;
} mw_dense;

mw_dense mw_dense_create(mw_arena *arena, int row_count, int column_count);

static inline double *mw_dense_at(const mw_dense *matrix, int row, int column) {
    return matrix->values + row * matrix->stride + column;
}

static inline mw_dense mw_dense_block(const mw_dense *matrix, int row, int column, int row_count, int column_count) {
    return (mw_dense){row_count, column_count, matrix->stride, mw_dense_at(matrix, row, column)};
}

/** sum = factor term + keep sum. They may be the same. */
void mw_dense_combine(double factor, const mw_dense *term, double keep, const mw_dense *sum);

/** Some rows or columns of a matrix, copied side by side. */
typedef struct mw_panel {
    int first, width, length;
    double *values;
    mw_scratch scratch; /**< Room for MW_WORK_PANELS more of the same size. */
} mw_panel;

enum { MW_PANEL_WIDTH = 32, MW_WORK_PANELS = 12 };

/** The unit vectors of `size` numbers that have the same indices as the panel's. */
double *mw_unit_vectors(const mw_panel *panel, int size, mw_scratch *scratch);

typedef void (*mw_panel_map)(const void *context, const mw_panel *panel);

/**
 * Replaces each column by its image, which multiplies the matrix from the left, or each row, which multiplies it from
 * the right by the map's transpose. Either advances the team's progress by one unit for each vector.
 */
mw_status mw_dense_map_columns(mw_team *team, const mw_dense *matrix, mw_panel_map map, const void *context,
                               mw_error *error);
mw_status mw_dense_map_rows(mw_team *team, const mw_dense *matrix, mw_panel_map map, const void *context,
                            mw_error *error);

/** sum += factor left right. It advances the progress by the multiplications done, in millions. */
void mw_dense_add_product(mw_team *team, double factor, const mw_dense *left, const mw_dense *right,
                          const mw_dense *sum);

/** product = factor matrix panel */
void mw_dense_apply(mw_team *team, double factor, const mw_dense *matrix, int width, const double *panel,
                    double *product);

#endif
