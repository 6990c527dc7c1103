/* GMRES on random systems whose solution is known. */
#include "algebra/gmres.h"
#include "support/check.h"

enum { SIZE = 150 };

typedef struct problem {
    double matrix[SIZE][SIZE], right[SIZE], expected[SIZE], solution[SIZE];
    mw_gmres solver;
    mw_convergence outcome;
} problem;

static void multiply(void *context, mw_team *team, const double *vector, double *image) {
    (void)team;
    const problem *p = context;
    for (int row = 0; row < SIZE; row++) {
        image[row] = 0;
        for (int column = 0; column < SIZE; column++) {
            image[row] += p->matrix[row][column] * vector[column];
        }
    }
}

static void divide_by_diagonal(void *context, mw_team *team, const double *vector, double *image) {
    (void)team;
    for (int row = 0; row < SIZE; row++) {
        image[row] = vector[row] / ((const problem *)context)->matrix[row][row];
    }
}

static mw_status solve_in_team(mw_team *team, void *context, mw_error *error) {
    (void)error;
    problem *p = context;
    p->outcome = mw_gmres_solve(&p->solver, team, p->right, p->solution);
    return MW_OK;
}

/* Checks that the residual that is reported is the true one. */
static void solve(problem *p) {
    mw_error error;
    double image[SIZE];
    assert_ok(mw_team_run(1, NULL, solve_in_team, p, &error));
    multiply(p, NULL, p->solution, image);
    assert_near(relative_error(SIZE, image, p->right), p->outcome.residual, 1e-13);
}

static problem *random_problem(mw_arena *arena, uint64_t seed) {
    problem *p = MW_NEW(arena, problem, 1);
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
            p->matrix[row][column] = 0.05 * random_number(&seed) + (row == column) * pow(300, (double)row / SIZE);
        }
        p->expected[row] = random_number(&seed);
    }
    multiply(p, NULL, p->expected, p->right);
    p->solver = (mw_gmres){.size = SIZE, .most_iterations = 1000, .tolerance = 1e-11, .apply = multiply, .context = p};
    mw_gmres_prepare(arena, &p->solver);
    return p;
}

static void it_converges_across_restarts_and_sooner_with_help(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        mw_arena arena = {0};
        problem *p = random_problem(&arena, seed), *helped = random_problem(&arena, seed);
        solve(p);
        assert_above(p->outcome.iterations, MW_GMRES_CYCLE + 1);
        assert_below(relative_error(SIZE, p->solution, p->expected), 1e-8);

        helped->solver.precondition = divide_by_diagonal;
        solve(helped);
        assert_below(helped->outcome.iterations, 20);
        assert_below(relative_error(SIZE, helped->solution, p->expected), 1e-8);

        for (int i = 0; i < SIZE; i++) {
            p->solution[i] = -7 * p->expected[i];
        }
        solve(p);
        assert_int_equal(p->outcome.iterations, 0);
        mw_arena_free(&arena);
    }
}

static void it_stops_at_its_limit_and_says_how_far_it_got(void **state) {
    (void)state;
    mw_arena arena = {0};
    problem *p = random_problem(&arena, 4);
    p->solver.most_iterations = 5;
    solve(p);
    assert_int_equal(p->outcome.iterations, 5);
    assert_above(p->outcome.residual, 1e-3);
    mw_arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_converges_across_restarts_and_sooner_with_help),
        cmocka_unit_test(it_stops_at_its_limit_and_says_how_far_it_got),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
