#include "fields/radiation.h"

#include "base/constants.h"
#include "fields/footprints.h"

mw_status mw_require_angles(double theta, double phi, mw_error *error) {
    return isfinite(theta + phi)
               ? MW_OK
               : MW_FAIL(error, MW_BAD_INPUT, "The angles must be finite, and are %g and %g degrees.", theta, phi);
}

mw_spherical_basis mw_spherical_basis_at(double theta, double phi) {
    const double polar = theta * MW_PI / 180, azimuth = phi * MW_PI / 180;
    mw_spherical_basis basis = {.axes = {{cos(polar) * cos(azimuth), cos(polar) * sin(azimuth), -sin(polar)},
                                         {-sin(azimuth), cos(azimuth), 0}}};
    basis.outward = mw_cross(basis.axes[0], basis.axes[1]);
    return basis;
}

mw_vec3 mw_longest_arm(const mw_surface *surface) {
    mw_vec3 longest = {0, 0, 0};
    for (size_t vertex = 0; vertex < (size_t)surface->vertex_count; vertex++) {
        const mw_vec3 arm = mw_sub(mw_load3(surface->vertices + 3 * vertex), surface->centre);
        longest = mw_length(arm) > mw_length(longest) ? arm : longest;
    }
    return longest;
}

double complex mw_phase_at_centre(const mw_surface *surface, mw_vec3 direction, double frequency) {
    return cexp(-2 * MW_PI * I * frequency / MW_LIGHT_SPEED * mw_dot(direction, surface->centre));
}

static double complex coefficient_of(const mw_radiator *radiator, const double complex *part, int side) {
    const mw_sparse *rwg = &radiator->spaces->rwg;
    double complex sum = 0;
    for (int entry = rwg->start[side]; entry < rwg->start[side + 1]; entry++) {
        sum += rwg->value[entry] * part[rwg->column[entry]];
    }
    return sum;
}

enum { LANES = MW_DIRECTIONS_AT_ONCE };

/* ∫ j (exp(jk outward·x) - 1), with the directions in lanes. */
typedef struct radiation_sums {
    double half_wave_vector[3][LANES];
    double real[3][LANES], imaginary[3][LANES];
} radiation_sums;

/* exp(2jx) - 1 = 2 sin x (j cos x - sin x) keeps its digits at small x, and has the period π. Unlike sin and cos, the
 * Taylor series run in lanes. */
MW_WIDE static void add_point(radiation_sums *restrict sums, mw_vec3 point, const double complex current[3]) {
    const double rounder = 0x1.8p52; /* adding this rounds to a whole number */
    double real[LANES], imaginary[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const double half = sums->half_wave_vector[0][lane] * point.x + sums->half_wave_vector[1][lane] * point.y +
                            sums->half_wave_vector[2][lane] * point.z;
        const double x = half - MW_PI * (half * (1 / MW_PI) + rounder - rounder), square = x * x;
        double sine = 1, cosine = 1;
#pragma GCC unroll 9
        for (int n = 18; n > 0; n -= 2) {
            sine = 1 - sine * (square * (1.0 / (n * (n + 1))));
            cosine = 1 - cosine * (square * (1.0 / (n * (n - 1))));
        }
        real[lane] = -2 * x * sine * x * sine;
        imaginary[lane] = 2 * x * sine * cosine;
    }
    for (int axis = 0; axis < 3; axis++) {
        const double a = creal(current[axis]), b = cimag(current[axis]);
        for (int lane = 0; lane < LANES; lane++) {
            sums->real[axis][lane] += a * real[lane] - b * imaginary[lane];
            sums->imaginary[axis][lane] += a * imaginary[lane] + b * real[lane];
        }
    }
}

/* The integral of a loop's current is zero, so only the irrotational current is added to `mean`. */
static void integrate_cell(const mw_radiator *radiator, int index, radiation_sums *sums, double complex mean[3]) {
    const mw_spaces *spaces = radiator->spaces;
    const mw_cell *cell = &spaces->cells[index];
    const mw_rule *rule = &spaces->rules[MW_FAR];
    double complex at_centroid[3] = {0, 0, 0}, slope = 0;
    double arm[3];
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        const double complex stars =
            coefficient_of(radiator, radiator->response + spaces->function_count, 3 * index + shape) / 2;
        const double complex total = stars + coefficient_of(radiator, radiator->response, 3 * index + shape) / 2;
        mw_store3(arm, mw_sub(cell->centroid, cell->corner[shape]));
        for (int axis = 0; axis < 3; axis++) {
            at_centroid[axis] += total * arm[axis];
            mean[axis] += stars * arm[axis];
        }
        slope += total;
    }
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
        double complex current[3];
        mw_store3(arm, mw_sub(point, cell->centroid));
        for (int axis = 0; axis < 3; axis++) {
            current[axis] = at->weight * (at_centroid[axis] + slope * arm[axis]);
        }
        add_point(sums, point, current);
    }
}

void mw_radiate(const mw_radiator *radiator, int count, const mw_spherical_basis *bases, double *amplitudes) {
    const mw_surface *surface = radiator->spaces->surface;
    const double wave_number = 2 * MW_PI * radiator->frequency / MW_LIGHT_SPEED * surface->diameter;
    radiation_sums sums = {0};
    double complex mean[3] = {0, 0, 0};
    double vector[3];
    for (int i = 0; i < 3 * count; i++) {
        mw_store3(vector, bases[i / 3].outward);
        sums.half_wave_vector[i % 3][i / 3] = wave_number / 2 * vector[i % 3];
    }
    for (int cell = 0; cell < radiator->spaces->cell_count; cell++) {
        integrate_cell(radiator, cell, &sums, mean);
    }
    for (size_t i = 0; i < 2 * (size_t)count; i++) {
        const mw_spherical_basis *basis = &bases[i / 2];
        double complex component = 0;
        mw_store3(vector, basis->axes[i % 2]);
        for (int axis = 0; axis < 3; axis++) {
            component += vector[axis] * (mean[axis] + sums.real[axis][i / 2] + I * sums.imaginary[axis][i / 2]);
        }
        component *= -I * wave_number / (4 * MW_PI) * surface->diameter *
                     mw_phase_at_centre(surface, mw_sub(radiator->direction, basis->outward), radiator->frequency);
        amplitudes[2 * i] = creal(component);
        amplitudes[2 * i + 1] = cimag(component);
    }
}

double mw_cross_section(const double component[2]) {
    return 4 * MW_PI * (component[0] * component[0] + component[1] * component[1]);
}

double mw_radiation_seconds(const mw_surface *surface) {
    const double cell_seconds = 200e-9;
    return cell_seconds * surface->triangle_count;
}
