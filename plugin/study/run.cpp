#include "study/run.hpp"

#include <algorithm>
#include <cmath>

#include "study/warnings.hpp"

namespace motwave {

const mw_step *Run::step_nearest(double time) const {
    const double nearest = std::round(time / mw_settings_number(mw_solution_settings(solution.get()), "dt"));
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
    const mw_status status = mw_recorder_finish(made.recorder.get(), true, &progress, &error);
    if (status == MW_OK || status == MW_CANCELLED || status == MW_TOO_LARGE) {
        require(status, error);
    } else {
        progress.warn(progress.context, error.message); // The other results are still worth showing.
        made.tables[MW_TABLE_RCS].reset();
    }
    return made;
}

/* Only a plan checks frequencies. It also repeats the warnings of the march, which are left out. */
void Run::check_frequencies(const mw_settings *settings, const mw_progress &progress) const {
    WarningLog of_march;
    WarningLog all;
    create<mw_plan>(mw_plan_create, surface.get(), mw_solution_settings(solution.get()), of_march.progress());
    create<mw_plan>(mw_plan_create, surface.get(), settings, all.progress());
    for (const std::string &warning : all.warnings()) {
        if (std::count(of_march.warnings().begin(), of_march.warnings().end(), warning) == 0) {
            progress.warn(progress.context, warning.c_str());
        }
    }
}

} // namespace motwave
