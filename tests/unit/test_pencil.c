/* The matrix pencil, on sums of damped modes whose tails are geometric series. */
#include "algebra/pencil.h"
#include "support/check.h"

enum { CHANNELS = 24, LAGS = 16, MODES = 4, STRIDE = 3, LAST = 100 };

typedef struct modes {
    double complex factors[MODES], amplitudes[CHANNELS][MODES];
} modes;

static modes random_modes(uint64_t *seed) {
    modes made;
    for (int mode = 0; mode < MODES; mode++) {
        const double decay = mode == 0 ? 1e-4 : 0.02 + 0.01 * random_number(seed);
        made.factors[mode] = cexp(-decay + I * (0.2 * (mode + 1) + 0.05 * random_number(seed)));
        for (int channel = 0; channel < CHANNELS; channel++) {
            const double real = random_number(seed);
            made.amplitudes[channel][mode] = real + I * random_number(seed);
        }
    }
    return made;
}

static double value_of(const modes *signal, int channel, int step) {
    double complex sum = 0;
    for (int mode = 0; mode < MODES; mode++) {
        sum += signal->amplitudes[channel][mode] * cpow(signal->factors[mode], step);
    }
    return creal(sum);
}

static double complex tail_of(const modes *signal, int channel, double complex phase) {
    double complex sum = 0;
    for (int i = 0; i < 2 * MODES; i++) {
        const double complex z = i % 2 ? conj(signal->factors[i / 2]) : signal->factors[i / 2];
        const double complex a = i % 2 ? conj(signal->amplitudes[channel][i / 2]) : signal->amplitudes[channel][i / 2];
        sum += a / 2 * cpow(z, LAST) * z * phase / (1 - z * phase);
    }
    return sum;
}

static void the_tail_and_the_strongest_mode_are_exact(void **state) {
    (void)state;
    for (uint64_t trial = 1; trial <= 20; trial++) {
        uint64_t seed = trial;
        const modes signal = random_modes(&seed);
        double now[CHANNELS * LAGS], later[CHANNELS * LAGS];
        for (int i = 0; i < CHANNELS * LAGS; i++) {
            now[i] = value_of(&signal, i % CHANNELS, LAST - 1 - STRIDE * (i / CHANNELS));
            later[i] = value_of(&signal, i % CHANNELS, LAST - STRIDE * (i / CHANNELS));
        }
        mw_pencil pencil;
        mw_pencil_fit(CHANNELS, LAGS, now, later, &pencil);
        assert_int_equal(pencil.rank, 2 * MODES);
        assert_below(cabs(mw_pencil_strongest_mode(&pencil) - signal.factors[0]), 1e-9);
        const double complex phase = cexp(-I * carg(signal.factors[0]));
        double complex weights[LAGS], got = 0;
        mw_pencil_tail(&pencil, phase, weights);
        for (int lag = 0; lag < LAGS; lag++) {
            got += weights[lag] * value_of(&signal, 5, LAST - STRIDE * lag);
        }
        assert_below(cabs(got / tail_of(&signal, 5, phase) - 1), 1e-6);
    }
}

static void silence_has_no_mode(void **state) {
    (void)state;
    double now[CHANNELS * LAGS] = {0}, later[CHANNELS * LAGS] = {0};
    mw_pencil pencil;
    mw_pencil_fit(CHANNELS, LAGS, now, later, &pencil);
    assert_int_equal(pencil.rank, 0);
    assert_below(cabs(mw_pencil_strongest_mode(&pencil)), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_tail_and_the_strongest_mode_are_exact),
                                       cmocka_unit_test(silence_has_no_mode)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
