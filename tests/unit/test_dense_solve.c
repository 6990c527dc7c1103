/* The blocked elimination, with a team of three on however many cores there are. */
#include "algebra/dense_solve.h"
#include "support/check.h"

enum { SIZE = 300, COLUMNS = 5 };

typedef struct problem {
    mw_dense matrix, right;
    double condition;
} problem;

static mw_status solve(mw_team *team, void *context, mw_error *error) {
    problem *p = context;
    return mw_dense_solve(team, &p->matrix, &p->right, &p->condition, error);
}

static void a_random_system_is_solved(void **state) {
    (void)state;
    mw_error error;
    mw_arena arena = {0};
    uint64_t seed = 5;
    problem p = {mw_dense_create(&arena, SIZE, SIZE), mw_dense_create(&arena, SIZE, COLUMNS), 0};
    double expected[SIZE * COLUMNS];
    for (int i = 0; i < SIZE * COLUMNS; i++) {
        expected[i] = random_number(&seed);
    }
    for (int i = 0; i < SIZE * SIZE; i++) {
        p.matrix.values[i] = random_number(&seed);
        for (int j = 0; j < COLUMNS; j++) {
            *mw_dense_at(&p.right, i / SIZE, j) += p.matrix.values[i] * expected[i % SIZE * COLUMNS + j];
        }
    }
    assert_ok(mw_team_run(3, NULL, solve, &p, &error));
    assert_below(relative_error(COUNT(expected), p.right.values, expected), 1e-10);
    mw_arena_free(&arena);
}

/* The second-difference matrix has the norm 4, and its inverse has about (n + 1)² / 8. */
static void the_condition_number_is_estimated(void **state) {
    (void)state;
    mw_error error;
    mw_arena arena = {0};
    problem p = {mw_dense_create(&arena, SIZE, SIZE), mw_dense_create(&arena, SIZE, 1), 0};
    for (int i = 0; i < SIZE * SIZE; i++) {
        const int distance = i / SIZE - i % SIZE;
        p.matrix.values[i] = distance == 0 ? 2 : distance * distance == 1 ? -1 : 0;
    }
    assert_ok(mw_team_run(3, NULL, solve, &p, &error));
    assert_near(p.condition / ((SIZE + 1.0) * (SIZE + 1.0) / 2), 1, 0.01);
    p.matrix = mw_dense_create(&arena, SIZE, SIZE);
    assert_ok(mw_team_run(3, NULL, solve, &p, &error));
    assert_true(isinf(p.condition));
    mw_arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_random_system_is_solved),
        cmocka_unit_test(the_condition_number_is_estimated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
