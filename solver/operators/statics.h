/* What an iteration sees of the operators that have no memory. */
#ifndef MW_OPERATORS_STATICS_H
#define MW_OPERATORS_STATICS_H

#include "operators/convolution.h"

/** Vectors of BC functions, and of the charges of nodes. */
typedef struct mw_dual_vectors {
    double *currents, *charges;
} mw_dual_vectors;

/** Each function takes `state` first, and serves one wave. */
typedef struct mw_statics {
    const void *state;
    bool has_static_layer;
    /** sums += (the lag-0 matrices) inputs. Ā and M, if both have an input, have the same one. */
    void (*add_instant)(const void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums);
    /** sums += M0 currents, or if `screened`, (M0 + Md) currents. */
    void (*add_double_layer)(const void *state, mw_team *team, bool screened, const double *currents, double *sums);
    /** Adds the Yukawa potentials, as mw_yukawa has them. */
    void (*add_yukawa)(const void *state, mw_team *team, const mw_dual_vectors *sources, const mw_dual_vectors *sums);
} mw_statics;

#endif
