#include "study/history.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace motwave {
namespace {

constexpr size_t norm_column = 1;
constexpr double fewest_decades = 4, most_decades = 30;

size_t array_named(const mw_fields *fields, const char *name) {
    size_t array = 0;
    while (array < mw_fields_array_count(fields) && std::strcmp(mw_fields_array_name(fields, array), name) != 0) {
        array++;
    }
    return array;
}

} // namespace

Peak find_peak(const Run &run, mw_fields *fields, const mw_progress &progress) {
    const size_t array = array_named(fields, "J");
    std::vector<double> current(3 * mw_surface_vertex_count(run.surface.get()));
    Peak peak;
    for_each_step(run.solution.get(), "finding the peak", progress, [&](const mw_step *step) {
        call(mw_fields_array, fields, step, array, nullptr, current.data());
        for (size_t i = 0; i < current.size(); i += 3) {
            const double size = std::hypot(current[i], current[i + 1], current[i + 2]);
            if (size > peak.current) {
                peak = {size, mw_step_time(step)};
            }
        }
    });
    return peak;
}

Table history_chart(const Recording &recording) {
    Table history = columns_of(recording.tables[MW_TABLE_HISTORY].get());
    history.erase(history.begin()); // The step's number.
    history.front().name = "Time";
    const Table probes = chart_of(recording.tables[MW_TABLE_PROBES].get(), "time_s", {"probe"}, {{"magnitude", ""}});
    history.insert(history.end() - 1, probes.begin() + 1, probes.end());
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
