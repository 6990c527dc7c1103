/* The formulations, by the file that states them. Each has a line in formulations.c. */
#ifndef MW_EQUATIONS_FORMULATIONS_H
#define MW_EQUATIONS_FORMULATIONS_H

#include "equations/equations.h"

/* classical.c */
mw_scheme mw_efie(const mw_body *body);
mw_scheme mw_mfie(const mw_body *body);
mw_scheme mw_cfie(const mw_body *body);

/** Add E, and F. The other formulations build on them. */
void mw_add_efie_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                      mw_scratch scratch);
void mw_add_mfie_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                      mw_scratch scratch);

/* At a long step the EFIE inverts the rule that sums the current into a charge. Beyond the trapezoid rule of order 1,
 * that inverse grows unless it is damped. These limits are measured. */
#define MW_EFIE_STABLE_HEIGHTS \
    { [2] = 0.7, [3] = 0.4 }

/* projected.c */
mw_scheme mw_qhp_efie(const mw_body *body);
mw_scheme mw_qhp_mfie(const mw_body *body);
mw_scheme mw_qhp_cfie(const mw_body *body);

/* hybrid.c */
mw_scheme mw_qhp_hybrid(const mw_body *body);

#endif
