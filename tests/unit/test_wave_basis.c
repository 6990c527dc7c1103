/* The sum of the chosen waves against the wave that it stands in for. */
#include <complex.h>

#include "fields/radiation.h"
#include "studies/wave_basis.h"
#include "support/check.h"

enum { WAVES = 200 };

static mw_vec3 random_vector(uint64_t *seed) {
    const double x = random_number(seed), y = random_number(seed);
    return (mw_vec3){x, y, random_number(seed)};
}

static double complex field(const mw_wave *wave, mw_vec3 point, mw_vec3 along) {
    return mw_dot(wave->polarization, along) * cexp(-I * mw_dot(wave->direction, point));
}

static void the_sums_hold_throughout_the_ball(void **state) {
    (void)state;
    static mw_wave waves[WAVES];
    static const double sizes[] = {1e-9, 0.01, 1, 5, 12};
    uint64_t seed = 7;
    for (size_t trial = 0; trial < COUNT(sizes); trial++) {
        const double theta = 90 + 80 * random_number(&seed);
        for (int i = 0; i < WAVES; i++) {
            const mw_spherical_basis view = mw_spherical_basis_at(theta, 90 * random_number(&seed));
            waves[i] = (mw_wave){.direction = view.outward, .polarization = view.axes[i % 2]};
        }
        mw_wave_basis basis;
        assert_false(mw_choose_waves(WAVES, waves, sizes[trial], 1e-5, 5, &basis));
        assert_true(mw_choose_waves(WAVES, waves, sizes[trial], 1e-5, MW_MOST_BASIS_WAVES, &basis));
        for (const mw_wave *wave = waves; wave < waves + WAVES; wave++) {
            const mw_vec3 point = mw_scale(sizes[trial] * random_number(&seed), mw_unit(random_vector(&seed)));
            const mw_vec3 along = mw_unit(random_vector(&seed));
            double complex sum = 0;
            double amplification = 0;
            for (int i = 0; i < basis.count; i++) {
                sum += wave->weights[i] * field(&waves[basis.chosen[i]], point, along);
                amplification += wave->weights[i] * wave->weights[i];
            }
            assert_below(cabs(sum - field(wave, point, along)), 3e-5);
            assert_below(sqrt(amplification), 10); /* of the march's own errors */
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_sums_hold_throughout_the_ball)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
