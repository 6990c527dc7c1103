#include "outputs.hpp"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyDataNormals.h>
#include <vtkStaticCellLocator.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "motwave/vtk.hpp"

namespace motwave {
namespace {

/* An exact null would have no logarithm, and would flatten the colour scale. */
constexpr double deepest_null = 1e-10;

vtkSmartPointer<vtkDoubleArray> make_array(const Column &column) {
    auto array = vtkSmartPointer<vtkDoubleArray>::New();
    array->SetName(column.name.c_str());
    array->SetNumberOfValues(static_cast<vtkIdType>(column.values.size()));
    std::copy(column.values.begin(), column.values.end(), array->GetPointer(0));
    return array;
}

vtkSmartPointer<vtkCellArray> connect_rings(vtkIdType rings, vtkIdType ring_size) {
    const auto point = [&](vtkIdType ring, vtkIdType place) { return 1 + ring * ring_size + place % ring_size; };
    auto cells = vtkSmartPointer<vtkCellArray>::New();
    for (vtkIdType place = 0; place < ring_size; place++) {
        cells->InsertNextCell({0, point(0, place), point(0, place + 1)});
        for (vtkIdType ring = 1; ring < rings; ring++) {
            cells->InsertNextCell(
                {point(ring - 1, place), point(ring, place), point(ring, place + 1), point(ring - 1, place + 1)});
        }
        cells->InsertNextCell({point(rings - 1, place), point(rings, 0), point(rings - 1, place + 1)});
    }
    return cells;
}

} // namespace

vtkSmartPointer<vtkUnstructuredGrid> make_surface(const mw_surface *surface) {
    auto grid = make_grid(surface);
    grid->GetCells()->ConvertToDefaultStorage();
    return grid;
}

std::vector<double> nearest_points(const mw_surface *surface, std::vector<double> points) {
    const auto grid = make_surface(surface);
    vtkNew<vtkStaticCellLocator> locator;
    locator->SetDataSet(grid);
    locator->BuildLocator();
    for (size_t first = 0; first < points.size(); first += 3) {
        const double place[3] = {points[first], points[first + 1], points[first + 2]};
        vtkIdType cell = 0;
        int part = 0;
        double squared_distance = 0;
        locator->FindClosestPoint(place, &points[first], cell, part, squared_distance);
    }
    return points;
}

vtkSmartPointer<vtkTable> make_table(const Table &table) {
    auto made = vtkSmartPointer<vtkTable>::New();
    for (const Column &column : table) {
        made->AddColumn(make_array(column));
    }
    return made;
}

void put_table(vtkInformationVector *outputs, int port, const Table &table) {
    vtkDataObject::GetData(outputs, port)->ShallowCopy(make_table(table));
}

vtkSmartPointer<vtkPolyData> make_pattern(const Pattern &pattern, const mw_surface *body) {
    auto surface = vtkSmartPointer<vtkPolyData>::New();
    if (pattern.bearings.empty()) {
        return surface;
    }
    double largest = DBL_MIN;
    for (const Bearing &bearing : pattern.bearings) {
        largest = std::max(largest, bearing.rcs);
    }
    vtkNew<vtkPoints> points;
    points->SetDataTypeToDouble();
    Column areas = {"rcs_m2", {}};
    Column decibels = {"rcs_dBsm", {}};
    for (const Bearing &bearing : pattern.bearings) {
        const double share = std::fmax(bearing.rcs / largest, deepest_null);
        const double radius = std::sqrt(share) * mw_surface_diameter(body) / 2;
        const double theta = vtkMath::RadiansFromDegrees(bearing.theta);
        const double phi = vtkMath::RadiansFromDegrees(bearing.phi);
        points->InsertNextPoint(radius * std::sin(theta) * std::cos(phi), radius * std::sin(theta) * std::sin(phi),
                                radius * std::cos(theta));
        areas.values.push_back(bearing.rcs);
        decibels.values.push_back(10 * (std::log10(share) + std::log10(largest)));
    }
    surface->SetPoints(points);
    surface->SetPolys(connect_rings(static_cast<vtkIdType>(pattern.rings), static_cast<vtkIdType>(pattern.ring_size)));
    surface->GetPointData()->AddArray(make_array(areas));
    surface->GetPointData()->SetScalars(make_array(decibels));

    vtkNew<vtkPolyDataNormals> smooth;
    smooth->SplittingOff();
    smooth->SetInputData(surface);
    smooth->Update();
    return smooth->GetOutput();
}

} // namespace motwave
