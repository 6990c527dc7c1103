#include "equations/factored.h"

#include <cblas.h>
#include <string.h>

static bool is_in_place(const mw_link *link) {
    return link->inverse != NULL || link->projector != NULL;
}

static void apply_in_place(const mw_link *link, int size, int width, double *panel, mw_scratch scratch) {
    double *work = mw_take(&scratch, (size_t)3 * size * width);
    if (link->inverse != NULL) {
        mw_factor_solve(link->inverse, width, panel, work);
    } else if (link->projector != NULL) {
        mw_projector_scale(link->projector, link->inside, link->outside, width, panel, work);
    }
}

/* Gives the link times `panel`, which is taken from the scratch unless the link is the identity. */
static const double *apply_link(const mw_link *link, int size, int width, const double *panel, mw_scratch *scratch) {
    if (!is_in_place(link) && link->matrix == NULL && link->loops == NULL) {
        return panel;
    }
    double *image = mw_take(scratch, (size_t)size * width);
    if (link->matrix != NULL) {
        mw_sparse_multiply(link->matrix, width, panel, image);
    } else if (link->loops != NULL) {
        const int loops = link->loops->global_loop_count;
        const double *basis = link->loops->global_loops;
        mw_scratch rest = *scratch;
        double *mixed = mw_take(&rest, (size_t)loops * width);
        cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, loops, width, size, 1, basis, loops, panel, width, 0,
                    image, width);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, loops, width, loops, 1, link->core, loops, image, width,
                    0, mixed, width);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size, width, loops, 1, basis, loops, mixed, width, 0,
                    image, width);
    } else {
        apply_in_place(link, size, width, memcpy(image, panel, sizeof *image * size * width), *scratch);
    }
    return image;
}

static void add_link(const mw_link *link, double weight, int size, int width, const double *panel, double *sum,
                     mw_scratch scratch) {
    cblas_daxpy(size * width, weight, apply_link(link, size, width, panel, &scratch), 1, sum, 1);
}

void mw_factored_add(const mw_factored *matrix, mw_team *team, const mw_statics *statics, int size, double weight,
                     const double *vector, double *sum, mw_scratch scratch) {
    if (matrix->count == 0) {
        return;
    }
    const double *input = apply_link(&matrix->right, size, 1, vector, &scratch);
    double *inner = mw_take_zeros(&scratch, size);
    /* The static operators are applied in one call, so that a backend can share work between them. */
    mw_static_product products[MW_STATIC_KINDS] = {{0}};
    bool has_statics = false;
    for (const mw_addend *addend = matrix->addends; addend < matrix->addends + matrix->count; addend++) {
        const double *own = apply_link(&addend->right, size, 1, input, &scratch);
        if (addend->middle.is_static) {
            products[addend->middle.kind] = (mw_static_product){own, mw_take_zeros(&scratch, size)};
            has_statics = true;
        } else if (addend->middle.nested != NULL) {
            mw_factored_add(addend->middle.nested, team, statics, size, addend->weight, own, inner, scratch);
        } else {
            add_link(&addend->left, addend->weight, size, 1, own, inner, scratch);
        }
    }
    if (has_statics) {
        statics->add(statics->state, team, products);
    }
    for (const mw_addend *addend = matrix->addends; addend < matrix->addends + matrix->count; addend++) {
        if (addend->middle.is_static) {
            add_link(&addend->left, addend->weight, size, 1, products[addend->middle.kind].sums, inner, scratch);
        }
    }
    add_link(&matrix->left, weight, size, 1, inner, sum, scratch);
}

static void map_by_link(const void *link, const mw_panel *panel) {
    apply_in_place(link, panel->length, panel->width, panel->values, panel->scratch);
}

static mw_status multiply_from_left(mw_team *team, const mw_link *link, const mw_dense *matrix, mw_error *error) {
    return is_in_place(link) ? mw_dense_map_columns(team, matrix, map_by_link, link, error) : MW_OK;
}

static mw_status multiply_from_right(mw_team *team, const mw_link *link, const mw_dense *matrix, mw_error *error) {
    mw_link transposed = *link;
    transposed.inverse = link->inverse_transposed;
    return is_in_place(link) ? mw_dense_map_rows(team, matrix, map_by_link, &transposed, error) : MW_OK;
}

typedef struct forming {
    const mw_factored *matrix;
    const mw_dense *statics, *nested;
    int size;
} forming;

/* The middle of an addend if it is a dense matrix of full size, or else NULL. */
static const mw_dense *full_middle(const forming *job, const mw_addend *addend) {
    if (addend->middle.nested != NULL) {
        return job->nested;
    }
    const mw_dense *own = &job->statics[addend->middle.kind];
    return addend->middle.is_static && own->row_count == job->size ? own : NULL;
}

/* The panel is mostly zeros, which are skipped. */
static const double *multiply_sparse_panel(const mw_dense *matrix, int width, const double *panel,
                                           mw_scratch *scratch) {
    double *image = mw_take_zeros(scratch, (size_t)matrix->row_count * width);
    for (int i = 0; i < matrix->column_count * width; i++) {
        if (panel[i] != 0) {
            cblas_daxpy(matrix->row_count, panel[i], matrix->values + i / width, (int)matrix->stride, image + i % width,
                        width);
        }
    }
    return image;
}

/* Adds the other addends to some columns, as their products with unit vectors, and applies the outer left link. */
static void finish_columns(const void *context, const mw_panel *panel) {
    const forming *job = context;
    for (const mw_addend *addend = job->matrix->addends; addend < job->matrix->addends + job->matrix->count; addend++) {
        mw_scratch scratch = panel->scratch;
        if (full_middle(job, addend) == NULL) {
            const double *image = apply_link(&addend->right, job->size, panel->width,
                                             mw_unit_vectors(panel, job->size, &scratch), &scratch);
            if (addend->middle.is_static) {
                image = multiply_sparse_panel(&job->statics[addend->middle.kind], panel->width, image, &scratch);
            }
            add_link(&addend->left, addend->weight, job->size, panel->width, image, panel->values, scratch);
        }
    }
    map_by_link(&job->matrix->left, panel);
}

mw_status mw_factored_form(const mw_factored *matrix, mw_team *team, const mw_dense statics[MW_STATIC_KINDS],
                           const mw_dense *nested, const mw_dense *result, mw_error *error) {
    const forming job = {matrix, statics, nested, result->row_count};
    for (const mw_addend *addend = matrix->addends; addend < matrix->addends + matrix->count; addend++) {
        const mw_dense *middle = full_middle(&job, addend);
        if (middle == NULL) {
            continue;
        }
        MW_TRY(multiply_from_left(team, &addend->left, middle, error));
        MW_TRY(multiply_from_right(team, &addend->right, middle, error));
        if (middle->values != result->values || addend->weight != 1) {
            mw_dense_combine(addend->weight, middle, middle->values != result->values, result);
        }
    }
    MW_TRY(mw_dense_map_columns(team, result, finish_columns, &job, error));
    return multiply_from_right(team, &matrix->right, result, error);
}
