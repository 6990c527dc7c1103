/* Near fields against the Mie series, the empty inside of a conductor, and the conditions on its surface. */
#include <complex.h>
#include <stdio.h>

#include "base/constants.h"
#include "support/kernels.h"
#include "support/run.h"

enum { INCIDENT, SCATTERED, TOTAL, PARTS, MOST_POINTS = 24 };

/* E, then ηH. */
typedef struct snapshot {
    double of[PARTS][MOST_POINTS][6];
} snapshot;

static mw_near_field *near_field_of(const run *solved, const mw_settings *settings, size_t count,
                                    const mw_vec3 *points) {
    mw_error error;
    mw_near_field *near_field = NULL;
    assert_ok(mw_near_field_create(solved->surface,
                                   settings != NULL ? settings : mw_solution_settings(solved->solution), count,
                                   &points->x, &near_field, &error));
    return near_field;
}

static snapshot evaluated(const mw_near_field *near_field) {
    mw_error error;
    snapshot fields = {0};
    assert_ok(mw_near_field_evaluate(near_field, NULL, fields.of[INCIDENT][0], fields.of[SCATTERED][0],
                                     fields.of[TOTAL][0], &error));
    for (int i = 0; i < PARTS * MOST_POINTS * 3; i++) {
        fields.of[i / 3 / MOST_POINTS][i / 3 % MOST_POINTS][3 + i % 3] *= MW_IMPEDANCE;
    }
    return fields;
}

static snapshot at_step(mw_near_field *near_field, const run *solved, size_t step) {
    mw_error error;
    assert_ok(mw_near_field_seek(near_field, solved->solution, step, &error));
    return evaluated(near_field);
}

/* The Riccati-Bessel function ψ, by its power series. */
static double psi(int n, double x) {
    double term = x, sum = 0;
    for (int k = 1; k <= n; k++) {
        term *= x / (2 * k + 1);
    }
    for (int k = 1; k < 30; k++) {
        sum += term;
        term *= -x * x / (2.0 * k * (2 * n + 2 * k + 1));
    }
    return sum;
}

static double complex xi(int n, double x) {
    double complex before = cexp(I * x), now = -I * before;
    for (int k = 0; k < n; k++) {
        const double complex next = (2 * k + 1) / x * now - before;
        before = now;
        now = next;
    }
    return now;
}

/* The scattered E and ηH of a conducting sphere in 1 V/m, with time as exp(-iωt), as real and imaginary parts. */
static void mie_near_field(double radius, double wave_number, mw_vec3 point, double fields[12]) {
    const double size = wave_number * radius, rho = wave_number * mw_length(point), phi = atan2(point.y, point.x);
    const mw_vec3 outward = mw_unit(point), east = {-sin(phi), cos(phi), 0};
    const mw_vec3 axes[3] = {outward, mw_cross(east, outward), east};
    const double mu = outward.z, sine = hypot(outward.x, outward.y);
    double complex spherical[6] = {0}, power = 1;
    double pi_before = 0, pi = 1;
    for (int n = 1; n <= 12; n++) {
        const double tau = n * mu * pi - (n + 1) * pi_before;
        power *= I;
        const double complex weight = power * (2 * n + 1) / (n * (n + 1));
        const double complex a =
            weight * (psi(n - 1, size) - n * psi(n, size) / size) / (xi(n - 1, size) - n * xi(n, size) / size);
        const double complex b = weight * psi(n, size) / xi(n, size);
        const double complex h = xi(n, rho) / rho, slope = (xi(n - 1, rho) - n * h) / rho,
                             radial = n * (n + 1) * sine * pi * h / rho;
        spherical[0] += cos(phi) * I * a * radial;
        spherical[1] += cos(phi) * (I * a * tau * slope - b * pi * h);
        spherical[2] += sin(phi) * (b * tau * h - I * a * pi * slope);
        spherical[3] += sin(phi) * I * b * radial;
        spherical[4] += sin(phi) * (I * b * tau * slope - a * pi * h);
        spherical[5] += cos(phi) * (I * b * pi * slope - a * tau * h);
        const double next = ((2 * n + 1) * mu * pi - (n + 1) * pi_before) / n;
        pi_before = pi;
        pi = next;
    }
    memset(fields, 0, 12 * sizeof *fields);
    for (int i = 0; i < 6; i++) {
        double *real = fields + i / 3 * 3, *imaginary = real + 6;
        mw_store3(real, mw_add_scaled(mw_load3(real), creal(spherical[i]), axes[i % 3]));
        mw_store3(imaginary, mw_add_scaled(mw_load3(imaginary), cimag(spherical[i]), axes[i % 3]));
    }
}

