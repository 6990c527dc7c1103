#include "study/run.hpp"

#include <algorithm>
#include <cmath>

namespace motwave {
namespace {

constexpr size_t current_array = 0, norm_column = 1;
constexpr double fewest_decades = 4, most_decades = 30;

} // namespace

const mw_settings *Run::used() const {
    return mw_solution_settings(solution.get());
}

Handle<mw_settings> Run::with_outputs(const mw_settings *request) const {
    const auto wanted = create<mw_settings>(mw_settings_copy, request);
    for (size_t index = 0; const char *name = mw_setting_name(mw_setting_at(index)); index++) {
        if (!mw_settings_applies(used(), name)) {
            call(mw_settings_reset, wanted.get(), name); // A panel below the run cannot know its source.
        }
    }
    auto settings = create<mw_settings>(mw_settings_for_outputs, surface.get(), used(), wanted.get(), nullptr);
    call(mw_settings_reset, settings.get(), "allow-growth"); // Each transform refuses steps that have grown.
    return settings;
}

Handle<mw_phasors> Run::transform(const mw_settings *settings, const mw_progress &progress,
                                  const mw_progress &doubts) const {
    auto phasors = create<mw_phasors>(mw_phasors_create, surface.get(), settings);
    for_each_step(solution.get(), "transforming the current", progress,
                  [&](const mw_step *step) { call(mw_phasors_add, phasors.get(), step); });
    mw_phasors_check(phasors.get(), &doubts);
    return phasors;
}

const mw_step *Run::step_nearest(double time) const {
    const double nearest = std::round(time / mw_settings_number(used(), "dt"));
    const auto last = static_cast<double>(mw_solution_step_count(solution.get()));
    return mw_solution_step(solution.get(), static_cast<size_t>(std::fmin(std::fmax(nearest, 1), last)));
}

Recording Run::record(const mw_settings *settings, const std::vector<mw_table_kind> &kinds, const char *phase,
                      const mw_progress &progress) const {
    Recording made;
    std::vector<mw_table *> tables;
    for (const mw_table_kind kind : kinds) {
        made.tables.at(kind) = create_table(kind);
        tables.push_back(made.tables.at(kind).get());
    }
    if (made.tables[MW_TABLE_RCS]) {
        check_frequencies(settings, progress);
    }
    made.recorder = create<mw_recorder>(mw_recorder_create, surface.get(), settings, tables.size(), tables.data());
    for_each_step(solution.get(), phase, progress,
                  [&](const mw_step *step) { call(mw_recorder_add, made.recorder.get(), step); });
    mw_error error;
    const mw_status status = mw_recorder_finish(made.recorder.get(), is_complete, &progress, &error);
    if (status == MW_OK || status == MW_CANCELLED || status == MW_TOO_LARGE) {
        require(status, error);
    } else {
        progress.warn(progress.context, error.message); // The other results are still worth showing.
        made.tables[MW_TABLE_RCS].reset();
    }
    if (!is_complete) {
        made.tables[MW_TABLE_RCS].reset();
    }
    return made;
}

void Run::check_frequencies(const mw_settings *settings, const mw_progress &progress) const {
    create<mw_settings>(mw_settings_for_outputs, surface.get(), used(), settings, &progress);
}

Peak Run::find_peak(mw_fields *fields, const mw_progress &progress) const {
    std::vector<double> current(3 * mw_surface_vertex_count(surface.get()));
    Peak peak;
    for_each_step(solution.get(), "finding the peak", progress, [&](const mw_step *step) {
        call(mw_fields_array, fields, step, current_array, nullptr, current.data());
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
