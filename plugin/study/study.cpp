#include "study/study.hpp"

#include <cmath>
#include <cstring>
#include <utility>

namespace motwave {
namespace {

size_t array_named(const mw_fields *fields, const char *name) {
    size_t array = 0;
    while (array < mw_fields_array_count(fields) && std::strcmp(mw_fields_array_name(fields, array), name) != 0) {
        array++;
    }
    return array;
}

Peak find_peak(const mw_surface *surface, const mw_solution *solution, mw_fields *fields) {
    const size_t array = array_named(fields, "J");
    std::vector<double> current(3 * mw_surface_vertex_count(surface));
    Peak peak;
    for (size_t number = 1; number <= mw_solution_step_count(solution); number++) {
        const mw_step *step = mw_solution_step(solution, number);
        call(mw_fields_array, fields, step, array, nullptr, current.data());
        for (size_t i = 0; i < current.size(); i += 3) {
            const double magnitude = std::hypot(current[i], current[i + 1], current[i + 2]);
            if (magnitude > peak.current) {
                peak = {magnitude, mw_step_time(step)};
            }
        }
    }
    return peak;
}

} // namespace

void Study::solve(Soup soup, const mw_settings *settings, const mw_progress *progress) {
    update_surface(std::move(soup));
    update_fields(settings);
    update_solution(settings, progress);
}

void Study::update_surface(Soup soup) {
    if (surface_ && soup.points == soup_.points && soup.triangles == soup_.triangles) {
        return;
    }
    surface_ = create<mw_surface>(mw_surface_create, "the input", soup.points.size() / 3, soup.points.data(),
                                  soup.triangles.size() / 3, soup.triangles.data());
    soup_ = std::move(soup);
    system_.reset();
    solution_.reset();
    fields_.reset();
}

void Study::update_fields(const mw_settings *settings) {
    if (fields_ && mw_settings_agree(settings, fields_request_.get(), MW_STAGE_OUTPUT)) {
        return;
    }
    fields_.reset();
    fields_request_ = create<mw_settings>(mw_settings_copy, settings);
    fields_ = create<mw_fields>(mw_fields_create, surface_.get(), settings);
}

void Study::update_solution(const mw_settings *settings, const mw_progress *progress) {
    if (solution_ && mw_settings_agree(settings, solution_request_.get(), MW_STAGE_SYSTEM) &&
        mw_settings_agree(settings, solution_request_.get(), MW_STAGE_MARCH)) {
        return;
    }
    // A mistyped value fails here, and so costs none of the earlier work.
    const auto plan = create<mw_plan>(mw_plan_create, surface_.get(), settings, progress);

    // The old goes before the new comes, since memory may not hold both.
    solution_.reset();
    if (!system_ || !mw_system_serves(system_.get(), plan.get())) {
        system_.reset();
        assembly_count_++;
        system_ = create<mw_system>(mw_system_create, plan.get(), progress);
    }
    march_count_++;
    auto solution = create<mw_solution>(mw_solution_create, system_.get(), plan.get(), progress);
    peak_ = find_peak(surface_.get(), solution.get(), fields_.get());
    solution_request_ = create<mw_settings>(mw_settings_copy, settings);
    solution_ = std::move(solution);
}

const mw_surface *Study::surface() const {
    return surface_.get();
}

const mw_solution *Study::solution() const {
    return solution_.get();
}

mw_fields *Study::fields() const {
    return fields_.get();
}

std::vector<double> Study::times() const {
    return step_times(mw_settings_number(mw_solution_settings(solution_.get()), "dt"),
                      mw_solution_step_count(solution_.get()));
}

const mw_step *Study::step_nearest(double time) const {
    const double nearest = std::round(time / mw_settings_number(mw_solution_settings(solution_.get()), "dt"));
    const auto last = static_cast<double>(mw_solution_step_count(solution_.get()));
    return mw_solution_step(solution_.get(), static_cast<size_t>(std::fmin(std::fmax(nearest, 1), last)));
}

Peak Study::peak() const {
    return peak_;
}

int Study::assembly_count() const {
    return assembly_count_;
}

int Study::march_count() const {
    return march_count_;
}

std::vector<double> step_times(double time_step, size_t count) {
    std::vector<double> times(count);
    for (size_t i = 0; i < count; i++) {
        times[i] = static_cast<double>(i + 1) * time_step;
    }
    return times;
}

} // namespace motwave
