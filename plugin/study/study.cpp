#include "study/study.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <utility>

#include "study/stored.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

std::string identify(const std::string &path) {
    return path + " " + stamp_of_file(path.c_str());
}

bool exists(const std::string &path) {
    std::error_code unreadable; // Writing it reports that.
    return std::filesystem::exists(path, unreadable);
}

/* The settings that a plan gets for those of a panel. */
Handle<mw_settings> request_for(const mw_settings *settings) {
    auto request = create<mw_settings>(mw_settings_copy, settings);
    // The library would fit an automatic pulse to the RCS frequencies, and each new one would then cost a solve.
    call(mw_settings_reset, request.get(), "rcs");
    if (!mw_settings_given(settings, "formulation")) {
        call(mw_settings_reset, request.get(), "allow-growth"); // A picked formulation gives way to a safer one.
    }
    return request;
}

} // namespace

void Study::solve(Soup soup, const mw_settings *settings, const Keeping &keeping, const mw_progress &progress) {
    if (!body_.made_of(soup)) {
        body_ = Body(std::move(soup));
        operators.system.reset();
        run.surface.reset();
        run.solution.reset();
    }
    mw_surface_warn(body_.surface.get(), &progress);
    update_solution(settings, keeping, progress);
    keep(keeping, progress);
    update_outputs(settings, progress);
    repeat(solution_warnings_, progress);
    repeat(outputs.radiation.warnings, progress);
}

void Study::open(const std::string &path, const mw_settings *settings, const mw_progress &progress) {
    if (std::error_code unreadable;
        !run.solution || identify(path) != solution_file_ || std::filesystem::is_directory(path, unreadable)) {
        outputs = {};
        run = {}; // Memory may not hold both.
        WarningLog log(progress);
        solution_file_ = identify(path);
        run = load_run(open_solution(path, log), log);
        solution_warnings_ = log.warnings;
        solution_count++;
    }
    update_outputs(settings, progress);
    repeat(solution_warnings_, progress);
    repeat(outputs.radiation.warnings, progress);
}

const mw_settings *Study::asked() const {
    return solution_request_ ? solution_request_.get() : run.used();
}

std::string Study::check(const mw_progress &progress) {
    return outputs.check.lines(progress, [&] {
        const mw_settings *request = outputs.request.get();
        const auto used = run.with_outputs(request);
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
    auto request = request_for(settings);
    operators.keep_memory_limit(request.get());

    Job job;
    job.surface = body.adapted(request.get(), run.surface);
    if (operators.system && job.surface == run.surface && time_step_was_picked_ && !mw_settings_given(settings, "dt")) {
        keep_time_step(job, request);
    }
    job.plan = create<mw_plan>(mw_plan_create, job.surface.get(), request.get(), progress);
    call(mw_plan_require_room_for_steps, job.plan.get());
    call(mw_forecast_require_room, create<mw_forecast>(mw_forecast_solution, job.plan.get()).get(), nullptr, nullptr);
    job.has_operators = operators.serve(job.plan.get());
    return job;
}

/* Gives `request` the time step of the operators, if that is near the one it would pick and lets them serve. */
void Study::keep_time_step(Job &job, Handle<mw_settings> &request) const {
    const auto fresh = create<mw_plan>(mw_plan_create, job.surface.get(), request.get(), nullptr);
    auto kept = with_kept_time_step(fresh.get(), request.get(), operators.dt);
    mw_plan *plan = nullptr; // It stays null if that time step is refused.
    if (kept) {
        (void)mw_plan_create(job.surface.get(), kept.get(), nullptr, &plan, nullptr);
    }
    job.keeps_time_step = operators.serve(Handle<mw_plan>(plan).get());
    if (job.keeps_time_step) {
        request = std::move(kept);
    }
}

/* Takes the solution from the file at `path` if that holds the job's, and otherwise notes why not. */
bool Study::recall(const std::string &path, const Job &job, const mw_settings *settings, const mw_progress &progress) {
    try {
        WarningLog log(progress);
        const SolutionFile file = open_solution(path, log);
        std::string reason = difference(file.get(), job.surface.get(), request_for(settings).get());
        if (reason.empty()) {
            Run stored = load_run(file, log);
            const double cap = mw_settings_number(mw_plan_settings(job.plan.get()), "steps");
            if (!mw_plan_stops_early(job.plan.get()) || has_settled(stored, cap, progress)) {
                run = std::move(stored);
                solution_file_ = identify(path);
                file_note = "\nRead from " + path;
                repeat(log.warnings, progress);
                return true;
            }
            reason = "its steps end before the results have settled";
        }
        refusal_ = "The solution " + path + " does not match the panel: " + reason + ". ";
    } catch (const Cancelled &) {
        throw;
    } catch (const std::runtime_error &failure) {
        refusal_ = failure.what() + std::string(" ");
    }
    return false;
}

/* A file that cannot be written costs a warning, and not the solution. */
void Study::keep(const Keeping &keeping, const mw_progress &progress) {
    const std::string &path = keeping.path;
    if (!path.empty() && identify(path) == solution_file_) {
        return;
    }
    file_note.clear();
    solution_file_.clear();
    if (path.empty()) {
        return;
    }
    if (exists(path) && !keeping.replaces) {
        const std::string reason = refusal_.find(path) != std::string::npos
                                       ? refusal_ + "So it was solved again, and that file"
                                       : "The file " + path + " exists, and";
        progress.warn(
            progress.context,
            (reason + " stays as it is. To save this solution, turn on Replace the File or give another Solution File.")
                .c_str());
        return;
    }
    mw_error error;
    const mw_status status = mw_solution_save(run.solution.get(), path.c_str(), &progress, &error);
    if (status == MW_OK) {
        solution_file_ = identify(path);
        file_note = "\nSolved, and saved to " + path;
    } else if (status == MW_CANCELLED) {
        throw Cancelled();
    } else {
        progress.warn(progress.context, error.message);
    }
}

void Study::update_solution(const mw_settings *settings, const Keeping &keeping, const mw_progress &progress) {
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
    solution_file_.clear();
    refusal_.clear();
    stops_early_ = mw_plan_stops_early(job.plan.get());
    if (exists(keeping.path) && recall(keeping.path, job, settings, log)) {
        solution_warnings_ = log.warnings;
        solution_count++;
        return;
    }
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
    solution_count++;
    solution_warnings_ = log.warnings;
}

void Study::update_outputs(const mw_settings *settings, const mw_progress &progress) {
    const auto earlier = std::move(outputs.request);
    const auto changed = [&](const char *name) {
        return !earlier || numbers_of(settings, name) != numbers_of(earlier.get(), name) ||
               mw_settings_given(settings, name) != mw_settings_given(earlier.get(), name);
    };
    if (!earlier || !mw_settings_agree(settings, earlier.get(), MW_STAGE_OUTPUT)) {
        outputs.check = {};
        outputs.history = run.record(run.with_outputs(settings).get(), {MW_TABLE_HISTORY, MW_TABLE_PROBES},
                                     "recording the history", progress);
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
