#include "vtkMotWaveNearField.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPlaneSource.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>

#include "vtkMotWaveRun.h"

using namespace motwave;

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

/* The GUI drops clicks while it shows progress, and Pause must work during an animation. */
constexpr double unreported_seconds = 0.5;

constexpr size_t sampled_vertices = 7;

/* With the threads and the memory limit that are asked for now, which may not be those of the march. */
Handle<mw_near_field> create_near_field(const Study &study, const std::vector<double> &points) {
    const auto settings = study.run.with_outputs(study.outputs.request.get());
    return create<mw_near_field>(mw_near_field_create, study.run.surface.get(), settings.get(), points.size() / 3,
                                 points.data());
}

/* The peak of the incident |E| in V/m, as the median over the body, which a source close to it does not sway. */
double find_incident_peak(const Study &study, const mw_progress &progress) {
    std::vector<double> points;
    for (size_t i = 0; i < sampled_vertices; i++) {
        const size_t vertex = i * mw_surface_vertex_count(study.run.surface.get()) / sampled_vertices;
        const double *position = mw_surface_vertices(study.run.surface.get()) + 3 * vertex;
        points.insert(points.end(), position, position + 3);
    }
    const auto near_field = create_near_field(study, points);
    std::vector<double> peaks(sampled_vertices);
    for_each_step(study.run.solution.get(), "finding the incident peak", progress, [&](const mw_step *step) {
        double fields[sampled_vertices][6];
        call(mw_near_field_add, near_field.get(), step);
        call(mw_near_field_evaluate, near_field.get(), nullptr, fields[0], nullptr, nullptr);
        for (size_t i = 0; i < sampled_vertices; i++) {
            peaks[i] = std::max(peaks[i], std::hypot(fields[i][0], fields[i][1], fields[i][2]));
        }
    });
    std::sort(peaks.begin(), peaks.end());
    return peaks[sampled_vertices / 2];
}

/* A square about the body that holds the direction of travel and the electric field, as fine as keeps a frame quick. */
vtkSmartPointer<vtkPolyData> slice_through(const Run &run) {
    constexpr double span = 3.5, pairs_of_point_and_triangle = 7e6;
    const auto bounds = bounds_of(run.surface.get());
    const double half = span * std::max({bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4]}) / 2;
    const auto corner = [&](double along, double up) {
        std::array<double, 3> point{};
        for (size_t axis = 0; axis < 3; axis++) {
            point.at(axis) = (bounds.at(2 * axis) + bounds.at(2 * axis + 1)) / 2 +
                             half * (along * run.illumination.travel.at(axis) + up * run.illumination.field.at(axis));
        }
        return point;
    };
    const auto triangles = static_cast<double>(mw_surface_triangle_count(run.surface.get()));
    const auto cells = static_cast<int>(std::clamp(std::sqrt(pairs_of_point_and_triangle / triangles), 59.0, 119.0));
    vtkNew<vtkPlaneSource> plane;
    plane->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
    plane->SetOrigin(corner(-1, -1).data());
    plane->SetPoint1(corner(1, -1).data());
    plane->SetPoint2(corner(-1, 1).data());
    plane->SetResolution(cells, cells);
    plane->Update();
    return plane->GetOutput();
}

/* A composite's own shallow copy would share its blocks with the input, and the arrays would land there. */
void copy_with_own_blocks(vtkDataObject *input, vtkDataObject *output) {
    auto *composite = vtkCompositeDataSet::SafeDownCast(input);
    if (composite == nullptr) {
        output->ShallowCopy(input);
        return;
    }
    auto *copy = vtkCompositeDataSet::SafeDownCast(output);
    copy->CopyStructure(composite);
    const auto block = vtk::TakeSmartPointer(composite->NewIterator());
    for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem()) {
        const auto own = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
        own->ShallowCopy(block->GetCurrentDataObject());
        copy->SetDataSet(block, own);
    }
}

std::vector<double> points_of(const std::vector<vtkDataSet *> &blocks) {
    std::vector<double> points;
    for (vtkDataSet *block : blocks) {
        for (vtkIdType point = 0; point < block->GetNumberOfPoints(); point++) {
            const double *position = block->GetPoint(point);
            points.insert(points.end(), position, position + 3);
        }
    }
    return points;
}

void add_arrays(const std::vector<double> &values, const std::string &suffix, const std::vector<vtkDataSet *> &blocks) {
    const double *first = values.data();
    for (vtkDataSet *block : blocks) {
        for (const int field : {0, 1}) {
            vtkNew<vtkDoubleArray> array;
            array->SetName(((field == 0 ? "E" : "H") + suffix).c_str());
            array->SetNumberOfComponents(3);
            array->SetNumberOfTuples(block->GetNumberOfPoints());
            for (vtkIdType point = 0; point < block->GetNumberOfPoints(); point++) {
                array->SetTypedTuple(point, first + 6 * point + 3 * field);
            }
            block->GetPointData()->AddArray(array);
        }
        block->GetPointData()->SetActiveVectors("E");
        first += 6 * block->GetNumberOfPoints();
    }
}

} // namespace

