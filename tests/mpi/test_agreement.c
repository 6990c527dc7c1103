/* Run under mpirun: every rank compares the solve that they share with one that it does alone. */
#include "march/step.h"
#include "mpi/world.h"
#include "support/run.h"

/* GMRES takes the place of an exact solve, so its tolerance must lie below the agreement that is asked for. */
#define COMMON "direction=0.48,0.6,0.64 polarization=0.8,0,-0.6 threads=1 precision=double tolerance=1e-11 "

static const mw_ranks *world;

static mw_solution *solve(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings) {
    mw_error error;
    mw_plan *plan = NULL;
    mw_system *system = NULL;
    mw_solution *solution = NULL;
    assert_ok(mw_plan_create_on_ranks(ranks, surface, settings, NULL, &plan, &error));
    assert_ok(mw_system_create(plan, NULL, &system, &error));
    assert_ok(mw_solution_create(system, plan, NULL, &solution, &error));
    mw_system_destroy(system);
    mw_plan_destroy(plan);
    return solution;
}

static void compare(shape body, const char *options) {
    mw_surface *surface = shape_surface(body);
    for (int path = 0; path < 2; path++) {
        mw_settings *settings = settings_from(COMMON "operators=%s %s", path == 0 ? "banded" : "grid", options);
        mw_solution *alone = solve(NULL, surface, settings), *shared = solve(world, surface, settings);
        const mw_step *expected = mw_solution_step(alone, 40), *got = mw_solution_step(shared, 40);
        const size_t functions = got->spaces->function_count;
        assert_above(mw_step_iterations(got), 1);
        assert_below(relative_error(functions, got->densities.solenoidal, expected->densities.solenoidal), 1e-8);
        assert_below(relative_error(functions, got->densities.irrotational, expected->densities.irrotational), 1e-8);
        mw_solution_destroy(alone);
        mw_solution_destroy(shared);
        mw_settings_destroy(settings);
    }
    mw_surface_destroy(surface);
}

static void a_sphere(void **state) {
    (void)state;
    compare(shape_icosphere(1), "dt=0.5ns width=6m delay=16ns steps=40");
}

static void a_torus(void **state) {
    (void)state;
    compare(shape_torus(3, 0.7, 12, 3), "dt=10ns width=120m delay=320ns steps=40");
}

static void a_plate(void **state) {
    (void)state;
    compare(shape_plate(6, 2, 9, 3), "dt=1ns width=12m delay=32ns steps=40");
}

static void a_box_with_a_fin(void **state) {
    (void)state;
    shape body = shape_box(4, 1.5, 1, 2), fin = shape_plate(2, 1.5, 2, 2);
    shape_move(&fin, (mw_vec3){3, 0, 0});
    shape_append(&body, fin);
    compare(body, "dt=1ns width=12m delay=32ns steps=40");
}

/* The far pairs are in single precision, and the ranks add them up in another order. */
static void a_ribbon_with_compressed_operators(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_plate(9, 0.8, 24, 2));
    mw_settings *settings = settings_from(COMMON "operators=compressed dt=0.6ns width=8m delay=25ns steps=90");
    mw_solution *alone = solve(NULL, surface, settings), *shared = solve(world, surface, settings);
    const mw_step *expected = mw_solution_step(alone, 90), *got = mw_solution_step(shared, 90);
    assert_below(
        relative_error(got->spaces->function_count, got->densities.irrotational, expected->densities.irrotational),
        1e-5);
    mw_solution_destroy(alone);
    mw_solution_destroy(shared);
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
}

static void a_sweep_shares_its_angles(void **state) {
    (void)state;
    enum { ANGLES = 2 };
    mw_error error;
    mw_surface *surface = shape_surface(shape_plate(2, 1, 6, 3));
    mw_settings *settings = settings_from("rcs=60MHz theta=20,70 phi=10 threads=1 steps=200");
    double echoes[2][2 * ANGLES];
    for (int shared = 0; shared < 2; shared++) {
        mw_monostatic *sweep = NULL;
        mw_system *system = NULL;
        assert_ok(mw_monostatic_create_on_ranks(shared ? world : NULL, surface, settings, NULL, &sweep, &error));
        assert_ok(mw_system_create(mw_monostatic_plan(sweep), NULL, &system, &error));
        assert_ok(mw_monostatic_march(sweep, system, NULL, &error));
        assert_int_equal(mw_monostatic_waves_marched(sweep), 2 * ANGLES);
        for (size_t angle = 0; angle < ANGLES; angle++) {
            assert_ok(
                mw_monostatic_amplitude(sweep, 0, angle, MW_VERTICAL, MW_VERTICAL, echoes[shared] + 2 * angle, &error));
        }
        mw_system_destroy(system);
        mw_monostatic_destroy(sweep);
    }
    assert_below(relative_error(2 * ANGLES, echoes[1], echoes[0]), 1e-4);
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
}

/* A rank that is given something else must refuse, and the others must not wait for it. This ends the shared work. */
static void a_rank_with_another_source_is_refused(void **state) {
    (void)state;
    if (world->count == 1) {
        skip();
    }
    mw_error error;
    mw_plan *plan = NULL;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    mw_settings *settings =
        settings_from("dt=1ns width=20m delay=90ns steps=9 waveform=%s", world->rank == 1 ? "derivative" : "gaussian");
    const mw_status own = mw_plan_create_on_ranks(world, surface, settings, NULL, &plan, &error);
    assert_refused(world_part(own, &error), MW_BAD_INPUT,
                   "On rank 1: The mesh or the options differ from those of the first rank, in `waveform`");
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
}

int main(int argc, char **argv) {
    world = world_open(&argc, &argv);
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_sphere),
                                       cmocka_unit_test(a_torus),
                                       cmocka_unit_test(a_plate),
                                       cmocka_unit_test(a_box_with_a_fin),
                                       cmocka_unit_test(a_ribbon_with_compressed_operators),
                                       cmocka_unit_test(a_sweep_shares_its_angles),
                                       cmocka_unit_test(a_rank_with_another_source_is_refused)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    mw_error error = {0};
    (void)world_part(MW_OK, &error);
    world_close();
    return failures;
}
