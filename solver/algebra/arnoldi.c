#include "algebra/arnoldi.h"

#include <arpack.h>
#include <lapacke.h>
#include <pthread.h>
#include <string.h>

/* ARPACK keeps its state in static variables. */
static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;

static mw_status iterate(mw_arena *arena, mw_team *team, mw_arnoldi *problem, mw_error *error) {
    const int size = problem->size,
              room = size < mw_arnoldi_room(problem->wanted) ? size : mw_arnoldi_room(problem->wanted);
    const int private_size = 3 * room * (room + 2);
    double *residual = MW_NEW(arena, double, size), *vectors = MW_NEW(arena, double, (size_t)3 * size);
    double *private_work = MW_NEW(arena, double, private_size), *values = MW_NEW(arena, double, 5 * room);
    double *basis = problem->basis = MW_NEW(arena, double, (size_t)size *room);
    int *selected = MW_NEW(arena, int, room);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    int seed[4] = {2, 7, 1, 9};
    LAPACKE_dlarnv(2, seed, size, residual);
    int request = 0, outcome = 1, places[14] = {0};
    int options[11] = {[0] = 1, [2] = problem->most_restarts, [6] = 1}; /* exact shifts, and a plain eigenproblem */
    for (;;) {
        dnaupd_c(&request, "I", size, "LM", problem->wanted, problem->tolerance, residual, room, basis, size, options,
                 places, vectors, private_work, private_size, &outcome);
        if (request != 1 && request != -1) {
            break;
        }
        double *image = memcpy(vectors + places[1] - 1, vectors + places[0] - 1, size * sizeof(double));
        problem->apply(problem->context, team, image);
        mw_team_advance(team, 0, 1);
        MW_TRY(mw_team_status(team, error));
    }
    if (outcome == 0) {
        dneupd_c(1, "P", selected, values, values + room, basis, size, 0, 0, values + 2 * room, "I", size, "LM",
                 problem->wanted, problem->tolerance, residual, room, basis, size, options, places, vectors,
                 private_work, private_size, &outcome);
    }
    const int converged = options[4];
    if (outcome != 0 || converged < 1) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The Arnoldi iteration did not converge: it found %d of %d eigenvalues.",
                       converged, problem->wanted);
    }
    problem->found = converged;
    return MW_OK;
}

mw_status mw_arnoldi_run(mw_arena *arena, mw_team *team, mw_arnoldi *problem, mw_error *error) {
    problem->found = 0;
    pthread_mutex_lock(&one_at_a_time);
    const mw_status status = iterate(arena, team, problem, error);
    pthread_mutex_unlock(&one_at_a_time);
    return status;
}