vtkStandardNewMacro(vtkMotWaveNearField);

vtkMotWaveNearField::vtkMotWaveNearField() {
    SetNumberOfInputPorts(INPUT_COUNT);
    SetOutputTypes({"vtkDataObject"});
}

vtkTypeBool vtkMotWaveNearField::ProcessRequest(vtkInformation *request, vtkInformationVector **inputs,
                                                vtkInformationVector *outputs) {
    if (request->Has(Pipeline::REQUEST_DATA_OBJECT()) == 0) {
        return Superclass::ProcessRequest(request, inputs, outputs);
    }
    const vtkNew<vtkPolyData> slice;
    vtkDataObject *points =
        GetNumberOfInputConnections(POINTS) > 0 ? vtkDataObject::GetData(inputs[POINTS]) : slice.Get();
    vtkDataObject *output = vtkDataObject::GetData(outputs);
    if (points != nullptr && (output == nullptr || output->GetDataObjectType() != points->GetDataObjectType())) {
        outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                              vtk::TakeSmartPointer(points->NewInstance()));
    }
    return points != nullptr ? 1 : 0;
}

int vtkMotWaveNearField::FillInputPortInformation(int number, vtkInformation *port) {
    port->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
    port->Set(INPUT_IS_OPTIONAL(), number == POINTS ? 1 : 0);
    return 1;
}

int vtkMotWaveNearField::RequestInformation(vtkInformation *, vtkInformationVector **inputs,
                                            vtkInformationVector *outputs) {
    outputs->GetInformationObject(0)->CopyEntry(inputs[SOLVER]->GetInformationObject(0), Pipeline::TIME_RANGE());
    outputs->GetInformationObject(0)->CopyEntry(inputs[SOLVER]->GetInformationObject(0), Pipeline::TIME_STEPS());
    return 1;
}

/* A failure leaves the points without fields and still returns 1, since 0 would add VTK's own error to ours. */
int vtkMotWaveNearField::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    vtkInformation *port = outputs->GetInformationObject(0);
    vtkDataObject *output = vtkDataObject::GetData(port);
    if (GetNumberOfInputConnections(POINTS) > 0) {
        copy_with_own_blocks(vtkDataObject::GetData(inputs[POINTS]), output);
    }
    Attempt([&](const mw_progress *progress) {
        const double from = mw_clock_seconds() + unreported_seconds;
        const auto report_late = [&](const char *phase, double fraction) {
            return mw_clock_seconds() < from || progress->report(progress->context, phase, fraction);
        };
        AddFields(port->Has(Pipeline::UPDATE_TIME_STEP()) != 0 ? port->Get(Pipeline::UPDATE_TIME_STEP()) : 0, output,
                  motwave::Progress(report_late, [](const char *) {}));
        return std::string();
    });
    return 1;
}

void vtkMotWaveNearField::AddFields(double time, vtkDataObject *output, const mw_progress &progress) {
    const double known_peak = std::exchange(IncidentPeak, 0);
    const vtkMTimeType known_solve = std::exchange(SolveTime, 0);
    vtkMotWaveRun *solver = vtkMotWaveRun::Above(this, SOLVER, "near field");
    const Study &study = *solver->GetSolvedStudy();
    const bool same_solve = known_solve == solver->GetAttemptTime();
    if (!same_solve) {
        NearField.reset();
    }
    IncidentPeak = same_solve ? known_peak : find_incident_peak(study, progress);
    SolveTime = solver->GetAttemptTime();

    if (GetNumberOfInputConnections(POINTS) == 0) {
        output->ShallowCopy(slice_through(study.run));
    }
    const std::vector<vtkDataSet *> blocks = vtkCompositeDataSet::GetDataSets(output);
    std::vector<double> points = points_of(blocks);
    if (!NearField || Points != points) {
        NearField.reset(); // Memory may not hold both.
        NearField = create_near_field(study, points);
        Points = std::move(points);
    }
    const mw_step *step = study.run.step_nearest(time);
    std::vector<double> incident(2 * Points.size()), scattered = incident, total = incident; // E, then H, at each point
    call(mw_near_field_seek, NearField.get(), study.run.solution.get(), mw_step_number(step));
    call(mw_near_field_evaluate, NearField.get(), &progress, incident.data(), scattered.data(), total.data());
    add_arrays(total, "", blocks);
    add_arrays(scattered, "_scattered", blocks);
    add_arrays(incident, "_incident", blocks);
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), mw_step_time(step));
}
