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

static void add_damping(mw_time_basis *basis) {
    static const double second_difference[3] = {1, -2, 1}, taper[3] = {1, -2, 1}; /* the second is (1 - u)² */
    const double weight = 0.06;
    for (int i = 0; i < 9; i++) {
        basis->damping[i / 3][i % 3] = weight * second_difference[i / 3] * taper[i % 3];
    }
}

static void fill_interpolator(const mw_time_basis *basis, int lag, double *terms) {
    static const double third_difference[4] = {1, -3, 3, -1};
    if (lag <= basis->order) {
        fill_lagrange(basis->order, lag, terms);
    }
    if (basis->damped) {
        terms[1] += third_difference[lag] / 4;
        terms[2] -= third_difference[lag] / 4;
    }
}

mw_time_basis mw_time_basis_of(int order, double dt, bool damped) {
    mw_time_basis basis = {.order = order, .dt = dt, .damped = damped};
    const int oldest = order + damped;
    for (int lag = 0; lag <= oldest; lag++) {
        double *h = basis.pieces[MW_MAGNETIC_FIELD][lag];
        fill_interpolator(&basis, lag, h);
        for (int power = 0; power <= order; power++) {
            /* q takes h from u to 1 at this lag, and from 0 to u at the next. */
            basis.pieces[MW_SCALAR_POTENTIAL][lag][0] += h[power] / (power + 1);
            basis.pieces[MW_SCALAR_POTENTIAL][lag][power + 1] -= h[power] / (power + 1);
            basis.pieces[MW_SCALAR_POTENTIAL][lag + 1][power + 1] += h[power] / (power + 1);
            for (int later = lag; later < oldest && power > 0; later++) {
                basis.pieces[MW_VECTOR_POTENTIAL][later][power - 1] -= power * h[power] / dt;
            }
        }
    }
    if (damped) {
        add_damping(&basis);
    }
    return basis;
}
