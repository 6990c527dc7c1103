/* A backend is one way to store and apply the operators. Each has a folder here, and a line in backends.c. */
#ifndef MW_OPERATORS_BACKEND_H
#define MW_OPERATORS_BACKEND_H

#include "algebra/dense.h"
#include "base/ranks.h"
#include "operators/kernels.h"
#include "operators/products.h"
#include "operators/work_count.h"

/** How closely a backend that approximates follows the exact operators. */
typedef enum mw_accuracy { MW_LOW_ACCURACY, MW_NORMAL_ACCURACY, MW_HIGH_ACCURACY } mw_accuracy;

typedef struct mw_operator_request {
    const mw_surface *surface;
    mw_time_basis basis;
    mw_terms terms;
    bool statics[MW_STATIC_KINDS]; /**< Those that `mw_products.statics` must apply. */
    bool needs_damping;            /**< Whether the equations would let the errors of an approximation grow. */
    mw_accuracy accuracy;
    int threads;
    const mw_kernels *kernels;
    const mw_ranks *ranks;
} mw_operator_request;

/** M0 comes only with Mκ. */
static inline bool mw_needs_statics(const mw_operator_request *request) {
    return request->statics[MW_YUKAWA_VECTOR] || request->statics[MW_YUKAWA_DOUBLE_LAYER];
}

/** On each rank. */
typedef struct mw_backend_cost {
    double bytes;          /**< Held throughout a march of one wave. */
    double wave_bytes;     /**< What each further wave adds. */
    double assembly_bytes; /**< Needed besides, until the assembly ends. */
    mw_work assembly;
    mw_work convolution; /**< Of one step. */
    mw_work products;    /**< Of lag 0 and of each static operator, once. */
} mw_backend_cost;

/** The march that products are for. */
typedef struct mw_product_options {
    int width;   /**< The number of waves, or 0 for products without a history. */
    bool single; /**< Whether the history may be in single precision. */
    int threads;
} mw_product_options;

typedef struct mw_backend {
    const char *name;             /**< Its word in the setting "operators". */
    const char *accuracy_setting; /**< NULL for an exact one. */
    mw_backend_cost (*cost)(const mw_operator_request *request);
    /** Makes this rank's part. It borrows the spaces. Destroy `*operators` even after a failure. */
    mw_status (*assemble)(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, void **operators, mw_error *error);
    void (*destroy)(void *operators);
    /** For one caller at a time. A lack of memory sets `arena->failed`. */
    mw_products (*products)(mw_arena *arena, const void *operators, const mw_product_options *options);
    /** Whether the next function serves that request. Both are NULL for a backend that never does. */
    bool (*has_lag0)(const mw_operator_request *request);
    /** One lag of a term, in a single process. Only an exact backend has all of the later lags. */
    mw_sparse (*lag)(mw_arena *arena, const void *operators, int term, int lag);
    /**
     * Only an exact backend has this, and its `add_lag0` then serves several threads at once. It fills those matrices
     * of the static operators whose values are not NULL, and start as zero.
     */
    mw_status (*form_statics)(mw_team *team, const void *operators, const mw_dense matrices[MW_STATIC_KINDS],
                              mw_error *error);
} mw_backend;

static inline bool mw_is_exact(const mw_backend *backend) {
    return backend->form_statics != NULL;
}

/** Ends with NULL. */
extern const mw_backend *const mw_backends[];

#endif
