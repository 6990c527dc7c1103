/* Surfaces and steps as VTK grids, for the files and the plugin alike. In libmotwave-io. */
#ifndef MOTWAVE_VTK_HPP
#define MOTWAVE_VTK_HPP

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "motwave/fields.h"
#include "motwave/phasors.h"

namespace motwave {

/**
 * The vertices and triangles of `surface`, in its order, or NULL for NULL. If it has groups, the cell array "label"
 * holds the triangles' labels, and the field data "label_names" their names. If it has labelled curves, the field data
 * "labelled_edges" has a row for each of their edges: x, y, z of both ends, and the label.
 */
vtkSmartPointer<vtkUnstructuredGrid> make_grid(const mw_surface *surface);

/**
 * Makes `frame` share the points and cells of `geometry`, which make_grid made from the surface of `fields`, and
 * gives it every array of `fields` at `step`, as point data and as cell data, and the labels. The first array of three
 * components becomes the active vectors. On failure `frame` is unchanged.
 */
mw_status fill_frame(vtkUnstructuredGrid *geometry, mw_fields *fields, const mw_step *step, vtkUnstructuredGrid *frame,
                     mw_error *error);

/**
 * As fill_frame with `geometry`, `fields` and `frame`, for the one of `phasors` at the frequency of index `frequency`.
 * The arrays are J_real, J_imag, J_magnitude and the same three of charge_density. A magnitude is the root of the sum
 * of the squares of all parts.
 */
mw_status fill_phasor(vtkUnstructuredGrid *geometry, mw_fields *fields, const mw_phasors *phasors, size_t frequency,
                      vtkUnstructuredGrid *frame, mw_error *error);

} // namespace motwave

#endif
