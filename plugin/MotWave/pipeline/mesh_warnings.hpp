/* Every filter below a source finds the same faults in its mesh. The source lists them, so that each is shown once. */
#ifndef MOTWAVE_PLUGIN_MESH_WARNINGS_HPP
#define MOTWAVE_PLUGIN_MESH_WARNINGS_HPP

#include <string>

class vtkAlgorithm;

namespace motwave {

/** Notes `warning` at the sources of `node`. Returns false if one of them had it already. */
bool note_mesh_warning(vtkAlgorithm *node, const std::string &warning);

} // namespace motwave

#endif
