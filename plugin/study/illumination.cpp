/* From where the source illuminates the body, which decides where the cameras go. */
#include <algorithm>
#include <cmath>
#include <string_view>

#include "study/run.hpp"

namespace motwave {
namespace {

using Vector = std::array<double, 3>;

Vector vector_of(const mw_settings *settings, const char *name) {
    const double *numbers = mw_settings_numbers(settings, name, nullptr);
    return {numbers[0], numbers[1], numbers[2]};
}

Vector cross(const Vector &a, const Vector &b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/* The unit vector along the first of these that is not zero. */
Vector first_direction(std::initializer_list<Vector> vectors) {
    for (const auto &[x, y, z] : vectors) {
        if (const double length = std::hypot(x, y, z); length > 1e-6) {
            return {x / length, y / length, z / length};
        }
    }
    return {0, 0, 1};
}

/* The vector from `place` to the middle of the body's bounding box, in diameters of the body. */
Vector vector_to_body(const Vector &place, const mw_surface *surface) {
    const auto bounds = bounds_of(surface);
    Vector way{};
    for (size_t axis = 0; axis < 3; axis++) {
        way.at(axis) =
            ((bounds.at(2 * axis) + bounds.at(2 * axis + 1)) / 2 - place.at(axis)) / mw_surface_diameter(surface);
    }
    return way;
}

} // namespace

std::array<double, 6> bounds_of(const mw_surface *surface) {
    std::array<double, 6> bounds = {INFINITY, -INFINITY, INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (size_t index = 0; index < 3 * mw_surface_vertex_count(surface); index++) {
        const size_t low = 2 * (index % 3);
        bounds.at(low) = std::min(bounds.at(low), mw_surface_vertices(surface)[index]);
        bounds.at(low + 1) = std::max(bounds.at(low + 1), mw_surface_vertices(surface)[index]);
    }
    return bounds;
}

Illumination illumination_of(const mw_surface *surface, const mw_settings *used) {
    if (!is_dipole(used)) {
        return {vector_of(used, "direction"), vector_of(used, "polarization")};
    }
    const Vector travel = first_direction({vector_to_body(vector_of(used, "dipole-position"), surface)});
    const Vector circling =
        first_direction({cross(travel, vector_of(used, "dipole-axis")), cross(travel, {1, 0, 0}), {0, 1, 0}});
    const bool magnetic = std::string_view(mw_settings_text(used, "source")) == "magnetic-dipole";
    return {travel, magnetic ? circling : cross(circling, travel)};
}

} // namespace motwave
