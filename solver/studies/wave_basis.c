/* A pivoted Cholesky factorisation of the waves' Gram matrix, which stops at the tolerance. */
#include "studies/wave_basis.h"

/* The mean of (E·E' + η² H·H') / 2 over the ball's surface. */
static double overlap(const mw_wave *first, const mw_wave *second, double size) {
    const double electric = mw_dot(first->polarization, second->polarization);
    const double magnetic =
        mw_dot(mw_cross(first->direction, first->polarization), mw_cross(second->direction, second->polarization));
    const double phase = size * mw_distance(first->direction, second->direction);
    return (electric + magnetic) / 2 * (phase > 0 ? sin(phase) / phase : 1);
}

static int least_explained(int wave_count, const mw_wave *waves) {
    int worst = 0;
    for (int i = 1; i < wave_count; i++) {
        worst = waves[i].unexplained > waves[worst].unexplained ? i : worst;
    }
    return worst;
}

/* For now a wave's weights are its row of the factor. */
static void add_column(int wave_count, mw_wave *waves, double size, int pivot, int column) {
    const mw_wave chosen = waves[pivot];
    for (mw_wave *wave = waves; wave < waves + wave_count; wave++) {
        double rest = overlap(wave, &chosen, size);
        for (int i = 0; i < column; i++) {
            rest -= wave->weights[i] * chosen.weights[i];
        }
        wave->weights[column] = wave->unexplained > 0 ? rest / sqrt(chosen.unexplained) : 0;
        wave->unexplained -= wave->weights[column] * wave->weights[column];
    }
    waves[pivot].unexplained = 0;
}

static void solve_for_weights(int wave_count, mw_wave *waves, const mw_wave_basis *basis) {
    for (int column = basis->count - 1; column >= 0; column--) {
        const mw_wave chosen = waves[basis->chosen[column]];
        for (mw_wave *wave = waves; wave < waves + wave_count; wave++) {
            wave->weights[column] /= chosen.weights[column];
            for (int i = 0; i < column; i++) {
                wave->weights[i] -= wave->weights[column] * chosen.weights[i];
            }
        }
    }
}

bool mw_choose_waves(int wave_count, mw_wave *waves, double size, double tolerance, int most, mw_wave_basis *basis) {
    for (int i = 0; i < wave_count; i++) {
        waves[i].unexplained = 1;
    }
    for (basis->count = 0;; basis->count++) {
        const int pivot = least_explained(wave_count, waves);
        if (waves[pivot].unexplained < tolerance * tolerance) {
            solve_for_weights(wave_count, waves, basis);
            return true;
        }
        if (basis->count == most) {
            return false;
        }
        basis->chosen[basis->count] = pivot;
        add_column(wave_count, waves, size, pivot, basis->count);
    }
}