static mw_vec3 random_direction(uint64_t *seed) {
    const double z = random_number(seed), phi = MW_PI * random_number(seed);
    return (mw_vec3){sqrt(1 - z * z) * cos(phi), sqrt(1 - z * z) * sin(phi), z};
}

/* The worst point's relative error, against a sphere of the same volume. The last point is set to the origin. */
static double mie_error(const run *solved, double frequency, size_t count, mw_vec3 *points) {
    points[count - 1] = (mw_vec3){0, 0, 0};
    mw_near_field *near_field = near_field_of(solved, NULL, count, points);
    double complex scattered[MOST_POINTS][6] = {{0}}, incident = 0;
    for (size_t step = 1; step <= solved->step_count; step++) {
        const snapshot fields = at_step(near_field, solved, step);
        const double complex phase =
            cexp(2 * MW_PI * I * frequency * mw_step_time(mw_solution_step(solved->solution, step)));
        incident += phase * fields.of[INCIDENT][count - 1][0];
        for (size_t i = 0; i < 6 * count; i++) {
            scattered[i / 6][i % 6] += phase * fields.of[SCATTERED][i / 6][i % 6];
        }
    }
    mw_near_field_destroy(near_field);
    double worst = 0;
    for (size_t point = 0; point + 1 < count; point++) {
        double got[12], expected[12];
        for (int i = 0; i < 6; i++) {
            got[i] = creal(scattered[point][i] / incident);
            got[6 + i] = cimag(scattered[point][i] / incident);
        }
        mie_near_field(equal_volume_radius(solved->surface), 2 * MW_PI * frequency / MW_LIGHT_SPEED, points[point],
                       expected);
        const double difference = relative_error(12, got, expected);
        worst = difference <= worst ? worst : difference;
    }
    return worst;
}

/* The peaks over time and over the points, of |E| and of |ηH|, over the incident field's. */
static double peak_ratio(const run *solved, size_t count, const mw_vec3 *points) {
    mw_near_field *near_field = near_field_of(solved, NULL, count, points);
    double peaks[PARTS] = {0};
    for (size_t step = 1; step <= solved->step_count; step += 2) {
        const snapshot fields = at_step(near_field, solved, step);
        for (size_t i = 0; i < count * 2 * PARTS; i++) {
            const double size = mw_length(mw_load3(&fields.of[i % PARTS][i / PARTS / 2][i / PARTS % 2 * 3]));
            assert_true(isfinite(size));
            peaks[i % PARTS] = fmax(peaks[i % PARTS], size);
        }
    }
    mw_near_field_destroy(near_field);
    return peaks[TOTAL] / peaks[INCIDENT];
}

static void a_sphere_is_empty_inside_and_follows_the_mie_series_outside(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    uint64_t seed = 1;
    mw_vec3 inside[8], outside[16];
    for (size_t i = 0; i < COUNT(inside); i++) {
        inside[i] = mw_scale(0.12 * (double)i, random_direction(&seed));
    }
    for (size_t i = 0; i < COUNT(outside); i++) {
        outside[i] = mw_scale(1 + 0.15 * pow(1.3, (double)i), random_direction(&seed));
    }
    for (int order = 1; order <= 3; order++) {
        run solved = run_solve(sphere, settings_from("dt=0.6ns width=10m steps=230 time-order=%d", order));
        assert_below(peak_ratio(&solved, COUNT(inside), inside), 0.02);
        assert_below(mie_error(&solved, 50e6, COUNT(outside), outside), 0.01);
        run_free(&solved);
    }
    mw_surface_destroy(sphere);
}

