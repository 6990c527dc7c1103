#include "study/study.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "study/wording.hpp"

namespace motwave {
namespace {

/* How far a kept time step may be from the one that would be picked afresh. */
constexpr double finest_kept_step = 0.25, coarsest_kept_step = 1.5;

} // namespace

void Study::solve(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!body_.made_of(soup)) {
        body_ = Body(std::move(soup));
        operators.system.reset();
        run.surface.reset();
        run.solution.reset();
    }
    mw_surface_warn(body_.surface.get(), &progress);
    update_solution(settings, progress);
    update_outputs(settings, progress);
    repeat(solution_warnings_, progress);
    repeat(outputs.radiation.warnings, progress);
}

std::string Study::check(const mw_progress &progress) {
    return outputs.check.lines(progress, [&] {
        const mw_settings *request = outputs.request.get();
        const auto used = with_outputs(run.solution.get(), request);
        for (const char *name : {"operators", "precision"}) { // The finer run picks these for itself.
            call(mw_settings_set, used.get(), name, mw_settings_text(request, name));
        }
        if (outputs.radiation.rcs) {
            call(mw_pick_frequencies, run.surface.get(), used.get(), "rcs", MW_FREQUENCY_OF_WAVEFORM);
        }
        const auto plan = create<mw_plan>(mw_plan_create, run.surface.get(), used.get(), nullptr);
        auto check = create<mw_check>(mw_check_create, plan.get());
        for_each_step(run.solution.get(), "preparing the check", progress,
                      [&](const mw_step *step) { call(mw_check_add, check.get(), step); });
        return check;
    });
}

bool Study::has_solution(const Body &body, const mw_settings *settings) const {
    return run.solution && body_.made_of(body.soup) && refine_alike(settings, solution_request_.get()) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_SYSTEM) &&
           mw_settings_agree(settings, solution_request_.get(), MW_STAGE_MARCH) &&
           stamp_of_samples(settings) == solution_samples_;
}

Job Study::plan(const Body &body, const mw_settings *settings, const mw_progress *progress) const {
    const auto request = create<mw_settings>(mw_settings_copy, settings);
    // The library would fit an automatic pulse to the RCS frequencies, and each new one would then cost a solve.
    call(mw_settings_reset, request.get(), "rcs");
    operators.keep_memory_limit(request.get());
    if (!mw_settings_given(settings, "formulation")) {
        call(mw_settings_reset, request.get(), "allow-growth"); // A picked formulation gives way to a safer one.
    }

    Job job;
    job.surface = body.adapted(request.get(), run.surface);
    if (operators.system && job.surface == run.surface && time_step_was_picked_ && !mw_settings_given(settings, "dt")) {
        job.keeps_time_step = keep_time_step(job.surface.get(), request.get());
    }
    job.plan = create<mw_plan>(mw_plan_create, job.surface.get(), request.get(), progress);
    call(mw_plan_require_room_for_steps, job.plan.get());
    call(mw_forecast_require_room, create<mw_forecast>(mw_forecast_solution, job.plan.get()).get(), nullptr, nullptr);
    job.has_operators = operators.serve(job.plan.get());
    return job;
}

/* Gives `request` the time step of the operators, if that is near the one it would pick and lets them serve. */
bool Study::keep_time_step(const mw_surface *surface, mw_settings *request) const {
    const auto fresh = create<mw_plan>(mw_plan_create, surface, request, nullptr);
    const auto kept = create<mw_settings>(mw_settings_copy, mw_plan_settings(fresh.get()));
    const double ratio = operators.dt / mw_settings_number(kept.get(), "dt");
    if (ratio == 1 || ratio < finest_kept_step || ratio > coarsest_kept_step) {
        return false;
    }
    call(mw_settings_set_number, kept.get(), "dt", operators.dt);
    mw_plan *plan = nullptr; // It stays null if that time step is refused.
    (void)mw_plan_create(surface, kept.get(), nullptr, &plan, nullptr);
    if (!operators.serve(Handle<mw_plan>(plan).get())) {
        return false;
    }
    for (const char *name : {"dt", "width", "frequency", "rise"}) { // Or the waveform would be fitted to that step.
        if (const double number = mw_settings_number(kept.get(), name); !std::isnan(number)) {
            call(mw_settings_set_number, request, name, number);
        }
    }
    return true;
}

