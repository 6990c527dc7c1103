#include "study/stored.hpp"

#include <algorithm>
#include <set>

#include "study/body.hpp"
#include "study/warnings.hpp"

namespace motwave {
namespace {

/* The picks that depend on the machine or on the march itself. */
bool may_differ_if_picked(const std::string &name) {
    static const std::set<std::string> names = {"steps", "operators", "step-solver", "precision", "kernels"};
    return names.count(name) > 0;
}

bool agree(const mw_settings *first, const mw_settings *second, const mw_setting *setting) {
    const char *name = mw_setting_name(setting);
    if (mw_setting_kind_of(setting) == MW_SETTING_CHOICE) {
        return text_of(first, name) == text_of(second, name);
    }
    const auto ours = numbers_of(first, name), theirs = numbers_of(second, name);
    return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                      [](double a, double b) { return std::abs(a - b) <= 1e-12 * std::abs(b); });
}

} // namespace

SolutionFile open_solution(const std::string &path, const mw_progress &progress) {
    return create<mw_solution_file>(mw_solution_file_open, path.c_str(), &progress);
}

Run load_run(const SolutionFile &file, const mw_progress &progress) {
    mw_solution *solution = nullptr;
    mw_error error;
    const mw_status status = mw_solution_file_load(file.get(), &progress, &solution, &error);
    if (const std::string message = status == MW_TOO_LARGE ? error.message : ""; !message.empty()) {
        throw std::runtime_error(message.substr(0, message.rfind(". ")) +
                                 ". Write its frames with motwave evaluate, and open those.");
    }
    require(status, error);
    Run run;
    run.solution.reset(solution);
    run.surface = {file, mw_solution_file_surface(file.get())};
    run.illumination = illumination_of(run.surface.get(), run.used());
    run.is_complete = mw_solution_file_is_complete(file.get());
    return run;
}

std::string difference(const mw_solution_file *file, const mw_surface *surface, const mw_settings *request) {
    if (!mw_solution_file_is_complete(file)) {
        return "its march was cut short";
    }
    if (!same_triangles(surface, mw_solution_file_surface(file))) {
        return "its mesh differs";
    }
    const mw_settings *stored = mw_solution_file_settings(file);
    auto plan = create<mw_plan>(mw_plan_create, surface, request, nullptr);
    if (const auto kept = with_kept_time_step(plan.get(), request, mw_settings_number(stored, "dt"))) {
        plan = create<mw_plan>(mw_plan_create, surface, kept.get(), nullptr);
    }
    std::string found;
    for (size_t index = 0; const mw_setting *setting = mw_setting_at(index); index++) {
        const char *name = mw_setting_name(setting);
        const mw_stage stage = mw_setting_stage(setting);
        if ((stage == MW_STAGE_SYSTEM || stage == MW_STAGE_MARCH) &&
            !(mw_settings_is_open(request, name) && may_differ_if_picked(name)) &&
            !agree(mw_plan_settings(plan.get()), stored, setting)) {
            found =
                found.empty() || mw_settings_given(request, name) ? "its `" + std::string(name) + "` differs" : found;
        }
    }
    return found; // A given value is named before a pick that follows from it.
}

bool has_settled(const Run &run, double cap, const mw_progress &progress) {
    if (static_cast<double>(mw_solution_step_count(run.solution.get())) >= cap) {
        return true;
    }
    const auto used = run.with_outputs(nullptr);
    call(mw_pick_frequencies, run.surface.get(), used.get(), "phasor", MW_FREQUENCY_OF_WAVEFORM);
    WarningLog doubts;
    run.transform(used.get(), WarningLog(progress), doubts);
    return doubts.warnings.empty();
}

} // namespace motwave
