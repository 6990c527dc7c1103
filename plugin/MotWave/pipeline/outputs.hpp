/* Surfaces, and the results that hold for a whole run, as VTK data. */
#ifndef MOTWAVE_PLUGIN_OUTPUTS_HPP
#define MOTWAVE_PLUGIN_OUTPUTS_HPP

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

#include "study/radiation.hpp"

namespace motwave {

/** As make_grid, but with cells of vtkIdType, without which filters such as Subdivide read the wrong corners. */
vtkSmartPointer<vtkUnstructuredGrid> make_surface(const mw_surface *surface);

/** For each x, y, z of `points`, those of the nearest point of `surface`. */
std::vector<double> nearest_points(const mw_surface *surface, std::vector<double> points);

vtkSmartPointer<vtkTable> make_table(const Table &table);

/** Makes `table` the data of an output `port`. */
void put_table(vtkInformationVector *outputs, int port, const Table &table);

/** A closed surface around the origin, as large as `body`, whose radius follows the strength of the far field. */
vtkSmartPointer<vtkPolyData> make_pattern(const Pattern &pattern, const mw_surface *body);

} // namespace motwave

#endif