/* From the static zone out to the radiation zone, with points where a step's ring cuts through the body. */
static void steps_much_longer_than_the_body_keep_the_accuracy(void **state) {
    (void)state;
    static const double steps[] = {3, 1e3, 1e8};
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    for (size_t i = 0; i < COUNT(steps); i++) {
        const double step = steps[i], distances[] = {1.2, 1.6, 3, step, 2 * step, 2.5 * step, 10 * step, 30 * step, 0};
        uint64_t seed = 2;
        mw_vec3 inside[COUNT(distances)], outside[COUNT(distances)];
        for (size_t point = 0; point < COUNT(distances); point++) {
            inside[point] = mw_scale(0.1 * (double)point, random_direction(&seed));
            outside[point] = mw_scale(distances[point], random_direction(&seed));
        }
        run solved = run_solve(sphere, settings_from("dt=%.17g width=%g steps=160", step / MW_LIGHT_SPEED, 50 * step));
        assert_below(peak_ratio(&solved, COUNT(inside), inside), 0.02);
        assert_below(mie_error(&solved, MW_LIGHT_SPEED / (60 * step), COUNT(outside), outside), 0.01);
        run_free(&solved);
    }
    mw_surface_destroy(sphere);
}

static void a_torus_is_empty_inside_whatever_the_formulation(void **state) {
    (void)state;
    static const char *const names[] = {"qhp-cfie", "efie"};
    const mw_vec3 core[] = {{1, 0, 0}, {0, 1, 0}, {-0.7, 0.7, 0}, {0, -1, 0.05}};
    mw_surface *torus = shape_surface(shape_torus(1, 0.4, 16, 8));
    for (size_t i = 0; i < COUNT(names); i++) {
        run solved =
            run_solve(torus, settings_from("formulation=%s width=30m dt=1ns steps=200 direction=0,0.6,0.8", names[i]));
        assert_below(peak_ratio(&solved, COUNT(core), core), 0.02);
        run_free(&solved);
    }
    mw_surface_destroy(torus);
}

/* On a sheet E along it and H across it vanish, and H jumps by the current. On it, the fields are the sides' mean. */
static void the_boundary_conditions_hold_just_off_a_plate(void **state) {
    (void)state;
    mw_error error;
    const double x = 1.0 / 18, y = 1.0 / 9; /* a centroid */
    const mw_vec3 points[] = {{x, y, 1e-7}, {x, y, -1e-7}, {x, y, 0}, {0, 0, 0},
                              {0, y, 0},    {1, 1, 0},     {1, y, 0}, {2, 0, 0}};
    mw_surface *plate = shape_surface(shape_plate(2, 2, 12, 12));
    run solved =
        run_solve(plate, settings_from("width=10m dt=0.6ns steps=110 direction=0,0.6,0.8 probe=%.17g,%.17g,0", x, y));
    mw_near_field *near_field = near_field_of(&solved, NULL, COUNT(points), points);
    const double peak = 4 / (10 * sqrt(MW_PI));
    double largest_current = 0;
    for (size_t step = 1; step <= solved.step_count; step += 3) {
        const snapshot fields = at_step(near_field, &solved, step);
        const double *above = fields.of[TOTAL][0], *below = fields.of[TOTAL][1];
        double current[3];
        assert_ok(mw_fields_probe(solved.fields, mw_solution_step(solved.solution, step), 0, current, &error));
        largest_current = fmax(largest_current, MW_IMPEDANCE * fabs(current[0]));
        assert_near(below[4] - above[4], MW_IMPEDANCE * current[0], 1e-4 * peak);
        assert_near(above[3] - below[3], MW_IMPEDANCE * current[1], 1e-4 * peak);
        assert_below(hypot(above[0], above[1]), 0.05 * peak);
        assert_below(fabs(above[5]), 0.03 * peak);
        for (int i = 0; i < 6; i++) {
            assert_near(fields.of[TOTAL][2][i], (above[i] + below[i]) / 2, 1e-4 * peak);
            for (size_t point = 3; point < COUNT(points); point++) {
                assert_below(fabs(fields.of[TOTAL][point][i]), 1e3 * peak);
            }
        }
    }
    assert_above(largest_current, peak / 2);
    mw_near_field_destroy(near_field);
    run_free(&solved);
    mw_surface_destroy(plate);
}

