#include "plan/source_checks.h"

#include "spaces/spaces.h"

/* Only the tangential electric field drives a conductor. Its direction is all that matters here. */
static double tangential_share(const mw_pulse *pulse, const mw_cell *cell) {
    const mw_vec3 axis = pulse->polarization;
    if (mw_pulse_is_plane_wave(pulse)) {
        return mw_length(mw_cross(cell->normal, axis));
    }
    const mw_vec3 outward = mw_unit(mw_sub(cell->centroid, pulse->position));
    if (pulse->source == MW_MAGNETIC_DIPOLE) {
        return mw_length(mw_cross(cell->normal, mw_cross(axis, outward)));
    }
    return fmax(mw_length(mw_cross(cell->normal, axis)),
                fabs(mw_dot(axis, outward)) * mw_length(mw_cross(cell->normal, outward)));
}

static void check_excitation(const mw_plan *plan, const mw_progress *progress) {
    const double rounding = 1e-6; /* of a mesh in single precision */
    for (int t = 0; t < plan->surface->triangle_count; t++) {
        const mw_cell cell = mw_cell_of_triangle(plan->surface, t);
        if (tangential_share(&plan->pulse, &cell) > rounding) {
            return;
        }
    }
    mw_warn(progress,
            "The source excites nothing: its electric field is at right angles to all of %s, so every current is zero "
            "or rounding error. %s",
            plan->surface->name,
            mw_pulse_is_plane_wave(&plan->pulse)
                ? "Turn the wave by `direction` and `polarization`, or by their angles."
                : "Change `dipole-axis` or `dipole-position`.");
}

static void check_field_points(const mw_plan *plan, const mw_progress *progress) {
    size_t count = 0;
    const double *points = mw_settings_numbers(plan->settings, "field-point", &count);
    for (size_t i = 0; i < count / 3 && !mw_pulse_is_plane_wave(&plan->pulse); i++) {
        if (mw_distance(mw_to_solver_units(plan->surface, mw_load3(points + 3 * i)), plan->pulse.position) < 1e-9) {
            mw_warn(progress,
                    "Field point %zu lies on the dipole, whose own field is infinite there. Only its scattered field "
                    "holds. Move the point to get the incident and the total one.",
                    i);
        }
    }
}

void mw_check_source(const mw_plan *plan, const mw_progress *progress) {
    check_excitation(plan, progress);
    check_field_points(plan, progress);
}
