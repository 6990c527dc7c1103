/* Progress and warnings on their way from the core to a panel. */
#ifndef MOTWAVE_PLUGIN_WARNINGS_HPP
#define MOTWAVE_PLUGIN_WARNINGS_HPP

#include <functional>
#include <string>
#include <vector>

#include "motwave/status.h"

namespace motwave {

/** An mw_progress that calls two functions. It cannot be copied, because its context is its own address. */
struct Progress : mw_progress {
    using Report = std::function<bool(const char *phase, double fraction)>;
    using Warn = std::function<void(const char *message)>;

    Progress(Report reporter, Warn warner)
        : mw_progress{}, on_report(std::move(reporter)), on_warning(std::move(warner)) {
        report = [](void *self, const char *phase, double fraction) {
            return static_cast<Progress *>(self)->on_report(phase, fraction);
        };
        warn = [](void *self, const char *message) { static_cast<Progress *>(self)->on_warning(message); };
        context = this;
    }
    Progress(const Progress &) = delete;

    Report on_report;
    Warn on_warning;
};

/** Holds back the warnings of some work, so that they can be kept with its result. Reports go on to `listener`. */
struct WarningLog : Progress {
    explicit WarningLog(const mw_progress &first_listener = {})
        : Progress(
              [this](const char *phase, double fraction) {
                  return listener.report == nullptr || listener.report(listener.context, phase, fraction);
              },
              [this](const char *message) { warnings.emplace_back(message); }),
          listener(first_listener) {}

    mw_progress listener;
    std::vector<std::string> warnings;
};

/** Gives warnings that were held back. */
inline void repeat(const std::vector<std::string> &warnings, const mw_progress &progress) {
    for (const std::string &warning : warnings) {
        progress.warn(progress.context, warning.c_str());
    }
}

} // namespace motwave

#endif
