/* What the time loop sees of the retarded operators: their history term, and their lag-0 part. */
#ifndef MW_OPERATORS_CONVOLUTION_H
#define MW_OPERATORS_CONVOLUTION_H

#include "operators/history.h"
#include "operators/retarded.h"

/** A panel for each operator. NULL leaves the operator out. */
typedef struct mw_panels {
    double *of[MW_OPERATORS];
} mw_panels;

/** The past of one march, for `width` waves side by side. */
typedef struct mw_convolution {
    const mw_retarded *operators;
    int width;
    long step;                           /**< How many steps have been recorded since the blocks began. */
    mw_history *histories[MW_OPERATORS]; /**< For each wave. */
    double *pending[MW_OPERATORS]; /**< Terms worked out ahead, by wave, tile, step of the longest block and row. */
} mw_convolution;

/** With `single`, the lags from 1 on are applied in single precision. */
void mw_convolution_start(mw_arena *arena, const mw_retarded *operators, int width, bool single,
                          mw_convolution *convolution);

/** Drops what was worked out ahead, so that the next terms come from the recorded inputs alone. */
void mw_convolution_restart(mw_convolution *convolution);

/** Gives the terms of all lags from 1 on, for the next step. Call it once before each record. */
void mw_convolution_past(mw_convolution *convolution, mw_team *team, const mw_panels *terms);

/** Appends a step's inputs: the current for Ā and M, and the charge for V. */
void mw_convolution_record(mw_convolution *convolution, const mw_panels *inputs);

/** sums += (the lag-0 matrices) inputs. With no team, the calling thread does it all. */
void mw_add_instant(const mw_retarded *operators, mw_team *team, int width, const mw_panels *inputs,
                    const mw_panels *sums);

#endif
