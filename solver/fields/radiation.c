#include "fields/radiation.h"

#include "base/constants.h"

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

/* ∫ j·axis exp(jk outward·x) for both axes. A solenoidal current integrates to zero against a constant, so it is
 * weighted by exp - 1, which avoids cancellation at low frequencies. */
static void integrate_cell(const mw_radiator *radiator, const mw_spherical_basis *basis, double wave_number, int index,
                           double complex sums[2]) {
    const mw_spaces *spaces = radiator->spaces;
    const mw_cell *cell = &spaces->cells[index];
    const mw_rule *rule = &spaces->rules[MW_FAR];
    double complex mean = 0, moments[2] = {0, 0}; /* of exp - 1, about the centroid */
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
        const double half = wave_number * mw_dot(basis->outward, point) / 2, sine = sin(half);
        const double complex change = 2 * at->weight * sine * (I * cos(half) - sine);
        mean += change;
        for (int axis = 0; axis < 2; axis++) {
            moments[axis] += change * mw_dot(mw_sub(point, cell->centroid), basis->axes[axis]);
        }
    }
    const double complex *irrotational = radiator->response + spaces->function_count;
    for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
        const double complex stars = coefficient_of(radiator, irrotational, 3 * index + shape);
        const double complex total = stars + coefficient_of(radiator, radiator->response, 3 * index + shape);
        for (int axis = 0; axis < 2; axis++) {
            const double arm = mw_dot(mw_sub(cell->centroid, cell->corner[shape]), basis->axes[axis]);
            sums[axis] += (total * (moments[axis] + arm * mean) + stars * arm) / 2;
        }
    }
}

void mw_radiate(const mw_radiator *radiator, const mw_spherical_basis *basis, double amplitude[4]) {
    const mw_surface *surface = radiator->spaces->surface;
    const double wave_number = 2 * MW_PI * radiator->frequency / MW_LIGHT_SPEED * surface->diameter;
    double complex sums[2] = {0, 0};
    for (int cell = 0; cell < radiator->spaces->cell_count; cell++) {
        integrate_cell(radiator, basis, wave_number, cell, sums);
    }
    const double complex factor =
        -I * wave_number / (4 * MW_PI) * surface->diameter *
        mw_phase_at_centre(surface, mw_sub(radiator->direction, basis->outward), radiator->frequency);
    for (size_t axis = 0; axis < 2; axis++) {
        amplitude[2 * axis] = creal(factor * sums[axis]);
        amplitude[2 * axis + 1] = cimag(factor * sums[axis]);
    }
}

double mw_cross_section(const double component[2]) {
    return 4 * MW_PI * (component[0] * component[0] + component[1] * component[1]);
}
