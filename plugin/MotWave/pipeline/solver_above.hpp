#ifndef MOTWAVE_PLUGIN_SOLVER_ABOVE_HPP
#define MOTWAVE_PLUGIN_SOLVER_ABOVE_HPP

#include "vtkMotWaveSolver.h"

namespace motwave {

/**
 * The solver at input `port`, for a filter that needs more of it than the one step in its output. Throws unless it has
 * a solution. `result`, such as "near field", is what the message calls the filter's.
 */
vtkMotWaveSolver *solver_above(vtkAlgorithm *filter, int port, const std::string &result);

} // namespace motwave

#endif
