#include "study/study.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "study/accuracy.hpp"
#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

/* How far a kept time step may be from the one that would be picked afresh. */
constexpr double finest_kept_step = 0.25, coarsest_kept_step = 1.5;

/* An automatic stride aims at this many frames, but leaves a dozen to the width of the pulse. */
constexpr size_t enough_frames = 400, longest_stride = 4;

bool same_triangles(const mw_surface *first, const mw_surface *second) {
    const size_t vertices = mw_surface_vertex_count(first), triangles = mw_surface_triangle_count(first);
    return vertices == mw_surface_vertex_count(second) && triangles == mw_surface_triangle_count(second) &&
           std::equal(mw_surface_vertices(first), mw_surface_vertices(first) + 3 * vertices,
                      mw_surface_vertices(second)) &&
           std::equal(mw_surface_triangles(first), mw_surface_triangles(first) + 3 * triangles,
                      mw_surface_triangles(second));
}

} // namespace

Body::Body(Soup triangles)
    : soup(std::move(triangles)),
      surface(create<mw_surface>(mw_surface_create, input_name, soup.points.size() / 3, soup.points.data(),
                                 soup.triangles.size() / 3, soup.triangles.data())) {}

bool Body::made_of(const Soup &other) const {
    return surface && other.points == soup.points && other.triangles == soup.triangles;
}

SharedSurface Body::adapted(const mw_settings *settings, const SharedSurface &earlier) const {
    SharedSurface fresh = create<mw_surface>(mw_surface_adapt, surface.get(), settings, nullptr);
    return earlier && same_triangles(fresh.get(), earlier.get()) ? earlier : fresh;
}

void Study::solve(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    update_surface(std::move(soup));
    mw_surface_warn(body_.surface.get(), &progress);
    update_solution(settings, progress);
    update_outputs(settings, progress);
    repeat(solution_warnings_, progress);
    repeat(radiation_.warnings, progress);
}

std::string Study::check(const mw_progress &progress) {
    if (check_.empty()) {
        const auto used = with_outputs(solution(), request());
        for (const char *name : {"operators", "precision"}) { // The finer run picks these for itself.
            call(mw_settings_set, used.get(), name, mw_settings_text(request(), name));
        }
        if (!mw_settings_given(request(), "rcs") && radiation_.pattern.rings > 0) {
            call(mw_settings_set_number, used.get(), "rcs", radiation_.pattern.frequency);
        }
        WarningLog log(progress);
        check_ = check_solution(surface(), solution(), used.get(), *log.progress());
        check_warnings_ = log.warnings();
    }
    repeat(check_warnings_, progress);
    return check_;
}

bool Study::has_solution(const Body &body, const mw_settings *settings) const {
    return solution_ && body_.made_of(body.soup) && refine_alike(settings, solution_request_.get()) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_SYSTEM) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_MARCH) &&
           stamp_of_samples(settings) == solution_samples_;
}

Job Study::plan(const Body &body, const mw_settings *settings, const mw_progress *progress) const {
    const auto request = create<mw_settings>(mw_settings_copy, settings);
    // The core fits an automatic pulse to the frequencies, and then each new frequency would cost a solve.
    call(mw_settings_reset, request.get(), "rcs");
    if (system_ && !mw_settings_given(settings, "max-memory")) {
        copy_number("max-memory", system_settings_.get(), request.get()); // What the operators hold is ours to use.
    }
    if (!mw_settings_given(settings, "formulation")) {
        call(mw_settings_reset, request.get(), "allow-growth"); // A picked formulation gives way to a safer one.
    }

    Job job;
    job.surface = body.adapted(request.get(), surface_);
    const mw_surface *surface = job.surface.get();
    const bool same_body = system_ && job.surface == surface_;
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
        surface_.reset();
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
    Job job = plan(body_, settings, log.progress());

    // The old goes before the new comes, since memory may not hold both.
    outputs_request_.reset();
    solution_.reset();
    surface_ = job.surface;
    illumination_ = illumination_of(surface(), mw_plan_settings(job.plan.get()));
    system_has_automatic_step_ = !mw_settings_given(settings, "dt");
    kept_time_step_ = job.keeps_time_step;
    solution_request_ = create<mw_settings>(mw_settings_copy, settings);
    solution_samples_ = samples;
    while (!solution_) {
        try {
            march(job.plan.get(), log.progress());
        } catch (const Unstable &) {
            job.plan = create<mw_plan>(mw_plan_after_growth, job.plan.get(), log.progress());
            if (!job.plan) {
                throw;
            }
        }
    }
    solution_warnings_ = log.warnings();
}

void Study::march(const mw_plan *plan, const mw_progress *progress) {
    if (!system_ || !mw_system_serves(system_.get(), plan)) {
        system_.reset();
        system_settings_ = create<mw_settings>(mw_settings_copy, mw_plan_settings(plan));
        assembly_count_++;
        system_ = create<mw_system>(mw_system_create, plan, progress);
    }
    reasons_ = reasons_of(plan);
    march_count_++;
    solution_ = create<mw_solution>(mw_solution_create, system_.get(), plan, progress);
}

void Study::update_outputs(const mw_settings *settings, const mw_progress &progress) {
    const auto earlier = std::move(outputs_request_);
    const auto changed = [&](const char *name) {
        return !earlier || numbers_of(settings, name) != numbers_of(earlier.get(), name);
    };
    const auto used = with_outputs(solution(), settings);
    if (!earlier || !mw_settings_agree(settings, earlier.get(), MW_STAGE_OUTPUT)) {
        fields_ = create<mw_fields>(mw_fields_create, surface(), used.get());
        check_.clear();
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
    return surface_.get();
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

const std::vector<std::string> &Study::reasons() const {
    return reasons_;
}

int Study::assembly_count() const {
    return assembly_count_;
}

int Study::march_count() const {
    return march_count_;
}

std::vector<std::string> reasons_of(const mw_plan *plan) {
    std::vector<std::string> reasons;
    for (size_t index = 0; index < mw_plan_reason_count(plan); index++) {
        reasons.push_back(in_panel_words(mw_plan_reason(plan, index)));
    }
    return reasons;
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
