#include "solvers/step_solver.h"

extern const mw_step_solver mw_dense_solver, mw_sparse_solver, mw_iterative_solver;

const mw_step_solver *const mw_step_solvers[] = {&mw_dense_solver, &mw_sparse_solver, &mw_iterative_solver, NULL};
