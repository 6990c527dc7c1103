#ifndef MOTWAVE_PLUGIN_WARNINGS_HPP
#define MOTWAVE_PLUGIN_WARNINGS_HPP

#include <string>
#include <vector>

#include "motwave/status.h"

namespace motwave {

/** Holds back the warnings of some work, so that they can be kept with its result. Reports are passed on. */
class WarningLog {
public:
    explicit WarningLog(const mw_progress &listener = {}) : listener_(listener) {}
    WarningLog(const WarningLog &) = delete;
    WarningLog &operator=(const WarningLog &) = delete;

    /** For work that goes on in a later call. */
    void report_to(const mw_progress &listener) {
        listener_ = listener;
    }

    /** What to hand to the work. */
    const mw_progress *progress() const {
        return &progress_;
    }

    const std::vector<std::string> &warnings() const {
        return warnings_;
    }

private:
    static bool report(void *self, const char *phase, double fraction) {
        const mw_progress &listener = static_cast<WarningLog *>(self)->listener_;
        return listener.report == nullptr || listener.report(listener.context, phase, fraction);
    }

    static void warn(void *self, const char *message) {
        static_cast<WarningLog *>(self)->warnings_.emplace_back(message);
    }

    mw_progress listener_;
    mw_progress progress_ = {report, warn, this};
    std::vector<std::string> warnings_;
};

/** Gives warnings that were held back. */
inline void repeat(const std::vector<std::string> &warnings, const mw_progress &progress) {
    for (const std::string &warning : warnings) {
        progress.warn(progress.context, warning.c_str());
    }
}

} // namespace motwave

#endif
