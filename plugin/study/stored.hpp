/* Runs in solution files. */
#ifndef MOTWAVE_PLUGIN_STORED_HPP
#define MOTWAVE_PLUGIN_STORED_HPP

#include "study/run.hpp"

namespace motwave {

using SolutionFile = std::shared_ptr<mw_solution_file>;

/** Reads no step yet. Throws the core's message for a file that is cut off, damaged or of a later format. */
SolutionFile open_solution(const std::string &path, const mw_progress &progress);

/** Throws if the steps would not fit in memory. */
Run load_run(const SolutionFile &file, const mw_progress &progress);

/**
 * What sets `file` apart from a solve of `request` on `surface`, such as "its `dt` differs", or an empty text. The
 * picks of method and of the number of steps may differ, and a picked time step as far as a study would keep it.
 */
std::string difference(const mw_solution_file *file, const mw_surface *surface, const mw_settings *request);

/** Whether an automatic number of steps could have ended where `run` does, given the `cap` of its plan. */
bool has_settled(const Run &run, double cap, const mw_progress &progress);

} // namespace motwave

#endif
