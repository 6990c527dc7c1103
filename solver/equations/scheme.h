/* A scheme is a formulation as it applies to one body: its terms, its unknown, its rows and their left factors. */
#ifndef MW_EQUATIONS_SCHEME_H
#define MW_EQUATIONS_SCHEME_H

#include "equations/factored.h"
#include "equations/unknown.h"
#include "mesh/clearance.h"

/** What the shape of a body means for the equations. */
typedef struct mw_body {
    const mw_surface *surface;
    mw_shells shells;  /**< Without those that hold the source, since the field does not vanish in them. */
    bool holds_source; /**< Whether there were such shells. */
    mw_clearance *clearances;
    bool has_close_twins;   /**< Whether faces lie so close together that they need finer quadrature. */
    bool constrained_loops; /**< Whether the currents around handles should get equations of their own. */
} mw_body;

/**
 * The residuals of step i, as panels. That of the EFIE is E = varying + uniform + Σ scalar. Its parts stay apart, since
 * at long steps the two that no loop feels would drown the other.
 */
typedef struct mw_residuals {
    const double *varying; /**< Σ_k A_k J_(i-k) - e, without the uniform part of the incident field. */
    const double *summed;  /**< The sum of `varying` over the steps 1 to i. */
    const double
        *uniform;         /**< The uniform part of -e. It is curl-free, so it enters the star rows only. May be NULL. */
    const double *scalar; /**< Σ_k V_k Q_(i-k), for each cell. */
    const double *magnetic; /**< F = ½ G J_i + Σ_k M_k J_(i-k) - h, the residual of the MFIE. */
} mw_residuals;

struct mw_equations;

/** One row for each unknown. A step makes Σ (left factor) rows vanish, over the sets of its scheme. */
typedef struct mw_row_set {
    /** Adds the rows. `scratch` has room for MW_ROW_SCRATCH panels. */
    void (*add)(const struct mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                mw_scratch scratch);
    mw_factored (*left_factor)(const struct mw_equations *equations); /**< NULL for the identity. */
    bool less_static_error; /**< Whether lag 0 of these rows is corrected as static_error.h describes. */
} mw_row_set;

enum { MW_MOST_ROW_SETS = 2, MW_ROW_SCRATCH = 5 };

/** What is known of a scheme's behaviour. The plan picks, warns and refuses by these. */
typedef struct mw_traits {
    const char *closed_only; /**< Its name in a refusal, if it holds only for closed bodies with the source outside. */
    bool serves_any_body;    /**< Whether it is sound on sheets, wires, fins and thin walls alike. */
    bool needs_thick_body;   /**< Whether it may grow on thin, pointed or slotted bodies. */
    bool fails_on_handles;
    bool has_cavity_modes;      /**< Whether it rings at the resonances of a closed body's inside. */
    bool has_free_global_loops; /**< Whether the currents around handles are left to the static double layer. */
    bool damps_all_modes;       /**< Whether no mode lies so near the unit circle that rounding could move it out. */
    bool well_conditioned;      /**< At any time step. */
    bool needs_damped_basis;    /**< At order 2. */
    bool needs_exact_passivity; /**< Whether the errors of approximate operators grow unless they come with damping. */
    /** By order: the longest stable cΔt of the Lagrange basis, in least heights of a triangle. 0 for no limit. */
    double stable_heights[MW_HIGHEST_ORDER + 1];
} mw_traits;

typedef struct mw_scheme {
    const char *name;
    mw_terms terms;
    bool statics[MW_STATIC_KINDS];
    mw_unknown unknown;
    int row_set_count;
    mw_row_set row_sets[MW_MOST_ROW_SETS];
    bool sums_rows;      /**< Whether any rows use the `summed` residual. */
    bool rows_on_shells; /**< Whether the MFIE is tested on the body's shells, and not on its whole surface. */
    /** With y as the unknown, lag 0 of the loop rows is a + b r times that of the EFIE. These are a and b. */
    double loop_row_weight[2];
    /** Makes the sparse matrices that only this scheme has. May be NULL. A lack of memory sets `arena->failed`. */
    void (*prepare)(mw_arena *arena, const mw_body *body, struct mw_equations *equations);
    mw_traits traits;
} mw_scheme;

/** The scheme of a word of the setting "formulation". */
mw_scheme mw_scheme_of(const char *formulation, const mw_body *body);

/** Whether the march carries a charge from step to step, so that y describes its state and J does not. */
static inline bool mw_carries_charge(const mw_scheme *scheme) {
    return scheme->unknown == MW_RESCALED_CURRENT || mw_has_term(&scheme->terms, MW_SCALAR_POTENTIAL);
}

/** The weight of the loop rows at lag 0, against the EFIE's own. */
static inline double mw_loop_row_weight(const mw_scheme *scheme, double dt) {
    return scheme->unknown == MW_CURRENT ? 1 : scheme->loop_row_weight[0] + scheme->loop_row_weight[1] * dt;
}

static inline bool mw_has_left_factors(const mw_scheme *scheme) {
    return scheme->row_sets[0].left_factor != NULL;
}

#endif
