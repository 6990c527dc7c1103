/* The results that hold for a whole run, as VTK data. */
#ifndef MOTWAVE_PLUGIN_OUTPUTS_HPP
#define MOTWAVE_PLUGIN_OUTPUTS_HPP

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkTable.h>

#include "study/radiation.hpp"

namespace motwave {

vtkSmartPointer<vtkTable> make_table(const Table &table);

/** Makes `table` the data of an output `port`. */
void put_table(vtkInformationVector *outputs, int port, const Table &table);

/** A closed surface around the origin, as large as `body`, whose radius follows the strength of the far field. */
vtkSmartPointer<vtkPolyData> make_pattern(const Pattern &pattern, const mw_surface *body);

} // namespace motwave

#endif