void Study::update_solution(const mw_settings *settings, const mw_progress &progress) {
    if (has_solution(body_, settings)) {
        return;
    }
    // A mistyped value, or more steps than fit in memory, fails here and so costs none of the earlier work.
    WarningLog log(progress);
    const std::string samples = stamp_of_samples(settings);
    Job job = plan(body_, settings, &log);

    // The old solution is freed first, since memory may not hold both.
    outputs = {};
    run = {job.surface,
           nullptr,
           illumination_of(job.surface.get(), mw_plan_settings(job.plan.get())),
           {},
           job.keeps_time_step};
    time_step_was_picked_ = !mw_settings_given(settings, "dt");
    solution_request_ = create<mw_settings>(mw_settings_copy, settings);
    solution_samples_ = samples;
    mw_solution *solution = nullptr;
    auto march = [&](const mw_plan *plan, mw_error *error) {
        mw_status status = mw_plan_require_room_for_steps(plan, error); // A safer plan may need more.
        status = status == MW_OK ? operators.prepare(plan, settings, &log, error) : status;
        march_count += status == MW_OK ? 1 : 0;
        return status == MW_OK ? mw_solution_create(operators.system.get(), plan, &log, &solution, error) : status;
    };
    mw_error error;
    mw_plan *plan = job.plan.release();
    const mw_status status = mw_plan_attempt(&plan, attempt<decltype(march)>, &march, &log, &error);
    job.plan.reset(plan);
    run.solution.reset(solution);
    require(status, error);
    run.reasons = lines_of<mw_plan>(mw_plan_reason, plan);
    stops_early_ = mw_plan_stops_early(plan);
    solution_warnings_ = log.warnings;
}

void Study::update_outputs(const mw_settings *settings, const mw_progress &progress) {
    const auto earlier = std::move(outputs.request);
    const auto changed = [&](const char *name) {
        return !earlier || numbers_of(settings, name) != numbers_of(earlier.get(), name);
    };
    if (!earlier || !mw_settings_agree(settings, earlier.get(), MW_STAGE_OUTPUT)) {
        outputs.check = {};
        outputs.history = run.record(with_outputs(run.solution.get(), settings).get(),
                                     {MW_TABLE_HISTORY, MW_TABLE_PROBES}, "recording the history", progress);
    }
    if (!earlier) {
        outputs.peak = run.find_peak(fields(), progress);
    }
    if (changed("rcs") || changed("theta") || changed("phi")) {
        outputs.radiation = radiate(run, settings, progress);
    }
    outputs.request = create<mw_settings>(mw_settings_copy, settings);
}

mw_fields *Study::fields() const {
    return mw_recorder_fields(outputs.history.recorder.get());
}

std::vector<double> Study::times() const {
    const mw_solution *solution = run.solution.get();
    return frame_times(outputs.request.get(), mw_settings_number(mw_solution_settings(solution), "dt"),
                       mw_solution_step_count(solution), stops_early_);
}

std::vector<double> frame_times(const mw_settings *request, double time_step, size_t step_count, bool stops_early) {
    const double every = mw_settings_number(request, "every");
    const size_t stride =
        every >= 1 ? std::min(static_cast<size_t>(every), step_count) : mw_frame_stride(step_count, stops_early);
    std::vector<double> times;
    for (size_t step = stride; step <= step_count; step += stride) {
        times.push_back(static_cast<double>(step) * time_step);
    }
    return times;
}

} // namespace motwave
