#include "operators/time_basis.h"

/* The polynomial that is 1 at u = `node` and 0 at the other integers from 0 to `order`. */
static void fill_lagrange(int order, int node, double *terms) {
    terms[0] = 1;
    for (int root = 0; root <= order; root++) {
        for (int power = order; power >= 0 && root != node; power--) {
            terms[power] = ((power > 0 ? terms[power - 1] : 0) - root * terms[power]) / (node - root);
        }
    }
}

mw_time_basis mw_time_basis_of(int order, double step) {
    mw_time_basis basis = {.order = order, .step = step};
    for (int lag = 0; lag <= order; lag++) {
        double *h = basis.pieces[MW_MAGNETIC_FIELD][lag];
        fill_lagrange(order, lag, h);
        for (int power = 0; power <= order; power++) {
            /* q takes h from u to 1 at this lag, and from 0 to u at the next. */
            basis.pieces[MW_SCALAR_POTENTIAL][lag][0] += h[power] / (power + 1);
            basis.pieces[MW_SCALAR_POTENTIAL][lag][power + 1] -= h[power] / (power + 1);
            basis.pieces[MW_SCALAR_POTENTIAL][lag + 1][power + 1] += h[power] / (power + 1);
            for (int later = lag; later < order && power > 0; later++) {
                basis.pieces[MW_VECTOR_POTENTIAL][later][power - 1] -= power * h[power] / step;
            }
        }
    }
    return basis;
}
