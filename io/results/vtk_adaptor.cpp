#include "motwave/vtk.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include "motwave/labels.h"
#include "motwave/vtk_labels.hpp"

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

mw_status add_field(vtkUnstructuredGrid *grid, const std::string &name, mw_fields *fields, const mw_step *step,
                    size_t array, mw_error *error) {
    const size_t components = mw_fields_array_components(fields, array);
    double *at_triangles = add_array(grid->GetCellData(), name.c_str(), components, grid->GetNumberOfCells());
    double *at_vertices = add_array(grid->GetPointData(), name.c_str(), components, grid->GetNumberOfPoints());
    return mw_fields_array(fields, step, array, at_triangles, at_vertices, error);
}

void add_magnitude(vtkDataSetAttributes *data, const std::string &name) {
    vtkDataArray *real = data->GetArray((name + "_real").c_str());
    vtkDataArray *imaginary = data->GetArray((name + "_imag").c_str());
    double *magnitudes = add_array(data, (name + "_magnitude").c_str(), 1, real->GetNumberOfTuples());
    for (vtkIdType place = 0; place < real->GetNumberOfTuples(); place++) {
        magnitudes[place] = 0;
        for (int i = 0; i < real->GetNumberOfComponents(); i++) {
            magnitudes[place] =
                std::hypot(magnitudes[place], real->GetComponent(place, i), imaginary->GetComponent(place, i));
        }
    }
}

mw_status add_phase(vtkUnstructuredGrid *grid, const std::string &name, mw_fields *fields, const mw_phasors *phasors,
                    size_t frequency, double phase, size_t array, mw_error *error) {
    mw_step *made = nullptr;
    MW_TRY(mw_phasors_step(phasors, frequency, phase, &made, error));
    const std::unique_ptr<mw_step, decltype(&mw_step_destroy)> step(made, mw_step_destroy);
    return add_field(grid, name, fields, step.get(), array, error);
}

/* The labels are not made the active scalars, or ParaView would colour by them in place of the current. */
void add_labels(const mw_surface *surface, vtkUnstructuredGrid *grid) {
    vtkNew<vtkIntArray> labels;
    labels->SetName(label_array);
    std::copy_n(mw_surface_triangle_labels(surface), grid->GetNumberOfCells(),
                labels->WritePointer(0, grid->GetNumberOfCells()));
    grid->GetCellData()->AddArray(labels);
    vtkNew<vtkStringArray> names;
    names->SetName(label_names_array);
    for (size_t label = 0; label < mw_surface_label_count(surface); label++) {
        names->InsertNextValue(mw_surface_label_name(surface, label));
    }
    grid->GetFieldData()->AddArray(names);
}

/* Field data and not lines, so that the cells stay the triangles. Positions, since filters renumber the points. */
void add_labelled_edges(const mw_surface *surface, vtkUnstructuredGrid *grid) {
    vtkNew<vtkDoubleArray> edges;
    edges->SetName(labelled_edges_array);
    edges->SetNumberOfComponents(labelled_edge_width);
    for (size_t edge = 0; edge < mw_surface_edge_count(surface); edge++) {
        if (const int label = mw_surface_edge_labels(surface)[edge]; label != 0) {
            int ends[2];
            mw_surface_edge(surface, edge, ends, nullptr);
            double row[labelled_edge_width];
            grid->GetPoint(ends[0], row);
            grid->GetPoint(ends[1], row + 3);
            row[labelled_edge_width - 1] = label;
            edges->InsertNextTuple(row);
        }
    }
    if (edges->GetNumberOfTuples() > 0) {
        grid->GetFieldData()->AddArray(edges);
    }
}

/** The labels come after the fields, so that each field has the same index with labels and without. */
void finish_frame(vtkUnstructuredGrid *geometry, vtkUnstructuredGrid *filled, vtkUnstructuredGrid *frame) {
    filled->GetCellData()->AddArray(geometry->GetCellData()->GetArray(label_array));
    filled->GetFieldData()->AddArray(geometry->GetFieldData()->GetAbstractArray(label_names_array));
    filled->GetFieldData()->AddArray(geometry->GetFieldData()->GetArray(labelled_edges_array));
    frame->ShallowCopy(filled);
}

/** Refuses a grid that make_grid did not make from the surface of `fields`. */
mw_status check_geometry(vtkUnstructuredGrid *geometry, const mw_fields *fields, mw_error *error) {
    const mw_surface *surface = mw_fields_surface(fields);
    if (static_cast<size_t>(geometry->GetNumberOfCells()) != mw_surface_triangle_count(surface) ||
        static_cast<size_t>(geometry->GetNumberOfPoints()) != mw_surface_vertex_count(surface)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The grid is not that of the fields' surface. Make it with make_grid.");
    }
    return MW_OK;
}

} // namespace

vtkSmartPointer<vtkUnstructuredGrid> make_grid(const mw_surface *surface) {
    if (surface == nullptr) {
        return nullptr;
    }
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
    if (mw_surface_label_count(surface) > 1) {
        add_labels(surface, grid);
        add_labelled_edges(surface, grid);
    }
    return grid;
}

mw_status fill_frame(vtkUnstructuredGrid *geometry, mw_fields *fields, const mw_step *step, vtkUnstructuredGrid *frame,
                     mw_error *error) {
    MW_REQUIRE(error, geometry, fields, step, frame);
    MW_TRY(check_geometry(geometry, fields, error));
    vtkNew<vtkUnstructuredGrid> filled;
    filled->CopyStructure(geometry);
    for (size_t array = 0; array < mw_fields_array_count(fields); array++) {
        MW_TRY(add_field(filled, mw_fields_array_name(fields, array), fields, step, array, error));
    }
    finish_frame(geometry, filled, frame);
    return MW_OK;
}

mw_status fill_phasor(vtkUnstructuredGrid *geometry, mw_fields *fields, const mw_phasors *phasors, size_t frequency,
                      vtkUnstructuredGrid *frame, mw_error *error) {
    MW_REQUIRE(error, geometry, fields, phasors, frame);
    MW_TRY(check_geometry(geometry, fields, error));
    vtkNew<vtkUnstructuredGrid> filled;
    filled->CopyStructure(geometry);
    for (size_t array = 0; array < mw_fields_array_count(fields); array++) {
        const std::string name = mw_fields_array_name(fields, array);
        if (name == "J" || name == "charge_density") {
            MW_TRY(add_phase(filled, name + "_real", fields, phasors, frequency, 0, array, error));
            MW_TRY(add_phase(filled, name + "_imag", fields, phasors, frequency, -90, array, error));
            add_magnitude(filled->GetCellData(), name);
            add_magnitude(filled->GetPointData(), name);
        }
    }
    finish_frame(geometry, filled, frame);
    return MW_OK;
}

} // namespace motwave
