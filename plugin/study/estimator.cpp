#include "study/estimator.hpp"

#include <algorithm>
#include <cmath>

#include "study/summary.hpp"
#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

std::string rough_duration(double seconds) {
    if (seconds < 100) {
        return std::to_string(std::lround(std::max(seconds, 1.0))) + " s";
    }
    return seconds < 6000 ? std::to_string(std::lround(seconds / 60)) + " min"
                          : std::to_string(std::lround(seconds / 3600)) + " h";
}

} // namespace

void Estimator::set_body(Soup soup) {
    body_ = Body(std::move(soup));
}

std::string Estimator::describe(const Study &study, const mw_settings *settings) const {
    if (study.has_solution(body_, settings)) {
        return "Already solved: Apply reuses the solution.";
    }
    WarningLog log;
    mw_surface_warn(body_.surface.get(), log.progress());
    const Job job = study.plan(body_, settings, log.progress());
    const mw_plan *plan = job.plan.get();
    const mw_settings *used = mw_plan_settings(plan);
    const double steps = mw_settings_number(used, "steps");
    const double memory = mw_plan_memory(plan) + steps * mw_plan_memory_per_step(plan);

    auto text = start_text();
    text << (job.has_operators || mw_plan_stops_early(plan) ? "Up to about " : "About ")
         << rough_duration(mw_plan_seconds(plan)) << " and " << mw_format_quantity(memory, "B").text
         << (job.has_operators ? ", reusing the operators.\n" : ".\n") << (mw_plan_stops_early(plan) ? "At most " : "")
         << std::lround(steps) << " steps of " << 1e9 * mw_settings_number(used, "dt") << " ns, with "
         << mw_settings_text(used, "operators") << " operators.";
    if (const size_t count = mw_surface_triangle_count(job.surface.get());
        count != mw_surface_triangle_count(body_.surface.get())) {
        text << " The mesh is refined to " << count << " triangles.";
    }
    const char *separator = "\n";
    for (const auto &[label, value] : waveform_scales(used)) {
        text << std::exchange(separator, " ") << label << ": " << value << ".";
    }
    for (const std::string &warning : log.warnings()) {
        text << "\nWarning: " << warning;
    }
    return text.str();
}

} // namespace motwave
