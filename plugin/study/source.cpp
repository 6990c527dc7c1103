#include "study/source.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "study/warnings.hpp"

namespace motwave {
namespace {

using Vector = std::array<double, 3>;

constexpr double light_speed = 299792458;
constexpr double steps_per_typical_period = 60, band_over_typical = 2.5;
constexpr int frequencies_per_band = 50;

Vector vector_of(const mw_settings *settings, const char *name) {
    const double *numbers = mw_settings_numbers(settings, name, nullptr);
    return {numbers[0], numbers[1], numbers[2]};
}

Vector cross(const Vector &a, const Vector &b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/* The direction of the first that has one. */
Vector first_direction(std::initializer_list<Vector> vectors) {
    for (const auto &[x, y, z] : vectors) {
        if (const double length = std::hypot(x, y, z); length > 1e-6) {
            return {x / length, y / length, z / length};
        }
    }
    return {0, 0, 1};
}

/* To the middle of the body's bounds, in diameters. */
Vector way_from(const Vector &place, const mw_surface *surface) {
    const double *vertices = mw_surface_vertices(surface);
    Vector way{};
    for (size_t axis = 0; axis < 3; axis++) {
        double low = vertices[axis];
        double high = low;
        for (size_t vertex = 0; vertex < mw_surface_vertex_count(surface); vertex++) {
            low = std::min(low, vertices[3 * vertex + axis]);
            high = std::max(high, vertices[3 * vertex + axis]);
        }
        way.at(axis) = ((low + high) / 2 - place.at(axis)) / mw_surface_diameter(surface);
    }
    return way;
}

} // namespace

bool is_dipole(const mw_settings *used) {
    return mw_settings_applies(used, "dipole-position");
}

Illumination illumination_of(const mw_surface *surface, const mw_settings *used) {
    if (!is_dipole(used)) {
        return {vector_of(used, "direction"), vector_of(used, "polarization")};
    }
    const Vector travel = first_direction({way_from(vector_of(used, "dipole-position"), surface)});
    const Vector circling =
        first_direction({cross(travel, vector_of(used, "dipole-axis")), cross(travel, {1, 0, 0}), {0, 1, 0}});
    const bool magnetic = std::string_view(mw_settings_text(used, "source")) == "magnetic-dipole";
    return {travel, magnetic ? circling : cross(circling, travel)};
}

double rounded_down(double value) {
    const double second_digit = std::pow(10, std::floor(std::log10(value)) - 1);
    return std::floor(value / second_digit) * second_digit;
}

double typical_frequency(const mw_surface *surface, const mw_settings *used) {
    if (mw_settings_applies(used, "frequency")) {
        return mw_settings_number(used, "frequency");
    }
    const double frequency = mw_settings_applies(used, "width")
                                 ? light_speed / mw_settings_number(used, "width")
                                 : 1 / (steps_per_typical_period * mw_settings_number(used, "dt"));
    return rounded_down(std::min(frequency, mw_surface_highest_frequency(surface)));
}

std::vector<double> frequencies_in_band(const mw_surface *surface, const mw_settings *used) {
    const double typical = typical_frequency(surface, used);
    double lowest = 0;
    double highest = std::min(band_over_typical * typical, mw_surface_highest_frequency(surface));
    if (mw_settings_applies(used, "bandwidth")) {
        lowest = std::max(typical - mw_settings_number(used, "bandwidth"), 0.0);
        highest = typical + mw_settings_number(used, "bandwidth");
    } else if (mw_settings_applies(used, "frequency")) {
        return {typical};
    }
    const double spacing = rounded_down((highest - lowest) / frequencies_per_band);
    std::vector<double> frequencies;
    for (int index = 1; index <= frequencies_per_band; index++) {
        frequencies.push_back(lowest + index * spacing);
    }
    return frequencies;
}

/* Only a plan checks them, and it repeats all that was said of the march. */
void check_frequencies(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                       const mw_progress &progress) {
    WarningLog of_march;
    WarningLog all;
    create<mw_plan>(mw_plan_create, surface, mw_solution_settings(solution), of_march.progress());
    create<mw_plan>(mw_plan_create, surface, settings, all.progress());
    for (const std::string &warning : all.warnings()) {
        if (std::count(of_march.warnings().begin(), of_march.warnings().end(), warning) == 0) {
            progress.warn(progress.context, warning.c_str());
        }
    }
}

} // namespace motwave
