#include "algebra/gmres.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum { CYCLE = MW_GMRES_CYCLE };

void mw_gmres_prepare(mw_arena *arena, mw_gmres *solver) {
    solver->basis = MW_NEW(arena, double, (size_t)(CYCLE + 1) * solver->size);
    solver->work = MW_NEW(arena, double, (size_t)2 * solver->size);
}

/* The least-squares problem of a cycle, kept triangular by Givens rotations. */
typedef struct reduced {
    double columns[CYCLE][CYCLE + 1], right[CYCLE + 1];
    double cosines[CYCLE], sines[CYCLE];
} reduced;

static const double *preconditioned(const mw_gmres *solver, mw_team *team, const double *vector) {
    if (solver->precondition == NULL) {
        return vector;
    }
    solver->precondition(solver->context, team, vector, solver->work);
    return solver->work;
}

/* Gram-Schmidt twice, since once loses orthogonality as the residual falls. */
static void extend_basis(const mw_gmres *solver, mw_team *team, int count, double *column) {
    const int size = solver->size;
    double *next = solver->basis + (size_t)count * size, shares[CYCLE];
    solver->apply(solver->context, team, preconditioned(solver, team, next - size), next);
    memset(column, 0, count * sizeof *column);
    for (int pass = 0; pass < 2; pass++) {
        cblas_dgemv(CblasRowMajor, CblasNoTrans, count, size, 1, solver->basis, size, next, 1, 0, shares, 1);
        cblas_dgemv(CblasRowMajor, CblasTrans, count, size, -1, solver->basis, size, shares, 1, 1, next, 1);
        cblas_daxpy(count, 1, shares, 1, column, 1);
    }
    column[count] = cblas_dnrm2(size, next, 1);
    cblas_dscal(size, column[count] > 0 ? 1 / column[count] : 0, next, 1);
}

static void rotate_in(reduced *problem, int last) {
    double *column = problem->columns[last];
    for (int i = 0; i < last; i++) {
        cblas_drot(1, column + i, 1, column + i + 1, 1, problem->cosines[i], problem->sines[i]);
    }
    const double length = hypot(column[last], column[last + 1]);
    problem->cosines[last] = column[last] / length;
    problem->sines[last] = column[last + 1] / length;
    column[last] = length;
    problem->right[last + 1] = -problem->sines[last] * problem->right[last];
    problem->right[last] *= problem->cosines[last];
}

static bool goes_on(const mw_gmres *solver, mw_team *team, const mw_convergence *state) {
    return state->residual > solver->tolerance && state->iterations < solver->most_iterations &&
           mw_team_advance(team, 0, 0);
}

/* Starts from the residual, in the first vector of the basis. */
static void run_cycle(const mw_gmres *solver, mw_team *team, double right_norm, mw_convergence *state,
                      double *solution) {
    const int size = solver->size;
    reduced problem;
    problem.right[0] = cblas_dnrm2(size, solver->basis, 1);
    state->residual = problem.right[0] / right_norm;
    if (!goes_on(solver, team, state)) {
        return;
    }
    cblas_dscal(size, 1 / problem.right[0], solver->basis, 1);
    int count = 0;
    do {
        extend_basis(solver, team, count + 1, problem.columns[count]);
        rotate_in(&problem, count++);
        state->iterations++;
        state->residual = fabs(problem.right[count]) / right_norm;
    } while (count < CYCLE && goes_on(solver, team, state));
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, count, problem.columns[0], CYCLE + 1,
                problem.right, 1);
    double *change = solver->work + size;
    cblas_dgemv(CblasRowMajor, CblasTrans, count, size, 1, solver->basis, size, problem.right, 1, 0, change, 1);
    cblas_daxpy(size, 1, preconditioned(solver, team, change), 1, solution, 1);
}

mw_convergence mw_gmres_solve(const mw_gmres *solver, mw_team *team, const double *right, double *solution) {
    const int size = solver->size;
    const double right_norm = cblas_dnrm2(size, right, 1);
    mw_convergence state = {.tolerance = solver->tolerance};
    do {
        double *image = solver->basis;
        solver->apply(solver->context, team, solution, image);
        /* The best multiple of a guess is never worse than no guess. */
        const double square = cblas_ddot(size, image, 1, image, 1);
        const double factor = square > 0 ? cblas_ddot(size, image, 1, right, 1) / square : 0;
        for (int i = 0; i < size; i++) {
            solution[i] *= factor;
            image[i] = right[i] - factor * image[i];
        }
        run_cycle(solver, team, right_norm, &state, solution);
    } while (goes_on(solver, team, &state));
    return state;
}
