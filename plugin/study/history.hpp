/* What a solution does over time. */
#ifndef MOTWAVE_PLUGIN_HISTORY_HPP
#define MOTWAVE_PLUGIN_HISTORY_HPP

#include "study/run.hpp"

namespace motwave {

/** The largest |J| at any vertex and step in A/m, and when it flows in seconds. */
struct Peak {
    double current = 0;
    double time = 0;
};

Peak find_peak(const Run &run, mw_fields *fields, const mw_progress &progress);

/** A row for each step: its time, the three norms, |J| at each probe, and the iterations that it took. */
Table history_chart(const Recording &recording);

/** Powers of ten that enclose the pulse and all that follows it, but not the vanishing values before it. */
std::array<double, 2> logarithmic_range(const Table &history);

} // namespace motwave

#endif
