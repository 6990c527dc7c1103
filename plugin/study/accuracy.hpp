/* Lines for a summary that say how good a result is. */
#ifndef MOTWAVE_PLUGIN_ACCURACY_HPP
#define MOTWAVE_PLUGIN_ACCURACY_HPP

#include "study/handles.hpp"

namespace motwave {

/** For the error that mw_far_field_power_balance gives. */
std::string describe_balance(double error);

/** Makes the finer run of a solution. `settings` are those of the march, with the outputs to compare. */
std::string check_solution(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                           const mw_progress &progress);

/** The same for a sweep that is complete. */
std::string check_sweep(const mw_monostatic *sweep, const mw_progress &progress);

} // namespace motwave

#endif
