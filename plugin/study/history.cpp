#include "study/history.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace motwave {
namespace {

constexpr size_t norm_column = 1, first_probe_column = 4;
constexpr double fewest_decades = 4, most_decades = 30;

size_t array_named(const mw_fields *fields, const char *name) {
    size_t array = 0;
    while (array < mw_fields_array_count(fields) && std::strcmp(mw_fields_array_name(fields, array), name) != 0) {
        array++;
    }
    return array;
}

double magnitude(const double *vector) {
    return std::hypot(vector[0], vector[1], vector[2]);
}

} // namespace

Peak find_peak(const mw_surface *surface, const mw_solution *solution, mw_fields *fields, const mw_progress &progress) {
    const size_t array = array_named(fields, "J");
    std::vector<double> current(3 * mw_surface_vertex_count(surface));
    Peak peak;
    for_each_step(solution, "finding the peak", progress, [&](const mw_step *step) {
        call(mw_fields_array, fields, step, array, nullptr, current.data());
        for (size_t i = 0; i < current.size(); i += 3) {
            const double size = magnitude(&current[i]);
            if (size > peak.current) {
                peak = {size, mw_step_time(step)};
            }
        }
    });
    return peak;
}

Table record_history(const mw_solution *solution, mw_fields *fields, const mw_progress &progress) {
    Table history = {{"Time", {}}, {"current_norm", {}}, {"solenoidal_norm", {}}, {"irrotational_norm", {}}};
    for (size_t probe = 0; probe < mw_fields_probe_count(fields); probe++) {
        history.push_back({"probe_" + std::to_string(probe), {}});
    }
    history.push_back({"iterations", {}});
    for_each_step(solution, "recording the history", progress, [&](const mw_step *step) {
        history[0].values.push_back(mw_step_time(step));
        history.back().values.push_back(static_cast<double>(mw_step_iterations(step)));
        double values[3];
        call(mw_fields_norms, fields, step, values);
        for (size_t norm = 0; norm < 3; norm++) {
            history[norm_column + norm].values.push_back(values[norm]);
        }
        for (size_t probe = 0; probe < mw_fields_probe_count(fields); probe++) {
            call(mw_fields_probe, fields, step, probe, values);
            history[first_probe_column + probe].values.push_back(magnitude(values));
        }
    });
    return history;
}

std::array<double, 2> logarithmic_range(const Table &history) {
    const std::vector<double> &norms = history[norm_column].values;
    const auto first_fall = std::is_sorted_until(norms.begin(), norms.end()) - 1 - norms.begin();
    double highest = 0;
    for (size_t column = norm_column; column + 1 < history.size(); column++) {
        const std::vector<double> &values = history[column].values;
        highest = std::max(highest, *std::max_element(values.begin(), values.end()));
    }
    const double lowest = *std::min_element(norms.begin() + first_fall, norms.end());
    const double top = highest > 0 ? std::ceil(std::log10(highest)) : 0;
    const double bottom = std::clamp(std::floor(std::log10(lowest)) - 1, top - most_decades, top - fewest_decades);
    return {std::pow(10, bottom), std::pow(10, top)};
}

} // namespace motwave
