#include "study/study.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

/* How far a kept time step may be from the one that would be picked afresh. */
constexpr double finest_kept_step = 0.25, coarsest_kept_step = 1.5;

/* An automatic stride aims at this many frames, but leaves a dozen to the width of the pulse. */
constexpr size_t enough_frames = 400, longest_stride = 4;

} // namespace

Body::Body(Soup triangles)
    : soup(std::move(triangles)),
      surface(create<mw_surface>(mw_surface_create, input_name, soup.points.size() / 3, soup.points.data(),
                                 soup.triangles.size() / 3, soup.triangles.data())) {}

bool Body::made_of(const Soup &other) const {
    return surface && other.points == soup.points && other.triangles == soup.triangles;
}

void Study::solve(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    update_surface(std::move(soup));
    mw_surface_warn(surface(), &progress);
    update_solution(settings, progress);
    update_outputs(settings, progress);
    for (const auto *warnings : {&solution_warnings_, &radiation_.warnings}) {
        for (const std::string &warning : *warnings) {
            progress.warn(progress.context, warning.c_str());
        }
    }
}

bool Study::has_solution(const Body &body, const mw_settings *settings) const {
    return solution_ && body_.made_of(body.soup) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_SYSTEM) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_MARCH) &&
           stamp_of_samples(settings) == solution_samples_;
}

Job Study::plan(const Body &body, const mw_settings *settings, const mw_progress *progress) const {
    const bool same_body = system_ && body_.made_of(body.soup);
    const mw_surface *surface = same_body ? body_.surface.get() : body.surface.get();
    const auto request = create<mw_settings>(mw_settings_copy, settings);
    // The core fits an automatic pulse to the frequencies, and then each new frequency would cost a solve.
    call(mw_settings_reset, request.get(), "rcs");
    if (system_ && !mw_settings_given(settings, "max-memory")) {
        copy_number("max-memory", system_settings_.get(), request.get()); // What the operators hold is ours to use.
    }

    Job job;
    if (same_body && system_has_automatic_step_ && !mw_settings_given(settings, "dt")) {
        const auto fresh = create<mw_plan>(mw_plan_create, surface, request.get(), nullptr);
        const auto kept = create<mw_settings>(mw_settings_copy, mw_plan_settings(fresh.get()));
        const double ratio = mw_settings_number(system_settings_.get(), "dt") / mw_settings_number(kept.get(), "dt");
        copy_number("dt", system_settings_.get(), kept.get());
        job.keeps_time_step = ratio != 1 && ratio >= finest_kept_step && ratio <= coarsest_kept_step &&
                              mw_settings_agree(kept.get(), system_settings_.get(), MW_STAGE_SYSTEM);
        if (job.keeps_time_step) {
            // An automatic waveform would be fitted to a given step.
            for (const char *name : {"dt", "width", "frequency", "rise"}) {
                copy_number(name, kept.get(), request.get());
            }
        }
    }
    job.plan = create<mw_plan>(mw_plan_create, surface, request.get(), progress);
    job.has_operators = same_body && mw_system_serves(system_.get(), job.plan.get());
    return job;
}

void Study::update_surface(Soup soup) {
    if (!body_.made_of(soup)) {
        body_ = Body(std::move(soup));
        system_.reset();
        solution_.reset();
    }
}

void Study::update_solution(const mw_settings *settings, const mw_progress &progress) {
    if (has_solution(body_, settings)) {
        return;
    }
    // A mistyped value fails here, and so costs none of the earlier work.
    WarningLog log(progress);
    const std::string samples = stamp_of_samples(settings);
    const Job job = plan(body_, settings, log.progress());

    // The old goes before the new comes, since memory may not hold both.
    outputs_request_.reset();
    solution_.reset();
    illumination_ = illumination_of(surface(), mw_plan_settings(job.plan.get()));
    if (!job.has_operators) {
        system_.reset();
        system_settings_ = create<mw_settings>(mw_settings_copy, mw_plan_settings(job.plan.get()));
        assembly_count_++;
        system_ = create<mw_system>(mw_system_create, job.plan.get(), log.progress());
    }
    system_has_automatic_step_ = !mw_settings_given(settings, "dt");
    kept_time_step_ = job.keeps_time_step;
    solution_request_ = create<mw_settings>(mw_settings_copy, settings);
    solution_samples_ = samples;
    march_count_++;
    solution_ = create<mw_solution>(mw_solution_create, system_.get(), job.plan.get(), log.progress());
    solution_warnings_ = log.warnings();
}

void Study::update_outputs(const mw_settings *settings, const mw_progress &progress) {
    const auto earlier = std::move(outputs_request_);
    const auto changed = [&](const char *name) {
        return !earlier || numbers_of(settings, name) != numbers_of(earlier.get(), name);
    };
    const auto used = with_outputs(solution(), settings);
    if (!earlier || !mw_settings_agree(settings, earlier.get(), MW_STAGE_OUTPUT)) {
        fields_ = create<mw_fields>(mw_fields_create, surface(), used.get());
        history_ = record_history(solution(), fields(), progress);
    }
    if (!earlier) {
        peak_ = find_peak(surface(), solution(), fields(), progress);
    }
    if (changed("rcs") || changed("theta") || changed("phi")) {
        radiation_ = radiate(surface(), solution(), used.get(), progress);
    }
    outputs_request_ = create<mw_settings>(mw_settings_copy, settings);
}

const mw_surface *Study::surface() const {
    return body_.surface.get();
}

const mw_solution *Study::solution() const {
    return solution_.get();
}

const mw_settings *Study::request() const {
    return outputs_request_.get();
}

mw_fields *Study::fields() const {
    return fields_.get();
}

const Table &Study::history() const {
    return history_;
}

const Radiation &Study::radiation() const {
    return radiation_;
}

std::vector<double> Study::times() const {
    return frame_times(outputs_request_.get(), mw_settings_number(mw_solution_settings(solution()), "dt"),
                       mw_solution_step_count(solution()));
}

const mw_step *Study::step_nearest(double time) const {
    const double nearest = std::round(time / mw_settings_number(mw_solution_settings(solution_.get()), "dt"));
    const auto last = static_cast<double>(mw_solution_step_count(solution_.get()));
    return mw_solution_step(solution_.get(), static_cast<size_t>(std::fmin(std::fmax(nearest, 1), last)));
}

Peak Study::peak() const {
    return peak_;
}

const Illumination &Study::illumination() const {
    return illumination_;
}

bool Study::kept_time_step() const {
    return kept_time_step_;
}

int Study::assembly_count() const {
    return assembly_count_;
}

int Study::march_count() const {
    return march_count_;
}

std::vector<double> frame_times(const mw_settings *request, double time_step, size_t step_count) {
    size_t stride = 1;
    if (mw_settings_number(request, "every") >= 1) {
        stride = std::min(static_cast<size_t>(mw_settings_number(request, "every")), step_count);
    } else if (!mw_settings_given(request, "steps")) {
        stride = std::clamp<size_t>(step_count / enough_frames, 1, longest_stride);
    }
    std::vector<double> times;
    for (size_t step = stride; step <= step_count; step += stride) {
        times.push_back(static_cast<double>(step) * time_step);
    }
    return times;
}

} // namespace motwave
