#include "motwave/vtk.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

#include <algorithm>

extern "C" {
#include "base/report.h"
}

namespace motwave {
namespace {

/** Adds an array with room for `count` tuples, and gives its values. */
double *add_array(vtkDataSetAttributes *data, const char *name, size_t components, vtkIdType count) {
    vtkNew<vtkDoubleArray> array;
    array->SetName(name);
    array->SetNumberOfComponents(static_cast<int>(components));
    array->SetNumberOfTuples(count);
    data->AddArray(array);
    if (components == 3 && data->GetVectors() == nullptr) {
        data->SetActiveVectors(name);
    }
    return array->GetPointer(0);
}

} // namespace

vtkSmartPointer<vtkUnstructuredGrid> make_grid(const mw_surface *surface) {
    const auto vertex_count = static_cast<vtkIdType>(mw_surface_vertex_count(surface));
    vtkNew<vtkDoubleArray> coordinates;
    coordinates->SetNumberOfComponents(3);
    std::copy_n(mw_surface_vertices(surface), 3 * vertex_count, coordinates->WritePointer(0, 3 * vertex_count));
    vtkNew<vtkPoints> points;
    points->SetData(coordinates);

    const auto corner_count = 3 * static_cast<vtkIdType>(mw_surface_triangle_count(surface));
    vtkNew<vtkIntArray> corners;
    std::copy_n(mw_surface_triangles(surface), corner_count, corners->WritePointer(0, corner_count));
    vtkNew<vtkCellArray> triangles;
    triangles->SetData(3, corners);

    auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
    grid->SetPoints(points);
    grid->SetCells(VTK_TRIANGLE, triangles);
    return grid;
}

mw_status fill_frame(vtkUnstructuredGrid *geometry, mw_fields *fields, const mw_step *step, vtkUnstructuredGrid *frame,
                     mw_error *error) {
    vtkNew<vtkUnstructuredGrid> filled;
    filled->CopyStructure(geometry);
    for (size_t array = 0; array < mw_fields_array_count(fields); array++) {
        const char *name = mw_fields_array_name(fields, array);
        const size_t components = mw_fields_array_components(fields, array);
        double *at_triangles = add_array(filled->GetCellData(), name, components, filled->GetNumberOfCells());
        double *at_vertices = add_array(filled->GetPointData(), name, components, filled->GetNumberOfPoints());
        MW_TRY(mw_fields_array(fields, step, array, at_triangles, at_vertices, error));
    }
    frame->ShallowCopy(filled);
    return MW_OK;
}

} // namespace motwave
