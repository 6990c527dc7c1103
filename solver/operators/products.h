/* All that a march and its step solver ask of the operators. A panel is the vectors of some waves, side by side. */
#ifndef MW_OPERATORS_PRODUCTS_H
#define MW_OPERATORS_PRODUCTS_H

#include "base/team.h"
#include "operators/time_basis.h"

/** A panel for each trial space, and one for each term. */
typedef struct mw_inputs {
    const double *of[MW_SPACE_COUNT];
} mw_inputs;

typedef struct mw_outputs {
    double *of[MW_MOST_TERMS];
} mw_outputs;

/** A convolution may work ahead by up to so many steps, in blocks that start with steps 1, 33, 65 and so on. */
enum { MW_LONGEST_BLOCK = 32 };

/** The history of one march. Each function takes `state` first. */
typedef struct mw_convolution {
    void *state;
    int depth; /**< No lag reaches this. */
    /** outputs = Σ Z_k inputs_(i-k) over the lags k from 1 on, for the next step i. Call it once before each record. */
    void (*convolve)(void *state, mw_team *team, const mw_outputs *outputs);
    /** Appends the inputs of step i. */
    void (*record)(void *state, mw_team *team, const mw_inputs *inputs);
    /** Drops the sums that were worked out ahead, so that the next come from the recorded inputs alone. Only exact
     * backends have it. */
    void (*restart)(void *state);
} mw_convolution;

/** sums += (a static operator) input, for one wave. A NULL input leaves the operator out. */
typedef struct mw_static_product {
    const double *input;
    double *sums;
} mw_static_product;

typedef struct mw_statics {
    const void *state;
    void (*add)(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]);
} mw_statics;

typedef struct mw_products {
    const void *state;
    /** sums += Z_0 inputs, for each term that has both an input and a sum. */
    void (*add_lag0)(const void *state, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums);
    mw_statics statics;
    mw_convolution history;
} mw_products;

#endif