/* The points straddle the distance at which cells become nodes, and one is beyond the march's reach. */
static void streaming_seeking_and_every_kernel_agree(void **state) {
    const char *kernels = kernels_or_skip(state)->name;
    mw_error error;
    uint64_t seed = 3;
    mw_vec3 points[19] = {{0, 1e7, 0}};
    for (size_t i = 1; i < COUNT(points); i++) {
        points[i] = mw_scale(0.3 * (double)i, random_direction(&seed));
    }
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("width=10m dt=1ns steps=100 time-order=3"));
    mw_near_field *sought = near_field_of(&solved, NULL, COUNT(points), points);
    mw_settings *settings = NULL;
    assert_ok(mw_settings_copy(mw_solution_settings(solved.solution), &settings, &error));
    assert_ok(mw_settings_set(settings, "kernels", kernels, &error));
    mw_near_field *streamed = near_field_of(&solved, settings, COUNT(points), points);
    mw_settings_destroy(settings);
    for (size_t step = 1; step <= solved.step_count; step++) {
        assert_ok(mw_near_field_add(streamed, mw_solution_step(solved.solution, step), &error));
        if (step % 9 == 1 && step > 1) {
            (void)at_step(sought, &solved, 1 + (size_t)(49 * (1 + random_number(&seed))));
            const snapshot got = evaluated(streamed), expected = at_step(sought, &solved, step);
            assert_below(relative_error(6 * COUNT(points), got.of[SCATTERED][0], expected.of[SCATTERED][0]), 1e-9);
            assert_true(got.of[SCATTERED][0][0] == 0);
        }
    }
    mw_near_field_destroy(streamed);
    mw_near_field_destroy(sought);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

/* Two formulations differ by some percent. Which allocation gets the old address is up to malloc, so several try. */
static void a_new_solution_at_an_old_address_is_not_taken_for_the_old_one(void **state) {
    (void)state;
    const mw_vec3 point = {0, 0, 2};
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    mw_near_field *kept = NULL;
    for (int turn = 0; turn < 8; turn++) {
        run solved = run_solve(
            sphere, settings_from("width=10m dt=1ns steps=60 threads=1 formulation=%s", turn % 2 ? "efie" : "mfie"));
        mw_near_field *fresh = near_field_of(&solved, NULL, 1, &point);
        kept = kept != NULL ? kept : near_field_of(&solved, NULL, 1, &point);
        const snapshot got = at_step(kept, &solved, 50), expected = at_step(fresh, &solved, 50);
        assert_below(relative_error(6, got.of[SCATTERED][0], expected.of[SCATTERED][0]), 1e-12);
        mw_near_field_destroy(fresh);
        run_free(&solved);
    }
    mw_near_field_destroy(kept);
    mw_surface_destroy(sphere);
}

static void keep_warning(void *context, const char *message) {
    (void)snprintf(((mw_error *)context)->message, sizeof(((mw_error *)context)->message), "%s", message);
}

