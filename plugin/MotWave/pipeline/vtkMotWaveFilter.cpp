#include "vtkMotWaveFilter.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>
#include <vtkGeometryFilter.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTriangleFilter.h>

#include "motwave/vtk_labels.hpp"
#include "study/wording.hpp"
#include "vtkMotWaveRun.h"

using namespace motwave;

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

void append(vtkDataSet *part, Soup &soup) {
    vtkNew<vtkGeometryFilter> skin;
    skin->MergingOff(); // Keeps the points in their order, so that results line up with the command line's.
    skin->SetInputData(part);
    vtkNew<vtkTriangleFilter> triangulate;
    triangulate->SetInputConnection(skin->GetOutputPort());
    triangulate->PassVertsOff();
    triangulate->PassLinesOff();
    triangulate->Update();
    vtkPolyData *triangles = triangulate->GetOutput();

    const auto first_point = static_cast<vtkIdType>(soup.points.size() / 3);
    for (vtkIdType point = 0; point < triangles->GetNumberOfPoints(); point++) {
        const double *position = triangles->GetPoint(point);
        soup.points.insert(soup.points.end(), position, position + 3);
    }
    const CellGroups groups(triangles);
    for (vtkIdType triangle = 0; triangle < triangles->GetNumberOfPolys(); triangle++) {
        if (const std::string name = groups.of(triangle); soup.groups.empty() || soup.groups.back() != name) {
            soup.groups.push_back(name);
        }
        soup.groups_of_triangle.push_back(static_cast<int>(soup.groups.size()) - 1);
        vtkIdType count = 0;
        const vtkIdType *corners = nullptr;
        triangles->GetPolys()->GetCellAtId(triangle, count, corners);
        for (vtkIdType corner = 0; corner < count; corner++) {
            soup.triangles.push_back(static_cast<int>(first_point + corners[corner]));
        }
    }
    vtkDataArray *edges = part->GetFieldData()->GetArray(labelled_edges_array);
    const bool has_edges = edges != nullptr && edges->GetNumberOfComponents() == labelled_edge_width;
    for (vtkIdType edge = 0; has_edges && edge < edges->GetNumberOfTuples(); edge++) {
        const double *row = edges->GetTuple(edge);
        soup.segments.push_back({groups.named(row[6]), {row[0], row[1], row[2], row[3], row[4], row[5]}});
    }
}

} // namespace

Soup vtkMotWaveFilter::SoupOf(vtkDataObject *input) {
    Soup soup;
    for (vtkDataSet *part : vtkCompositeDataSet::GetDataSets(input)) {
        append(part, soup);
    }
    return soup;
}

std::string vtkMotWaveFilter::FollowSolver(mw_settings *settings, bool picks) {
    vtkAlgorithm *above = this;
    while (vtkMotWaveRun::SafeDownCast(above) == nullptr && above->GetTotalNumberOfInputConnections() > 0 &&
           above->GetNumberOfInputConnections(0) > 0) {
        above = above->GetInputAlgorithm();
    }
    auto *run = vtkMotWaveRun::SafeDownCast(above);
    const Study *study = run != nullptr && Settings->GetFollowSolver() ? run->GetSolvedStudy() : nullptr;
    const std::string taken =
        study != nullptr ? inherit(settings, picks ? study->run.used() : study->asked(), picks) : "";
    return taken.empty() ? "" : in_panel_words("\nFrom the solver: " + taken);
}

int vtkMotWaveFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *) {
    for (int index = 0; GetNumberOfInputPorts() > 0 && index < inputs[0]->GetNumberOfInformationObjects(); index++) {
        vtkInformation *input = inputs[0]->GetInformationObject(index);
        input->Remove(Pipeline::UPDATE_TIME_STEP());
        if (input->Has(Pipeline::TIME_RANGE())) {
            input->Set(Pipeline::UPDATE_TIME_STEP(), input->Get(Pipeline::TIME_RANGE())[0]);
        }
    }
    return 1;
}
