/* The two ends of every formulation: from its unknown to a current, and from residuals to its rows. */
#ifndef MW_MARCH_EQUATIONS_H
#define MW_MARCH_EQUATIONS_H

#include "operators/banded/convolution.h"
#include "operators/banded/statics.h"
#include "operators/grid/grid.h"
#include "plan/plan.h"

/** The body has unit diameter and light has unit speed, so `step` is also the paper's ratio r = Δt / T0. */
typedef struct mw_equations {
    mw_formulation formulation;
    double step;
    mw_spaces *spaces;
    mw_dual dual;            /**< Only if there are magnetic rows or Yukawa factors. */
    mw_sparse shell_weights; /**< W of qhp-hybrid, between all RWG functions and those of the shells. */
    mw_sparse shell_gram;    /**< The same between all RWG functions, which W G⁻¹ G comes close to. */
    const mw_ranks *ranks;
    bool on_grid; /**< Which of the next two is in use. */
    mw_retarded operators;
    mw_grid grid;
    mw_static_rows static_rows; /**< Beside bands that ranks share. */
} mw_equations;

/** The summed solenoidal rows of qhp-hybrid have this weight, times r. */
#define MW_HYBRID_SUM_WEIGHT 2.0

mw_grid_needs mw_grid_needs_of(const mw_plan *plan);

/** Assembles the retarded operators of the plan's formulation. Free the equations even after a failure. */
mw_status mw_equations_assemble(mw_arena *arena, mw_team *team, const mw_plan *plan, mw_equations *equations,
                                mw_error *error);
void mw_equations_free(mw_equations *equations);

/** Panels of coefficients. The parts stay apart, because at long time steps one is far smaller than the other. */
typedef struct mw_sources {
    double *solenoidal, *irrotational;
    double *charge; /**< For each cell, Q = the flux that has left it so far. */
} mw_sources;

/** What a step's own unknown contributes. It may lie in the solenoidal part's place. `work` holds three panels. */
void mw_sources_of(const mw_equations *equations, int width, const double *unknown, const mw_sources *sources,
                   double *work);

/** The tested fields of one step, as panels. */
typedef struct mw_residuals {
    const double *varying;  /**< Σ A J, less the incident field's departure from its value at the centre. */
    const double *summed;   /**< The sum of `varying` over all steps so far. */
    const double *uniform;  /**< Minus that value at the centre, which no loop feels. NULL for none. */
    const double *scalar;   /**< Σ V Q, for each cell. */
    const double *magnetic; /**< Σ M J - h */
    const double *current;  /**< J, for the MFIE's ½ G J. */
} mw_residuals;

/** Adds the electric rows, then the magnetic ones, as the left factors take them. `work` holds four panels. */
void mw_add_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows, double *work);

#endif