static void a_march_that_ends_before_the_wave_has_passed_gets_a_warning(void **state) {
    (void)state;
    mw_error error;
    const mw_vec3 points[] = {{0, 0, 3}, {0, 100, 0}};
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("width=10m"));
    for (size_t count = 1; count <= COUNT(points); count++) {
        mw_near_field *near_field = near_field_of(&solved, NULL, count, points);
        for (size_t step = 1; step <= solved.step_count; step++) {
            assert_ok(mw_near_field_add(near_field, mw_solution_step(solved.solution, step), &error));
        }
        mw_error warning = {0};
        mw_near_field_check(near_field, &(mw_progress){.warn = keep_warning, .context = &warning});
        assert_true(count == 1 ? warning.message[0] == '\0'
                               : strstr(warning.message, "point 1, which is 100 m") != NULL);
        mw_near_field_destroy(near_field);
    }
    run_free(&solved);
    mw_surface_destroy(sphere);
}

static bool cancel(void *context, const char *phase, double fraction) {
    (void)context, (void)phase, (void)fraction;
    return false;
}

static void misuse_is_refused_with_its_cause(void **state) {
    (void)state;
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("width=10m dt=1ns steps=20"));
    run other = run_solve(sphere, settings_from("width=10m dt=0.9ns steps=2"));
    const mw_vec3 points[] = {{0, 0, 2}, {0, NAN, 0}};
    double fields[6];
    mw_near_field *near_field = NULL;
    mw_settings *settings = settings_from("dt=1ns");
    assert_refused(mw_near_field_create(sphere, settings, 1, &points->x, &near_field, &error), MW_BAD_INPUT,
                   "of a plan");
    mw_settings_destroy(settings);
    assert_ok(mw_settings_copy(mw_solution_settings(solved.solution), &settings, &error));
    assert_refused(mw_near_field_create(sphere, settings, 2, &points->x, &near_field, &error), MW_BAD_INPUT, "point 1");
    assert_ok(mw_settings_set(settings, "max-memory", "10000", &error));
    assert_refused(mw_near_field_create(sphere, settings, 1, &points->x, &near_field, &error), MW_TOO_LARGE,
                   "`max-memory");
    mw_settings_destroy(settings);

    near_field = near_field_of(&solved, NULL, 1, points);
    assert_refused(mw_near_field_evaluate(near_field, NULL, NULL, NULL, fields, &error), MW_BAD_INPUT, "no step yet");
    assert_refused(mw_near_field_add(near_field, mw_solution_step(solved.solution, 2), &error), MW_BAD_INPUT,
                   "step 1 next");
    assert_refused(mw_near_field_seek(near_field, solved.solution, 21, &error), MW_BAD_INPUT, "1 to 20");
    assert_refused(mw_near_field_seek(near_field, other.solution, 1, &error), MW_BAD_INPUT, "not of the march");
    assert_ok(mw_near_field_seek(near_field, solved.solution, 20, &error));
    run_free(&solved);
    run_free(&other);
    mw_surface_destroy(sphere);
    assert_refused(mw_near_field_evaluate(near_field, &(mw_progress){.report = cancel}, NULL, NULL, fields, &error),
                   MW_CANCELLED, "near field");
    assert_ok(mw_near_field_evaluate(near_field, NULL, NULL, NULL, fields, &error));
    mw_near_field_destroy(near_field);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sphere_is_empty_inside_and_follows_the_mie_series_outside),
        cmocka_unit_test(steps_much_longer_than_the_body_keep_the_accuracy),
        cmocka_unit_test(a_torus_is_empty_inside_whatever_the_formulation),
        cmocka_unit_test(the_boundary_conditions_hold_just_off_a_plate),
        WITH_ALL_KERNELS(streaming_seeking_and_every_kernel_agree),
        cmocka_unit_test(a_new_solution_at_an_old_address_is_not_taken_for_the_old_one),
        cmocka_unit_test(a_march_that_ends_before_the_wave_has_passed_gets_a_warning),
        cmocka_unit_test(misuse_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
