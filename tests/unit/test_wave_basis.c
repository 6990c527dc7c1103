/* The sum of the chosen waves against the wave that it stands in for. */
#include "fields/radiation.h"
#include "studies/wave_basis.h"
#include "support/check.h"
#include "support/shapes.h"

enum { WAVES = 200 };

static mw_vec3 random_vector(uint64_t *seed) {
    const double x = random_number(seed), y = random_number(seed);
    return (mw_vec3){x, y, random_number(seed)};
}

static double complex field(const mw_wave *wave, mw_vec3 phases, mw_vec3 along) {
    return mw_dot(wave->polarization, along) * cexp(-I * mw_dot(wave->direction, phases));
}

static mw_wave_set waves_on_a_cone(mw_arena *arena, const mw_surface *surface, double theta, uint64_t *seed) {
    mw_wave_set set = mw_wave_set_on(arena, surface, WAVES);
    for (; set.count < WAVES; set.count++) {
        const mw_spherical_basis view = mw_spherical_basis_at(theta, 90 * random_number(seed));
        set.waves[set.count] = (mw_wave){view.outward, view.axes[set.count % 2]};
    }
    return set;
}

static void check_sums(const mw_surface *surface, const mw_wave_set *set, const mw_wave_basis *basis,
                       double wave_number, uint64_t *seed) {
    mw_tune_waves(set, wave_number);
    assert_true(mw_weigh_waves(set, basis, 1e-4));
    for (int wave = 0; wave < WAVES; wave++) {
        const int triangle = (int)(fabs(random_number(seed)) * (surface->triangle_count - 1));
        const mw_vec3 point = mw_scale(wave_number, mw_sub(mw_surface_corner(surface, triangle, 0), surface->centre));
        const mw_vec3 along = mw_unit(random_vector(seed));
        double complex sum = 0;
        double amplification = 0;
        for (int i = 0; i < basis->count; i++) {
            sum += mw_weights_of(set, wave)[i] * field(&set->waves[basis->chosen[i]], point, along);
            amplification += pow(cabs(mw_weights_of(set, wave)[i]), 2);
        }
        assert_below(cabs(sum - field(&set->waves[wave], point, along)), 3e-4);
        assert_below(sqrt(amplification), 10); /* of the march's own errors */
    }
}

static void the_sums_hold_all_over_the_body_and_at_lower_frequencies(void **state) {
    (void)state;
    static const double wave_numbers[] = {1e-9, 0.01, 1, 5, 12};
    mw_surface *surface = shape_surface(shape_icosphere(3));
    uint64_t seed = 7;
    for (size_t trial = 0; trial < COUNT(wave_numbers); trial++) {
        mw_arena arena = {0};
        const mw_wave_set set = waves_on_a_cone(&arena, surface, 90 + 80 * random_number(&seed), &seed);
        mw_wave_basis basis;
        mw_tune_waves(&set, wave_numbers[trial]);
        assert_false(mw_choose_waves(&set, WAVES, 1e-4, 5, &basis));
        assert_true(mw_choose_waves(&set, WAVES, 1e-4, MW_MOST_BASIS_WAVES, &basis));
        check_sums(surface, &set, &basis, wave_numbers[trial], &seed);
        check_sums(surface, &set, &basis, wave_numbers[trial] * fabs(random_number(&seed)), &seed);
        mw_arena_free(&arena);
    }
    mw_surface_destroy(surface);
}

static int waves_needed(shape body) {
    mw_surface *surface = shape_surface(body);
    mw_arena arena = {0};
    const mw_wave_set set = waves_on_a_cone(&arena, surface, 90, &(uint64_t){3});
    mw_wave_basis basis;
    mw_tune_waves(&set, 15);
    assert_true(mw_choose_waves(&set, WAVES, 1e-2, MW_MOST_BASIS_WAVES, &basis));
    mw_arena_free(&arena);
    mw_surface_destroy(surface);
    return basis.count;
}

static void a_slender_body_needs_fewer_waves_than_the_ball_around_it(void **state) {
    (void)state;
    assert_below(waves_needed(shape_plate(2, 0.1, 40, 2)), 0.8 * waves_needed(shape_icosphere(3)));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_sums_hold_all_over_the_body_and_at_lower_frequencies),
                                       cmocka_unit_test(a_slender_body_needs_fewer_waves_than_the_ball_around_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
