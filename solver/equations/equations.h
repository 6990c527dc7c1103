/* A scheme with its operators assembled. The body has unit diameter and light unit speed, so Δt is the paper's r. */
#ifndef MW_EQUATIONS_EQUATIONS_H
#define MW_EQUATIONS_EQUATIONS_H

#include "equations/problem.h"

/** Blocks that lie one after another in a vector, or in a panel of such vectors. Starts as {0}. */
typedef struct mw_layout {
    int size, block_count;
    int offsets[MW_MOST_ROW_SETS];
} mw_layout;

/** A term without delay: `weight` times a sparse matrix times the current, which joins the field of an operator. */
typedef struct mw_local_term {
    mw_operator joins;
    double weight;
    const mw_sparse *matrix;
} mw_local_term;

/** It points into itself, and so must stay where it is. */
typedef struct mw_equations {
    double dt;
    mw_spaces *spaces;
    mw_dual dual; /**< Empty unless a term or a static operator needs it. */
    mw_terms terms;
    const mw_backend *backend;
    void *operators;
    const mw_ranks *ranks;

    mw_scheme scheme;
    mw_layout unknowns, rows; /**< The rows have a block for each of the scheme's sets. */
    int local_term_count;
    mw_local_term local_terms[MW_MOST_TERMS];
    mw_factored left_factors[MW_MOST_ROW_SETS];
    mw_factored static_error; /**< With no addends where it does not matter. */
    double *loop_block;       /**< Its S. */
    mw_sparse shell_weights;  /**< W of qhp-hybrid, between all RWG functions and those of the shells. */
    mw_sparse shell_gram;     /**< The same between all RWG functions, which W G⁻¹ G comes close to. */
} mw_equations;

/** What a problem asks of its backend. */
mw_operator_request mw_request_of(const mw_problem *problem);

/** Free the equations even after a failure. */
mw_status mw_equations_assemble(mw_arena *arena, mw_team *team, const mw_problem *problem, mw_equations *equations,
                                mw_error *error);
void mw_equations_free(mw_equations *equations);

/** Goes over to the scheme of another problem, whose operators are among those that were assembled. */
mw_status mw_equations_restate(mw_arena *arena, const mw_problem *problem, mw_equations *equations, mw_error *error);

/** The products of the whole operators, also on ranks. A lack of memory sets `arena->failed`. */
mw_products mw_equations_products(mw_arena *arena, const mw_equations *equations, const mw_product_options *options);

/** Tested fields, with a panel for each kind of operator. NULL leaves one out. */
typedef struct mw_tested {
    double *of[MW_OPERATOR_KINDS];
} mw_tested;

mw_outputs mw_outputs_of(const mw_equations *equations, const mw_tested *fields);

/** Adds lag 0 of all terms, local ones too. `current` or `charge` may be NULL for none. */
void mw_add_lag0(const mw_equations *equations, const mw_products *products, mw_team *team, int width,
                 const double *current, const double *charge, const mw_tested *fields);

/** Adds every set of rows. */
void mw_add_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                 mw_scratch scratch);

#endif
